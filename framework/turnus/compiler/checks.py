"""Which compiled code checks its indices."""

import contextlib
import contextvars
import enum
import types
from collections.abc import Iterator
from typing import Any, TypeVar

from turnus.compiler.sources import is_users

T = TypeVar("T")

_MARK = "__turnus_unchecked__"
_is_forced = contextvars.ContextVar("checks are forced", default=False)


class Checks(enum.IntEnum):
    """What compiled code checks. Code that checks anything can also be interrupted in its loops."""

    NONE = 0
    BOUNDS = 1
    DIVISION = 2  # and bounds


def unchecked(code: T) -> T:
    """Compile a function, or the methods of a `Struct`, without bounds checks.

    A wrong index then corrupts memory, and an endless loop cannot be ended. `turnus check` ignores
    the mark. A helper of your own needs its own.
    """
    members: list[Any] = [
        getattr(code, "py_func", code)
    ]  # an operator or an `njit` wraps a function
    if isinstance(code, type):
        members = list(vars(code).values())
    for member in members:
        if isinstance(member, types.FunctionType):
            setattr(member, _MARK, True)
    return code


@contextlib.contextmanager
def forced() -> Iterator[None]:
    """Within this block, the mark `unchecked` is ignored on users' code."""
    token = _is_forced.set(True)
    try:
        yield
    finally:
        _is_forced.reset(token)


def has_opted_out(function: types.FunctionType) -> bool:
    """Whether a function is marked `unchecked`, and `forced` does not overrule the mark."""
    is_overruled = _is_forced.get() and is_users(function.__globals__)
    return _MARK in vars(function) and not is_overruled


def checks_of(function: types.FunctionType, callers: Checks) -> Checks:
    """The checks to compile a function with. Ours have their caller's; a user's check bounds too."""
    if has_opted_out(function):
        return Checks.NONE
    if is_users(function.__globals__):
        return max(callers, Checks.BOUNDS)
    return callers
