"""The compiled evaluator. A row is a shift of the plan, and its columns are its breaks' genes."""

import numpy as np

from turnus import Kernel
from turnus.kernel import FloatVector, IntVector, Move, Score, Solution
from turnus_problems.break_placement.instance import Layout, PlacementInstance
from turnus_problems.coverage.kernel import EXCESS, SHORTAGE, SQUARES, Coverage, ShiftRows, Shifts


class PlacementState(ShiftRows):
    """The plan's shifts.

    Attributes:
        kinds: By row, its shape.
        positions: By row, the position of its start.
        prices: The costs of the coverage's `totals`.
    """

    kinds: IntVector
    positions: IntVector
    prices: FloatVector
    constant: float

    def shift_in(self, solution: Solution, row: int) -> tuple[int, int, int]:
        return self.kinds[row], self.positions[row], 0

    def cost(self) -> float:
        """The objective."""
        cost = self.constant
        for total in range(len(self.prices)):
            cost += self.prices[total] * self.shifts.coverage.totals[total]
        return cost


def load(solution: Solution, score: Score, state: PlacementState) -> None:
    state.shifts.coverage.clear(score)
    for row in range(len(solution)):
        state.shifts.add(score, state.kinds[row], state.positions[row], solution[row], 0, 1)
    score.objectives[0] = state.cost()


def update(move: Move, score: Score, state: PlacementState) -> None:
    for row in move.changed_rows():
        start = state.positions[row]
        old, new = move.before[row], move.after[row]
        state.shifts.change(score, state.kinds[row], start, start, old, new, 0)
    score.objectives[0] = state.cost()


def build(instance: PlacementInstance, layout: Layout) -> Kernel:
    """A fresh kernel. Under the linear measure, each slot's shortage also steers the search."""
    is_linear, weights, prices = instance.measure == "linear", instance.weights, np.zeros(3)
    if is_linear:
        prices[SHORTAGE], prices[EXCESS] = weights.shortage, weights.excess
    else:
        prices[SQUARES] = 1
    coverage = Coverage.of(layout.timeline, constrained=is_linear, summed=True)
    state = PlacementState(
        shifts=Shifts.of(coverage, layout.shapes),
        kinds=np.array(layout.kinds),
        positions=np.array(layout.positions),
        prices=prices,
        constant=is_linear * weights.shifts * len(layout.shifts),
    )
    return Kernel(state, load, update)
