"""The people, the days and the shifts of a roster, and the limits on each person's line."""

import dataclasses
import functools
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from turnus import InputError, Schedule, Shift, Space
from turnus.kernel import IntMatrix, Solution, zeros
from turnus.limits import check_limit
from turnus.tables import fold
from turnus.times import DAY, day_key

OFF = 0
"""A cell is `OFF`, or the number of a shift counted from 1: its code."""

NO_LIMIT = 1 << 40


@dataclass(frozen=True)
class Contract:
    """One person's limits. A run is consecutive days worked, and a pause consecutive days off."""

    name: str
    longest_run: int = NO_LIMIT
    shortest_run: int = 1
    shortest_pause: int = 1
    least_minutes: int = 0
    most_minutes: int = NO_LIMIT
    most_weekends: int = NO_LIMIT
    most_of: Mapping[str, int] = field(default_factory=dict)
    days_off: Collection[int] = ()


@dataclass(frozen=True)
class Period:
    """Some days, of which everyone works from `least` to `most`. Periods do not overlap."""

    name: str
    days: Sequence[int]
    least: int
    most: int


@dataclass(frozen=True, kw_only=True)
class Grid:
    """`shifts` have times, or else names and `lengths`. Days count from 0.

    A shift may not follow another on the next day with less than `rest` minutes between them, or
    if `bans` lists it under the other's name. `closed` has the (day, code) pairs that nobody may
    work. Each breach of a person's limits counts `severity` times.
    """

    people: Sequence[Contract]
    days: Sequence[str]
    shifts: Sequence[Shift]
    lengths: Mapping[str, int] = field(default_factory=dict)
    rest: int | None = None
    bans: Mapping[str, Collection[str]] = field(default_factory=dict)
    periods: Sequence[Period] = ()
    weekends: Sequence[Sequence[int]] = ()
    closed: Collection[tuple[int, int]] = ()
    severity: int = 1

    def __post_init__(self) -> None:
        check_limit("shifts to choose from on a roster's day", len(self.shifts))
        check_limit("choices on a roster", len(self.people) * len(self.days) * len(self.shifts))
        if len(set(self.names)) < len(self.people):
            twice = next(name for name in self.names if self.names.count(name) > 1)
            raise InputError(f"two people are named '{twice}'. Give each a name of their own.")

    @property
    def names(self) -> list[str]:
        """The people's names."""
        return [person.name for person in self.people]

    def space(self) -> Space:
        """A row a person, and a column a day."""
        return Space(len(self.people), [OFF] * len(self.days), [len(self.shifts)] * len(self.days))

    def minutes(self, shift: Shift) -> int:
        """The time worked in a shift."""
        if self.lengths:
            return self.lengths[shift.shift]
        start, end = shift.span()
        return end - start - sum(finish - begin for begin, finish in shift.breaks)

    def may_follow(self, first: Shift, second: Shift) -> bool:
        """Whether one person may work these on consecutive days."""
        if self.rest is not None:
            return DAY + second.span()[0] - first.span()[1] >= self.rest
        return second.shift not in self.bans.get(first.shift, ())

    @functools.cached_property
    def forbidden(self) -> IntMatrix:
        """By the codes of two consecutive days: 1 if the second may not follow."""
        return np.pad(
            [[int(not self.may_follow(a, b)) for b in self.shifts] for a in self.shifts], (1, 0)
        )

    def _key(self, shift: Shift) -> Hashable:
        return shift.shift if self.lengths else (shift.span(), shift.breaks)

    @functools.cached_property
    def _numbers(self) -> tuple[dict[str, int], dict[str, int], dict[Hashable, int]]:
        people = {fold(name): number for number, name in enumerate(self.names)}
        days = {day_key(day): number for number, day in enumerate(self.days)}
        return (
            people | {name: number for number, name in enumerate(self.names)},
            days | {day: number for number, day in enumerate(self.days)},
            {self._key(shift): code for code, shift in enumerate(self.shifts, 1)},
        )

    def code_of(self, shift: Shift) -> int | None:
        """A shift's code, or None if it is none of the roster's."""
        return self._numbers[2].get(self._key(shift))

    def cell_of(self, shift: Shift) -> tuple[int, int]:
        """The person and the day of a shift, however they are spelt."""
        people, days, _ = self._numbers
        person = (
            people[shift.employee] if shift.employee in people else people.get(fold(shift.employee))
        )
        day = days[shift.day] if shift.day in days else days.get(day_key(shift.day))
        if person is None:
            raise shift.error(f"the staff has nobody named '{shift.employee}'")
        if day is None:
            raise shift.error(f"there is no day '{shift.day}' in {self.days[0]} to {self.days[-1]}")
        if self.lengths and shift.shift not in self.lengths:
            raise shift.error(f"'{shift.shift}' is none of the shifts {', '.join(self.lengths)}")
        return person, day

    def decode(self, solution: Solution) -> Schedule:
        """The shifts in a solution, person by person."""
        names = self.names
        return [
            dataclasses.replace(self.shifts[code - 1], employee=names[person], day=self.days[day])
            for person, line in enumerate(solution.tolist())
            for day, code in enumerate(line)
            if code != OFF
        ]

    def encode(self, schedule: Schedule) -> IntMatrix:
        """The inverse of `decode`."""
        solution = zeros(len(self.people), len(self.days))
        for shift in schedule:
            solution[self.cell_of(shift)] = self.code_of(shift) or OFF
        return solution
