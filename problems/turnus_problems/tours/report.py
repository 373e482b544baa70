"""The figures of a set of tours."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus import Schedule
from turnus.report import Figure, Section
from turnus_problems.roster.report import start_grid
from turnus_problems.tours.calendar import Calendar
from turnus_problems.tours.rules import starts_of, tours_of


def tour_sections(calendar: Calendar, schedule: Schedule) -> Sequence[Section]:
    """The calendar of the roster, and how far each person's start moves."""
    tours = tours_of(calendar, schedule)
    starts = np.full((len(tours), 7 * calendar.weeks), np.nan)
    for person, tour in enumerate(tours.values()):
        for day, shift in tour:
            starts[person, day - 1] = shift.span()[0] / 60
    changes = [np.ptp(starts_of(tour)) / 60 for tour in tours.values()]

    def draw_changes(figure: Any) -> None:
        axes = figure.subplots()
        edges = np.arange(-0.25, max([*changes, 2]) + 0.5, 0.5)
        axes.hist(changes, edges, rwidth=0.9)
        for bars in axes.containers:
            axes.bar_label(bars, fmt=lambda count: f"{count:.0f}" if count else "")
        axes.set(xlabel="hours between a person's earliest and latest start", ylabel="people")
        axes.margins(y=0.1)

    days = [str(day) for day in range(1, 7 * calendar.weeks + 1)]
    return [
        start_grid("Calendar", list(tours), days, starts),
        Figure("Largest change of start", draw_changes, size=(10, 3)),
    ]
