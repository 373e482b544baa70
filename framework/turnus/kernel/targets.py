"""Soft targets whose steep costs a search may smooth, by the method of multipliers."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from turnus.compiler.struct import FloatVector, IntVector, Struct, zeros
from turnus.kernel.score import Score

_GREATEST_PULL = 2


class Targets(Struct):
    """Counts that should equal their targets. Each too few costs `under`, and each too many `over`.

    A steep cost is a wall between solutions that are about as good. So the search is shown gentler
    slopes on either side of a price, and the price moves until the count is right on average. The
    objective, and so every result, stays the true one.
    """

    surplus: IntVector  # each count minus its target
    under: FloatVector
    over: FloatVector
    prices: FloatVector
    seen_under: FloatVector  # the smoothed costs, which the search is shown
    seen_over: FloatVector
    guidance: float = 0.0  # see `guide`
    blur: float = 0.0

    @classmethod
    def of(cls, under: ArrayLike, over: ArrayLike) -> Self:
        """Targets with these costs, not yet smoothed. The kernel's `load` sets `surplus`."""
        under = np.array(under, dtype=float).ravel()
        over = np.array(over, dtype=float).ravel()
        return cls(
            surplus=zeros(len(under)),
            under=under,
            over=over,
            prices=np.zeros(len(under)),
            seen_under=under.copy(),
            seen_over=over.copy(),
        )

    def seen_cost(self, target: int, others: int) -> float:
        """The smoothed cost of adding one to a count, once `others` have been added to it."""
        is_short = self.surplus[target] + others < 0
        return -self.seen_under[target] if is_short else self.seen_over[target]

    def add(self, score: Score, target: int, step: int) -> float:
        """Change a count by `step`, 1 or -1. Return the true change in cost, for the objective.

        The difference between the smoothed cost and the true one goes into the score's penalty.
        """
        is_short = self.surplus[target] + min(step, 0) < 0
        cost = step * (-self.under[target] if is_short else self.over[target])
        score.penalty += step * self.seen_cost(target, min(step, 0)) - cost
        score.add(self.surplus, target, step)
        return cost

    def guide(self, pull: float, share: float) -> None:
        """Show the search a stand-in for a `share` of the cost of each spread. Call it between moves.

        The greatest of some counts less the smallest stays as it is under most moves that lead toward
        lowering it. In the stand-in, each count pays for its distance from the mean, at `pull` times
        the spread's weight. A kernel that has spreads adds `guidance` times that distance to the
        penalty, and takes off `blur` times the true cost.
        """
        self.guidance = pull * share
        self.blur = share

    def adapt(self, smoothing: float, step: float) -> None:
        """Move the prices, and set the slopes to a share of the true ones. Call it between moves."""
        for target in range(len(self.surplus)):
            under = self.under[target]
            over = self.over[target]
            slope = smoothing * (under + over)
            pull = min(max(self.surplus[target], -_GREATEST_PULL), _GREATEST_PULL)
            price = min(max(self.prices[target] - step * slope * pull, -over), under)
            self.prices[target] = price
            self.seen_under[target] = min(under, slope + price)
            self.seen_over[target] = min(over, slope - price)
