"""The checks of each kind of plugin, on one instance."""

import itertools
import math
import tempfile
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turnus.checking import report
from turnus.checking.report import CheckFailedError
from turnus.checking.walk import Walk
from turnus.contracts.evaluation import beats
from turnus.contracts.operator import ChosenOperator
from turnus.contracts.task import Task
from turnus.diagnostics.advice import idle_advice
from turnus.files.schedule import write_schedule
from turnus.results.result import Result
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.search.watchdog import patience
from turnus.solving.execute import StalledWarning, execute
from turnus.solving.recheck import DisagreementWarning

Passed = Iterator[tuple[str, str]]
"""The name and detail of each check that passes. A failure raises `CheckFailedError`."""

_TIMING_SECONDS = 0.03
_SHORT_SLICE = 7
_SOLVER_MOVES = 2
_SLOWEST_MOVE = 0.25  # seconds; a time limit or Ctrl-C has to wait for the move under way


def _speed(rate: float, compiled: bool) -> tuple[str, str]:
    if rate * _SLOWEST_MOVE < 1:
        raise CheckFailedError(
            report.SPEED, f"one move takes {1 / rate:.2f} s; the limit is {_SLOWEST_MOVE} s"
        )
    return report.SPEED, f"{rate:,.0f} a second, {'compiled' if compiled else 'in plain Python'}"


def check_moves(task: Task, operators: Sequence[ChosenOperator], moves: int, seed: int) -> Passed:
    """Walk with some operators."""
    may_solve = any("run" in each.operator.extras for each in operators)  # for seconds at a time
    moves = min(moves, _SOLVER_MOVES) if may_solve else moves
    walk = Walk(task, operators, seed)
    again = Walk(task, operators, seed)
    walk.go(moves)
    for name in (report.BOUNDS, report.INCREMENTAL, report.UNDO):
        yield name, ""
    again.go(moves, compare=False)
    for step, (first, second) in enumerate(zip(walk.history, again.history, strict=True)):
        if first != second:
            raise CheckFailedError(
                report.REPEATS,
                f"move {step + 1} differed between two walks from one seed. "
                "Draw only from `rng`, and keep nothing in a global.",
            )
    yield report.REPEATS, ""
    if not may_solve:
        yield _speed(*walk.speed(_TIMING_SECONDS))
    if walk.idle == moves:
        raise CheckFailedError(
            report.CHANGES,
            f"all {moves} moves left the solution as it was. {idle_advice(operators[0].operator)}",
        )
    yield report.CHANGES, f"{walk.idle / moves:.0%}"


@dataclass(frozen=True)
class _Trial:
    """A short run.

    Attributes:
        disagreement: How its kernel and the plain rules differed, if they did.
        marks: Its evaluations and its seconds, whenever Python had control.
    """

    result: Result
    disagreement: str
    marks: Sequence[tuple[int, float]]

    def speed(self) -> float:
        """Evaluations a second within the slices. In so short a run, the rest would swamp them."""
        evaluations = 0
        seconds = 0.0
        for (before, start), (after, end) in itertools.pairwise(self.marks):
            if after > before:
                evaluations += after - before
                seconds += end - start
        if not seconds:
            return self.result.evaluations / max(self.result.seconds, 1e-6)
        return evaluations / seconds

    def outcome(self) -> tuple[Any, ...]:
        """What must be the same when the run is made again."""
        result = self.result
        return result.objectives, result.evaluations, result.schedule, result.operator_counts


def _search(setup: Setup, evaluations: int, seed: int, slices: int | None = None) -> _Trial:
    """Make a short run, in slices of so many evaluations. A failure or a stall fails a check."""

    marks = []

    def cut(run: Run) -> None:
        run.scheduler.fixed_length = slices
        marks.append((run.ledger.evaluations, run.seconds()))

    budget = Budget(evaluations=evaluations)
    longest_step = patience(report.LONGEST_STEP)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", DisagreementWarning)
            warnings.simplefilter("ignore", StalledWarning)
            result = execute(setup, seed, budget, on_slice=cut, longest_step=longest_step)
    except Exception as error:
        raise CheckFailedError(report.BOUNDS, report.error_text(error)) from error
    disagreement = ""
    for each in caught:
        if isinstance(each.message, DisagreementWarning):
            disagreement = each.message.finding
        else:
            warnings.warn_explicit(each.message, each.category, each.filename, each.lineno)
    if result.stop_reason == "stalled":
        raise CheckFailedError(report.ENDS, result.notes[-1])
    return _Trial(result, disagreement, marks)


def _rechecked(trial: _Trial, culprit: Callable[[], str]) -> tuple[str, str]:
    if trial.disagreement:
        raise CheckFailedError(report.AGREES, f"{trial.disagreement} {culprit()}")
    return report.AGREES, ""


def check_search(setup: Setup, evaluations: int, seed: int) -> Passed:
    """Run an algorithm three times, once in the shortest slices."""

    def culprit() -> str:
        moves = [each for each in setup.operators if each.operator.role == "move"]
        try:
            Walk(setup.task, moves or setup.operators, seed).go(evaluations // 5)
        except CheckFailedError as failure:
            return f"So it does without the algorithm: {failure}"
        return f"In a walk without {setup.name} they agree, so the fault is probably its own."

    trial = _search(setup, evaluations, seed, evaluations)
    repeated = _search(setup, evaluations, seed, evaluations)
    first = trial.result
    second = repeated.result
    yield report.BOUNDS, ""
    if first.evaluations > evaluations:
        detail = f"it made {first.evaluations} evaluations on a budget of {evaluations}"
        raise CheckFailedError(report.BUDGET, f"{detail}. Loop `while ledger.running()`.")
    yield report.BUDGET, f"{first.evaluations} of {evaluations} evaluations"
    if trial.outcome() != repeated.outcome():
        raise CheckFailedError(
            report.REPEATS,
            f"two runs from one seed differed, ending at {first.objectives} and "
            f"{second.objectives}. Draw only from `run.rng`, and do not read the clock.",
        )
    yield report.REPEATS, ""
    yield _rechecked(trial, culprit)
    if trial.outcome() != _search(setup, evaluations, seed, _SHORT_SLICE).outcome():
        raise CheckFailedError(
            report.SLICES,
            "the run changes with how often its loop is left and entered again, as it is to read the "
            "clock. Keep the loop's memory in its arguments, a Struct or an array, not in a local.",
        )
    yield report.SLICES, ""
    yield report.SPEED, f"{repeated.speed():,.0f} a second"


def check_results(setup: Setup, evaluations: int, seed: int) -> Passed:
    """Solve a problem briefly, and hold its bounds and its schedule file to the result."""
    problem = setup.problem
    trial = _search(setup, evaluations, seed)
    result = trial.result
    yield _rechecked(trial, lambda: "The search was by Turnus's own annealing.")
    for objective in problem.objectives if result.feasible else ():
        value, bound = result.objectives[objective.name], problem.known_bounds.get(objective.name)
        if bound is not None and beats(value, bound, objective.sign):
            detail = f"the bound on {objective.name} is {bound}, but a schedule reaches {value}"
            raise CheckFailedError(report.TRUE_BOUNDS, detail)
    yield report.TRUE_BOUNDS, ", ".join(f"{name} {v:g}" for name, v in result.bounds.items())
    with tempfile.TemporaryDirectory() as folder:
        write_schedule(result.schedule, path := Path(folder, "schedule.csv"))
        try:
            read = problem.evaluate(problem.read_schedule(path))
        except Exception as error:
            raise CheckFailedError(report.ROUND_TRIP, f"reading it back: {error}") from error
    same = all(
        math.isclose(read.objectives[n], v, abs_tol=1e-9) for n, v in result.objectives.items()
    )
    if not same or read.feasible != result.feasible:
        raise CheckFailedError(
            report.ROUND_TRIP,
            f"the schedule gives {result.objectives} (feasible: {result.feasible}), "
            f"and its file {dict(read.objectives)} ({read.feasible})",
        )
    yield report.ROUND_TRIP, ""
