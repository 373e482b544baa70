"""The figure of what `unfairness` measures."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus import Schedule
from turnus.report import Figure
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.report import label_bars
from turnus_problems.roster.staff import Person


def days_worked_figures(grid: Grid, people: Sequence[Person], schedule: Schedule) -> list[Figure]:
    """Each person's days on top of their earlier ones. With none of those, the days off say it all."""
    earlier = np.array([person.days_worked for person in people])
    if not earlier.any():
        return []
    counts = Counter(person for person, _ in set(map(grid.cell_of, schedule)))
    places = range(len(people))
    worked = np.array([counts[person] for person in places])

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        axes.bar(places, earlier, color="0.75", label="earlier months")
        axes.bar(places, worked, bottom=earlier, color="C0", label="this roster")
        axes.axhline(np.mean(earlier + worked), color="0.2", linestyle="--", label="mean")
        label_bars(axes, grid.names, "days worked")
        figure.legend(loc="outside upper right", ncols=3)

    caption = (
        "Unfairness is the mean distance of these totals from their mean. So a fair roster gives "
        "more days off to those who worked more before."
    )
    return [Figure("Days worked", draw, caption, (10, 3))]
