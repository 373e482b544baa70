"""The front of each configuration's median run."""

from typing import Any

import numpy as np

from turnus.contracts.sections import Figure
from turnus.report.fronts import Points, draw_front, draw_parallel, label_objectives
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison
from turnus.studies.figures.looks import Look, Looks, named
from turnus.studies.figures.panels import MOST_PANELS, by_instance

_MOST_MARKED = 25
_SIDEWAYS = 0.16


def median_fronts(comparison: Comparison) -> dict[str, Points]:
    """For each column with fronts, that of its median run. Of two in the middle it is the better."""
    all_fronts = {label: [run.front for run in runs] for label, runs in comparison.runs.items()}
    for column in comparison.published:
        if published := column.fronts.get(comparison.case.label):
            all_fronts[column.label] = [np.array(front, dtype=float) for front in published]
    medians = {}
    for label, own in all_fronts.items():
        order = np.argsort(comparison.samples[label].costs, kind="stable")
        medians[label] = own[order[(len(own) - 1) // 2]].reshape(-1, len(comparison.signs))
    return medians


def front_style(look: Look, points: int) -> dict[str, Any]:
    """A short front has a marker at each point. On a long one they would hide the lines."""
    return look.nested() if points <= _MOST_MARKED else look.curve(points)


def draw_known_front(axes: Any, comparison: Comparison) -> None:
    """Draw any known front of two objectives as a broad pale line under the others."""
    import matplotlib

    known = comparison.known_front
    if len(known):
        breadth = 1.1 * matplotlib.rcParams["lines.markersize"]
        style = {"color": "0.82", "linewidth": breadth, "zorder": 1.6}
        if len(known) == 1:
            style |= {"marker": "o", "markersize": 3 * breadth}
        name = named(f"{comparison.case.front_is} front")
        draw_front(axes, known, comparison.signs, **style, **name)


def direction_text(comparisons: list[Comparison]) -> str:
    """Which way is better in a plane of two objectives."""
    if all((each.signs > 0).all() for each in comparisons):
        return "Lower and further left is better."
    return "Less of each objective is better, unless its axis says otherwise."


def _draw_plane(axes: Any, comparison: Comparison, looks: Looks) -> None:
    for label, front in median_fronts(comparison).items():
        style = front_style(looks[label], len(front)) | named(label)
        draw_front(axes, front, comparison.signs, **style)
    draw_known_front(axes, comparison)
    label_objectives(axes, comparison.senses, comparison.all_points)
    axes.margins(0.07)


def _draw_parallel(axes: Any, comparison: Comparison, looks: Looks) -> None:
    for label, front in median_fronts(comparison).items():
        look = looks[label]
        style = look.line() | named(label) | {"alpha": 0.75}
        style["linewidth"] *= 0.6
        shift = _SIDEWAYS * ((look.place + 0.5) / look.count - 0.5)
        draw_parallel(axes, front, comparison.all_points, comparison.senses, shift, **style)


def _draw(axes: Any, comparison: Comparison, looks: Looks) -> None:
    if len(comparison.signs) == 2:
        _draw_plane(axes, comparison, looks)
    else:
        _draw_parallel(axes, comparison, looks)


def fronts(analysis: Analysis, looks: Looks) -> Figure | None:
    """The figure, for the instances of several objectives."""
    drawn = [each for each in analysis.comparisons if each.has_fronts and len(each.all_points)]
    shown = drawn[:MOST_PANELS]
    planes = [each for each in shown if len(each.signs) == 2]
    sentences = ["The front of each configuration's median run, by hypervolume."]
    if planes:
        sentences.append(
            f"{direction_text(planes)} A marker is a schedule, and markers within each other are "
            f"the same point. A front of over {_MOST_MARKED} points has markers on only a few."
        )
    if any(len(each.known_front) for each in planes):
        sentences.append("The broad grey line is the front that is known for the instance.")
    if len(planes) < len(shown):
        sentences.append(
            "On three or more objectives, a line across them is a schedule, and lower is better. "
            "Each runs from the best value found to the worst, and configurations are set side by side."
        )
    return by_instance("Fronts", " ".join(sentences), drawn, _draw, looks, 3.3)
