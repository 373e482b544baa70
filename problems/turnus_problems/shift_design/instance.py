"""The data of a shift-design instance, and the shifts that it allows."""

import math
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from turnus import Demand, InputError, Instance
from turnus.kernel import IntVector
from turnus.limits import LIMITS, check_limit
from turnus.tables import Model, Weight
from turnus.times import DAY, Minutes, Slot, day_key
from turnus_problems.coverage.breaks import Range
from turnus_problems.coverage.cost import CoverWeights
from turnus_problems.coverage.shift_types import Span, times_in
from turnus_problems.coverage.timeline import NOWHERE, Overnight, Timeline, whole_slots

WEEKDAYS, SATURDAY, SUNDAY = range(3)


class Template(Model):
    """Shifts of any of the `starts`, and any length in a range that is a whole number of slots."""

    name: str = ""
    starts: tuple[Span, ...] = Field(((0, DAY),), min_length=1)
    every: Minutes | None = Field(None, ge=1)
    lengths: Range

    def length_range(self, slot: int) -> range:
        """The lengths in minutes. It raises ValueError if they are not whole slots."""
        shortest, longest = (slot * whole_slots(each, slot, "a length") for each in self.lengths)
        if not 0 < shortest <= longest <= DAY:
            raise ValueError("a shift must be longer than 0 and at most 24 hours")
        return range(shortest, longest + 1, slot)


class DesignWeights(CoverWeights):
    """`distinct` is the cost of each pair of start and length that is used on any day."""

    excess: Weight = 1
    distinct: Weight = 0


class WeekendSplit(Model):
    """This share of a weekday's staff, within so many people, works Saturday; the rest, Sunday."""

    saturday: float = Field(default=0.6, ge=0, le=1)
    tolerance: float = Field(default=2, ge=0.5, le=1e6)


class DesignInstance(Instance):
    """Shortage and excess are counted in staff-slots, or with `unit = "minute"` in staff-minutes."""

    demand: Demand
    slot: Slot
    overnight: Overnight = "cut"
    unit: Literal["slot", "minute"] = "slot"
    weights: DesignWeights = DesignWeights()
    equal_weekdays: bool = False
    weekend_split: WeekendSplit | None = None
    templates: tuple[Template, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _templates_fit(self) -> Self:
        for template in self.templates:
            times_in(template.starts, template.every or self.slot, self.slot)
            template.length_range(self.slot)
        if self.weekend_split and not self.equal_weekdays:
            raise ValueError("a weekend_split needs equal_weekdays = true")
        return self

    @property
    def slot_weights(self) -> DesignWeights:
        """The weights, with shortage and excess by the staff-slot."""
        scale, weights = self.slot if self.unit == "minute" else 1, self.weights
        scaled = {"shortage": scale * weights.shortage, "excess": scale * weights.excess}
        return weights.model_copy(update=scaled)


class Designs:
    """`names[start, end]` is the template of each allowed shift, in order of start and end.

    A group is some days that have the same staffing: each day alone, or `WEEKDAYS`, `SATURDAY`
    and `SUNDAY`.
    """

    def __init__(self, instance: DesignInstance) -> None:
        slot, names = instance.slot, dict[tuple[int, int], str]()
        self.timeline = timeline = Timeline(instance.demand, slot, instance.overnight)
        for template in instance.templates:
            for start in times_in(template.starts, template.every or slot, slot):
                for length in template.length_range(slot):
                    names.setdefault((start, start + length), template.name)
                check_limit(
                    "kinds of shift (days by types by starts)", len(names) * len(timeline.days)
                )
        self.names = dict(sorted(names.items()))
        self.spans = list(self.names)
        self.groups = [[day] for day in range(len(timeline.days))]
        if instance.equal_weekdays:
            keys = [day_key(day) for day in timeline.days]
            weekend = [keys.index(day) for day in ("saturday", "sunday") if day in keys]
            if len(weekend) < 2 or len(keys) < 3:
                raise InputError(
                    "equal_weekdays needs the demand to name a saturday, a sunday and some other "
                    f"day; its days are {', '.join(timeline.days[:10])}."
                )
            weekdays = [day for day in range(len(keys)) if day not in weekend]
            self.groups = [weekdays, *([day] for day in weekend)]
        self.most_staff = self._most_staff(instance)

    def _useful(self, days: list[int]) -> int:
        """The most shifts on some days of which none can go without leaving a slot shorter.

        Each such shift has a slot with no excess. Those whose slots lie in a window as long as the
        shortest shift all cover one of its two ends, so they number at most twice its peak.
        """
        timeline = self.timeline
        slots = timeline.slot_of.reshape(len(timeline.days), -1)[days]
        needs = np.where(slots == NOWHERE, 0, timeline.need.ravel()[slots]).max(axis=0)
        needs = needs[: max(end for _, end in self.spans) // timeline.slot]
        width = min(end - start for start, end in self.spans) // timeline.slot
        windows = np.split(needs, range(width, len(needs), width))
        return sum(int(min(2 * each.max(), each.sum())) for each in windows)

    def _most_staff(self, instance: DesignInstance) -> list[int]:
        """For each group, a limit on one shift's staff that some optimal design keeps.

        Staff past the peak demand are all in excess, and only a weekend split can call for them.
        """
        timeline, split = self.timeline, instance.weekend_split
        peak = int(timeline.need.max())
        if split is None:
            return [peak] * len(self.groups)
        # A larger team has someone to spare on weekdays, and on a weekend day that the split allows.
        weekdays, *weekend = map(self._useful, self.groups)
        shares = split.saturday, 1 - split.saturday
        called = [(n - split.tolerance) / s + 1 for n, s in zip(weekend, shares, strict=True) if s]
        team = min(max(weekdays, sum(weekend), *called), LIMITS["people or shifts in a solution"])
        sizes, weights = [self._sizes(days) for days in self.groups], instance.slot_weights
        if each_costs := weights.shifts + weights.excess * sizes[WEEKDAYS].min():
            # Nor can its excess cost more than having no shifts at all.
            team = min(team, (weights.shortage + weights.excess) * timeline.need.sum() / each_costs)
        totals = [team, *(min(team, share * team + split.tolerance) for share in shares)]
        # Those in excess can be spread over the shifts where that costs least.
        rows = [1 if weights.distinct else np.count_nonzero(each == each.min()) for each in sizes]
        return [max(peak, math.ceil(total / n)) for total, n in zip(totals, rows, strict=True)]

    def _sizes(self, days: list[int]) -> IntVector:
        """The slots that each shift covers on some days."""
        timeline = self.timeline
        starts, ends = np.array(self.spans).T // timeline.slot
        covered = (timeline.slot_of.reshape(len(timeline.days), -1)[days] != NOWHERE).sum(axis=0)
        before = np.append(0, covered.cumsum())
        return before[ends] - before[starts]
