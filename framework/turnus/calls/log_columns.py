"""Reads a log's rows into columns of codes.

A log may have millions of rows, but has few distinct dates, times and durations. So each column is kept
as its distinct texts and a code for each call, and each text is later parsed only once. Rows are read
in batches, with `map` and `itemgetter` where a loop in Python would visit every call.
"""

import itertools
import re
from array import array
from collections.abc import Hashable, Mapping, Sequence
from operator import add, itemgetter
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from turnus.calls.outcomes import CallMarks
from turnus.calls.stamps import Stamp, split_stamp
from turnus.files.labels import is_note, is_total
from turnus.files.rows import Rows
from turnus.files.table import Cell, Row

Value = TypeVar("Value", bound=Hashable)
_NumberedRow = tuple[int, list[str]]

_BATCH = 150  # so few rows are gone before the garbage collector looks at them

# One stamp a line. The seconds are left out of the time, so that a day has few distinct times.
_USUAL_STAMP = re.compile(
    r"""
    ^ (\d[\d/.-]{4,9}) [\ T] (\d\d?:\d\d)
    (?: (?: :00 | (:)[0-5]\d ) (?:[.,]\d+)? )?
    ( \ [AP]M | Z | [+-][\d:]+ | ) $
    """,
    re.MULTILINE | re.VERBOSE,
)
# Its groups. The third is empty unless the seconds are other than 00. The last is AM, PM or an offset.
_DATE, _MINUTE, _HAS_SECONDS, _SUFFIX = range(4)


def _column(rows: Sequence[Any], place: int) -> list[Any]:
    return list(map(itemgetter(place), rows))


class CodedColumn(Generic[Value]):
    """One column of a log. Its distinct values are numbered from 0, as they first appear.

    Attributes:
        code_of: The code of each distinct value.
        first_rows: For each code, the number of the first row that has it, for messages.
    """

    def __init__(self) -> None:
        self.code_of: dict[Value, int] = {}
        self.first_rows: list[int] = []
        self._codes = array("i")

    def extend(self, values: Sequence[Value], row_numbers: Sequence[int]) -> None:
        """Add the values of some calls."""
        codes: list[Any] = list(map(self.code_of.get, values))
        if None in codes:
            for place, code in enumerate(codes):
                if code is None:
                    codes[place] = self._code(values[place], row_numbers[place])
        self._codes.fromlist(codes)

    def _code(self, value: Value, row_number: int) -> int:
        if value not in self.code_of:
            self.code_of[value] = len(self.code_of)
            self.first_rows.append(row_number)
        return self.code_of[value]

    def codes(self) -> NDArray[np.int32]:
        """The code of each call's value."""
        return np.asarray(self._codes, np.int32)


class _Batch(NamedTuple):
    """Some calls: for each, the number of its row, its cells, its date and its time."""

    row_numbers: list[int]
    rows: list[list[str]]
    dates: list[str]
    times: list[str]


class LogColumns:
    """All the calls under a header. `places` says where in the header each known column is.

    Attributes:
        dates: The calls' dates.
        times: Their times of day.
        durations: Their durations, which are empty if the log has none.
        marks: Their cells under outcome, abandoned and answered.
        ignored: The rows that were totals or notes.
        dropped_seconds: Whether seconds other than 00 were left out of some of `times`.
    """

    def __init__(self, source: Rows, header: Row, places: Mapping[str, int]) -> None:
        self.dates = CodedColumn[str]()
        self.times = CodedColumn[str]()
        self.durations = CodedColumn[str]()
        self.marks = CodedColumn[tuple[str, ...]]()
        self.ignored: list[Row] = []
        self.dropped_seconds = False
        self._source = source
        self._headings = [cell.text for cell in header if cell.text]
        self._width = max(cell.column for cell in header if cell.text)
        # The header lacks the file's empty columns, and the source's rows have them.
        self._places = {name: header[place].column - 1 for name, place in places.items()}

        header_number = header[0].row
        rows = itertools.dropwhile(lambda row: row[0] <= header_number, source)
        while numbered := list(itertools.islice(rows, _BATCH)):
            self._add(self._split_at_once(numbered) or self._split_one_by_one(numbered))

    def date_cells(self) -> list[Cell]:
        """For each code of `dates`, the first cell that has it."""
        return self._first_cells(self.dates, "date", "time")

    def time_cells(self) -> list[Cell]:
        """For each code of `times`, the first cell that has it."""
        return self._first_cells(self.times, "time", "date")

    def duration_cells(self) -> list[Cell]:
        """For each code of `durations`, the first cell that has it."""
        return self._first_cells(self.durations, "duration", "minutes")

    def distinct_marks(self) -> list[CallMarks]:
        """For each code of `marks`, its three texts."""
        return [CallMarks(*map(self._source.clean, texts)) for texts in self.marks.code_of]

    def _first_cells(self, column: CodedColumn[str], name: str, other_name: str) -> list[Cell]:
        place = self._places.get(name, self._places.get(other_name, 0))
        return [
            self._cell(text, row_number, place)
            for text, row_number in zip(column.code_of, column.first_rows, strict=True)
        ]

    def _cell(self, text: str, row_number: int, place: int) -> Cell:
        source = self._source
        return Cell(text=source.clean(text), path=source.path, row=row_number, column=place + 1)

    def _texts(self, rows: Sequence[list[str]], name: str) -> list[str]:
        """The texts of some rows in a column. A column that the log lacks is empty."""
        if name not in self._places:
            return [""] * len(rows)
        return _column(rows, self._places[name])

    def _add(self, batch: _Batch) -> None:
        duration_name = "duration" if "duration" in self._places else "minutes"
        marks = [self._texts(batch.rows, name) for name in CallMarks._fields]
        self.dates.extend(batch.dates, batch.row_numbers)
        self.times.extend(batch.times, batch.row_numbers)
        self.durations.extend(self._texts(batch.rows, duration_name), batch.row_numbers)
        self.marks.extend(list(zip(*marks, strict=True)), batch.row_numbers)

    def _split_at_once(self, numbered: Sequence[_NumberedRow]) -> _Batch | None:
        """Split all the stamps with one search. None if any row is not a call in the usual form."""
        rows = _column(numbered, 1)
        if set(map(len, rows)) != {self._width}:
            return None
        parts = [self._texts(rows, name) for name in ("date", "time") if name in self._places]
        stamps = map(" ".join, zip(*parts, strict=True))
        found = _USUAL_STAMP.findall("\n".join(stamps))
        if len(found) != len(rows):
            return None
        if any(map(itemgetter(_HAS_SECONDS), found)):
            self.dropped_seconds = True
        times = _column(found, _MINUTE)
        if any(map(itemgetter(_SUFFIX), found)):
            times = list(map(add, times, _column(found, _SUFFIX)))
        return _Batch(
            row_numbers=_column(numbered, 0), rows=rows, dates=_column(found, _DATE), times=times
        )

    def _split_one_by_one(self, numbered: Sequence[_NumberedRow]) -> _Batch:
        """Split stamps of any form, and leave out the rows that are not calls."""
        batch = _Batch(row_numbers=[], rows=[], dates=[], times=[])
        for number, row in numbered:
            padded = row + [""] * (self._width - len(row))
            date = padded[self._places["date"]] if "date" in self._places else ""
            time = padded[self._places["time"]] if "time" in self._places else ""
            is_usual = len(row) == self._width and (time or date)[:1].isdigit()
            if (is_usual and not is_total(row[0])) or self._is_call(number, row):
                stamp = self._stamp(date, time)
                batch.row_numbers.append(number)
                batch.rows.append(padded)
                batch.dates.append(stamp.date)
                batch.times.append(stamp.time)
        return batch

    def _is_call(self, number: int, row: list[str]) -> bool:
        """Whether an unusual row is a call. Totals and notes are added to `ignored`."""
        cells = [self._cell(text, number, place) for place, text in enumerate(row)]
        filled = [cell for cell in cells if cell.text]
        if not filled or [cell.text for cell in filled] == self._headings:
            return False
        if is_total(filled[0].text) or (
            len(filled) == 1 and is_note(filled[0].text, is_apart=True)
        ):
            self.ignored.append(filled)
            return False
        if filled[-1].column > self._width:
            raise filled[-1].error(f"'{filled[-1].text}' is under no heading")
        return True

    def _stamp(self, date: str, time: str) -> Stamp:
        """A call's date and time, from its cells under those headings. Either cell may hold both."""
        has_both_columns = "date" in self._places and "time" in self._places
        text = self._source.clean(time) or self._source.clean(date)
        stamp = split_stamp(text, date_is_midnight=not has_both_columns)
        if stamp:
            return stamp
        dated = split_stamp(date, date_is_midnight=False)
        return Stamp(date=dated.date if dated else date, time=time)
