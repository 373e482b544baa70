"""Fits a table to a page: the size of its type, the widths of its columns, and where it is split.

Widths are reckoned here in ems, from those of Computer Modern.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from turnus.contracts.sections import Table
from turnus.report.cells import (
    DASH,
    MARK_ROOM,
    PLUS_MINUS,
    Cell,
    Column,
    Entry,
    Piece,
    aligned,
    footer_of,
    one_line,
)
from turnus.report.latex_text import line_count, width, word_parts, words_in

# In points, for a 10 pt article: its text; one of two columns, and both.
TEXT_WIDTH = 345.0
COLUMN_WIDTH = 229.5
BOTH_COLUMNS_WIDTH = 469.0

_PAGE_HEIGHT = 550.0
_CAPTION_SIZE = 10.0
_CAPTION_LINE = 12.0
_SPARE_POINTS = 1.5
_RULES_HEIGHT = 24.0
_MOST_KEYS = 3
_KEYS_SHARE = 0.5

# In ems. A longer word is broken where it must be, and a longer text is prose.
_LONGEST_WORD = 7.0
_LONGEST_LABEL = 24.0
_NARROWEST_PROSE = 12.0

_NUMBER_WIDTHS = {"-": 0.78, " ": 0.17, "±": 0.78, MARK_ROOM: 0.75}


@dataclass(frozen=True)
class Style:
    """One way to set a table. Lengths are in points.

    Attributes:
        size: That of the type, or None to keep the document's.
        em: The width of an em, which is more than the size in small type.
        line: From one line to the next.
        padding: On each side of a column.
        wraps: Whether a cell's words may take several lines. A heading's always may.
        stacks: Whether a deviation and a remark stand under their number.
    """

    size: int | None
    em: float
    line: float
    padding: float
    wraps: bool = False
    stacks: bool = False


_STYLES = (
    Style(size=None, em=11.75, line=14.5, padding=6),  # the document's type may be 12 pt
    Style(size=9, em=9.25, line=11, padding=4),
    Style(size=8, em=8.5, line=9.5, padding=3),
    Style(size=8, em=8.5, line=9.5, padding=3, wraps=True),
    Style(size=8, em=8.5, line=9.5, padding=2, wraps=True, stacks=True),
)


def _piece_width(piece: Piece) -> float:
    if piece.kind == "words":
        return width(piece.text)
    if piece.kind == "mark":
        return _NUMBER_WIDTHS[MARK_ROOM] * len(piece.text)
    return sum(_NUMBER_WIDTHS.get(character) or width(character) for character in piece.text)


def words_of(cell: Cell) -> str:
    """The text of a cell that has words alone, and so can be wrapped."""
    return cell[0].text if len(cell) == 1 and cell[0].kind == "words" else ""


def _narrowest(text: str) -> float:
    """The least width in which a text is still easy to read."""
    if width(text) > _LONGEST_LABEL:
        return _NARROWEST_PROSE
    parts = [width(part) for word in words_in(text) for part in word_parts(word)]
    return max(min(max(parts, default=0), _LONGEST_WORD), width(text) / 3)


@dataclass(frozen=True)
class SetColumn:
    """A column as it will be set, with a cell for each line of the source."""

    heading: str
    is_numeric: bool
    is_centred: bool
    cells: Sequence[Cell]

    @cached_property
    def _texts(self) -> set[str]:
        return {words_of(cell) for cell in self.cells}

    @cached_property
    def numbers_width(self) -> float:
        """That of the cells which cannot be wrapped."""
        fixed = {cell for cell in self.cells if not words_of(cell)}
        return max((sum(map(_piece_width, cell)) for cell in fixed), default=0)

    @cached_property
    def cells_width(self) -> float:
        """That of the cells when none is wrapped."""
        return max([self.numbers_width, *map(width, self._texts)])

    @cached_property
    def _wrapped_width(self) -> float:
        return max([self.numbers_width, *map(_narrowest, self._texts)])

    def least_width(self, style: Style) -> float:
        """The narrowest that the column may be in a style."""
        cells = self._wrapped_width if style.wraps else self.cells_width
        return max(cells, min(_narrowest(self.heading), _LONGEST_WORD))


@dataclass(frozen=True)
class Block:
    """One `tabular`: some columns with their widths in ems, and the lines of some rows."""

    columns: Sequence[SetColumn]
    widths: Sequence[float]
    lines: range
    height: float


@dataclass(frozen=True)
class Layout:
    """A table as blocks, one under another.

    Attributes:
        footer_line: The line at which the footer starts.
        fits_a_page: Whether it can stand in a float, with its caption.
    """

    style: Style
    blocks: Sequence[Block]
    footer_line: int
    fits_a_page: bool

    @property
    def width(self) -> float:
        """In points, with a little to spare."""
        return _SPARE_POINTS + max(_points(block.widths, self.style) for block in self.blocks)


@dataclass(frozen=True)
class _Lines:
    """A table's columns, and the lines that each of its rows has in them."""

    columns: Sequence[SetColumn]
    rows: Sequence[range]


def _under(entry: Entry) -> list[Entry]:
    """An entry as a line for its number, and one for each of its deviation and its remark."""
    if entry.number == DASH and entry.accent.remark:
        return [Entry(number=DASH), Entry(accent=entry.accent)]
    lines = [replace(entry, deviation="", accent=replace(entry.accent, remark=""))]
    if entry.deviation:
        lines.append(Entry(number=PLUS_MINUS.strip() + entry.deviation))
    if entry.accent.remark:
        lines.append(Entry(words=f"({entry.accent.remark})"))
    return lines


def _lines(columns: Sequence[Column], stacks: bool) -> _Lines:
    entries: list[list[Entry]] = [[] for _ in columns]
    rows = []
    for row in zip(*(column.entries for column in columns), strict=True):
        stacked = [_under(entry) if stacks else [entry] for entry in row]
        count = max(map(len, stacked))
        rows.append(range(len(entries[0]), len(entries[0]) + count))
        for own, lines in zip(entries, stacked, strict=True):
            own += lines
            own += [Entry() for _ in range(count - len(lines))]
    set_columns = [
        SetColumn(
            heading=column.heading,
            is_numeric=column.is_numeric,
            is_centred=column.is_centred,
            cells=aligned(replace(column, entries=own)),
        )
        for column, own in zip(columns, entries, strict=True)
    ]
    return _Lines(set_columns, rows)


def key_places(columns: Sequence[Column]) -> list[int]:
    """The few columns that tell the rows apart. Every block repeats them."""

    def distinct(places: Sequence[int]) -> int:
        return len(set(zip(*(columns[place].entries for place in places), strict=True)))

    def length(place: int) -> int:
        return sum(len(entry.words) for entry in columns[place].entries)

    worded = [place for place, each in enumerate(columns) if place == 0 or not each.is_numeric]
    most = distinct(worded)
    for count in range(1, _MOST_KEYS + 1):
        if worded[:count] == list(range(count)) and distinct(worded[:count]) == most:
            return worded[:count]
    for place in sorted(worded[1:], key=length, reverse=True):
        others = [each for each in worded if each != place]
        if distinct(others) == most:
            worded = others
    return worded[:_MOST_KEYS]


def _points(widths: Sequence[float], style: Style) -> float:
    return style.em * sum(widths) + 2 * style.padding * (len(widths) - 1)


def _neighbours(columns: Sequence[SetColumn], keys: Sequence[int]) -> list[list[int]]:
    """The places that are not keys. Numbers side by side are read together, so they are one list."""
    found: list[list[int]] = []
    for place, column in enumerate(columns):
        if place in keys:
            continue
        follows_numbers = found and found[-1][-1] == place - 1 and columns[place - 1].is_numeric
        if column.is_numeric and follows_numbers:
            found[-1].append(place)
        else:
            found.append([place])
    return found


def _groups(
    columns: Sequence[SetColumn],
    least: Sequence[float],
    keys: Sequence[int],
    style: Style,
    room: float,
) -> list[list[int]]:
    """The places of each block's columns: as few blocks as will do, of about the same width.

    Each of several begins with the keys. Numbers that stand side by side stay in one block, unless
    they are too wide for any.
    """

    def points(places: Sequence[int]) -> float:
        return _points([least[place] for place in places], style)

    units = []
    for places in _neighbours(columns, keys):
        if points([*keys, *places]) <= room:
            units.append(places)
        else:
            units += [[place] for place in places]

    def packed(limit: float) -> list[list[int]]:
        groups = [list(keys)]
        for unit in units:
            if len(groups[-1]) > len(keys) and points([*groups[-1], *unit]) > limit:
                groups.append(list(keys))
            groups[-1] += unit
        return groups if len(groups) > 1 else [sorted(groups[0])]

    count = len(packed(room))
    limit = room
    while count > 1 and limit > 0 and len(packed(limit - style.em)) == count:
        limit -= style.em
    return packed(limit)


def _widened(widths: Sequence[float], wanted: Sequence[float], spare: float) -> list[float]:
    """Share out some `spare` ems equally, but give no column more than it wants."""
    result = list(widths)
    places = sorted(range(len(widths)), key=lambda place: wanted[place] - widths[place])
    for done, place in enumerate(places):
        share = max(min(wanted[place] - widths[place], spare / (len(places) - done)), 0)
        result[place] += share
        spare -= share
    return result


def _widths(
    columns: Sequence[SetColumn], least: Sequence[float], style: Style, room: float
) -> list[float]:
    """The room that is left goes to the cells first, and then to the headings."""
    widths = list(least)
    for_cells = [column.cells_width for column in columns]
    for_headings = [width(column.heading) for column in columns]
    for wanted in (for_cells, for_headings):
        widths = _widened(widths, wanted, (room - _points(widths, style)) / style.em)
    return [math.ceil(100 * each + 0.001) / 100 for each in widths]


def _paged(
    columns: Sequence[SetColumn],
    widths: Sequence[float],
    rows: Sequence[range],
    style: Style,
    page_height: float,
) -> list[Block]:
    """Some columns as blocks that are no higher than a page, and of about the same height."""
    sized = list(zip(columns, widths, strict=True))
    wrapped = [(column, room) for column, room in sized if column.cells_width > room]
    heading_lines = max(line_count(column.heading, room) for column, room in sized)
    heading = _RULES_HEIGHT + style.line * heading_lines

    def line_height(line: int) -> float:
        counts = [line_count(words_of(column.cells[line]), room) for column, room in wrapped]
        return style.line * max(counts, default=1)

    heights = [sum(map(line_height, row)) for row in rows]
    page = max(page_height - heading, style.line)
    even = sum(heights) / max(math.ceil(sum(heights) / page), 1)
    blocks = []
    start = 0
    used = 0.0
    for row, height in zip(rows, heights, strict=True):
        if used and (used >= even or used + height > page):
            blocks.append(Block(columns, widths, range(start, row.start), heading + used))
            start = row.start
            used = 0.0
        used += height
    return [*blocks, Block(columns, widths, range(start, len(columns[0].cells)), heading + used)]


def _blocks(
    lines: _Lines, keys: Sequence[int], style: Style, room: float, page_height: float
) -> list[Block]:
    least = [column.least_width(style) for column in lines.columns]
    keys_width = style.em * sum(least[place] for place in keys)
    if style.wraps and _points(least, style) > room and keys_width > _KEYS_SHARE * room:
        for place in keys:
            squeezed = least[place] * _KEYS_SHARE * room / keys_width
            least[place] = max(squeezed, lines.columns[place].numbers_width)
    blocks = []
    for group in _groups(lines.columns, least, keys, style, room):
        columns = [lines.columns[place] for place in group]
        widths = _widths(columns, [least[place] for place in group], style, room)
        blocks += _paged(columns, widths, lines.rows, style, page_height)
    return blocks


def _height_under(caption: str, line_width: float) -> float:
    """What a caption leaves of a page. Its number and the space around it take two more lines."""
    lines = 2 + line_count(one_line(caption), line_width / _CAPTION_SIZE)
    return max(_PAGE_HEIGHT - _CAPTION_LINE * lines, _PAGE_HEIGHT / 2)


def fitted(table: Table, columns: Sequence[Column], line_width: float) -> Layout:
    """The layout that has the fewest blocks in a line of so many points; of those, the roomiest."""
    keys = key_places(columns)
    lines = {False: _lines(columns, stacks=False)}
    if any(entry.deviation or entry.accent.remark for each in columns for entry in each.entries):
        lines[True] = _lines(columns, stacks=True)
    room = line_width - 2 * _SPARE_POINTS
    page_height = _height_under(table.caption, line_width)
    footer = footer_of(table)
    layouts = []
    for style in _STYLES:
        own = lines.get(style.stacks, lines[False])
        footer_line = len(own.columns[0].cells)
        if 0 < footer < len(own.rows):
            footer_line = own.rows[-footer].start
        blocks = _blocks(own, keys, style, room, page_height)
        fits_a_page = sum(block.height for block in blocks) <= page_height
        layouts.append(Layout(style, blocks, footer_line, fits_a_page))

    def faults(layout: Layout) -> tuple[float, bool, int]:
        return max(layout.width, line_width), not layout.fits_a_page, len(layout.blocks)

    return min(layouts, key=faults)
