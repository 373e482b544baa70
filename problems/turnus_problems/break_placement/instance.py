"""The data of a break-placement instance."""

from typing import Literal

from pydantic import Field

from turnus import Demand, Instance, Shift
from turnus.limits import LIMITS
from turnus.tables import Plan
from turnus.times import Minutes, Slot
from turnus_problems.coverage.breaks import Break, Shape
from turnus_problems.coverage.cost import CoverWeights
from turnus_problems.coverage.timeline import Overnight, Timeline


class DueBreak(Break):
    """A break that is due in shifts of at least `from_length`."""

    from_length: Minutes = 0


class PlacementInstance(Instance):
    """Any breaks that `shifts` already have are placed afresh.

    The cost is the weighted totals if `measure` is linear, or else the squared deviation.
    """

    demand: Demand
    shifts: Plan
    slot: Slot
    overnight: Overnight = "cut"
    measure: Literal["linear", "squared"] = "linear"
    weights: CoverWeights = CoverWeights()
    breaks: tuple[DueBreak, ...] = Field(min_length=1, max_length=LIMITS["breaks in a shift"])

    def breaks_of(self, shift: Shift) -> list[DueBreak]:
        """The breaks that a shift is due."""
        start, end = shift.span()
        return [each for each in self.breaks if end - start >= each.from_length]


class Layout:
    """For each shift of the plan, its position on the timeline and the number of its shape."""

    def __init__(self, instance: PlacementInstance) -> None:
        self.timeline = timeline = Timeline(instance.demand, instance.slot, instance.overnight)
        self.shifts, numbers = instance.shifts.shifts, dict[int, int]()
        self.shapes: list[Shape] = []
        self.kinds, self.positions = list[int](), list[int]()
        for shift in self.shifts:
            start, end = shift.span()
            try:
                if start % instance.slot:
                    raise ValueError(f"it does not start on the {instance.slot}-minute slots")
                if end - start not in numbers:
                    numbers[end - start] = len(self.shapes)
                    rules = instance.breaks_of(shift)
                    self.shapes.append(Shape.of(end - start, rules, instance.slot))
            except ValueError as error:
                raise shift.error(f"{shift} cannot be given its breaks: {error}") from None
            self.kinds.append(numbers[end - start])
            self.positions.append(timeline.position(timeline.day_of(shift), start))
