"""The data of a nurse-rostering instance. Days count from 0, a Monday; schedules count from 1."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from turnus import Instance, Shift
from turnus.kernel import zeros
from turnus.limits import LIMITS
from turnus.tables import Model
from turnus_problems.roster.grid import Contract, Grid

Count = Annotated[int, Field(ge=0, le=10**7)]
Request = tuple[str, Count, str, Count]
"""A person, a day, a shift and a weight."""


class NurseShift(Model):
    """`not_before` names the shifts that may not follow on the next day."""

    name: str = Field(min_length=1)
    minutes: Count
    not_before: tuple[str, ...] = ()


class Nurse(Model):
    """`minutes` and `run` are least and most, `pause` is a least, and `weekends` a most."""

    name: str = Field(min_length=1)
    minutes: tuple[Count, Count]
    run: tuple[Count, Count]
    pause: Count
    weekends: Count
    most: dict[str, Count] = Field(default_factory=dict)
    days_off: tuple[Count, ...] = ()

    def contract(self) -> Contract:
        """These limits, as every roster has them."""
        return Contract(
            name=self.name,
            longest_run=self.run[1],
            shortest_run=self.run[0],
            shortest_pause=self.pause,
            least_minutes=self.minutes[0],
            most_minutes=self.minutes[1],
            most_weekends=self.weekends,
            most_of=self.most,
            days_off=frozenset(self.days_off),
        )


class NurseInstance(Instance):
    """`cover` has a day, a shift, the people wanted, and the weights of one too few and too many."""

    days: int = Field(ge=1, le=LIMITS["days"])
    shifts: tuple[NurseShift, ...] = Field(min_length=1)
    staff: tuple[Nurse, ...] = Field(min_length=1)
    on_requests: tuple[Request, ...] = ()
    off_requests: tuple[Request, ...] = ()
    cover: tuple[tuple[Count, str, Annotated[Count, Field(le=10**5)], Count, Count], ...]

    @model_validator(mode="after")
    def _names_exist(self) -> Self:
        requests = self.on_requests + self.off_requests
        shifts = {name for each in self.shifts for name in each.not_before}
        shifts |= {name for each in self.staff for name in each.most}
        shifts |= {each[2] for each in requests} | {each[1] for each in self.cover}
        days = {day for each in self.staff for day in each.days_off}
        days |= {each[1] for each in requests} | {each[0] for each in self.cover}
        strangers: dict[str, set[Any]] = {
            "shift": shifts - {each.name for each in self.shifts},
            "person": {each[0] for each in requests} - {each.name for each in self.staff},
            "day": days - set(range(self.days)),
        }
        for kind, names in strangers.items():
            if names:
                raise ValueError(f"there is no {kind} '{min(map(str, names))}'")
        if len({each.name for each in self.shifts}) < len(self.shifts):
            raise ValueError("give each shift a name of its own")
        if len({each[:2] for each in self.cover}) < len(self.cover):
            raise ValueError("the cover of a day's shift is given twice")
        return self


class Ward:
    """An instance's grid, and its costs by day and code. `wishes` is by person too."""

    def __init__(self, instance: NurseInstance) -> None:
        days = instance.days
        self.grid = grid = Grid(
            people=[each.contract() for each in instance.staff],
            days=[str(day + 1) for day in range(days)],
            shifts=[Shift(day="", shift=each.name) for each in instance.shifts],
            lengths={each.name: each.minutes for each in instance.shifts},
            bans={each.name: each.not_before for each in instance.shifts},
            weekends=[range(day, min(day + 2, days)) for day in range(5, days, 7)],
        )
        codes = {each.name: code for code, each in enumerate(instance.shifts, 1)}
        people = {name: number for number, name in enumerate(grid.names)}
        self.wanted, self.under, self.over = zeros(3, days, 1 + len(codes))
        for day, shift, *figures in instance.cover:
            cell = day, codes[shift]
            self.wanted[cell], self.under[cell], self.over[cell] = figures
        self.wishes = zeros(len(people), days, 1 + len(codes))
        for name, day, shift, weight in instance.on_requests:
            self.wishes[people[name], day] += weight
            self.wishes[people[name], day, codes[shift]] -= weight
        for name, day, shift, weight in instance.off_requests:
            self.wishes[people[name], day, codes[shift]] += weight
