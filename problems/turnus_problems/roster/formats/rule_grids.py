"""Rules from a grid with a column a day: people's wishes, or the cover of each shift."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from turnus.tables import Cell, GridReader, Table, fold, heading
from turnus_problems.roster.formats.list_columns import GROUPS
from turnus_problems.roster.formats.rule_columns import RANGE, Fields, columns_of, value_of
from turnus_problems.roster.formats.table_row import TableRow
from turnus_problems.roster.formats.turned import is_heading_of_day, turned
from turnus_problems.roster.written_days import is_one_day, weekdays_of

Rows = Iterator[tuple[str, dict[str, Any]]]
"""For each rule, its file and row in words, and its keys."""

_NOT = re.compile(r"(?:(?:not|no|n[ãa]o)\s+|!\s*)(.+)", re.IGNORECASE)
_DASHES = ("-", "\u2013", "\u2014", ".")
_TICKS = ("x", "\u00d7", "\u2713", "\u2714", "1", "y", "yes", "true")
_BLANKS = ("0", "no", "false")


def _is_days_of_cover(text: str) -> bool:
    """Whether a heading is a day, or several days of the week, as `Mon-Fri` and `Weekend` are."""
    return is_heading_of_day(text) or 1 < len(weekdays_of(text)) < 7


def _turned_wishes(table: Table, fields: Fields) -> Table | None:
    """Wishes with a row a day. A narrow table with no empty cell is a list, under other headings."""
    columns = columns_of(fields) | RANGE | GROUPS
    del columns["days"]
    headings = {heading(each) for key, others in columns.items() for each in (key, *others)}
    if len(table.rows[0]) <= 3 and all(cell.text for row in table.rows for cell in row):
        return None
    return turned(table, headings, is_heading_of_day)


def _wish(cell: Cell, fields: Fields, given: Mapping[str, Any]) -> dict[str, Any]:
    """A cell such as `off`, `E or L` or `not N`. A tick stands for the shifts of the table's entry."""
    if "shifts" in given and fold(cell.text) in _TICKS:
        return {}
    negated = _NOT.fullmatch(cell.text)
    text = re.sub(r"\s+or\s+", ";", negated[1] if negated else cell.text)
    keys = {"shifts": value_of("shifts", cell._replace(text=text), fields["shifts"])}
    if negated:
        keys["avoid"] = True
    return keys


def grid_rows(
    table: Table, fields: Fields, given: Mapping[str, Any], is_wishes: bool
) -> Rows | None:
    """A rule for each cell that is not empty, or None if the table is no grid.

    Args:
        table: The table.
        fields: The keys of the kind of rule.
        given: The keys that the table's entry in the list of rules has already.
        is_wishes: Whether rows are people, with shifts in their cells. If not, rows are shifts, with
            the least number of people in their cells.
    """
    columns = columns_of(fields)
    of_lists = {key: columns[key] for key in ("days", "shifts", "least", "most") if key in columns}
    beside = {key: columns[key] for key in ("weight", "objective", "severity")}
    if is_wishes:
        table = _turned_wishes(table, fields) or table
    else:
        groups = [each for key, others in GROUPS.items() for each in (key, *others)]
        beside |= {"who": (*columns["who"], *groups), "skills": columns["skills"]}
    reader = GridReader(
        is_day=is_heading_of_day if is_wishes else _is_days_of_cover,
        list_columns=of_lists | RANGE,
        is_entry=lambda text: not (is_wishes and is_one_day(text)),
        beside=beside,
    )
    grid = reader.read(table)
    if grid is None:
        return None
    headings = tuple(cell.text for cell in grid.headings)
    row_key = "who" if is_wishes else "shifts"
    blanks = _DASHES + _BLANKS if is_wishes and "shifts" in given else _DASHES
    entries = [entry for entry in grid.entries if fold(entry.cell.text) not in blanks]
    dashes = [entry.cell for entry in grid.entries if entry.cell.text in _DASHES]
    if dashes and is_wishes:
        dashes[0].warn(f"'{dashes[0].text}' is read as no wish. For a day off, write off")
    rows = []
    for name, column, cell, more in entries:
        keys = {key: value_of(key, each, fields[key]) for key, each in more.items() if each.text}
        if is_wishes:
            keys |= _wish(cell, fields, given)
        else:
            keys["least"] = value_of("least", cell, fields["least"])
        keys[row_key] = [name.text]
        keys["days"] = [_day_text(headings, column)]
        keys["table_row"] = TableRow(
            table=str(cell.path), lists={row_key: name.text}, headings=headings, column=column
        )
        rows.append((f"{cell.path}, row {cell.row}, column {cell.column}", keys))
    return iter(rows)


def _day_text(headings: tuple[str, ...], column: int) -> str:
    """A column's day, until `placing.py` has found it. That of a second Monday is not the first's."""
    earlier = headings[:column].count(headings[column])
    return f"{headings[column]} ({earlier + 1})" if earlier else headings[column]
