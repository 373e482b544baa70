"""The integer program: staff for each shift and group of days, and a flag for each shift used."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from turnus import Program
from turnus.kernel import IntMatrix
from turnus.program import Values, ones
from turnus_problems.coverage.program import Terms, price_cover
from turnus_problems.shift_design.instance import DesignInstance, Designs


class DesignProgram(Program):
    """The `free` cells are chosen; the others keep their values in `held`."""

    def __init__(
        self, instance: DesignInstance, designs: Designs, held: IntMatrix, free: NDArray[np.bool_]
    ) -> None:
        super().__init__()
        timeline, weights = designs.timeline, instance.slot_weights
        need, self._held, self.cells = timeline.need.ravel(), held, dict[tuple[int, int], int]()
        terms: dict[int, Terms] = defaultdict(list)
        by_row, by_column = defaultdict(list), defaultdict(list)
        for row, column in np.argwhere(free | (held > 0)).tolist():
            (start, end), days = designs.spans[row], designs.groups[column]
            length = (end - start) // timeline.slot
            slots = [
                s for day in days for s in timeline.slots(timeline.position(day, start), length)
            ]
            # More staff than its slots need only add excess, unless the split demands them.
            most = designs.most_staff[column] if instance.weekend_split else need[slots].max()
            lower, upper = (0, most) if free[row, column] else (held[row, column],) * 2
            staff = self.variable(weights.shifts * len(days), lower=lower, upper=upper)
            self.cells[row, column] = staff
            by_row[row].append(staff)
            by_column[column].append(staff)
            for slot in slots:
                terms[slot].append((staff, 1.0))
        price_cover(self, terms, need.tolist(), weights.shortage, weights.excess)
        for variables in by_row.values() if weights.distinct else ():
            is_used = self.variable(weights.distinct, upper=1)
            for staff in variables:
                self.constrain([(staff, 1), (is_used, -self.upper[staff])], upper=0)
        if split := instance.weekend_split:
            weekday, saturday, sunday = (by_column[column] for column in range(3))
            share = ones(saturday) + ones(weekday, -split.saturday)
            self.constrain(share, -split.tolerance, split.tolerance)
            self.constrain(ones(saturday + sunday) + ones(weekday, -1), 0, 0)

    def solution(self, values: Values) -> IntMatrix:
        """The whole solution that the variables' values stand for."""
        solution = self._held.copy()
        for cell, variable in self.cells.items():
            solution[cell] = round(values[variable])
        return solution

    def values_of(self, solution: IntMatrix) -> dict[int, float]:
        """The inverse of `solution`."""
        return {v: min(solution[cell], self.upper[v]) for cell, v in self.cells.items()}
