"""A hash of everything that a function does: its code, and all that the code refers to.

Compiled code is cached under this hash, so an edit to a helper or a constant in any file takes
effect at the next run. It reads bytecode, not files, and so serves notebooks too.
"""

import functools
import hashlib
import sys
import types
import typing
from collections.abc import Iterator
from typing import Any

import numpy as np

from turnus.compiler.memory import PRIMITIVES
from turnus.compiler.struct import Struct

_LIBRARIES = {"numpy", "numba", "scipy", *sys.stdlib_module_names} - {"__main__"}


def source_function(value: Any) -> types.FunctionType | None:
    """The plain function behind `value`, unless it belongs to a library."""
    value = getattr(value, "py_func", value)  # it is an operator, or the user applied numba.njit
    if not isinstance(value, types.FunctionType):
        return None
    # A user's own `select.py` or `code.py` is not the standard library's.
    module = sys.modules.get(value.__module__ or "")
    from_library = (value.__module__ or "").partition(".")[0] in _LIBRARIES and module is not None
    return None if from_library else value


def _code_objects(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _code_objects(constant)


def names_used(function: types.FunctionType) -> list[str]:
    """The global and attribute names in a function, nested functions included."""
    return sorted({name for code in _code_objects(function.__code__) for name in code.co_names})


def is_own_module(value: Any) -> bool:
    """Whether `value` is a module whose code may change between runs."""
    return isinstance(value, types.ModuleType) and value.__name__.split(".")[0] not in _LIBRARIES


def _describe_function(function: types.FunctionType, seen: set[int]) -> Iterator[str]:
    for code in _code_objects(function.__code__):
        yield f"{code.co_name} {code.co_code.hex()} {code.co_names} {code.co_varnames}"
        for constant in code.co_consts:
            yield from _describe(constant, seen)
    yield from _describe((function.__defaults__, function.__kwdefaults__), seen)
    names = names_used(function)
    referred = [function.__globals__[name] for name in names if name in function.__globals__]
    referred += [cell.cell_contents for cell in function.__closure__ or ()]
    for value in referred:
        yield from _describe(value, seen)
        if is_own_module(value):
            yield from _describe([vars(value)[n] for n in names if n in vars(value)], seen)


def _describe(value: Any, seen: set[int]) -> Iterator[str]:
    if function := source_function(value):
        yield function.__name__
        if id(function) not in seen and function not in PRIMITIVES:
            seen.add(id(function))
            yield from _describe_function(function, seen)
    elif isinstance(value, type) and issubclass(value, Struct):
        yield struct_fingerprint(typing.cast(Any, value))
    elif typing.get_origin(value) is list:
        yield from _describe(typing.get_args(value), seen)
    elif isinstance(value, np.ndarray):
        yield f"{value.dtype}{value.shape}{hashlib.sha256(value.tobytes()).hexdigest()}"
    elif isinstance(value, dict):
        yield from _describe(list(value.items()), seen)
    elif isinstance(value, tuple | list):
        yield f"({len(value)}"
        for item in value:
            yield from _describe(item, seen)
    elif isinstance(value, set | frozenset):
        yield repr(sorted(map(repr, value)))
    elif isinstance(value, types.ModuleType | type):
        yield value.__name__
    else:
        text = repr(value)
        yield type(value).__name__ if " at 0x" in text else text


def methods_of(struct: type[Struct]) -> dict[str, types.FunctionType]:
    """The methods of a `Struct` that compiled code can call."""
    return {
        name: member
        for base in reversed(struct.__mro__)
        for name, member in vars(base).items()
        if isinstance(member, types.FunctionType) and not name.startswith("__")
    }


@functools.cache
def struct_fingerprint(struct: Any) -> str:
    """The hash of a `Struct`'s fields and methods."""
    return fingerprint(struct.__name__, struct._kinds, methods_of(struct))


def fingerprint(*values: Any) -> str:
    """The hash of functions, `Struct` classes and plain data."""
    return hashlib.sha256("\n".join(_describe(values, set())).encode()).hexdigest()[:24]
