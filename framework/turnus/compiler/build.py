"""Compiles plain functions, with the helpers and methods that they call, and caches the result."""

import contextlib
import functools
import gc
import pickle
import sys
import types
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import serialize
from numba.core.compiler import CompileResult
from numba.core.registry import CPUDispatcher, cpu_target
from numba.core.runtime import rtsys
from numba.core.targetconfig import ConfigStack
from numba.core.typing.templates import builtin_registry

from turnus.compiler import cache, native, pipeline
from turnus.compiler.checks import Checks, checks_of
from turnus.compiler.fingerprint import UNSTABLE, fingerprint
from turnus.compiler.memory import PRIMITIVES
from turnus.compiler.sources import is_own_module, methods_of, names_used, source_function
from turnus.compiler.struct import Struct

_LEAN: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}

_helpers: dict[tuple[str, Checks], Any] = {}
_loaded: dict[str, Any] = {}


class _Helper(CPUDispatcher):
    def __init__(self, function: types.FunctionType, checks: Checks) -> None:
        options = {"nopython": True, "forceinline": True, "boundscheck": bool(checks), **_LEAN}
        options["error_model"] = "python" if checks == Checks.DIVISION else "numpy"
        super().__init__(function, {}, options, pipeline.HelperCompiler)

    def get_call_template(self, arguments: Any, keywords: Any) -> Any:
        """numba would compile it again for each constant that it is given."""
        plain = tuple(map(numba.types.unliteral, arguments))
        if plain != tuple(arguments):
            with contextlib.suppress(numba.TypingError):  # it may index a tuple with one
                return super().get_call_template(plain, keywords)
        return super().get_call_template(arguments, keywords)


def _translate(value: Any, names: list[str], checks: Checks, copies: dict[int, Any]) -> Any:
    """What compiled code should see in place of a global: helpers become compiled helpers."""
    function = source_function(value)
    if function and function not in PRIMITIVES:
        return _helper(function, checks)
    if type(value) is tuple:
        return tuple(_translate(each, names, checks, copies) for each in value)
    if is_own_module(value) and id(value) not in copies:
        copies[id(value)] = module = types.ModuleType(value.__name__)
        for name in set(names) & vars(value).keys():
            setattr(module, name, _translate(vars(value)[name], names, checks, copies))
    return copies.get(id(value), value)


def _copy(function: types.FunctionType, version: str) -> types.FunctionType:
    closure = tuple(types.CellType(cell.cell_contents) for cell in function.__closure__ or ())
    scope = {"__name__": __name__}
    copy = types.FunctionType(function.__code__, scope, None, function.__defaults__, closure)
    # Machine code is linked by name, so two versions of one function must not share theirs.
    copy.__qualname__ = f"{function.__name__}_{version}"
    return copy


def _link(copy: types.FunctionType, function: types.FunctionType, checks: Checks) -> None:
    names = names_used(function)
    for name in set(names) & function.__globals__.keys():
        copy.__globals__[name] = _translate(function.__globals__[name], names, checks, {})
    for cell in copy.__closure__ or ():
        cell.cell_contents = _translate(cell.cell_contents, names, checks, {})


def _helper(function: types.FunctionType, callers: Checks) -> Any:
    checks = checks_of(function, callers)
    key = (fingerprint(function), checks)
    if key not in _helpers:
        copy = _copy(function, f"{key[0]}_{checks.name}")
        _helpers[key] = _Helper(copy, checks)
        _link(copy, function, checks)  # after the entry above, so that recursion ends
    return _helpers[key]


@functools.cache
def _compiled_method(struct: str, name: str, callers: Checks) -> Any:
    method = methods_of(native.STRUCTS[struct]).get(name)
    return method and numba.types.Dispatcher(_helper(method, callers))


def _method(struct: Any, name: str) -> Any:
    caller = ConfigStack.top_or_none()
    return _compiled_method(struct.fingerprint, name, Checks(bool(caller and caller.boundscheck)))


native.teach_methods(_method)


@functools.cache
def _toolchain() -> str:
    here = Path(__file__).parent
    sources = [path.read_bytes() for path in sorted(here.glob("*.py"))]
    machine = cpu_target.target_context.codegen().magic_tuple()
    versions = numba.__version__, np.__version__, sys.version
    return fingerprint(sources, machine, versions, numba.config.BOUNDSCHECK)


def _overloads() -> list[Any]:
    """What users have taught numba with `@overload`. No function names these, yet they run."""
    templates = (*builtin_registry.functions, *builtin_registry.attributes)
    written = [function for each in templates if (function := vars(each).get("_overload_func"))]
    plain = [getattr(each, "__func__", each) for each in written]
    return [
        each
        for each in plain
        if source_function(each) and not each.__module__.startswith("turnus.compiler")
    ]


@contextlib.contextmanager
def _without_collection() -> Iterator[None]:
    """Compiling makes millions of objects, and the collector would walk them again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _file_of(key: str) -> str:
    return fingerprint(key, _toolchain())


def _load(key: str) -> Any:
    """Our own cache, never a user's file. Whatever is wrong with it, compiling again mends it."""
    if key not in _loaded and (content := cache.read(_file_of(key))):
        with contextlib.suppress(Exception):
            rtsys.initialize(cpu_target.target_context)
            _loaded[key] = CompileResult._rebuild(cpu_target.target_context, *pickle.loads(content))
    return _loaded.get(key)


def _compile(key: str, function: Any, signature: Any, options: dict[str, Any]) -> Any:
    function.__qualname__ = f"{function.__name__}_{key}"
    with warnings.catch_warnings(), _without_collection():
        warnings.simplefilter("ignore", numba.NumbaWarning)
        result = numba.njit(signature, **options)(function).overloads[signature.args]
    pipeline.link_environments(result)
    if not (result.library.has_dynamic_globals or key.startswith(UNSTABLE)):
        cache.write(_file_of(key), serialize.dumps(result._reduce()))
    _loaded[key] = result
    return result


def prepare() -> None:
    """Load what any compiling needs, so that copies of this process need not each do so."""
    with _without_collection():
        cpu_target.target_context.refresh()


def key_of(function: Any, arguments: type[Struct], checks: Checks) -> str:
    """The name of the code that calls `function` with the fields of an `arguments` struct."""
    return fingerprint(function, arguments, int(checks), _overloads())


def cached_address(key: str) -> int:
    """Where that code is, or 0 if it has yet to be compiled."""
    result = _load(key)
    return (
        int(result.library.get_pointer_to_function(result.fndesc.llvm_func_name)) if result else 0
    )


def compile_function(key: str, function: Any, arguments: type[Struct], checks: Checks) -> int:
    """Where that code is, once it is compiled."""
    if not _load(key):
        signature = numba.types.none(native.StructType(arguments))
        helper = _helper(source_function(function) or function, checks)

        def entry(fields: Any) -> None:
            helper(*native.unpack(fields))

        _compile(key, entry, signature, _LEAN | {"pipeline_class": pipeline.EntryCompiler})
    return cached_address(key)


def launcher() -> Any:
    """The function by which Python enters compiled code."""

    def enter(address: int, argument: int) -> None:
        native.call(address, argument)

    signature = numba.types.none(numba.int64, numba.int64)
    return (_load("launcher") or _compile("launcher", enter, signature, {})).entry_point
