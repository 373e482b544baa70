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
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys
from numba.core.typing.templates import builtin_registry

from turnus.compiler import native, pipeline
from turnus.compiler.fingerprint import UNSTABLE, fingerprint
from turnus.compiler.memory import PRIMITIVES
from turnus.compiler.sources import is_own_module, methods_of, names_used, source_function
from turnus.compiler.struct import Struct
from turnus.places import cache_folder, write_atomically

_LEAN: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}

_helpers: dict[tuple[str, bool], Any] = {}
_loaded: dict[str, Any] = {}


def _options(checked: bool) -> dict[str, Any]:
    return {
        "forceinline": True,
        "pipeline_class": pipeline.HelperCompiler,
        "boundscheck": checked,
        "error_model": "python" if checked else "numpy",
    }


def _translate(value: Any, names: list[str], checked: bool, copies: dict[int, Any]) -> Any:
    """What compiled code should see in place of a global: helpers become compiled helpers."""
    function = source_function(value)
    if function and function not in PRIMITIVES:
        return _helper(function, checked)
    if type(value) is tuple:
        return tuple(_translate(each, names, checked, copies) for each in value)
    if is_own_module(value) and id(value) not in copies:
        copies[id(value)] = module = types.ModuleType(value.__name__)
        for name in set(names) & vars(value).keys():
            setattr(module, name, _translate(vars(value)[name], names, checked, copies))
    return copies.get(id(value), value)


def _copy(function: types.FunctionType) -> types.FunctionType:
    closure = tuple(types.CellType(cell.cell_contents) for cell in function.__closure__ or ())
    scope = {"__name__": __name__}
    copy = types.FunctionType(function.__code__, scope, None, function.__defaults__, closure)
    # Machine code is linked by name, so two versions of one function must not share theirs.
    copy.__qualname__ = f"{function.__name__}_{fingerprint(function)}"
    return copy


def _link(copy: types.FunctionType, function: types.FunctionType, checked: bool) -> None:
    names = names_used(function)
    for name in set(names) & function.__globals__.keys():
        copy.__globals__[name] = _translate(function.__globals__[name], names, checked, {})
    for cell in copy.__closure__ or ():
        cell.cell_contents = _translate(cell.cell_contents, names, checked, {})


def _helper(function: types.FunctionType, checked: bool) -> Any:
    key = (fingerprint(function), checked)
    if key not in _helpers:
        copy = _copy(function)
        copy.__qualname__ += "_checked" if checked else ""
        _helpers[key] = numba.njit(copy, **_options(checked), **_LEAN)
        _link(copy, function, checked)  # after the entry above, so that recursion ends
    return _helpers[key]


def _teach_methods() -> None:
    for struct in native.STRUCTS.values():
        for name in methods_of(struct):
            native.teach_method(name, _method)


def _method(struct: Any, name: str) -> Any:
    method = methods_of(native.STRUCTS[struct.fingerprint]).get(name)
    return method and numba.types.Dispatcher(_helper(method, checked=False))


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


def _read(path: Path) -> Any:
    """Our own cache, never a user's file. Whatever is wrong with it, compiling again mends it."""
    with contextlib.suppress(Exception):
        payload = pickle.loads(path.read_bytes())
        rtsys.initialize(cpu_target.target_context)
        return CompileResult._rebuild(cpu_target.target_context, *payload)
    return None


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


def _cached(name: str, key: str, build: Any) -> Any:
    if key not in _loaded:
        path = cache_folder() / f"{fingerprint(key, _toolchain())}.bin"
        result = _read(path)
        if result is None:
            function, signature, options = build()
            function.__qualname__ = f"{name}_{key}"
            with warnings.catch_warnings(), _without_collection():
                warnings.simplefilter("ignore", numba.NumbaWarning)
                result = numba.njit(signature, **options)(function).overloads[signature.args]
            pipeline.link_environments(result)
            if not (result.library.has_dynamic_globals or key.startswith(UNSTABLE)):
                with contextlib.suppress(OSError):  # a read-only home only costs time
                    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
                    write_atomically(path, serialize.dumps(result._reduce()))
        _loaded[key] = result
    return _loaded[key]


def compile_function(function: Any, arguments: type[Struct], checked: bool) -> int:
    """The address of code that calls `function` with the fields of an `arguments` struct."""

    def build() -> Any:
        signature = numba.types.none(native.StructType(arguments))
        _teach_methods()
        helper = _helper(source_function(function) or function, checked)

        def entry(fields: Any) -> None:
            helper(*native.unpack(fields))

        return entry, signature, _LEAN | {"pipeline_class": pipeline.EntryCompiler}

    result = _cached("entry", fingerprint(function, arguments, checked, _overloads()), build)
    return int(result.library.get_pointer_to_function(result.fndesc.llvm_func_name))


def launcher() -> Any:
    """The function by which Python enters compiled code."""

    def build() -> Any:
        def enter(address: int, argument: int) -> None:
            native.call(address, argument)

        return enter, numba.types.none(numba.int64, numba.int64), {}

    return _cached("launch", "launcher", build).entry_point
