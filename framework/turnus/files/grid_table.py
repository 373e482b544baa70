"""Finds the layout of a grid: a table with a row for each person, and a column for each day.

What the headings and the cells mean is left to the caller, who knows the days and the shifts.
"""

import itertools
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from turnus.files.days import WEEK, day_key
from turnus.files.labels import is_note, is_total
from turnus.files.names import name_key
from turnus.files.reading import IGNORE, current, flag, some, warn
from turnus.files.schedule import SCHEDULE_COLUMNS
from turnus.files.table import Cell, Columns, Row, Table, ignore_rows
from turnus.files.text import fold, heading
from turnus.files.values import can_parse, parse_number

_HEADER_WITHIN = 50  # rows from the top
_NAME_HEADINGS = ("employee", "who", *SCHEDULE_COLUMNS["employee"])
_CORNERS = (*_NAME_HEADINGS, *SCHEDULE_COLUMNS["day"], "day", "shift")
_COUNTERS = ("no", "nr", "n", "num", "s no", "sl no", "sn", "row", "line", "item", "lfd nr")
_SHORT_WEEKDAY = re.compile(r"(?P<name>[a-z]{1,3})\.?(?P<date> \d.*)?")
_SHORT_WEEKS = (
    *("m t w t f s s", "mo tu we th fr sa su", "m t w th f sa su", "s t q q s s d"),
    *("m d m d f s s", "mo di mi do fr sa so"),
    *("l m m j v s d", "lu ma me je ve sa di", "lun mar mer jeu ven sam dim"),
    *("l m x j v s d", "lu ma mi ju vi sa do", "lun mar mie jue vie sab dom"),
)


class GridEntry(NamedTuple):
    """A cell of a grid that is not empty.

    Attributes:
        name: The cell that names its row.
        day: The place of its day among the grid's headings.
        cell: The cell itself.
        beside: The row's cells in the further columns that were asked for.
    """

    name: Cell
    day: int
    cell: Cell
    beside: dict[str, Cell]


class GridTable(NamedTuple):
    """The heading of each day, and the entries. A heading of two rows is joined, as in `Mon 15`."""

    headings: list[Cell]
    entries: list[GridEntry]


def _is_data(text: str) -> bool:
    return bool(text) and not is_total(text, is_last=False) and not is_note(text, is_apart=False)


def _is_number(cell: Cell) -> bool:
    return can_parse(parse_number, cell.text)


def _with_whole_weekdays(row: Row) -> Row:
    """A row in which a run of short names, such as M T W T F or `lun 8`, has the weekdays in full."""
    found = {place: _SHORT_WEEKDAY.fullmatch(fold(cell.text)) for place, cell in enumerate(row)}
    short = {place: match for place, match in found.items() if place and match}
    if len(short) < 5:
        return row
    for week, first in itertools.product(map(str.split, _SHORT_WEEKS), range(7)):
        run = [place for place in short if short[place]["name"] in week]
        if len(run) < 5:  # Fewer may be shifts.
            continue
        weekdays = [(first + day) % 7 for day in range(len(run))]
        if [short[place]["name"] for place in run] == [week[weekday] for weekday in weekdays]:
            named = list(row)
            for weekday, place in zip(weekdays, run, strict=True):
                text = WEEK[weekday] + (short[place]["date"] or "")
                named[place] = row[place]._replace(text=text)
            return named
    return row


@dataclass(frozen=True)
class _Header:
    """The one or two rows that head a block of a grid.

    Attributes:
        cells: For each column, its heading.
        days: The columns that are days.
        end: The place of the first row under it.
    """

    cells: Row
    days: Sequence[int]
    end: int

    @property
    def texts(self) -> list[str]:
        return [self.cells[column].text for column in self.days]


@dataclass(frozen=True, kw_only=True)
class GridReader:
    """Reads grids, with what is known of their content.

    Attributes:
        is_day: Whether a heading names one day.
        list_columns: Columns that only a table with a row for each entry has, such as `day`.
        is_name: Whether a text names a row. By default, all but totals and notes do.
        is_entry: Whether a text may stand under a day. A row with no name and no entry is a note.
        beside: Further columns to read.
        identity: What the names of one row share. Two rows with the same get a warning.
    """

    is_day: Callable[[str], bool]
    list_columns: Columns
    is_name: Callable[[str], bool] = _is_data
    is_entry: Callable[[str], bool] = bool
    beside: Columns | None = None
    identity: Callable[[str], str] = name_key

    def read(self, table: Table) -> GridTable | None:
        """A table's headings and entries, or None if it is no grid.

        Titles, totals, notes and other columns are passed over, with a warning. Blocks that stand one
        under another, such as one for each week, are joined.
        """
        start = self._first_heading_row(table)
        if start is None:
            return None
        header = self._header_at(table, start)
        beside = self._beside(table, header)
        name_column = self._name_column(table, header, beside.values())
        self._check_other_columns(table, header, [name_column, *beside.values()])

        grid = GridTable([header.cells[column] for column in header.days], [])
        left_out = list(table.rows[:start])
        names: set[str] = set()
        first_rows: dict[tuple[int, str, tuple[str, ...]], Cell] = {}
        place = header.end
        while place < len(table.rows):
            row = table.rows[place]
            if self._is_later_heading(row, header, name_column):
                later = self._header_at(table, place)
                below = {each[name_column].text for each in table.rows[later.end : later.end + 1]}
                if (
                    later.texts != header.texts or below & names
                ):  # Or else it only heads a new page.
                    grid.headings.extend(later.cells[column] for column in later.days)
                header = later
                place = later.end
                continue
            place += 1
            name = row[name_column]
            cells = [row[column] for column in header.days]
            if not self._is_line(name, cells):
                left_out.append(row)
                continue
            names.add(name.text)
            more = {key: row[column] for key, column in beside.items()}
            block = len(grid.headings)
            further = tuple(cell.text for cell in more.values())
            earlier = first_rows.setdefault((block, self.identity(name.text), further), name)
            if earlier is not name:
                first = f"row {earlier.row}, column {earlier.column}"
                name.warn(
                    f"'{name.text}' is listed twice, and both are read; the first is in {first}"
                )
            for day, cell in enumerate(cells, len(grid.headings) - len(cells)):
                if cell.text:
                    grid.entries.append(GridEntry(name, day, cell, more))
        ignore_rows(left_out)
        days = f"'{grid.headings[0].text}' to '{grid.headings[-1].text}'"
        current().accounts[table.path] = f"a grid of {len(names)} rows, by the days {days}"
        return grid

    def _day_columns(self, row: Row) -> list[int]:
        """The first column is never a day, since the names need one."""
        return [
            column
            for column, cell in enumerate(_with_whole_weekdays(row))
            if column and cell.text and self.is_day(cell.text) and not cell.meaning([IGNORE])
        ]

    def _first_heading_row(self, table: Table) -> int | None:
        """The first row with many days. A title may have a date or two, and a merged one repeats."""
        counts: list[int] = []
        for row in table.rows[:_HEADER_WITHIN]:
            columns = self._day_columns(row)
            if len(columns) < 2 and self._heads_a_list(row, has_days=bool(columns) or any(counts)):
                return None
            runs = itertools.groupby(row[column].text for column in columns)
            counts.append(0 if row[0].is_total() else len(list(runs)))
            if columns and len(columns) == len(row) - 1 and heading(row[0].text) in _NAME_HEADINGS:
                break  # This is plainly a grid's header, whatever its people and shifts are called.
        if not any(counts):
            return None
        start = next(place for place, count in enumerate(counts) if 2 * count > max(counts))
        if start and not counts[start - 1]:
            columns = self._day_columns(table.rows[start])
            above = {table.rows[start - 1][column].text for column in columns}
            if len(above - {""}) == len(
                columns
            ):  # These days are data, under headings of their own.
                return None
        return start

    def _heads_a_list(self, row: Row, has_days: bool) -> bool:
        """Whether a row names a list's columns. Near days, one is too few: a shift may be `Day`."""
        named = set()
        for key, others in self.list_columns.items():
            spellings = {heading(each) for each in (key, *others)}
            if any(heading(cell.text) in spellings or cell.meaning([key]) for cell in row):
                named.add(key)
        return len(named) > (1 if has_days else 0)

    def _header_at(self, table: Table, place: int) -> _Header:
        """A row of days, joined to the next if one has weekdays and the other numbers or dates."""
        upper = _with_whole_weekdays(table.rows[place])
        days = self._day_columns(upper)
        if place + 1 == len(table.rows):
            return _Header(upper, days, end=place + 1)
        lower = _with_whole_weekdays(table.rows[place + 1])
        are_weekdays = [
            all(day_key(row[day].text) in WEEK for day in days) for row in (upper, lower)
        ]
        is_joined = set(days) <= set(self._day_columns(lower)) and are_weekdays.count(True) == 1
        if not is_joined or self._is_first_line(upper, lower, days):
            return _Header(upper, days, end=place + 1)
        weekdays, dates = (upper, lower) if are_weekdays[0] else (lower, upper)
        cells = [below if below.text else above for above, below in zip(upper, lower, strict=True)]
        for day in days:
            cells[day] = dates[day]._replace(text=f"{weekdays[day].text} {dates[day].text}")
        return _Header(cells, days, end=place + 2)

    def _is_first_line(self, upper: Row, lower: Row, days: Sequence[int]) -> bool:
        """Whether the row under a header is someone's, although its cells could all be days."""
        if len({lower[day].text for day in days}) < min(len(days), 7) or len(days) < 2:
            return True
        corners = zip(upper[: days[0]], lower[: days[0]], strict=True)
        return any(
            above.text not in ("", below.text)  # A merged heading is in both rows.
            and self.is_name(below.text)
            and heading(below.text) not in _CORNERS
            for above, below in corners
        )

    def _is_later_heading(self, row: Row, header: _Header, name_column: int) -> bool:
        """Whether a row heads another block. Its numbers count up, unlike those of totals."""
        label = row[name_column].text
        is_corner = label in ("", header.cells[name_column].text)
        if not is_corner and self.is_name(label):
            return False
        cells = [row[column] for column in self._day_columns(row)]
        if self.is_name(label) and all(self.is_entry(cell.text) for cell in cells):
            return False
        if not cells or is_total(label):
            return False
        if not all(cell.text.isdecimal() and len(cell.text) <= 4 for cell in cells):
            return is_corner or len(cells) == len(header.days)
        steps = list(itertools.pairwise(int(cell.text) for cell in cells))
        counts_up = all(b == a + 1 or (a >= 28 and b == 1) for a, b in steps)
        return counts_up and (len(steps) > 2 or bool(is_corner and label))

    def _name_column(self, table: Table, header: _Header, beside: Collection[int]) -> int:
        """Of the columns before the days, the one that is headed so, or else that has most names.

        A column that counts the rows comes last, although its numbers may be people's too.
        """

        def evidence(column: int) -> tuple[int, ...]:
            title = header.cells[column]
            cells = [row[column] for row in table.rows[header.end :]]
            names = {cell.text: cell for cell in cells if self.is_name(cell.text)}
            is_counter = title.text == "#" or heading(title.text) in _COUNTERS
            return (
                bool(title.meaning(_NAME_HEADINGS)),
                any(cell.text for cell in cells) and not title.meaning([IGNORE]),
                column not in beside,
                not (is_counter and all(map(_is_number, names.values()))),
                heading(title.text) in _NAME_HEADINGS and bool(names),
                sum(not _is_number(cell) for cell in names.values()),
                len(names),
                list(names) != [str(number + 1) for number in range(len(names))],
            )

        return max(range(header.days[0]), key=evidence)

    def _beside(self, table: Table, header: _Header) -> dict[str, int]:
        found = Table(table.path, [header.cells]).header(self.beside or {}, [])
        return found[1] if found else {}

    def _check_other_columns(self, table: Table, header: _Header, used: Sequence[int]) -> None:
        """Warn of the columns that are not read. Refuse one that may be a day with a faulty heading."""
        ignored = []
        for column, title in enumerate(header.cells):
            if column in header.days or column in used or title.meaning([IGNORE]):
                continue
            if heading(title.text) in _CORNERS and self.is_day(header.cells[used[0]].text):
                raise title.error(f"move the column '{title.text}' to the left of the days")
            lines = [row for row in table.rows[header.end :] if self.is_name(row[used[0]].text)]
            cells = [row[column] for row in lines if row[column].text]
            words = [cell for cell in cells if not _is_number(cell)]
            is_among_days = header.days[0] < column < header.days[-1]
            is_shifts = column > header.days[0] and any(self.is_entry(each.text) for each in words)
            if words and not title.text and column > header.days[0]:
                raise words[0].error(f"'{words[0].text}' is under no day")
            if is_among_days and is_shifts and not title.is_total():
                mend = flag(title.text, IGNORE)
                raise title.error(f"'{title.text}' is not a day. Correct it, or use {mend}")
            if title.text:
                ignored.append(f"'{title.text}'")
            elif cells:
                ignored.append(f"column {title.column}")
        if ignored:
            warn(table.path, f"ignored as no day: {some(ignored)}")

    def _is_line(self, name: Cell, cells: Sequence[Cell]) -> bool:
        """Whether a row is someone's. One with entries is, even under a name that is not known."""
        if name.meaning([IGNORE]):
            return False
        if self.is_name(name.text) or name.meaning(["row"]):
            return True
        entries = [cell for cell in cells if cell.text and self.is_entry(cell.text)]
        if entries and not name.text:
            raise name.error("the name is empty")
        return bool(entries) and not name.is_total()
