"""The one reader of tables: CSV, TSV or XLSX, as people really save them."""

import csv
import difflib
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeVar

from turnus.errors import InputError
from turnus.files.text import decode, fold, read_bytes
from turnus.limits import check_limit

T = TypeVar("T")

FORMULA = re.compile(r"'*[=+\-@\t\r]")
"""Text that a spreadsheet would run. We write it after an apostrophe, and drop that on reading."""

_TOTAL = re.compile(r"(grand |sub)?(totals?|totais|sum|soma)\b( geral| do dia| diario)?:?")


class Cell(NamedTuple):
    """The text of a cell and its place, counted from 1 as a spreadsheet does."""

    text: str
    path: Path
    row: int
    column: int

    def error(self, message: str) -> InputError:
        """An error that points at this cell."""
        return InputError(f"{self.path}, row {self.row}, column {self.column}: {message}.")

    def parse(self, parser: Callable[[str], T]) -> T:
        """The cell's value, or an error that points at it."""
        try:
            return parser(self.text)
        except ValueError as error:
            raise self.error(str(error)) from None

    def is_total(self) -> bool:
        """Whether this labels a row or column of totals."""
        return bool(_TOTAL.fullmatch(fold(self.text)))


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
        self, columns: Mapping[str, Sequence[str]], required: Sequence[str]
    ) -> tuple[int, dict[str, int]] | None:
        """The first row that names the `required` columns, and where each known column is."""
        names = {heading(a): name for name, aliases in columns.items() for a in (name, *aliases)}
        for number, row in enumerate(self.rows[:50]):
            known = [
                (names[heading(c.text)], i) for i, c in enumerate(row) if heading(c.text) in names
            ]
            places = dict(known)
            if all(name in places for name in required):
                for name, place in known:
                    if places[name] != place:
                        raise row[places[name]].error(f"this is a second '{name}' column")
                return number, places
        return None

    def records(
        self, columns: Mapping[str, Sequence[str]], required: Sequence[str]
    ) -> Iterator[dict[str, Cell]]:
        """The rows under the header, by column name. `columns` gives each name's other spellings.

        A column that the file lacks reads as empty. Titles, totals and comments are passed over.
        """
        found = self.header(columns, required)
        if found is None:
            raise InputError(
                f"{self.path}: no row names the columns {', '.join(required)}. "
                f"Start the table with the header {','.join(columns)}"
            )
        number, places = found
        for place, cell in enumerate(self.rows[number]):
            # A misspelt heading must not silently drop what is under it.
            near = difflib.get_close_matches(cell.text.lower(), columns.keys() - places, 1, 0.75)
            if near and place not in places.values():
                raise cell.error(f"unknown column '{cell.text}'; did you mean '{near[0]}'")
        header = [cell.text for cell in self.rows[number]]
        last_heading = max(cell.column for cell in self.rows[number] if cell.text)
        for row in self.rows[number + 1 :]:
            filled = [cell for cell in row if cell.text]
            is_comment = len(filled) == 1 and filled[0].text.startswith("# ")
            is_total = row is self.rows[-1] and filled[0].is_total()
            if is_comment or is_total or [cell.text for cell in row] == header:
                continue
            if filled[-1].column > last_heading:
                raise filled[-1].error(f"'{filled[-1].text}' is under no heading")
            missing = row[0]._replace(text="")
            yield {name: row[places[name]] if name in places else missing for name in columns}


def heading(text: str) -> str:
    """A column's name without case, accents or punctuation."""
    return " ".join(re.sub(r"[\W_]+", " ", fold(text)).split())


def _split(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)


def _delimiter(text: str) -> str:
    def regular_rows(delimiter: str) -> int:
        widths = Counter(len(row) for row in _split(text[:20_000], delimiter) if len(row) > 1)
        return max(widths.values(), default=0)

    # On a tie the comma loses, since it may be a decimal mark.
    best = max("\t;,", key=regular_rows)
    return best if regular_rows(best) else ","


def _text_rows(text: str, path: Path) -> Iterator[list[str]]:
    check_limit("cells in a table", sum(map(text.count, ",;\t\n")), str(path))
    declared = re.match(r'"?sep=([^\n"])"?\n', text)
    if declared:
        text = "\n" + text[declared.end() :]
    try:
        for row in _split(text, declared[1] if declared else _delimiter(text)):
            yield [re.sub(r'^="(.*)"$', r"\1", c) if c[:1] == "=" else c for c in row]
    except csv.Error as error:
        raise InputError(f"{path}: this is not a table ({error}); check its quotes.") from None


def _clean(text: str, escaped: bool) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).replace("\u200b", "")
    text = text.strip()
    return text[1:] if escaped and text[:1] == "'" and FORMULA.match(text, 1) else text


def read_table(path: Path) -> Table:
    """Read a table. Every cell stays text, so `007` and `NA` come back as typed."""
    content = read_bytes(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: old or locked Excel files cannot be read. Save it as XLSX.")
    is_workbook = content.startswith(b"PK\x03\x04")
    if is_workbook:
        from turnus.files.workbook import workbook_rows

        source = workbook_rows(content, path)
    else:
        source = _text_rows(decode(content, path), path)
    cleaned = ([_clean(text, not is_workbook) for text in row] for row in source)
    rows = [(number, row) for number, row in enumerate(cleaned, 1) if any(row)]
    if not rows:
        raise InputError(f"{path}: the file is empty.")
    used = sorted({place for _, row in rows for place, text in enumerate(row) if text})
    check_limit("cells in a table", len(rows) * len(used), str(path))
    return Table(
        path,
        [[Cell(row[c] if c < len(row) else "", path, n, c + 1) for c in used] for n, row in rows],
    )
