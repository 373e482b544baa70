"""The data of a day-off-fairness instance."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from turnus import Demand, InputError, Shift
from turnus.kernel import IntVector
from turnus.times import DAY, WITHIN_A_DAY, WITHIN_A_WEEK, Minutes, Slot
from turnus_problems.coverage.shift_types import Span, times_in
from turnus_problems.coverage.timeline import Timeline, whole_slots
from turnus_problems.roster.base import RosterInstance
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.staff import Staff, grid_keys


class MonthRules(RosterInstance):
    """Weeks count from day 1. Stability is measured in each of `periods` parts of the horizon."""

    slot: Slot = 30
    length: Annotated[Minutes, WITHIN_A_DAY] = Field(540, ge=1, le=DAY)
    starts: tuple[Span, ...] = Field(((0, DAY),), min_length=1)
    rest: Annotated[Minutes, WITHIN_A_WEEK] = Field(660, le=DAY)
    longest_run: int = Field(5, ge=1, le=10**6)
    days_off_a_week: int = Field(2, ge=0, le=6)
    periods: int = Field(2, ge=1)

    @model_validator(mode="after")
    def _fits_the_slots(self) -> Self:
        whole_slots(self.length, self.slot, "a shift")
        times_in(self.starts, self.slot, self.slot)
        if self.length + self.rest > DAY:
            raise ValueError("a shift and its rest must fit in 24 hours")
        return self


class _OneTeam(RosterInstance):
    demand: Demand
    staff: Staff
    team: str | None = None


# With its bases in this order, its fields have the order in which stored studies hashed them.
class FairnessInstance(MonthRules, _OneTeam):
    """One team's month. `team` says whose the demand is, if the staff has several."""


class Month:
    """An instance's grid and timeline, and the fewest shifts that cover its demand.

    `need` is the demand of every slot in order of time, with the night after the last day at its end.
    `begins` has the slot there of every possible shift, by day and then by start.
    """

    def __init__(self, instance: FairnessInstance) -> None:
        self.timeline = timeline = Timeline(instance.demand, instance.slot, "next-day")
        self.people, days = instance.staff.of_team(instance.team), len(timeline.days)
        self.starts = times_in(instance.starts, instance.slot, instance.slot)
        self.length = instance.length // instance.slot
        count = min(instance.periods, days)
        borders = [days * part // count for part in range(count + 1)]  # the last has the odd day
        self.periods = [range(*borders[part : part + 2]) for part in range(count)]
        self.grid = Grid(
            **grid_keys(self.people),
            days=timeline.days,
            shifts=[
                Shift(day="", start=start, end=start + instance.length) for start in self.starts
            ],
            weeks_from_day_1=True,
        )
        # A breach outweighs any shortage, so that a team too small still gets a legal roster.
        self.severity = int(timeline.need.sum()) + 1
        self.need = np.r_[timeline.need.ravel(), timeline.need.ravel()[: timeline.last_night]]
        self.need[: timeline.last_night] = 0
        offsets = np.array(self.starts) // timeline.slot
        self.begins = (timeline.slots_a_day * np.arange(days)[:, None] + offsets).ravel()
        self.latest_shifts = self.fewest_shifts(self.need)
        self.needed = sum(self.latest_shifts.values())

    def fewest_shifts(self, need: IntVector) -> dict[tuple[int, int], int]:
        """People by day and code. Meeting each shortage as late as possible needs the fewest."""
        timeline, chosen = self.timeline, dict[tuple[int, int], int]()
        missing = need.copy()
        begins = self.begins
        for slot in range(len(missing)):
            if (people := int(missing[slot])) > 0:
                latest = int(begins.searchsorted(slot, "right")) - 1
                if latest < 0 or begins[latest] + self.length <= slot:
                    when = timeline.when(slot % timeline.need.size)
                    raise InputError(
                        f"no legal shift is at work at {when}, where the demand is "
                        f"{people}. Allow another start, or change the demand."
                    )
                missing[begins[latest] : begins[latest] + self.length] -= people
                day, code = latest // len(self.starts), 1 + latest % len(self.starts)
                chosen[day, code] = chosen.get((day, code), 0) + people
        return chosen
