"""The ECDF of the effort to many targets, as in COCO (Hansen and others, 2021)."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus.contracts.sections import Figure
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison, Values
from turnus.studies.figures.looks import Looks, named
from turnus.studies.figures.panels import instances_text, one_panel
from turnus.studies.figures.scales import (
    effort_grid,
    percent_within,
    set_effort_axis,
    set_share_axis,
)

GAPS = np.append(np.geomspace(100, 0.1, 16), 0)
"""The targets' gaps from the baseline, in percent: five to each power of ten, and then none."""

_WIDEST_GAP_OF_A_VOLUME = 99  # any front at all would reach a volume of 0


def targets(comparison: Comparison) -> Values:
    """An instance's targets, the easiest first. From a baseline of 0, the gaps are plain amounts."""
    baseline = comparison.baseline.value
    if baseline is None:
        return np.zeros(0)
    one_percent = abs(baseline) / 100 or 1
    gaps = np.minimum(GAPS, _WIDEST_GAP_OF_A_VOLUME) if comparison.has_fronts else GAPS
    return baseline + comparison.sign * one_percent * gaps


def efforts_to_targets(comparisons: Sequence[Comparison], label: str) -> Values:
    """A row for each run of a configuration, and a column a target. One never reached is infinite."""
    rows = []
    for comparison in comparisons:
        levels = targets(comparison)
        for record in comparison.runs[label]:
            if len(levels):
                rows.append(comparison.effort_to(record, levels))
            else:
                rows.append(np.full(len(GAPS), np.inf))
    return np.array(rows)


def _caption(analysis: Analysis, drawn: Sequence[Comparison], unit: str) -> str:
    baselines = [each.baseline for each in drawn if each.baseline.value is not None]
    widest = _WIDEST_GAP_OF_A_VOLUME if all(each.has_fronts for each in drawn) else 100
    sentences = [
        f"The share of all pairs of a run and a target that were reached within so many {unit}, "
        f"over {instances_text(len(drawn))}. Higher and further left is better.",
        f"An instance has {len(GAPS)} targets: {Analysis(drawn).baseline_text}, and values from "
        f"0.1 % to {widest} % worse, on a logarithmic scale. A run reaches none while it is not "
        "feasible.",
    ]
    if any(each.value == 0 for each in baselines):
        sentences.append("Where that value is 0, the others are from 0.1 to 100 worse.")
    if not all(each.is_fixed for each in baselines):
        sentences.append("Targets that come from the study's own runs hold only within it.")
    if missing := len(analysis.comparisons) - len(drawn):
        sentences.append(
            f"It leaves out {instances_text(missing)}, whose runs did not record their progress."
        )
    return " ".join(sentences)


def ecdf(analysis: Analysis, looks: Looks) -> Figure | None:
    """The figure, if some instance has targets and its runs recorded their progress."""
    drawn = [each for each in analysis.comparisons if each.has_progress]
    with_targets = [each for each in drawn if len(targets(each))]
    if not with_targets:
        return None
    effort = min(each.effort for each in with_targets)  # failed runs alone tell of no budget
    unit = effort[1]

    def draw(axes: Any) -> None:
        needed = {label: efforts_to_targets(drawn, label) for label in analysis.labels}
        grid = effort_grid(drawn, effort)
        first = min(0.8 * min(each.min() for each in needed.values()), grid[-1] / 10)
        grid = np.geomspace(max(grid[0], first), grid[-1], len(grid))
        for label, efforts in needed.items():
            shares = percent_within(efforts, grid)
            style = looks[label].curve(len(grid)) | named(label)
            axes.plot(grid, shares, drawstyle="steps-post", **style)
        set_effort_axis(axes, grid, unit)
        highest = max(100 * np.isfinite(each).mean() for each in needed.values())
        set_share_axis(axes, "% of (run, target) pairs", highest)

    return one_panel("ECDF", _caption(analysis, drawn, unit), draw, looks)
