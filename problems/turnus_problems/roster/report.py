"""Figures of a grid of people by days."""

import dataclasses
import itertools
import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus import Schedule, Shift, Violation
from turnus.report import Figure, Section
from turnus.times import WEEK, clock, day_key
from turnus_problems.roster.grid import Grid

_MOST_TICKS = 50
_MOST_PEOPLE_WRITTEN = 50
_MOST_DAYS_WRITTEN = 35
_LONGEST_LABEL = 40
_WIDTH = 10  # inches
_LETTER_WIDTH = 0.65  # of the font's size
_HARD_COLOUR = "#d00000"
_SOFT_COLOUR = "#e69f00"
_WEEKEND_COLOUR = "0.88"
_ALL = -1

Marks = Mapping[tuple[int, int], bool]
"""By person and day, whether the breach there is hard. Either is `_ALL` for a whole line or day."""


def _tick_step(labels: Sequence[str]) -> int:
    """An axis shows every so many of its labels."""
    return max(math.ceil(len(labels) / _MOST_TICKS), 1)


def _shortened(label: str) -> str:
    """A very long label keeps both its ends, which tell people apart."""
    if len(label) <= _LONGEST_LABEL:
        return label
    half = _LONGEST_LABEL // 2
    return f"{label[:half]}\u2026{label[1 - half :]}"


def _has_room_for_texts(people: Sequence[str], days: Sequence[str]) -> bool:
    return len(people) <= _MOST_PEOPLE_WRITTEN and len(days) <= _MOST_DAYS_WRITTEN


def _font_size(days: Sequence[str]) -> float:
    return 8 if len(days) <= 14 else 5.5


def _letters_in_a_cell(people: Sequence[str], days: Sequence[str]) -> int:
    """About how many letters fit a cell, once the people's names have their room."""
    names = min(max(map(len, people)), _LONGEST_LABEL) * 8 * _LETTER_WIDTH
    cell = (72 * _WIDTH - names - 20) / len(days)  # points
    return max(int(cell / (_font_size(days) * _LETTER_WIDTH)), 2)


def _short_names(names: Sequence[str], letters: int) -> dict[str, str]:
    """For each name, a text of its own that fits a cell: itself, its initials, or its start."""
    short = {name: name for name in names if len(name) <= letters}
    for name in names:
        if name in short:
            continue
        words = name.split()
        start = "".join(word[0] for word in words).upper() if len(words) > 1 else name
        numbered = (f"{start[: letters - len(str(n))]}{n}" for n in itertools.count(2))
        choices = itertools.chain([start[:letters]], numbered)
        short[name] = next(each for each in choices if each not in short.values())
    return short


def _draw_key(figure: Any, mesh: Any, colours: Mapping[str, int], short: Mapping[str, str]) -> None:
    """A legend of the shifts, each with what stands for it in a cell."""
    from matplotlib.patches import Patch

    patches = [Patch(facecolor=mesh.to_rgba(colour)) for colour in colours.values()]
    labels = [name if short[name] == name else f"{short[name]}: {name}" for name in colours]
    columns = max(120 // (max(map(len, labels)) + 6), 1)
    figure.legend(patches, labels, loc="outside upper center", ncols=columns, fontsize=8)


def _draw_cells(
    figure: Any, people: Sequence[str], days: Sequence[str], values: Any, texts: Any, **style: Any
) -> Any:
    """Draw a cell for each person and day, coloured by its value, and return the mesh."""
    axes = figure.subplots()
    is_crowded = len(people) > 200 or len(days) > 100
    mesh = axes.pcolormesh(
        np.ma.masked_invalid(values),
        edgecolors="white",
        linewidth=0 if is_crowded else 0.4,
        **style,
    )
    for axis, labels in ((axes.xaxis, days), (axes.yaxis, people)):
        step = _tick_step(labels)
        shown = [_shortened(label) for label in labels[::step]]
        axis.set_ticks(np.arange(len(labels))[::step] + 0.5, shown, fontsize=8)
    axes.invert_yaxis()
    axes.grid(visible=False)
    axes.set(xlabel="day")
    if texts is not None and _has_room_for_texts(people, days):
        for row, column in np.argwhere(~np.isnan(values)):
            red, green, blue, _ = mesh.to_rgba(values[row, column])
            is_dark = 0.3 * red + 0.6 * green + 0.1 * blue < 0.55
            axes.text(
                column + 0.5,
                row + 0.5,
                texts[row][column],
                ha="center",
                va="center",
                fontsize=_font_size(days),
                color="white" if is_dark else "black",
            )
    return mesh


def _draw_marks(figure: Any, marks: Marks) -> None:
    """Frame each cell with a breach. A breach of a whole line or day colours its label."""
    from matplotlib.collections import PatchCollection
    from matplotlib.patches import Rectangle

    axes = figure.axes[0]
    for is_hard, colour in ((False, _SOFT_COLOUR), (True, _HARD_COLOUR)):
        cells = [cell for cell, hard in marks.items() if hard == is_hard]
        boxes = [
            Rectangle((day + 0.04, person + 0.06), width=0.92, height=0.88)
            for person, day in cells
            if _ALL not in (person, day)
        ]
        axes.add_collection(
            PatchCollection(boxes, facecolor="none", edgecolor=colour, linewidth=1.8)
        )
        _colour_labels(axes.yaxis, {person for person, day in cells if day == _ALL}, colour)
        _colour_labels(axes.xaxis, {day for person, day in cells if person == _ALL}, colour)


def day_labels(grid: Grid) -> list[str]:
    """Each day of the month over its weekday, and over its month where one begins."""
    if not grid.dates:
        return list(grid.days)
    labels = []
    step = _tick_step(grid.days)
    for date, day in grid.dates.items():
        weekday = grid.calendar.weekday_name(day)[: 3 if len(grid.days) <= 21 else 2]
        label = f"{date.day}\n{weekday}"
        if day == 0 or date.day <= step:
            label += f"\n{date:%b}"
        labels.append(label)
    return labels


def _weekend_days(grid: Grid) -> list[int]:
    """There are none if the days are a demand's, and neither dates nor labels say which they are."""
    days = range(len(grid.days))
    is_named = all(day_key(grid.days[day]) == WEEK[grid.weekday(day)] for day in days)
    if grid.weeks_from_day_1 and not (grid.dates or is_named):
        return []
    return [day for day in days if grid.weekday(day) in grid.weekend]


def _draw_calendar(figure: Any, grid: Grid) -> None:
    """Shade the weekends, in a band that shows above the cells too, and name the dates."""
    axes = figure.axes[0]
    for day in _weekend_days(grid):
        axes.axvspan(day, day + 1, facecolor=_WEEKEND_COLOUR, linewidth=0, zorder=0)
    margin = max(0.3, len(grid.names) / 80)
    axes.set_ylim(len(grid.names) + margin, -margin)
    if grid.dates:
        axes.set(xlabel=f"{min(grid.dates)} to {max(grid.dates)}")


def _colour_labels(axis: Any, places: Collection[int], colour: str) -> None:
    for label, place in zip(axis.get_ticklabels(), axis.get_ticklocs(), strict=True):
        if int(place) in places:
            label.set(color=colour, fontweight="bold")


def _size(people: Sequence[str]) -> tuple[float, float]:
    return _WIDTH, min(1.2 + 0.24 * len(people), 9)


def start_grid(
    title: str,
    people: Sequence[str],
    days: Sequence[str],
    starts: NDArray[np.float64],
    texts: Sequence[Sequence[str]] | None = None,
) -> Figure:
    """A roster coloured by the hour at which each shift starts. A day off is NaN."""

    def draw(figure: Any) -> None:
        mesh = _draw_cells(figure, people, days, starts, texts, cmap="viridis")
        figure.colorbar(mesh, label="hour of the start", aspect=40)

    return Figure(title, draw, "A row is a person; a blank is a day off.", _size(people))


def name_grid(people: Sequence[str], days: Sequence[str], names: Sequence[Sequence[str]]) -> Figure:
    """A roster coloured by the name of each shift. A day off has no name.

    A name that is too long for its cell is shortened there, and given in full in a legend.
    """
    worked = sorted({name for line in names for name in line if name})
    colours = {name: number % 12 for number, name in enumerate(worked)}  # Set3 has 12 colours.
    values = np.array([[colours.get(name, np.nan) for name in line] for line in names])

    if _has_room_for_texts(people, days):
        short = _short_names(worked, _letters_in_a_cell(people, days))
        has_key = any(short[name] != name for name in worked)
    else:
        short = {name: name for name in worked}
        has_key = 0 < len(worked) <= 12
    texts = [[short.get(name, "") for name in line] for line in names]

    def draw(figure: Any) -> None:
        mesh = _draw_cells(figure, people, days, values, texts, cmap="Set3", vmin=-0.5, vmax=11.5)
        if has_key:
            _draw_key(figure, mesh, colours, short)

    width, height = _size(people)
    if has_key:
        height += 0.4
    return Figure("Roster", draw, "A row is a person; a blank is a day off.", (width, height))


def label_bars(axes: Any, people: Sequence[str], counted: str) -> None:
    """Label a chart that has a bar of whole days for each person."""
    step = _tick_step(people)
    turned = 90 if sum(map(len, people[::step])) > 70 else 0
    shown = [_shortened(name) for name in people[::step]]
    axes.set_xticks(range(0, len(people), step), shown, rotation=turned)
    axes.set(ylabel=counted)
    axes.yaxis.get_major_locator().set_params(integer=True)
    axes.xaxis.grid(visible=False)


def days_off_figure(people: Sequence[str], days_off: Sequence[int]) -> Figure:
    """The days that each person does not work, against the mean."""

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        axes.bar(range(len(people)), days_off)
        axes.axhline(np.mean(days_off), color="0.2", linestyle="--", label="mean")
        label_bars(axes, people, "days off")
        figure.legend(loc="outside upper right")

    return Figure("Days off", draw, "In this roster alone, without any earlier months.", (10, 3))


def _cell_text(grid: Grid, shift: Shift) -> str:
    """What is written in a shift's cell: its name, or else its start, and its end if there is room."""
    if grid.skills:  # The skill would not fit.
        return grid.families[grid.code_of(shift) - 1]
    if grid.lengths:
        return grid.code_name(grid.code_of(shift))
    start, end = shift.span()
    if len(grid.days) <= 7:
        return f"{clock(start)}-{clock(end)}"
    return clock(start)


def _marks_of(grid: Grid, violations: Sequence[Violation]) -> Marks:
    """Where the breaches are. A hard one hides a soft one in the same place."""
    people = {name: person for person, name in enumerate(grid.names)}
    days = {label: day for day, label in enumerate(grid.days)}
    marks = {}
    for violation in sorted(violations, key=lambda each: each.hard):
        for label in violation.days or [""]:
            if violation.employee or label:
                marks[people.get(violation.employee, _ALL), days.get(label, _ALL)] = violation.hard
    return marks


def roster_sections(
    grid: Grid, schedule: Schedule, violations: Sequence[Violation]
) -> list[Section]:
    """The roster with its breaches marked, and the days off."""
    starts = np.full((len(grid.names), len(grid.days)), np.nan)
    texts = [[""] * len(grid.days) for _ in grid.names]
    for shift in schedule:
        person, day = grid.cell_of(shift)
        starts[person, day] = (shift.start or 0) / 60
        texts[person][day] = _cell_text(grid, shift)
    if grid.lengths:
        roster = name_grid(grid.names, day_labels(grid), texts)
    else:
        roster = start_grid("Roster", grid.names, day_labels(grid), starts, texts)
    marks = _marks_of(grid, violations)

    def draw(figure: Any) -> None:
        roster.draw(figure)
        _draw_calendar(figure, grid)
        _draw_marks(figure, marks)

    caption = roster.caption
    if _weekend_days(grid):
        caption += " Weekends are grey."
    if grid.dates:
        caption += f" Day 1 is {min(grid.dates)}, and day {len(grid.days)} is {max(grid.dates)}."
    if marks:
        caption += (
            " Red marks a hard breach and orange a soft one: a frame for a cell, and a label for a "
            "whole person or day."
        )
    width, height = roster.size
    if grid.dates:
        height += 0.3  # for the labels' further lines
    marked = dataclasses.replace(roster, draw=draw, caption=caption, size=(width, height))
    days_off = np.isnan(starts).sum(axis=1).tolist()
    return [marked, days_off_figure(grid.names, days_off)]
