"""Reads calls: a table of times by days, rows of date, time and count, or a log of single calls."""

import re
from pathlib import Path

from turnus.calls.calls import COLUMNS, STAMP, USUAL_STEP, Calls
from turnus.calls.counts import from_counts
from turnus.calls.log import from_log
from turnus.calls.outcomes import OUTCOME_HEADINGS, marking_columns
from turnus.errors import InputError
from turnus.files.days import WEEK, day_key, is_date
from turnus.files.reading import current, flag, some
from turnus.files.rows import Rows
from turnus.files.table import Columns, Table, table_of
from turnus.files.timetable import parse_timetable
from turnus.limits import check_limit

_HEAD = 100
_OF_COUNTS = {name: COLUMNS[name] for name in ("date", "time", "count", "duration", "minutes")}
_OF_A_LOG: Columns = COLUMNS | {"outcome": (*COLUMNS["outcome"], *OUTCOME_HEADINGS)}


def _is_one_day(head: Table, number: int, places: dict[str, int]) -> bool:
    """Whether the header `time,day` is that of a table whose one day is called "day"."""
    days = [row[places["date"]].text for row in head.rows[number + 1 :][:1]]
    is_named = any(is_date(day) or day_key(day) in WEEK for day in days)
    return places["time"] < places["date"] and "count" not in places and not is_named


def _required(head: Table) -> list[str] | None:
    """The columns that say when, if the file has a row for each interval or call."""
    for required in (["date", "time"], ["time"], ["date"]):
        if found := head.header(_OF_COUNTS, required):
            number, places = found
            cells = [row[places[required[0]]].text for row in head.rows[number + 1 :]]
            is_stamped = any(map(STAMP.fullmatch, cells))
            if is_stamped or (len(required) == 2 and not _is_one_day(head, number, places)):
                return required
            if (
                required == ["time"]
                and "count" in places
                and places.keys() & {"duration", "minutes"}
            ):
                return required  # one day, with a handle time for each interval
    return None


def _check_is_no_log(head: Table) -> None:
    for header, row in zip(head.rows[:10], head.rows[1:], strict=False):
        has_date = any(len(cell.text) > 7 and is_date(cell.text) for cell in row)
        for name, cell in zip(header, row, strict=True):
            is_arrival = STAMP.fullmatch(cell.text) or (
                has_date and re.match(r"\d\d?:\d\d", cell.text)
            )
            if is_arrival and name.text[:1].isalpha() and not is_date(cell.text):
                raise name.error(
                    "this looks like a log, or rows of counts. Name the column of their times, as in "
                    f"{flag(name.text, 'time')}, and any of dates, as in {flag('HEADING', 'date')}"
                )


def _counts(table: Table, required: list[str], interval: int | None) -> Calls:
    records = list(table.records(_OF_COUNTS, [*required, "count"]))
    if not records:
        raise InputError(f"{table.path}: the file has a header and no calls.")
    if required == ["time"] and not any(STAMP.fullmatch(each["time"].text) for each in records):
        records = [each | {"date": each["date"]._replace(text="1")} for each in records]
    calls = from_counts(records, interval)
    accounts = current().accounts
    accounts[table.path] = f"counts in {accounts.get(table.path)}; days {some(list(calls.days))}"
    return calls


def read_calls(path: Path, interval: int | None = None) -> Calls:
    """A log is counted in steps of `interval` minutes; the other forms have their own step."""
    head = table_of(source := Rows(path), _HEAD)
    if (required := _required(head)) is None:
        _check_is_no_log(head)
        table = parse_timetable(table_of(source))
        days = {day.text: values for day, values in zip(table.days, table.values, strict=True)}
        calls = Calls(table.step, table.times[0], days)
    elif head.header(_OF_COUNTS, [*required, "count"]):
        calls = _counts(table_of(source), required, interval)
    else:
        # A `status` beside an `outcome` is something else.
        columns = COLUMNS if head.header(COLUMNS, [*required, "outcome"]) else _OF_A_LOG
        number, places = head.header(columns, required) or (0, {})
        places |= marking_columns(head, number, places)
        calls = from_log(source, head, number, places, interval or USUAL_STEP)
    if interval not in (None, calls.step):
        raise InputError(f"{path}: its times are {calls.step} minutes apart. Leave out --interval.")
    check_limit("calls in one interval", max(map(max, calls.days.values())), str(path))
    return calls
