"""Reads calls: a table of times by days, rows of date, time and count, or a log of single calls."""

import re
from pathlib import Path

from turnus.calls.calls import COLUMNS, USUAL_STEP, Calls
from turnus.calls.counts import from_counts
from turnus.calls.log import from_log
from turnus.calls.outcomes import OUTCOME_HEADINGS, marking_columns
from turnus.calls.stamps import is_full_date, is_stamp
from turnus.errors import InputError
from turnus.files.days import WEEK, day_key, is_date
from turnus.files.reading import current, flag, some
from turnus.files.rows import Rows
from turnus.files.table import Columns, Table, table_of
from turnus.files.timetable import parse_timetable
from turnus.limits import check_limit

_HEAD = 100  # the rows that are read to tell which form a file has
_OF_COUNTS = {name: COLUMNS[name] for name in ("date", "time", "count", "duration", "minutes")}
_OF_A_LOG: Columns = COLUMNS | {"outcome": (*COLUMNS["outcome"], *OUTCOME_HEADINGS)}


def _is_one_day(head: Table, number: int, places: dict[str, int]) -> bool:
    """Whether the header `time,day` is that of a table whose one day is called "day"."""
    days = [row[places["date"]].text for row in head.rows[number + 1 :][:1]]
    is_named = any(is_date(day) or day_key(day) in WEEK for day in days)
    return places["time"] < places["date"] and "count" not in places and not is_named


def _time_columns(head: Table) -> list[str] | None:
    """The columns that say when, if the file has a row for each interval or call. Otherwise None."""
    for names in (["date", "time"], ["time"], ["date"]):
        found = head.header(_OF_COUNTS, names)
        if found is None:
            continue
        number, places = found
        first_column = places[names[0]]
        if any(is_stamp(row[first_column].text) for row in head.rows[number + 1 :]):
            return names
        if names == ["date", "time"] and not _is_one_day(head, number, places):
            return names
        has_handle_times = "duration" in places or "minutes" in places
        if names == ["time"] and "count" in places and has_handle_times:
            return names  # one day, with a handle time for each interval
    return None


def _check_is_no_log(head: Table) -> None:
    """Refuse to read as a timetable what has times of arrival under a heading that is not known."""
    for header, row in zip(head.rows[:10], head.rows[1:], strict=False):
        has_date = any(is_full_date(cell.text) for cell in row)
        for name, cell in zip(header, row, strict=True):
            is_arrival = is_stamp(cell.text) or (has_date and re.match(r"\d\d?:\d\d", cell.text))
            if is_arrival and name.text[:1].isalpha() and not is_date(cell.text):
                raise name.error(
                    "this looks like a log, or rows of counts. Name the column of their times, as in "
                    f"{flag(name.text, 'time')}, and any of dates, as in {flag('HEADING', 'date')}"
                )


def _read_timetable(source: Rows) -> Calls:
    table = parse_timetable(table_of(source))
    days = {day.text: values for day, values in zip(table.days, table.values, strict=True)}
    return Calls(step=table.step, start=table.times[0], days=days)


def _read_counts(source: Rows, time_columns: list[str], interval: int | None) -> Calls:
    table = table_of(source)
    records = list(table.records(_OF_COUNTS, [*time_columns, "count"]))
    if not records:
        raise InputError(f"{table.path}: the file has a header and no calls.")
    if time_columns == ["time"] and not any(is_stamp(each["time"].text) for each in records):
        # There are no dates, so all the rows are of day 1.
        records = [each | {"date": each["date"]._replace(text="1")} for each in records]
    calls = from_counts(records, interval)
    accounts = current().accounts
    accounts[table.path] = f"counts in {accounts.get(table.path)}; days {some(list(calls.days))}"
    return calls


def _read_log(source: Rows, head: Table, time_columns: list[str], interval: int | None) -> Calls:
    # A heading such as `status` means the outcome, unless the log has an `outcome` too.
    has_outcome = head.header(COLUMNS, [*time_columns, "outcome"]) is not None
    columns = COLUMNS if has_outcome else _OF_A_LOG
    number, places = head.header(columns, time_columns) or (0, {})
    places |= marking_columns(head, number, places)
    return from_log(source, head, number, places, interval or USUAL_STEP)


def read_calls(path: Path, interval: int | None = None) -> Calls:
    """Read a file in any of the three forms.

    A log is counted in steps of `interval` minutes. The other forms have their own step.
    """
    source = Rows(path)
    head = table_of(source, _HEAD)
    time_columns = _time_columns(head)
    if time_columns is None:
        _check_is_no_log(head)
        calls = _read_timetable(source)
    elif head.header(_OF_COUNTS, [*time_columns, "count"]):
        calls = _read_counts(source, time_columns, interval)
    else:
        calls = _read_log(source, head, time_columns, interval)
    if interval not in (None, calls.step):
        raise InputError(f"{path}: its times are {calls.step} minutes apart. Leave out --interval.")
    check_limit("calls in one interval", max(map(max, calls.days.values())), str(path))
    return calls
