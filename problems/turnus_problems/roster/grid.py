"""The people, the days and the shifts of a roster."""

import dataclasses
import datetime
import functools
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from turnus import InputError, Schedule, Shift, Space
from turnus.errors import unknown
from turnus.kernel import IntMatrix, Solution, zeros
from turnus.limits import check_limit
from turnus.tables import Spellings, name_key
from turnus.times import parse_span, span_text
from turnus_problems.roster.calendar import Calendar
from turnus_problems.roster.cells import is_off_word, joined
from turnus_problems.roster.people import People
from turnus_problems.roster.written_days import USUAL_WEEKEND

OFF = 0
"""A cell is `OFF`, or the number of a shift counted from 1: its code."""

_EVERYONE = ("everyone", "everybody", "all", "any", "anyone", "todos")


@dataclass(frozen=True, kw_only=True)
class Grid:
    """The shape of a roster. It turns the names in users' files into numbers, and back.

    People and days are numbered from 0. The days before the horizon are negative.

    Attributes:
        names: By person, their name.
        days: By day, its label.
        shifts: The shift of each code, from code 1. Either all have names, or all have only times.
        lengths: By a shift's name, its minutes of work. It is empty if shifts have no names.
        families: For each code from 1, its shift's name without the skill: `E` for `E/lead`.
        skills: For each code from 1, its skill. It is empty unless shifts are done in skills.
        groups: By a group's name, its people.
        ids: By a person's name, their number on the staff, which names them too.
        before: By person, the shifts' names on the last days of their previous roster.
        earlier: By person, the days that they worked in earlier months, if a balance is to count them.
        hours: By person, their hours a week, if they have any.
        first: The date of day 0, if it is given.
        cyclic: With "person", each line runs on into its own start; with "rotation", into the next.
        weeks_from_day_1: Whether weeks are counted from the first day, rather than from `week_starts`.
        week_starts: The weekday on which a week begins, where Monday is 0.
        weekend: The weekdays of a weekend, in order.
    """

    names: Sequence[str]
    days: Sequence[str]
    shifts: Sequence[Shift]
    lengths: Mapping[str, int] = field(default_factory=dict)
    families: Sequence[str] = ()
    skills: Sequence[str] = ()
    groups: Mapping[str, Collection[int]] = field(default_factory=dict)
    ids: Mapping[str, str] = field(default_factory=dict)
    before: Mapping[int, Sequence[str]] = field(default_factory=dict)
    earlier: Mapping[int, int] = field(default_factory=dict)
    hours: Mapping[int, float] = field(default_factory=dict)
    first: datetime.date | None = None
    cyclic: Literal["person", "rotation"] | None = None
    weeks_from_day_1: bool = False
    week_starts: int = 0
    weekend: tuple[int, ...] = USUAL_WEEKEND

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
    def calendar(self) -> Calendar:
        """Its days, with their weekdays and dates."""
        return Calendar(self.days, self.first, self.weekend)

    @property
    def dates(self) -> dict[datetime.date, int]:
        """The days by their dates, if they have any."""
        return self.calendar.dates

    @property
    def first_weekday(self) -> int:
        """The weekday of day 0, where Monday is 0. It is Monday unless a date or a label says not."""
        return self.calendar.first_weekday

    def weekday(self, day: int) -> int:
        """A day's place in the week, from Monday. Days before the horizon are negative."""
        return self.calendar.weekday(day)

    @functools.cached_property
    def history(self) -> list[list[int]]:
        """By person, the codes of the days before the horizon. The last is that of day -1."""
        lines: list[list[int]] = [[] for _ in self.names]
        for person, names in self.before.items():
            if not all(self.has_shift(name) for name in names if name):
                # Spaces may part the days of a cell, and may also be within a shift's name.
                words = [word for name in names for word in self._words_of(name)]
                names = joined(words, " ", self._is_words_of_a_shift)
            try:
                lines[person] = [self._code_in_history(name) for name in names]
            except InputError as error:
                mend = "Write a shift or off for each day, as in N, N, off."
                message = f"the days before for {self.names[person]}: {error} {mend}"
                raise InputError(message) from None
        return lines

    def _words_of(self, text: str) -> list[str]:
        """The words of some days before. `EE-NN` has a day in each sign. `E-N` may be two or three."""
        if self.has_shift(text) or len(text.split()) != 1:
            return text.split() or [""]
        is_doubtful = "-" in text and set(text[1::2]) == {"-"} and len(text) % 2
        for pieces in (text.split("/"), [text] if is_doubtful else list(text)):
            if all(self.has_shift(piece) for piece in pieces):
                return pieces
        return [text]

    def _is_words_of_a_shift(self, text: str) -> bool:
        """Whether some words are one name, as `Long day` is. `E L` is two, even beside a shift `EL`."""
        name = self._shift_spellings.find(text) or ("day off" if name_key(text) == "dayoff" else "")
        return len(name.split()) == len(text.split(" "))

    def _code_in_history(self, name: str) -> int:
        """A name that stands for several codes, such as a shift without its skill, takes the first."""
        if name in ("", "-"):
            return OFF
        return min(self.codes_named(name))

    @functools.cached_property
    def longest_history(self) -> int:
        """The most days before the horizon that are known of anyone."""
        return max(map(len, self.history))

    def space(self) -> Space:
        """A row a person, and a column a day."""
        return Space(len(self.names), [OFF] * len(self.days), [len(self.shifts)] * len(self.days))

    def minutes(self, shift: Shift) -> int:
        """The minutes worked in a shift, without its breaks."""
        if self.lengths:
            return self.lengths[shift.shift]
        start, end = shift.span()
        return end - start - sum(finish - begin for begin, finish in shift.breaks)

    def day_name(self, day: int) -> str:
        """A day in words, with its date if it has one."""
        if self.first and self.days[day].isdigit():
            return f"day {self.days[day]} ({self.calendar.date_name(day % len(self.days))})"
        return f"day {self.days[day]}" if self.days[day].isdigit() else self.days[day]

    def code_name(self, code: int) -> str:
        """A code as a rule would name it: `off`, a shift's name, or else its times."""
        if code == OFF:
            return "off"
        shift = self.shifts[code - 1]
        if shift.shift:
            return shift.shift
        return " ".join(span_text(*each) for each in (shift.span(), *shift.breaks))

    @functools.cached_property
    def _codes_by_name(self) -> dict[str, frozenset[int]]:
        codes: dict[str, frozenset[int]] = {}
        for code in range(1, self.other):
            names = [self.code_name(code)]
            if self.families:
                names.append(self.families[code - 1])
            for name in names:
                codes[name] = codes.get(name, frozenset()) | {code}
        return {"work": self.work, "off": frozenset({OFF})} | codes

    @functools.cached_property
    def _shift_spellings(self) -> Spellings:
        return Spellings(self._codes_by_name)

    def has_shift(self, name: str) -> bool:
        """Whether a text is a shift's name, `work`, or a word for a day off."""
        return name in self._shift_spellings or is_off_word(name)

    def codes_named(self, name: str) -> frozenset[int]:
        """The codes that a name stands for: a shift's name, `work`, `off`, a start or a span."""
        own_name = self._shift_spellings.find(name)
        if own_name is not None:
            return self._codes_by_name[own_name]
        if is_off_word(name):
            return frozenset({OFF})
        timed = self._codes_at(name)
        if not timed:
            raise unknown("shift", name, self._codes_by_name)
        return timed

    def _codes_at(self, times: str) -> frozenset[int]:
        """The codes of the shifts with a start such as `08:00`, or a span such as `08:00-17:00`."""
        try:
            start, end = parse_span(times)
        except ValueError:
            return frozenset()
        return frozenset(
            code
            for code, shift in enumerate(self.shifts, 1)
            if shift.start == start and end in (None, shift.end)
        )

    @functools.cached_property
    def _person_numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names)}

    @functools.cached_property
    def _person_spellings(self) -> People:
        return People(self.names, self.ids)

    @functools.cached_property
    def _groups_by_key(self) -> dict[str, list[int]]:
        """A group has the people of all its spellings."""
        groups: dict[str, set[int]] = {}
        for name, people in self.groups.items():
            groups.setdefault(name_key(name), set()).update(people)
        return {key: sorted(people) for key, people in groups.items()}

    def has_person(self, name: str) -> bool:
        """Whether a text is someone's name."""
        return name in self._person_spellings

    def person_named(self, text: str) -> str | None:
        """The staff's own spelling of the name that a text stands for, if any."""
        return self._person_spellings.find(text)

    def has_group(self, name: str) -> bool:
        """Whether a text names a group."""
        return name_key(name) in self._groups_by_key

    def has_people(self, name: str) -> bool:
        """Whether a text names a person, a group or everyone."""
        return self.has_person(name) or self.has_group(name) or name_key(name) in _EVERYONE

    def people_named(self, name: str) -> Collection[int]:
        """The people that a name stands for: a person of exactly that name, a group, or a person."""
        if name in self._person_numbers:
            return [self._person_numbers[name]]
        if self.has_group(name):
            return self._groups_by_key[name_key(name)]
        person = self._person_spellings.find(name)
        if person is not None:
            return [self._person_numbers[person]]
        if name_key(name) in _EVERYONE:
            return range(len(self.names))
        raise unknown("person or group", name, [*self.names, *self.groups])

    def weekdays_named(self, name: object) -> Collection[int]:
        """The days of the week that a word such as `saturday` or `weekend` stands for, if it does."""
        return self.calendar.weekdays_named(name)

    def days_named(self, name: object) -> Sequence[int]:
        """The days that a name stands for: a weekday, a label, a number from 1, a range or a date."""
        found = self.calendar.find(name)
        if found.is_cut and not found.days:
            raise self.calendar.no_day(str(name))
        return found.days

    def _identity(self, shift: Shift) -> Hashable:
        """What tells one shift from another: its name if shifts have names, or else its times."""
        if self.lengths:
            return shift.shift
        return shift.span(), shift.breaks

    @functools.cached_property
    def _codes_by_identity(self) -> dict[Hashable, int]:
        return {self._identity(shift): code for code, shift in enumerate(self.shifts, 1)}

    def code_of(self, shift: Shift) -> int:
        """The code of a shift in a schedule.

        Where shifts have only times, one that is none of the roster's has the code `other`. Where
        they have names, such a shift is refused, and so is one whose times are not its name's.
        """
        code = self._codes_by_identity.get(self._identity(shift), self.other)
        if not self.lengths:
            return code
        if code == self.other:
            code = self._code_however_spelt(shift)
        own = self.shifts[code - 1]
        if own.start is not None and shift.start is not None and own.span() != shift.span():
            raise shift.error(
                f"{shift.shift} is {span_text(*own.span())}, not {span_text(*shift.span())}"
            )
        return code

    def _code_however_spelt(self, shift: Shift) -> int:
        try:
            name = self._shift_spellings.find(shift.shift)
        except InputError as error:
            raise shift.error(str(error).removesuffix(".")) from None
        return self._codes_by_identity.get(name) or self._code_by_times(shift)

    def _code_by_times(self, shift: Shift) -> int:
        """The code of the one named shift that has the times of a shift without a name."""
        codes = [
            code
            for code, own in enumerate(self.shifts, 1)
            if (own.start, own.end) == (shift.start, shift.end)
        ]
        if shift.shift or shift.start is None or len(codes) != 1:
            what = shift.shift
            if not what and shift.start is not None:
                what = span_text(*shift.span())
            raise shift.error(f"'{what}' is none of the shifts {', '.join(self.lengths)}")
        return codes[0]

    def cell_of(self, shift: Shift) -> tuple[int, int]:
        """The person and the day of a shift, however they are spelt."""
        try:
            name = self._person_spellings.find(shift.employee)
            if name is None:
                raise InputError(f"the staff has nobody named '{shift.employee}'")
            return self._person_numbers[name], self.calendar.one_day(shift.day)
        except InputError as error:
            raise shift.error(str(error).removesuffix(".")) from None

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
        """The inverse of `decode`.

        Of two shifts on a day it keeps the first. A shift that is none of the roster's is left out.
        """
        solution = zeros(len(self.names), len(self.days))
        for shift in reversed(schedule):
            code = self.code_of(shift)
            solution[self.cell_of(shift)] = OFF if code == self.other else code
        return solution

    def step(self, person: int, day: int) -> tuple[int, int]:
        """The person and the day that a day outside the horizon stands for on a cyclic roster.

        On a roster that is not cyclic, both are returned as they are.
        """
        if self.cyclic is None:
            return person, day
        lines_on, day = divmod(day, len(self.days))
        if self.cyclic == "rotation":
            person = (person + lines_on) % len(self.names)
        return person, day

    @property
    def cycle(self) -> int:
        """The days after which a cyclic roster repeats."""
        if self.cyclic == "rotation":
            return len(self.days) * len(self.names)
        return len(self.days)
