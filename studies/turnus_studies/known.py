"""Finds the bounds, best values and fronts that come with the suites again.

python -m turnus_studies.known [SUITE or INSTANCE ...] [--seconds S] [--write]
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
    "day-off-fairness": ("sa", "nsga2"),
}


def _run(name: str, algorithm: str, seconds: float, seed: int) -> Result:
    time = None if algorithm == "exact" else seconds
    result = turnus.solve(name, algorithm, time=time, seed=seed, track=False)
    result.schedule, result.front = (), [type(each)(each.objectives, ()) for each in result.front]
    return result


def _merged(known: Known, result: Result) -> Known:
    """What is known, with a run's results where they are better."""
    signs = np.array([1 if sense == "minimise" else -1 for sense in result.senses.values()])
    by = f"{result.algorithm}, seed {result.seed}, {result.seconds:.0f} s"
    changes: dict[str, Any] = {"bounds": dict(result.bounds) | known.bounds}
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
    asked = [
        (name, algorithm)
        for given in names or suites
        for name in suites.get(given, [given])
        for algorithm in _ALGORITHMS[problems.get(name) or problems[name.rpartition("-")[0]]]
    ]
    results = isolated([(_run, name, algorithm, seconds, seed) for name, algorithm in asked])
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
            _merged(known, result).bundle(problem)


if __name__ == "__main__":
    typer.run(main)
