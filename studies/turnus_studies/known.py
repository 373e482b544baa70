"""Finds the bounds, best values and fronts that come with the suites again.

python -m turnus_studies.known [SUITE or INSTANCE ...] [--seconds S | --evaluations N] [--write]
"""

from typing import Annotated, Any

import moocore
import numpy as np
import typer

import turnus
from turnus import Known, Result
from turnus_studies.benchmarks.harness import isolated

_ALGORITHMS = {
    "shift-determination": ("tighten",),
    "break-placement": ("sa",),
    "tour-assignment": ("exact",),
    "day-off-fairness": ("sa",),
}


def _run(name: str, algorithm: str, budget: dict[str, Any], seed: int) -> Result:
    limits = {} if algorithm == "exact" else budget
    result = turnus.solve(name, algorithm, seed=seed, track=False, **limits)
    result.schedule, result.front = (), [type(each)(each.objectives, ()) for each in result.front]
    return result


def _tighter_bounds(known: Known, result: Result) -> dict[str, float]:
    bounds = dict(known.bounds)
    for name, bound in result.bounds.items():
        tighter = max if result.senses[name] == "minimise" else min
        bounds[name] = tighter(bound, bounds.get(name, bound))
    return bounds


def _merged(known: Known, result: Result, by: str) -> Known:
    """What is known, with a run's results where they are better."""
    signs = np.array([1 if sense == "minimise" else -1 for sense in result.senses.values()])
    changes: dict[str, Any] = {"bounds": _tighter_bounds(known, result)}
    if result.front:
        points = [*known.front, *(tuple(each.objectives.values()) for each in result.front)]
        kept = signs * np.unique(moocore.filter_dominated(signs * np.round(points, 9)), axis=0)
        if (front := tuple(map(tuple, kept.tolist()))) != known.front:
            changes |= {"front": front, "by": "; ".join(filter(None, (known.by, by)))}
    elif result.feasible:
        value = next(iter(result.objectives.values()))
        if known.best is None or signs[0] * (value - known.best) < 0:
            changes |= {"best": value, "by": by}
    return known.model_copy(
        update=changes | {"exact": known.exact or result.stop_reason == "optimal"}
    )


def main(
    names: Annotated[
        list[str] | None, typer.Argument(help="Default: every generated suite.")
    ] = None,
    seconds: Annotated[float, typer.Option(help="For each search.")] = 10,
    evaluations: Annotated[int | None, typer.Option(help="In place of the seconds.")] = None,
    seed: int = 0,
    write: Annotated[
        bool, typer.Option(help="Store what is better, in this installation.")
    ] = False,
) -> None:
    """Run each instance's best algorithms, and set what they find beside what is stored."""
    suites = {
        each["name"]: sorted(each["tuning"] + each["testing"])
        for each in turnus.list("suites")
        if not each["public"]
    }
    problems = {
        each["name"]: each["problem"] for each in turnus.list("suites") + turnus.list("instances")
    }
    asked: list[tuple[str, str]] = []
    for given in names or suites:
        for name in suites.get(given, [given]):
            suite = name.rpartition("-")[0]
            kind = problems.get(name) or problems[suite]
            asked += [(name, algorithm) for algorithm in _ALGORITHMS[kind]]
    budget = {"evaluations": evaluations} if evaluations else {"time": seconds}
    results = isolated([(_run, name, algorithm, budget, seed) for name, algorithm in asked])
    for (name, algorithm), (result, _) in zip(asked, results, strict=True):
        problem = turnus.load(name)
        known = turnus.known_of(problem, bundled_only=True) or Known(name=name)
        found = f"{len(result.front)} points" if result.front else dict(result.objectives)
        stored = f"{len(known.front)} points" if known.front else known.best
        state = result.stop_reason if result.feasible else "NOT FEASIBLE"
        print(
            f"{name}: {algorithm} gives {found} ({state}); stored: {stored}; bounds: {result.bounds}"
        )
        if write:
            spent = f"{evaluations:,} evaluations" if evaluations else f"{result.seconds:.0f} s"
            _merged(known, result, f"{algorithm}, seed {seed}, {spent}").bundle(problem)


if __name__ == "__main__":
    typer.run(main)
