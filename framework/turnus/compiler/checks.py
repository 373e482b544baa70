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
    """Code that checks anything can also be interrupted in its loops."""

    NONE = 0
    BOUNDS = 1
    DIVISION = 2  # and bounds


def unchecked(code: T) -> T:
    """Compile a function, or the methods of a `Struct`, without bounds checks.

    A wrong index then corrupts memory, and an endless loop cannot be ended. `turnus check` ignores
    the mark. A helper of your own needs its own.
    """
    members: Any = (
        vars(code).values() if isinstance(code, type) else [getattr(code, "py_func", code)]
    )
    for member in members:
        if isinstance(member, types.FunctionType):
            setattr(member, _MARK, True)
    return code


@contextlib.contextmanager
def forced() -> Iterator[None]:
    """Meanwhile no code of a user's is `unchecked`."""
    token = _is_forced.set(True)
    try:
        yield
    finally:
        _is_forced.reset(token)


def has_opted_out(function: types.FunctionType) -> bool:
    """Whether a function is `unchecked`, and that counts."""
    return _MARK in vars(function) and not (_is_forced.get() and is_users(function.__globals__))


def checks_of(function: types.FunctionType, callers: Checks) -> Checks:
    """A user's function is checked whoever calls it. One of Turnus's is as its caller is."""
    if has_opted_out(function):
        return Checks.NONE
    return max(callers, Checks.BOUNDS) if is_users(function.__globals__) else callers
