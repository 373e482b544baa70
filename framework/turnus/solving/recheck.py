"""Rechecks what a run found with the plain rules, and makes its `Result`."""

import functools
import math
import platform
import warnings
from collections.abc import Sequence
from dataclasses import asdict
from importlib import metadata

import numpy as np

from turnus import registry
from turnus.contracts.evaluation import Evaluation, beats, number
from turnus.contracts.extended import base_of, name_of
from turnus.errors import PluginError, TurnusWarning
from turnus.files.schedule import Schedule
from turnus.kernel import IntMatrix
from turnus.kernel.ledger import COUNTS, TOLERANCE
from turnus.search.run import Run
from turnus.solving.result import Point, Result

Found = tuple[Schedule, Evaluation]

DISAGREES = "disagrees with its rules"
_LIBRARIES = ("turnus", "numpy", "numba", "scipy", "highspy", "pymoo")


def _alert(run: Run, message: str) -> None:
    run.notes.append(message)
    warnings.warn(message, TurnusWarning, stacklevel=3)


def _has_best(run: Run) -> bool:
    return math.isfinite(run.ledger.best_value)


def _vector(run: Run, evaluation: Evaluation) -> np.ndarray:
    try:
        return np.array([evaluation.objectives[o.name] for o in run.problem.objectives], float)
    except KeyError as error:
        name = type(base_of(run.problem)).__name__
        raise PluginError(f"{name}.evaluate() gave no value for the objective {error}.") from None


def _searched(run: Run) -> list[Found]:
    """The kernel's best, judged by the rules."""
    searches = run.parts or [run]
    if not all(map(_has_best, searches)):
        return []
    decoded = [search.problem.decode(search.ledger.best) for search in searches]
    best = [shift for each in decoded for shift in each] if run.parts else decoded[0]
    evaluation = run.problem.evaluate(best)
    claimed = sum(search.ledger.best_value for search in searches)
    feasible = not any(search.ledger.best_violation for search in searches)
    actual = float(run.ledger.scales @ _vector(run, evaluation))
    size = min(abs(actual), 1.0) or 1.0
    if feasible != evaluation.feasible or not math.isclose(
        claimed, actual, rel_tol=1e-7, abs_tol=1e-7 * size
    ):
        message = (
            f"The kernel of {type(base_of(run.problem)).__name__} {DISAGREES}: it gave "
            f"{claimed:g} (feasible: {feasible}), they give {actual:g} ({evaluation.feasible}). "
            "The result is the rules'. Run `turnus check` on the problem, and on any operator or "
            "algorithm of your own. If you have added a rule to `evaluate`, the search has not seen "
            "it: add it with --rule instead."
        )
        _alert(run, message)
    return [(best, evaluation)]


def _archive_and_population(run: Run) -> tuple[list[Found], list[Found]]:
    """Each judged by the rules. One objective has neither."""
    front, judged = run.ledger.front, dict[bytes, Found]()

    def judge(solution: IntMatrix) -> Found:
        if (key := solution.tobytes()) not in judged:
            schedule = run.problem.decode(solution)
            judged[key] = schedule, run.problem.evaluate(schedule)
        return judged[key]

    population = [*map(judge, run.population)] if len(run.ledger.signs) > 1 else []
    if run.front_is_population and population:
        run.notes.append("The front is that of the last population, not of all that the run met.")
        return [], population
    if front.dropped:
        run.notes.append(
            f"The archive was full at {len(front.points) - 1:,} points, so crowded ones were dropped; "
            "its ends never are. The parameter `archive` sets its size."
        )
    return [*map(judge, front.solutions[: front.size])], population


def non_dominated(points: Sequence[Point], signs: np.ndarray) -> list[Point]:
    """In order of the objectives; of equal points, the first."""
    signed = [(signs * [*point.objectives.values()], point) for point in points]
    kept: list[tuple[np.ndarray, Point]] = []
    for values, point in sorted(signed, key=lambda each: [float(f"{x:.11g}") for x in each[0]]):
        near = values + TOLERANCE * np.minimum(np.abs(values), 1)
        if not any((other <= near).all() for other, _ in kept):
            kept.append((values, point))
    return [point for _, point in kept]


def gap_of(value: float, bound: float | None) -> float | None:
    """The distance to a bound, as a share of the greater of the two."""
    if bound is None:
        return None
    return number(round(abs(value - bound) / (max(abs(value), abs(bound)) or 1), 9))


def _front(run: Run, found: list[Found]) -> list[Point]:
    names = [objective.name for objective in run.problem.objectives]
    points = [
        Point({name: number(each.objectives[name]) for name in names}, schedule)
        for schedule, each in found
        if each.feasible
    ]
    return non_dominated(points, run.ledger.signs)


def _withdraw_false_claims(run: Run, feasible: list[Evaluation]) -> None:
    """A bound that a schedule beats is no bound, and nothing infeasible is optimal."""
    for objective in run.problem.objectives:
        bound, sign = run.bounds.get(objective.name), objective.sign
        values = [sign * each.objectives[objective.name] for each in feasible]
        if bound is not None and values and beats(best := sign * min(values), bound, sign):
            _alert(
                run,
                f"The bound of {bound:.10g} on {objective.name} is false: a feasible schedule has "
                f"{best:.10g}. No bound, gap or optimum is claimed. The fault is in the bounds or "
                f"the integer program of {type(base_of(run.problem)).__name__}, or in {run.setup.name}.",
            )
            del run.bounds[objective.name]
            run.ledger.floor = -np.inf
            run.stop_reason = "finished" if run.stop_reason == "optimal" else run.stop_reason
    if run.stop_reason == "optimal" and not feasible:
        run.stop_reason = "finished"
        _alert(run, f"{run.setup.name} claimed an optimum, but the plain rules find it infeasible.")


def _stop_reason(run: Run, evaluation: Evaluation) -> str:
    ledger, values = run.ledger, _vector(run, evaluation)
    if run.stop_reason not in (None, "finished"):
        return run.stop_reason
    if evaluation.feasible and ledger.signs[0] * values[0] <= ledger.goal:
        return "target"
    return (
        "optimal" if evaluation.feasible and ledger.scales @ values <= ledger.floor else "finished"
    )


@functools.cache
def library_versions() -> dict[str, str]:
    """Those that may decide a result."""
    return {"python": platform.python_version()} | {n: metadata.version(n) for n in _LIBRARIES}


def conclude(run: Run) -> Result | None:
    """The run's result, or None if it has no solution at all."""
    seconds = run.seconds()
    run.scheduler.collect()
    archive, population = _archive_and_population(run)
    found = [*run.offered, *_searched(run), *archive, *population]
    if not found:
        return None
    ledger, setup, problem = run.ledger, run.setup, run.problem

    def rank(each: Found) -> tuple[float, ...]:
        signed = ledger.signs * _vector(run, each[1])
        value = float(f"{np.abs(ledger.scales) @ signed:.12g}")
        return (not each[1].feasible, each[1].violation, signed[0] > ledger.goal, value, *signed)

    schedule, evaluation = min(found, key=rank)
    _withdraw_false_claims(run, [each for _, each in found if each.feasible])
    judged = evaluation.to_dict()
    first = problem.objectives[0].name
    value, bound = judged["objectives"][first], run.bounds.get(first)
    name = name_of(problem)
    versions = library_versions() | registry.distribution("problem", name)
    versions |= registry.distribution("algorithm", setup.name)
    for chosen in setup.operators:
        versions |= registry.distribution("operator", chosen.name)
    return Result(
        problem=name,
        instance=problem.instance.name,
        algorithm=setup.name,
        seed=run.seed,
        feasible=evaluation.feasible,
        objectives=judged["objectives"],
        bound=None if bound is None else number(bound),
        gap=gap_of(value, bound) if evaluation.feasible else None,
        stop_reason=_stop_reason(run, evaluation),
        evaluations=ledger.evaluations,
        seconds=round(seconds, 6),
        preset=setup.preset,
        operators=[chosen.name for chosen in setup.operators],
        parameters={
            k: list(v) if isinstance(v, tuple) else v for k, v in setup.parameters().items()
        },
        budget=asdict(run.budget),
        senses={o.name: o.sense for o in problem.objectives},
        bounds={objective: number(limit) for objective, limit in run.bounds.items()},
        details=judged["details"],
        notes=list(filter(None, [problem.instance.description, *run.notes])),
        operator_counts={
            chosen.name: dict(zip(COUNTS, counts.tolist(), strict=True))
            for chosen, counts in zip(setup.operators, ledger.counts, strict=False)
        },
        versions=versions,
        exports=problem.exports(schedule),
        source=vars(problem).get("_source"),
        violations=list(evaluation.violations),
        schedule=schedule if isinstance(schedule, list) else list(schedule),
        trace=run.scheduler.history.table([objective.name for objective in problem.objectives]),
        front=_front(run, (run.front_is_population and population) or found)
        if ledger.signs[1:].size
        else [],
        figures=dict(run.figures),
        population=[
            {"objectives": each.to_dict()["objectives"], "feasible": each.feasible}
            for _, each in population
        ],
    )
