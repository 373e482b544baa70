"""The staff table of a roster."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

from pydantic import Field, model_validator

from turnus import InputError
from turnus.limits import check_limit
from turnus.tables import SCHEDULE_COLUMNS, Cell, Model, TableModel, fold, parse_whole, read_table
from turnus.times import day_key

_COLUMNS = {
    "employee": SCHEDULE_COLUMNS["employee"],
    "id": ("number", "numero", "matricula"),
    "team": ("equipa", "equipe"),
    "days_off": ("requested days off", "requested off", "requests", "off", "folgas"),
    "days_worked": ("previous days worked", "days worked before", "worked", "dias trabalhados"),
    "skill": ("aptidao",),
}
_MOST_DAYS = 100_000


class Person(Model):
    """`days_off` are labels of the demand's days; `days_worked` are those of earlier months."""

    employee: str = Field(min_length=1)
    id: str = ""
    team: str = ""
    days_off: tuple[str | int, ...] = ()
    days_worked: int = Field(default=0, ge=0, le=_MOST_DAYS)
    source: str = Field(default="", exclude=True, repr=False)

    def days_among(self, days: Sequence[str]) -> frozenset[int]:
        """The numbers of the days off."""
        numbers = {day_key(day): number for number, day in enumerate(days)}
        for day in self.days_off:
            if day_key(str(day)) not in numbers:
                raise InputError(
                    f"{self.source or self.employee}: the day off '{day}' is not one of the "
                    f"demand's days, {days[0]} to {days[-1]}."
                )
        return frozenset(numbers[day_key(str(day))] for day in self.days_off)


def _days(text: str) -> tuple[str, ...]:
    days = []
    for word in re.findall(r"[^\s,;|]+", text):
        span = re.fullmatch(r"(\d{1,3})-(\d{1,3})", word)
        days += list(map(str, range(int(span[1]), int(span[2]) + 1))) or [word] if span else [word]
    return tuple(days)


def _earlier_days(text: str) -> int:
    if (days := parse_whole(text or "0")) > _MOST_DAYS:
        raise ValueError(f"{text} days are too many; the limit is {_MOST_DAYS:,}")
    return days


def _person(record: dict[str, Cell]) -> Person:
    name = record["employee"]
    if not name.text:
        raise name.error("the name is empty")
    return Person(
        employee=name.text,
        id=record["id"].text,
        team=record["team"].text,
        days_off=_days(record["days_off"].text),
        days_worked=record["days_worked"].parse(_earlier_days),
        source=f"{name.path}, row {name.row}",
    )


class Staff(TableModel):
    """A table, or just a number of people, who are then named 1, 2 and so on."""

    people: tuple[Person, ...] = Field(min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _from_count(cls, value: Any) -> Any:
        if isinstance(value, int):
            check_limit("people or shifts in a solution", value)
            return {"people": [{"employee": str(number + 1)} for number in range(value)]}
        return value

    @classmethod
    def read(cls, path: Path) -> Self:
        """Read a staff table."""
        people: dict[str, Person] = {}
        for record in read_table(path).records(_COLUMNS, ["employee"]):
            person = _person(record)
            if people.setdefault(person.employee, person) is not person:
                raise record["employee"].error(f"'{person.employee}' is listed twice; keep one")
        if not people:
            raise InputError(f"{path}: the table has no people.")
        return cls(people=tuple(people.values()))

    def of_team(self, team: str | None) -> list[Person]:
        """One team's people. A table of several teams needs to be told which."""
        teams = {fold(person.team): person.team for person in self.people}
        if len(teams) > 1 and fold(team or "?") not in teams:
            raise InputError(
                f"the staff has the teams {', '.join(map(repr, teams.values()))}, and a demand is "
                'one team\'s. Say whose, with team = "..." in the instance.'
            )
        return [p for p in self.people if len(teams) == 1 or fold(p.team) == fold(team or "")]
