"""Ends a routine that does not return, such as an operator in an endless loop."""

import contextlib
import ctypes
import math
import os
import sys
import threading
from collections.abc import Iterator
from types import FrameType

from turnus.compiler.memory import invoke
from turnus.compiler.routine import Stopwatch
from turnus.errors import InputError
from turnus.kernel.ledger import TRIED
from turnus.search.run import Run

_TICK = 0.25  # time is counted in these, so that a process that was suspended is not blamed
_PATIENCE, _GRACE = 20.0, 2.0
_SOLVER_FACTOR = 30  # an operator that takes `run` may be waiting for an exact solver


class StalledError(BaseException):
    """Like Ctrl-C, it passes through a plugin's `except Exception`."""


def patience(usual: float = _PATIENCE) -> float:
    """The seconds for which one step may last, which `TURNUS_PATIENCE` sets."""
    text = os.environ.get("TURNUS_PATIENCE") or str(usual)
    with contextlib.suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise InputError(f"TURNUS_PATIENCE must be a number of seconds above 0, not '{text}'.")


def _outermost_call(thread: int) -> FrameType | None:
    frame, found = sys._current_frames().get(thread), None
    while frame:
        found = frame if frame.f_code is invoke.__code__ else found
        frame = frame.f_back
    return found


def _watch(run: Run, thread: int, seconds: float, done: threading.Event) -> None:
    last_call, last_work, idle, overdue = None, None, 0.0, 0.0
    while not done.wait(_TICK):
        ledgers, operators = [each.ledger for each in (run, *run.parts)], run.setup.operators
        call = None if Stopwatch.stops else _outermost_call(thread)
        work = sum(each.evaluations for each in ledgers), run.ledger.counts[:, TRIED].sum()
        is_same = call is not None and call is last_call
        is_late = run.seconds() > (run.budget.seconds or math.inf) or not run.ledger.has_budget()
        idle = idle + _TICK if is_same and work == last_work else 0.0
        overdue = overdue + _TICK if is_same and is_late else 0.0
        last_call, last_work, longest = call, work, seconds
        at_work = [operators[each.operator] for each in ledgers if each.operator < len(operators)]
        if any("run" in each.operator.extras for each in at_work):
            longest *= _SOLVER_FACTOR
        elif is_late and run.scheduler.history.best():  # there is a result to keep
            longest = min(seconds, _GRACE) if idle else seconds
        if max(idle, overdue if longest >= seconds else 0) >= longest:
            raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
            raise_in(ctypes.c_ulong(thread), ctypes.py_object(StalledError))
            idle = overdue = 0.0


@contextlib.contextmanager
def watched(run: Run, seconds: float) -> Iterator[None]:
    """Raise `StalledError` in a routine that makes no evaluation for so long, or outlasts the budget.

    A `plain` run is for a debugger, which may stop for as long as it likes.
    """
    if run.factory.plain:
        yield
        return
    thread, done = threading.get_ident(), threading.Event()
    watcher = threading.Thread(target=_watch, args=(run, thread, seconds, done), daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()
