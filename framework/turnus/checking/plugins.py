"""The checks of each kind of plugin, on one instance."""

import math
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from turnus.checking import report
from turnus.checking.report import CheckFailedError
from turnus.checking.walk import Walk
from turnus.contracts.evaluation import beats
from turnus.contracts.operator import ChosenOperator
from turnus.contracts.problem import Problem
from turnus.errors import PluginError
from turnus.files.schedule import write_schedule
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.solving.execute import execute
from turnus.solving.result import Result

Passed = Iterator[tuple[str, str]]
"""The name and detail of each check that passes. A failure raises `CheckFailedError`."""

_TIMING_SECONDS = 0.03
_SLOWEST_MOVE = 0.25  # seconds; a time limit or Ctrl-C has to wait for the move under way


def _speed(rate: float, compiled: bool) -> tuple[str, str]:
    if rate * _SLOWEST_MOVE < 1:
        raise CheckFailedError(
            report.SPEED, f"one move takes {1 / rate:.2f} s; the limit is {_SLOWEST_MOVE} s"
        )
    return report.SPEED, f"{rate:,.0f} a second, {'compiled' if compiled else 'in plain Python'}"


def check_moves(
    problem: Problem[Any], operators: Sequence[ChosenOperator], moves: int, seed: int
) -> Passed:
    """Walk with some operators."""
    walk, again = Walk(problem, operators, seed), Walk(problem, operators, seed)
    walk.go(moves)
    for name in (report.BOUNDS, report.INCREMENTAL, report.UNDO):
        yield name, ""
    again.go(moves, compare=False)
    for step, (first, second) in enumerate(zip(walk.history, again.history, strict=True)):
        if first != second:
            raise CheckFailedError(
                report.REPEATS,
                f"move {step + 1} differed between two walks from one seed. Draw only from `rng`.",
            )
    yield report.REPEATS, ""
    yield _speed(*walk.speed(_TIMING_SECONDS))
    if walk.idle == moves:
        raise CheckFailedError(report.CHANGES, f"all {moves} moves left the solution as it was")
    yield report.CHANGES, f"{walk.idle / moves:.0%}"


def _search(setup: Setup, evaluations: int, seed: int) -> Result:
    try:
        return execute(setup, seed, Budget(evaluations=evaluations))
    except Exception as error:
        text = str(error) if isinstance(error, PluginError) else repr(error)
        raise CheckFailedError(report.BOUNDS, text) from error


def check_search(setup: Setup, evaluations: int, seed: int) -> Passed:
    """Run an algorithm twice."""
    first, second = (_search(setup, evaluations, seed) for _ in range(2))
    yield report.BOUNDS, ""
    if first.evaluations > evaluations:
        detail = f"it made {first.evaluations} evaluations on a budget of {evaluations}"
        raise CheckFailedError(report.BUDGET, f"{detail}. Loop `while ledger.running()`.")
    yield report.BUDGET, f"{first.evaluations} of {evaluations} evaluations"
    outcomes = [
        (r.objectives, r.evaluations, r.schedule, r.operator_counts) for r in (first, second)
    ]
    if outcomes[0] != outcomes[1]:
        raise CheckFailedError(
            report.REPEATS,
            f"two runs from one seed differed, ending at {first.objectives} and "
            f"{second.objectives}. Draw only from `run.rng`, and do not read the clock.",
        )
    yield report.REPEATS, ""
    yield report.SPEED, f"{first.evaluations / max(second.seconds, 1e-6):,.0f} a second"


def check_results(setup: Setup, evaluations: int, seed: int) -> Passed:
    """Solve a problem briefly, and hold its bounds and its schedule file to the result."""
    problem, result = setup.problem, _search(setup, evaluations, seed)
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
