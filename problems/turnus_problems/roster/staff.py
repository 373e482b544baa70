"""The staff table of a roster."""

import datetime
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import AliasChoices, BeforeValidator, Field, model_validator

from turnus import InputError, ListedRule, TurnusWarning
from turnus.limits import LIMITS, check_limit
from turnus.tables import (
    SCHEDULE_COLUMNS,
    Cell,
    Model,
    Table,
    TableModel,
    heading,
    name_key,
    parse_number,
    parse_whole,
    read_table,
)
from turnus_problems.roster.cells import split_names
from turnus_problems.roster.day_lists import settled_cells, split_days
from turnus_problems.roster.formats.list_columns import IDS, groups_in, tidied, with_ids_as_people
from turnus_problems.roster.formats.staff_sections import without_sections
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.weeks import whole_weeks

_COLUMNS = {
    "employee": SCHEDULE_COLUMNS["employee"],
    "id": IDS,
    "team": ("equipa", "equipe"),
    "days_off": (
        "requested days off",
        "requested off",
        "requests",
        "off",
        "folgas",
        "days off requested",
        "dias de folga",
        "vacation",
        "holidays",
        "leave",
        "ferias",
    ),
    "days_worked": ("previous days worked", "days worked before", "worked", "dias trabalhados"),
    "skills": ("skill", "aptidao"),
    "groups": ("group", "grupo", "grupos"),
    "hours": ("hours a week", "weekly hours", "hours per week", "contract hours", "horas"),
    "before": ("history", "previous shifts", "last shifts"),
}
_FURTHER_GROUPS = ("role", "grade", "band")
_LISTS = ("days_off", "groups", "skills", "before")
_LONGEST_USUAL_WEEK = 84  # hours
_MOST_DAYS = 100_000
_NOTHING = ("-", "\u2013", "none")


def _hours(value: Any) -> Any:
    """The hours of a week, from a number or from text such as `37.5`, `37:30` or `37h30`."""
    if isinstance(value, str):
        clock = re.fullmatch(r"(\d+)\s*[:h]\s*([0-5]\d)?(?::00)?", value.strip().lower())
        value = int(clock[1]) + int(clock[2] or 0) / 60 if clock else parse_number(value)
    if isinstance(value, int | float) and not 0 <= value <= 168:
        raise ValueError(f"{value:g} is not the hours of a week; write it like 40 or 37:30")
    return value


Hours = Annotated[float, BeforeValidator(_hours)]


def _places(value: Any) -> Any:
    """A shift for each day. Between commas, semicolons or bars, an empty place is a day off."""
    if not isinstance(value, str):
        return value
    places = [place.strip() for place in re.split(r"[,;|]", value)]
    if len(places) == 1:
        return tuple(value.split())
    return tuple(place or "off" for place in places)


class Person(Model):
    """One member of the staff.

    Attributes:
        employee: Their name.
        id: Their number on the staff, by which a table may name them.
        team: Their team, which is also a group.
        days_off: The labels of the days on which they must be off.
        days_worked: The days that they worked in earlier months.
        groups: The groups by which a rule's `who` can name them.
        skills: Their skills, each of which is also a group.
        hours: Their hours a week.
        before: The end of their previous roster, with a shift or `off` for each day.
        source: The file and the row that they were read from, for messages.
    """

    employee: str = Field(min_length=1, validation_alias=AliasChoices("employee", "name"))
    id: str = Field(default="", coerce_numbers_to_str=True)
    team: str = ""
    days_off: tuple[str | int | datetime.date, ...] = ()
    days_worked: int = Field(default=0, ge=0, le=_MOST_DAYS)
    groups: tuple[str, ...] = ()
    skills: tuple[str, ...] = ()
    hours: Hours | None = None
    before: Annotated[tuple[str, ...], BeforeValidator(_places)] = Field(
        default=(), max_length=LIMITS["days"]
    )
    source: str = Field(default="", exclude=True, repr=False)


def _days(cell: Cell, dates: Mapping[str, str]) -> tuple[str, ...]:
    """The days in a cell, with a range such as `3-5` written out. One that runs backward is kept."""
    days: list[str] = []
    if name_key(cell.text) in _NOTHING:
        return ()
    for phrase in split_days(cell.text):
        span = re.fullmatch(r"(\d{1,3})\s*[-\u2013]\s*(\d{1,3})", phrase)
        if span and int(span[1]) <= int(span[2]):
            days += map(str, range(int(span[1]), int(span[2]) + 1))
        else:
            days.append(dates[phrase])
    return tuple(days)


def _before(cell: Cell) -> tuple[str, ...]:
    if re.search(r"[^,;|\s]\s*[,;|]$", cell.text):
        cell.warn(f"'{cell.text}' is read as ending with a day off. To say so, end it with off")
    places: tuple[str, ...] = _places(cell.text)
    return places


def _earlier_days(text: str) -> int:
    days = parse_whole(text or "0")
    if days > _MOST_DAYS:
        raise ValueError(f"{text} days are too many; the limit is {_MOST_DAYS:,}")
    return days


def _person(record: dict[str, Cell], dates: Mapping[str, str]) -> Person:
    name = record["employee"]
    if not name.text:
        raise name.error("the name is empty")
    groups = [record[key] for key in ("groups", *_FURTHER_GROUPS) if key in record]
    return Person(
        employee=name.text,
        id=record["id"].text,
        team=record["team"].text,
        days_off=_days(record["days_off"], dates),
        days_worked=record["days_worked"].parse(_earlier_days),
        groups=tuple(name for cell in groups for name in split_names(cell.text)),
        skills=tuple(split_names(record["skills"].text)),
        hours=record["hours"].parse(_hours) if record["hours"].text else None,
        before=_before(record["before"]),
        source=f"{name.path}, row {name.row}",
    )


def _records(table: Table) -> list[dict[str, Cell]]:
    """The rows of a staff table that are people."""
    columns = _COLUMNS | {key: () for key in groups_in(table) if key in _FURTHER_GROUPS}
    table = with_ids_as_people(tidied(table, columns, _LISTS), "employee")
    header = table.header(columns, ["employee"])
    if header:
        top, places = header
        if "days_off" in places:
            _warn_of_counts([row[places["days_off"]] for row in table.rows[top:]])
        table = without_sections(table, top, places)
    return list(table.records(columns, ["employee"]))


def _warn_of_counts(column: Sequence[Cell]) -> None:
    """Under `holidays` or `leave`, one number for each person may be their allowance."""
    title, *cells = column
    texts = [cell.text for cell in cells if cell.text]
    is_allowance = heading(title.text) in ("holidays", "leave", "vacation", "ferias")
    if is_allowance and texts and all(text.isdecimal() for text in texts):
        title.warn(
            f"{texts[0]} is read as day {texts[0]}, and not as a number of days. To say so, call the "
            f'column `days off`; or write --column "{title.text}=ignore"'
        )


def _warn_of_empty_days_worked(records: Sequence[Mapping[str, Cell]]) -> None:
    """Beside others' earlier days, an empty cell makes someone seem to be owed all the work."""
    empty = [record for record in records if not record["days_worked"].text]
    if empty and any(record["days_worked"].parse(_earlier_days) for record in records):
        names = ", ".join(record["employee"].text for record in empty)
        empty[0]["days_worked"].warn(
            f"`days worked` is empty for {names}, and is read as 0, so a fair roster gives them the "
            "most work. Write 0 if that is meant, or else a figure such as the others' mean"
        )


def _warn_of_alike_groups(people: Iterable[Person]) -> None:
    """`R.N.` beside `RN` is probably a slip, which would leave someone out of the group."""
    by_letters: dict[str, str] = {}
    for person in people:
        for group in filter(None, (*person.groups, *person.skills, person.team)):
            alike = by_letters.setdefault(name_key(heading(group)), group)
            if name_key(alike) != name_key(group):
                message = f"{person.source}: '{group}' and '{alike}' are read as two groups."
                warnings.warn(message, TurnusWarning, stacklevel=2)


class Staff(TableModel):
    """A table, a list, or just a number of people, who are then named 1, 2 and so on."""

    people: tuple[Person, ...] = Field(min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _from_count(cls, value: Any) -> Any:
        if isinstance(value, int):
            check_limit("people or shifts in a solution", value)
            return {"people": [{"employee": str(number + 1)} for number in range(value)]}
        if isinstance(value, list | tuple):
            return {
                "people": [{"employee": each} if isinstance(each, str) else each for each in value]
            }
        return value

    @classmethod
    def read(cls, path: Path) -> Self:
        """Read a staff table."""
        people: dict[str, Person] = {}
        spellings: dict[str, str] = {}
        records = _records(read_table(path))
        dates = settled_cells([record["days_off"] for record in records])
        for record in records:
            person = _person(record, dates)
            if person.employee in people:
                raise record["employee"].error(f"'{person.employee}' is listed twice; keep one")
            alike = spellings.setdefault(name_key(person.employee), person.employee)
            if alike != person.employee:
                record["employee"].warn(f"'{person.employee}' and '{alike}' are read as two people")
            people[person.employee] = person
        if not people:
            raise InputError(f"{path}: the table has no people.")
        _warn_of_empty_days_worked(records)
        _warn_of_alike_groups(people.values())
        return cls(people=tuple(people.values()))

    def of_team(self, team: str | None) -> list[Person]:
        """One team's people. A table of several teams needs to be told which."""
        teams = {name_key(person.team): person.team for person in self.people}
        if len(teams) == 1:
            return list(self.people)
        if name_key(team or "?") not in teams:
            raise InputError(
                f"the staff has the teams {', '.join(map(repr, teams.values()))}, and a demand is "
                'one team\'s. Say whose, with team = "..." in the instance.'
            )
        return [person for person in self.people if name_key(person.team) == name_key(team or "")]


def grid_keys(people: Sequence[Person]) -> dict[str, Any]:
    """What a `Grid` takes from the staff. A team, or a skill, is a group too."""
    groups: dict[str, list[int]] = {}
    for number, person in enumerate(people):
        for name in dict.fromkeys(filter(None, (*person.groups, *person.skills, person.team))):
            groups.setdefault(name, []).append(number)
    before = {number: person.before for number, person in enumerate(people) if person.before}
    return {
        "names": [person.employee for person in people],
        "ids": {person.employee: person.id for person in people if person.id},
        "groups": groups,
        "before": before,
        "hours": {number: person.hours for number, person in enumerate(people) if person.hours},
    }


def warn_of_days_worked(people: Sequence[Person], reason: str) -> None:
    """Say that the staff's `days worked` are not used, if anyone has any."""
    person = next((person for person in people if person.days_worked), None)
    if person:
        message = f"{person.source or person.employee}: `days worked` is not used; {reason}."
        warnings.warn(message, TurnusWarning, stacklevel=2)


def days_off_rules(people: Sequence[Person], severity: int = 1) -> list[ListedRule]:
    """Everyone's days off, as hard requests."""
    return [
        Request(
            name="day off",
            who=(person.employee,),
            days=tuple(map(str, person.days_off)),
            shifts=("off",),
            severity=severity,
            origin=(person.source or person.employee, None),
        )
        for person in people
        if person.days_off
    ]


def _warn_of_long_weeks(people: Sequence[Person]) -> None:
    """Hours such as 160 are probably a month's."""
    person = next((each for each in people if (each.hours or 0) > _LONGEST_USUAL_WEEK), None)
    if person:
        message = (
            f"{person.source or person.employee}: `hours` is the most in a week, and {person.hours:g} "
            'will hardly bind. For the whole roster, use a rule `total` with measure = "hours".'
        )
        warnings.warn(message, TurnusWarning, stacklevel=2)


def most_hours_rules(people: Sequence[Person], grid: Grid, severity: int = 1) -> list[ListedRule]:
    """Nobody works more than their `hours` in a week, or in the part of one that the horizon has."""
    _warn_of_long_weeks(people)
    days = len(grid.days)
    first_start = whole_weeks(grid).start - 7
    weeks = [
        list(range(max(start, 0), min(start + 7, days)))
        for start in range(first_start, days, 7)
        if start > -7
    ]
    if grid.cyclic == "person" and days % 7 == 0 and len(weeks[0]) < 7:
        weeks[0] += weeks.pop()  # The parts at the two ends are one week.
    elif (
        grid.cyclic and min(map(len, weeks)) < 7 and any(each.hours is not None for each in people)
    ):
        message = (
            "`hours` is not checked over a whole week where that goes on past the end of a line."
        )
        warnings.warn(message, TurnusWarning, stacklevel=2)
    return [
        Total(
            name="hours",
            who=(person.employee,),
            days=tuple(day + 1 for day in week),
            measure="hours",
            most=person.hours,
            severity=severity,
        )
        for person in people
        if person.hours is not None
        for week in weeks
    ]
