"""The tables of a study."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from turnus.contracts.sections import Table
from turnus.report.fronts import hypervolume, point_text
from turnus.studies.comparison import Comparison
from turnus.studies.records import Record


def results_table(records: Sequence[Record], folder: Path) -> Table:
    """A row a run: `results.csv`."""
    names = list({name: None for record in records for name in record.objectives})
    rows = [
        (
            r.instance, r.label, r.seed, r.feasible,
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
    deviation = float((known - known[0]).std(ddof=1)) if len(known) > 1 else None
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


def _shortfalls(comparison: Comparison) -> Any:
    """By configuration and seed, in percent; NaN where a run is not feasible."""
    if comparison.has_fronts and len(comparison.all_points):
        whole = hypervolume(comparison.reference_front, comparison.reference, comparison.signs)
        return 100 * (1 - comparison.values / whole)
    mark = comparison.case.best_known or comparison.goal[0]
    return 100 * comparison.sign * (comparison.values - (mark or np.nan)) / abs(mark or np.nan)


def overall_table(comparisons: Sequence[Comparison]) -> Table:
    """A row a configuration, over all the instances."""
    rows = []
    for place, label in enumerate(comparisons[0].runs if len(comparisons) > 1 else ()):
        gaps = np.concatenate([_shortfalls(each)[place] for each in comparisons])
        runs = [record for each in comparisons for record in each.runs[label]]
        feasible = f"{sum(record.feasible for record in runs)} of {len(runs)}"
        known = gaps[~np.isnan(gaps)]
        figures = [float(f(known)) if len(known) else None for f in (np.mean, np.median, np.max)]
        rows.append((label, feasible, *figures))
    caption = (
        "How far the feasible runs are from the best known value, or else from the goal; on several "
        "objectives, from the reference front's hypervolume. An instance whose best is 0 is left out."
    )
    columns = ("algorithm", "feasible", "mean gap %", "median gap %", "worst gap %")
    return Table(
        "Overall", columns, sorted(rows, key=lambda row: (row[2] is None, row[2] or 0)), caption
    )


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
            point_text(each.reference), each.case.front_is,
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


def reference_fronts(comparisons: Sequence[Comparison]) -> Table:
    """The fronts that IGD+ was measured from."""
    shown = [each for each in comparisons if each.has_fronts]
    names = list({name: None for each in shown for name in each.senses})
    rows = [
        (each.case.label, *map(dict(zip(each.senses, point, strict=True)).get, names))
        for each in shown
        for point in each.reference_front.tolist()
    ]
    return Table("Reference fronts", ("instance", *names), rows)


def _shown(values: Sequence[Any]) -> Any:
    texts = [point_text(each) if isinstance(each, tuple) else each for each in values]
    return texts[0] if len(texts) == 1 else " or ".join(map(str, texts)) or "-"


def differences_table(comparisons: Sequence[Comparison]) -> Table:
    """Every setting in which the configurations differ, as their runs recorded it."""
    labels, places = list(comparisons[0].runs), dict[tuple[Any, ...], list[str]]()
    for each in comparisons:
        found: dict[str, dict[str, dict[Any, None]]] = {}
        for label, settings in {(r.label, r.settings): None for r in each.records}:
            for name, value in settings:
                found.setdefault(name, {}).setdefault(label, {})[value] = None
        for name, by_label in found.items():
            values = [list(by_label.get(label, ())) for label in labels]
            if any(own != values[0] or len(own) > 1 for own in values):
                places.setdefault((name, *map(_shown, values)), []).append(each.case.label)
    rows = [
        ("all" if len(where) == len(comparisons) > 1 else ", ".join(where), *row)
        for row, where in places.items()
    ]
    caption = (
        "Everything in which the configurations differ. An operator's weight is how often it is "
        "drawn, and a dash is an operator or a parameter that a configuration does not have."
    )
    return Table("Differences", ("instance", "setting", *labels), rows, caption)
