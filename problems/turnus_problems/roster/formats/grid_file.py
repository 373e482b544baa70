"""A roster as a grid: a table with a row for each person and a column for each day."""

import dataclasses
import re
import warnings
from collections import Counter
from pathlib import Path

from turnus import InputError, Schedule, Shift, TurnusWarning
from turnus.errors import PlacedError
from turnus.tables import SCHEDULE_COLUMNS, Cell, GridReader, Table, csv_text
from turnus.times import DAY, parse_span
from turnus_problems.roster.calendar import listed
from turnus_problems.roster.formats.headings import days_under
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.written_days import is_one_day

GRID_FILE = "grid.csv"


def grid_text(grid: Grid, schedule: Schedule) -> str:
    """A roster as CSV, under its dates if it has any. A day off is empty."""
    headings = list(grid.days)
    if grid.first:
        headings = [f"{grid.calendar.weekday_name(day)} {date}" for date, day in grid.dates.items()]
    texts = ["", *(grid.code_name(code) for code in range(1, grid.other))]
    lines = zip(grid.names, grid.encode(schedule).tolist(), strict=True)
    rows = [[name, *(texts[code] for code in line)] for name, line in lines]
    return csv_text([["employee", *headings], *rows])


def _times(text: str) -> Shift | None:
    """A shift from its span and those of its breaks, such as `08:00-17:00 12:00-13:00`."""
    try:
        spans = [parse_span(each) for each in re.split(r"(?<=\d)[\s,;]+(?=\d)", text)]
    except ValueError:
        return None
    start, end = spans[0]
    if end is None:
        return None
    breaks = []
    for begin, finish in spans[1:]:
        next_day = DAY if begin < start else 0
        breaks.append((begin + next_day, (finish or begin) + next_day))
    return Shift(day="", start=start, end=end, breaks=tuple(breaks))


def _shift_in(cell: Cell, grid: Grid) -> Shift | None:
    """The shift that a cell names, or None for a day off."""
    if cell.meaning(["off"]):
        return None
    name = cell.meaning(list(grid.lengths)) or cell.text
    timed = None if grid.has_shift(name) else _times(name)
    if timed:
        return timed
    try:
        codes = grid.codes_named(name) - {grid.other}
    except InputError as error:
        mend = f'If it is a day off, use --column "{cell.text}=off"'
        raise cell.error(f"{error} {mend}") from None
    if len(codes) > 1:
        raise cell.error(
            f"'{cell.text}' may be {listed([grid.code_name(c) for c in sorted(codes)])}"
        )
    (code,) = codes
    return None if code == OFF else grid.shifts[code - 1]


def _check_days(grid: Grid, days: list[str], path: Path) -> None:
    """Refuse a day that has two columns, and warn of one that has none."""
    counts = Counter[int]()
    for text in days:
        try:
            counts.update(grid.calendar.find(text).days)
        except InputError:  # It is refused, with its cell, if anything is under it.
            continue
    twice = [day for day, count in counts.items() if count > 1]
    if twice:
        raise PlacedError(f"{path}: {grid.day_name(twice[0])} has two columns. Keep one.")
    missing = [label for day, label in enumerate(grid.days) if day not in counts]
    if missing and counts:
        message = (
            f"{path}: everyone is taken to be off on the days with no column: {listed(missing)}."
        )
        warnings.warn(message, TurnusWarning, stacklevel=2)


def read_grid(table: Table, grid: Grid) -> list[Shift] | None:
    """The shifts in a table, or None if it is no grid."""
    reader = GridReader(
        is_day=lambda text: is_one_day(text) or grid.calendar.labelled(text) is not None,
        list_columns={key: SCHEDULE_COLUMNS[key] for key in ("day", "shift", "start", "end")},
        is_name=grid.has_person,
        is_entry=lambda text: grid.has_shift(text) or _times(text) is not None,
    )
    found = reader.read(table)
    if found is None:
        return None
    try:
        days = days_under([cell.text for cell in found.headings], grid.calendar)
    except ValueError as error:
        raise PlacedError(f"{table.path}, row {found.headings[0].row}: {error}") from None
    _check_days(grid, days, table.path)
    known: dict[str, Shift | None] = {}
    shifts = []
    for name, column, cell, _ in found.entries:
        if cell.text not in known:
            known[cell.text] = _shift_in(cell, grid)
        shift = known[cell.text]
        if shift:
            source = f"{cell.path}, row {cell.row}"
            shifts.append(
                dataclasses.replace(shift, employee=name.text, day=days[column], source=source)
            )
    return shifts
