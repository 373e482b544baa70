"""The data of a team-borrowing instance."""

import warnings
from collections.abc import Sequence
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from turnus import Demand, InputError, Shift, TurnusWarning
from turnus.errors import unknown
from turnus.tables import Model, name_key
from turnus.times import clock, day_key
from turnus_problems.day_off_fairness.instance import FairnessInstance, Month, MonthRules
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.staff import Person, Staff, grid_keys


class Team(Model):
    """A team's work. Outsiders need its `skill` for that, which by default is the team's name."""

    name: str = Field(min_length=1, coerce_numbers_to_str=True)
    demand: Demand
    skill: str | None = Field(None, min_length=1)

    def has(self, person: Person) -> bool:
        """Whether someone is a member."""
        return name_key(person.team) == name_key(self.name)

    def suits(self, person: Person) -> bool:
        """Whether someone has its skill."""
        return name_key(self.skill or self.name) in map(name_key, person.skills)


class BorrowingInstance(MonthRules):
    """Each of the staff has a `team`, and perhaps `skills`."""

    teams: tuple[Team, ...] = Field(min_length=1)
    staff: Staff

    @model_validator(mode="after")
    def _has_distinct_teams(self) -> Self:
        if len({name_key(team.name) for team in self.teams}) < len(self.teams):
            raise ValueError("give each team a name of its own")
        if len(self.teams) == 1:
            raise ValueError("borrowing needs two teams or more; one team is day-off-fairness")
        return self


def _warn(message: str) -> None:
    warnings.warn(message, TurnusWarning, stacklevel=3)


def _members(instance: BorrowingInstance) -> list[Person]:
    """The people of the instance's teams. What the others have to do is unknown, so they stay out."""
    staff = instance.staff.people
    for person in staff:
        if not person.team:
            raise InputError(f"{person.source or 'the staff'}: {person.employee} has no `team`.")
    for team in instance.teams:
        if not any(map(team.has, staff)):
            raise unknown("team of the staff", team.name, {person.team for person in staff})
    members = []
    left_out: dict[str, None] = {}
    for person in staff:
        if any(team.has(person) for team in instance.teams):
            members.append(person)
        else:
            left_out[person.team] = None
    if left_out:
        _warn(f"These teams have no demand, so their people are left out: {', '.join(left_out)}.")
    return members


def _warn_of_unused_skills(instance: BorrowingInstance, people: Sequence[Person]) -> None:
    """A skill that neither a team nor a rule's `who` names is probably a slip, such as `sales tech`."""
    asked = [team.skill or team.name for team in instance.teams]
    groups = [str(name) for rule in instance.rules for name in getattr(rule, "who", None) or ()]
    known = set(map(name_key, [*asked, *groups]))
    for person in people:
        for skill in person.skills:
            if name_key(skill) not in known:
                known.add(name_key(skill))
                _warn(
                    f"{person.source or person.employee}: no team uses the skill '{skill}'. The "
                    f"teams use {', '.join(dict.fromkeys(asked))}. Put commas between several."
                )


def _month_of(team: Team, instance: BorrowingInstance, people: Sequence[Person]) -> Month:
    """The month that a team would have on its own."""
    shared = {key: getattr(instance, key) for key in MonthRules.model_fields}
    staff = Staff(people=tuple(filter(team.has, people)))
    try:
        return Month(FairnessInstance.model_construct(demand=team.demand, staff=staff, **shared))
    except InputError as error:
        raise InputError(f"team {team.name}: {error}") from None


class Teams:
    """The teams' months on one grid. Its codes are the first team's starts, the second's, and so on.

    Attributes:
        names: The teams' names.
        people: Their members, in the order of the staff.
        months: By team, the month that it would have on its own.
        is_member: By team and person, whether they belong to it.
        may_borrow: By team and person, whether they are an outsider with its skill.
        latest_shifts: By day and code, the people in each team's cover by the fewest shifts.
        needed: The sum of those.
        severity: How many times a breach counts. It outweighs any shortage.
    """

    def __init__(self, instance: BorrowingInstance) -> None:
        teams = instance.teams
        self.names = [team.name for team in teams]
        self.people = people = _members(instance)
        self.months = [_month_of(team, instance, people) for team in teams]
        self._check_days()
        self.is_member = np.array([[team.has(each) for each in people] for team in teams])
        is_skilled = np.array([[team.suits(each) for each in people] for team in teams])
        self.may_borrow = is_skilled & ~self.is_member
        for team in teams:
            if team.skill and not any(map(team.suits, people)):
                _warn(f"Nobody has the skill '{team.skill}', so team {team.name} cannot borrow.")
        _warn_of_unused_skills(instance, people)
        if not self.may_borrow.any():
            _warn("Nobody has another team's skill among their `skills`, so nobody can be lent.")
        self.grid = self._grid(instance.length)
        self.latest_shifts = {
            (day, self.code(team, own_code)): count
            for team, month in enumerate(self.months)
            for (day, own_code), count in month.latest_shifts.items()
        }
        self.needed = sum(self.latest_shifts.values())
        self.severity = sum(month.severity for month in self.months)

    def _check_days(self) -> None:
        first = self.months[0].grid.days
        for name, month in zip(self.names, self.months, strict=True):
            days = month.grid.days
            if list(map(day_key, days)) != list(map(day_key, first)):
                raise InputError(
                    f"the demands need the same days, in the same order. Team {self.names[0]}'s has "
                    f"{len(first)}, from {first[0]} to {first[-1]}, and team {name}'s has "
                    f"{len(days)}, from {days[0]} to {days[-1]}."
                )

    def _grid(self, length: int) -> Grid:
        """A shift is a start that is worked for a team, and is named like `08:00/A`."""
        starts = self.months[0].starts
        shifts = [
            Shift(day="", shift=f"{clock(start)}/{name}", start=start, end=start + length)
            for name in self.names
            for start in starts
        ]
        return Grid(
            **grid_keys(self.people),
            days=self.months[0].grid.days,
            shifts=shifts,
            lengths={shift.shift: length for shift in shifts},
            families=[clock(start) for _ in self.names for start in starts],
            skills=[name for name in self.names for _ in starts],
            weeks_from_day_1=True,
        )

    def code(self, team: int, own_code: int) -> int:
        """The code on the whole grid of one in a team's own month."""
        return team * len(self.months[0].starts) + own_code

    def team_of(self, code: int) -> int:
        """The team for which a shift is worked."""
        return (code - 1) // len(self.months[0].starts)
