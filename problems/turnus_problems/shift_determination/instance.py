"""The data of a shift-determination instance, and the shifts that it allows."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from turnus import Demand, Instance, Shift
from turnus.limits import check_limit
from turnus.tables import Weight
from turnus.times import DAY, Slot
from turnus_problems.coverage.shift_types import ShiftType, Span, check_types
from turnus_problems.coverage.timeline import Overnight, Timeline


class PricedType(ShiftType):
    """A type of shift with its cost, and the most of it that one day may have."""

    cost: Weight = 1
    cap: int | None = Field(None, ge=0, le=10**9)


class DeterminationInstance(Instance):
    """`closed` lists the hours in which nobody may be on a shift."""

    demand: Demand
    slot: Slot
    overnight: Overnight = "cut"
    closed: tuple[Span, ...] = ()
    types: tuple[PricedType, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _types_fit(self) -> Self:
        check_types(self.types, self.slot)
        return self

    def is_open(self, start: int, end: int) -> bool:
        """Whether a shift stays out of the closed hours."""
        return not any(
            start < last + shift and first + shift < end
            for first, last in self.closed
            for shift in (-DAY, 0, DAY)
        )


@dataclass(frozen=True)
class Option:
    """A day, a type and a start in minutes; `position` is that start on the timeline."""

    day: int
    kind: int
    start: int
    position: int


class Catalogue:
    """Every option, by day, then type, then start: so the next option is the next start."""

    def __init__(self, instance: DeterminationInstance) -> None:
        self.types, slot = instance.types, instance.slot
        self.timeline = timeline = Timeline(instance.demand, slot, instance.overnight)
        self.shapes = [each.shape(slot) for each in self.types]
        daily = [
            (kind, start)
            for kind, each in enumerate(self.types)
            for start in each.start_times(slot)
            if each.cap != 0 and instance.is_open(start, start + each.length)
        ]
        check_limit("kinds of shift (days by types by starts)", len(daily) * len(timeline.days))
        self.options = [
            Option(day, kind, start, timeline.position(day, start))
            for day in range(len(timeline.days))
            for kind, start in daily
        ]
        self.days, self.kinds, self.positions = (
            np.array([getattr(option, name) for option in self.options], dtype=np.int64)
            for name in ("day", "kind", "position")
        )
        self.costs = np.array([each.cost for each in self.types], dtype=float)
        self.caps = np.array([10**9 if each.cap is None else each.cap for each in self.types])

    def shift(self, option: Option, pattern: list[int]) -> Shift:
        """The shift that works an option with a pattern of breaks."""
        kind = self.types[option.kind]
        return Shift(
            day=self.timeline.days[option.day],
            shift=kind.name,
            start=option.start,
            end=option.start + kind.length,
            breaks=self.shapes[option.kind].breaks(option.start, pattern, self.timeline.slot),
        )
