"""The data of a `roster` instance."""

import datetime
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, ValidationInfo, model_validator

from turnus import InputError, ListedRule, Shift
from turnus.errors import unknown
from turnus.limits import LIMITS
from turnus.tables import Model, Weight
from turnus.times import DAY, Clock, Minutes
from turnus_problems.roster.base import RosterInstance
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.staff import Staff, days_off_rules, grid_keys, most_hours_rules


class RosterShift(Model):
    """A rule on rests needs its `start`, and one on hours its `length`."""

    name: str = Field(min_length=1)
    start: Clock | None = None
    length: Minutes = Field(0, le=DAY)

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


class ListedInstance(RosterInstance):
    """Day 1 is a Monday, or the date `first`. With `skills`, each cell is a shift done in one skill.

    `objectives` gives any of them its weight in the sum that a search on one solution follows.
    `dataset` is that of an INRC-II instance.
    """

    days: int = Field(ge=1, le=LIMITS["days"])
    first: datetime.date | None = Field(None, le=datetime.date(9000, 1, 1))
    shifts: tuple[RosterShift, ...] = Field(min_length=1)
    staff: Staff
    skills: tuple[str, ...] = ()
    cyclic: Literal["person", "rotation"] | None = None
    objectives: dict[str, Weight] = Field(default_factory=dict)
    dataset: str = ""

    @model_validator(mode="before")
    @classmethod
    def _from_tables(cls, keys: Any, info: ValidationInfo) -> Any:
        """`cover` and `requests` are short for a rule of that kind with a `table`."""
        if isinstance(keys, dict):
            keys, path = dict(keys), (info.context or {}).get("folder", Path()) / "rules"
            for key, name, kind in (("cover", "cover", Cover), ("requests", "request", Request)):
                if isinstance(keys.get(key), str | Path):
                    rows = kind.expanded({"kind": name, "table": keys.pop(key)}, path, 0)
                    keys["rules"] = [*keys.get("rules", ()), *rows]
        return keys

    @model_validator(mode="after")
    def _is_sound(self) -> Self:
        for what, names in (("shift", [s.name for s in self.shifts]), ("skill", self.skills)):
            if len(set(names)) < len(names):
                raise ValueError(f"give each {what} a name of its own")
        if self.cyclic and any(person.before for person in self.staff.people):
            raise ValueError("a cyclic roster follows itself, so nobody can have days `before` it")
        if len({shift.length > 0 for shift in self.shifts}) > 1:
            raise ValueError("give every shift a length, or none")
        return self

    def grid(self) -> Grid:
        """Its people, days and shifts."""
        pairs = [(shift, skill) for shift in self.shifts for skill in self.skills or [""]]
        shifts = [
            Shift(
                day="",
                shift=f"{each.name}/{skill}" if skill else each.name,
                start=None if each.start is None else each.start % DAY,
                end=None if each.start is None else each.start % DAY + each.length,
            )
            for each, skill in pairs
        ]
        return Grid(
            **grid_keys(self.staff.people),
            days=[str(day + 1) for day in range(self.days)],
            shifts=shifts,
            lengths={
                shift.shift: each.length for shift, (each, _) in zip(shifts, pairs, strict=True)
            },
            families=[each.name for each, _ in pairs],
            skills=[skill for _, skill in pairs if skill],
            first=self.first,
            cyclic=self.cyclic,
        )

    def staff_rules(self, grid: Grid) -> list[ListedRule]:
        """The hard rules that the staff's own keys stand for."""
        people, lacking = self.staff.people, dict[tuple[str, ...], list[str]]()
        for person in people if self.skills else ():
            for skill in set(person.skills) - set(self.skills):
                raise InputError(
                    f"{person.source or person.employee}: {unknown('skill', skill, self.skills)}"
                )
            lacking.setdefault(tuple(s for s in self.skills if s not in person.skills), []).append(
                person.employee
            )
        skills = [
            Total(name="skill", who=tuple(who), skills=lacks, most=0)
            for lacks, who in lacking.items()
            if lacks
        ]
        return [*days_off_rules(people), *most_hours_rules(people, grid), *skills]
