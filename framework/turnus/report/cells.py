"""A table's cells as pieces of text, with the blanks that line up their decimal points.

A blank is given as the characters whose room it takes. So every form can set it in its own type.
"""

import math
import numbers
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from turnus.contracts.sections import Accent, AccentedTable, Table
from turnus.report.decimals import (
    INFINITY,
    Contest,
    Notation,
    column_texts,
    footer_texts,
    row_notations,
)

DASH = "\N{EN DASH}"
PLUS_MINUS = " ± "
MARK_ROOM = "^"
"""In a blank, this stands for the room of a mark."""

_LONGEST_INTEGER = 10**21
_AS_ZEROS = str.maketrans("123456789", "000000000")
_NO_ACCENT = Accent()


class Piece(NamedTuple):
    """A stretch of a cell that is set in one way."""

    kind: Literal["words", "number", "best", "sign", "mark", "blank"]
    text: str


Cell = tuple[Piece, ...]


@dataclass(frozen=True)
class Entry:
    """What a cell says: either `words`, or a `number` and what goes with it."""

    words: str = ""
    number: str = ""
    deviation: str = ""
    accent: Accent = _NO_ACCENT


@dataclass(frozen=True)
class Column:
    """A column's heading and entries. One that has no words is numeric, and is set to the right."""

    heading: str
    entries: Sequence[Entry]
    is_numeric: bool

    @property
    def is_centred(self) -> bool:
        """Whether its heading stands over the middle, as it does over results."""
        return self.is_numeric and any(entry.accent is not _NO_ACCENT for entry in self.entries)


def footer_of(table: Table) -> int:
    """How many of the last rows stand under a rule."""
    return table.footer if isinstance(table, AccentedTable) else 0


def one_line(text: str) -> str:
    """A text without line breaks and other control characters."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).split())


def _value(cell: Any) -> str | float | None:
    """A cell as words, as a plain `int` or `float`, or as missing."""
    if cell is None or isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, numbers.Integral):
        return int(cell) if abs(int(cell)) < _LONGEST_INTEGER else str(cell)
    if isinstance(cell, numbers.Real):
        return None if math.isnan(cell) else float(cell)
    return str(cell)


def _each_apart(figures: Sequence[float]) -> list[str]:
    """Numbers among words, as in a list of settings, are not of one kind."""
    return [column_texts([figure])[0] for figure in figures]


def _entries(
    values: Sequence[str | float | None],
    written: Callable[[Sequence[float]], list[str]],
    missing: str = "",
) -> list[Entry]:
    texts = iter(written([value for value in values if isinstance(value, int | float)]))
    entries = []
    for value in values:
        if value is None:
            entries.append(Entry(number=missing))
        elif isinstance(value, str):
            entries.append(Entry(words=one_line(value)))
        else:
            entries.append(Entry(number=next(texts)))
    return entries


def _accent(table: AccentedTable, row: int, place: int) -> Accent:
    accent = table.accents.get((row, place), _NO_ACCENT)
    if accent.deviation is not None and math.isnan(accent.deviation):
        return replace(accent, deviation=None)
    return accent


def _contest(results: Sequence[tuple[float, Accent]]) -> Contest:
    """A number with no accent at all, such as a best known value, does not compete."""
    competing = [(number, accent) for number, accent in results if accent is not _NO_ACCENT]
    return Contest(
        best=[number for number, accent in competing if accent.is_best],
        worse=[number for number, accent in competing if not accent.is_best],
        deviations=[accent.deviation for _, accent in competing if accent.deviation is not None],
        references=[number for number, accent in results if accent is _NO_ACCENT],
    )


def _result(number: float, accent: Accent, notation: Notation) -> Entry:
    deviation = "" if accent.deviation is None else notation.text(float(accent.deviation))
    return Entry(number=notation.text(float(number)), deviation=deviation, accent=accent)


def _accented_entries(table: AccentedTable, values: Sequence[Sequence[Any]]) -> list[list[Entry]]:
    """The entries by row. A row's numbers are alike here, where a plain table's column's are."""
    body = len(values) - table.footer
    results: list[dict[int, tuple[float, Accent]]] = [{} for _ in range(body)]
    whole_places = set(range(len(table.columns)))
    for row in range(body):
        for place, value in enumerate(values[row]):
            if isinstance(value, int | float):
                accent = _accent(table, row, place)
                results[row][place] = (value, accent)
                if value % 1 > 0 or accent.deviation is not None:
                    whole_places.discard(place)
    notations = row_notations([_contest(list(each.values())) for each in results])

    rows = []
    for row, own in enumerate(values):
        entries = _entries(own, footer_texts, missing=DASH)
        for place, entry in enumerate(entries):
            accent = _accent(table, row, place)
            if row < body and place in results[row]:
                notation = notations[row]
                if place in whole_places and not notation.exponent:
                    notation = Notation(0)
                entries[place] = _result(own[place], accent, notation)
            elif row >= body and all(each[place] is None for each in values[body:]):
                entries[place] = Entry()  # the footer does not sum up this column
            else:
                entries[place] = replace(entry, accent=accent)
        rows.append(entries)
    return rows


def columns_of(table: Table) -> list[Column]:
    """A table's columns, with every number rounded."""
    values = [[_value(cell) for cell in row] for row in table.rows]
    accented = _accented_entries(table, values) if isinstance(table, AccentedTable) else None
    columns = []
    for place, heading in enumerate(table.columns):
        own = [row[place] for row in values]
        is_numeric = not any(isinstance(value, str) and value for value in own)
        if accented is None:
            entries = _entries(own, column_texts if is_numeric else _each_apart)
        else:
            entries = [row[place] for row in accented]
        columns.append(Column(one_line(str(heading)), entries, is_numeric))
    return columns


@lru_cache(maxsize=4096)
def _room(*texts: str) -> str:
    """The fewest characters that have the room of any of some texts."""
    room = Counter[str]()
    for text in texts:
        room |= Counter(text)
    return "".join(sorted(room.elements()))


def _room_for(texts: Iterable[str]) -> str:
    return _room(*sorted({text.translate(_AS_ZEROS) for text in texts}))


@lru_cache(maxsize=4096)
def _left_over(room: str, shape: str) -> str:
    return "".join((Counter(room) - Counter(shape)).elements())


def _blank(room: str, text: str) -> Piece:
    return Piece("blank", _left_over(room, text.translate(_AS_ZEROS)))


def _whole(number: str) -> str:
    return number.partition(".")[0]


def _fraction(number: str) -> str:
    return number.removeprefix(_whole(number))


def _past_the_number(entry: Entry, fraction_room: str, deviation_room: str) -> list[Piece]:
    pieces = []
    if entry.deviation:
        pieces.append(_blank(fraction_room, _fraction(entry.number)))
        pieces.append(Piece("sign", PLUS_MINUS))
        pieces.append(_blank(deviation_room, _whole(entry.deviation)))
        pieces.append(Piece("number", entry.deviation))
    notes = []
    if entry.accent.mark:
        notes.append(Piece("mark", entry.accent.mark))
    if entry.accent.remark:
        notes.append(Piece("words", f" ({one_line(entry.accent.remark)})"))
    if entry.number in (DASH, ""):
        notes.reverse()  # a minus sign just after a dash would be hard to read
    return pieces + notes


def aligned(column: Column) -> list[Cell]:
    """A column's cells. If it is numeric, they line up when set to the right; if not, to the left."""
    entries = column.entries
    whole_room = _room_for(_whole(entry.number) for entry in entries)
    fraction_room = _room_for(_fraction(entry.number) for entry in entries if entry.deviation)
    deviation_room = _room_for(_whole(entry.deviation) for entry in entries)
    ends = [_past_the_number(entry, fraction_room, deviation_room) for entry in entries]
    tails = []
    for entry, end in zip(entries, ends, strict=True):
        texts = [MARK_ROOM if piece.kind == "mark" else piece.text for piece in end]
        tails.append(_fraction(entry.number) + "".join(texts))
    tail_room = _room_for(tail for entry, tail in zip(entries, tails, strict=True) if entry.number)

    cells = []
    for entry, end, tail in zip(entries, ends, tails, strict=True):
        number = Piece("best" if entry.accent.is_best else "number", entry.number)
        if not entry.number:
            pieces = [Piece("words", entry.words), *end]
        elif column.is_numeric:
            pieces = [number, *end, _blank(tail_room, tail)]
        else:
            pieces = [_blank(whole_room, _whole(entry.number)), number, *end]
        cells.append(tuple(piece for piece in pieces if piece.text))
    return cells


def _for_terminal(piece: Piece) -> str:
    if piece.kind == "blank":
        return " " * (len(piece.text) + piece.text.count(MARK_ROOM))
    if piece.kind == "mark":
        return f" {piece.text}"
    if piece.kind == "words":
        return piece.text
    return piece.text.replace(INFINITY, "inf")


def text_rows(table: Table) -> list[list[str]]:
    """A table's rows for a terminal, without its headings. Plain text has no bold.

    The cells of a numeric column have one length, and their decimal points line up.
    """
    columns = []
    for column in columns_of(table):
        texts = ["".join(map(_for_terminal, cell)) for cell in aligned(column)]
        if column.is_numeric:
            length = max(map(len, texts), default=0)
            texts = [text.rjust(length) for text in texts]
        columns.append(texts)
    return [list(row) for row in zip(*columns, strict=True)]
