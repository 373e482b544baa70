"""The part of a run's report that shows its front."""

import itertools
import math
from collections.abc import Callable, Sequence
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


def _drawn(
    result: RunRecord, layers: Sequence[tuple[Points, dict[str, Any]]]
) -> Callable[[Any], None]:
    """Two objectives get a staircase, and more a panel for each pair."""
    signs, senses, everything = (
        signs_of(result.senses),
        [*result.senses.items()],
        np.vstack([p for p, _ in layers]),
    )
    pairs = [*map(list, itertools.combinations(range(len(signs)), 2))][:_MOST_PAIRS]

    def draw(figure: Any) -> None:
        for axes, pair in zip(panels(figure, len(pairs)), pairs, strict=True):
            for points, style in layers:
                line = {"linestyle": "none"} if len(signs) > 2 else {}
                draw_front(axes, points[:, pair], signs[pair], **style | line)
            label_objectives(axes, dict(senses[each] for each in pair), everything[:, pair])
            axes.margins(0.06)
        figure.axes[0].legend()

    return draw


def front_sections(result: RunRecord) -> list[Section]:
    """A run's front and its knee, beside any last population and any front that is known."""
    found, signs, given = points_of(result), signs_of(result.senses), result.reference or {}
    known, name = np.reshape(given.get("points", ()), (-1, len(signs))), f"{given.get('is')} front"
    last = [[*each["objectives"].values()] for each in result.population if each["feasible"]]
    knee, size = (
        knee_of(found, signs),
        float(np.clip(40 / np.sqrt(max(len(found), len(known))), 2.5, 6)),
    )
    reference = reference_point(known if len(known) > 1 else np.vstack((found, known)), signs)
    hollow = {"markerfacecolor": "none", "linestyle": "none"}
    styles: list[tuple[Any, dict[str, Any]]] = [
        (known, {"label": name, "marker": "o", "markersize": 2 * size, "color": "0.45", "linewidth": 0.8,
                 "markerfacecolor": "white", "markeredgewidth": size / 6}),
        (found, {"label": result.algorithm, "marker": "o", "ms": size, "color": "C0", "lw": 1}),
        (last, {"label": "last population", "marker": "s", "markersize": 9, "color": "C2", **hollow}),
        ([] if knee is None else found[[knee]],
         {"label": "knee", "marker": "*", "markersize": 15, "color": "C3", "linestyle": "none"}),
    ]  # fmt: skip
    layers = [(np.array(points, dtype=float), style) for points, style in styles if len(points)]
    shape = (
        (7.5, 4)
        if len(signs) == 2
        else (10, height(min(math.comb(len(signs), 2), _MOST_PAIRS), 3.2))
    )
    sections: list[Section] = [
        Figure(
            "Pareto front",
            _drawn(result, layers),
            _caption(result, found, known, name, reference),
            shape,
        )
    ]

    def parallel(figure: Any) -> None:
        draw_parallel(axes := figure.subplots(), found, found, result.senses, color="C0", alpha=0.4)
        if knee is not None:
            draw_parallel(axes, found[[knee]], found, result.senses, color="C3", label="knee")
            axes.legend()

    if len(signs) > 2:
        sections.append(Figure("Parallel coordinates", parallel, "A line is a point of the front."))
    files = enumerate(zip(found.tolist(), result.front_files(), strict=True))
    rows = [(*point, file, "knee" * (place == knee)) for place, (point, file) in files]
    sections.append(Table("Points", (*result.objectives, "schedule", "note"), rows))
    if result.population:
        members = [(*each["objectives"].values(), each["feasible"]) for each in result.population]
        share = hypervolume(np.array(last), reference, signs) / (
            hypervolume(found, reference, signs) or 1
        )
        caption = f"It has {100 * share:.2f} % of the front's hypervolume."
        sections.append(
            Table("Last population", (*result.objectives, "feasible"), sorted(members), caption)
        )
    return sections
