"""Reads the cover from a table, which has a row for each need."""

import itertools
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from turnus import InputError
from turnus.limits import LIMITS
from turnus.tables import Cell, parse_whole, read_table
from turnus.times import DAY, clock, parse_span
from turnus_problems.multi_activity.cover import MOST_STAFF, Need

_COLUMNS = {
    "day": ("days",),
    "time": ("period", "interval", "start", "from"),
    "end": ("to", "until"),
    "activity": ("task",),
    "least": ("min", "minimum"),
    "most": ("max", "maximum"),
}
_REQUIRED = ("time", "activity", "least")
_EVERY_DAY = ("all", "every day", "daily")
_DAYS = re.compile(r"(\d{1,9})(?:\.0)?(?:\s*[-\N{EN DASH}]\s*(\d{1,9}))?")

_Record = Mapping[str, Cell]


def _staff(text: str) -> int:
    count = parse_whole(text)
    if count > MOST_STAFF:
        raise ValueError(f"{count:,} staff are too many; the limit is {MOST_STAFF:,}")
    return count


def _days(text: str) -> tuple[int, ...]:
    """The days in a cell, or none for every day."""
    if text.casefold() in _EVERY_DAY:
        return ()
    days: list[int] = []
    for part in re.split(r"[,;]", text):
        found = _DAYS.fullmatch(part.strip())
        if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]) <= LIMITS["days"]:
            raise ValueError(
                f"'{text}' is no day. This problem's days have no dates or names, so write numbers "
                "from 1, as in 3 or 1-5, or 'all'"
            )
        days += range(int(found[1]), int(found[2] or found[1]) + 1)
    return tuple(days)


def _span(record: _Record) -> tuple[int, int | None]:
    """A row's start and its end, if it has one."""
    start, end = record["time"].parse(parse_span)
    if not record["end"].text:
        return start, end
    last, further = record["end"].parse(parse_span)
    if end is not None or further is not None:
        raise record["end"].error("give either a range of times, or a start and an end")
    return start, start + ((last - start) % DAY or DAY)


def _step(records: Sequence[_Record]) -> int:
    """How long a time that stands alone holds: the even step between all such times."""
    cells = {}
    for record in records:
        start, end = _span(record)
        if end is None:
            cells[start] = record["time"]
    if not cells:
        return 0
    times = sorted(cells)
    gaps = {
        later % DAY: later - time for time, later in itertools.pairwise([*times, times[0] + DAY])
    }
    step = min(gaps.values())
    # One longer gap is the time at which the place is closed.
    after_gaps = sorted((time for time in times if gaps[time] != step), key=gaps.__getitem__)
    if len(times) == 1 or len(after_gaps) > 1:
        time = after_gaps[0] if after_gaps else times[0]
        raise cells[time].error(
            f"the times are not one even step apart, so it is not clear how long {clock(time)} "
            "holds. Write ranges, such as 08:00-09:00"
        )
    return step


def _check_filled(records: Sequence[_Record]) -> None:
    """A column that has a value in one row needs one in every row."""
    for name in ("day", *_REQUIRED, "most"):
        if name in _REQUIRED or any(record[name].text for record in records):
            for record in records:
                if not record[name].text:
                    raise record[name].error(f"the cell under '{name}' is empty")


def read_cover(path: Path) -> tuple[Need, ...]:
    """The needs in a table. Without a column of days, each row holds on every day."""
    records = list(read_table(path).records(_COLUMNS, _REQUIRED))
    if not records:
        raise InputError(f"{path}: the table has no rows under its header.")
    _check_filled(records)
    step = _step(records)
    needs = []
    for record in records:
        start, end = _span(record)
        need = Need(
            activity=record["activity"].text,
            days=record["day"].parse(_days) if record["day"].text else (),
            time=(start, start + step if end is None else end),
            least=(record["least"].parse(_staff),),
            most=(record["most"].parse(_staff),) if record["most"].text else None,
            source=f"{path}, row {record['time'].row}",
        )
        needs.append(need)
    return tuple(needs)
