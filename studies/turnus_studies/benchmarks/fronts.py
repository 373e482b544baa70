"""Wide fronts against the exact ones, and what each part of NSGA-II adds."""

from collections.abc import Iterator
from typing import Any

import moocore
import numpy as np

import turnus
from turnus.report import Table
from turnus_studies.benchmarks.harness import Settings, isolated, spread
from turnus_studies.common import variant

_SWEPT = {"sweep": "limit"}
_RIVALS: dict[str, tuple[str, dict[str, Any]]] = {
    "nsga2": ("nsga2", {}),
    "nsga2, random parents": ("nsga2", {"parameters": {"parents": "random"}}),
    "nsga2, no warm-up": ("nsga2", {"parameters": {"warm_up": 0}}),
    "nsga2, no warm-up, random parents": (
        "nsga2",
        {"parameters": {"warm_up": 0, "parents": "random"}},
    ),
    "nsga2, textbook": ("nsga2", {"preset": "textbook"}),
    **{name: (name, {}) for name in ("nsga3", "moead", "sms-emoa", "sa")},
    **{f"{name}, swept": (name, {"parameters": _SWEPT}) for name in ("sa", "ils", "de")},
}


def _front(source: Any, algorithm: str, options: dict[str, Any]) -> tuple[Any, float]:
    result = turnus.solve(source, algorithm, track=False, **options)
    signs = [1 if sense == "minimise" else -1 for sense in result.senses.values()]
    points = np.reshape([[*point.objectives.values()] for point in result.front], (-1, len(signs)))
    return signs * points, result.figures.get("generations", 0)


def _row(runs: list[tuple[Any, float]], exact: Any) -> tuple[str, ...]:
    corner = exact.max(axis=0) + 0.1 * np.ptp(exact, axis=0)
    whole, fronts = moocore.hypervolume(exact, ref=corner), [front for front, _ in runs]
    shares = [100 * moocore.hypervolume(front, ref=corner) / whole for front in fronts]
    met = [len({*map(tuple, front)} & {*map(tuple, exact)}) for front in fronts]
    ends = sum(np.allclose(front[[0, -1]], exact[[0, -1]], rtol=0.01) for front in fronts)
    return spread(shares, 4), spread(met), f"{ends} of {len(runs)}", spread([n for _, n in runs])


def wide_fronts(settings: Settings) -> Iterator[Table]:
    """The reference point is a tenth of the range past the exact front's worst."""
    wider = turnus.load("wide-tours", shifts=settings.public("tours/plan-wider.csv"))
    plans = [
        ("wide-tours", turnus.load("wide-tours"), 10, list(_RIVALS)),
        ("the wider plan", wider, 30, ["nsga2"]),
    ]
    rows = []
    for name, problem, seconds, labels in plans:
        exact = np.array((turnus.known_of(problem) or turnus.Known()).front)
        for label in labels:
            algorithm, options = _RIVALS[label]
            seeds = range(settings.seeds * (2 if label == "nsga2" else 1))
            timed = [
                options | {"time": seconds * settings.time_scale, "seed": seed} for seed in seeds
            ]
            runs = [
                run for run, _ in isolated([(_front, problem, algorithm, each) for each in timed])
            ]
            rows.append((f"{name}, {len(exact)} points", label, *_row(runs, exact)))
    columns = ("% of the exact hypervolume", "exact points", "both ends within 1 %", "generations")
    yield Table("Wide fronts", ("instance", "algorithm", *columns), rows)


def months(settings: Settings) -> Iterator[Table]:
    """A front is dominated if each of its points is matched or beaten by one of the other's."""
    team, seeds = turnus.load("silva-team-a"), range(11, 11 + 2 * settings.seeds)
    made = [variant(team, "generated", **type(team).generate(seed, 46) or {}) for seed in seeds]
    options = {"time": 10 * settings.time_scale}
    tasks = [(_front, month, name, options) for month in made for name in ("nsga2", "sa")]
    fronts = [front for (front, _), _ in isolated(tasks)]
    rows = []
    for name, own, other in (
        ("nsga2", fronts[::2], fronts[1::2]),
        ("sa", fronts[1::2], fronts[::2]),
    ):
        beaten = sum(
            all((theirs <= point + 1e-9).all(axis=1).any() for point in ours)
            for ours, theirs in zip(own, other, strict=True)
        )
        ends = [spread([-each[end, 0] for each in own if len(each)], 4) for end in (-1, 0)]
        rows.append((name, f"{beaten} of {len(own)}", spread([*map(len, own)]), *ends))
    columns = ("dominated by the other", "points", "stability at the fairest", "greatest stability")
    yield Table("Generated months of 46 staff", ("algorithm", *columns), rows)
