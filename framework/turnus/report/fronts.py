"""Pareto fronts: their indicators, by moocore, and how they are drawn."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus.files.values import plain

Points = NDArray[np.float64]

_MARGIN = 0.1


def signs_of(senses: Mapping[str, str]) -> Points:
    """What turns each objective into one to minimise."""
    return np.array([-1.0 if sense == "maximise" else 1.0 for sense in senses.values()])


def reference_point(points: Points, signs: Points) -> Points:
    """The worst value of each objective, moved out by a tenth of its range, or by 1 if it has none."""
    spans = np.ptp(points, axis=0)
    return signs * ((signs * points).max(axis=0) + np.where(spans > 0, _MARGIN * spans, 1))


def hypervolume(points: Points, reference: Points, signs: Points) -> float:
    """The volume that the points dominate, up to the reference point."""
    import moocore

    return float(moocore.hypervolume(signs * points, ref=signs * reference)) if len(points) else 0.0


def knee_of(points: Points, signs: Points) -> int | None:
    """The point that bulges most toward the ideal (Das, 1999), with each objective scaled by its range.

    A front that nowhere bulges past its ends has none.
    """
    if len(points) <= len(signs):
        return None
    signed, spans = signs * points, np.ptp(points, axis=0)
    sums = ((signed - signed.min(axis=0)) / np.where(spans > 0, spans, 1)).sum(axis=1)
    ends = signed.argmin(axis=0)
    sums_of_ends, sums[ends] = sums[ends], np.inf
    return int(sums.argmin()) if sums.min() < sums_of_ends.mean() - 1e-9 else None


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


def _rounded(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def draw_parallel(
    axes: Any,
    points: Points,
    extent: Points,
    senses: Mapping[str, str],
    shift: float = 0,
    **style: Any,
) -> None:
    """A line for each point across the objectives, each from its best in `extent` to its worst.

    `shift` moves the lines sideways, by a share of the distance between two objectives.
    """
    signs = signs_of(senses)
    spans = np.ptp(extent, axis=0)
    best = (signs * extent).min(axis=0)
    heights = (signs * points - best) / np.where(spans > 0, spans, 1)
    # All the points make one artist, and one entry in a legend. A NaN parts each from the next.
    broken = np.column_stack((heights, np.full(len(points), np.nan)))
    places = np.tile(np.arange(len(signs) + 1) + shift, len(points))
    axes.plot(places, broken.ravel(), **style)
    ranges = zip(senses, signs * best, signs * (best + spans), strict=True)
    axes.set_xticks(
        range(len(signs)),
        [f"{name}\n{_rounded(low)} to {_rounded(high)}" for name, low, high in ranges],
    )
    axes.set_yticks((0, 1), ("best", "worst"))
