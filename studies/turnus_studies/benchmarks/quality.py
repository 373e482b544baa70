"""How soon each problem's default search reaches a value that is known to be good."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import turnus
from turnus import Result
from turnus.report import Table
from turnus_studies.benchmarks.harness import Settings, isolated, spread
from turnus_studies.common import variant

_SET_3 = {1: 2385, 3: 9540, 5: 9720}
_REFERENCE = re.compile(r"Fitness.*\n#\s*([\d.]+)")


def _solve(source: Any, seeds: int, options: dict[str, Any]) -> list[Result]:
    problem = turnus.load(source, demand=options.pop("demand", None))
    return [turnus.solve(problem, seed=seed, track=False, **options) for seed in range(seeds)]


def _row(name: str, goal: str, runs: Sequence[Result], met: Sequence[bool]) -> tuple[Any, ...]:
    objectives = [
        spread(column, 6) for column in zip(*(r.objectives.values() for r in runs), strict=True)
    ]
    seconds = spread([run.seconds for run in runs], 2)
    return (
        name,
        runs[0].algorithm,
        goal,
        f"{sum(met)} of {len(met)}",
        "; ".join(objectives),
        seconds,
    )


def _targets(settings: Settings) -> list[tuple[str, Any, int, dict[str, Any]]]:
    def timed(seconds: float, target: float | None = None, **more: Any) -> dict[str, Any]:
        return {"time": seconds * settings.time_scale, "target": target, **more}

    many, few = 2 * settings.seeds, min(settings.seeds, 3)
    banks = [settings.public(f"calls/demand-bank-{size}.csv") for size in ("small", "large")]
    real, random = (settings.public(f"shift-design/set{n}") for n in (4, 3))
    return [
        *(
            (f"TU Wien set 3, number {n}", random / f"RandomExample{n}.txt", 1, timed(10, best))
            for n, best in _SET_3.items()
        ),
        ("TU Wien set 4, number 1", real / "RandomExample1.txt", 1, timed(10, 18_420)),
        (
            "three contracts",
            settings.public("shifts/three-contracts-large.toml"),
            few,
            timed(10, 67_824),
        ),
        ("bank, small", "rosario-shifts", many, timed(10, 108, demand=banks[0])),
        ("bank, large", "rosario-shifts", few, timed(10, 1210, demand=banks[1])),
        ("barboza-shifts", "barboza-shifts", many, timed(5, 30837, algorithm="sa")),
        ("rosario-breaks", "rosario-breaks", many, timed(5, 0)),
        ("amca-week", "amca-week", many, timed(5, 8802)),
        ("santos-14", "santos-14", 4 * many, timed(2, 4)),
        ("santos-16", "santos-16", 4 * many, timed(2, 0)),
        ("santos-14-rest", "santos-14-rest", 4 * many, timed(2, 4)),
        ("rosario-tours", "rosario-tours", many, timed(5)),
        ("rosario-integrated", "rosario-integrated", many, timed(60)),
        ("silva-team-a", "silva-team-a", few, timed(10)),
        ("the paper's DE", "rosario-shifts", few, {"algorithm": "de", "preset": "rosario"}),
    ]


def _judged(name: str, target: float | None, runs: Sequence[Result]) -> tuple[Any, ...]:
    values = [list(run.objectives.values()) for run in runs]
    if target is not None:
        met = [run.feasible and own[0] <= target for run, own in zip(runs, values, strict=True)]
        return _row(name, f"at most {target}", runs, met)
    if name == "rosario-tours":
        exact = [list(map(round, point)) for point in turnus.load(name).exact_front()]
        fronts = [[list(point.objectives.values()) for point in run.front] for run in runs]
        return _row(name, "the exact front", runs, [front == exact for front in fronts])
    if name == "silva-team-a":
        met = [
            r.feasible and z1 >= 97.3 and z2 < 0.245
            for r, (z1, z2) in zip(runs, values, strict=True)
        ]
        return _row(name, "97.3 at 0.2449", runs, met)
    if name == "rosario-integrated":
        return _row(name, "both bounds", runs, [run.stop_reason == "optimal" for run in runs])
    return _row(name, "75,000 generations", runs, [run.stop_reason == "finished" for run in runs])


def _designs(paths: Sequence[Path], seconds: float) -> list[Result]:
    """The reference cost is read here, and only stops the run."""
    found = [_REFERENCE.search(path.read_text("latin-1")) for path in paths]
    targets = [float(each[1]) if each else None for each in found]
    pairs = zip(paths, targets, strict=True)
    return [turnus.solve(path, time=seconds, target=target, track=False) for path, target in pairs]


def _month(seed: int, seconds: float) -> tuple[Result, bool]:
    team = turnus.load("silva-team-a")
    month = variant(team, "generated", **type(team).generate(seed, 46) or {})
    pl1, pl2 = (turnus.solve(month, "descent", preset=name, track=False) for name in ("pl1", "pl2"))
    ours = turnus.solve(month, time=seconds, track=False)
    is_steadier = ours.objectives["stability"] > pl1.objectives["stability"]
    # Where CSI leaves demand uncovered, PL2 has fewer shifts to share and can pass the bound.
    fair = pl2.objectives["unfairness"] if pl2.feasible else ours.bounds["unfairness"]
    return ours, ours.feasible and is_steadier and ours.objectives["unfairness"] <= fair + 1e-9


def on_each_problem(settings: Settings) -> Iterator[Table]:
    """A run with a target stops there, so its seconds are the time to reach it."""
    targets, seconds = _targets(settings), 10 * settings.time_scale
    sets = [sorted(settings.public(f"shift-design/set{n}").glob("*.txt")) for n in (1, 2)]
    tasks: list[Any] = [
        (_solve, source, seeds, dict(options)) for _, source, seeds, options in targets
    ]
    tasks += [(_designs, paths, seconds) for paths in sets]
    tasks += [(_month, seed, seconds) for seed in range(min(settings.seeds, 4))]
    outcomes = (result for result, _ in isolated(tasks))
    rows = [_judged(name, options.get("target"), next(outcomes)) for name, _, _, options in targets]
    for number in (1, 2):
        runs = next(outcomes)
        met = [run.stop_reason == "target" for run in runs]
        rows.append(_row(f"TU Wien set {number}", "each file's reference", runs, met))
    months, met = map(list, zip(*outcomes, strict=True))
    rows.append(_row("generated months of 46", "past PL1, level with PL2", months, met))
    yield Table("Quality", ("instance", "algorithm", "goal", "met", "objectives", "seconds"), rows)
