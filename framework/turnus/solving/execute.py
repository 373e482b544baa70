"""Carries out one run, and turns a plugin's mistakes into clear errors."""

import contextlib
import dataclasses
import numbers
import signal
import threading
from collections.abc import Callable, Iterator
from typing import Any

from turnus.compiler.routine import forget_addresses
from turnus.contracts.extended import Extended
from turnus.errors import InputError, PluginError, TurnusError
from turnus.files.user_code import describe
from turnus.kernel.move import BadEditError
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.solving.recheck import conclude
from turnus.solving.result import Result


def _bad_edit(run: Run) -> str:
    move = next(candidate.move for candidate in run.factory.states if candidate.move.has_refused)
    row, column, value = move.refused
    rows, columns = move.before.shape
    if not (0 <= row < rows and 0 <= column < columns):
        return f"wrote to row {row}, column {column} of a solution of {rows} by {columns}"
    lower, upper = move.lower[column], move.upper[column]
    if not lower <= value <= upper:
        return f"wrote {value} to row {row}, column {column}, whose bounds are {lower} to {upper}"
    return f"wrote too many edits in one move: the limit is {len(move.edits)}"


def blame(run: Run, error: Exception) -> Exception:
    """The error to raise for one that escaped a search: it names the operator, if one was at work."""
    if isinstance(run.problem, Extended) and not isinstance(error, TurnusError):
        try:  # as plain Python, a user's rule says where it fails
            for candidate in run.factory.states:
                list(run.problem.breaches(candidate.move.after))
        except PluginError as cause:
            return cause
    for search in (run, *run.parts):
        number, operators = search.ledger.operator, run.setup.operators
        chosen = operators[number] if number < len(operators) else None
        when = f"(seed {run.seed}, after {run.ledger.evaluations} evaluations)"
        if isinstance(error, BadEditError) and any(
            c.move.has_refused for c in search.factory.states
        ):
            who = f"operator {chosen.name}" if chosen else f"algorithm {run.setup.name}"
            return PluginError(f"The {who} {_bad_edit(search)} {when}.")
        if chosen and not isinstance(error, TurnusError | MemoryError):
            text = describe(error, chosen.operator.function.__code__.co_filename)
            return PluginError(f"A move of the operator {chosen.name} failed {when}: {text}")
    return error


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


def execute(
    setup: Setup,
    seed: int,
    budget: Budget,
    *,
    plain: bool = False,
    on_slice: Callable[[Run], None] | None = None,
) -> Result:
    """Run a search and recheck what it found."""
    if budget.seconds is None and budget.evaluations is None:
        budget = dataclasses.replace(budget, seconds=setup.algorithm.default_seconds())
    forget_addresses()
    if not setup.algorithm.finds_bounds:
        _ = setup.problem.known_bounds  # a property of the instance, not part of any one search
    run = Run(setup, check_seed(seed), budget, plain)
    for objective, bound in setup.problem.known_bounds.items():
        run.prove(objective, bound)
    if on_slice:
        run.scheduler.on_slice = lambda: on_slice(run)
    with _catching_interrupt(run):
        try:
            setup.algorithm.search(run)
        except Exception as error:
            blamed = blame(run, error)
            if blamed is error:
                raise
            raise blamed from error
    if (result := conclude(run)) is not None:
        return result
    if run.stop_reason == "interrupted":
        raise KeyboardInterrupt
    raise PluginError(f"The algorithm {setup.name} ended without any solution.")
