"""The one reader of tables. Each column and row is used, or named in a warning."""

import difflib
import itertools
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeVar

from turnus.errors import InputError, PlacedError
from turnus.files.days import is_date
from turnus.files.labels import is_note, is_total, meaning_of
from turnus.files.reading import IGNORE, current, flag, some, warn
from turnus.files.rows import Rows
from turnus.files.text import heading
from turnus.limits import check_limit

T = TypeVar("T")
Columns = Mapping[str, Sequence[str]]
"""Each column's name, and its other spellings."""

KEEP = "row"
_DATES, _DAYS = {"date", "data"}, {"day", "dia"}


class Cell(NamedTuple):
    """The text of a cell and its place, counted from 1 as a spreadsheet does."""

    text: str
    path: Path
    row: int
    column: int

    def error(self, message: str) -> InputError:
        """An error that points at this cell."""
        return PlacedError(f"{self.path}, row {self.row}, column {self.column}: {message}.")

    def parse(self, parser: Callable[[str], T]) -> T:
        """The cell's value, or an error that points at it."""
        try:
            return parser(self.text)
        except ValueError as error:
            raise self.error(str(error)) from None

    def is_total(self) -> bool:
        """Whether this labels a row or column of totals."""
        return is_total(self.text)

    def meaning(self, meanings: Collection[str]) -> str | None:
        """Which of some meanings the user has given to this text with `--column`, if any."""
        return meaning_of(self.text, meanings)

    def warn(self, message: str) -> None:
        """Say what was assumed of this cell."""
        warn(self.path, f"row {self.row}, column {self.column}: {message}")


Row = Sequence[Cell]


@dataclass(frozen=True)
class Table:
    """Rows of equal length, without the empty rows and columns."""

    path: Path
    rows: Sequence[Row]

    def transposed(self) -> "Table":
        """Rows for columns; each cell still knows its place in the file."""
        return Table(self.path, list(zip(*self.rows, strict=True)))

    def header(
        self, columns: Columns, required: Sequence[str]
    ) -> tuple[int, dict[str, int]] | None:
        """The first row that names the `required` columns, and where each known column is."""
        names = {heading(a): name for name, aliases in columns.items() for a in (name, *aliases)}
        for number, row in enumerate(self.rows[:50]):
            given = [meaning_of(cell.text, (*columns, IGNORE)) for cell in row]
            known: dict[str, list[int]] = {}
            for place, cell in enumerate(row):
                name = given[place] or names.get(heading(cell.text))
                if name and name != IGNORE and (given[place] or name not in given):
                    known.setdefault(name, []).append(place)
            if all(name in known for name in required):
                return number, {name: self._one(number, name, each) for name, each in known.items()}
        return None

    def _one(self, number: int, name: str, places: Sequence[int]) -> int:
        """Of a date beside its day of the week, the date says more."""
        row, below = self.rows[number], self.rows[min(number + 1, len(self.rows) - 1)]
        headings = {place: heading(row[place].text) for place in places}
        if len(places) == 2 and set(headings.values()) <= _DATES | _DAYS:
            dated = [place for place in places if is_date(below[place].text)]
            called_date = [place for place in places if headings[place] in _DATES]
            if dated or len(called_date) == 1:
                return (dated or called_date)[0]
        if len(places) > 1:
            second = row[places[-1]]
            raise second.error(
                f"this is a second '{name}' column; rename one, or use {flag(second.text, IGNORE)}"
            )
        return places[0]

    def unused(self, number: int, places: Mapping[str, int]) -> list[Cell]:
        """The headings in a row that have no meaning, and that the user has not set aside."""
        others = (
            cell for place, cell in enumerate(self.rows[number]) if place not in places.values()
        )
        return [cell for cell in others if cell.text and not meaning_of(cell.text, [IGNORE])]

    def account(self, number: int, places: Mapping[str, int], columns: Columns, rows: str) -> None:
        """Record how it was read, and warn of the columns and the titles that were not."""
        header = self.rows[number]
        spare = [name.replace("_", " ") for name in columns if name not in places]
        if unused := self.unused(number, places):
            names = some([f"'{cell.text}'" for cell in unused])
            advice = f"To leave one out in silence, write {flag(unused[0].text, IGNORE)}"
            if spare:
                meanings = ", ".join([*spare[:9], IGNORE])
                advice = (
                    f"To use one, write {flag(unused[0].text, 'MEANING')}, with one of: {meanings}"
                )
            warn(self.path, f"ignored the column{'s' * (len(unused) > 1)} {names}. {advice}")
        ignore_rows(self.rows[:number])
        used = [
            name if heading(header[at].text) == heading(name) else f"'{header[at].text}' as {name}"
            for name, at in places.items()
        ]
        current().accounts[self.path] = f"{rows}; columns {some(used)}"

    def records(self, columns: Columns, required: Sequence[str]) -> Iterator[dict[str, Cell]]:
        """The rows under the header, by column name. `columns` gives each name's other spellings.

        A column that the file lacks reads as empty. Titles, totals, notes and unknown columns are passed
        over, with a warning.
        """
        found = self.header(columns, required)
        if found is None:
            raise InputError(
                f"{self.path}: no row names the columns {', '.join(required)}. Start the table with the "
                f"header {','.join(list(columns)[:9])}, or map a heading with "
                f"{flag('HEADING', required[0])}"
            )
        number, places = found
        for cell in self.unused(number, places):
            # A misspelt heading must not drop what is under it.
            near = _misspelt(cell.text, columns.keys() - places)
            if near:
                raise cell.error(
                    f"unknown column '{cell.text}'; did you mean '{near}'? Rename it, or use "
                    f"{flag(cell.text, near)} or {flag(cell.text, IGNORE)}"
                )
        rows = self._body(number, [places[name] for name in required])
        self.account(number, places, columns, f"{len(rows)} row{'s' * (len(rows) != 1)}")
        for row in rows:
            missing = row[0]._replace(text="")
            yield {name: row[places[name]] if name in places else missing for name in columns}

    def _body(self, number: int, required: Sequence[int]) -> list[Row]:
        header, kept, left = self.rows[number], list[Row](), list[Row]()
        last_heading, is_apart = max(cell.column for cell in header if cell.text), False
        for place, (above, row) in enumerate(itertools.pairwise(self.rows[number:]), number + 1):
            filled = [cell for cell in row if cell.text]
            label, is_apart = filled[0], is_apart or (bool(kept) and row[0].row > above[0].row + 1)
            is_whole = len(filled) > 2 and all(row[at].text and row[at] != label for at in required)
            is_last = (
                is_apart or place >= len(self.rows) - 1 or is_total(self.rows[place + 1][0].text)
            )
            given = meaning_of(label.text, (KEEP, IGNORE))
            if [cell.text for cell in row] == [cell.text for cell in header] or given == IGNORE:
                continue
            if not given and (
                (is_total(label.text, is_last) and not is_whole)
                or (len(filled) == 1 and is_note(label.text, is_apart))
            ):
                left.append(row)
                is_apart = is_apart or label.is_total()
            elif filled[-1].column > last_heading:
                raise filled[-1].error(f"'{filled[-1].text}' is under no heading")
            else:
                if (
                    is_apart
                    and len(filled) == 1 < len(header)
                    and not given
                    and row is self.rows[-1]
                ):
                    mend = flag(label.text, IGNORE)
                    warn(self.path, f"read '{label.text}' as data. If it is a note, write {mend}")
                kept.append(row)
                is_apart = False
        ignore_rows(left, f". If one is data, write {flag('ITS FIRST CELL', KEEP)}")
        return kept


def _misspelt(text: str, names: Collection[str]) -> str | None:
    """The name that a heading may be a slip for. One with another first letter must be very near."""
    text = text.lower()
    same_start = [name for name in names if name[:1].lower() == text[:1]]
    near = difflib.get_close_matches(text, same_start, n=1, cutoff=0.75)
    near += difflib.get_close_matches(text, names, n=1, cutoff=0.8)
    return near[0] if near else None


def ignore_rows(rows: Sequence[Row], mend: str = "") -> None:
    """Name the rows that are titles, totals or notes."""
    labels = [cell for row in rows for cell in [each for each in row if each.text][:1]]
    if labels := [cell for cell in labels if not meaning_of(cell.text, [IGNORE])]:
        names = some([f"'{cell.text[:40]}' (row {cell.row})" for cell in labels])
        warn(labels[0].path, f"ignored as a title, a total or a note: {names}{mend}")


def table_of(source: Rows, most: int | None = None) -> Table:
    """All the rows that have any text, or the first `most`."""
    path = source.path
    if most is None:
        check_limit("cells in a table", source.cell_count(), str(path))
    cleaned = ((number, list(map(source.clean, row))) for number, row in source)
    rows = list(itertools.islice((each for each in cleaned if any(each[1])), most))
    if not rows:
        raise InputError(f"{path}: the file is empty.")
    used = sorted({place for _, row in rows for place, text in enumerate(row) if text})
    check_limit("cells in a table", len(rows) * len(used), str(path))
    return Table(
        path,
        [[Cell(row[c] if c < len(row) else "", path, n, c + 1) for c in used] for n, row in rows],
    )


def read_table(path: Path) -> Table:
    """Read a table. Every cell stays text, so `007` and `NA` come back as typed."""
    return table_of(Rows(path))
