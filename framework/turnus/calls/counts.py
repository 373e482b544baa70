"""Calls as rows of a date, a time and a count."""

import datetime
import itertools
import re
from collections import Counter
from collections.abc import Sequence

from turnus.calls.calls import (
    STAMP,
    USUAL_STEP,
    Calls,
    day_labels,
    may_change_clocks,
    parse_seconds,
)
from turnus.files.days import is_date
from turnus.files.reading import warn
from turnus.files.table import Cell
from turnus.files.timetable import parse_amount
from turnus.files.values import DAY, clock, parse_span

Record = dict[str, Cell]
Day = dict[int, Record]
_OFFSET = re.compile(r"(?:(?<=:\d\d:\d\d)[.,]0+)? ?(?:Z|UTC|\+[\d:]+|(?<=:\d\d:\d\d)-[\d:]+)?$")
_SHORTEST_CLOSURE = 120


def _split_stamp(record: Record) -> Record:
    """A date and a time in one cell. A spreadsheet leaves out the time of midnight."""
    cell = record["time"] if record["time"].text else record["date"]
    found = STAMP.fullmatch(cell.text)
    if not found and not (is_date(cell.text) and len(cell.text) > 7):
        return record
    date, time = found.groups() if found else (cell.text, "00:00")
    time = (
        re.sub(r"(?<=^\d\d:\d\d)(:00(\.0+)?)?-(0\d|1[0-2]):?[03]0$", "", time)
        if "T" in cell.text
        else time
    )
    return record | {
        "date": cell._replace(text=date),
        "time": cell._replace(text=_OFFSET.sub("", time)),
    }


def _by_day(records: Sequence[Record], labels: dict[str, str]) -> dict[str, Day]:
    """Of an hour that came twice, as the clocks went back, the busier counts."""
    by_day: dict[str, Day] = {}
    twice: dict[str, list[int]] = {}
    for record in records:
        time, label = record["time"].parse(parse_span)[0], labels[record["date"].text]
        if (first := by_day.setdefault(label, {}).setdefault(time, record)) is not record:
            times = twice.setdefault(label, [])
            is_hour = time not in times and all(each // 60 == time // 60 for each in times)
            if not (is_hour and may_change_clocks(label, time // 60)):
                raise record["time"].error(f"{clock(time)} on {label} is given twice; keep one")
            times.append(time)
            by_day[label][time] = max(first, record, key=lambda r: r["count"].parse(parse_amount))
    for label, times in twice.items():
        when = f"{clock(times[0])} on {label}"
        warn(
            records[0]["time"].path,
            f"{when} comes twice, as if the clocks went back; the busier counts",
        )
    return by_day


def _by_night(by_day: dict[str, Day], start: int) -> dict[str, Day]:
    """The small hours go with the evening before them, unless the file has them there already."""
    orders = [[(time - start) % DAY for time in day] for day in by_day.values()]
    is_grouped = all(order == sorted(order) and order[0] < DAY - start for order in orders)
    nights: dict[str, Day] = {}
    for before, (label, day) in zip([None, *by_day], by_day.items(), strict=False):
        if is_date(label):
            before = str(datetime.date.fromisoformat(label) - datetime.timedelta(1))
        for time, record in day.items():
            own = label if time >= start or is_grouped else before or list(by_day)[-1]
            nights.setdefault(own, {})[time + DAY * (time < start)] = record
    return nights


def from_counts(records: Sequence[Record], step: int | None) -> Calls:
    """`step` is used only if no day has two times."""
    records = list(map(_split_stamp, records))
    firsts: dict[str, Cell] = {}
    for record in records:
        firsts.setdefault(record["date"].text, record["date"])
    labels, every = day_labels(firsts)
    by_day = _by_day(records, labels)
    gaps = Counter(b - a for day in by_day.values() for a, b in itertools.pairwise(sorted(day)))
    step = min(gaps, key=lambda gap: (-gaps[gap], gap)) if gaps else step or USUAL_STEP
    times = sorted({time for day in by_day.values() for time in day})
    opens = [b for a, b in itertools.pairwise(times) if b - a >= step + _SHORTEST_CLOSURE]
    if len(opens) == 1 and times[0] + DAY - times[-1] == step:
        by_day = _by_night(by_day, opens[0])
    start = min(min(day) for day in by_day.values())
    count = (max(max(day) for day in by_day.values()) - start) // step + 1
    if count * step > DAY:
        raise records[-1]["time"].error(f"steps of {step} minutes do not fit in a day")
    earlier = [label for label in by_day if label not in every]
    days = {label: [0.0] * count for label in (*earlier, *every) if label in by_day}
    handle_times = {}
    for label, day in by_day.items():
        due = min(day)
        for time, record in sorted(day.items()):
            if time - due == 60 and due % 60 == 0 and may_change_clocks(label, due // 60):
                when = f"{clock(due)} on {label}"
                warn(
                    record["time"].path,
                    f"{when} is missing, as if the clocks went forward; it has no calls",
                )
            elif time != due or (time - start) % step:
                fault = f"{clock(due)} is missing" if time > due else "the step is uneven"
                raise record["time"].error(f"{fault}: the other times are {step} minutes apart")
            due, place = time + step, (time - start) // step
            days[label][place] = record["count"].parse(parse_amount)
            for name, unit in (("duration", 1), ("minutes", 60)):
                if (
                    days[label][place]
                    and record[name].text
                    and (own := record[name].parse(parse_seconds))
                ):
                    handle_times[label, place] = own * (1 if ":" in record[name].text else unit)
    return Calls(step, start, days, (), handle_times)
