"""The rows of a CSV, TSV or XLSX file, one at a time, as people really save them."""

import csv
import io
import itertools
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from turnus.errors import InputError
from turnus.files.text import decode, read_bytes

FORMULA = re.compile(r"'*[=+\-@\t\r]")
"""Text that a spreadsheet would run. We write it after an apostrophe, and drop that on reading."""

_END = "\uffff"  # no text has it, so only an open quote keeps it from being the last row
_PART = 1 << 20


def unescaped(text: str) -> str:
    """A field of a CSV file without the apostrophe that kept it from being a formula."""
    return text[1:] if text[:1] == "'" and FORMULA.match(text, 1) else text


def _lines(text: str) -> Iterator[str]:
    """A text's lines. It is read in parts, since a `StringIO` takes four bytes for each character."""
    ends = [0]
    while ends[-1] < len(text):
        ends.append(text.find("\n", ends[-1] + _PART) + 1 or len(text))
    parts = (io.StringIO(text[first:end]) for first, end in itertools.pairwise(ends))
    return itertools.chain.from_iterable(parts)


def _delimiter(text: str) -> str:
    def regular_rows(delimiter: str) -> int:
        rows = csv.reader(_lines(text[:20_000]), delimiter=delimiter, skipinitialspace=True)
        return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)

    # On a tie the comma loses, since it may be a decimal mark.
    best = max("\t;,", key=regular_rows)
    return best if regular_rows(best) else ","


class Rows:
    """Iterating gives each row's number and its raw cells, for which there is `clean`."""

    def __init__(self, path: Path) -> None:
        self.path, content = path, read_bytes(path)
        self._sheet: list[list[str]] | None = None
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(f"{path}: old or locked Excel files cannot be read. Save it as XLSX.")
        if content.startswith(b"PK\x03\x04"):
            from turnus.files.workbook import workbook_rows

            self._sheet = workbook_rows(content, path)
            return
        self._text = text = decode(content, path)
        if declared := re.match(r'"?sep=([^\n"])"?\n', text):
            self._text = "\n" + text[declared.end() :]
        self._delimiter = declared[1] if declared else _delimiter(text)

    def cell_count(self) -> int:
        """An upper bound on the number of cells."""
        return sum(
            map(self._text.count, ",;\t\n") if self._sheet is None else map(len, self._sheet)
        )

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        return self._split() if self._sheet is None else enumerate(self._sheet, 1)

    def _split(self) -> Iterator[tuple[int, list[str]]]:
        lines = itertools.chain(_lines(self._text), [_END])
        reader = csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True)
        number, extra, last = 0, 0, [_END]
        with_quote = "a quote that opens here is never closed; close it, or remove it"
        try:
            for number, row in enumerate(reader, 1):
                if row == last:
                    return
                if reader.line_num != number + extra:  # a cell of several lines
                    extra = reader.line_num - number
                    if row[-1].endswith(_END) or any("\n" in c and c.count('"') % 2 for c in row):
                        raise InputError(f"{self.path}, row {number}: {with_quote}.")
                yield number, row
        except csv.Error:  # the only one left is a cell of great length
            raise InputError(f"{self.path}, row {number + 1}: {with_quote}.") from None

    def clean(self, text: str) -> str:
        """A cell without its padding, and without the marks that keep it text in a spreadsheet."""
        if not text.isascii():
            text = unicodedata.normalize("NFC", text).replace("\u200b", "")
        if self._sheet is not None:
            return text.strip()
        text = (re.sub(r'^="(.*)"$', r"\1", text) if text[:1] == "=" else text).strip()
        return unescaped(text)
