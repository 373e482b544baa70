"""Calls as rows of a date, a time and a count."""

import datetime
import itertools
from collections.abc import Sequence

from turnus.calls.calls import USUAL_STEP, Calls, day_labels, parse_duration
from turnus.calls.clock_changes import may_change_clocks
from turnus.calls.stamps import split_offset, split_stamp
from turnus.files.days import is_date
from turnus.files.reading import warn
from turnus.files.table import Cell
from turnus.files.time_steps import commonest_gap
from turnus.files.values import DAY, clock, parse_amount, parse_span

_CountRow = dict[str, Cell]
"""A row's cells, by the names of their columns."""

_DayRows = dict[int, _CountRow]
"""One day's rows in the file's order, by their minutes since midnight."""

_SHORTEST_CLOSURE = 120  # minutes; a shorter gap in the times is a missing row


def _with_stamp_split(row: _CountRow) -> _CountRow:
    """The row with its date and its local time apart, if they were in one cell."""
    cell = row["time"] if row["time"].text else row["date"]
    stamp = split_stamp(cell.text, date_is_midnight=True)
    if stamp is None:
        return row
    # The end of a range such as 08:00-08:30 goes as an offset would. Only its start is needed.
    time = split_offset(stamp.time).text
    return row | {"date": cell._replace(text=stamp.date), "time": cell._replace(text=time)}


def _count(row: _CountRow) -> float:
    return row["count"].parse(parse_amount)


def _handle_time(row: _CountRow) -> float:
    """The mean seconds of a row's calls, or 0 if it does not say."""
    from_seconds = parse_duration(row["duration"], in_minutes=False)
    from_minutes = parse_duration(row["minutes"], in_minutes=True)
    return from_minutes or from_seconds


def _may_come_again(label: str, time: int, repeated: Sequence[int]) -> bool:
    """Whether the clocks going back can explain one more repeated time: one hour comes twice."""
    hour = time // 60
    is_same_hour = all(earlier // 60 == hour for earlier in repeated)
    return is_same_hour and time not in repeated and may_change_clocks(label, hour)


def _by_day(rows: Sequence[_CountRow], labels: dict[str, str]) -> dict[str, _DayRows]:
    """The rows by their day's label. Of a time that came twice as the clocks went back, the busier."""
    by_day: dict[str, _DayRows] = {}
    repeated_by_day: dict[str, list[int]] = {}
    for row in rows:
        time, _ = row["time"].parse(parse_span)
        label = labels[row["date"].text]
        day = by_day.setdefault(label, {})
        if time not in day:
            day[time] = row
            continue
        repeated = repeated_by_day.setdefault(label, [])
        if not _may_come_again(label, time, repeated):
            raise row["time"].error(f"{clock(time)} on {label} is given twice; keep one")
        repeated.append(time)
        day[time] = max(day[time], row, key=_count)
    for label, repeated in repeated_by_day.items():
        when = f"{clock(repeated[0])} on {label}"
        warn(
            rows[0]["time"].path,
            f"{when} comes twice, as if the clocks went back; the busier counts",
        )
    return by_day


def _step(by_day: dict[str, _DayRows]) -> int | None:
    """The usual minutes between a day's times, or None if no day has two."""
    gaps = []
    for day in by_day.values():
        gaps += [later - earlier for earlier, later in itertools.pairwise(sorted(day))]
    return commonest_gap(gaps) if gaps else None


def _evening_opening(by_day: dict[str, _DayRows], step: int) -> int | None:
    """The time of opening, if the times run through midnight and have one long gap, by day."""
    times = sorted({time for day in by_day.values() for time in day})
    openings = [
        later
        for earlier, later in itertools.pairwise(times)
        if later - earlier >= step + _SHORTEST_CLOSURE
    ]
    runs_through_midnight = times[-1] + step == times[0] + DAY
    if runs_through_midnight and len(openings) == 1:
        return openings[0]
    return None


def _is_one_night(day: _DayRows, opening: int) -> bool:
    """Whether a day's rows begin in the evening, and go on in order through midnight."""
    since_opening = [(time - opening) % DAY for time in day]
    begins_in_the_evening = since_opening[0] < DAY - opening
    return begins_in_the_evening and since_opening == sorted(since_opening)


def _by_night(by_day: dict[str, _DayRows], opening: int) -> dict[str, _DayRows]:
    """Put the hours after midnight with the evening before them, as times past 24:00.

    The file may have them under that evening's label already. Days that are not dates form a cycle, in
    which the last comes before the first.
    """
    is_by_night_already = all(_is_one_night(day, opening) for day in by_day.values())
    labels = list(by_day)
    nights: dict[str, _DayRows] = {}
    for place, label in enumerate(labels):
        if is_by_night_already:
            evening = label
        elif is_date(label):
            evening = str(datetime.date.fromisoformat(label) - datetime.timedelta(1))
        else:
            evening = labels[place - 1]
        for time, row in by_day[label].items():
            if time >= opening:
                nights.setdefault(label, {})[time] = row
            else:
                nights.setdefault(evening, {})[time + DAY] = row
    return nights


def _check_follows(cell: Cell, label: str, time: int, due: int, start: int, step: int) -> None:
    """A row's `time` must be the one that is `due`, unless the clocks have skipped an hour."""
    if time == due + 60 and due % 60 == 0 and may_change_clocks(label, due // 60):
        when = f"{clock(due)} on {label}"
        warn(cell.path, f"{when} is missing, as if the clocks went forward; it has no calls")
    elif time != due or (time - start) % step:
        fault = f"{clock(due)} is missing" if time > due else "the step is uneven"
        raise cell.error(f"{fault}: the other times are {step} minutes apart")


def from_counts(records: Sequence[_CountRow], step: int | None) -> Calls:
    """The calls in rows of counts. The given `step` is used only if no day has two times."""
    rows = [_with_stamp_split(record) for record in records]
    date_cells: dict[str, Cell] = {}
    for row in rows:
        date_cells.setdefault(row["date"].text, row["date"])
    labels = day_labels(date_cells)
    by_day = _by_day(rows, labels.by_text)
    step = _step(by_day) or step or USUAL_STEP
    opening = _evening_opening(by_day, step)
    if opening is not None:
        by_day = _by_night(by_day, opening)

    start = min(min(day) for day in by_day.values())
    last = max(max(day) for day in by_day.values())
    intervals = (last - start) // step + 1
    if intervals * step > DAY:
        raise rows[-1]["time"].error(f"steps of {step} minutes do not fit in a day")

    # The first night may have begun on the evening before the file's first date.
    in_order = [label for label in by_day if label not in labels.in_order]
    in_order += [label for label in labels.in_order if label in by_day]
    days = {label: [0.0] * intervals for label in in_order}
    handle_times = {}
    for label, day in by_day.items():
        due = min(day)
        for time, row in sorted(day.items()):
            _check_follows(row["time"], label, time, due, start, step)
            due = time + step
            interval = (time - start) // step
            days[label][interval] = _count(row)
            if days[label][interval] and (seconds := _handle_time(row)):
                handle_times[label, interval] = seconds
    return Calls(step=step, start=start, days=days, handle_times=handle_times)
