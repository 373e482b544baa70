"""The 24 instances of Curtois and Qu, against CP-SAT and the best known values."""

import csv
import math
import statistics
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import turnus
from turnus.report import Table
from turnus_studies.benchmarks import cp_sat
from turnus_studies.benchmarks.harness import Settings, isolated, spread

_SECONDS = 60
_SMALL = 12


def _ours(path: Path, seconds: float, seed: int) -> float:
    result = turnus.solve(path, seed=seed, time=seconds, track=False)
    return result.objectives["cost"] if result.feasible else math.inf


def _theirs(path: Path, seconds: float) -> float | str:
    """CP-SAT's cost, or why it has none."""
    problem = turnus.load(path)
    try:
        program = problem.program()
    except turnus.InputError:  # past the limit on terms
        program = None
    if program is None:
        return "not run"
    start = turnus.solve(problem, "construct", track=False).schedule
    if (values := cp_sat.solve(program, start, seconds, 0)[0]) is None:
        return "no roster"
    evaluation = problem.evaluate(program.decode(np.array(values)))
    return evaluation.objectives["cost"] if evaluation.feasible else "no roster"


def _outcome(ours: float, theirs: float | str) -> str:
    if isinstance(theirs, str):
        return theirs
    return "a tie" if ours == theirs else "ours better" if ours < theirs else "CP-SAT better"


def against_cp_sat(settings: Settings) -> Iterator[Table]:
    """Our runs have one core each, and CP-SAT has them all. The plain rules recheck both."""
    folder, seconds = settings.public("nurse-rostering"), _SECONDS * settings.time_scale
    known = list(csv.DictReader((folder / "best-known.csv").read_text().splitlines()))
    paths, seeds = [folder / f"{row['instance']}.txt" for row in known], settings.nurse_seeds
    turnus.solve("small-ward", evaluations=10_000, track=False)  # compile first
    runs = iter(isolated([(_ours, p, seconds, seed) for p in paths for seed in range(seeds)]))
    rows, gaps, outcomes = [], [], Counter[str]()
    for number, (row, path) in enumerate(zip(known, paths, strict=True), 1):
        costs, peaks = zip(*(next(runs) for _ in range(seeds)), strict=True)
        best, theirs = int(row["best_known"]), _theirs(path, seconds)
        gaps.append(100 * (statistics.fmean(costs) / best - 1))
        outcomes[_outcome(statistics.fmean(costs), theirs)] += 1
        rows.append((number, best, spread(costs, 7), round(gaps[-1], 2), theirs, round(max(peaks))))
    yield Table(
        f"Nurse rostering, {seconds:g} s",
        ("instance", "best known", "Turnus", "gap %", "CP-SAT", "peak MB"),
        rows,
        f"Legal on every seed: {sum(map(math.isfinite, gaps))} of {len(known)}. Mean gap: "
        f"{statistics.fmean(gaps[:_SMALL]):.2f} % on 1 to {_SMALL}, and "
        f"{statistics.fmean(gaps[_SMALL:]):.2f} % on the rest. Against CP-SAT: "
        f"{', '.join(f'{name} on {count}' for name, count in outcomes.items())}.",
    )
