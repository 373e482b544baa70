"""Decides which columns of a timetable are days, and which are totals or other measures."""

from collections.abc import Sequence

from turnus.files.days import day_key, is_day
from turnus.files.labels import meaning_of
from turnus.files.reading import IGNORE, flag, some, warn
from turnus.files.table import Cell, Row
from turnus.files.text import heading
from turnus.files.values import can_parse, parse_amount
from turnus.limits import check_limit

_MEASURES = {
    "calls", "count", "volume", "offered", "arrivals", "answered", "handled", "abandoned", "aht", "asa",
    "duration", "handle", "talk", "wait", "service", "sl", "sla", "occupancy", "shrinkage", "staff",
    "agents", "required", "needed", "need", "demand", "fte", "forecast", "actual", "min", "max",
    "minimum", "maximum", "peak", "cost", "sales",
    "chamadas", "tma", "atendidas", "abandonadas", "agentes",
}  # fmt: skip
_ROUNDING = 0.051  # a mean may have been rounded to one decimal
_MOST_EXAMINED = 20  # a summary stands at the right, and each test of one reads the whole table


def _amounts(body: Sequence[Row], column: int) -> list[float]:
    return [parse_amount(row[column].text) for row in body]


def _is_sum_or_mean(body: Sequence[Row], column: int, others: Sequence[int]) -> bool:
    """Whether a column is the sum or the mean of some others, and no mere copy of one."""
    if len(others) < 2:
        return False
    texts = (row[each].text for row in body for each in (column, *others))
    if not all(can_parse(parse_amount, text) for text in texts):
        return False
    own = _amounts(body, column)
    other_amounts = [_amounts(body, each) for each in others]
    if own in other_amounts:
        return False
    sums = [sum(row) for row in zip(*other_amounts, strict=True)]
    if own == sums:
        return True
    means = [total / len(others) for total in sums]
    return all(abs(mean - amount) <= _ROUNDING for mean, amount in zip(means, own, strict=True))


def _check_doubtful(header: Row, body: Sequence[Row], days: list[int], doubtful: list[int]) -> None:
    """Refuse a doubtful column that looks like a measure or a total, and warn of the others."""
    certain = [column for column in days if column not in doubtful]
    for column in reversed(doubtful[-_MOST_EXAMINED:]):
        label = header[column]
        others = certain
        if len(others) < 2:
            others = [each for each in days if each < column]
        names_a_measure = not _MEASURES.isdisjoint(heading(label.text).split())
        if names_a_measure or _is_sum_or_mean(body, column, others):
            raise label.error(
                f"'{label.text}' looks like a measure or a total, and not a day. Say which it is, with "
                f"{flag(label.text, IGNORE)} or {flag(label.text, 'day')}"
            )
    names = some([f"'{header[column].text}'" for column in doubtful])
    mend = flag(header[doubtful[-1]].text, IGNORE)
    warn(header[0].path, f"read {names} as days. If one is not, write {mend}")


def _check_label(label: Cell, earlier_keys: set[str]) -> None:
    if not label.text:
        raise label.error("these numbers have no day; write its name here")
    if day_key(label.text) in earlier_keys:
        raise label.error(f"the day '{label.text}' is given twice; rename or remove one")


def day_columns(header: Row, body: Sequence[Row], first: int) -> list[int]:
    """The columns that are days, from column `first` on. Totals are left out with a warning.

    A day may have any name. A column is doubtful if its name is no usual one for a day, and the user
    has not said that it is a day.
    """
    days = []
    doubtful = []
    totals = []
    keys: set[str] = set()
    for column in range(first, len(header)):
        label = header[column]
        given = meaning_of(label.text, ("day", IGNORE))
        is_empty = not label.text and not any(row[column].text for row in body)
        if given == IGNORE or is_empty:
            continue
        if not given and label.is_total():
            totals.append(f"'{label.text}'")
            continue
        _check_label(label, keys)
        keys.add(day_key(label.text))
        days.append(column)
        if not given and not is_day(label.text):
            doubtful.append(column)
    if not days:
        raise header[0].error("there is no day beside the times; add a column for each day")
    check_limit("days", len(days), str(header[0].path))
    if doubtful and len(days) > 1:
        _check_doubtful(header, body, days, doubtful)
    if totals:
        warn(header[0].path, f"ignored as totals or averages: {some(totals)}")
    return days
