"""Calls by interval, and what the readers of their forms share."""

import datetime
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from turnus.files.days import DateError, day_key, is_date, parse_dates
from turnus.files.table import Cell
from turnus.files.values import DAY, parse_number, parse_seconds_of_day
from turnus.limits import check_limit

DURATION = (
    "ser time", "handle time", "service time", "talk time", "seconds", "duracao", "tma", "aht", "aht s",
    "aht sec", "aht secs", "aht seconds", "average handle time", "avg handle time", "duration s",
    "duration sec", "duration secs", "duration seconds", "service length",
)  # fmt: skip
COLUMNS = {
    "date": ("day", "data", "dia"),
    "time": (
        "interval start", "interval", "start", "arrival", "arrival time", "vru entry", "timestamp",
        "datetime", "hora", "horario", "intervalo", "inicio", "chegada", "data hora", "calldate",
        "call started",
    ),
    "count": (
        "calls", "arrivals", "volume", "offered", "chamadas", "ligacoes", "calls offered", "call volume",
        "chamadas recebidas",
    ),
    "duration": DURATION,
    "minutes": ("duration min", "duration minutes", "aht min", "aht minutes"),
    "outcome": ("resultado",),
    "abandoned": ("abandon", "is abandoned", "abandonada"),
    "answered": ("is answered", "answered y n", "atendida"),
}  # fmt: skip
USUAL_STEP = 30


@dataclass(frozen=True)
class Calls:
    """The calls that arrive in each interval of each day.

    Attributes:
        step: The minutes in an interval.
        start: The time of each day's first interval, in minutes since midnight.
        days: The number of calls in each interval, by the day's label.
        durations: From a log, the seconds that each served call lasted.
        handle_times: From rows of counts, the mean seconds of a call, by the day's label and the
            interval's place in the day. Only the intervals for which the file gives one are there.
    """

    step: int
    start: int
    days: dict[str, list[float]]
    durations: Sequence[float] = ()
    handle_times: Mapping[tuple[str, int], float] = field(default_factory=dict)


def parse_seconds(text: str) -> float:
    """A duration: seconds, M:SS or H:MM:SS."""
    if found := re.fullmatch(r"(\d+):([0-5]\d(?:\.\d+)?)", text):
        seconds = 60 * int(found[1]) + float(found[2])
    elif text.count(":") == 2:
        whole, _, fraction = text.partition(".")
        seconds = parse_seconds_of_day(whole) + parse_number(f"0.{fraction}0000")
    else:
        seconds = parse_number(text)
    if not 0 <= seconds <= 60 * DAY:
        raise ValueError(f"'{text}' must be from 0 seconds to a day")
    return seconds


def parse_duration(cell: Cell, in_minutes: bool) -> float:
    """A cell's duration in seconds, or 0 if it is empty. `in_minutes` is about plain numbers."""
    if not cell.text:
        return 0.0
    value = cell.parse(parse_seconds)
    if in_minutes and ":" not in cell.text:
        return 60 * value
    return value


class DayLabels(NamedTuple):
    """One label for each day of a file. A date's label is like 2024-04-03.

    Attributes:
        by_text: The label for each way in which a day was typed.
        in_order: All the labels, with any dates between that the file lacks.
    """

    by_text: dict[str, str]
    in_order: list[str]


def _labels_of_names(cells: Mapping[str, Cell], path: str) -> DayLabels:
    """A day that is not a date is labelled as it was first spelt."""
    first_spellings: dict[str, str] = {}
    by_text = {}
    for text in cells:
        by_text[text] = first_spellings.setdefault(day_key(text), text)
    check_limit("days", len(first_spellings), path)
    return DayLabels(by_text=by_text, in_order=list(first_spellings.values()))


def _labels_of_dates(cells: Mapping[str, Cell], path: str) -> DayLabels:
    try:
        dates = parse_dates(list(cells))
    except DateError as error:
        raise cells[error.label].error(str(error)) from None
    first = min(dates.values())
    count = (max(dates.values()) - first).days + 1
    check_limit("days", count, path)
    return DayLabels(
        by_text={text: str(date) for text, date in dates.items()},
        in_order=[str(first + datetime.timedelta(days)) for days in range(count)],
    )


def day_labels(cells: Mapping[str, Cell]) -> DayLabels:
    """Label a file's days. `cells` has, for each text that names a day, a cell to blame in errors."""
    if "" in cells:
        raise cells[""].error("the date is missing")
    path = str(next(iter(cells.values())).path)
    if any(map(is_date, cells)):
        return _labels_of_dates(cells, path)
    return _labels_of_names(cells, path)
