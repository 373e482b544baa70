"""The 24 instances of Curtois and Qu, against CP-SAT and the best known values."""

import csv
import math
import statistics
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import turnus
from turnus.report import Table
from turnus_studies.benchmarks import cp_sat
from turnus_studies.benchmarks.harness import Settings, isolated, spread

_SECONDS = 60
_SMALL, _FIRST_HARD = 12, 8


def _ours(path: Path, seconds: float, seed: int) -> float:
    result = turnus.solve(path, seed=seed, time=seconds, track=False)
    return result.objectives["cost"] if result.feasible else math.inf


def _theirs(path: Path, seconds: float) -> float:
    problem = turnus.load(path)
    try:
        program = problem.program()
    except turnus.InputError:  # past the limit on terms
        return math.inf
    if program is None or (values := cp_sat.solve(program, seconds, 0)[0]) is None:
        return math.inf
    evaluation = problem.evaluate(program.decode(np.array(values)))
    return evaluation.objectives["cost"] if evaluation.feasible else math.inf


def against_cp_sat(settings: Settings) -> Iterator[Table]:
    """Each run has one core. Both sides' rosters are rechecked by the plain rules."""
    folder, seconds = settings.public("nurse-rostering"), _SECONDS * settings.time_scale
    known = list(csv.DictReader((folder / "best-known.csv").read_text().splitlines()))
    paths, seeds = [folder / f"{row['instance']}.txt" for row in known], settings.nurse_seeds
    turnus.solve("small-ward", evaluations=10_000, track=False)  # compile first
    tasks = [
        [(_theirs, p, seconds), *((_ours, p, seconds, s) for s in range(seeds))] for p in paths
    ]
    outcomes = iter(isolated([task for each in tasks for task in each]))
    rows, gaps, wins, legal = [], [], 0, 0
    for number, row in enumerate(known, 1):
        (theirs, _), *ours = (next(outcomes) for _ in range(1 + seeds))
        costs, best = [cost for cost, _ in ours], int(row["best_known"])
        gaps.append(100 * (statistics.fmean(costs) / best - 1))
        wins += number >= _FIRST_HARD and statistics.fmean(costs) < theirs
        legal += all(map(math.isfinite, costs))
        peer = theirs if math.isfinite(theirs) else None
        memory = round(max(peak for _, peak in ours))
        rows.append((number, best, spread(costs, 7), round(gaps[-1], 2), peer, memory))
    yield Table(
        f"Nurse rostering, {seconds:g} s on one core",
        ("instance", "best known", "Turnus", "gap %", "CP-SAT", "peak MB"),
        rows,
        f"Legal on every seed: {legal} of {len(known)}. Mean gap on 1 to {_SMALL}: "
        f"{statistics.fmean(gaps[:_SMALL]):.2f} %. Better than CP-SAT on {wins} of instances "
        f"{_FIRST_HARD} to {len(known)}. A blank is no roster.",
    )
