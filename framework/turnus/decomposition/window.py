"""Plans some columns of a row again, with the prices of its own totals adjusted for a few rounds."""

import math
from typing import Self

import numpy as np

from turnus.compiler.routine import bind_soon
from turnus.decomposition.planner import VALUE, Planner
from turnus.decomposition.totals import NONE
from turnus.kernel import FloatVector, IntVector, Random, Routine, Struct, zeros

_BREACH = 1e7
_KEPT = 0.9  # of the price of a total that has room to spare, from one call to the next


class Window(Struct):
    """Write the row into the planner's `line` and the columns' `costs`, then call `replan`.

    The prices stay from one call to the next, so most calls need one round.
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
        """It takes the planner for its own."""
        count = len(planner.prices)
        window = cls(
            planner=planner,
            rng=Random.seeded(0),
            routine=planner.search,
            best=zeros(len(planner.line)),
            counts=zeros(planner.costs.shape[1]),
            outside=zeros(count),
            levels=zeros(count),
            steps=np.zeros(count),
            turns=zeros(count),
        )
        window.routine = bind_soon(_replan, window)
        return window

    def replan(self, row: int, begin: int, until: int, rounds: int, scale: float) -> None:
        """Leave the columns from `begin` up to `until` in `best`. `scale` is a large price."""
        self.row, self.begin, self.until, self.rounds, self.scale = row, begin, until, rounds, scale
        self.routine.call()

    def tally(self, levels: IntVector, begin: int, until: int, state: int, sign: int) -> int:
        """Add some columns of the line to its totals, and return the state that they end in."""
        planner, row, marks = self.planner, self.row, 0
        totals, graphs, (columns, values) = planner.totals, planner.graphs, planner.costs.shape
        for column in range(begin, until):
            value = planner.line[column]
            step = graphs.step_at(row, column, state, value)
            state, marks = graphs.next_states[step], marks + graphs.next_marks[step]
            self.counts[value] += sign
            for total in totals.by_column.at(row * columns + column):
                levels[total] += sign * totals.coefficient(total, value)
        for value in range(values):
            if self.counts[value] != 0:
                for total in totals.by_value.at(row * values + value):
                    levels[total] += self.counts[value] * totals.coefficient(total, value)
                self.counts[value] = 0
        if totals.marked[row] != NONE:
            levels[totals.marked[row]] += sign * marks
        return state

    def bar_full_values(self) -> None:
        planner, totals = self.planner, self.planner.totals
        for value in planner.allowed.at(self.row):
            for total in totals.by_value.at(self.row * len(self.counts) + value):
                is_full = (
                    self.outside[total] + totals.coefficient(total, value) > totals.most[total]
                )
                for column in range(
                    self.begin, self.until if is_full and totals.over[total] == math.inf else 0
                ):
                    planner.costs[column, value] = math.inf

    def adjust(self, total: int) -> bool:
        """Move a price toward keeping the total's limits; False if there is nothing more to do."""
        totals, prices = self.planner.totals, self.planner.prices
        excess, price = totals.excess(total, self.levels[total]), prices[total]
        if excess == 0 or (excess > 0 and self.levels[total] == self.outside[total]):
            if totals.least[total] < self.levels[total] < totals.most[total]:
                prices[total] *= _KEPT
            return False
        turn = 1 if excess > 0 else -1
        self.steps[total] *= 0.5 if turn == -self.turns[total] else 1.5
        self.turns[total] = turn
        step = turn * self.steps[total] * (0.5 + self.rng.uniform())
        prices[total] = min(
            max(price + step, -min(totals.under[total], 4 * self.scale)),
            min(totals.over[total], 4 * self.scale),
        )
        return prices[total] != price


def _replan(window: Window) -> None:
    planner, row, begin, until = window.planner, window.row, window.begin, window.until
    totals, line = planner.totals, planner.line
    stop = min(until + 1, len(line))  # a mark may follow from the last column planned
    for total in totals.by_row.at(row):
        window.outside[total] = window.turns[total] = 0
        window.steps[total] = 0.1 * window.scale / totals.sizes[total]
    start = state = planner.graphs.start_of[row]
    for part in range(3):
        first, end = (0, begin) if part == 0 else (begin, stop) if part == 1 else (stop, len(line))
        state = window.tally(window.outside, first, end, state, int(part != 1))
        start = state if part == 0 else start
    for column in range(begin, until):
        window.best[column] = line[column]
    window.bar_full_values()
    least = math.inf
    for _ in range(window.rounds):
        if not planner.plan(row, begin, until, start):
            return
        cost, goes_on = 0.0, False
        for column in range(begin, until):
            line[column] = planner.path[column, VALUE]
            cost += planner.costs[column, line[column]] + planner.arc_costs[column]
        for total in totals.by_row.at(row):
            window.levels[total] = window.outside[total]
        window.tally(window.levels, begin, stop, start, 1)
        for total in totals.by_row.at(row):
            breach = _BREACH * abs(totals.excess(total, window.levels[total])) / totals.sizes[total]
            cost += min(totals.cost(total, window.levels[total]), breach)
            goes_on |= window.adjust(total)
        if cost < least:
            least = cost
            for column in range(begin, until):
                window.best[column] = line[column]
        if not goes_on:
            return
