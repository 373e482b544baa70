"""The tables of a study."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from turnus.contracts.sections import Table
from turnus.report.fronts import point_text
from turnus.studies.comparison import Comparison
from turnus.studies.records import Record


def results_table(records: Sequence[Record], folder: Path) -> Table:
    """A row a run: `results.csv`."""
    problems = {record.job.cell.case.problem: None for record in records}
    names = list({objective.name: None for problem in problems for objective in problem.objectives})
    rows = [
        (
            r.job.cell.case.label, r.job.cell.label, r.job.seed, r.feasible,
            *map(r.objectives.get, names), r.evaluations, r.seconds, r.bound, r.stop_reason,
            r.folder.relative_to(folder).as_posix(), r.error,
        )
        for r in records
    ]  # fmt: skip
    before, after = (
        ("instance", "algorithm", "seed", "feasible"),
        ("evaluations", "seconds", "bound"),
    )
    return Table("Results", (*before, *names, *after, "stop_reason", "folder", "error"), rows)


def _spread(values: Any, sign: float) -> list[float | None]:
    """Best, mean and sample deviation of those that are known."""
    known = np.array(values, dtype=float)
    known = known[~np.isnan(known)]
    if not len(known):
        return [None] * 3
    deviation = round(float(known.std(ddof=1)), 9) if len(known) > 1 else None
    return [float(sign * (sign * known).min()), float(known.mean()), deviation]


def summary_table(comparisons: Sequence[Comparison]) -> Table:
    """The first objective, by instance and configuration."""
    rows = []
    for each in comparisons:
        sign, mark = each.signs[0], each.yardstick[0]
        for label, runs in each.runs.items():
            values = np.array([run.value for run in runs])
            best, mean, deviation = _spread(values, sign)
            gap = (
                float(100 * sign * (mean - mark) / abs(mark)) if mark and mean is not None else None
            )
            failed, feasible = sum(bool(r.error) for r in runs), sum(r.feasible for r in runs)
            counts = len(runs), len(runs) - feasible - failed, failed
            success = float(100 * each.reaches(values).mean())
            seconds = _spread([run.seconds for run in runs], 1)[1]
            rows.append(
                (each.case.label, label, *counts, best, mean, deviation, success, gap, seconds)
            )
    counted = ("instance", "algorithm", "runs", "infeasible", "failed")
    columns = (*counted, "best", "mean", "deviation", "success %", "gap %", "seconds")
    caption = (
        "Best, mean, sample deviation and gap are of the first objective, over the feasible runs. "
        "Success is the share of all runs that reach the goal."
    )
    return Table("Summary", columns, rows, caption)


def goals_table(comparisons: Sequence[Comparison]) -> Table:
    """What success and the gap are set against."""
    rows = [(c.case.label, next(iter(c.senses)), *c.goal, *c.yardstick) for c in comparisons]
    return Table(
        "Goals", ("instance", "objective", "goal", "goal is", "gap from", "which is"), rows
    )


def indicators_table(comparisons: Sequence[Comparison]) -> Table:
    """Hypervolume and IGD+, on the instances that have several objectives."""
    rows = [
        (
            each.case.label, label, *_spread(values, -1), *_spread([*map(each.igd_plus, runs)], 1)[1:],
            point_text(each.reference), "exact" if len(each.exact_front) else "best of all runs",
        )
        for each in comparisons
        if each.has_fronts and len(each.all_points)
        for (label, runs), values in zip(each.runs.items(), each.values, strict=True)
    ]  # fmt: skip
    volumes = ("best HV", "mean HV", "HV deviation")
    rest = ("mean IGD+", "IGD+ deviation", "reference point", "reference front")
    caption = (
        "Hypervolume (HV) and IGD+ of the feasible runs. IGD+ scales objectives by their ranges."
    )
    return Table("Indicators", ("instance", "algorithm", *volumes, *rest), rows, caption)
