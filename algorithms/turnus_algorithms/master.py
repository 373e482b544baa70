"""The master problem of column generation, solved by a first-order method.

Each row is a mix of paths, kept as a flow through its graph. The totals are held by an augmented
Lagrangian. A visit to a row plans its best path at the present prices, and moves flow onto it from
the worst path in use, as in the pairwise Frank-Wolfe method of Garber and Meshi (2016). Each stretch
in which the two paths differ has its own step, so a long row gains many steps from one plan.
"""

from typing import Self

import numpy as np

from turnus.decomposition import MARK, NODE, VALUE, Planner
from turnus.kernel import (
    FloatMatrix,
    FloatVector,
    IntMatrix,
    IntVector,
    Ledger,
    Random,
    Struct,
    zeros,
)

_SOURCE, _FLOW = 3, 4  # an arc in use has a path's three fields, and then these

_WHOLE = 1 << 10  # flows are whole numbers, so that they always add up
_ARCS = 40  # in use in one cell
_RECENT = 0.1  # the share of the latest multipliers in their running mean
_NONE = -1


class Flows(Struct):
    """The arcs in use, with `_ARCS` places for each cell. `chosen` is one row's path among them."""

    arcs: IntMatrix
    arc_costs: FloatVector
    counts: IntVector
    chosen: IntVector
    gains: FloatMatrix
    came_from: IntMatrix
    best_into: IntVector

    def choose(self, row: int) -> None:
        """The path with the greatest sum of `gains`, by column and place."""
        columns = len(self.chosen)
        for column in range(1, columns):
            cell = row * columns + column
            earlier, gains = self.arcs[(cell - 1) * _ARCS :], self.gains[column - 1]
            for other in range(self.counts[cell - 1]):
                self.best_into[earlier[other, NODE]] = other
            for other in range(self.counts[cell - 1]):
                held = self.best_into[earlier[other, NODE]]
                self.best_into[earlier[other, NODE]] = other if gains[other] > gains[held] else held
            for place in range(self.counts[cell]):
                other = self.best_into[self.arcs[cell * _ARCS + place, _SOURCE]]
                self.came_from[column, place] = other
                self.gains[column, place] += gains[other]
        place = 0
        for other in range(self.counts[(row + 1) * columns - 1]):
            place = other if self.gains[-1, other] > self.gains[-1, place] else place
        for column in range(columns - 1, -1, -1):
            self.chosen[column] = (row * columns + column) * _ARCS + place
            place = self.came_from[column, place]

    def find(self, cell: int, source: int, node: int, value: int) -> int:
        """An arc's place, or else the first free one, or `_NONE`."""
        for arc in range(cell * _ARCS, cell * _ARCS + self.counts[cell]):
            own = self.arcs[arc]
            if own[NODE] == node and own[VALUE] == value and own[_SOURCE] == source:
                return arc
        return cell * _ARCS + self.counts[cell] if self.counts[cell] < _ARCS else _NONE

    def share(self, cell: int, value: int) -> float:
        """How much of a cell has a value."""
        flow = 0
        for arc in range(cell * _ARCS, cell * _ARCS + self.counts[cell]):
            flow += self.arcs[arc, _FLOW] * (self.arcs[arc, VALUE] == value)
        return flow / _WHOLE

    def add(self, cell: int, planner: Planner, column: int, flow: int) -> None:
        """Put flow on the planned arc."""
        path = planner.path[column]
        source = planner.path[column - 1, NODE] if column else _NONE
        arc = self.find(cell, source, path[NODE], path[VALUE])
        if arc == cell * _ARCS + self.counts[cell]:
            self.counts[cell] += 1
            for field in range(len(path)):
                self.arcs[arc, field] = path[field]
            self.arcs[arc, _SOURCE], self.arcs[arc, _FLOW] = source, 0
            self.arc_costs[arc] = planner.arc_costs[column]
        self.arcs[arc, _FLOW] += flow

    def take(self, cell: int, arc: int, flow: int) -> None:
        self.arcs[arc, _FLOW] -= flow
        if self.arcs[arc, _FLOW] == 0:
            self.counts[cell] -= 1
            last = cell * _ARCS + self.counts[cell]
            for field in range(self.arcs.shape[1]):
                self.arcs[arc, field] = self.arcs[last, field]
            self.arc_costs[arc] = self.arc_costs[last]


class Master(Struct):
    """A total's price is its multiplier, plus its `stiffness` for each unit that its level is off.

    `pull` is taken off the cost of a cell's value in proportion to its share. As that grows, the rows
    become single paths: a dive. `solution` has each row's path with the most flow.
    """

    planner: Planner
    flows: Flows
    rng: Random
    levels: FloatVector
    multipliers: FloatVector
    stiffness: FloatVector
    changes: IntVector
    is_touched: IntVector
    touched: IntVector
    touched_count: int = 0
    order: IntVector
    is_new: IntVector
    visits: int = 0
    pull: float = 0.0
    momentum: float = 0.0
    speeds: FloatVector
    means: FloatVector
    step: float = 0.5
    solution: IntMatrix
    bound: float = 0.0
    is_stuck: bool = False

    @classmethod
    def of(cls, planner: Planner, rng: Random) -> Self:
        """With no paths yet."""
        rows, columns, count = len(planner.totals.marked), len(planner.line), len(planner.prices)
        flows = Flows(
            arcs=zeros(rows * columns * _ARCS, 5),
            arc_costs=np.zeros(rows * columns * _ARCS),
            counts=zeros(rows * columns),
            chosen=zeros(columns),
            gains=np.zeros((columns, _ARCS)),
            came_from=zeros(columns, _ARCS),
            best_into=zeros(planner.nodes),
        )
        return cls(
            planner=planner,
            flows=flows,
            rng=rng,
            means=np.zeros(count),
            speeds=np.zeros(count),
            levels=np.zeros(count),
            multipliers=np.zeros(count),
            stiffness=np.zeros(count),
            changes=zeros(count),
            is_touched=zeros(count),
            touched=zeros(count),
            is_new=np.ones(rows, np.int64),
            order=np.arange(rows),
            solution=zeros(rows, columns),
        )

    def price(self, total: int, level: float) -> float:
        totals, multiplier, stiffness = (
            self.planner.totals,
            self.multipliers[total],
            self.stiffness[total],
        )
        above = min(
            max(multiplier + stiffness * (level - totals.most[total]), 0.0), totals.over[total]
        )
        below = min(
            max(stiffness * (totals.least[total] - level) - multiplier, 0.0), totals.under[total]
        )
        return above - below

    def touch(self, total: int, change: int) -> None:
        self.changes[total] += change
        if not self.is_touched[total]:
            self.is_touched[total], self.touched[self.touched_count] = 1, total
            self.touched_count += 1

    def count(self, row: int, column: int, value: int, marks: int, sign: int) -> None:
        """Add a cell to the `changes` of the totals."""
        totals, (columns, values) = self.planner.totals, self.planner.costs.shape
        for total in totals.by_cell.at(column * values + value):
            self.touch(
                total,
                sign
                * totals.coefficient(total, value)
                * totals.members[totals.group_of[total], row],
            )
        for total in totals.by_value.at(row * values + value):
            self.touch(total, sign * totals.coefficient(total, value))
        for total in totals.by_column.at(row * columns + column):
            self.touch(total, sign * totals.coefficient(total, value))
        if marks:
            self.touch(totals.marked[row], sign * marks)

    def settle(self, share: float) -> None:
        """Apply a share of the `changes`, and clear them."""
        for total in self.touched[: self.touched_count]:
            if share > 0:
                self.levels[total] += share * self.changes[total]
                self.planner.prices[total] = self.price(total, self.levels[total])
            self.changes[total] = self.is_touched[total] = 0
        self.touched_count = 0

    def slope(self, share: float) -> float:
        slope = 0.0
        for total in self.touched[: self.touched_count]:
            slope += self.changes[total] * self.price(
                total, self.levels[total] + share * self.changes[total]
            )
        return slope

    def shift(self, row: int, begin: int, until: int) -> bool:
        """Move the best amount of flow from the chosen path to the planned one, in some columns."""
        planner, flows, first = self.planner, self.flows, row * len(self.planner.line)
        room, cost, bend = _WHOLE, 0.0, 0.0
        for column in range(begin, until):
            new, arc, cell = planner.path[column], flows.chosen[column], first + column
            old = flows.arcs[arc]
            is_full = flows.counts[cell] == _ARCS and old[_FLOW] < _WHOLE
            source = planner.path[column - 1, NODE] if column else _NONE
            room = min(
                room,
                0
                if is_full and flows.find(cell, source, new[NODE], new[VALUE]) == _NONE
                else old[_FLOW],
            )
            cost += planner.arc_costs[column] - flows.arc_costs[arc]
            if new[VALUE] != old[VALUE] or new[MARK] != old[MARK]:
                self.count(row, column, new[VALUE], new[MARK], 1)
                self.count(row, column, old[VALUE], old[MARK], -1)
            if new[VALUE] != old[VALUE]:
                cost += planner.cells[cell, new[VALUE]] - planner.cells[cell, old[VALUE]]
                cost -= self.pull * (flows.share(cell, new[VALUE]) - flows.share(cell, old[VALUE]))
                bend += 2 * self.pull
        low, high = 0.0, room / _WHOLE
        falling, rising = cost + self.slope(low), cost - bend * high + self.slope(high)
        share = high if falling + rising < 0 else 0.0
        if falling < 0 < rising:  # false position
            for _ in range(3):
                share = low + (high - low) * falling / (falling - rising)
                slope = cost - bend * share + self.slope(share)
                if slope < 0:
                    low, falling = share, slope
                else:
                    high, rising = share, slope
        flow = int(share * _WHOLE + 0.5)
        self.settle(flow / _WHOLE)
        for column in range(begin, until if flow else 0):
            flows.add(first + column, planner, column, flow)
            flows.take(first + column, flows.chosen[column], flow)
        return flow > 0

    def improve(self, row: int) -> bool:
        planner, flows, columns = self.planner, self.flows, len(self.planner.line)
        price, begin, has_moved = planner.mark_price(row), _NONE, False
        for column in range(columns):
            cell = row * columns + column
            for place in range(flows.counts[cell]):
                arc = flows.arcs[cell * _ARCS + place]
                cost = planner.priced[column, arc[VALUE]] + flows.arc_costs[cell * _ARCS + place]
                flows.gains[column, place] = cost + price * arc[MARK]
        flows.choose(row)
        for column in range(columns):
            old, new = flows.arcs[flows.chosen[column]], planner.path[column]
            meets = old[NODE] == new[NODE]
            if begin == _NONE and not (meets and old[VALUE] == new[VALUE]):
                begin = column
            if begin != _NONE and (meets or column == columns - 1):
                has_moved |= self.shift(row, begin, column + 1)
                begin = _NONE
        return has_moved

    def move_multipliers(self) -> None:
        """A multiplier gathers speed while its total stays off on one side."""
        totals = self.planner.totals
        for total in range(len(self.levels)):
            held, level = self.multipliers[total], self.levels[total]
            change = self.step * (self.price(total, level) - held) * (self.visits > 0)
            change += self.momentum * self.speeds[total] * (change * self.speeds[total] > 0)
            moved = min(max(held + change, -totals.under[total]), totals.over[total])
            self.speeds[total], self.multipliers[total] = moved - held, moved
            self.means[total] += _RECENT * (moved - self.means[total])
            self.planner.prices[total] = self.price(total, level)

    def price_row(self, row: int) -> None:
        planner, flows, columns = self.planner, self.flows, len(self.planner.line)
        planner.price_cells(row)
        for column in range(columns if self.pull > 0 else 0):
            cell = row * columns + column
            for arc in range(cell * _ARCS, cell * _ARCS + flows.counts[cell]):
                planner.costs[column, flows.arcs[arc, VALUE]] -= (
                    self.pull * flows.arcs[arc, _FLOW] / _WHOLE
                )

    def replace(self, row: int) -> None:
        """Put all of a row's flow on the planned path."""
        planner, flows, columns = self.planner, self.flows, len(self.planner.line)
        for column in range(columns):
            cell = row * columns + column
            for arc in flows.arcs[cell * _ARCS : cell * _ARCS + flows.counts[cell]]:
                self.count(row, column, arc[VALUE], arc[MARK], -arc[_FLOW])
            flows.counts[cell] = 0
            flows.add(cell, planner, column, _WHOLE)
            self.count(row, column, planner.path[column, VALUE], planner.path[column, MARK], _WHOLE)
        self.settle(1 / _WHOLE)
        self.is_new[row] = 0

    def visit(self, row: int) -> None:
        planner = self.planner
        self.price_row(row)
        if not planner.plan(row, 0, len(planner.line), planner.graphs.start_of[row]):
            self.is_stuck = not planner.keeps_sum[row]
        elif self.is_new[row]:
            self.replace(row)
        else:
            for _ in range(2):
                if not self.improve(row):
                    break


def sweep(master: Master, ledger: Ledger) -> None:
    """Visit the rows in a random order, then move the multipliers; and again while the slice lasts."""
    planner, order, rows = master.planner, master.order, len(master.order)
    while ledger.running() and not master.is_stuck:
        place = master.visits % rows
        if place == 0:
            master.move_multipliers()
        other = master.rng.between(place, rows - 1)
        order[place], order[other] = order[other], order[place]
        master.visit(order[place])
        master.visits += 1
        ledger.spend(len(planner.line))


def round_rows(master: Master) -> None:
    """Write each row's path with the most flow into `solution`."""
    flows, (rows, columns) = master.flows, master.solution.shape
    for row in range(rows):
        for column in range(columns):
            cell = row * columns + column
            for place in range(flows.counts[cell]):
                flows.gains[column, place] = flows.arcs[cell * _ARCS + place, _FLOW]
        flows.choose(row)
        for column in range(columns):
            master.solution[row, column] = flows.arcs[flows.chosen[column], VALUE]


def plan_all(master: Master) -> None:
    """Leave in `bound` the sum of every row's shortest path, at the planner's prices."""
    planner, master.bound = master.planner, 0.0
    for row in range(len(master.order)):
        planner.price_cells(row)
        planner.plan(row, 0, len(planner.line), planner.graphs.start_of[row])
        master.bound += planner.length
