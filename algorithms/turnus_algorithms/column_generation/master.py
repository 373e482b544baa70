"""The master problem of column generation, solved by a first-order method, one row at a time.

A visit to a row plans its cheapest path at the present prices. It then moves flow onto that path from
the dearest path in use, as in the pairwise Frank-Wolfe method of Garber and Meshi (2016). Each stretch
of columns in which the two paths differ has its own step, so a long row gains many steps from one plan.
"""

from typing import Self

import numpy as np

from turnus.decomposition import MARK, NODE, VALUE, Planner
from turnus.kernel import IntMatrix, IntVector, Ledger, Random, Struct, zeros
from turnus_algorithms.column_generation.flows import FLOW, NONE, WHOLE, Flows
from turnus_algorithms.column_generation.lagrangian import Lagrangian

_PATHS_A_VISIT = 2  # the most paths in use that give up flow to one planned path
_PATHS_A_THINNING = 4
_LINE_SEARCH_STEPS = 3


class Master(Struct):
    """The rows' mixes, and the totals that they add up to.

    Attributes:
        planner: Plans the rows.
        flows: The mixes.
        lagrangian: The totals' levels, multipliers and prices.
        rng: Shuffles the rows.
        order: The rows, in the order of this sweep as far as it has come.
        is_new: 1 for a row whose next planned path is to replace its whole mix.
        visits: The number of visits so far.
        pull: The reward of a dive. Each value of a cell is cheaper by `pull` times its share of the
            cell. That is the slope of a concave cost, which is least where a cell has one value.
        is_stuck: Whether some row has no legal path, so that the relaxation has no solution.
        is_crowded: Whether, in this visit, a cell has had no room for the planned path.
        solution: Output of `round_rows`.
        shortest_sum: Output of `plan_all`.
        mixed: Output of `measure_mix`.
    """

    planner: Planner
    flows: Flows
    lagrangian: Lagrangian
    rng: Random
    order: IntVector
    is_new: IntVector
    visits: int = 0
    pull: float = 0.0
    is_stuck: bool = False
    is_crowded: bool = False
    solution: IntMatrix
    shortest_sum: float = 0.0
    mixed: float = 0.0

    @classmethod
    def of(cls, planner: Planner, rng: Random) -> Self:
        """With no paths yet."""
        rows = len(planner.keeps_sum)
        columns = len(planner.line)
        return cls(
            planner=planner,
            flows=Flows.empty(rows, columns, planner.nodes),
            lagrangian=Lagrangian.of(planner),
            rng=rng,
            order=np.arange(rows),
            is_new=np.ones(rows, np.int64),
            solution=zeros(rows, columns),
        )

    def visit(self, row: int) -> None:
        """Plan a row, and move its mix toward the planned path."""
        planner = self.planner
        planner.price_cells(row)
        if self.pull > 0:
            self.apply_pull(row)
        if not _plan_whole(planner, row):
            # A row that keeps its sum searches only some of its paths, so it may have others.
            self.is_stuck = not planner.keeps_sum[row]
        elif self.is_new[row]:
            self.replace(row)
        else:
            self.is_crowded = False
            for _ in range(_PATHS_A_VISIT):
                if not self.improve(row):
                    break
            if self.is_crowded:
                self.thin_out(row)

    def thin_out(self, row: int) -> None:
        """Move flow onto the cheapest path in use. That frees slots, or the row would stay as it is."""
        planner = self.planner
        flows = self.flows
        self.choose_by_cost(row, -1.0)
        for column in range(len(planner.line)):
            arc = flows.chosen[column]
            planner.path[column, VALUE] = flows.arcs[arc, VALUE]
            planner.path[column, NODE] = flows.arcs[arc, NODE]
            planner.path[column, MARK] = flows.arcs[arc, MARK]
            planner.arc_costs[column] = flows.arc_costs[arc]
        for _ in range(_PATHS_A_THINNING):
            if not self.improve(row):
                break

    def apply_pull(self, row: int) -> None:
        """Take the dive's reward off the planner's costs."""
        flows = self.flows
        columns = len(self.planner.line)
        for column in range(columns):
            cell = row * columns + column
            for slot in range(flows.counts[cell]):
                arc = flows.arcs[flows.arc(cell, slot)]
                self.planner.costs[column, arc[VALUE]] -= self.pull * arc[FLOW] / WHOLE

    def replace(self, row: int) -> None:
        """Put all of a row's flow on the planned path."""
        planner = self.planner
        flows = self.flows
        columns = len(planner.line)
        for column in range(columns):
            cell = row * columns + column
            for slot in range(flows.counts[cell]):
                old = flows.arcs[flows.arc(cell, slot)]
                self.lagrangian.count(row, column, old[VALUE], old[MARK], -old[FLOW])
            flows.counts[cell] = 0
            flows.add(cell, planner, column, WHOLE)
            new = planner.path[column]
            self.lagrangian.count(row, column, new[VALUE], new[MARK], WHOLE)
        self.lagrangian.settle(1 / WHOLE)  # the changes were counted in units of flow
        self.is_new[row] = 0

    def improve(self, row: int) -> bool:
        """Move flow from a row's dearest path to the planned one, and say whether any moved.

        A stretch begins where the two paths part, and ends where they reach the same node again.
        Flow can be moved in each stretch alone, and what enters a node still leaves it.
        """
        flows = self.flows
        columns = len(self.planner.line)
        self.choose_by_cost(row, 1.0)
        has_moved = False
        begin = NONE
        for column in range(columns):
            old = flows.arcs[flows.chosen[column]]
            new = self.planner.path[column]
            paths_meet = old[NODE] == new[NODE]
            if begin == NONE and not (paths_meet and old[VALUE] == new[VALUE]):
                begin = column
            if begin != NONE and (paths_meet or column == columns - 1):
                has_moved |= self.move_flow(row, begin, column + 1)
                begin = NONE
        return has_moved

    def choose_by_cost(self, row: int, sign: float) -> None:
        """Leave in `flows.chosen` the row's dearest path in use, or with a `sign` of -1 its cheapest."""
        planner = self.planner
        flows = self.flows
        columns = len(planner.line)
        for column in range(columns):
            cell = row * columns + column
            for slot in range(flows.counts[cell]):
                arc = flows.arc(cell, slot)
                cost = planner.priced[column, flows.arcs[arc, VALUE]] + flows.arc_costs[arc]
                cost += planner.mark_prices[column] * flows.arcs[arc, MARK]
                flows.scores[column, slot] = sign * cost
        flows.choose(row)

    def move_flow(self, row: int, begin: int, until: int) -> bool:
        """Move the best amount of flow from the chosen path to the planned one, in one stretch."""
        flows = self.flows
        first_cell = row * len(self.planner.line)
        most = self.movable_flow(row, begin, until)
        own_slope, concavity = self.count_move(row, begin, until)
        share = self.line_search(own_slope, concavity, most / WHOLE)
        flow = int(share * WHOLE + 0.5)
        self.lagrangian.settle(flow / WHOLE)
        if flow == 0:
            return False
        for column in range(begin, until):
            flows.add(first_cell + column, self.planner, column, flow)
            flows.take(first_cell + column, flows.chosen[column], flow)
        return True

    def movable_flow(self, row: int, begin: int, until: int) -> int:
        """The least flow on the chosen path in a stretch; or 0 if the planned path has no room."""
        flows = self.flows
        first_cell = row * len(self.planner.line)
        most = WHOLE
        for column in range(begin, until):
            if not flows.has_room(first_cell + column, self.planner, column):
                self.is_crowded = True
                return 0
            most = min(most, flows.arcs[flows.chosen[column], FLOW])
        return most

    def count_move(self, row: int, begin: int, until: int) -> tuple[float, float]:
        """Count the changes in the totals if a whole row's flow were moved in a stretch.

        Returns:
            The slope of the row's own cost, the pull included, at the start of that move; and its
            concavity, which is how much the pull lowers that slope over the whole move.
        """
        planner = self.planner
        flows = self.flows
        first_cell = row * len(planner.line)
        slope = 0.0
        concavity = 0.0
        for column in range(begin, until):
            cell = first_cell + column
            new = planner.path[column]
            old = flows.arcs[flows.chosen[column]]
            slope += planner.arc_costs[column] - flows.arc_costs[flows.chosen[column]]
            if new[VALUE] != old[VALUE] or new[MARK] != old[MARK]:
                self.lagrangian.count(row, column, new[VALUE], new[MARK], 1)
                self.lagrangian.count(row, column, old[VALUE], old[MARK], -1)
            if new[VALUE] != old[VALUE]:
                slope += planner.cells[cell, new[VALUE]] - planner.cells[cell, old[VALUE]]
                slope -= self.pull * (flows.share(cell, new[VALUE]) - flows.share(cell, old[VALUE]))
                concavity += 2 * self.pull  # one share rises as the other falls
        return slope, concavity

    def line_search(self, own_slope: float, concavity: float, most: float) -> float:
        """The share of the counted move, from 0 to `most`, at which the cost is about the least."""
        low = 0.0
        high = most
        low_slope = own_slope + self.lagrangian.slope(low)
        high_slope = own_slope - concavity * high + self.lagrangian.slope(high)
        if not low_slope < 0 < high_slope:
            # The slopes enclose no minimum, so take an end. Their mean says which is the lower.
            return high if low_slope + high_slope < 0 else 0.0

        # Find where the slope is 0, by the method of false position.
        share = 0.0
        for _ in range(_LINE_SEARCH_STEPS):
            share = low + (high - low) * low_slope / (low_slope - high_slope)
            slope = own_slope - concavity * share + self.lagrangian.slope(share)
            if slope < 0:
                low = share
                low_slope = slope
            else:
                high = share
                high_slope = slope
        return share


def _plan_whole(planner: Planner, row: int) -> bool:
    return planner.plan(row, 0, len(planner.line), planner.graphs.start_of[row])


def sweep(master: Master, ledger: Ledger) -> None:
    """Move the multipliers, and visit the rows in a random order; and again, until the slice ends.

    It carries on where the last slice ended. A visit is charged one evaluation for each column.
    """
    order = master.order
    rows = len(order)
    while ledger.running() and not master.is_stuck:
        place = master.visits % rows
        if place == 0:
            # Before the first sweep the levels mean nothing, so the multipliers only set the prices.
            step = master.lagrangian.step if master.visits > 0 else 0.0
            master.lagrangian.move_multipliers(step)
        other = master.rng.between(place, rows - 1)  # one step of a Fisher-Yates shuffle
        order[place], order[other] = order[other], order[place]
        master.visit(order[place])
        master.visits += 1
        ledger.spend(len(master.planner.line))


def round_rows(master: Master) -> None:
    """Write into `solution` each row's heaviest path: the one whose arcs have the most flow."""
    flows = master.flows
    rows, columns = master.solution.shape
    for row in range(rows):
        for column in range(columns):
            cell = row * columns + column
            for slot in range(flows.counts[cell]):
                flows.scores[column, slot] = flows.arcs[flows.arc(cell, slot), FLOW]
        flows.choose(row)
        for column in range(columns):
            master.solution[row, column] = flows.arcs[flows.chosen[column], VALUE]


def measure_mix(master: Master) -> None:
    """Leave in `mixed` how far the rows are from single paths: 0 if each cell has one value.

    It is the mean share of a cell's flow that has another value than its heaviest arc.
    """
    flows = master.flows
    others = 0.0
    for cell in range(len(flows.counts)):
        if flows.counts[cell] > 1:
            heaviest = flows.arc(cell, 0)
            for arc in range(heaviest, heaviest + flows.counts[cell]):
                if flows.arcs[arc, FLOW] > flows.arcs[heaviest, FLOW]:
                    heaviest = arc
            others += 1 - flows.share(cell, flows.arcs[heaviest, VALUE])
    master.mixed = others / len(flows.counts)


def plan_all(master: Master) -> None:
    """Leave in `shortest_sum` the sum of every row's shortest path, at the planner's prices.

    A row with no legal path has an infinite length, which makes the sum infinite too.
    """
    planner = master.planner
    master.shortest_sum = 0.0
    for row in range(len(master.order)):
        planner.price_cells(row)
        _plan_whole(planner, row)
        master.shortest_sum += planner.length
