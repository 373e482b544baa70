"""Compiles an entry, or loads its machine code from the cache.

An entry takes one pointer, to a struct whose fields are the arguments of a plain function, and calls
that function with them. So all entries are called in the same way, whatever their functions take.
"""

import contextlib
import functools
import gc
import pickle
import sys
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

from turnus.compiler import cache, internals, native, primitives
from turnus.compiler.checks import Checks
from turnus.compiler.fingerprint import UNSTABLE, fingerprint
from turnus.compiler.helpers import NO_WRAPPERS, helper_for
from turnus.compiler.sources import source_function
from turnus.compiler.struct import Struct

_LAUNCHER = "launcher"

_loaded: dict[str, Any] = {}
"""numba's results of compiling, by their keys. They keep the machine code in memory."""


@functools.cache
def _toolchain() -> str:
    """A hash of all that decides the machine code, apart from the function that is compiled."""
    here = Path(__file__).parent
    sources = [path.read_bytes() for path in sorted(here.glob("*.py"))]
    processor = cpu_target.target_context.codegen().magic_tuple()
    versions = (numba.__version__, np.__version__, sys.version)
    missing = internals.missing_names()
    return fingerprint(sources, processor, versions, missing, numba.config.BOUNDSCHECK)


def _users_overloads() -> list[Any]:
    """The functions that users have registered with numba's `@overload`.

    Compiled code runs them without naming them, so its fingerprint would not show an edit to one.
    """
    overloads = []
    for template in (*builtin_registry.functions, *builtin_registry.attributes):
        stored = vars(template).get("_overload_func")
        function: Any = getattr(stored, "__func__", stored)  # numba keeps it as a static method
        if source_function(function) and not function.__module__.startswith("turnus.compiler"):
            overloads.append(function)
    return overloads


@contextlib.contextmanager
def _without_collection() -> Iterator[None]:
    """Pause the garbage collector, which would walk the compiler's many objects again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _cache_name(key: str) -> str:
    return fingerprint(key, _toolchain())


def _load(key: str) -> Any:
    """The compiled code with this key, from memory or from the cache. None if neither has it."""
    if key in _loaded:
        return _loaded[key]
    internals.own_pipeline()  # importing it defines a symbol that its machine code needs
    content = cache.read(_cache_name(key))
    if not content:
        return None
    # This unpickles our own cache, never a user's file. Whatever fails, compiling again mends it.
    with contextlib.suppress(Exception):
        context = cpu_target.target_context
        # The code calls numba's runtime, which compiling would have loaded.
        rtsys.initialize(context)
        _loaded[key] = CompileResult._rebuild(context, *pickle.loads(content))
    return _loaded.get(key)


def _compile(key: str, function: Any, signature: Any, options: dict[str, Any]) -> Any:
    """Compile a function, and cache its code if another process could use it."""
    function.__qualname__ = f"{function.__name__}_{key}"  # machine code is linked by name
    with warnings.catch_warnings(), _without_collection():
        warnings.simplefilter("ignore", numba.NumbaWarning)
        dispatcher = numba.njit(signature, **options)(function)
    result = dispatcher.overloads[signature.args]
    pipeline = internals.own_pipeline()
    if pipeline:
        pipeline.link_environments(result)
    holds_addresses = result.library.has_dynamic_globals  # such as that of a large global array
    if internals.can_cache() and not holds_addresses and not key.startswith(UNSTABLE):
        cache.write(_cache_name(key), serialize.dumps(result._reduce()))
    _loaded[key] = result
    return result


def prepare() -> None:
    """Load what any compiling needs, so that copies of this process need not each do so."""
    with _without_collection():
        cpu_target.target_context.refresh()


def key_of(function: Any, arguments: type[Struct], checks: Checks) -> str:
    """The key of the entry that calls `function` with the fields of an `arguments` struct."""
    internals.warn_of_fallback()
    return fingerprint(function, arguments, int(checks), _users_overloads())


def cached_address(key: str) -> int:
    """The address of an entry's machine code, or 0 if it has yet to be compiled."""
    result = _load(key)
    if result is None:
        return 0
    return int(result.library.get_pointer_to_function(result.fndesc.llvm_func_name))


def compile_function(key: str, function: Any, arguments: type[Struct], checks: Checks) -> int:
    """The address of an entry's machine code, which is compiled unless it can be loaded."""
    if _load(key) is None:
        signature = numba.types.none(native.StructType(arguments))
        helper = helper_for(source_function(function) or function, checks)

        def entry(fields: Any) -> None:
            helper(*native.unpack(fields))

        options = dict(NO_WRAPPERS)
        pipeline = internals.own_pipeline()
        if pipeline:
            options["pipeline_class"] = pipeline.EntryCompiler
        _compile(key, entry, signature, options)
    return cached_address(key)


def launcher() -> Any:
    """The function by which Python calls any entry, given its address and that of its arguments.

    It alone is compiled with a wrapper for Python, which turns compiled code's errors into exceptions.
    """

    def enter(address: int, argument: int) -> None:
        primitives.call(address, argument)

    signature = numba.types.none(numba.int64, numba.int64)
    result = _load(_LAUNCHER) or _compile(_LAUNCHER, enter, signature, {})
    return result.entry_point
