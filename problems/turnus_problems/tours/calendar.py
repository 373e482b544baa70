"""The weeks of a tour, and which of their days a person works."""

import dataclasses
import functools
import itertools
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple, Self

from pydantic import Field, model_validator

from turnus import InputError, Instance, Schedule, Shift
from turnus.limits import check_limit
from turnus.tables import Model
from turnus.times import Minutes, Slot, day_key

KINDS = ("weekday", "saturday", "sunday")
WEEKDAY, SATURDAY, SUNDAY = range(len(KINDS))
_SHARED_DUTIES = 50_000


class DayLabels(Model):
    """What the plan or the demand calls each kind of day."""

    weekday: str = "weekday"
    saturday: str = "saturday"
    sunday: str = "sunday"


class TourInstance(Instance):
    """Everyone works every weekday, and exactly so many of the Saturdays and Sundays.

    `rest` is the least time between shifts on consecutive days; the first day follows the last.
    `slot` is the unit in which differences between starts are counted.
    """

    weeks: int = Field(5, ge=1, le=52)
    saturdays: int = Field(3, ge=0)
    sundays: int = Field(1, ge=0)
    rest: Minutes = 0
    slot: Slot = 10
    days: DayLabels = DayLabels()

    @model_validator(mode="after")
    def _weekends_exist(self) -> Self:
        if max(self.saturdays, self.sundays) > self.weeks:
            raise ValueError(f"nobody can work more than {self.weeks} Saturdays or Sundays")
        return self


class Duty(NamedTuple):
    """A person's shift for one kind of day, and the number of the pattern of weeks that has it."""

    shift: Shift
    pattern: int


@functools.cache
def kind_of_day(day: int) -> int:
    """Day 1 is a Monday."""
    return max((day - 1) % 7 - 4, WEEKDAY)


class Calendar:
    """`patterns[kind]` lists the sets of weeks in which a person may work that kind of day."""

    def __init__(self, instance: TourInstance) -> None:
        self.instance, self.weeks = instance, instance.weeks
        self.worked = (instance.weeks, instance.saturdays, instance.sundays)
        self.kinds = [kind for kind, count in enumerate(self.worked) if count]
        check_limit("weekend patterns", math.prod(math.comb(self.weeks, n) for n in self.worked))
        self.patterns = [list(itertools.combinations(range(self.weeks), n)) for n in self.worked]
        self.labels = [label for _, label in instance.days]
        # The schedules of a wide front have millions of shifts, and most are the same.
        self._shared = functools.lru_cache(_SHARED_DUTIES)(self._worked)

    def kind_of_label(self, label: str, where: str) -> int:
        """The kind of a day of the plan or the demand."""
        keys = [day_key(each) for each in self.labels]
        if day_key(label) not in keys:
            raise InputError(
                f"{where}: the day '{label}' is none of {', '.join(self.labels)}. Rename it, or "
                f'say in the instance which kind it is, as in: days = {{ weekday = "{label}" }}'
            )
        return keys.index(day_key(label))

    def check_kinds(self, needed: Sequence[bool], what: str) -> None:
        """Refuse work on a kind of day that nobody works."""
        for kind in (SATURDAY, SUNDAY):
            if needed[kind] and not self.worked[kind]:
                raise InputError(
                    f"{what} has work on {self.labels[kind]}, but {KINDS[kind]}s = 0, "
                    "so nobody can staff it."
                )

    def people_for(self, kind: int, shifts: int) -> int:
        """The fewest people who can staff so many equal shifts in every week."""
        return -(-shifts * self.weeks // self.worked[kind]) if shifts else 0

    def rotation(self, kind: int, people: int) -> list[int]:
        """Patterns in which people take the weeks in turn, so that no week has two more."""
        count, patterns = self.worked[kind], self.patterns[kind]
        turns = (range(person * count, (person + 1) * count) for person in range(people))
        return [patterns.index(tuple(sorted(w % self.weeks for w in turn))) for turn in turns]

    def days(self, kind: int, pattern: int) -> list[int]:
        """The days, from 1, of one kind in a pattern's weeks."""
        offsets = range(1, 6) if kind == WEEKDAY else (5 + kind,)
        return [7 * week + offset for week in self.patterns[kind][pattern] for offset in offsets]

    def _worked(self, number: int, kind: int, duty: Duty) -> list[tuple[int, Shift]]:
        days = self.days(kind, duty.pattern)
        return [
            (d, dataclasses.replace(duty.shift, employee=str(number), day=str(d))) for d in days
        ]

    def schedule(self, tours: Iterable[dict[int, Duty]]) -> Schedule:
        """Each person's days. People are numbered from 1 in order of their starts."""
        ordered = sorted(
            tours,
            key=lambda tour: [(*tour[k].shift.span(), tour[k].shift.breaks) for k in self.kinds],
        )
        return [
            shift
            for number, tour in enumerate(ordered, 1)
            for _, shift in sorted(
                itertools.chain(*(self._shared(number, kind, tour[kind]) for kind in self.kinds))
            )
        ]
