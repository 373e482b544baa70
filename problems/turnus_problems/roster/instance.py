"""The data of a `roster` instance."""

import datetime
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, ValidationInfo, model_validator

from turnus import InputError, ListedRule, Shift
from turnus.errors import PlacedError, unknown
from turnus.limits import LIMITS
from turnus.tables import Model, Spellings, Weight
from turnus.times import DAY, WITHIN_A_DAY, Clock, Minutes
from turnus_problems.roster.base import RosterInstance
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Names
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.staff import Staff, days_off_rules, grid_keys, most_hours_rules
from turnus_problems.roster.weeks import weekend_in_order
from turnus_problems.roster.written_days import weekdays_of


class RosterShift(Model):
    """A kind of shift. A rule on rests needs its `start`, and one on hours its `length`.

    `paid` is the time that counts as its hours, if that is not its length: less for a split duty or an
    unpaid break, and perhaps 0 on call.
    """

    name: str = Field(min_length=1)
    start: Annotated[Clock, WITHIN_A_DAY] | None = None
    length: Annotated[Minutes, WITHIN_A_DAY] = Field(0, le=DAY)
    paid: Annotated[Minutes, WITHIN_A_DAY, Field(le=DAY)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _from_name(cls, value: Any) -> Any:
        return {"name": value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        if self.name.lower() in ("work", "off", "-"):
            raise ValueError(f"'{self.name}' has a meaning in rules, so no shift can be named so")
        if self.start is not None and not self.length:
            raise ValueError(f"the shift {self.name} has a start, so it needs a length")
        return self

    @property
    def minutes(self) -> int:
        """The minutes that it counts."""
        return self.length if self.paid is None else self.paid

    @property
    def has_hours(self) -> bool:
        """Whether its hours are given, even as 0."""
        return self.paid is not None or "length" in self.model_fields_set

    def in_skill(self, skill: str) -> Shift:
        """This shift as a grid has it. In a skill, it is named like `E/lead`."""
        name = f"{self.name}/{skill}" if skill else self.name
        if self.start is None:
            return Shift(day="", shift=name)
        start = self.start % DAY
        return Shift(day="", shift=name, start=start, end=start + self.length)


def _weekdays(names: Sequence[str]) -> list[int]:
    for name in names:
        if not weekdays_of(name):
            raise ValueError(f"'{name}' is not a day of the week")
    return [weekday for name in names for weekday in weekdays_of(name)]


def _one_weekday(name: str) -> str:
    if len(_weekdays([name])) > 1:
        raise ValueError(f"'{name}' is several days, and a week starts on one")
    return name


def _a_weekend(names: tuple[str, ...]) -> tuple[str, ...]:
    weekend_in_order(_weekdays(names))
    return names


class ListedInstance(RosterInstance):
    """Day 1 is a Monday, or the date `first`. With `skills`, each cell is a shift done in one skill.

    `objectives` gives any of them its weight in the sum that a search on one solution follows.
    `week_starts` and `weekend` are names of weekdays.
    With `allow_overlaps`, a person may start a shift before the last has ended.
    `dataset` is that of an INRC-II instance.
    """

    days: int = Field(ge=1, le=LIMITS["days"])
    first: datetime.date | None = Field(None, le=datetime.date(9000, 1, 1))
    shifts: tuple[RosterShift, ...] = Field(min_length=1)
    staff: Staff
    skills: tuple[str, ...] = ()
    cyclic: Literal["person", "rotation"] | None = None
    week_starts: Annotated[str, AfterValidator(_one_weekday)] = "monday"
    weekend: Annotated[Names, AfterValidator(_a_weekend)] = ("saturday", "sunday")
    objectives: dict[str, Weight] = Field(default_factory=dict)
    allow_overlaps: bool = False
    dataset: str = ""

    @model_validator(mode="before")
    @classmethod
    def _from_tables(cls, keys: Any, info: ValidationInfo) -> Any:
        """`cover` and `requests` are short for a rule of that kind with a `table`."""
        if not isinstance(keys, dict):
            return keys
        keys = dict(keys)
        folder = (info.context or {}).get("folder", Path())
        beside = folder / "rules"  # A table is looked for beside the file that its entry is in.
        for key, name, kind in (("cover", "cover", Cover), ("requests", "request", Request)):
            if isinstance(keys.get(key), str | Path):
                rules = kind.expanded({"kind": name, "table": keys.pop(key)}, beside, 0)
                keys["rules"] = [*keys.get("rules", ()), *rules]
        return keys

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        for what, names in (("shift", [s.name for s in self.shifts]), ("skill", self.skills)):
            if len(set(names)) < len(names):
                raise ValueError(f"give each {what} a name of its own")
        if self.cyclic and any(person.before for person in self.staff.people):
            raise ValueError("a cyclic roster follows itself, so nobody can have days `before` it")
        has_minutes = any(shift.minutes for shift in self.shifts)
        if has_minutes and not all(shift.has_hours for shift in self.shifts):
            raise ValueError(
                "give every shift a length, or none. One that counts no hours has paid = 0"
            )
        return self

    def grid(self) -> Grid:
        """Its people, days and shifts."""
        shifts = []
        lengths = {}
        families = []
        for each in self.shifts:
            for skill in self.skills or [""]:
                shift = each.in_skill(skill)
                shifts.append(shift)
                lengths[shift.shift] = each.minutes
                families.append(each.name)
        return Grid(
            **grid_keys(self.staff.people),
            days=[str(day + 1) for day in range(self.days)],
            shifts=shifts,
            lengths=lengths,
            families=families,
            skills=[skill for _ in self.shifts for skill in self.skills if skill],
            earlier={n: each.days_worked for n, each in enumerate(self.staff.people)},
            first=self.first,
            cyclic=self.cyclic,
            week_starts=_weekdays([self.week_starts])[0],
            weekend=weekend_in_order(_weekdays(self.weekend)),
        )

    def staff_rules(self, grid: Grid) -> list[ListedRule]:
        """The hard rules that the staff's own keys stand for."""
        people = self.staff.people
        return [*days_off_rules(people), *most_hours_rules(people, grid), *self._skill_rules()]

    def _skill_rules(self) -> list[ListedRule]:
        """Nobody works in a skill that they lack. People who lack the same ones share a rule."""
        if not self.skills:
            return []
        who_lacks: dict[tuple[str, ...], list[str]] = {}
        spellings = Spellings(self.skills)
        for person in self.staff.people:
            own = [spellings.find(skill) for skill in person.skills]
            for skill in person.skills:
                if skill not in spellings:
                    error = unknown("skill", skill, self.skills)
                    if person.source:
                        raise PlacedError(f"{person.source}: {error}")
                    raise InputError(f"{person.employee}: {error}")
            lacking = tuple(skill for skill in self.skills if skill not in own)
            if lacking:
                who_lacks.setdefault(lacking, []).append(person.employee)
        return [
            Total(name="skill", who=tuple(who), skills=lacking, most=0)
            for lacking, who in who_lacks.items()
        ]
