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
from numba.core import serialize
from numba.core.compiler import CompileResult
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys

from turnus.compiler import native, pipeline
from turnus.compiler.fingerprint import (
    fingerprint,
    is_own_module,
    methods_of,
    names_used,
    source_function,
)
from turnus.compiler.memory import PRIMITIVES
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


def _translate(value: Any, names: list[str], checked: bool) -> Any:
    """What compiled code should see in place of a global: helpers become compiled helpers."""
    function = source_function(value)
    if function and function not in PRIMITIVES:
        return _helper(function, checked)
    if is_own_module(value):
        module = types.ModuleType(value.__name__)
        for name in set(names) & vars(value).keys():
            rest = [other for other in names if other != name]
            setattr(module, name, _translate(vars(value)[name], rest, checked))
        return module
    return value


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
        copy.__globals__[name] = _translate(function.__globals__[name], names, checked)
    for cell in copy.__closure__ or ():
        cell.cell_contents = _translate(cell.cell_contents, names, checked)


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
    names = ("build", "native", "pipeline", "struct")
    sources = [(here / f"{name}.py").read_bytes() for name in names]
    machine = cpu_target.target_context.codegen().magic_tuple()
    return fingerprint(sources, machine, numba.__version__, sys.version, numba.config.BOUNDSCHECK)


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
            if not result.library.has_dynamic_globals:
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

    result = _cached("entry", fingerprint(function, arguments, checked), build)
    return int(result.library.get_pointer_to_function(result.fndesc.llvm_func_name))


def launcher() -> Any:
    """The function by which Python enters compiled code."""

    def build() -> Any:
        def enter(address: int, argument: int) -> None:
            native.call(address, argument)

        return enter, numba.types.none(numba.int64, numba.int64), {}

    return _cached("launch", "launcher", build).entry_point
