"""Figures and tables of cover against demand."""

from collections import Counter
from typing import Any

import numpy as np

from turnus import Schedule
from turnus.kernel import IntMatrix
from turnus.report import Figure, Table, height, panels
from turnus_problems.coverage.timeline import Timeline

_MOST_PANELS = 10
_MOST_BARS = 400


def coverage_figure(timeline: Timeline, staff: IntMatrix, title: str = "Coverage") -> Figure:
    """Staff at work against demand: a panel a day, or for a long horizon a map of the surplus."""
    days, hours = len(timeline.days), np.linspace(0, 24, timeline.slots_a_day + 1)

    def draw_days(figure: Any) -> None:
        grid = panels(figure, days, sharey=True)
        for day, axes in enumerate(grid):
            need, have = (np.append(row[day], row[day][-1]) for row in (timeline.need, staff))
            axes.fill_between(hours, need, step="post", color="0.82", lw=0, label="needed")
            short = {"step": "post", "color": "#d62728", "lw": 0, "label": "short"}
            axes.fill_between(hours, np.minimum(have, need), need, **short)
            axes.plot(hours, have, drawstyle="steps-post", lw=1.2, label="at work")
            axes.set(title=timeline.day_name(day), xlim=(0, 24), xticks=range(0, 25, 4))
            axes.yaxis.get_major_locator().set_params(integer=True)
        grid[0].set(ylabel="people", ylim=0)
        figure.supxlabel("hour", fontsize="medium")
        figure.legend(*grid[0].get_legend_handles_labels(), loc="outside upper right", ncols=3)

    surplus = staff - timeline.need

    def draw_map(figure: Any) -> None:
        axes = figure.subplots()
        layout = {"aspect": "auto", "extent": (0.5, days + 0.5, 24, 0), "interpolation": "nearest"}
        if surplus.any():
            most = np.abs(surplus).max()
            image = axes.imshow(surplus.T, "RdBu", vmin=-most, vmax=most, **layout)
            label = "at work less needed"
        else:
            image = axes.imshow(staff.T, "Greens", vmin=0, vmax=max(staff.max(), 1), **layout)
            label = "at work, as needed"
        figure.colorbar(image, label=label).locator.set_params(integer=True)
        axes.set(xlabel="day", ylabel="hour", yticks=range(0, 25, 4))
        axes.grid(visible=False)

    if days > _MOST_PANELS and not surplus.any():
        return Figure(
            title, draw_map, "The demand is met exactly, so this shows the people at work."
        )
    if days > _MOST_PANELS:
        return Figure(title, draw_map, "Red is a shortage; blue is staff to spare.")
    return Figure(title, draw_days, size=(10, height(days, 2.8 if days <= 3 else 2.0)))


def shifts_figure(timeline: Timeline, schedule: Schedule) -> Figure:
    """Each shift as a bar, with its breaks."""
    by_day: dict[int, list[Any]] = {}
    for shift in sorted(schedule, key=lambda shift: (shift.span(), shift.breaks)):
        by_day.setdefault(timeline.day_of(shift), []).append(shift)
    days = sorted(by_day)[:_MOST_PANELS]

    def draw(figure: Any) -> None:
        from matplotlib.collections import PolyCollection

        for day, axes in zip(days, panels(figure, max(len(days), 1)), strict=False):
            step = -(-len(by_day[day]) // _MOST_BARS)
            bars: dict[str, list[Any]] = {"C0": [], "C1": []}
            for row, shift in list(enumerate(by_day[day]))[::step]:
                for colour, spans in (("C0", [shift.span()]), ("C1", shift.breaks)):
                    top, bottom = row, row + 0.8 * step
                    for start, end in np.array(spans).reshape(-1, 2) / 60:
                        bars[colour].append(
                            [(start, top), (end, top), (end, bottom), (start, bottom)]
                        )
            for colour, boxes in bars.items():
                axes.add_collection(PolyCollection(boxes, facecolors=colour, linewidths=0))
            last = max(24, max(shift.end for shift in by_day[day]) / 60)
            axes.set(title=f"{timeline.day_name(day)}: {len(by_day[day])}", yticks=[])
            axes.set(xlim=(0, last), ylim=(len(by_day[day]), 0), xticks=np.arange(0, last + 0.1, 4))
        figure.supxlabel("hour", fontsize="medium")

    caption = "A bar is a shift; its breaks are orange."
    if len(by_day) > len(days):
        caption += f" These are the first {len(days)} days."
    return Figure("Shifts", draw, caption, (10, height(len(days), 4 if len(days) <= 3 else 2.6)))


def day_table(timeline: Timeline, schedule: Schedule) -> Table:
    """Demand, shifts, allocated, excess and shortage by day."""
    staff = timeline.staffing(schedule)
    surplus, worked = staff - timeline.need, Counter(map(timeline.day_of, schedule))
    figures = np.column_stack(
        (
            timeline.need.sum(axis=1),
            [worked[day] for day in range(len(timeline.days))],
            staff.sum(axis=1),
            np.maximum(surplus, 0).sum(axis=1),
            np.maximum(-surplus, 0).sum(axis=1),
        )
    )
    rows = [(day, *row) for day, row in zip(timeline.days, figures.tolist(), strict=True)]
    return Table(
        "By day",
        ("day", "demand", "shifts", "allocated", "excess", "shortage"),
        [*rows, ("total", *figures.sum(axis=0).tolist())],
        f"Apart from shifts, figures are in staff-slots of {timeline.slot} minutes.",
    )


def cover_sections(timeline: Timeline, schedule: Schedule) -> list[Figure | Table]:
    """The coverage, the shifts, and the table by day."""
    return [
        coverage_figure(timeline, timeline.staffing(schedule)),
        shifts_figure(timeline, schedule),
        day_table(timeline, schedule),
    ]
