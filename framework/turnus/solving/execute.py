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
from turnus.diagnostics.blame import StalledError, blame, stall_text
from turnus.errors import InputError, PluginError, TurnusWarning
from turnus.results.result import Result
from turnus.search.algorithm import Setup
from turnus.search.bounds import allowance_for_bounds, bounds_of
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.search.watchdog import patience, scene_of, watched
from turnus.solving.recheck import conclude
from turnus.solving.termination import interruptible, is_terminating

_REPEAT_SECONDS = 2.0  # for making a failed search again as Python, to find its line


class StalledWarning(TurnusWarning):
    """A run was ended in a step that did not return."""


def _heed_sigterm(run: Run) -> None:
    """End a run if SIGTERM came before its search began, or a library swallowed the exception."""
    if is_terminating():
        run.stop_reason = "interrupted"


@contextlib.contextmanager
def _catching_interrupt(run: Run) -> Iterator[None]:
    """Ctrl-C or SIGTERM ends the search, and leaves the run with what it has found."""

    def interrupt(*_: Any) -> None:
        run.stop_reason = "interrupted"  # in case a library swallows the exception
        raise KeyboardInterrupt

    is_main_thread = threading.current_thread() is threading.main_thread()
    may_handle = is_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if may_handle:
        signal.signal(signal.SIGINT, interrupt)
    try:
        with interruptible():
            yield
    except KeyboardInterrupt:
        run.stop_reason = "interrupted"
    finally:
        if may_handle:
            signal.signal(signal.SIGINT, signal.default_int_handler)
    _heed_sigterm(run)


def check_seed(seed: int) -> int:
    """A seed as a plain integer."""
    if not isinstance(seed, numbers.Integral) or not 0 <= seed < 1 << 63:
        raise InputError(f"The seed must be a whole number from 0 to 2^63 - 1, not {seed}.")
    return int(seed)


def _prepared(setup: Setup, seed: int, budget: Budget, plain: bool) -> Run:
    """A run that knows the task's bounds. Its clock has started."""
    allowance = allowance_for_bounds(budget, setup.algorithm.finds_bounds)
    with interruptible():
        bounds = bounds_of(setup.task, allowance)
    run = Run(setup, seed, budget, plain)
    run.scheduler.charge(bounds.charge)
    for objective, bound in bounds.values.items():
        run.prove(objective, bound)
    if bounds.is_cut_short and not setup.algorithm.finds_bounds:
        run.notes.append(
            f"The bound was cut short after {allowance:.2g} s, its share of the time, so it is weak."
        )
    return run


def _search(run: Run, longest_step: float) -> None:
    with watched(run, longest_step):
        run.setup.algorithm.search(run)


def _guarded_search(run: Run, longest_step: float) -> str:
    """Search, and name the plugin behind any error. If a step stalled, return the text that says so."""

    def again() -> None:
        brief = dataclasses.replace(run.budget, seconds=_REPEAT_SECONDS)
        _search(_prepared(run.setup, run.seed, brief, plain=False), _REPEAT_SECONDS)

    with _catching_interrupt(run):
        try:
            _search(run, longest_step)
        except StalledError as error:
            run.stop_reason = "stalled"
            return stall_text(scene_of(run), error)
        except Exception as error:
            blamed = blame(scene_of(run), error, again)
            if blamed is error:
                raise
            raise blamed from error
    return ""


def execute(
    setup: Setup,
    seed: int,
    budget: Budget,
    *,
    plain: bool = False,
    on_slice: Callable[[Run], None] | None = None,
    longest_step: float | None = None,
) -> Result:
    """Run a search and recheck what it found.

    Args:
        setup: The task, the algorithm and the operators.
        seed: It decides every random draw.
        budget: With neither limit, the run has the algorithm's default time.
        plain: Whether the operators run as Python.
        on_slice: It is called between slices of the search.
        longest_step: The seconds after which a step that has not returned is ended.
    """
    if budget.seconds is None and budget.evaluations is None:
        budget = dataclasses.replace(budget, seconds=setup.algorithm.default_seconds())
    forget_addresses()
    run = _prepared(setup, check_seed(seed), budget, plain)

    def between_slices() -> None:
        _heed_sigterm(run)
        if on_slice:
            on_slice(run)

    run.scheduler.on_slice = between_slices
    stall = _guarded_search(run, longest_step or patience())

    result = conclude(run)
    if result is None:
        if run.stop_reason == "interrupted":
            raise KeyboardInterrupt
        raise PluginError(stall or f"The algorithm {setup.name} ended without any solution.")
    if stall:
        result.notes = [*result.notes, stall]
        warnings.warn(f"{stall} The best solution so far is kept.", StalledWarning, stacklevel=2)
    return result
