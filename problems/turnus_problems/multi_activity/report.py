"""Each person's activities over the cover, a figure for each week."""

import functools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus.kernel import IntMatrix
from turnus.report import Figure, Section, Table
from turnus.times import WEEK
from turnus_problems.multi_activity.grid import Grid
from turnus_problems.multi_activity.instance import ActivityInstance
from turnus_problems.multi_activity.rules import staffing
from turnus_problems.multi_activity.shifts import WorkedShift

_MOST_WEEKS = 6
_MOST_NAMES = 50  # on an axis
_LEGEND_COLUMNS = 6


def _activity_colours(count: int) -> list[Any]:
    """Distinct colours: the darker of each pair in `tab20` first, and past twenty a rainbow."""
    import matplotlib

    if count > 20:
        return list(matplotlib.colormaps["turbo"](np.linspace(0, 1, count)))
    pairs = list(matplotlib.colormaps["tab20"](np.arange(20)))
    return (pairs[::2] + pairs[1::2])[:count]


def _name_rows(axes: Any, names: Sequence[str]) -> None:
    step = math.ceil(len(names) / _MOST_NAMES)
    axes.set_yticks(range(0, len(names), step), names[::step], fontsize="x-small")
    axes.grid(visible=False)


class _Picture:
    """A schedule as matrices with a column for each slot."""

    def __init__(
        self, instance: ActivityInstance, grid: Grid, shifts: Sequence[WorkedShift]
    ) -> None:
        self.instance = instance
        self.grid = grid
        self.staff = staffing(grid, shifts)
        self.doing = np.full((len(instance.staff.people), self.staff.shape[1]), np.nan)
        for shift in shifts:
            for stint in shift.stints:
                slots = slice(stint.start // grid.slot, stint.end // grid.slot)
                self.doing[shift.person, slots] = stint.activity
        self.surplus: IntMatrix = np.maximum(self.staff - grid.most, 0)
        self.missing: IntMatrix = np.maximum(grid.least - self.staff, 0)
        people_height = min(0.6 + 0.14 * len(instance.staff.people), 7.5)
        activities_height = min(0.4 + 0.14 * len(instance.activities), 4)
        self.heights = (people_height, 1.3, activities_height)

    def draw(self, slots: range, figure: Any) -> None:
        """The people, under them the total cover, and under that each activity's."""
        people, total, activities = figure.subplots(3, sharex=True, height_ratios=self.heights)
        self._draw_people(slots, figure, people)
        self._draw_total(slots, total)
        self._draw_activities(slots, figure, activities)
        per_day = self.grid.per_day
        midnights = range(math.ceil(slots.start / per_day) * per_day, slots.stop + 1, per_day)
        activities.set_xticks(midnights, [str(slot // per_day + 1) for slot in midnights])
        activities.set(
            xlim=(slots.start, slots.stop), xlabel="day, marked at the midnight that starts it"
        )

    def _show(self, axes: Any, slots: range, matrix: Any, **style: Any) -> Any:
        extent = (slots.start, slots.stop, len(matrix) - 0.5, -0.5)
        part = matrix[:, slots.start : slots.stop]
        return axes.imshow(part, extent=extent, aspect="auto", interpolation="nearest", **style)

    def _draw_people(self, slots: range, figure: Any, axes: Any) -> None:
        from matplotlib.colors import ListedColormap
        from matplotlib.patches import Patch

        names = self.instance.activities
        colours = _activity_colours(len(names))
        palette = ListedColormap(colours)
        self._show(axes, slots, self.doing, cmap=palette, vmin=-0.5, vmax=len(names) - 0.5)
        _name_rows(axes, [person.name for person in self.instance.staff.people])
        axes.set_ylabel("person")
        patches = [Patch(color=colour) for colour in colours]
        columns = _LEGEND_COLUMNS * (2 if max(map(len, names)) < 4 else 1)
        figure.legend(patches, names, loc="outside upper center", ncols=columns, title="activity")

    def _draw_total(self, slots: range, axes: Any) -> None:
        edges = np.arange(slots.start, slots.stop + 1)
        needed = self.grid.least[:, slots].sum(axis=0)
        axes.stairs(needed, edges, fill=True, color="0.82", label="needed")
        axes.stairs(self.staff[:, slots].sum(axis=0), edges, baseline=None, label="at work")
        axes.set(ylabel="people", ylim=0)
        axes.yaxis.get_major_locator().set_params(integer=True)
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize="small", frameon=False)

    def _draw_activities(self, slots: range, figure: Any, axes: Any) -> None:
        balance = self.surplus - self.missing
        most = max(int(np.abs(balance).max()), 2)
        image = self._show(axes, slots, balance, cmap="RdBu", vmin=-most, vmax=most)
        _name_rows(axes, self.instance.activities)
        axes.set_ylabel("activity")
        bar = axes.inset_axes((1.015, 0, 0.012, 1))
        figure.colorbar(image, cax=bar, ticks=(-most, 0, most), label="surplus")

    def by_activity(self) -> Table:
        """Each activity's hours and its part of the cost."""
        hours_a_slot = self.grid.slot / 60
        rows = []
        for number, name in enumerate(self.instance.activities):
            matrices = (self.grid.least, self.staff, self.missing, self.surplus)
            hours = [float(matrix[number].sum() * hours_a_slot) for matrix in matrices]
            rows.append((name, *hours, int((self.surplus[number] ** 2).sum())))
        columns = ("activity", "hours needed", "worked", "short", "surplus", "cost")
        return Table("By activity", columns, rows)


def sections(
    instance: ActivityInstance, grid: Grid, shifts: Sequence[WorkedShift]
) -> list[Section]:
    """The figures, and a table by activity."""
    picture = _Picture(instance, grid, shifts)
    week = len(WEEK) * grid.per_day
    firsts = range(grid.first, grid.end, week)
    found: list[Section] = []
    for number, first in enumerate(firsts[:_MOST_WEEKS], 1):
        title = "Activities and cover"
        if len(firsts) > 1:
            title += f" in week {number}"
        caption = "In the lowest panel, blue is staff above the most, and red is a shortage."
        if number == _MOST_WEEKS < len(firsts):
            caption += f" The other {len(firsts) - number} weeks are not drawn."
        draw = functools.partial(picture.draw, range(first, min(first + week, grid.end)))
        found.append(Figure(title, draw, caption, size=(10, 1.2 + sum(picture.heights))))
    return [*found, picture.by_activity()]
