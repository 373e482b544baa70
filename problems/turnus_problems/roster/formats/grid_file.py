"""A roster as a grid: a table with a row for each person and a column for each day."""

import dataclasses
import itertools
import warnings
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from turnus import InputError, Schedule, Shift, TurnusWarning
from turnus.errors import PlacedError
from turnus.tables import SCHEDULE_COLUMNS, GridReader, Table, csv_text
from turnus_problems.roster.calendar import listed
from turnus_problems.roster.formats.grid_cells import is_shifts, people_in, shifts_of
from turnus_problems.roster.formats.headings import days_under
from turnus_problems.roster.formats.list_columns import HEADER_WITHIN, IDS
from turnus_problems.roster.formats.turned import is_heading_of_day, turned
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.written_days import is_one_day

GRID_FILE = "grid.csv"
_LIST_HEADINGS = {
    *IDS,
    *(each for key, others in SCHEDULE_COLUMNS.items() if key != "day" for each in (key, *others)),
}


def _headings(grid: Grid) -> list[str]:
    """The days' dates, or else their labels."""
    if grid.first:
        return [grid.calendar.date_name(day) for day in range(len(grid.days))]
    return list(grid.days)


def grid_text(grid: Grid, schedule: Schedule) -> str:
    """A roster as CSV, under its dates if it has any. A day off is empty."""
    texts = ["", *(grid.code_name(code) for code in range(1, grid.other))]
    lines = zip(grid.names, grid.encode(schedule).tolist(), strict=True)
    rows = [[name, *(texts[code] for code in line)] for name, line in lines]
    return csv_text([["employee", *_headings(grid)], *rows])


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
    missing = [label for day, label in enumerate(_headings(grid)) if day not in counts]
    if missing and counts:
        message = (
            f"{path}: everyone is taken to be off on the days with no column: {listed(missing)}."
        )
        warnings.warn(message, TurnusWarning, stacklevel=2)


def _is_on_call(table: Table, grid: Grid, is_day: Callable[[str], bool]) -> bool:
    """Whether a grid has people in its cells, and none before its days, where it then has shifts."""
    day_columns = [
        [column for column, cell in enumerate(row) if column and is_day(cell.text)]
        for row in table.rows[:HEADER_WITHIN]
    ]
    fullest = max(day_columns, key=len)
    first_day = min(fullest, default=1)
    if any(grid.has_person(cell.text) for row in table.rows for cell in row[:first_day]):
        return False
    return any(
        any(map(grid.has_person, people_in(cell, grid)))
        for row in table.rows
        for cell in row[first_day:]
        # A number is a heading or a total, even if it is someone's too, unless it is in a shift's row.
        if grid.has_shift(row[0].text) or not (is_day(cell.text) or grid.has_shift(cell.text))
    )


def _reader(grid: Grid, is_day: Callable[[str], bool], is_on_call: bool) -> GridReader:
    list_columns = {key: SCHEDULE_COLUMNS[key] for key in ("day", "shift", "start", "end")}
    if is_on_call:
        return GridReader(
            is_day=is_day,
            list_columns=list_columns,
            is_name=grid.has_shift,
            is_entry=lambda text: not is_one_day(text),
        )
    return GridReader(
        is_day=is_day,
        list_columns=list_columns,
        is_name=grid.has_person,
        is_entry=lambda text: is_shifts(text, grid),
        identity=lambda text: grid.person_named(text) or text,
    )


def read_grid(table: Table, grid: Grid) -> list[Shift] | None:
    """The shifts in a table, or None if it is no grid.

    Its days may run across or down. It has people by days, or shifts by days with people in the cells.
    """

    def is_day(text: str) -> bool:
        return is_heading_of_day(text) or grid.calendar.labelled(text) is not None

    table = turned(table, _LIST_HEADINGS, is_day) or table
    is_on_call = _is_on_call(table, grid, is_day)
    found = _reader(grid, is_day, is_on_call).read(table)
    if found is None:
        return None
    try:
        days = days_under([cell.text for cell in found.headings], grid.calendar, str(table.path))
    except ValueError as error:
        raise PlacedError(f"{table.path}, row {found.headings[0].row}: {error}") from None
    _check_days(grid, days, table.path)
    known: dict[str, list[Shift]] = {}
    shifts = []
    for name, column, cell, _ in found.entries:
        what = name if is_on_call else cell
        people = people_in(cell, grid) if is_on_call else [name.text]
        if what.text not in known:
            known[what.text] = shifts_of(what, grid, heads_people=is_on_call)
        source = f"{cell.path}, row {cell.row}"
        for shift, person in itertools.product(known[what.text], people):
            shifts.append(
                dataclasses.replace(shift, employee=person, day=days[column], source=source)
            )
    return shifts
