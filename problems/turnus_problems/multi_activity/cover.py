"""The staff that each activity needs, as it is stated: by ranges of time."""

import datetime
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field

from turnus.limits import LIMITS
from turnus.tables import Cell, Model, TableModel, parse_whole, read_table
from turnus.times import parse_span
from turnus_problems.multi_activity.staff import Name

_COLUMNS = {
    "day": ("days",),
    "time": ("period", "interval"),
    "activity": ("task",),
    "least": ("min", "minimum"),
    "most": ("max", "maximum"),
}
_EVERY_DAY = ("all", "every day", "daily")
_MOST_STAFF = LIMITS["staff needed in one slot"]


def _span(value: Any) -> Any:
    """A range of times as its start and its end. A time alone ends where it starts."""
    if isinstance(value, datetime.time):
        value = value.isoformat()
    if isinstance(value, int | float):
        raise ValueError(f'{value} is no time; write it like "08:00" or "08:00-10:00"')
    if not isinstance(value, str):
        return value
    start, end = parse_span(value)
    if end is None:
        return start, start
    return start, end


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


Span = Annotated[tuple[int, int], BeforeValidator(_span)]
"""A time, or a range such as "22:00-06:00", held as minutes from the midnight before its start."""

_Count = Annotated[int, Field(ge=0, le=_MOST_STAFF)]
_Counts = Annotated[tuple[_Count, ...], BeforeValidator(_listed), Field(min_length=1)]
_Days = Annotated[tuple[Annotated[int, Field(ge=1)], ...], BeforeValidator(_listed)]


class Need(Model):
    """The staff that an activity needs at some time of some days.

    Attributes:
        activity: Its name.
        days: The calendar days on which `time` starts, from 1. By default, all of them.
        time: A range of times. A time alone is one slot.
        least: The fewest staff: one number, or one for each slot of `time`.
        most: The staff above which there is a cost, likewise. By default, `least`.
        source: Where in a table it was read, for messages.
    """

    activity: Name
    days: _Days = ()
    time: Span
    least: _Counts
    most: _Counts | None = None
    source: str = Field(default="", exclude=True, repr=False)


def _staff(text: str) -> int:
    count = parse_whole(text)
    if count > _MOST_STAFF:
        raise ValueError(f"{count:,} staff are too many; the limit is {_MOST_STAFF:,}")
    return count


def _days(cell: Cell) -> tuple[int, ...]:
    """The day in a cell, or none for every day."""
    if cell.text.casefold() in _EVERY_DAY:
        return ()
    try:
        day = parse_whole(cell.text)
    except ValueError:
        day = 0
    if day < 1:
        raise cell.error(f"'{cell.text}' is no day; write its number, from 1, or 'all'")
    return (day,)


class CoverTable(TableModel):
    """A file with a row for each need. Without a column of days, each row holds on every day."""

    needs: tuple[Need, ...]

    @classmethod
    def read(cls, path: Path) -> Self:
        """Read the table."""
        records = list(read_table(path).records(_COLUMNS, ["time", "activity", "least"]))
        has_days = any(record["day"].text for record in records)
        needs = []
        for record in records:
            for name in ("time", "activity", "least"):
                if not record[name].text:
                    raise record[name].error(f"the cell under '{name}' is empty")
            need = Need(
                activity=record["activity"].text,
                days=_days(record["day"]) if has_days else (),
                time=record["time"].parse(_span),
                least=(record["least"].parse(_staff),),
                most=(record["most"].parse(_staff),) if record["most"].text else None,
                source=f"{path}, row {record['time'].row}",
            )
            needs.append(need)
        return cls(needs=tuple(needs))
