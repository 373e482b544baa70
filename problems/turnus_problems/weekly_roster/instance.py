"""The data of a weekly-roster instance."""

import functools
import itertools
import math
import re
from collections.abc import Sequence
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from turnus import Demand, InputError, Shift
from turnus.times import DAY, WITHIN_A_WEEK, Minutes, Slot, day_key
from turnus_problems.coverage.shift_types import Span
from turnus_problems.coverage.timeline import Timeline, whole_slots
from turnus_problems.roster.base import RosterInstance
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.staff import Staff, grid_keys, warn_of_days_worked

_MOST_PATTERNS = 1_000


def _shape(value: Any) -> Any:
    if not isinstance(value, str | int | float):
        return value
    hours = str(value).replace(" ", "").split("-")
    if len(hours) not in (1, 3) or not all(re.fullmatch(r"\d\d?(\.\d+)?", each) for each in hours):
        raise ValueError(f'\'{value}\' is not hours of work, "6", or of work-break-work, "4-2-3"')
    return [round(60 * float(each)) for each in (*hours, "0", "0")[:3]]


Shape = Annotated[tuple[Minutes, Minutes, Minutes], BeforeValidator(_shape)]


class WeeklyInstance(RosterInstance):
    """Everyone works exactly `hours`, or their own, and `days_worked` of the days other than Sunday.

    `open` gives the hours within which shifts lie, and `open_on` those of days that differ.
    A share of the staff, rounded either way, works on Sunday too.
    """

    demand: Demand
    staff: Staff
    slot: Slot = 60
    open: Span = (0, DAY)
    open_on: dict[str, Span] = Field(default_factory=dict)
    hours: Annotated[Minutes, WITHIN_A_WEEK] = Field(ge=1)
    days_worked: int = Field(ge=0, le=31)
    sunday_share: float = Field(0.5, ge=0, le=1)
    rest: Annotated[Minutes, WITHIN_A_WEEK] | None = Field(None, le=DAY)
    shapes: tuple[Shape, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _fits_the_slots(self) -> Self:
        for shape in self.shapes:
            for part in shape:
                whole_slots(part, self.slot, "a part of a shape")
            if not shape[0]:
                raise ValueError("a shape must begin with some work")
        return self


def _patterns(lengths: Sequence[int], days: int, minutes: int) -> list[tuple[int, ...]]:
    """The ways to make up some minutes from so many days' lengths: Santos's table 2."""

    @functools.cache
    def ways(first: int, days: int, minutes: int) -> list[tuple[int, ...]]:
        if first == len(lengths) or not days * lengths[first] <= minutes <= days * lengths[-1]:
            return [()] if days == minutes == 0 else []
        found = (
            (lengths[first],) * count + rest
            for count in range(days + 1)
            for rest in ways(first + 1, days - count, minutes - count * lengths[first])
        )
        return list(itertools.islice(found, _MOST_PATTERNS))

    return ways(0, days, minutes)


class Week:
    """An instance's grid and timeline. Codes are in order of the time worked, then of the start."""

    def __init__(self, instance: WeeklyInstance) -> None:
        self.timeline = timeline = Timeline(instance.demand, instance.slot, "next-day")
        keys, people = [day_key(day) for day in timeline.days], instance.staff.of_team(None)
        warn_of_days_worked(people, "a weekly roster does not look at earlier months")
        for day in ("sunday", *instance.open_on):
            if day_key(day) not in keys:
                raise InputError(f"the demand has no {day}; its days are {', '.join(keys[:10])}.")
        self.sunday = keys.index("sunday")
        share = round(instance.sunday_share * len(people), 9)
        self.on_sunday = math.floor(share), math.ceil(share)
        differing = {day_key(day): hours for day, hours in instance.open_on.items()}
        hours = [differing.get(key, instance.open) for key in keys]

        def fits(day: int, start: int, end: int) -> bool:
            """Within that day's opening hours, or those of the evening before."""
            spans = (hours[day], *((a - DAY, b - DAY) for a, b in hours[max(day - 1, 0) : day]))
            return any(opens <= start and end <= closes for opens, closes in spans)

        shifts = [
            Shift(
                day="",
                start=start,
                end=start + work + off + more,
                breaks=((start + work, start + work + off),) if off else (),
            )
            for _, start, work, off, more in sorted(
                (shape[0] + shape[2], start, *shape)
                for shape in set(instance.shapes)
                for start in range(0, DAY, instance.slot)
                if any(fits(day, start, start + sum(shape)) for day in range(len(keys)))
            )
        ]
        if not shifts:
            raise InputError("no shape fits in the opening hours.")
        self.people, self.others = people, [day for day in range(len(keys)) if day != self.sunday]
        self.minutes = [instance.hours if p.hours is None else round(60 * p.hours) for p in people]
        self.grid = Grid(
            **grid_keys(people), days=timeline.days, shifts=shifts, weeks_from_day_1=True
        )
        self.closed = [
            [code for code, shift in enumerate(shifts, 1) if not fits(day, *shift.span())]
            for day in range(len(keys))
        ]
        lengths = sorted(set(map(self.grid.minutes, shifts)))
        counts = instance.days_worked, instance.days_worked + 1  # without Sunday, and with it
        self.patterns_of = {
            due: [_patterns(lengths, days, due) for days in counts] for due in self.minutes
        }
        self.patterns = [
            [each for own in self.patterns_of.values() for each in own[sunday]]
            for sunday in range(2)
        ]
        shares = len(people) - self.on_sunday[0], self.on_sunday[1]
        for due, own in self.patterns_of.items():
            if not any(patterns and share for patterns, share in zip(own, shares, strict=True)):
                some = " or ".join(str(n) for n, share in zip(counts, shares, strict=True) if share)
                raise InputError(f"no {some} of the shapes add up to {due / 60:g} hours.")
        for days, patterns, share in zip(
            counts, self.patterns, (len(people) - self.on_sunday[1], self.on_sunday[0]), strict=True
        ):
            if share and not patterns:
                raise InputError(
                    f"no {days} of the shapes add up to {instance.hours / 60:g} hours."
                )
        if instance.days_worked > len(self.others):
            raise InputError(
                f"days_worked is more than the {len(self.others)} days besides Sunday."
            )
