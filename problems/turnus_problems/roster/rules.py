"""The plain rules on each person's line. Nothing wraps from the last day to the first."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator

from turnus import Schedule, Shift, Violation
from turnus.report import plain
from turnus_problems.roster.grid import Contract, Grid

Line = dict[int, Shift]
"""A person's shifts, by day."""

Breach = tuple[str, int, str]
"""A rule, by how much it is broken, and what happened."""


def _day(grid: Grid, day: int) -> str:
    return f"day {grid.days[day]}" if grid.days[day].isdigit() else grid.days[day]


def _rest(grid: Grid, line: Line) -> Iterator[Breach]:
    """Nothing is known of the days before and after the horizon, so they need no rest."""
    for day, shift in line.items():
        if day + 1 in line and not grid.may_follow(shift, line[day + 1]):
            yield "rest", 1, f"rests too little between {_day(grid, day)} and {_day(grid, day + 1)}"


def _runs(grid: Grid, person: Contract, line: Line) -> Iterator[Breach]:
    """A run or a pause that touches either end of the horizon may be short, but never long."""
    for works, group in itertools.groupby(range(len(grid.days)), line.__contains__):
        days = list(group)
        is_inside = days[0] > 0 and days[-1] < len(grid.days) - 1
        what = f"{len(days)} days in a row from {_day(grid, days[0])}"
        if works and len(days) > person.longest_run:
            yield "longest run", len(days) - person.longest_run, f"works {what}"
        if works and is_inside and len(days) < person.shortest_run:
            yield "shortest run", person.shortest_run - len(days), f"works only {what}"
        if not works and is_inside and len(days) < person.shortest_pause:
            yield "shortest pause", person.shortest_pause - len(days), f"is off for only {what}"


def _totals(grid: Grid, person: Contract, line: Line) -> Iterator[Breach]:
    """Totals are over the whole horizon. A weekend counts if either of its days is worked."""
    minutes = sum(map(grid.minutes, line.values()))
    due = min(max(minutes, person.least_minutes), person.most_minutes)
    if minutes != due:
        message = f"works {plain(minutes / 60)} hours; the limit is {plain(due / 60)}"
        yield "hours", math.ceil(abs(minutes - due) / 60), message
    for name, count in Counter(shift.shift for shift in line.values()).items():
        if count > (most := person.most_of.get(name, count)):
            yield "shift count", count - most, f"works {count} {name} shifts; the limit is {most}"
    weekends = sum(any(day in line for day in weekend) for weekend in grid.weekends)
    if weekends > (most := person.most_weekends):
        yield "weekends", weekends - most, f"works {weekends} weekends; the limit is {most}"


def _days(grid: Grid, person: Contract, line: Line) -> Iterator[Breach]:
    """A period that the horizon cuts short keeps its limits."""
    for period in grid.periods:
        worked = sum(day in line for day in period.days)
        if worked != (due := min(max(worked, period.least), period.most)):
            message = f"works {worked} days of {period.name}; the limit is {due}"
            yield "days worked", abs(worked - due), message
    for day, shift in line.items():
        if day in person.days_off:
            yield "day off", 1, f"works on {_day(grid, day)}, which they have off"
        if (code := grid.code_of(shift)) is None:
            yield "shift", 1, f"has a shift on {_day(grid, day)} that is none of those allowed"
        elif (day, code) in grid.closed:
            yield "closed", 1, f"works in the closed hours of {_day(grid, day)}"


def lines_of(grid: Grid, schedule: Schedule) -> tuple[list[Line], list[Violation]]:
    """Each person's line, and every breach of a person's limits."""
    lines: list[Line] = [{} for _ in grid.people]
    violations = []
    for shift in schedule:
        row, day = grid.cell_of(shift)
        if day in lines[row]:
            violations.append(Violation("one shift a day", f"{shift} is their second that day"))
        lines[row].setdefault(day, shift)
    for person, line in zip(grid.people, lines, strict=True):
        parts = (_rest(grid, line), *(rule(grid, person, line) for rule in (_runs, _totals, _days)))
        violations += [
            Violation(rule, f"{person.name} {message}", amount * grid.severity)
            for rule, amount, message in itertools.chain(*parts)
        ]
    return lines, violations
