"""The staff that each activity needs, as it is stated: by ranges of time."""

import datetime
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

from turnus.limits import LIMITS
from turnus.tables import Model
from turnus.times import parse_span
from turnus_problems.multi_activity.staff import Name

MOST_STAFF = LIMITS["staff needed in one slot"]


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


def _a_range(span: tuple[int, int]) -> tuple[int, int]:
    if span[1] <= span[0]:
        raise ValueError('a need lasts for a range of times, such as "08:00-09:00"')
    return span


_Count = Annotated[int, Field(ge=0, le=MOST_STAFF)]
_Counts = Annotated[tuple[_Count, ...], BeforeValidator(_listed), Field(min_length=1)]
_Days = Annotated[tuple[Annotated[int, Field(ge=1)], ...], BeforeValidator(_listed)]


class Need(Model):
    """The staff that an activity needs at some time of some days.

    Attributes:
        activity: Its name.
        days: The calendar days on which `time` starts, from 1. By default, all of them.
        time: A range of times.
        least: The fewest staff: one number, or one for each slot of `time`.
        most: The staff above which there is a cost, likewise. By default, `least`.
        source: Where in a table it was read, for messages.
    """

    activity: Name
    days: _Days = ()
    time: Annotated[Span, AfterValidator(_a_range)]
    least: _Counts
    most: _Counts | None = None
    source: str = Field(default="", exclude=True, repr=False)
