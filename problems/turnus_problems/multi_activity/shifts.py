"""Gathers a schedule's rows, each of which is a stint, into shifts."""

from dataclasses import dataclass

from turnus import Schedule, Shift
from turnus.errors import unknown
from turnus.tables import parse_whole
from turnus.times import DAY, span_text
from turnus_problems.multi_activity.grid import Grid


@dataclass(frozen=True)
class Stint:
    """An unbroken stretch of one activity, in minutes from the midnight that starts day 1."""

    activity: int
    start: int
    end: int


@dataclass(frozen=True)
class WorkedShift:
    """Stints that follow each other without a gap. `person` and `day` count from 0.

    Attributes:
        row: One of the schedule's rows that it was made from, for messages.
    """

    person: int
    day: int
    stints: tuple[Stint, ...]
    row: Shift

    @property
    def start(self) -> int:
        """In minutes from the midnight that starts day 1."""
        return self.stints[0].start

    @property
    def end(self) -> int:
        """Likewise."""
        return self.stints[-1].end


def _sentence(error: Exception) -> str:
    return str(error).removesuffix(".")


def _person_and_day(grid: Grid, row: Shift) -> tuple[int, int]:
    name = grid.people.find(row.employee)
    if name is None:
        raise row.error(_sentence(unknown("person", row.employee, grid.person_numbers)))
    try:
        day = parse_whole(row.day)
    except ValueError:
        day = 0
    if not 1 <= day <= grid.days:
        raise row.error(f"day '{row.day}' is not one of the days, counted from 1 to {grid.days}")
    return grid.person_numbers[name], day - 1


def _stint(grid: Grid, row: Shift, day: int) -> Stint:
    name = grid.activities.find(row.shift)
    if name is None:
        raise row.error(_sentence(unknown("activity", row.shift, grid.activity_numbers)))
    start, end = row.span()
    if start % grid.slot or end % grid.slot or end <= start:
        raise row.error(f"{span_text(start, end)} is not on slots of {grid.slot} minutes")
    if row.breaks:
        raise row.error("this problem's shifts have no breaks")
    return Stint(activity=grid.activity_numbers[name], start=day * DAY + start, end=day * DAY + end)


def _chains(stints: list[Stint]) -> list[list[Stint]]:
    """The stints of one person and day, as chains in which each starts where the last ends."""
    chains: list[list[Stint]] = []
    for stint in sorted(stints, key=lambda stint: stint.start):
        if chains and chains[-1][-1].end == stint.start:
            chains[-1].append(stint)
        else:
            chains.append([stint])
    # A file has times of day, so the stints that start after midnight have been sorted first.
    if len(chains) > 1 and chains[-1][-1].end == chains[0][0].start + DAY:
        for stint in chains.pop(0):
            later = Stint(activity=stint.activity, start=stint.start + DAY, end=stint.end + DAY)
            chains[-1].append(later)
    return chains


def _joined(chain: list[Stint]) -> tuple[Stint, ...]:
    """A chain in which neighbours of the same activity are one stint."""
    joined = [chain[0]]
    for stint in chain[1:]:
        last = joined[-1]
        if stint.activity == last.activity:
            joined[-1] = Stint(activity=last.activity, start=last.start, end=stint.end)
        else:
            joined.append(stint)
    return tuple(joined)


def worked_shifts(grid: Grid, schedule: Schedule) -> list[WorkedShift]:
    """A schedule's shifts, by person and then by start. A row's day is that of its shift's start."""
    stints: dict[tuple[int, int], list[Stint]] = {}
    rows: dict[tuple[int, int], Shift] = {}
    for row in schedule:
        person, day = _person_and_day(grid, row)
        stints.setdefault((person, day), []).append(_stint(grid, row, day))
        rows.setdefault((person, day), row)
    shifts = []
    for person, day in sorted(stints):
        for chain in _chains(stints[person, day]):
            row = rows[person, day]
            shifts.append(WorkedShift(person=person, day=day, stints=_joined(chain), row=row))
    return shifts
