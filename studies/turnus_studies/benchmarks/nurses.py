"""The nurse instances of Curtois and Qu and those of INRC-I and II, against the best known values."""

import collections
import csv
import math
import statistics
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np

import turnus
from turnus.report import Table
from turnus_studies.benchmarks import cp_sat
from turnus_studies.benchmarks.harness import Settings, isolated, spread

_SECONDS, _INRC_SECONDS, _PUBLISHED_SECONDS = 60, 120, "600"
_NURSE_GROUPS = {
    "1 to 12": range(12),
    "13 to 19": range(12, 19),
    "13 to 24": range(12, 24),
    "odd, tuned on": range(0, 24, 2),
    "even, held out": range(1, 24, 2),
}


def _rows(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def _above(value: float, best: float) -> float:
    return 100 * (value / best - 1)


def _ours(path: Path, seconds: float, seed: int) -> tuple[float, float]:
    result = turnus.solve(path, seed=seed, time=seconds, track=False)
    return result.objectives["cost"] if result.feasible else math.inf, result.bound or 0


def _by_instance(
    title: str, known: Mapping[Path, int], seconds: float, seeds: int
) -> tuple[Table, list[float]]:
    """Runs of the default search on one core each, and each instance's mean gap."""
    turnus.solve(next(iter(known)), time=2, track=False)  # compile first
    runs = iter(isolated([(_ours, p, seconds, seed) for p in known for seed in range(seeds)]))
    rows, gaps = [], []
    for path, best in known.items():
        outcomes, peaks = zip(*(next(runs) for _ in range(seeds)), strict=True)
        costs, bounds = zip(*outcomes, strict=True)
        gaps.append(_above(statistics.fmean(costs), best))
        ends = round(gaps[-1], 2), spread(bounds, 7), round(_above(min(bounds), best), 2)
        rows.append((path.stem, best, spread(costs, 7), *ends, round(max(peaks), 0)))
    columns = ("instance", "best known", "Turnus", "gap %", "bound", "its gap %", "peak MB")
    note = f"Legal on every seed: {sum(map(math.isfinite, gaps))} of {len(known)}."
    return Table(f"{title}, {seconds:g} s, seeds: {seeds}", columns, rows, note), gaps


def _means(gaps: Mapping[str, Sequence[float]], groups: Mapping[str, Sequence[int]]) -> Table:
    """A method has no mean over a group that it was not run on whole."""

    def mean(own: Sequence[float], group: Sequence[int]) -> float | str:
        value = statistics.fmean(own[i] if i < len(own) else math.nan for i in group)
        return "" if math.isnan(value) else round(value, 2)

    rows = [(name, *(mean(own, g) for g in groups.values())) for name, own in gaps.items()]
    return Table("Mean gap, %", ("method", *groups), rows)


def _nurses(settings: Settings) -> dict[Path, int]:
    folder = settings.public("nurse-rostering")
    rows = _rows(folder / "best-known.csv")
    return {folder / f"{row['instance']}.txt": int(row["best_known"]) for row in rows}


def curtois_qu(settings: Settings) -> Iterator[Table]:
    """Beside the results that are published for ten minutes."""
    known, seconds = _nurses(settings), _SECONDS * settings.time_scale
    table, ours = _by_instance("Nurse rostering", known, seconds, settings.nurse_seeds)
    yield table
    published = collections.defaultdict[str, dict[str, float]](dict)
    for row in _rows(settings.public("nurse-rostering/published-results.csv")):
        if row["time_limit_s"] == _PUBLISHED_SECONDS and row["cost"]:
            published[f"{row['method']}, 600 s"][row["instance"]] = float(row["cost"])
    gaps = {f"Turnus, {seconds:g} s": ours} | {
        name: [_above(costs.get(path.stem, math.nan), best) for path, best in known.items()]
        for name, costs in published.items()
    }
    yield _means(gaps, _NURSE_GROUPS)


def _theirs(path: Path, seconds: float) -> float:
    """CP-SAT's cost: infinite with no roster, and not a number if it was not run."""
    problem = turnus.load(path)
    try:
        program = problem.program()
    except turnus.InputError:  # past the limit on terms
        program = None
    if program is None:
        return math.nan
    start = turnus.solve(problem, "construct", track=False).schedule
    if (values := cp_sat.solve(program, start, seconds, 0)[0]) is None:
        return math.inf
    evaluation = problem.evaluate(program.decode(np.array(values)))
    return evaluation.objectives["cost"] if evaluation.feasible else math.inf


def by_cp_sat(settings: Settings) -> Iterator[Table]:
    """CP-SAT has every core, our integer program and our constructor's roster."""
    known, seconds = _nurses(settings), _SECONDS * settings.time_scale
    costs = [_theirs(path, seconds) for path in known]
    rows = [(p.stem, "not run" if math.isnan(c) else c) for p, c in zip(known, costs, strict=True)]
    yield Table(f"Nurse rostering by CP-SAT, {seconds:g} s", ("instance", "cost"), rows)
    yield _means({"CP-SAT": list(map(_above, costs, known.values()))}, _NURSE_GROUPS)


def inrc1(settings: Settings, tracks: tuple[str, ...], seconds: float) -> Iterator[Table]:
    """Some of the competition's tracks, with the early and the late instances apart."""
    folder = settings.public("inrc1")
    seconds *= settings.time_scale
    rows = [row for row in _rows(folder / "best-known.csv") if row["instance"].startswith(tracks)]
    known = {folder / f"{row['instance']}.txt": int(row["best_known"]) for row in rows}
    title = f"INRC-I, {' and '.join(tracks)}"
    table, gaps = _by_instance(title, known, seconds, settings.nurse_seeds)
    yield table
    late = [place for place, path in enumerate(known) if "late" in path.stem]
    early = [place for place in range(len(known)) if place not in late]
    yield _means({f"Turnus, {seconds:g} s": gaps}, {"early": early, "late, held out": late})


def inrc2(settings: Settings, weeks: int) -> Iterator[Table]:
    """Beside the ALNS of Legrain, Omer and Rosat. The list has two instances of each size."""
    folder, seconds = settings.public("inrc2"), _INRC_SECONDS * settings.time_scale
    rows = [row for row in _rows(folder / "best-known.csv") if f"w{weeks}_" in row["instance"]]
    known = {folder / row["instance"]: int(row["best_known"]) for row in rows}
    table, ours = _by_instance(f"INRC-II, {weeks} weeks", known, seconds, settings.nurse_seeds)
    yield table
    limits = [int(row["alns_2017_seconds"]) for row in rows]
    gaps = {
        f"Turnus, {seconds:g} s": ours,
        f"ALNS, {min(limits):,} to {max(limits):,} s": [
            _above(int(row["alns_2017"]), int(row["best_known"])) for row in rows
        ],
    }
    every = range(len(rows))
    yield _means(
        gaps, {"all": every, "first, tuned on": every[::2], "second, held out": every[1::2]}
    )
