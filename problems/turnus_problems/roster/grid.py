"""The people, the days and the shifts of a roster."""

import contextlib
import dataclasses
import datetime
import functools
import re
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from turnus import InputError, Schedule, Shift, Space
from turnus.errors import unknown
from turnus.kernel import IntMatrix, Solution, zeros
from turnus.limits import check_limit
from turnus.tables import fold
from turnus.times import WEEK, DateError, day_key, parse_dates, parse_span, span_text

OFF = 0
"""A cell is `OFF`, or the number of a shift counted from 1: its code."""

SATURDAY, SUNDAY = 5, 6
_KINDS_OF_DAY = {"weekday": range(5), "weekend": (5, 6), "weekends": (5, 6)}
_KINDS_OF_DAY |= {name: (number,) for number, name in enumerate(WEEK)}


@dataclass(frozen=True, kw_only=True)
class Grid:
    """`shifts` are by code. They have names and `lengths`, or else only times. Days count from 0.

    With `skills`, a code is a shift done in one skill, and `families` has the shifts' own names.
    `before` is the end of each person's previous roster, and `first` the date of day 0.
    """

    names: Sequence[str]
    days: Sequence[str]
    shifts: Sequence[Shift]
    lengths: Mapping[str, int] = field(default_factory=dict)
    families: Sequence[str] = ()
    skills: Sequence[str] = ()
    groups: Mapping[str, Collection[int]] = field(default_factory=dict)
    before: Mapping[int, Sequence[str]] = field(default_factory=dict)
    first: datetime.date | None = None
    cyclic: Literal["person", "rotation"] | None = None
    weeks_from_day_1: bool = False

    def __post_init__(self) -> None:
        check_limit("shifts to choose from on a roster's day", len(self.shifts))
        check_limit("choices on a roster", len(self.names) * len(self.days) * len(self.shifts))
        if len(set(self.names)) < len(self.names):
            twice = next(name for name in self.names if self.names.count(name) > 1)
            raise InputError(f"two people are named '{twice}'. Give each a name of their own.")

    @property
    def other(self) -> int:
        """The code of a shift in a user's schedule that is none of the roster's."""
        return len(self.shifts) + 1

    @functools.cached_property
    def work(self) -> frozenset[int]:
        """The codes of all work."""
        return frozenset(range(1, self.other + 1))

    @functools.cached_property
    def dates(self) -> dict[datetime.date, int]:
        """The days by their dates, if they have any."""
        if self.first:
            return {self.first + datetime.timedelta(day): day for day in range(len(self.days))}
        with contextlib.suppress(DateError):
            dates = parse_dates(self.days)
            return {dates[label]: day for day, label in enumerate(self.days)}
        return {}

    @functools.cached_property
    def first_weekday(self) -> int:
        """From 0, a Monday, which it is unless a date or the day's own name says otherwise."""
        key = day_key(self.days[0])
        return (
            next(iter(self.dates)).weekday()
            if self.dates
            else WEEK.index(key)
            if key in WEEK
            else 0
        )

    def weekday(self, day: int) -> int:
        """A day's place in the week, from Monday. Days before the horizon are negative."""
        return (self.first_weekday + day) % 7

    @functools.cached_property
    def history(self) -> list[list[int]]:
        """`before`, as codes."""
        lines: list[list[int]] = [[] for _ in self.names]
        for person, names in self.before.items():
            try:
                lines[person] = [
                    OFF if name in ("", "-") else min(self.codes_named(name)) for name in names
                ]
            except InputError as error:
                raise InputError(f"the days before for {self.names[person]}: {error}") from None
        return lines

    def space(self) -> Space:
        """A row a person, and a column a day."""
        return Space(len(self.names), [OFF] * len(self.days), [len(self.shifts)] * len(self.days))

    def minutes(self, shift: Shift) -> int:
        """The time worked in a shift."""
        if self.lengths:
            return self.lengths[shift.shift]
        start, end = shift.span()
        return end - start - sum(finish - begin for begin, finish in shift.breaks)

    def day_name(self, day: int) -> str:
        """A day in words."""
        return f"day {self.days[day]}" if self.days[day].isdigit() else self.days[day]

    def code_name(self, code: int) -> str:
        """A code as a rule would name it."""
        shift = self.shifts[code - 1]
        if code == OFF or shift.shift:
            return shift.shift if code != OFF else "off"
        return " ".join(span_text(*each) for each in (shift.span(), *shift.breaks))

    @functools.cached_property
    def _codes(self) -> dict[str, frozenset[int]]:
        codes: dict[str, frozenset[int]] = {}
        for code in range(1, self.other):
            for name in (self.code_name(code), *self.families[code - 1 : code]):
                codes[name] = codes.get(name, frozenset()) | {code}
        return {"work": self.work, "off": frozenset({OFF})} | codes

    def codes_named(self, name: str) -> frozenset[int]:
        """Those of a shift's name, `work` or `off`; for shifts without names, of a start or a span."""
        if name in self._codes:
            return self._codes[name]
        if (
            len(found := [codes for key, codes in self._codes.items() if fold(key) == fold(name)])
            == 1
        ):
            return found[0]
        with contextlib.suppress(ValueError):
            start, end = parse_span(name)
            spans = enumerate(((each.start, each.end) for each in self.shifts), 1)
            if codes := frozenset(
                c for c, span in spans if span[0] == start and end in (None, span[1])
            ):
                return codes
        raise unknown("shift", name, self._codes)

    def people_named(self, name: str) -> Collection[int]:
        """One person, or a group."""
        people = self._numbers[0]
        groups = {fold(key): each for key, each in self.groups.items()}
        if name in people or (fold(name) in people and fold(name) not in groups):
            return [people.get(name, people.get(fold(name), 0))]
        if fold(name) not in groups:
            raise unknown("person or group", name, [*self.names, *self.groups])
        return groups[fold(name)]

    def weekdays_named(self, name: object) -> Collection[int]:
        """The days of the week that a word such as `saturday` or `weekend` stands for, if it does."""
        return _KINDS_OF_DAY.get(day_key(str(name)), ())

    def days_named(self, name: object) -> Sequence[int]:
        """Those of a number from 1, a range such as `3-5`, a date, or a day of the week."""
        key, count = day_key(text := str(name)), len(self.days)
        if weekdays := self.weekdays_named(name):
            return [day for day in range(count) if self.weekday(day) in weekdays]
        if key in self._numbers[1] and not isinstance(name, int):
            return [self._numbers[1][key]]
        span = re.fullmatch(r"(\d{1,4})(?:\s*-\s*(\d{1,4}))?", key)
        if span and 1 <= int(span[1]) <= int(span[2] or span[1]) <= count:
            return range(int(span[1]) - 1, int(span[2] or span[1]))
        with contextlib.suppress(DateError, KeyError):
            return [self.dates[parse_dates([text])[text]]]
        dates = f", or {min(self.dates)} to {max(self.dates)}" if self.dates else ""
        raise InputError(f"There is no day '{name}'. The days are 1 to {count}{dates}.")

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

    def code_of(self, shift: Shift) -> int:
        """A shift's code, which is `other` if it has only times and they are none of the roster's."""
        code = self._numbers[2].get(self._key(shift), self.other)
        if not self.lengths:
            return code
        if code == self.other:
            timed = [
                n
                for n, s in enumerate(self.shifts, 1)
                if (s.start, s.end) == (shift.start, shift.end)
            ]
            if shift.shift or shift.start is None or len(timed) != 1:
                raise shift.error(
                    f"'{shift.shift}' is none of the shifts {', '.join(self.lengths)}"
                )
            return timed[0]
        own = self.shifts[code - 1]
        if None not in (own.start, shift.start) and own.span() != shift.span():
            raise shift.error(
                f"{shift.shift} is {span_text(*own.span())}, not {span_text(*shift.span())}"
            )
        return code

    def cell_of(self, shift: Shift) -> tuple[int, int]:
        """The person and the day of a shift, however they are spelt."""
        people, days, _ = self._numbers
        name = shift.employee if shift.employee in people else fold(shift.employee)
        day = days[shift.day] if shift.day in days else days.get(day_key(shift.day))
        if name not in people:
            raise shift.error(f"the staff has nobody named '{shift.employee}'")
        if day is None and self.dates:
            with contextlib.suppress(DateError):
                day = self.dates.get(parse_dates([shift.day])[shift.day])
        if day is None:
            raise shift.error(f"there is no day '{shift.day}' in {self.days[0]} to {self.days[-1]}")
        return people[name], day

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
        """The inverse of `decode`. Of two shifts on a day it keeps the first."""
        solution = zeros(len(self.names), len(self.days))
        for shift in reversed(schedule):
            solution[self.cell_of(shift)] = self.code_of(shift) % self.other
        return solution

    def step(self, person: int, day: int) -> tuple[int, int]:
        """The cell that a day outside the horizon stands for on a cyclic roster."""
        if self.cyclic is None:
            return person, day
        lines, day = divmod(day, len(self.days))
        return (person + lines) % len(self.names) if self.cyclic == "rotation" else person, day

    @property
    def cycle(self) -> int:
        """The days after which a cyclic roster repeats."""
        return len(self.days) * (len(self.names) if self.cyclic == "rotation" else 1)
