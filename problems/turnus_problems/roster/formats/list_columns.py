"""Puts the columns of a ward's list in order, so that each thing is said by one of them.

A list may have its headings in two rows, a weekday beside each date, or an id beside each name.
"""

import re
from collections.abc import Collection, Mapping, Sequence

from turnus.tables import SCHEDULE_COLUMNS, Cell, Table, heading
from turnus_problems.roster.written_days import WrittenDay, as_dates, span_of

IDS = (
    *("id", "number", "numero", "matricula", "staff id", "staff no", "staff number"),
    *("employee id", "employee no", "employee number", "payroll no", "payroll number"),
)
GROUPS: dict[str, tuple[str, ...]] = {
    "group": ("grupo",),
    "team": (),
    "grade": (),
    "band": (),
    "role": (),
}
"""The columns that name a group of people."""

DATES = ("date", "data", "dates")
_PERSON = ("employee", "who", "employee name", *SCHEDULE_COLUMNS["employee"])
_WEEKDAYS = ("day", "dia", "weekday", "day of week", "day of the week", "dia da semana")
_LIMITS = ("least", "most", "min", "max", "minimum", "maximum")
HEADER_WITHIN = 50  # rows from the top

Rows = list[list[Cell]]


def tidied(
    table: Table, columns: Mapping[str, Sequence[str]], lists: Collection[str] = ()
) -> Table:
    """The same list under one row of headings, with one column for the day and one for the person.

    Args:
        table: The list.
        columns: The names of the columns that are read, each with its other spellings.
        lists: Those among them that may be spread over several columns, under one merged heading.
    """
    keys = {heading(each): key for key, others in columns.items() for each in (key, *others)}
    rows = [list(row) for row in table.rows]
    counts = [
        len({heading(cell.text) for cell in row} & {*keys, *_WEEKDAYS})
        for row in rows[:HEADER_WITHIN]
    ]
    if not any(counts):
        return table
    top = next(place for place, count in enumerate(counts) if count >= min(max(counts), 2))
    top = _join_two_rows(rows, top, keys)
    _join_merged_columns(rows, top, [text for text, key in keys.items() if key in lists])
    _join_weekday_and_date(rows, top)
    _tell_id_from_name(rows, top)
    for column in _headed(rows[top], DATES):
        texts = as_dates([row[column].text for row in rows[top + 1 :]])
        for row, text in zip(rows[top + 1 :], texts, strict=True):
            row[column] = row[column]._replace(text=text)
    return Table(table.path, rows)


def _headed(header: Sequence[Cell], headings: Collection[str]) -> list[int]:
    """The columns with any of some headings, but for those that the user has set aside."""
    return [
        column
        for column, cell in enumerate(header)
        if heading(cell.text) in headings and not cell.meaning(["ignore"])
    ]


def _drop(rows: Rows, top: int, column: int) -> None:
    """Remove a column. A title that was above it moves to the next."""
    for place, row in enumerate(rows):
        cell = row.pop(column)
        nearest = min(column, len(row) - 1)
        if place < top and cell.text and not row[nearest].text:
            row[nearest] = cell


def _is_lower_header(upper: Sequence[Cell], lower: Sequence[Cell], known: Collection[str]) -> bool:
    """Whether a row has only headings: some under a merged one, and the rest as above, or empty."""
    pairs = list(zip(upper, lower, strict=True))
    own = [column for column, (a, b) in enumerate(pairs) if b.text not in ("", a.text)]
    is_merged = any(
        upper[column].text in ("", upper[column - 1].text) for column in own if column - 1 in own
    )
    return is_merged and all(heading(lower[column].text) in known for column in own)


def _join_two_rows(rows: Rows, top: int, keys: Collection[str]) -> int:
    """Make one row of two rows of headings, and return its place. `Min` under `Early` is `Early Min`."""
    known = {*keys, *_LIMITS, "from", "to"}
    for first in (top, top - 1):
        if 0 <= first < len(rows) - 1 and _is_lower_header(rows[first], rows[first + 1], known):
            break
    else:
        return top
    upper, lower = rows[first : first + 2]
    if sum(bool(cell.text) for cell in upper) < 2:  # It is a title.
        return top
    texts = [heading(cell.text) for cell in lower]
    over = ""
    for column, (above, below) in enumerate(zip(upper, lower, strict=True)):
        over = above.text or over
        if not below.text:
            lower[column] = below._replace(text=above.text)
        elif texts[column] in _LIMITS and texts.count(texts[column]) > 1:
            lower[column] = below._replace(text=f"{over} {below.text}")
    del rows[first]
    return first


def _join_merged_columns(rows: Rows, top: int, lists: Collection[str]) -> None:
    """Make one column of two under the same heading, if they are parts of a list or say the same."""
    for column in range(len(rows[top]) - 1, 0, -1):
        title = rows[top][column].text
        if not title or title != rows[top][column - 1].text:
            continue
        body = rows[top + 1 :]
        pairs = [(row[column - 1].text, row[column].text) for row in body]
        if heading(title) in lists:
            texts = [f"{left};{right}" for left, right in pairs]
        elif all(right in ("", left) for left, right in pairs):
            texts = [left for left, _ in pairs]
        else:
            continue
        for row, text in zip(body, texts, strict=True):
            row[column - 1] = row[column - 1]._replace(text=text)
        _drop(rows, top, column)
    for column in _headed(rows[top], lists):
        for row in rows[top + 1 :]:
            if not row[column].text.strip(";"):
                row[column] = row[column]._replace(text="")


def _day_in(cell: Cell) -> WrittenDay | None:
    span = span_of(cell.text) or ()
    return span[0] if len(span) == 1 else None


def _join_weekday_and_date(rows: Rows, top: int) -> None:
    """Put each weekday before its date, where it is checked. A column `Day` may also be a shift's."""
    weekdays = _headed(rows[top], _WEEKDAYS)
    dates = _headed(rows[top], DATES)
    if not weekdays or len(dates) != 1:
        return
    body = rows[top + 1 :]
    days = [_day_in(row[weekdays[0]]) for row in body]
    if not any(day and day.number is None for day in days):
        return
    texts = as_dates([row[dates[0]].text for row in body])
    for row, day, text in zip(body, days, texts, strict=True):
        weekday = row[weekdays[0]].text
        date = _day_in(row[dates[0]]._replace(text=text))
        if day and day.number is None and date and date.weekday is None:
            text = f"{day} {text}"
        row[dates[0]] = row[dates[0]]._replace(text=text or weekday)
    _drop(rows, top, weekdays[0])


def _tell_id_from_name(rows: Rows, top: int) -> None:
    """Of two columns of people, one whose every cell has a digit is `id`, unless both are so."""
    columns = _headed(rows[top], _PERSON)
    if len(columns) != 2 or _headed(rows[top], IDS):
        return
    lines = [row for row in rows[top + 1 :] if all(row[column].text for column in columns)]
    codes = [c for c in columns if all(re.search(r"\d", row[c].text) for row in lines)]
    if len(codes) == 1:
        rows[top][codes[0]] = rows[top][codes[0]]._replace(text="id")


def groups_in(table: Table) -> dict[str, tuple[str, ...]]:
    """The columns of groups that a table has. Asking for no others, we take no `Bank` for a slip."""
    headings = {heading(cell.text) for row in table.rows[:HEADER_WITHIN] for cell in row}
    return {key: others for key, others in GROUPS.items() if headings & {key, *others}}


def with_ids_as_people(table: Table, person: str) -> Table:
    """A list that has a column of ids and none of names, with the former headed `person`."""
    for place, row in enumerate(table.rows[:HEADER_WITHIN]):
        if _headed(row, _PERSON) or any(cell.meaning([person]) for cell in row):
            break
        ids = _headed(row, IDS)
        if len(ids) == 1:
            header = list(row)
            header[ids[0]] = row[ids[0]]._replace(text=person)
            return Table(table.path, [*table.rows[:place], header, *table.rows[place + 1 :]])
    return table
