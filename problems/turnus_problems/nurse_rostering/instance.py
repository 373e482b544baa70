"""The data of a nurse-rostering instance. Days count from 0, a Monday; schedules count from 1."""

from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from turnus.limits import LIMITS
from turnus.tables import Model
from turnus_problems.roster.base import RosterInstance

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
    groups: tuple[str, ...] = ()
    before: tuple[str, ...] = Field((), max_length=LIMITS["days"])

    @field_validator("minutes", "run")
    @classmethod
    def _is_ordered(cls, limits: tuple[int, int]) -> tuple[int, int]:
        if limits[0] > limits[1]:
            raise ValueError(f"the least, {limits[0]}, is above the most, {limits[1]}")
        return limits


class NurseInstance(RosterInstance):
    """`cover` has a day, a shift, the people wanted, and the weights of one too few and too many.

    Two entries for one shift, each with one weight of 0, give it a least and a most.
    """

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
        if len({each[:3] for each in self.cover}) < len(self.cover):
            raise ValueError("the cover of a day's shift is given twice")
        return self
