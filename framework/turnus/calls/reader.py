"""Reads calls: a table of times by days, rows of date, time and count, or a log of single calls."""

import datetime
import itertools
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from turnus.errors import InputError
from turnus.files.days import WEEK, DateError, day_key, is_date, parse_dates
from turnus.files.table import Cell, Row, Table, read_table
from turnus.files.timetable import parse_amount, parse_timetable
from turnus.files.values import DAY, clock, parse_number, parse_seconds_of_day, parse_span
from turnus.limits import check_limit

DURATION = ("ser time", "handle time", "service time", "talk time", "seconds", "duracao", "tma")
_COLUMNS = {
    "date": ("day", "data", "dia"),
    "time": (
        "interval start", "interval", "start", "arrival", "arrival time", "vru entry", "timestamp",
        "datetime", "hora", "horario", "intervalo", "inicio", "chegada", "data hora",
    ),
    "count": ("calls", "arrivals", "volume", "offered", "chamadas", "ligacoes"),
    "duration": DURATION,
    "outcome": ("resultado",),
}  # fmt: skip
_USUAL_STEP = 30
_STAMP = re.compile(r"(\d[\d/.-]{4,9})[ T]+(\d.*)")

Record = dict[str, Cell]


@dataclass(frozen=True)
class Calls:
    """`days[label][i]` calls arrive in the `step` minutes from `start + i * step`.

    `durations` are those of the calls that were served, in seconds, if the file is a log with any.
    """

    step: int
    start: int
    days: dict[str, list[float]]
    durations: Sequence[float] = ()


def parse_seconds(text: str) -> float:
    """A duration: seconds, or H:MM:SS."""
    seconds = parse_seconds_of_day(text) if text.count(":") == 2 else parse_number(text)
    if not 0 <= seconds <= 60 * DAY:
        raise ValueError(f"'{text}' must be from 0 seconds to a day")
    return seconds


def _split_stamp(record: Record) -> Record:
    """A date and a time in one cell."""
    for name in ("time", "date"):
        if found := _STAMP.fullmatch(record[name].text):
            date, time = (record[name]._replace(text=text) for text in found.groups())
            if name == "time" or not record["time"].text:
                return record | {"date": date, "time": time}
    return record


def _labels(records: Sequence[Record]) -> tuple[dict[str, str], list[str]]:
    """Each day's label by how it was typed, and the labels in order, with any dates between."""
    cells = {record["date"].text: record["date"] for record in reversed(records)}
    if "" in cells:
        raise cells[""].error("the date is missing")
    if not any(map(is_date, cells)):
        firsts: dict[str, str] = {}
        for record in records:
            firsts.setdefault(day_key(record["date"].text), record["date"].text)
        check_limit("days", len(firsts), str(records[0]["date"].path))
        return {text: firsts[day_key(text)] for text in cells}, list(firsts.values())
    try:
        dates = parse_dates(list(cells))
    except DateError as error:
        raise cells[error.label].error(str(error)) from None
    first, span = min(dates.values()), (max(dates.values()) - min(dates.values())).days + 1
    check_limit("days", span, str(records[0]["date"].path))
    every = [str(first + datetime.timedelta(days)) for days in range(span)]
    return {text: str(date) for text, date in dates.items()}, every


def _from_log(records: Sequence[Record], step: int) -> Calls:
    labels, every = _labels(records)
    days = {label: [0.0] * (DAY // step) for label in every}
    for record in records:
        minute = record["time"].parse(parse_seconds_of_day) // 60
        days[labels[record["date"].text]][min(minute, DAY - 1) // step] += 1
    served = [r["duration"] for r in records if r["outcome"].text.upper() != "HANG"]
    durations = [cell.parse(parse_seconds) for cell in served if cell.text]
    return Calls(step, 0, days, [each for each in durations if each > 0])


def _from_counts(records: Sequence[Record], step: int | None) -> Calls:
    labels, every = _labels(records)
    by_day: dict[str, dict[int, Record]] = {}
    for record in records:
        time, label = record["time"].parse(parse_span)[0], labels[record["date"].text]
        if by_day.setdefault(label, {}).setdefault(time, record) is not record:
            raise record["time"].error(f"{clock(time)} on {label} is given twice; keep one")
    gaps = Counter(b - a for day in by_day.values() for a, b in itertools.pairwise(sorted(day)))
    step = gaps.most_common(1)[0][0] if gaps else step or _USUAL_STEP
    start = min(min(day) for day in by_day.values())
    count = (max(max(day) for day in by_day.values()) - start) // step + 1
    if count * step > DAY:
        raise records[-1]["time"].error(f"steps of {step} minutes do not fit in a day")
    days = {label: [0.0] * count for label in every if label in by_day}
    for label, day in by_day.items():
        for place, (time, record) in enumerate(sorted(day.items())):
            if time != (due := min(day) + place * step) or (time - start) % step:
                fault = f"{clock(due)} is missing" if time > due else "the step is uneven"
                raise record["time"].error(f"{fault}: the other times are {step} minutes apart")
            days[label][(time - start) // step] = record["count"].parse(parse_amount)
    return Calls(step, start, days)


def _is_one_day(places: dict[str, int], rows: Sequence[Row]) -> bool:
    """Whether the header `time,day` is that of a table whose one day is called "day"."""
    days = [row[places["date"]].text for row in rows]
    is_named = any(is_date(day) or day_key(day) in WEEK for day in days)
    return places["time"] < places["date"] and "count" not in places and not is_named


def _records(table: Table) -> tuple[list[Record], bool] | None:
    """The rows of a file with a row an interval or a call, and whether they have counts."""
    for required in (["date", "time"], ["time"], ["date"]):
        if found := table.header(_COLUMNS, required):
            below = table.rows[found[0] + 1 : found[0] + 2]
            is_stamped = any(_STAMP.fullmatch(row[found[1][required[0]]].text) for row in below)
            if is_stamped or (len(required) == 2 and not _is_one_day(found[1], below)):
                records = map(_split_stamp, table.records(_COLUMNS, required))
                real = [each for each in records if each["outcome"].text.upper() != "PHANTOM"]
                return real, "count" in found[1]
    return None


def read_calls(path: Path, interval: int | None = None) -> Calls:
    """A log is counted in steps of `interval` minutes; the other forms have their own step."""
    table = read_table(path)
    if (found := _records(table)) is None:
        timetable = parse_timetable(table).from_first_time()
        days = {
            day.text: values for day, values in zip(timetable.days, timetable.values, strict=True)
        }
        calls = Calls(timetable.step, timetable.times[0], days)
    elif not found[0]:
        raise InputError(f"{path}: the file has a header and no calls.")
    elif found[1]:
        calls = _from_counts(found[0], interval)
    else:
        calls = _from_log(found[0], interval or _USUAL_STEP)
    if interval not in (None, calls.step):
        raise InputError(f"{path}: its times are {calls.step} minutes apart. Leave out --interval.")
    check_limit("calls in one interval", max(map(max, calls.days.values())), str(path))
    return calls
