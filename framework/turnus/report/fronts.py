"""Pareto fronts: their indicators, by moocore, and their figure."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus.contracts.problem import Problem
from turnus.contracts.sections import Figure, Section, Table
from turnus.files.values import plain
from turnus.solving.result import Result

Points = NDArray[np.float64]

_MARGIN = 0.1


def signs_of(senses: Mapping[str, str]) -> Points:
    """What turns each objective into one to minimise."""
    return np.array([-1.0 if sense == "maximise" else 1.0 for sense in senses.values()])


def points_of(result: Result) -> Points:
    """A run's front, a row a point."""
    rows = [list(point.objectives.values()) for point in result.front]
    return np.array(rows, dtype=float).reshape(-1, len(result.objectives))


def reference_point(points: Points, signs: Points) -> Points:
    """The worst value of each objective, moved out by a tenth of its range, or by 1 if it has none."""
    spans = np.ptp(points, axis=0)
    return signs * ((signs * points).max(axis=0) + np.where(spans > 0, _MARGIN * spans, 1))


def hypervolume(points: Points, reference: Points, signs: Points) -> float:
    """The volume that the points dominate, up to the reference point."""
    import moocore

    return float(moocore.hypervolume(signs * points, ref=signs * reference)) if len(points) else 0.0


def point_text(point: Sequence[float] | Points) -> str:
    """A point in words."""
    return f"({', '.join(plain(float(value)) for value in point)})"


def draw_front(axes: Any, points: Points, signs: Points, **style: Any) -> None:
    """The staircase of what the first two objectives attain."""
    ordered = points[np.argsort(signs[0] * points[:, 0], kind="stable")]
    axes.plot(ordered[:, 0], ordered[:, 1], drawstyle="steps-post", **style)


def label_objectives(axes: Any, senses: Mapping[str, str], points: Points) -> None:
    """Name the axes, and keep whole objectives on whole ticks."""
    for axis, (name, sense), values in zip(
        (axes.xaxis, axes.yaxis), senses.items(), points.T, strict=False
    ):
        axis.set_label_text(name + (" (more is better)" if sense == "maximise" else ""))
        if (values == values.round()).all():
            axis.get_major_locator().set_params(integer=True, min_n_ticks=1)


def front_sections(result: Result, problem: Problem[Any] | None) -> list[Section]:
    """A run's front, beside the exact one where that is to be had."""
    found, signs = points_of(result), signs_of(result.senses)
    is_final = result.stop_reason in ("optimal", "interrupted")
    exact = np.array(problem.exact_front() if problem and not is_final else ()).reshape(
        -1, len(signs)
    )
    reference = reference_point(np.vstack((found, exact)), signs)
    volume = hypervolume(found, reference, signs)
    caption = f"Hypervolume {plain(volume)}, from the reference point {point_text(reference)}."
    if len(exact):
        best = hypervolume(exact, reference, signs)
        caption += f" That is {100 * volume / best:.2f} % of the exact front's {plain(best)}."
    elif result.stop_reason == "optimal":
        caption += " This front is proven to be the exact one."

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        if len(exact):
            ring = {"marker": "o", "markersize": 13, "markerfacecolor": "white", "color": "0.35"}
            draw_front(axes, exact, signs, label="exact front", linewidth=1, **ring)
        draw_front(axes, found, signs, label=result.algorithm, marker="o", color="C0")
        label_objectives(axes, result.senses, found)
        axes.margins(0.08)
        axes.legend()

    rows = [
        (*point, file) for point, file in zip(found.tolist(), result.front_files(), strict=True)
    ]
    return [
        Figure("Pareto front", draw, caption, (7.5, 4)),
        Table("Points", (*result.objectives, "schedule"), rows),
    ]
