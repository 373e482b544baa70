"""Figures of a grid of people by days."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus.report import Figure

_MOST_TICKS = 50
_MOST_WRITTEN = (50, 35)


def _grid(
    figure: Any, people: Sequence[str], days: Sequence[str], values: Any, texts: Any, **style: Any
) -> Any:
    axes = figure.subplots()
    thin = len(people) > 200 or len(days) > 100
    mesh = axes.pcolormesh(
        np.ma.masked_invalid(values), edgecolors="white", linewidth=0 if thin else 0.4, **style
    )
    for axis, labels in ((axes.xaxis, days), (axes.yaxis, people)):
        step = -(-len(labels) // _MOST_TICKS) or 1
        shown = [label[:20] for label in labels[::step]]
        axis.set_ticks(np.arange(len(labels))[::step] + 0.5, shown, fontsize=8)
    axes.invert_yaxis()
    axes.grid(visible=False)
    axes.set(xlabel="day")
    if texts is not None and len(people) <= _MOST_WRITTEN[0] and len(days) <= _MOST_WRITTEN[1]:
        for row, column in np.argwhere(~np.isnan(values)):
            is_dark = np.dot(mesh.to_rgba(values[row, column])[:3], (0.3, 0.6, 0.1)) < 0.55
            axes.text(
                column + 0.5, row + 0.5, texts[row][column], ha="center", va="center",
                fontsize=8 if len(days) <= 14 else 5.5, color="white" if is_dark else "black",
            )  # fmt: skip
    return mesh


def _size(people: Sequence[str]) -> tuple[float, float]:
    return 10, min(1.2 + 0.24 * len(people), 9)


def start_grid(
    title: str,
    people: Sequence[str],
    days: Sequence[str],
    starts: NDArray[np.float64],
    texts: Sequence[Sequence[str]] | None = None,
) -> Figure:
    """A roster coloured by the hour at which each shift starts. A day off is NaN."""

    def draw(figure: Any) -> None:
        mesh = _grid(figure, people, days, starts, texts, cmap="viridis")
        figure.colorbar(mesh, label="hour of the start", aspect=40)

    return Figure(title, draw, "A row is a person; a blank is a day off.", _size(people))


def name_grid(people: Sequence[str], days: Sequence[str], names: Sequence[Sequence[str]]) -> Figure:
    """A roster coloured by the name of each shift. A day off has no name."""
    numbers = {name: n for n, name in enumerate(sorted({x for line in names for x in line} - {""}))}
    values = np.array([[numbers.get(name, np.nan) % 20 for name in line] for line in names])

    def draw(figure: Any) -> None:
        _grid(figure, people, days, values, names, cmap="tab20", vmin=-0.5, vmax=19.5)

    return Figure("Roster", draw, "A row is a person; a blank is a day off.", _size(people))


def days_off_figure(people: Sequence[str], days_off: Sequence[int]) -> Figure:
    """The days that each person does not work, against the mean."""

    def draw(figure: Any) -> None:
        axes, step = figure.subplots(), -(-len(people) // _MOST_TICKS)
        axes.bar(range(len(people)), days_off)
        axes.axhline(np.mean(days_off), color="0.2", linestyle="--", label="mean")
        turned = 90 if sum(map(len, people[::step])) > 70 else 0
        shown = [name[:20] for name in people[::step]]
        axes.set_xticks(range(0, len(people), step), shown, rotation=turned)
        axes.set(ylabel="days off")
        axes.yaxis.get_major_locator().set_params(integer=True)
        axes.xaxis.grid(visible=False)
        figure.legend(loc="outside upper right")

    return Figure("Days off", draw, size=(10, 3))
