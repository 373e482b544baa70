"""The totals of the master problem, relaxed by an augmented Lagrangian: the method of multipliers.

A total's true cost has a kink at each limit, or a wall if the limit is hard. The sweeps minimise a
smooth stand-in, whose slope is the total's price. Past a limit, the price is the multiplier plus the
stiffness times the distance from that limit, but never more than the true cost of a unit. So a row
that adds to a total sees the price rise at once, and the rows do not all rush to the same cheap cells.
A price is positive where a total presses on its upper limit, and negative on its lower one.
"""

from typing import Self

import numpy as np

from turnus.decomposition import Planner, Totals
from turnus.kernel import FloatVector, IntVector, Struct, zeros

_RECENT = 0.1  # the share of the latest multipliers in their running mean


class Lagrangian(Struct):
    """The state of every total. To change levels, `count` some cells and then `settle`.

    Attributes:
        totals: The totals' tables.
        columns: The number of columns of a row.
        values: The number of values of a cell.
        levels: Each total's level in the rows' mixes.
        prices: Its price at that level. This is the planner's own array.
        multipliers: Its multiplier.
        means: The running mean of its multiplier, which swings less and so is used for bounds.
        speeds: Its multiplier's latest change.
        stiffness: How much its price rises for each unit by which it is off.
        step: The share of the way from a multiplier to its price that it moves after a sweep.
        momentum: The share of its latest change that is added, if it goes on in that direction.
        changes: The change of each level that has been counted and not yet settled.
        touched: The totals that have been counted, of which there are `touched_count`.
        is_touched: 1 for each of those.
    """

    totals: Totals
    columns: int
    values: int
    levels: FloatVector
    prices: FloatVector
    multipliers: FloatVector
    means: FloatVector
    speeds: FloatVector
    stiffness: FloatVector
    step: float = 0.5
    momentum: float = 0.0
    changes: IntVector
    touched: IntVector
    touched_count: int = 0
    is_touched: IntVector

    @classmethod
    def of(cls, planner: Planner) -> Self:
        """With every level and multiplier at 0. It sets the planner's prices from now on."""
        columns, values = planner.costs.shape
        count = len(planner.prices)
        return cls(
            totals=planner.totals,
            columns=columns,
            values=values,
            levels=np.zeros(count),
            prices=planner.prices,
            multipliers=np.zeros(count),
            means=np.zeros(count),
            speeds=np.zeros(count),
            stiffness=np.zeros(count),
            changes=zeros(count),
            touched=zeros(count),
            is_touched=zeros(count),
        )

    def price(self, total: int, level: float) -> float:
        """A total's price at a level."""
        totals = self.totals
        multiplier = self.multipliers[total]
        stiffness = self.stiffness[total]
        from_above = multiplier + stiffness * (level - totals.most[total])
        from_below = stiffness * (totals.least[total] - level) - multiplier
        charge = min(max(from_above, 0.0), totals.over[total])
        reward = min(max(from_below, 0.0), totals.under[total])
        return charge - reward

    def count(self, row: int, column: int, value: int, marks: int, times: int) -> None:
        """Add a cell to `changes`, so many `times`. A negative number takes it away."""
        totals = self.totals
        for total in totals.by_cell.at(column * self.values + value):
            membership = totals.members[totals.group_of[total], row]  # 1 or 0
            self.touch(total, times * totals.coefficient(total, value) * membership)
        for total in totals.by_value.at(row * self.values + value):
            self.touch(total, times * totals.coefficient(total, value))
        for total in totals.by_column.at(row * self.columns + column):
            self.touch(total, times * totals.coefficient(total, value))
        if marks:
            for total in totals.by_mark.at(row * self.columns + column):
                self.touch(total, times * marks)

    def touch(self, total: int, change: int) -> None:
        """Add to one total's change."""
        self.changes[total] += change
        if not self.is_touched[total]:
            self.is_touched[total] = 1
            self.touched[self.touched_count] = total
            self.touched_count += 1

    def slope(self, share: float) -> float:
        """How fast the totals' smoothed cost grows along `changes`, once a share of them is made."""
        slope = 0.0
        for total in self.touched[: self.touched_count]:
            level = self.levels[total] + share * self.changes[total]
            slope += self.changes[total] * self.price(total, level)
        return slope

    def settle(self, share: float) -> None:
        """Make a share of the `changes`, bring the prices up to date, and forget the rest."""
        for total in self.touched[: self.touched_count]:
            if share > 0:
                self.levels[total] += share * self.changes[total]
                self.prices[total] = self.price(total, self.levels[total])
            self.changes[total] = 0
            self.is_touched[total] = 0
        self.touched_count = 0

    def move_multipliers(self, step: float) -> None:
        """Move each multiplier this share of the way to its price, and on by its momentum."""
        totals = self.totals
        for total in range(len(self.levels)):
            level = self.levels[total]
            old = self.multipliers[total]
            change = step * (self.price(total, level) - old)
            if change * self.speeds[total] > 0:
                change += self.momentum * self.speeds[total]
            new = min(max(old + change, -totals.under[total]), totals.over[total])
            self.multipliers[total] = new
            self.speeds[total] = new - old
            self.means[total] += _RECENT * (new - self.means[total])
            self.prices[total] = self.price(total, level)
