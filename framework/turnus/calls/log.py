"""Calls as a log with a row a call.

A log may have millions of rows. So each distinct text is parsed once, into a small array, and that
array is indexed by the codes of `LogColumns` to give every call its value.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from turnus.calls.calls import COLUMNS, Calls, day_labels, parse_duration
from turnus.calls.clock_changes import check_one_zone, count_calls
from turnus.calls.log_columns import LogColumns
from turnus.calls.outcomes import is_phantom, served
from turnus.calls.stamps import split_offset
from turnus.errors import InputError
from turnus.files.reading import IGNORE, flag, some
from turnus.files.rows import Rows
from turnus.files.table import Cell, Table, ignore_rows
from turnus.files.values import DAY, parse_seconds_of_day
from turnus.kernel import IntVector

_Codes = NDArray[np.int32]
_FIVE_MINUTES = 300


class _Arrival(NamedTuple):
    """The seconds since midnight by the local clock, and its minutes ahead of UTC if the log says."""

    seconds: int
    offset: int | None


def _parse_arrival(text: str) -> _Arrival:
    local = split_offset(text)
    seconds = min(parse_seconds_of_day(local.text), 60 * DAY - 1)  # 24:00 stays in its own day
    return _Arrival(seconds=seconds, offset=local.offset)


def _days_of_calls(cells: Sequence[Cell], codes: _Codes) -> tuple[list[str], IntVector]:
    """The labels of the log's days in order, and for each call the place of its day among them."""
    used = np.unique(codes)
    labels = day_labels({cells[code].text: cells[code] for code in used})
    place_of = {label: place for place, label in enumerate(labels.in_order)}
    places = np.zeros(len(cells), np.int64)
    for code in used:
        places[code] = place_of[labels.by_text[cells[code].text]]
    return labels.in_order, places[codes]


def _durations(cells: Sequence[Cell], codes: _Codes, in_minutes: bool) -> list[float]:
    """The seconds that some calls lasted, without those that are empty or 0."""
    seconds = np.zeros(len(cells))
    for code in np.unique(codes):
        seconds[code] = parse_duration(cells[code], in_minutes)
    durations = seconds[codes]
    return durations[durations > 0].tolist()


def _check_has_no_counts(head: Table, number: int, places: Mapping[str, int]) -> None:
    """Refuse to guess whether a column of numbers under an unknown heading counts the calls."""
    first_rows = head.rows[number + 1 : number + 6]
    for label in head.unused(number, places):
        below = [cell.text for row in first_rows for cell in row if cell.column == label.column]
        if any(re.fullmatch(r"[\d., ]+", text) for text in below):
            raise label.error(
                f"the rows may be single calls, or intervals with their count under '{label.text}'. Say "
                f"which, with {flag(label.text, 'count')} or {flag(label.text, IGNORE)}"
            )


def _summary(is_real: NDArray[np.bool_], arrivals: Sequence[_Arrival], days: Sequence[str]) -> str:
    """What was read, in the words that the user is shown."""
    count = np.count_nonzero(is_real)
    phantoms = len(is_real) - count
    parts = [f"a log of {count:,} {'calls' if count > 1 else 'call'}"]
    if phantoms:
        parts.append(f"without {phantoms:,} marked PHANTOM")
    if all(arrival.offset == 0 for arrival in arrivals):
        parts.append("in UTC")
    return f"{', '.join(parts)}; days {some(days)}"


def from_log(source: Rows, head: Table, number: int, places: Mapping[str, int], step: int) -> Calls:
    """Count a log's calls in intervals, and collect the durations of those that were served.

    Args:
        source: All the file's rows.
        head: Its first rows.
        number: The place of the header among the rows of `head`.
        places: The place of each known column in the header.
        step: The minutes in an interval.
    """
    path = source.path
    log = LogColumns(source, head.rows[number], places)
    arrivals = [cell.parse(_parse_arrival) for cell in log.time_cells()]
    marks = log.distinct_marks()
    is_real = np.array([not is_phantom(each.outcome) for each in marks], bool)[log.marks.codes()]
    if not is_real.any():
        raise InputError(f"{path}: the file has a header and no calls.")

    days, day_of_call = _days_of_calls(log.date_cells(), log.dates.codes()[is_real])
    seconds = np.array([arrival.seconds for arrival in arrivals])
    # Times that are all on the five minutes may be those of intervals, and not of single calls.
    if not log.dropped_seconds and not (seconds % _FIVE_MINUTES).any():
        _check_has_no_counts(head, number, places)
    time_codes = log.times.codes()[is_real]
    minutes = DAY * day_of_call + seconds[time_codes] // 60
    offsets = np.array([arrival.offset or 0 for arrival in arrivals])[time_codes]
    check_one_zone(minutes, offsets, days, path)
    counts = count_calls(minutes, offsets, days, step, path)

    served_marks = served(marks, "answered" in places, path)
    is_served = np.array([each in served_marks for each in marks])[log.marks.codes()]
    duration_codes = log.durations.codes()[is_real & is_served]
    durations = _durations(
        log.duration_cells(), duration_codes, in_minutes="duration" not in places
    )

    head.account(number, places, COLUMNS, _summary(is_real, arrivals, days))
    ignore_rows(log.ignored)
    return Calls(step=step, start=0, days=counts, durations=durations)
