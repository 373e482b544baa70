"""Carries out one run."""

import contextlib
import dataclasses
import numbers
import signal
import threading
import warnings
from collections.abc import Callable, Iterator
from typing import Any

from turnus.compiler.routine import forget_addresses
from turnus.errors import InputError, PluginError, TurnusWarning
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.search.watchdog import StalledError, patience, watched
from turnus.solving.blame import REPEAT_SECONDS, blame, stall_text
from turnus.solving.recheck import conclude
from turnus.solving.result import Result


@contextlib.contextmanager
def _catching_interrupt(run: Run) -> Iterator[None]:
    """Ctrl-C ends the search, not the program. The flag covers a library that swallows it."""

    def interrupt(*_: Any) -> None:
        run.stop_reason = "interrupted"
        raise KeyboardInterrupt

    ours = threading.current_thread() is threading.main_thread()
    ours = ours and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if ours:
        signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    except KeyboardInterrupt:
        run.stop_reason = "interrupted"
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def check_seed(seed: int) -> int:
    """A seed as a plain integer."""
    if not isinstance(seed, numbers.Integral) or not 0 <= seed < 1 << 63:
        raise InputError(f"The seed must be a whole number from 0 to 2^63 - 1, not {seed}.")
    return int(seed)


def _prepared(setup: Setup, seed: int, budget: Budget, plain: bool) -> Run:
    run = Run(setup, seed, budget, plain)
    for objective, bound in setup.problem.known_bounds.items():
        run.prove(objective, bound)
    return run


def _search(run: Run, seconds: float) -> None:
    with watched(run, seconds):
        run.setup.algorithm.search(run)


def execute(
    setup: Setup,
    seed: int,
    budget: Budget,
    *,
    plain: bool = False,
    on_slice: Callable[[Run], None] | None = None,
    longest_step: float | None = None,
) -> Result:
    """Run a search and recheck what it found."""
    if budget.seconds is None and budget.evaluations is None:
        budget = dataclasses.replace(budget, seconds=setup.algorithm.default_seconds())
    forget_addresses()
    if not setup.algorithm.finds_bounds:
        _ = setup.problem.known_bounds  # a property of the instance, not part of any one search
    run, stalled = _prepared(setup, check_seed(seed), budget, plain), ""
    if on_slice:
        run.scheduler.on_slice = lambda: on_slice(run)

    def again() -> None:
        brief = dataclasses.replace(budget, seconds=REPEAT_SECONDS)
        _search(_prepared(setup, run.seed, brief, False), REPEAT_SECONDS)

    with _catching_interrupt(run):
        try:
            _search(run, longest_step or patience())
        except StalledError as error:
            run.stop_reason, stalled = "stalled", stall_text(run, error)
        except Exception as error:
            if (blamed := blame(run, error, again)) is error:
                raise
            raise blamed from error
    if (result := conclude(run)) is None:
        if run.stop_reason == "interrupted":
            raise KeyboardInterrupt
        raise PluginError(stalled or f"The algorithm {setup.name} ended without any solution.")
    if stalled:
        result.notes = [*result.notes, stalled]
        warnings.warn(f"{stalled} The best solution so far is kept.", TurnusWarning, stacklevel=2)
    return result
