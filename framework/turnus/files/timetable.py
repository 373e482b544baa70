"""Tables of a number for each time and day: staff needed, or calls received."""

import itertools
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from turnus.errors import InputError
from turnus.files.days import WEEK, day_key, is_date, is_day
from turnus.files.labels import is_total, meaning_of
from turnus.files.reading import IGNORE, current, flag, some, warn
from turnus.files.table import Cell, Row, Table, ignore_rows
from turnus.files.text import heading
from turnus.files.values import DAY, clock, parse_number, parse_span, parse_time
from turnus.limits import check_limit

_MEASURES = {
    "calls", "count", "volume", "offered", "arrivals", "answered", "handled", "abandoned", "aht", "asa",
    "duration", "handle", "talk", "wait", "service", "sl", "sla", "occupancy", "shrinkage", "staff",
    "agents", "required", "needed", "need", "demand", "fte", "forecast", "actual", "min", "max",
    "minimum", "maximum", "peak", "cost", "sales",
    "chamadas", "tma", "atendidas", "abandonadas", "agentes",
}  # fmt: skip


@dataclass(frozen=True)
class Timetable:
    """`values[day][i]` holds from `times[i]` for `step` minutes; `cells` are their sources.

    The times may run past midnight.
    """

    days: list[Cell]
    times: list[int]
    step: int
    values: list[list[float]]
    cells: list[list[Cell]]


def _parses(parser: Callable[[str], object], cell: Cell) -> bool:
    try:
        parser(cell.text)
    except ValueError:
        return False
    return True


def _is_clock(cell: Cell) -> bool:
    return bool(re.search(r"[:hm]", cell.text.lower())) and _parses(parse_span, cell)


def _time_column(table: Table) -> tuple[int, int]:
    """How many times the likeliest column holds, and which it is."""
    columns = table.transposed().rows
    counts = [sum(map(_is_clock, column)) for column in columns]
    return max(counts), counts.index(max(counts))


def _oriented(table: Table) -> tuple[Table, int]:
    """The table with its times running down, and their column."""
    down, column = _time_column(table)
    across = max(sum(map(_is_clock, row)) for row in table.rows[:50])
    if across > max(down, 2) or (across == 2 and down < 2 and not _has_data_beside(table)):
        # Titles above the row of times would otherwise be taken for days.
        first = next(n for n, row in enumerate(table.rows) if sum(map(_is_clock, row)) == across)
        rows = [row for row in table.rows[first:] if not _is_note(row)]
        ignore_rows([row for row in table.rows if row not in rows])
        return Table(table.path, rows).transposed(), 0
    # Days to the left of the times must not be taken for a column of row numbers.
    heads = [row for row in table.rows[:50] if not _is_clock(row[column])]
    left = [cell.text for row in heads for cell in row[:column] if row[column].text]
    has_days = any(day_key(text) in (*WEEK, "weekday") or is_date(text) for text in left)
    if down and column and (has_days or column == len(table.rows[0]) - 1):
        return Table(
            table.path, [[r[column], *r[:column], *r[column + 1 :]] for r in table.rows]
        ), 0
    return table, column


def _has_data_beside(table: Table) -> bool:
    row = next(row for row in table.rows if sum(map(_is_clock, row)) == 2)
    return _is_clock(row[0])


def _is_note(row: Row) -> bool:
    filled = [cell for cell in row if cell.text]
    return len(filled) == 1 and " " in filled[0].text and not filled[0].text[0].isdigit()


def parse_amount(text: str) -> float:
    """A number that is not negative."""
    if not text:
        raise ValueError("the cell is empty; write 0 if nothing is needed then")
    if (value := parse_number(text)) < 0:
        raise ValueError(f"'{text}' is negative; write 0 or more")
    return value


def _step(rows: list[Row], column: int, spans: list[tuple[int, int | None]]) -> int:
    seen: dict[int, Cell] = {}
    for row, (start, _) in zip(rows, spans, strict=True):
        if start in seen:
            raise row[column].error(f"{clock(start)} is given twice; keep one")
        seen[start] = row[column]
    times = [start for start, _ in spans]
    # In the file's order a table may run past midnight; in any other order it is sorted first.
    gaps = [(later - earlier) % DAY for earlier, later in itertools.pairwise(times)]
    if sum(gaps) >= DAY or len(times) == 2:
        times.sort()
        gaps = [later - earlier for earlier, later in itertools.pairwise(times)]
    lengths = [end - start for start, end in spans if end is not None]
    if not gaps and not lengths:
        raise rows[0][column].error("one time gives no step; add a row, or write 08:00-09:00")
    counts = Counter(gaps or lengths)
    step = min(counts, key=lambda gap: (-counts[gap], gap))
    for (earlier, later), gap in zip(itertools.pairwise(times), gaps, strict=True):
        if gap != step:
            fault = f"{clock(earlier + step)} is missing" if gap > step else "the step is uneven"
            raise seen[later].error(
                f"{fault}: {clock(later)} follows {clock(earlier)}, "
                f"but the other times are {step} minutes apart"
            )
    for row, (start, end) in zip(rows, spans, strict=True):
        if end is not None and step - (end - start) not in (0, 1):  # 08:00-08:59 is an hour
            raise row[column].error(f"this range is not {step} minutes long, as the others are")
    if step * len(times) > DAY:
        raise seen[times[-1]].error(f"steps of {step} minutes run into the table's first time")
    return step


def _sums_up(place: int, days: list[int], body: list[Row]) -> bool:
    """Whether a column is the sum or the mean of some others."""
    if len(days) < 2 or not all(
        _parses(parse_amount, row[at]) for row in body for at in (place, *days)
    ):
        return False
    own, *others = ([parse_amount(row[at].text) for row in body] for at in (place, *days))
    sums = list(map(sum, zip(*others, strict=True)))
    is_mean = all(
        abs(total / len(days) - each) <= 0.051 for total, each in zip(sums, own, strict=True)
    )
    return own not in others and (own == sums or is_mean)


def _day_columns(header: Row, body: list[Row], first: int) -> list[int]:
    columns, seen, totals, unsure = [], set(), [], []
    for place, label in enumerate(header[first:], first):
        given = meaning_of(label.text, ("day", IGNORE))
        if given == IGNORE or not (label.text or any(row[place].text for row in body)):
            continue
        if not given and label.is_total():
            totals.append(f"'{label.text}'")
            continue
        if not label.text:
            raise label.error("these numbers have no day; write its name here")
        if day_key(label.text) in seen:
            raise label.error(f"the day '{label.text}' is given twice; rename or remove one")
        seen.add(day_key(label.text))
        columns.append(place)
        unsure += [place] * (not given and not is_day(label.text))
    if not columns:
        raise header[0].error("there is no day beside the times; add a column for each day")
    check_limit("days", len(columns), str(header[0].path))
    unsure *= len(columns) > 1
    sure = [place for place in columns if place not in unsure]
    for place in unsure[::-1][:20]:
        label, others = header[place], sure if len(sure) > 1 else [p for p in columns if p < place]
        if _MEASURES.intersection(heading(label.text).split()) or _sums_up(place, others, body):
            raise label.error(
                f"'{label.text}' looks like a measure or a total, and not a day. Say which it is, with "
                f"{flag(label.text, IGNORE)} or {flag(label.text, 'day')}"
            )
    if unsure:
        names = some([f"'{header[place].text}'" for place in unsure])
        mend = flag(header[unsure[-1]].text, IGNORE)
        warn(header[0].path, f"read {names} as days. If one is not, write {mend}")
    if totals:
        warn(header[0].path, f"ignored as totals or averages: {some(totals)}")
    return columns


def _check_header(rows: list[Row], first: int, column: int) -> None:
    """A first row whose time cannot be read must not be taken for the header."""
    corner, *labels = rows[first - 1][column:]
    above = [cell for cell in rows[first - 2][column + 1 :] if cell.text] if first > 1 else []
    is_numeric = all(_parses(parse_amount, cell) for cell in labels if cell.text)
    is_named = heading(corner.text) in (
        "",
        "time",
        "hour",
        "hora",
        "horario",
        "start",
        "day",
        "dia",
    )
    is_alike = is_numeric and len(above) >= sum(bool(cell.text) for cell in labels)
    if above and is_alike and not is_named and not meaning_of(corner.text, ["time"]):
        raise corner.error(
            f"'{corner.text}' is not a time of day; write it like 08:30. If this row is the header, "
            f"say so with {flag(corner.text, 'time')}; or leave it out with {flag(corner.text, IGNORE)}"
        )
    meaning_of(corner.text, ["time"])


def _first_time(starts: list[int], step: int) -> int:
    """A table may begin in the evening. One of 24 hours begins with its first row, if it is in order."""
    if step * len(starts) < DAY:
        return next(time for time in sorted(starts) if (time - step) % DAY not in starts)
    is_in_order = all((b - a) % DAY == step for a, b in itertools.pairwise(starts))
    return starts[0] if is_in_order and starts[0] > step else min(starts)


def parse_timetable(table: Table) -> Timetable:
    """Find the times, the days and the numbers, with days in columns or in rows."""
    table, column = _oriented(table)
    rows = [row for row in table.rows if not _is_note(row) or _is_clock(row[column])]
    rows = [row for row in rows if not meaning_of(row[column].text, [IGNORE])]
    first = next((n for n, row in enumerate(rows) if _parses(parse_span, row[column])), None)
    if first is None:
        raise InputError(
            f"{table.path}: found no times. The table needs a column of times such as 08:00, "
            "then one column a day."
        )
    # A mistyped first time must be reported as that, not be taken for the header.
    if first > 1 and rows[first - 1][column].text[:1].isdigit():
        first -= 1
    if first == 0:
        raise rows[0][column].error("the header is missing; name the days above their numbers")
    _check_header(rows, first, column)
    header = rows[first - 1]
    body = [
        row
        for row in rows[first:]
        if not any(is_total(cell.text) for cell in row[: column + 1])
        and [cell.text for cell in row] != [cell.text for cell in header]
    ]
    spans = [row[column].parse(parse_span) for row in body]
    has_ends = column + 1 < len(header) and all(_is_clock(row[column + 1]) for row in body)
    if has_ends:
        ends = [row[column + 1].parse(parse_time) for row in body]
        spans = [(s, s + ((e - s) % DAY or DAY)) for (s, _), e in zip(spans, ends, strict=True)]
    step = _step(body, column, spans)
    columns = _day_columns(header, body, column + 1 + has_ends)
    start = _first_time([start for start, _ in spans], step)
    order = sorted(range(len(body)), key=lambda place: (spans[place][0] - start) % DAY)
    used, texts = set(map(id, body)), [cell.text for cell in header]
    ignore_rows([r for r in table.rows if id(r) not in used and [cell.text for cell in r] != texts])
    if left := [
        f"'{cell.text}'"
        for cell in header[:column]
        if cell.text and not meaning_of(cell.text, [IGNORE])
    ]:
        warn(table.path, f"ignored {some(left)}, before the times")
    current().accounts[table.path] = (
        f"{len(body)} time{'s' * (len(body) > 1)} from {clock(start)}, {step} minutes apart; "
        f"days {some([header[day].text for day in columns])}"
    )
    cells = [[body[place][day] for place in order] for day in columns]
    return Timetable(
        days=[header[day] for day in columns],
        times=[spans[place][0] for place in order],
        step=step,
        values=[[cell.parse(parse_amount) for cell in day] for day in cells],
        cells=cells,
    )
