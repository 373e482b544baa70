"""Rules from a table, such as the cover of each day or everyone's requests."""

import re
from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

from turnus import InputError
from turnus.tables import SCHEDULE_COLUMNS, Cell, parse_number, read_table

_COLUMNS = {
    "who": ("employee", "group", "grupo", *SCHEDULE_COLUMNS["employee"]),
    "days": ("day", *SCHEDULE_COLUMNS["day"], "dias"),
    "shifts": ("shift", "turno", "turnos"),
    "skills": ("skill", "aptidao"),
    "least": ("min", "minimum", "needed", "required", "minimo"),
    "most": ("max", "maximum", "maximo"),
    "weight": ("peso",),
    "avoid": (),
    "objective": (),
}
_LISTS = ("who", "days", "shifts", "skills")
_NUMBERS = ("least", "most", "weight")

Rows = Iterator[tuple[str, dict[str, Any]]]
"""For each rule, its file and row in words, and its keys."""


def _value(key: str, cell: Cell) -> Any:
    """A cell as the value of a key: a list of names, a number or text."""
    if key in _LISTS:
        separators = r"\s*[,;|]\s*"
        if key == "days":
            separators += r"|(?<=\d)\s+(?=\d)"  # A space between two numbers parts them too.
        return [each for each in re.split(separators, cell.text) if each]
    if key in _NUMBERS and ":" not in cell.text:
        return cell.parse(parse_number)
    return cell.text


def rows_of(path: Path, keys: Collection[str], given: Mapping[str, Any]) -> Rows:
    """The rules in a table: one a row, or for a cover with a column for each shift, one a cell.

    Args:
        path: The table's file.
        keys: The keys that the kind of rule takes.
        given: The keys that the table's entry in the list of rules has already.
    """
    table = read_table(path)
    columns = {key: spellings for key, spellings in _COLUMNS.items() if key in keys}
    # The header is the row that names the first of these that any row names.
    anchor = next(
        (key for key in ("days", "who", "shifts") if table.header(columns, [key])), "days"
    )
    header_row, places = table.header(columns, [anchor]) or (0, {})

    needs_limits = "least" in keys and "least" not in given and "most" not in given
    if needs_limits and places.keys() == {"days"}:
        unused = table.unused(header_row, places)
        shifts = {
            cell.text: ()
            for cell in table.rows[header_row]
            if cell in unused and not cell.is_total()
        }
        for record in table.records({"days": columns["days"], **shifts}, [anchor]):
            yield from _cover_of_day(path, record, shifts)
        return

    records = list(table.records(columns, [anchor]))
    if not records:
        raise InputError(f"{path}: the table has a header and no rules.")
    for record in records:
        if "avoid" in keys:
            _check_request(record, places)
        values = {key: _value(key, cell) for key, cell in record.items() if cell.text}
        yield f"{path}, row {record[anchor].row}", values


def _cover_of_day(path: Path, record: Mapping[str, Cell], shifts: Collection[str]) -> Rows:
    """A rule for each shift whose column has a least in one day's row."""
    for shift in shifts:
        cell = record[shift]
        if cell.text:
            days = _value("days", record["days"])
            values = {"days": days, "shifts": shift, "least": _value("least", cell)}
            yield f"{path}, row {cell.row}", values


def _check_request(record: Mapping[str, Cell], columns: Collection[str]) -> None:
    """Refuse an empty cell that would make a request everyone's, or every day's."""
    for key in ("who", "days"):
        if key in columns and not record[key].text:
            raise record[key].error("this cell is empty; a request needs a person and a day")
