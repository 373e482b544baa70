"""The testing half of the suite `multi-activity`, against the best known values."""

import csv
import math
import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import turnus
from turnus.report import Table
from turnus_studies.benchmarks.harness import Settings, isolated

_SECONDS = 60


class _Outcome(NamedTuple):
    """One run. Its cost is infinite if it found nothing feasible."""

    cost: float
    bound: float
    seconds: float
    evaluations: int
    unchanged: int


def _run(path: Path, seconds: float) -> _Outcome:
    result = turnus.solve(path, time=seconds, track=False)
    return _Outcome(
        cost=result.objectives["cost"] if result.feasible else math.inf,
        bound=result.bound or 0,
        seconds=result.seconds,
        evaluations=result.evaluations,
        unchanged=sum(counts["unchanged"] for counts in result.operator_counts.values()),
    )


def _best_known(folder: Path) -> dict[Path, int]:
    rows = csv.DictReader((folder / "best-known.csv").read_text(encoding="utf-8").splitlines())
    testing = [row for row in rows if row["half"] == "testing"]
    return {folder / f"{row['instance']}.txt": int(row["best_known"]) for row in testing}


def qu_curtois(settings: Settings) -> Iterator[Table]:
    """One run of the default search on each instance, on one core."""
    known = _best_known(settings.public("multi-activity"))
    seconds = _SECONDS * settings.time_scale
    turnus.solve("corner-shop", evaluations=1000, track=False)  # compile first
    runs = isolated([(_run, path, seconds) for path in known])
    rows = []
    open_gaps = []
    for (path, best), (outcome, peak) in zip(known.items(), runs, strict=True):
        gap = 100 * (outcome.cost / best - 1)
        if best > outcome.bound:
            open_gaps.append(gap)
        row = (
            path.stem,
            outcome.bound,
            best,
            outcome.cost,
            round(gap, 1),
            round(outcome.seconds, 1),
            round(outcome.evaluations / outcome.seconds / 1e6, 2),
            round(100 * outcome.unchanged / outcome.evaluations),
            round(peak, 0),
        )
        rows.append(row)
    columns = (
        "instance",
        "bound",
        "best known",
        "Turnus",
        "gap %",
        "seconds",
        "million moves a second",
        "% of them that change nothing",
        "peak MB",
    )
    note = f"The mean gap on the {len(open_gaps)} open ones is {statistics.fmean(open_gaps):.1f} %."
    yield Table(f"Multi-activity shift scheduling, {seconds:g} s", columns, rows, note)
