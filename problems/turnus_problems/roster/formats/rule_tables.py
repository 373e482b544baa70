"""Rules from a table, such as the cover of each day or everyone's requests."""

import itertools
import re
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus import InputError, TurnusWarning
from turnus.tables import Cell, Table, fold, heading, read_table
from turnus_problems.roster.cells import split_names
from turnus_problems.roster.day_lists import settled_cells
from turnus_problems.roster.formats.list_columns import (
    DATES,
    GROUPS,
    groups_in,
    tidied,
    with_ids_as_people,
)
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
from turnus_problems.roster.written_days import as_dates, span_of, weekdays_of

Record = dict[str, Cell]

_WHAT_IS_LACKING = {"who": "whom", "days": "which day", "shifts": "which shift"}
_FOR_ALL = {"who": "everyone", "days": "all", "shifts": "work"}
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_LIMIT = r"(?:(?P<least>min|minimum|least)|max|maximum|most)\.?"
_SHIFT_AND_LIMIT = (
    re.compile(rf"(?P<shift>.+?)[ _(]+{_LIMIT}\)?", re.IGNORECASE),
    re.compile(rf"{_LIMIT}[ _]+(?P<shift>.+)", re.IGNORECASE),
)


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
        rows = grid_rows(table, fields, given, is_wishes=is_request)
    found = list(rows or _RuleTable(table, fields, given, needs).rows())
    if not found:
        warnings.warn(f"{path}: the table has no rules.", TurnusWarning, stacklevel=2)
    return iter(found)


def _has_days_first(table: Table, fields: Fields) -> bool:
    """Whether a cover's header begins with `day`. Any numbers beside that are then names of shifts."""
    table = tidied(table, columns_of(fields))
    found = table.header({"days": columns_of(fields)["days"]}, ["days"])
    if found is None:
        return False
    number, places = found
    has_weekend = any(len(weekdays_of(cell.text)) in (1, 2) for cell in table.rows[number])
    if heading(table.rows[number][places["days"]].text) == "weekday" and has_weekend:
        return False
    below = table.rows[number + 1 :]
    return not below or _is_days(below[0][places["days"]].text)


def _is_days(text: str) -> bool:
    return bool(span_of(as_dates([text])[0]) or weekdays_of(text))


def _limit_in(title: str) -> tuple[str, str]:
    """The shift and the limit that a heading such as `Early max` names. By default it is the least."""
    for form in _SHIFT_AND_LIMIT:
        found = form.fullmatch(title)
        if found:
            return found["shift"], "least" if found["least"] else "most"
    return title, "least"


class _RuleTable:
    """A table with a row for each rule, or a cover with a row for each day."""

    def __init__(
        self, table: Table, fields: Fields, given: Mapping[str, Any], needs: Sequence[str]
    ) -> None:
        self._fields = fields
        self._given = given
        self._needs = needs
        self._columns = columns_of(fields) | RANGE | groups_in(table)
        self._table = tidied(table, self._columns)
        if "who" in needs and "who" not in given:
            self._table = with_ids_as_people(self._table, "who")
        number, self._places = self._header()
        if "days" in self._places and "from" in self._places:
            for key in ["days"] if self._has_range_of_days(number) else RANGE:
                del self._columns[key]
            number, self._places = self._header()
        self._headings = self._table.rows[number]
        titles = [heading(self._headings[place].text) for place in self._places.values()]
        self._is_under_date = any(word in DATES for title in titles for word in title.split())
        unused = self._table.unused(number, self._places)
        self._unused = [cell for cell in unused if not is_remark(cell)]
        self._keys = set(self._places)
        if "from" in self._keys:
            self._keys.add("days")
        if self._has_people_under_name() or GROUPS.keys() & self._places:
            self._keys.add("who")

    def _has_range_of_days(self, number: int) -> bool:
        """Whether `from` has days, so that a column `days` only counts them. If not, it has times."""
        title, *others = (row[self._places["days"]].text for row in self._table.rows[number:])
        firsts = as_dates(
            [row[self._places["from"]].text for row in self._table.rows[number + 1 :]]
        )
        firsts = [text for text in firsts if span_of(text)]
        if not all(map(_NUMBER.fullmatch, firsts)):  # 8 or 8.30 may be a time.
            return True
        are_counts = heading(title) in ("days", "dias") and any(map(_NUMBER.fullmatch, others))
        return bool(firsts) and are_counts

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
        title = self._headings[self._places["name"]]
        return fold(title.text) == "name" and not title.meaning(["name"])

    def rows(self) -> Rows:
        """The keys of each rule, with its place."""
        shifts = self._shift_columns()
        self._check_columns(shifts)
        anchor = next(key for key in ("days", "from", *self._columns) if key in self._places)
        records = list(self._table.records(self._columns | shifts, [anchor]))
        self._read_dashes_as_dates(records)
        for record in records:
            self._join_range(record)
            self._join_groups(record)
        dates = settled_cells([record["days"] for record in records])
        for record in records:
            place = f"{self._table.path}, row {record[anchor].row}"
            if not shifts:
                yield place, self._keys_of(record, dates)
            for title in shifts:
                name, limit = _limit_in(title)
                if record[title].text not in ("", "-"):
                    keys = self._keys_of(record | {limit: record[title]}, dates)
                    yield place, keys | {"who" if "shifts" in self._keys else "shifts": name}
        self._warn_of_everyone(records)
        self._warn_of_groups_beside_people(records)

    def _shift_columns(self) -> Columns:
        """In a table of days that has no limits, each column that is no key is a shift's limit.

        If its rows name shifts, each such column is a group's.
        """
        has_limits = {"least", "most"} & {*self._given, *self._keys}
        if "least" not in self._fields or has_limits or {"shifts", "who"} <= self._keys:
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
        is_avoided = {"avoid", "away"} & {*self._given, *self._keys}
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

    def _read_dashes_as_dates(self, records: Sequence[Record]) -> None:
        """Under `from` and `to`, `03-12` is a date, since each cell has one day."""
        for record, key in itertools.product(records, RANGE.keys() & self._places):
            if re.fullmatch(r"\d\d?-\d\d?", record[key].text):
                record[key] = record[key]._replace(text=record[key].text.replace("-", "/"))

    def _join_groups(self, record: Record) -> None:
        """A row that names nobody is about its group. Beside a person, a group only describes them."""
        groups = [record[key] for key in self._places if key in GROUPS]
        filled = [cell for cell in groups if cell.text]
        has_person = "who" in self._places and record["who"].text
        if groups and not has_person:
            if len(filled) > 1 and not self._has_people_under_name():
                raise filled[1].error(
                    f"a rule cannot be about both '{filled[0].text}' and '{filled[1].text}'. Give "
                    'those people a group of their own, or use --column "HEADING=ignore"'
                )
            record["who"] = (filled or groups)[0]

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
            name = cells.pop("name")
            others = split_names(cells["who"].text) if GROUPS.keys() & self._places else []
            if name.text or not others:
                cells["who"] = name
            if name.text and ("avoid" not in self._fields or "who" in self._given or others):
                if_no_person = {"name": name.text, "who": others or self._given.get("who")}
        self._check_cells(cells)
        filled = {key: cell for key, cell in cells.items() if cell.text}
        keys = {key: value_of(key, cell, self._fields[key]) for key, cell in filled.items()}
        if "days" in keys:
            keys["days"] = [dates.get(text, text) for text in keys["days"]]
        lists = {key: filled[key].text for key in NAME_LISTS if len(keys.get(key, ())) > 1}
        row = TableRow(
            table=str(self._table.path),
            lists=lists,
            if_no_person=if_no_person,
            is_under_date=self._is_under_date,
        )
        return keys | {"table_row": row}

    def _check_cells(self, cells: Record) -> None:
        """Refuse an empty cell that would make a rule everyone's, every day's, or about all work."""
        for key, word in _FOR_ALL.items():
            is_avoided = key == "shifts" and self._avoids(cells)
            is_whole_staff = key == "who" and "who" not in self._needs
            may_be_empty = key in self._given or is_avoided or is_whole_staff
            if key in self._keys and not cells[key].text and not may_be_empty:
                raise cells[key].error(
                    f"this cell is empty; say {_WHAT_IS_LACKING[key]} the rule is about, or write {word}"
                )

    def _avoids(self, cells: Record) -> bool:
        """Whether a request is against some shifts, so that an empty cell may stand for them all."""
        if "avoid" not in self._fields:
            return False
        if self._given.get("away") or ("away" in cells and cells["away"].text):
            return True
        if not cells["avoid"].text:
            return bool(self._given.get("avoid"))
        return fold(cells["avoid"].text) in ("true", "yes", "y", "1", "x", "sim")

    def _warn_of_groups_beside_people(self, records: Sequence[Record]) -> None:
        """Where a row has a person, its team or grade does not widen the rule."""
        is_persons = self._has_people_under_name() and "who" in self._needs
        person = "name" if is_persons else "who"
        for key in GROUPS:
            if key in self._places and any(
                record[key].text and record[person].text and record[person] != record[key]
                for record in records
            ):
                title = self._headings[self._places[key]]
                title.warn(f"'{title.text}' is ignored in the rows that name a person")

    def _warn_of_everyone(self, records: Sequence[Record]) -> None:
        """A cover may have a `who` in only some of its rows. The others count the whole staff."""
        has_column = "who" in self._keys and not self._has_people_under_name()
        if has_column and "who" not in self._given:
            empty = [record["who"] for record in records if not record["who"].text]
            if empty:
                empty[0].warn(
                    f"where this column is empty, as in {len(empty)} of its rows, everyone counts. "
                    "To say so, write everyone"
                )
