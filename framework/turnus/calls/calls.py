"""Calls by interval, and what the readers of their forms share."""

import datetime
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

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
STAMP = re.compile(r"(\d[\d/.-]{4,9})[ T]+(\d.*)")
TIME = re.compile(
    r"(.*?)(?:(?<=:\d\d:\d\d)[.,]\d+)?((?: ?[AaPp]\.?[Mm]\.?)?) ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?"
)
"""A time without its fraction of a second; its half of the day; and its offset."""


@dataclass(frozen=True)
class Calls:
    """`days[label][i]` calls arrive in the `step` minutes from `start + i * step`.

    `durations` are those of the calls that were served, in seconds, if the file is a log with any.
    `handle_times` are by day and `i`, where a file of counts has them.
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


def day_labels(cells: Mapping[str, Cell]) -> tuple[dict[str, str], list[str]]:
    """Each day's label by how it was typed, and the labels in order, with any dates between."""
    path = str(next(iter(cells.values())).path)
    if "" in cells:
        raise cells[""].error("the date is missing")
    if not any(map(is_date, cells)):
        firsts: dict[str, str] = {}
        for text in cells:
            firsts.setdefault(day_key(text), text)
        check_limit("days", len(firsts), path)
        return {text: firsts[day_key(text)] for text in cells}, list(firsts.values())
    try:
        dates = parse_dates(list(cells))
    except DateError as error:
        raise cells[error.label].error(str(error)) from None
    first, span = min(dates.values()), (max(dates.values()) - min(dates.values())).days + 1
    check_limit("days", span, path)
    every = [str(first + datetime.timedelta(days)) for days in range(span)]
    return {text: str(date) for text, date in dates.items()}, every


def may_change_clocks(label: str, hour: int) -> bool:
    """Whether some country's clocks could change then: in a weekend's night, in spring or autumn."""
    if not re.fullmatch(r"\d{4}-\d\d-\d\d", label):
        return False
    date = datetime.date.fromisoformat(label)
    is_night = (date.weekday(), hour) == (5, 23) or (date.weekday() == 6 and hour < 4)
    return is_night and date.month in (2, 3, 4, 9, 10, 11)
