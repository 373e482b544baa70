"""The data of a shift-determination instance, and the shifts that it allows."""

import contextlib
import datetime
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, TypeAdapter, WrapValidator, model_validator

from turnus import Demand, Instance, Shift, TurnusWarning
from turnus.limits import check_limit
from turnus.tables import Weight
from turnus.times import DAY, WEEK, DateError, Slot, dates_of, day_key, is_date
from turnus_problems.coverage.shift_types import ShiftType, Span, check_types
from turnus_problems.coverage.timeline import Overnight, Timeline


class PricedType(ShiftType):
    """A type of shift with its cost, and the most of it that one day may have."""

    cost: Weight = 1
    cap: int | None = Field(None, ge=0, le=10**9)


_SPANS, _SPANS_BY_DAY = TypeAdapter(tuple[Span, ...]), TypeAdapter(dict[str, tuple[Span, ...]])


def _either(value: Any, _: Any) -> Any:
    """The form that was given is checked alone, so that a fault in it is the one that is named."""
    return (_SPANS_BY_DAY if isinstance(value, dict) else _SPANS).validate_python(value)


class DeterminationInstance(Instance):
    """`closed` lists the hours in which nobody may be on a shift, or has such a list by day."""

    demand: Demand
    slot: Slot
    overnight: Overnight = "cut"
    closed: Annotated[tuple[Span, ...] | dict[str, tuple[Span, ...]], WrapValidator(_either)] = ()
    types: tuple[PricedType, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _types_fit(self) -> Self:
        check_types(self.types, self.slot)
        days = {name for day in self.demand.days for name in self._names(day, 0)}
        for name in self.closed if isinstance(self.closed, dict) else ():
            if day_key(name) not in days:
                message = f"The closed hours of '{name}' are on no day of the demand."
                warnings.warn(message, TurnusWarning, stacklevel=2)
        return self

    def _names(self, day: str, later: int) -> list[str]:
        """What the day so much later than one may be called. A kind of day is followed by itself."""
        key, dates = day_key(day), None
        with contextlib.suppress(DateError):
            dates = is_date(day) and dates_of(list(self.demand.days))
        if dates and day in dates:
            date = dates[day] + datetime.timedelta(later)
            names, place = (
                [str(date), *(day_key(d) for d in dates if dates[d] == date)],
                date.weekday(),
            )
        elif key in WEEK:
            names, place = [], (WEEK.index(key) + later) % 7
        else:
            return [str(int(key) + later) if key.isdigit() else key]
        return [*names, WEEK[place], "weekday" if place < 5 else "weekend"]

    def closed_around(self, day: str) -> list[tuple[int, int]]:
        """The closed hours of a day and its neighbours, in minutes from its midnight."""
        spans = []
        for later in (-1, 0, 1):
            own: Any = self.closed
            if isinstance(own, dict):
                names = self._names(day, later)
                own = [
                    span for name, each in own.items() if day_key(name) in names for span in each
                ]
            spans += [(first + later * DAY, last + later * DAY) for first, last in own]
        return spans


def is_open(closed: Sequence[tuple[int, int]], start: int, end: int) -> bool:
    """Whether a shift stays out of some closed hours."""
    return not any(start < last and first < end for first, last in closed)


@dataclass(frozen=True)
class Option:
    """A day, a type and a start in minutes; `position` is that start on the timeline."""

    day: int
    kind: int
    start: int
    position: int


class Catalogue:
    """Every option, by day, then type, then start: so the next option is the next start."""

    def __init__(self, instance: DeterminationInstance) -> None:
        self.types, slot = instance.types, instance.slot
        self.timeline = timeline = Timeline(instance.demand, slot, instance.overnight)
        self.shapes = [each.shape(slot) for each in self.types]
        daily = [
            (kind, start)
            for kind, each in enumerate(self.types)
            for start in each.start_times(slot)
            if each.cap != 0
        ]
        check_limit("kinds of shift (days by types by starts)", len(daily) * len(timeline.days))
        self.closed = [instance.closed_around(day) for day in timeline.days]
        self.options = [
            Option(day, kind, start, timeline.position(day, start))
            for day in range(len(timeline.days))
            for kind, start in daily
            if is_open(self.closed[day], start, start + self.types[kind].length)
        ]
        self.days, self.kinds, self.positions = (
            np.array([getattr(option, name) for option in self.options], dtype=np.int64)
            for name in ("day", "kind", "position")
        )
        self.costs = np.array([each.cost for each in self.types], dtype=float)
        self.caps = np.array([10**9 if each.cap is None else each.cap for each in self.types])

    def shift(self, option: Option, pattern: list[int]) -> Shift:
        """The shift that works an option with a pattern of breaks."""
        kind = self.types[option.kind]
        return Shift(
            day=self.timeline.days[option.day],
            shift=kind.name,
            start=option.start,
            end=option.start + kind.length,
            breaks=self.shapes[option.kind].breaks(option.start, pattern, self.timeline.slot),
        )
