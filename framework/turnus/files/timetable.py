"""Tables of a number for each time and day: staff needed, or calls received.

The table is first turned so that its times run down one column, with the days to their right. Then
the header and the rows of numbers are found among any titles, notes and totals.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from turnus.errors import InputError
from turnus.files.day_columns import day_columns
from turnus.files.days import WEEK, day_key, is_date
from turnus.files.labels import is_total, meaning_of
from turnus.files.reading import IGNORE, current, flag, some, warn
from turnus.files.table import Cell, Row, Table, ignore_rows
from turnus.files.text import heading
from turnus.files.time_steps import RowTime, first_time, step_of
from turnus.files.values import (
    DAY,
    can_parse,
    clock,
    end_after,
    parse_amount,
    parse_span,
    parse_time,
)

_HEADER_WITHIN = 50  # rows from the top
_TIME_HEADINGS = ("", "time", "hour", "hora", "horario", "start", "day", "dia")


@dataclass(frozen=True)
class Timetable:
    """A number for each day and time.

    Attributes:
        days: The cell that names each day.
        times: The minutes since midnight at which each step begins. They may run past midnight.
        step: The minutes for which each number holds.
        values: For each day, its numbers in the order of `times`.
        cells: For each day, the cells that those numbers were read from.
    """

    days: list[Cell]
    times: list[int]
    step: int
    values: list[list[float]]
    cells: list[list[Cell]]


def _texts(row: Row) -> list[str]:
    return [cell.text for cell in row]


def _is_clock(cell: Cell) -> bool:
    """Whether a cell is plainly a time. A number such as 0.5 can be read as one, but is not."""
    return bool(re.search(r"[:hm]", cell.text.lower())) and can_parse(parse_span, cell.text)


def _count_clocks(cells: Row) -> int:
    return sum(map(_is_clock, cells))


def _is_remark(row: Row) -> bool:
    """Whether a row has only one cell, with several words: a title or a note."""
    filled = [cell.text for cell in row if cell.text]
    return len(filled) == 1 and " " in filled[0] and not filled[0][0].isdigit()


def _row_of_times(table: Table, most_down: int) -> int | None:
    """The row that holds the times, if they run across. No column has over `most_down` times."""
    counts = [_count_clocks(row) for row in table.rows[:_HEADER_WITHIN]]
    most_across = max(counts)
    row = counts.index(most_across)
    if most_across > max(most_down, 2):
        return row
    # Two times at the very start of a row are the start and the end of one step.
    if most_across == 2 and most_down < 2 and not _is_clock(table.rows[row][0]):
        return row
    return None


def _has_days_on_the_left(table: Table, column: int) -> bool:
    """Whether the columns before the times are days, and not something like row numbers."""
    if column == len(table.rows[0]) - 1:
        return True
    for row in table.rows[:_HEADER_WITHIN]:
        is_header = row[column].text and not _is_clock(row[column])
        if is_header and any(_is_weekday_or_date(cell.text) for cell in row[:column]):
            return True
    return False


def _is_weekday_or_date(text: str) -> bool:
    return day_key(text) in (*WEEK, "weekday") or is_date(text)


def _oriented(table: Table) -> tuple[Table, int]:
    """The table with its times running down and its days to their right, and the times' column."""
    counts = [_count_clocks(column) for column in table.transposed().rows]
    most_down = max(counts)
    column = counts.index(most_down)
    row_of_times = _row_of_times(table, most_down)
    if row_of_times is not None:
        # Titles above the row of times would otherwise be taken for days.
        rows = [row for row in table.rows[row_of_times:] if not _is_remark(row)]
        ignore_rows([row for row in table.rows if row not in rows])
        return Table(table.path, rows).transposed(), 0
    if column > 0 and _has_days_on_the_left(table, column):
        rows = [[row[column], *row[:column], *row[column + 1 :]] for row in table.rows]
        return Table(table.path, rows), 0
    return table, column


def _first_row_of_numbers(table: Table, rows: Sequence[Row], column: int) -> int:
    """The place among `rows` of the first with a time. The row before it is the header."""
    timed = (place for place, row in enumerate(rows) if can_parse(parse_span, row[column].text))
    first = next(timed, None)
    if first is None:
        raise InputError(
            f"{table.path}: found no times. The table needs a column of times such as 08:00, "
            "then one column a day."
        )
    if first == 0:
        raise rows[0][column].error("the header is missing; name the days above their numbers")
    # A mistyped first time must be reported as that, not be taken for the header.
    if first > 1 and rows[first - 1][column].text[:1].isdigit():
        return first - 1
    return first


def _check_header(header: Row, row_above: Row, column: int) -> None:
    """Refuse a header that looks like a row of numbers with a bad time, under the true header."""
    corner = header[column]
    if meaning_of(corner.text, ["time"]) or heading(corner.text) in _TIME_HEADINGS:
        return
    labels = [cell.text for cell in header[column + 1 :] if cell.text]
    labels_above = [cell.text for cell in row_above[column + 1 :] if cell.text]
    is_numeric = all(can_parse(parse_amount, label) for label in labels)
    if is_numeric and labels_above and len(labels_above) >= len(labels):
        raise corner.error(
            f"'{corner.text}' is not a time of day; write it like 08:30. If this row is the header, "
            f"say so with {flag(corner.text, 'time')}; or leave it out with {flag(corner.text, IGNORE)}"
        )


def _header_and_body(table: Table, column: int) -> tuple[Row, list[Row]]:
    """The row that names the days, and the rows of numbers, without totals and repeated headers."""
    rows = [row for row in table.rows if _is_clock(row[column]) or not _is_remark(row)]
    rows = [row for row in rows if not meaning_of(row[column].text, [IGNORE])]
    first = _first_row_of_numbers(table, rows, column)
    header = rows[first - 1]
    row_above = rows[first - 2] if first > 1 else []
    _check_header(header, row_above, column)
    body = []
    for row in rows[first:]:
        is_total_row = any(is_total(cell.text) for cell in row[: column + 1])
        if not is_total_row and _texts(row) != _texts(header):
            body.append(row)
    return header, body


def _row_times(body: Sequence[Row], column: int, has_ends: bool) -> list[RowTime]:
    """The time of each row. With `has_ends`, the next column says when each step ends."""
    times = []
    for row in body:
        start, end = row[column].parse(parse_span)
        if has_ends:
            end = end_after(start, row[column + 1].parse(parse_time))
        times.append(RowTime(cell=row[column], start=start, end=end))
    return times


def _warn_of_unused(table: Table, header: Row, body: Sequence[Row], column: int) -> None:
    """Name the rows that were not read, and the columns to the left of the times."""
    used = {id(row) for row in body}
    ignore_rows(
        [row for row in table.rows if id(row) not in used and _texts(row) != _texts(header)]
    )
    before = [cell.text for cell in header[:column] if cell.text]
    names = [f"'{text}'" for text in before if not meaning_of(text, [IGNORE])]
    if names:
        warn(table.path, f"ignored {some(names)}, before the times")


def parse_timetable(table: Table) -> Timetable:
    """Find the times, the days and the numbers, with days in columns or in rows."""
    table, column = _oriented(table)
    header, body = _header_and_body(table, column)
    has_ends = column + 1 < len(header) and all(_is_clock(row[column + 1]) for row in body)
    times = _row_times(body, column, has_ends)
    step = step_of(times)
    start = first_time(times, step)

    first_day = column + 2 if has_ends else column + 1
    columns = day_columns(header, body, first_day)
    days = [header[each] for each in columns]

    _warn_of_unused(table, header, body, column)
    noun = "times" if len(body) > 1 else "time"
    current().accounts[table.path] = (
        f"{len(body)} {noun} from {clock(start)}, {step} minutes apart; days {some(_texts(days))}"
    )

    order = sorted(range(len(body)), key=lambda row: (times[row].start - start) % DAY)
    cells = [[body[row][each] for row in order] for each in columns]
    return Timetable(
        days=days,
        times=[times[row].start for row in order],
        step=step,
        values=[[cell.parse(parse_amount) for cell in day] for day in cells],
        cells=cells,
    )
