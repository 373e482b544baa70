"""Plans some columns of a row again, while the rest of the solution stands.

The planner obeys the row's automata, but only prices the row's own totals. So a plan may miss their
limits. Each round therefore plans, raises the price of a total that is too high or lowers that of one
that is too low, and plans again. The best plan of all the rounds is kept. This is a Lagrangian
heuristic: it need not find the best values that keep the limits.
"""

import math
from typing import Self

import numpy as np

from turnus.compiler.routine import bind_soon
from turnus.decomposition.planner import HARD_BREACH, VALUE, Planner
from turnus.kernel import FloatVector, IntVector, Random, Routine, Struct, zeros

# A price's first step, and the greatest price, as multiples of the window's `scale`.
_FIRST_STEP = 0.1
_GREATEST_PRICE = 4
# A step grows while its price goes on in one direction, and shrinks when it turns back.
_STEP_GROWTH = 1.5
_STEP_SHRINKAGE = 0.5
# The share of its price that a total keeps after a round in which it is strictly within its limits.
_PRICE_DECAY = 0.9


class Window(Struct):
    """Write the row into the planner's `line` and the columns' `costs`, then call `replan`.

    The prices stay from one call to the next, so most calls need one round.

    Attributes:
        planner: The planner, whose `prices` and `line` the window changes.
        rng: Varies the steps of the prices, so that they do not go round in a cycle.
        routine: The compiled rounds. They read `row`, `begin`, `until`, `rounds` and `scale`.
        best: Output. The best values that were found, in the planned columns.
        counts: Scratch for `tally`, by value. It is all 0 between calls.
        outside: Each own total's level in the part of the row that the plan cannot affect.
        levels: Each own total's level with the latest plan.
        steps: The size of each price's latest step.
        turns: The direction of that step: 1 for up, -1 for down, and 0 before the first.
    """

    planner: Planner
    rng: Random
    routine: Routine
    row: int = 0
    begin: int = 0
    until: int = 0
    rounds: int = 0
    scale: float = 0.0
    best: IntVector
    counts: IntVector
    outside: IntVector
    levels: IntVector
    steps: FloatVector
    turns: IntVector

    @classmethod
    def of(cls, planner: Planner) -> Self:
        """A window on a planner, which nothing else should then use."""
        columns, values = planner.costs.shape
        total_count = len(planner.prices)
        window = cls(
            planner=planner,
            rng=Random.seeded(0),
            routine=planner.search,  # a stand-in, until there is a window to bind
            best=zeros(columns),
            counts=zeros(values),
            outside=zeros(total_count),
            levels=zeros(total_count),
            steps=np.zeros(total_count),
            turns=zeros(total_count),
        )
        window.routine = bind_soon(_replan, window)
        return window

    def replan(self, row: int, begin: int, until: int, rounds: int, scale: float) -> None:
        """Plan the columns from `begin` up to `until` at most `rounds` times, into `best`.

        `scale` is the size of a large cost of one cell; prices move in proportion to it. If no plan
        is legal, `best` has the values that the line had.
        """
        self.row = row
        self.begin = begin
        self.until = until
        self.rounds = rounds
        self.scale = scale
        self.routine.call()

    def tally(self, levels: IntVector, begin: int, until: int, state: int, sign: int) -> int:
        """Read some columns of the line from a state, and return the state that they end in.

        What they add to the row's own totals, times `sign`, is added to `levels`.
        """
        planner = self.planner
        totals = planner.totals
        graphs = planner.graphs
        row = self.row
        columns, values = planner.costs.shape
        for column in range(begin, until):
            value = planner.line[column]
            step = graphs.step_at(row, column, state, value)
            state = graphs.next_states[step]
            if graphs.next_marks[step]:
                for total in totals.by_mark.at(row * columns + column):
                    levels[total] += sign
            self.counts[value] += sign
            for total in totals.by_column.at(row * columns + column):
                levels[total] += sign * totals.coefficient(total, value)
        for value in range(values):
            if self.counts[value] != 0:
                for total in totals.by_value.at(row * values + value):
                    levels[total] += self.counts[value] * totals.coefficient(total, value)
                self.counts[value] = 0
        return state

    def bar_full_values(self) -> None:
        """Forbid each value of which even one more would pass a hard limit over the whole row."""
        planner = self.planner
        totals = planner.totals
        values = planner.costs.shape[1]
        for value in planner.allowed.at(self.row):
            for total in totals.by_value.at(self.row * values + value):
                level = self.outside[total] + totals.coefficient(total, value)
                if level > totals.most[total] and totals.over[total] == math.inf:
                    for column in range(self.begin, self.until):
                        planner.costs[column, value] = math.inf

    def adjust(self, total: int) -> bool:
        """Move a price toward keeping the total's limits, and say whether another round may help."""
        totals = self.planner.totals
        prices = self.planner.prices
        level = self.levels[total]
        excess = totals.excess(total, level)
        cannot_fall = excess > 0 and level == self.outside[total]
        if excess == 0 or cannot_fall:
            if totals.least[total] < level < totals.most[total]:
                prices[total] *= _PRICE_DECAY
            return False

        direction = 1 if excess > 0 else -1
        if direction == -self.turns[total]:
            self.steps[total] *= _STEP_SHRINKAGE
        else:
            self.steps[total] *= _STEP_GROWTH
        self.turns[total] = direction
        step = direction * self.steps[total] * (0.5 + self.rng.uniform())

        # A soft limit is never priced above what it costs to miss it.
        lowest = -min(totals.under[total], _GREATEST_PRICE * self.scale)
        highest = min(totals.over[total], _GREATEST_PRICE * self.scale)
        old_price = prices[total]
        prices[total] = min(max(old_price + step, lowest), highest)
        return prices[total] != old_price


def _replan(window: Window) -> None:
    """The rounds behind `Window.replan`."""
    planner = window.planner
    totals = planner.totals
    for total in totals.by_row.at(window.row):
        window.turns[total] = 0
        window.steps[total] = _FIRST_STEP * window.scale / totals.sizes[total]
    start = _tally_outside(window)
    _keep_line(window)
    window.bar_full_values()

    least = math.inf
    for _ in range(window.rounds):
        if not planner.plan(window.row, window.begin, window.until, start):
            return
        cost = _write_plan(window, start)
        has_new_prices = False
        for total in totals.by_row.at(window.row):
            level = window.levels[total]
            hard_cost = HARD_BREACH * abs(totals.excess(total, level)) / totals.sizes[total]
            cost += min(totals.cost(total, level), hard_cost)
            has_new_prices |= window.adjust(total)
        if cost < least:
            least = cost
            _keep_line(window)
        if not has_new_prices:
            return


def _affected_until(window: Window) -> int:
    """The end of the columns that are tallied anew with each plan.

    They include the column after the plan, whose mark may follow from the last value planned.
    """
    return min(window.until + 1, len(window.planner.line))


def _tally_outside(window: Window) -> int:
    """Find the levels in `outside`, and return the row's state before the planned columns."""
    planner = window.planner
    for total in planner.totals.by_row.at(window.row):
        window.outside[total] = 0
    affected_until = _affected_until(window)
    row_start = planner.graphs.start_of[window.row]
    start = window.tally(window.outside, 0, window.begin, row_start, 1)
    # With a sign of 0 the affected columns add nothing, and only lead to the next state.
    state = window.tally(window.outside, window.begin, affected_until, start, 0)
    window.tally(window.outside, affected_until, len(planner.line), state, 1)
    return start


def _write_plan(window: Window, start: int) -> float:
    """Put the planned path into the line, and find the `levels`. Return its cost without totals."""
    planner = window.planner
    cost = 0.0
    for column in range(window.begin, window.until):
        value = planner.path[column, VALUE]
        planner.line[column] = value
        cost += planner.costs[column, value] + planner.arc_costs[column]
    for total in planner.totals.by_row.at(window.row):
        window.levels[total] = window.outside[total]
    window.tally(window.levels, window.begin, _affected_until(window), start, 1)
    return cost


def _keep_line(window: Window) -> None:
    for column in range(window.begin, window.until):
        window.best[column] = window.planner.line[column]
