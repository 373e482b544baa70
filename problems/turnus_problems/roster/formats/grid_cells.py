"""What a cell of a roster's grid has: a shift's name or its times, several shifts, or people."""

import dataclasses
import re

from turnus import InputError, Shift
from turnus.tables import Cell
from turnus.times import DAY, parse_span
from turnus_problems.roster.calendar import listed
from turnus_problems.roster.cells import is_off_word, joined, split_names
from turnus_problems.roster.grid import OFF, Grid

_TIME = r"\d{1,4}(?:[:.h]\d*)*(?: ?[ap]m)?"
_SPAN = re.compile(rf"{_TIME} ?(?:[-\u2010-\u2015]|to) ?{_TIME}", re.IGNORECASE)
_BETWEEN = re.compile(r"\s*(?:[/+&,;|\n]| and )\s*")
_PADDING = " \n()[],;/+&"


def _span(text: str) -> tuple[int, int]:
    """A span such as `08:00-17:00`, `0800-1700` or `8-17`."""
    times = []
    for time in re.findall(_TIME, text.lower()):
        figures = re.fullmatch(r"(\d\d?)(?:\.?(\d\d))?", time)
        times.append(f"{figures[1]}:{figures[2] or '00'}" if figures else time)
    start, end = parse_span("-".join(times))
    if end is None:
        raise ValueError(f"'{text}' has no end")
    return start, end


def _timed(text: str) -> list[Shift]:
    """The shifts of the spans in a text. A span that starts within the one before is its break."""
    shifts: list[Shift] = []
    for start, end in map(_span, _SPAN.findall(text)):
        if shifts:
            begin, finish = shifts[-1].span()
            next_day = DAY if start < begin else 0
            if start + next_day < finish:
                breaks = (*shifts[-1].breaks, (start + next_day, end + next_day))
                shifts[-1] = dataclasses.replace(shifts[-1], breaks=breaks)
                continue
        shifts.append(Shift(day="", start=start, end=end))
    return shifts


def _with_times(text: str, grid: Grid) -> list[Shift]:
    """The shifts of a text that has only spans, or a name and its span; or else none."""
    try:
        shifts = _timed(text)
    except ValueError:
        return []
    name = _SPAN.sub("", text).strip(_PADDING)
    if not name:
        return shifts
    if len(shifts) == 1 and grid.lengths and grid.has_shift(name) and not is_off_word(name):
        return [dataclasses.replace(shifts[0], shift=name)]
    return []


def _pieces(text: str, grid: Grid) -> list[str]:
    """The parts of `E/L`, `E + L` or `E L`, if each is a shift. Otherwise, the whole text."""
    if grid.has_shift(text) or _with_times(text, grid):
        return [text]
    for mark, pieces in (("/", _BETWEEN.split(text)), (" ", text.split())):
        pieces = joined(pieces, mark, grid.has_shift)
        if all(grid.has_shift(piece) or _with_times(piece, grid) for piece in pieces):
            return pieces
    return [text]


def is_shifts(text: str, grid: Grid) -> bool:
    """Whether a text is a shift, several, or a day off."""
    first = _pieces(text, grid)[0]
    return grid.has_shift(first) or bool(_with_times(first, grid))


def shifts_of(cell: Cell, grid: Grid, heads_people: bool = False) -> list[Shift]:
    """The shifts that a cell names. A day off has none.

    Args:
        cell: The cell.
        grid: The roster's shifts.
        heads_people: Whether the cell heads a row or a column of people, as in a list of who is on call.
    """
    if cell.meaning(["off"]):
        return []
    shifts = []
    for name in _pieces(cell.meaning(list(grid.lengths)) or cell.text, grid):
        timed = [] if grid.has_shift(name) else _with_times(name, grid)
        shifts += timed or _named(name, cell, grid, heads_people)
    return shifts


def _named(name: str, cell: Cell, grid: Grid, heads_people: bool) -> list[Shift]:
    try:
        codes = grid.codes_named(name) - {grid.other}
    except InputError as error:
        mend = f'If it is a day off, use --column "{cell.text}=off"'
        if heads_people:
            mend = f'Say which shift these people work, with --column "{cell.text}=SHIFT"'
        raise cell.error(f"{error} {mend}") from None
    if len(codes) > 1:
        raise cell.error(f"'{name}' may be {listed([grid.code_name(c) for c in sorted(codes)])}")
    (code,) = codes
    return [] if code == OFF else [grid.shifts[code - 1]]


def people_in(cell: Cell, grid: Grid) -> list[str]:
    """The names in a cell such as `Ada, Bo` or `Ada / Bo`. A dash is nobody."""
    if grid.has_person(cell.text):
        return [cell.text]
    if is_off_word(cell.text):
        return []
    return split_names(re.sub(r"[/+&]| and ", ";", cell.text), grid.has_person)
