"""How the runs on each instance progressed: their measure, and how many had reached the goal."""

from typing import Any

import numpy as np

from turnus.contracts.sections import Figure
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison, Values
from turnus.studies.figures.looks import Looks, named
from turnus.studies.figures.panels import MOST_PANELS, by_instance
from turnus.studies.figures.scales import (
    Stretch,
    effort_grid,
    percent_within,
    set_effort_axis,
    set_share_axis,
)
from turnus.studies.records import VALUE

_QUARTERS = np.array([0.25, 0.5, 0.75])


def quartiles(comparison: Comparison, label: str, efforts: Values) -> Values:
    """The better quartile, the median and the worse quartile of the measure, at each effort.

    A run that is not yet feasible is worse than any other. A quartile that falls on one is NaN.
    """
    rows = []
    for record in comparison.runs[label]:
        trace = comparison.progress(record)
        costs = np.append(np.inf, comparison.sign * trace[:, VALUE])
        rows.append(costs[trace[:, comparison.effort[0]].searchsorted(efforts, "right")])
    # numpy's own interpolation would make NaN of a run beside an infinite one.
    better = np.quantile(rows, _QUARTERS, axis=0, method="lower")
    worse = np.quantile(rows, _QUARTERS, axis=0, method="higher")
    is_feasible = np.isfinite(worse)
    between = (_QUARTERS * (len(rows) - 1) % 1)[:, np.newaxis]
    step = np.subtract(worse, better, out=np.zeros_like(worse), where=is_feasible)
    return np.where(is_feasible, comparison.sign * (better + between * step), np.nan)


def stretch_of(curves: Values, sign: float, level: float | None = None) -> Stretch | None:
    """The scale that parts the curves' ends, if the start would squash them on a linear one.

    Args:
        curves: By configuration, quartile and effort.
        sign: What turns the measure into one to minimise.
        level: Any reference that is drawn with them.
    """
    ends = sign * curves[:, :, -1]
    ends = ends[~np.isnan(ends)]
    if not len(ends):
        return None
    best = ends.min() if level is None else min(ends.min(), sign * level)
    behind = ends[ends > best] - best
    reach = np.nanmax(sign * curves) - best
    detail = np.quantile(behind, 0.25) if len(behind) else reach / 100
    return Stretch.around(sign * best, detail, reach)


def _draw_convergence(axes: Any, comparison: Comparison, looks: Looks) -> None:
    grid = effort_grid([comparison], comparison.effort)
    curves = np.array([quartiles(comparison, label, grid) for label in comparison.runs])
    for label, (better, median, worse) in zip(comparison.runs, curves, strict=True):
        look = looks[label]
        axes.plot(grid, median, drawstyle="steps-post", **look.curve(len(grid)), **named(label))
        axes.fill_between(grid, better, worse, color=look.colour, alpha=0.15, lw=0, step="post")
    shown = curves.ravel()
    level = comparison.yardstick
    if level.value is not None:
        axes.axhline(level.value, color="0.6", linewidth=0.8, zorder=1, **named(level.source))
        shown = np.append(shown, level.value)
    if stretch := stretch_of(curves, comparison.sign, level.value):
        stretch.apply(axes, "y", np.nanmin(shown), np.nanmax(shown))
    set_effort_axis(axes, grid, comparison.effort[1])
    axes.set_ylabel(comparison.measure)


def _direction_text(comparisons: list[Comparison]) -> str:
    signs = {each.sign for each in comparisons[:MOST_PANELS]}
    if len(signs) > 1:
        return "Lower is better, but higher for a hypervolume or a value to maximise."
    return "Lower is better." if signs == {1} else "Higher is better."


def convergence(analysis: Analysis, looks: Looks) -> Figure | None:
    """The figure, for the instances whose runs recorded their progress."""
    drawn = [each for each in analysis.comparisons if each.has_progress]
    caption = (
        "The best result so far, against the effort spent. A line is the median, from when most runs "
        f"are feasible, and its band holds the middle half of the runs. {_direction_text(drawn)} "
        "A level grey line is the reference that the legend names. Where the start would squash the "
        "ends, the vertical axis is logarithmic in the distance from the best value."
    )
    return by_instance("Convergence", caption, drawn, _draw_convergence, looks)


def success_shares(comparison: Comparison, label: str, efforts: Values) -> Values:
    """The percentage of a configuration's runs that had reached the goal at each effort."""
    column = comparison.effort[0]
    needed = [comparison.effort_to_goal(record, column) for record in comparison.runs[label]]
    return percent_within(np.array(needed), efforts)


def _draw_time_to_target(axes: Any, comparison: Comparison, looks: Looks) -> None:
    grid = effort_grid([comparison], comparison.effort)
    for label in comparison.runs:
        style = looks[label].curve(len(grid)) | named(label)
        axes.plot(grid, success_shares(comparison, label, grid), drawstyle="steps-post", **style)
    set_effort_axis(axes, grid, comparison.effort[1])
    set_share_axis(axes, "% of runs at the goal")


def time_to_target(analysis: Analysis, looks: Looks) -> Figure | None:
    """The figure, for the instances with a goal whose runs recorded when they reached it."""
    drawn = [
        each
        for each in analysis.comparisons
        if each.goal.value is not None and (each.has_progress or each.case.target is not None)
    ]
    goals: dict[str, None] = {}
    for each in drawn[:MOST_PANELS]:
        if each.has_fronts and each.case.target is None:
            goals[f"{each.goal.source}'s hypervolume"] = None
        else:
            goals[f"the {each.goal.source} value"] = None
    caption = (
        "The share of runs that had reached the goal, against the effort spent. The goal is "
        f"{', or else '.join(goals)}. Higher and further left is better. A line ends below 100 % "
        "if some runs never got there."
    )
    if analysis.baseline_follows_published:
        caption += " Where the goal is from the results, the published ones count too."
    return by_instance("Time to target", caption, drawn, _draw_time_to_target, looks, 2.6)
