"""A time by which work outside the search's loop must end, such as building a program or a graph.

Such work is deep in a plugin's own code, so the deadline is not passed to it, but holds for a block.
"""

import contextlib
import math
import time
from collections.abc import Iterator
from contextvars import ContextVar
from dataclasses import dataclass


class OutOfTimeError(Exception):
    """The deadline has passed, so the work under way is dropped."""


@dataclass
class Deadline:
    """A moment on `time.perf_counter`, and whether some work was dropped for want of time."""

    moment: float = math.inf
    was_missed: bool = False

    def seconds_left(self) -> float:
        """It is infinite if there is no deadline, and never negative."""
        return max(self.moment - time.perf_counter(), 0.0)

    def check(self) -> None:
        """Raise `OutOfTimeError` if the moment has passed."""
        if time.perf_counter() > self.moment:
            self.was_missed = True
            raise OutOfTimeError


_CURRENT: ContextVar[Deadline | None] = ContextVar("deadline", default=None)
_NEVER = Deadline()


def deadline() -> Deadline:
    """The deadline that now holds."""
    return _CURRENT.get() or _NEVER


@contextlib.contextmanager
def within(seconds: float | None) -> Iterator[Deadline]:
    """A block with its own deadline, in place of any other. With None, the clock has no say in it."""
    own = Deadline(moment=math.inf if seconds is None else time.perf_counter() + seconds)
    token = _CURRENT.set(own)
    try:
        yield own
    finally:
        _CURRENT.reset(token)
