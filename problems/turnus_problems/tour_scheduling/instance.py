"""The data of a tour-scheduling instance."""

import dataclasses
from typing import Literal, Self

from pydantic import Field, model_validator

from turnus import Demand, InputError, Shift
from turnus_problems.coverage.breaks import largest_genes
from turnus_problems.coverage.shift_types import ShiftType, check_types
from turnus_problems.coverage.timeline import Timeline
from turnus_problems.shift_determination.instance import DeterminationInstance, PricedType
from turnus_problems.shift_determination.problem import ShiftDetermination
from turnus_problems.tours.calendar import KINDS, SATURDAY, SUNDAY, WEEKDAY, Calendar, TourInstance


class SchedulingInstance(TourInstance):
    """`demand` has a column for each kind of day. Each day is covered by its own shifts."""

    demand: Demand
    overnight: Literal["cut", "wrap"] = "cut"
    types: tuple[ShiftType, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _types_fit(self) -> Self:
        check_types(self.types, self.slot)
        return self


class Horizon:
    """The days that can differ: one weekday, then each Saturday, then each Sunday.

    `alone[kind]` is the shift determination of one kind of day. `options` are the shifts that any
    day allows, in order of start.
    """

    def __init__(self, calendar: Calendar, instance: SchedulingInstance) -> None:
        demand, weeks = instance.demand, calendar.weeks
        given = {calendar.kind_of_label(day, "the demand"): n for day, n in demand.days.items()}
        if len(given) < len(demand.days):
            raise InputError("the demand has two columns for one kind of day. Keep one.")
        nobody = (0,) * len(next(iter(given.values())))
        self._needs = [given.get(kind, nobody) for kind in range(len(KINDS))]
        calendar.check_kinds([any(needs) for needs in self._needs], "the demand")
        self._instance = instance
        self.alone = [self._determination(kind) for kind in range(len(KINDS))]
        self.catalogue = self.alone[WEEKDAY].catalogue
        self.options = sorted(self.catalogue.options, key=lambda each: (each.start, each.kind))
        self.genes = largest_genes(self.catalogue.shapes)
        self.spans = [[self.shift(n, None).span() for n in range(len(self.options))]] * len(KINDS)
        self.first_days = [0, 1, 1 + weeks]
        self.timeline = self.timeline_of([WEEKDAY, *[SATURDAY] * weeks, *[SUNDAY] * weeks])

    def _determination(self, kind: int) -> ShiftDetermination:
        instance = self._instance
        demand = instance.demand.model_copy(update={"days": {KINDS[kind]: self._needs[kind]}})
        types = tuple(PricedType.model_construct(**dict(each)) for each in instance.types)
        return ShiftDetermination(
            DeterminationInstance(
                demand=demand, slot=instance.slot, overnight=instance.overnight, types=types
            )
        )

    def timeline_of(self, kinds: list[int]) -> Timeline:
        """A timeline whose days, numbered from 1, are of these kinds."""
        instance = self._instance
        days = {str(day): self._needs[kind] for day, kind in enumerate(kinds, 1)}
        demand = instance.demand.model_copy(update={"days": days})
        return Timeline(demand, instance.slot, instance.overnight)

    def shift(self, number: int, pattern: list[int] | None) -> Shift:
        """An option with a pattern of breaks, or with the earliest."""
        option = self.options[number]
        earliest = self.catalogue.shapes[option.kind].pattern([0] * len(self.genes))
        return dataclasses.replace(self.catalogue.shift(option, pattern or earliest), day="")
