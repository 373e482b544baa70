"""Turns a grid that has a row for each day, so that it has a column for each."""

import itertools
from collections.abc import Callable, Collection, Sequence

from turnus.tables import SCHEDULE_COLUMNS, Cell, Table, heading
from turnus_problems.roster.formats.list_columns import HEADER_WITHIN
from turnus_problems.roster.written_days import as_dates, is_one_day

_DAY_HEADINGS = ("day", "weekday", *SCHEDULE_COLUMNS["day"])


def is_heading_of_day(text: str) -> bool:
    """Whether a text may head a day in a grid. There, `03-12` is a date."""
    return is_one_day(as_dates([text])[0])


def _is_row_of_days(row: Sequence[Cell], is_day: Callable[[str], bool]) -> bool:
    """Whether a row is a grid's header with a date in its corner, and no row of one day."""
    return len(row) > 2 and all(is_day(cell.text) for cell in row[1:3])


def turned(
    table: Table, list_headings: Collection[str], is_day: Callable[[str], bool]
) -> Table | None:
    """The table with rows for columns, if its days run down the first column; or else None.

    Args:
        table: The table.
        list_headings: The headings, beside that of the day, which show that a table is a list.
        is_day: Whether a text names a day.
    """
    rows = table.rows[:HEADER_WITHIN]
    for top, (row, below) in enumerate(itertools.pairwise(rows)):
        if any(heading(cell.text) in list_headings or cell.meaning(list_headings) for cell in row):
            return None
        corner, *others = (cell.text for cell in row)
        if not any(others):
            continue
        # People may have numbers for names, so those make no days where dates run down.
        has_dates_down = heading(corner) in _DAY_HEADINGS and not below[0].text.isdecimal()
        days_across = sum(map(is_day, others))
        if is_day(corner) or (days_across > 1 and not (has_dates_down and is_day(below[0].text))):
            return None
        if not is_day(below[0].text) or _is_row_of_days(below, is_day):
            continue
        if days_across and not has_dates_down:
            return None
        for title in rows[:top]:
            first = next(cell for cell in title if cell.text)
            first.warn(f"'{first.text[:40]}' is ignored as a title")
        return Table(table.path, table.rows[top:]).transposed()
    return None
