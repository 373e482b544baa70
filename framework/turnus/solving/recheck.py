"""Rechecks what a run found with the plain rules, and makes its `Result`."""

import functools
import math
import platform
import warnings
from dataclasses import asdict
from importlib import metadata

import numpy as np

from turnus import registry
from turnus.contracts.evaluation import Evaluation, number
from turnus.errors import PluginError, TurnusWarning
from turnus.files.schedule import Schedule
from turnus.kernel.ledger import COUNTS, TOLERANCE
from turnus.search.run import Run
from turnus.solving.result import Point, Result

Found = tuple[Schedule, Evaluation]

_LIBRARIES = ("turnus", "numpy", "numba", "highspy", "pymoo")


def _has_best(run: Run) -> bool:
    return math.isfinite(run.ledger.best_value)


def _vector(run: Run, evaluation: Evaluation) -> np.ndarray:
    try:
        return np.array([evaluation.objectives[o.name] for o in run.problem.objectives], float)
    except KeyError as error:
        name = type(run.problem).__name__
        raise PluginError(f"{name}.evaluate() gave no value for the objective {error}.") from None


def _searched(run: Run) -> list[Found]:
    """The kernel's best and its front, judged by the rules."""
    searches = run.parts or [run]
    if not all(map(_has_best, searches)):
        return []
    best = [shift for s in searches for shift in s.problem.decode(s.ledger.best)]
    evaluation = run.problem.evaluate(best)
    claimed = sum(search.ledger.best_value for search in searches)
    feasible = not any(search.ledger.best_violation for search in searches)
    actual = float(run.ledger.scales @ _vector(run, evaluation))
    if feasible != evaluation.feasible or not math.isclose(
        claimed, actual, rel_tol=1e-7, abs_tol=1e-7
    ):
        message = (
            f"The kernel of {type(run.problem).__name__} disagrees with its rules: it gave "
            f"{claimed:g} (feasible: {feasible}), they give {actual:g} ({evaluation.feasible}). "
            "The result is the rules'. Run `turnus check` on the problem."
        )
        run.notes.append(message)
        warnings.warn(message, TurnusWarning, stacklevel=2)
    front = run.ledger.front
    schedules = [run.problem.decode(solution) for solution in front.solutions[: front.size]]
    return [(best, evaluation), *((each, run.problem.evaluate(each)) for each in schedules)]


def _front(run: Run, found: list[Found]) -> list[Point]:
    feasible = [(run.ledger.signs * _vector(run, e), s, e) for s, e in found if e.feasible]
    kept: list[tuple[np.ndarray, Point]] = []
    for point, schedule, evaluation in sorted(feasible, key=lambda f: tuple(f[0].round(9))):
        if not any((other <= point + TOLERANCE).all() for other, _ in kept):
            kept.append((point, Point(evaluation.to_dict()["objectives"], schedule)))
    return [point for _, point in kept]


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
def _library_versions() -> dict[str, str]:
    return {"python": platform.python_version()} | {n: metadata.version(n) for n in _LIBRARIES}


def conclude(run: Run) -> Result | None:
    """The run's result, or None if it has no solution at all."""
    seconds = run.seconds()
    run.scheduler.collect()
    found = [*run.offered, *_searched(run)]
    if not found:
        return None
    ledger, setup, problem = run.ledger, run.setup, run.problem

    def rank(each: Found) -> tuple[float, ...]:
        signed = ledger.signs * _vector(run, each[1])
        value = round(float(np.abs(ledger.scales) @ signed), 9)
        return (not each[1].feasible, each[1].violation, signed[0] > ledger.goal, value, *signed)

    schedule, evaluation = min(found, key=rank)
    judged = evaluation.to_dict()
    first = problem.objectives[0].name
    value, bound = judged["objectives"][first], run.bounds.get(first)
    gap = None
    if bound is not None and evaluation.feasible:
        gap = number(round(abs(value - bound) / max(abs(value), abs(bound), TOLERANCE), 9))
    name = registry.name_of("problem", type(problem))
    versions = _library_versions() | registry.distribution("problem", name)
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
        gap=gap,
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
        violations=list(evaluation.violations),
        schedule=list(schedule),
        trace=run.scheduler.history.table([objective.name for objective in problem.objectives]),
        front=_front(run, found) if len(problem.objectives) > 1 else [],
    )
