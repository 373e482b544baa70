"""Rules from a table, such as the cover of each day or everyone's requests."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus import InputError, TurnusWarning
from turnus.tables import Cell, Table, fold, read_table
from turnus_problems.roster.formats.rule_columns import (
    NAME_LISTS,
    RANGE,
    Columns,
    Fields,
    columns_of,
    is_remark,
    value_of,
)
from turnus_problems.roster.formats.rule_grids import Rows, grid_rows
from turnus_problems.roster.formats.table_row import TableRow
from turnus_problems.roster.written_days import is_one_day, settled_cells

Record = dict[str, Cell]

_WHAT_IS_LACKING = {"who": "whom", "days": "which day", "shifts": "which shift"}
_FOR_ALL = {"who": "everyone", "days": "all", "shifts": "work"}


def rows_of(path: Path, fields: Fields, given: Mapping[str, Any], needs: Sequence[str]) -> Rows:
    """The rules in a table: one a row, or where shifts or days head the columns, one a cell.

    Args:
        path: The table's file.
        fields: The keys that the kind of rule takes.
        given: The keys that the table's entry in the list of rules has already.
        needs: The keys that a table of this kind is expected to have.
    """
    table = read_table(path)
    is_request = "avoid" in fields
    is_cover = "who" not in needs
    rows = None
    if is_request or (is_cover and not _has_days_first(table, fields)):
        rows = grid_rows(table, fields, is_wishes=is_request)
    found = list(rows or _RuleTable(table, fields, given, needs).rows())
    if not found:
        warnings.warn(f"{path}: the table has no rules.", TurnusWarning, stacklevel=2)
    return iter(found)


def _has_days_first(table: Table, fields: Fields) -> bool:
    """Whether a cover's header begins with `day`. Any numbers beside that are then names of shifts."""
    found = table.header({"days": columns_of(fields)["days"]}, ["days"])
    if found is None:
        return False
    below = table.rows[found[0] + 1 :]
    return not below or is_one_day(below[0][found[1]["days"]].text)


class _RuleTable:
    """A table with a row for each rule, or a cover with a row for each day."""

    def __init__(
        self, table: Table, fields: Fields, given: Mapping[str, Any], needs: Sequence[str]
    ) -> None:
        self._table = table
        self._fields = fields
        self._given = given
        self._needs = needs
        self._columns = columns_of(fields) | RANGE
        number, self._places = self._header()
        if "days" in self._places and "from" in self._places:  # Then these are times of day.
            self._columns = columns_of(fields)
            number, self._places = self._header()
        self._headings = table.rows[number]
        self._unused = [cell for cell in table.unused(number, self._places) if not is_remark(cell)]
        self._keys = set(self._places)
        if "from" in self._keys:
            self._keys.add("days")
        if self._has_people_under_name():
            self._keys.add("who")

    def _header(self) -> tuple[int, dict[str, int]]:
        """The first of the rows that name most columns. A shift that is called `Day` names but one."""
        rows = [self._table.header(self._columns, [key]) for key in self._columns]
        found = max(filter(None, rows), key=lambda row: (len(row[1]), -row[0]), default=None)
        if found is None:
            raise InputError(
                f"{self._table.path}: no row names the columns. Start the table with a header of some "
                f"of {', '.join(columns_of(self._fields))}, or map a heading with "
                '--column "HEADING=days"'
            )
        return found

    def _has_people_under_name(self) -> bool:
        """Whether a column `name` may be the people's, as it is in a staff table."""
        if "name" not in self._places or "who" in self._places:
            return False
        heading = self._headings[self._places["name"]]
        return fold(heading.text) == "name" and not heading.meaning(["name"])

    def rows(self) -> Rows:
        """The keys of each rule, with its place."""
        shifts = self._shift_columns()
        self._check_columns(shifts)
        anchor = next(key for key in ("days", "from", *self._columns) if key in self._places)
        records = list(self._table.records(self._columns | shifts, [anchor]))
        for record in records:
            self._join_range(record)
        dates = settled_cells([record["days"] for record in records])
        for record in records:
            place = f"{self._table.path}, row {record[anchor].row}"
            if not shifts:
                yield place, self._keys_of(record, dates)
            for shift in shifts:
                if record[shift].text:
                    keys = self._keys_of(record | {"least": record[shift]}, dates)
                    yield place, keys | {"shifts": shift}
        self._warn_of_everyone(records)

    def _shift_columns(self) -> Columns:
        """In a table of days that has no limits, each column that is no key is a shift's least."""
        has_limits = {"least", "most"} & {*self._given, *self._keys}
        if "least" not in self._fields or has_limits or "shifts" in self._keys:
            return {}
        return {cell.text: () for cell in self._unused if "days" in self._keys}

    def _check_columns(self, shifts: Columns) -> None:
        """Refuse a table that lacks a column, where the key's default would be a guess."""
        if "from" in self._places and "to" not in self._places:
            raise self._headings[self._places["from"]].error(
                "add a column `to`, or call this `day`"
            )
        if "to" in self._places and "days" not in self._keys:
            raise self._headings[self._places["to"]].error("add a column `from`")
        lacking = [key for key in self._needs if key not in {*self._given, *self._keys}]
        is_avoided = "avoid" in {*self._given, *self._keys}
        if "avoid" in self._fields and "shifts" in lacking and not is_avoided:
            raise InputError(
                f"{self._table.path}: the table has no column `shift`, so it does not say whether these "
                "are days of work or of leave. Add one, or list the table among the rules as "
                f'{{ kind = "request", table = "{self._table.path.name}", shifts = "off" }}.'
            )
        if lacking and self._unused and not shifts:
            text = self._unused[0].text
            raise self._unused[0].error(
                f"no column says {_WHAT_IS_LACKING[lacking[0]]} a rule is about, and "
                f"'{text}' is unknown. Rename it, or use "
                f'--column "{text}={lacking[0]}" or --column "{text}=ignore"'
            )

    def _join_range(self, record: Record) -> None:
        """Make the cells `from` and `to` into a range under `days`."""
        if "to" not in self._places:
            return
        first = record["from" if "from" in self._places else "days"]
        last = record["to"]
        record["days"] = first
        if first.text and last.text:
            record["days"] = first._replace(text=f"{first.text} to {last.text}")
        elif first.text and "from" in self._places:
            last.warn(f"this cell is empty, so the rule is for the one day '{first.text}'")

    def _keys_of(self, record: Record, dates: Mapping[str, str]) -> dict[str, Any]:
        cells = {key: cell for key, cell in record.items() if key in self._fields}
        if_no_person = {}
        if self._has_people_under_name():
            cells["who"] = cells.pop("name")
            if "avoid" not in self._fields or "who" in self._given:
                if_no_person = {"name": cells["who"].text, "who": self._given.get("who")}
        self._check_cells(cells)
        filled = {key: cell for key, cell in cells.items() if cell.text}
        keys = {key: value_of(key, cell, self._fields[key]) for key, cell in filled.items()}
        if "days" in keys:
            keys["days"] = [dates.get(text, text) for text in keys["days"]]
        lists = {key: filled[key].text for key in NAME_LISTS if len(keys.get(key, ())) > 1}
        row = TableRow(table=str(self._table.path), lists=lists, if_no_person=if_no_person)
        return keys | {"table_row": row}

    def _check_cells(self, cells: Record) -> None:
        """Refuse an empty cell that would make a rule everyone's, every day's, or about all work."""
        for key, word in _FOR_ALL.items():
            is_avoided = key == "shifts" and "avoid" in cells and self._avoids(cells["avoid"])
            is_whole_staff = key == "who" and "who" not in self._needs
            may_be_empty = key in self._given or is_avoided or is_whole_staff
            if key in self._keys and not cells[key].text and not may_be_empty:
                raise cells[key].error(
                    f"this cell is empty; say {_WHAT_IS_LACKING[key]} the rule is about, or write {word}"
                )

    def _avoids(self, cell: Cell) -> bool:
        if not cell.text:
            return bool(self._given.get("avoid"))
        return fold(cell.text) in ("true", "yes", "y", "1", "x", "sim")

    def _warn_of_everyone(self, records: Sequence[Record]) -> None:
        """A cover may have a `who` in only some of its rows. The others count the whole staff."""
        if "who" in self._places and "who" not in self._given:
            empty = [record["who"] for record in records if not record["who"].text]
            if empty:
                empty[0].warn(
                    f"where this column is empty, as in {len(empty)} of its rows, everyone counts. "
                    "To say so, write everyone"
                )
