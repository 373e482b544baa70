"""Rechecks what a run found with the plain rules, and makes its `Result`."""

import functools
import math
import platform
import warnings
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from importlib import metadata

import numpy as np

from turnus import registry
from turnus.contracts.evaluation import Evaluation, beats, number
from turnus.contracts.origin import START_FILE
from turnus.contracts.task import Task
from turnus.errors import PluginError, TurnusWarning
from turnus.files.export import csv_text
from turnus.files.schedule import Schedule, schedule_rows
from turnus.kernel import IntMatrix
from turnus.kernel.ledger import COUNTS, TOLERANCE
from turnus.results.record import Point
from turnus.results.result import Result
from turnus.search.algorithm import Setup
from turnus.search.run import Run

_LIBRARIES = ("turnus", "numpy", "numba", "scipy", "highspy", "pymoo")


class DisagreementWarning(TurnusWarning):
    """The kernel and the plain rules gave different values. `finding` has the two."""

    finding: str = ""


@dataclass(frozen=True)
class _Judged:
    """A schedule, and what the plain rules say of it."""

    schedule: Schedule
    evaluation: Evaluation


def _alert(run: Run, warning: TurnusWarning) -> None:
    """Warn now, and keep the warning in the run's notes."""
    run.notes.append(str(warning))
    warnings.warn(warning, stacklevel=3)


def _values(run: Run, evaluation: Evaluation) -> np.ndarray:
    """The objectives' values, in the task's order."""
    task = run.setup.task
    try:
        return np.array([evaluation.objectives[each.name] for each in task.objectives], float)
    except KeyError as error:
        raise PluginError(
            f"{task.class_name}.evaluate() gave no value for the objective {error}."
        ) from None


def _hold_kernel_to_rules(run: Run, evaluation: Evaluation) -> None:
    """Warn if the search believed anything else of its best solution than the plain rules do."""
    ledgers = [search.ledger for search in run.parts or [run]]
    claimed = sum(ledger.best_value for ledger in ledgers)
    claimed_feasible = not any(ledger.best_violation for ledger in ledgers)
    actual = float(run.ledger.scales @ _values(run, evaluation))
    size = min(abs(actual), 1.0) or 1.0
    is_close = math.isclose(claimed, actual, rel_tol=1e-7, abs_tol=1e-7 * size)
    if is_close and claimed_feasible == evaluation.feasible:
        return
    finding = (
        f"The kernel of {run.setup.task.class_name} disagrees with its rules: it gave "
        f"{claimed:g} (feasible: {claimed_feasible}), they give {actual:g} ({evaluation.feasible})."
    )
    warning = DisagreementWarning(
        f"{finding} The result is the rules'. Run `turnus check` on the problem, and on any operator "
        "or algorithm of your own. If you have added a rule to `evaluate`, the search has not seen "
        "it: add it with --rule instead."
    )
    warning.finding = finding
    _alert(run, warning)


def _best_of_ledger(run: Run) -> list[_Judged]:
    """The ledger's best solution, joined from the parts' if there are any. There may be none."""
    searches = run.parts or [run]
    if not all(math.isfinite(search.ledger.best_value) for search in searches):
        return []
    schedules = [search.setup.task.decode(search.ledger.best) for search in searches]
    schedule = schedules[0]
    if run.parts:
        schedule = [shift for each in schedules for shift in each]
    evaluation = run.setup.task.evaluate(schedule)
    _hold_kernel_to_rules(run, evaluation)
    return [_Judged(schedule, evaluation)]


def _archive_and_population(run: Run) -> tuple[list[_Judged], list[_Judged]]:
    """The solutions of the archive and of the last population. One objective has neither."""
    task = run.setup.task
    judged: dict[bytes, _Judged] = {}

    def judge(solution: IntMatrix) -> _Judged:
        key = solution.tobytes()
        if key not in judged:
            schedule = task.decode(solution)
            judged[key] = _Judged(schedule, task.evaluate(schedule))
        return judged[key]

    if len(task.objectives) == 1:
        return [], []
    population = [judge(solution) for solution in run.population]
    if run.front_is_population and population:
        run.notes.append("The front is that of the last population, not of all that the run met.")
        return [], population
    front = run.ledger.front
    if front.dropped:
        run.notes.append(
            f"The archive was full at {len(front.points) - 1:,} points, so crowded ones were dropped; "
            "its ends never are. The parameter `archive` sets its size."
        )
    return [judge(solution) for solution in front.solutions[: front.size]], population


def non_dominated(points: Sequence[Point], signs: np.ndarray) -> list[Point]:
    """The points that no other dominates, in order of the objectives. Of equal ones, the first."""

    def signed(point: Point) -> np.ndarray:
        return signs * list(point.objectives.values())

    def order(point: Point) -> list[float]:
        return [float(f"{value:.11g}") for value in signed(point)]  # without rounding noise

    kept: list[Point] = []
    kept_values: list[np.ndarray] = []
    for point in sorted(points, key=order):
        values = signed(point)
        near = values + TOLERANCE * np.minimum(np.abs(values), 1)
        if not any((other <= near).all() for other in kept_values):
            kept.append(point)
            kept_values.append(values)
    return kept


def gap_of(value: float, bound: float | None) -> float | None:
    """The distance to a bound, as a share of the greater of the two."""
    if bound is None:
        return None
    greater = max(abs(value), abs(bound)) or 1
    return number(round(abs(value - bound) / greater, 9))


def _front(run: Run, found: Sequence[_Judged]) -> list[Point]:
    names = [objective.name for objective in run.setup.task.objectives]
    if len(names) == 1:
        return []
    points = [
        Point({name: number(each.evaluation.objectives[name]) for name in names}, each.schedule)
        for each in found
        if each.evaluation.feasible
    ]
    return non_dominated(points, run.ledger.signs)


def _withdraw_false_claims(run: Run, found: Sequence[_Judged]) -> None:
    """A bound that a schedule beats is no bound, and nothing infeasible is optimal."""
    task = run.setup.task
    feasible = [each.evaluation for each in found if each.evaluation.feasible]
    if not feasible:
        if run.stop_reason == "optimal":
            run.stop_reason = "finished"
            message = (
                f"{run.setup.name} claimed an optimum, but the plain rules find it infeasible."
            )
            _alert(run, TurnusWarning(message))
        return
    for objective in task.objectives:
        bound = run.bounds.get(objective.name)
        sign = objective.sign
        best = sign * min(sign * each.objectives[objective.name] for each in feasible)
        if bound is None or not beats(best, bound, sign):
            continue
        message = (
            f"The bound of {bound:.10g} on {objective.name} is false: a feasible schedule has "
            f"{best:.10g}. No bound, gap or optimum is claimed. The fault is in the bounds or "
            f"the integer program of {task.class_name}, or in {run.setup.name}."
        )
        _alert(run, TurnusWarning(message))
        del run.bounds[objective.name]
        run.ledger.floor = -np.inf
        if run.stop_reason == "optimal":
            run.stop_reason = "finished"


def _stop_reason(run: Run, evaluation: Evaluation) -> str:
    """A search that ended by itself may have met its target or its bound."""
    if run.stop_reason not in (None, "finished"):
        return run.stop_reason
    ledger = run.ledger
    values = _values(run, evaluation)
    if evaluation.feasible and ledger.signs[0] * values[0] <= ledger.goal:
        return "target"
    if evaluation.feasible and ledger.scales @ values <= ledger.floor:
        return "optimal"
    return "finished"


def _rank(run: Run, judged: _Judged) -> tuple[float, ...]:
    """The least is the best: feasible, then on target, then by the weighted sum."""
    ledger = run.ledger
    evaluation = judged.evaluation
    signed = ledger.signs * _values(run, evaluation)
    weighted_sum = float(f"{np.abs(ledger.scales) @ signed:.12g}")
    misses_target = signed[0] > ledger.goal
    return (not evaluation.feasible, evaluation.violation, misses_target, weighted_sum, *signed)


@functools.cache
def library_versions() -> dict[str, str]:
    """The versions of Python and of the libraries that may decide a result."""
    versions = {name: metadata.version(name) for name in _LIBRARIES}
    return {"python": platform.python_version(), **versions}


def _versions(setup: Setup) -> dict[str, str]:
    """The libraries' versions, and those of the packages that supply the run's plugins."""
    versions = library_versions() | registry.distribution("problem", setup.task.problem_name)
    versions |= registry.distribution("algorithm", setup.name)
    for chosen in setup.operators:
        versions |= registry.distribution("operator", chosen.name)
    return versions


def _exports(task: Task, schedule: Schedule) -> dict[str, str]:
    """The problem's own files. A re-planned run keeps its start too, since its costs depend on that."""
    files = dict(task.problem.exports(schedule))
    if task.start is not None and task.source is not None and task.source.is_replanned:
        files[START_FILE] = csv_text(schedule_rows(task.problem.decode(task.start)))
    return files


def conclude(run: Run) -> Result | None:
    """The run's result, or None if it has no solution at all."""
    seconds = run.seconds()
    run.scheduler.collect()
    archive, population = _archive_and_population(run)
    offered = [_Judged(schedule, evaluation) for schedule, evaluation in run.offered]
    found = [*offered, *_best_of_ledger(run), *archive, *population]
    if not found:
        return None
    best = min(found, key=functools.partial(_rank, run))
    _withdraw_false_claims(run, found)

    setup = run.setup
    task = setup.task
    instance = task.problem.instance
    names = [objective.name for objective in task.objectives]
    figures = best.evaluation.to_dict()
    bound = run.bounds.get(names[0])
    is_feasible = best.evaluation.feasible
    return Result(
        problem=task.problem_name,
        instance=instance.name,
        algorithm=setup.name,
        seed=run.seed,
        feasible=is_feasible,
        objectives=figures["objectives"],
        bound=None if bound is None else number(bound),
        gap=gap_of(figures["objectives"][names[0]], bound) if is_feasible else None,
        stop_reason=_stop_reason(run, best.evaluation),
        evaluations=run.ledger.evaluations,
        seconds=round(seconds, 6),
        preset=setup.preset,
        operators=[chosen.name for chosen in setup.operators],
        parameters={
            name: list(value) if isinstance(value, tuple) else value
            for name, value in setup.parameters().items()
        },
        budget=asdict(run.budget),
        senses={objective.name: objective.sense for objective in task.objectives},
        bounds={name: number(value) for name, value in run.bounds.items()},
        details=figures["details"],
        notes=[note for note in (instance.description, *run.notes) if note],
        operator_counts={
            chosen.name: dict(zip(COUNTS, counts.tolist(), strict=True))
            for chosen, counts in zip(setup.operators, run.ledger.counts, strict=False)
        },
        versions=_versions(setup),
        exports=_exports(task, best.schedule),
        source=None if task.source is None else task.source.to_dict(),
        violations=list(best.evaluation.violations),
        schedule=best.schedule if isinstance(best.schedule, list) else list(best.schedule),
        trace=run.scheduler.history.table(names),
        front=_front(run, population if run.front_is_population and population else found),
        front_trace=run.scheduler.front_history.rows().tolist(),
        figures=dict(run.figures),
        population=[
            {
                "objectives": each.evaluation.to_dict()["objectives"],
                "feasible": each.evaluation.feasible,
            }
            for each in population
        ],
    )
