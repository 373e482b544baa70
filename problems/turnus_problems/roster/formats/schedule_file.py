"""Reads a roster from a user's file, in any of its forms."""

import dataclasses
import warnings
from pathlib import Path

from turnus import Schedule, Shift, TurnusWarning
from turnus.errors import PlacedError
from turnus.tables import SCHEDULE_COLUMNS, Cell, Table, heading, read_table, shifts_in
from turnus_problems.roster.formats.grid_file import read_grid
from turnus_problems.roster.formats.list_columns import DATES, tidied, with_ids_as_people
from turnus_problems.roster.formats.roster_xml import read_xml
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.written_days import settled, span_of


def read_roster(path: Path, grid: Grid) -> Schedule:
    """The shifts in a grid, in a table with a row for each, or in XML.

    They have the roster's own spelling of each person and day.
    """
    if path.suffix.lower() in (".roster", ".xml"):
        return read_xml(path)
    table = read_table(path)
    if table.rows[0][0].text.startswith(("<?xml", "<Roster")):
        return read_xml(path)
    shifts = read_grid(table, grid)
    if shifts is None:
        shifts = _listed_shifts(table, grid)
    return _on_days(shifts, grid, path)


def _listed_shifts(table: Table, grid: Grid) -> list[Shift]:
    """The shifts in a table that has a row for each."""
    table = with_ids_as_people(tidied(table, SCHEDULE_COLUMNS), "employee")
    shifts = [each for each in shifts_in(table) if not _is_off(each, grid, table.path)]
    number, places = table.header(SCHEDULE_COLUMNS, ["day"]) or (0, {"day": 0})
    title = table.rows[number][places["day"]]
    if shifts and "employee" not in places:
        raise title.error(
            "no column names the people; add one headed `employee`. If this is a grid with a row for "
            f"each day, make '{title.text}' its first column"
        )
    _warn_of_days([shift.day for shift in shifts], title, grid)
    return shifts


def _warn_of_days(days: list[str], title: Cell, grid: Grid) -> None:
    """Say how a list's days were taken, if they may have been meant otherwise."""
    doubts = []
    if heading(title.text) in DATES:
        doubts.append(grid.calendar.numbers_as_dates(dict.fromkeys(days)))
    timed = [text for text in days if any(day.has_time for day in span_of(text) or ())]
    if timed:
        doubts.append(f"a time beside a date is ignored, as in '{timed[0]}'.")
    for doubt in filter(None, doubts):
        warnings.warn(f"{title.path}: {doubt}", TurnusWarning, stacklevel=2)


def _is_off(shift: Shift, grid: Grid, path: Path) -> bool:
    """Whether a row says that someone is off."""
    if Cell(shift.shift, path, 0, 0).meaning(["off"]):
        return True
    return grid.has_shift(shift.shift) and grid.codes_named(shift.shift) == {OFF}


def _on_days(shifts: list[Shift], grid: Grid, path: Path) -> list[Shift]:
    """Settle the order of dates, and leave out those that are outside the roster."""
    calendar = grid.calendar
    unknown = [shift.day for shift in shifts if calendar.labelled(shift.day) is None]
    try:
        by_rows = settled(unknown)
        by_roster = calendar.settled(by_rows.values())
    except ValueError as error:
        raise PlacedError(f"{path}: {error}") from None
    plain = {text: by_roster.get(each, each) for text, each in by_rows.items()}
    kept = []
    outside: dict[str, None] = {}
    for shift in shifts:
        if shift.day in plain:
            shift = dataclasses.replace(shift, day=plain[shift.day])
            if calendar.is_outside(shift.day):
                outside[shift.day] = None
                continue
        person, day = grid.cell_of(shift)
        kept.append(dataclasses.replace(shift, employee=grid.names[person], day=grid.days[day]))
    if outside and not kept:
        raise PlacedError(f"{path}: {calendar.no_day(next(iter(outside)))}")
    if outside:
        warnings.warn(f"{path}: {calendar.outside(outside)}", TurnusWarning, stacklevel=2)
    return kept
