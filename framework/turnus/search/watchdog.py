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
from turnus.contracts.operator import ChosenOperator
from turnus.diagnostics.blame import Scene, StalledError
from turnus.errors import InputError
from turnus.kernel.ledger import TRIED
from turnus.search.run import Run

_TICK = 0.25  # time is counted in these, so that a process that was suspended is not blamed
_PATIENCE = 20.0
_GRACE = 2.0  # the patience once the budget is spent and there is a result to keep
_SOLVER_FACTOR = 30  # an operator that takes `run` may be waiting for an exact solver


def patience(usual: float = _PATIENCE) -> float:
    """The seconds for which one step may last, which `TURNUS_PATIENCE` sets."""
    text = os.environ.get("TURNUS_PATIENCE") or str(usual)
    with contextlib.suppress(ValueError):
        if float(text) > 0:
            return float(text)
    raise InputError(f"TURNUS_PATIENCE must be a number of seconds above 0, not '{text}'.")


def _operators_at_work(run: Run) -> list[ChosenOperator]:
    """The operators whose moves are under way, in the run and in its parts."""
    operators = run.setup.operators
    numbers = sorted(each.ledger.operator for each in (run, *run.parts))
    return [operators[number] for number in numbers if number < len(operators)]


def scene_of(run: Run) -> Scene:
    """What a run is doing, for naming the plugin that has failed or stalled."""
    at_work = _operators_at_work(run)
    return Scene(
        task=run.setup.task,
        algorithm=run.setup.name,
        seed=run.seed,
        evaluations=run.ledger.evaluations,
        operator=at_work[0] if at_work else None,
        moves=[candidate.move for each in (run, *run.parts) for candidate in each.factory.states],
        rules=run.factory.rules,
    )


def _outermost_call(thread: int) -> FrameType | None:
    """The frame of the outermost routine that a thread is in, if it is in one."""
    frame = sys._current_frames().get(thread)
    found = None
    while frame:
        if frame.f_code is invoke.__code__:
            found = frame
        frame = frame.f_back
    return found


def _is_late(run: Run) -> bool:
    return run.seconds() > (run.budget.seconds or math.inf) or not run.ledger.has_budget()


def _has_stalled(run: Run, seconds: float, idle: float, overdue: float) -> bool:
    """One call has made no move for `idle` seconds, and outlasted the budget for `overdue`."""
    if any("run" in each.operator.extras for each in _operators_at_work(run)):
        seconds *= _SOLVER_FACTOR
    elif idle >= _GRACE and _is_late(run) and run.scheduler.history.best():
        return True
    return max(idle, overdue) >= seconds


def _watch(run: Run, thread: int, seconds: float, done: threading.Event) -> None:
    last_call = None
    last_work = None
    idle = 0.0
    overdue = 0.0
    while not done.wait(_TICK):
        call = None if Stopwatch.stops else _outermost_call(thread)
        evaluations = sum(each.ledger.evaluations for each in (run, *run.parts))
        work = (evaluations, run.ledger.counts[:, TRIED].sum())
        is_same_call = call is not None and call is last_call
        idle = idle + _TICK if is_same_call and work == last_work else 0.0
        overdue = overdue + _TICK if is_same_call and _is_late(run) else 0.0
        last_call = call
        last_work = work
        if _has_stalled(run, seconds, idle, overdue):
            raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
            raise_in(ctypes.c_ulong(thread), ctypes.py_object(StalledError))
            idle = 0.0
            overdue = 0.0


@contextlib.contextmanager
def watched(run: Run, seconds: float) -> Iterator[None]:
    """Raise `StalledError` in a routine that makes no evaluation for so long, or outlasts the budget.

    A `plain` run is for a debugger, which may stop for as long as it likes.
    """
    if run.factory.plain:
        yield
        return
    thread = threading.get_ident()
    done = threading.Event()
    watcher = threading.Thread(target=_watch, args=(run, thread, seconds, done), daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()
