"""Figures of a grid of people by days."""

import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus import Schedule, Violation
from turnus.report import Figure, Section
from turnus.times import clock
from turnus_problems.roster.grid import Grid

_MOST_TICKS = 50
_MOST_WRITTEN = (50, 35)

Marks = Mapping[tuple[int, int], bool]
"""By person and day, either of which may be -1: whether a breach there is hard."""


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


def _mark(figure: Any, marks: Marks) -> None:
    """Frame each cell with a breach. A person's or a day's own breach colours its label."""
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Rectangle

    axes = figure.axes[0]
    for is_hard, colour in ((False, "#e69f00"), (True, "#d00000")):
        own = [cell for cell, hard in marks.items() if hard == is_hard]
        boxes = [
            Rectangle((day + 0.04, person + 0.06), 0.92, 0.88)
            for person, day in own
            if min(person, day) >= 0
        ]
        axes.add_collection(
            PatchCollection(boxes, facecolor="none", edgecolor=colour, linewidth=1.8)
        )
        for axis, places in (
            (axes.yaxis, {p for p, d in own if d < 0}),
            (axes.xaxis, {d for p, d in own if p < 0}),
        ):
            for label, place in zip(axis.get_ticklabels(), axis.get_ticklocs(), strict=True):
                if int(place) in places:
                    label.set(color=colour, fontweight="bold")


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
    values = np.array([[numbers.get(name, np.nan) % 12 for name in line] for line in names])

    def draw(figure: Any) -> None:
        _grid(figure, people, days, values, names, cmap="Set3", vmin=-0.5, vmax=11.5)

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


def roster_sections(
    grid: Grid, schedule: Schedule, violations: Sequence[Violation]
) -> list[Section]:
    """The roster with its breaches marked, and the days off."""
    starts = np.full((len(grid.names), len(grid.days)), np.nan)
    texts = [[""] * len(grid.days) for _ in grid.names]
    for shift in schedule:
        person, day = grid.cell_of(shift)
        starts[person, day] = (shift.start or 0) / 60
        texts[person][day] = (
            grid.code_name(grid.code_of(shift)) if grid.lengths else clock(shift.span()[0])
        )
        if len(grid.days) <= 7 and not grid.lengths:
            texts[person][day] += f"-{clock(shift.span()[1])}"
    if grid.skills:  # the skill would not fit in a cell
        families = dict(zip(grid.lengths, grid.families, strict=True))
        texts = [[families.get(text, "") for text in line] for line in texts]
    if grid.lengths:
        roster = name_grid(grid.names, grid.days, texts)
    else:
        roster = start_grid("Roster", grid.names, grid.days, starts, texts)
    people, days = ({name: n for n, name in enumerate(each)} for each in (grid.names, grid.days))
    marks = {
        (people.get(each.employee, -1), days.get(day, -1)): each.hard
        for each in sorted(violations, key=lambda each: each.hard)
        for day in each.days or [""]
        if each.employee or day
    }

    def draw(figure: Any) -> None:
        roster.draw(figure)
        _mark(figure, marks)

    key = (
        " Red marks a hard breach and orange a soft one: a frame for a cell, and a label for a whole "
        "person or day."
    )
    marked = dataclasses.replace(roster, draw=draw, caption=roster.caption + key * bool(marks))
    return [marked, days_off_figure(grid.names, np.isnan(starts).sum(axis=1).tolist())]
