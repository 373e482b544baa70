"""SIGTERM, which is how Slurm ends a job. It ends the program once the work so far is saved.

Within `deferring_sigterm` the signal is only noted, and the program ends with the block. Long work
inside that is marked `interruptible`. There the signal raises `KeyboardInterrupt`, and so takes the
same way out as Ctrl-C.
"""

import contextlib
import signal
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from types import FrameType
from typing import Any

TERMINATED = 128 + signal.SIGTERM  # the status that a shell gives a process that SIGTERM has killed


class Terminated(SystemExit):
    """SIGTERM has ended the program."""


@dataclass
class _Handler:
    """Our handler of SIGTERM.

    Attributes:
        previous: The user's own handler, or `SIG_DFL`.
        ending: What is to be raised once the work is saved. None until the signal has come.
        may_interrupt: Whether the main thread is in work that is `interruptible`.
    """

    previous: Any
    ending: BaseException | None = None
    may_interrupt: bool = False

    def __call__(self, number: int, frame: FrameType | None) -> None:
        ending = self._ending(number, frame)
        # A job may be signalled more than once, which must not cut the saving short.
        if ending is not None and self.ending is None:
            self.ending = ending
            if self.may_interrupt:
                raise KeyboardInterrupt

    def _ending(self, number: int, frame: FrameType | None) -> BaseException | None:
        """A handler of the user's decides: if it returns, the work goes on."""
        if self.previous is signal.SIG_DFL:
            return Terminated(TERMINATED)
        try:
            self.previous(number, frame)
        except (Exception, SystemExit) as error:  # in a search, it would pass for a plugin's fault
            return error
        return None


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def _installed() -> _Handler | None:
    handler = signal.getsignal(signal.SIGTERM)
    if isinstance(handler, _Handler) and _is_main_thread():
        return handler
    return None


def is_terminating() -> bool:
    """Whether SIGTERM has come, and the program will end with the `deferring_sigterm` block."""
    handler = _installed()
    return handler is not None and handler.ending is not None


@contextlib.contextmanager
def _interrupting(may_interrupt: bool) -> Iterator[None]:
    handler = _installed()
    if handler is None:
        yield
        return
    before = handler.may_interrupt
    try:
        handler.may_interrupt = may_interrupt
        yield
    finally:
        handler.may_interrupt = before


def interruptible() -> contextlib.AbstractContextManager[None]:
    """A block in which a SIGTERM that would be deferred raises `KeyboardInterrupt`."""
    return _interrupting(True)


@contextlib.contextmanager
def deferring_sigterm() -> Iterator[None]:
    """Put off what SIGTERM does until the block ends.

    A block inside another ends in `KeyboardInterrupt`, so that its caller cannot take its work for
    finished. Nothing changes if the signal is ignored, or outside the main thread.
    """
    if _installed():
        with _interrupting(False):
            yield
        if is_terminating():
            raise KeyboardInterrupt
        return
    previous = signal.getsignal(signal.SIGTERM)
    if previous in (signal.SIG_IGN, None) or not _is_main_thread():
        yield
        return
    handler = _Handler(previous)
    signal.signal(signal.SIGTERM, handler)
    try:
        yield
    except KeyboardInterrupt:
        if handler.ending is None:
            raise
    finally:
        if _installed() is handler:
            signal.signal(signal.SIGTERM, previous)
    if handler.ending is not None:
        raise handler.ending
