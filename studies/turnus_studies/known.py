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
    "day-off-fairness": ("sa", "nsga2"),
}

# A sweep from the steady end is weakest at the fair one, so two more searches aim there alone.
_TOWARD_FAIRNESS = {"sweep": "none", "initial_temperature": 0.07}
_SEARCHES: dict[str, dict[str, Any]] = {
    "posts": {"preset": "posts"},
    "posts at 1:3": {
        "preset": "posts",
        "parameters": _TOWARD_FAIRNESS | {"objective_weights": (1, 3)},
    },
    "posts at 1:10": {
        "preset": "posts",
        "parameters": _TOWARD_FAIRNESS | {"objective_weights": (1, 10)},
    },
    "posts with wishes": {
        "preset": "posts",
        "parameters": {"objective_weights": (1, 0, 0), "sweep_steps": 20},
    },
    "posts at 1:3:0.1": {
        "preset": "posts",
        "parameters": _TOWARD_FAIRNESS | {"objective_weights": (1, 3, 0.1)},
    },
}
_BY_NAME = {
    "months": ("posts", "posts at 1:3", "posts at 1:10"),
    "generated-month": ("posts with wishes", "posts at 1:3:0.1", "sa"),
}


def _run(name: str, search: str, budget: dict[str, Any], seed: int) -> Result:
    settings = _SEARCHES.get(search, {"algorithm": search})
    limits = {} if search == "exact" else budget
    result = turnus.solve(name, seed=seed, track=False, **settings, **limits)
    result.schedule, result.front = (), [type(each)(each.objectives, ()) for each in result.front]
    return result


def _merged(known: Known, result: Result, by: str) -> Known:
    """What is known, with a run's results where they are better."""
    signs = np.array([1 if sense == "minimise" else -1 for sense in result.senses.values()])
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
            searches = _BY_NAME.get(name) or _BY_NAME.get(suite) or _ALGORITHMS[kind]
            asked += [(name, search) for search in searches]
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
