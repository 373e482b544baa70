"""The part of a run's report that shows its front."""

import itertools
from typing import Any

import numpy as np

from turnus.contracts.sections import Figure, Section, Table
from turnus.files.values import plain
from turnus.report.fronts import (
    Points,
    draw_front,
    draw_parallel,
    hypervolume,
    knee_of,
    label_objectives,
    point_text,
    reference_point,
    signs_of,
)
from turnus.report.layout import height, panels
from turnus.results.record import RunRecord

_MOST_PAIRS = 6

Layer = tuple[Points, dict[str, Any]]
"""Some points, and the keywords that they are drawn with."""


def points_of(result: RunRecord) -> Points:
    """A run's front, a row a point."""
    rows = [list(point.objectives.values()) for point in result.front]
    return np.array(rows, dtype=float).reshape(-1, len(result.objectives))


def knee_text(result: RunRecord) -> str:
    """A run's knee in words, if its front has one."""
    knee = knee_of(found := points_of(result), signs_of(result.senses))
    return "" if knee is None else point_text(found[knee])


def _caption(result: RunRecord, found: Points, known: Points, name: str, reference: Points) -> str:
    signs = signs_of(result.senses)
    volume = hypervolume(found, reference, signs)
    caption = f"Hypervolume {plain(volume)}, from the reference point {point_text(reference)}."
    if len(known):
        best = hypervolume(known, reference, signs)
        caption += f" That is {100 * volume / best:.2f} % of the {name}'s {plain(best)}."
        near = signs * found + 1e-7 * np.abs(found) + 1e-12
        if past := sum(not (signs * known <= point).all(axis=1).any() for point in near):
            caption += (
                f" {past} of the run's points lie past the {name}, so that is not the true one."
            )
    elif result.stop_reason == "optimal":
        caption += " This front is proven to be the exact one."
    return caption


def _layers(result: RunRecord, known: Points, name: str, last: Points) -> list[Layer]:
    """What is drawn, from the bottom up. Shapes and nested sizes tell them apart without colour."""
    import matplotlib

    found = points_of(result)
    knee = knee_of(found, signs_of(result.senses))
    usual = matplotlib.rcParams["lines.markersize"]
    size = usual * float(np.clip(6.5 / np.sqrt(max(len(found), len(known))), 0.42, 1))
    rings = {"markersize": 2 * size, "markerfacecolor": "white", "markeredgewidth": size / 6}
    dots = {"marker": "o", "markersize": size, "color": "C0", "linewidth": 1}
    squares = {"marker": "s", "markersize": 1.5 * usual, "markerfacecolor": "none", "color": "C2"}
    star = {"marker": "*", "markersize": 2.5 * usual, "color": "C3", "markeredgecolor": "black"}
    layers: list[Layer] = [
        (known, {"label": name, "marker": "o", "color": "0.45", "linewidth": 0.8, **rings}),
        (found, {"label": result.algorithm, **dots}),
        (last, {"label": "last population", "linestyle": "none", **squares}),
    ]
    if knee is not None:
        layers.append((found[[knee]], {"label": "knee", "linestyle": "none", **star}))
    return [(points, style) for points, style in layers if len(points)]


def _legend_above(figure: Any, axes: Any) -> None:
    """Among the points, a legend's markers would read as data."""
    handles, labels = axes.get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside upper right", ncols=len(labels))


def _front_figure(
    result: RunRecord, known: Points, name: str, last: Points, caption: str
) -> Figure:
    """Two objectives get a staircase, and more a panel for each pair."""
    signs = signs_of(result.senses)
    senses = list(result.senses.items())
    pairs = [list(pair) for pair in itertools.combinations(range(len(signs)), 2)][:_MOST_PAIRS]

    def draw(figure: Any) -> None:
        layers = _layers(result, known, name, last)
        everything = np.vstack([points for points, _ in layers])
        line = {"linestyle": "none"} if len(signs) > 2 else {}
        for axes, pair in zip(panels(figure, len(pairs)), pairs, strict=True):
            for points, style in layers:
                draw_front(axes, points[:, pair], signs[pair], **style | line)
            label_objectives(axes, dict(senses[each] for each in pair), everything[:, pair])
            axes.margins(0.06)
        _legend_above(figure, figure.axes[0])

    size = (7.5, 4.0) if len(pairs) == 1 else (10, height(len(pairs), 3.2))
    reading = (
        "A dot is a schedule of the run's front. Less is better, unless an axis says otherwise."
    )
    return Figure("Pareto front", draw, f"{reading} {caption}", size)


def _parallel_figure(result: RunRecord) -> Figure:
    found = points_of(result)
    knee = knee_of(found, signs_of(result.senses))

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        draw_parallel(axes, found, found, result.senses, color="C0", alpha=0.4)
        if knee is not None:
            star: dict[str, Any] = {"color": "C3", "marker": "*", "markersize": 10}
            draw_parallel(axes, found[[knee]], found, result.senses, label="knee", **star)
            _legend_above(figure, axes)

    caption = (
        "A line is a schedule of the front. Each objective runs from its best value on the front to "
        "its worst, so lower is better."
    )
    return Figure("Parallel coordinates", draw, caption)


def _points_table(result: RunRecord) -> Table:
    found = points_of(result)
    knee = knee_of(found, signs_of(result.senses))
    files = enumerate(zip(found.tolist(), result.front_files(), strict=True))
    rows = [(*point, file, "knee" if place == knee else "") for place, (point, file) in files]
    return Table("Points", (*result.objectives, "schedule", "note"), rows)


def _population_table(result: RunRecord, last: Points, reference: Points) -> Table:
    signs = signs_of(result.senses)
    members = [(*each["objectives"].values(), each["feasible"]) for each in result.population]
    whole = hypervolume(points_of(result), reference, signs) or 1
    share = hypervolume(last, reference, signs) / whole
    caption = f"It has {100 * share:.2f} % of the front's hypervolume."
    return Table("Last population", (*result.objectives, "feasible"), sorted(members), caption)


def front_sections(result: RunRecord) -> list[Section]:
    """A run's front and its knee, beside any last population and any front that is known."""
    found = points_of(result)
    signs = signs_of(result.senses)
    given = result.reference or {}
    known = np.array(given.get("points", ()), dtype=float).reshape(-1, len(signs))
    name = f"{given.get('is')} front"
    feasible = [[*each["objectives"].values()] for each in result.population if each["feasible"]]
    last = np.array(feasible, dtype=float).reshape(-1, len(signs))
    reference = reference_point(known if len(known) > 1 else np.vstack((found, known)), signs)
    caption = _caption(result, found, known, name, reference)
    sections: list[Section] = [_front_figure(result, known, name, last, caption)]
    if len(signs) > 2:
        sections.append(_parallel_figure(result))
    sections.append(_points_table(result))
    if result.population:
        sections.append(_population_table(result, last, reference))
    return sections
