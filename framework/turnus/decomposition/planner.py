"""Plans one row by dynamic programming: the shortest path through its graph, with its totals priced.

This is the pricing problem of column generation. `product.py` says what states, letters and layers
are, and `graphs.py` what arcs and labels are.
"""

import math
from typing import Self

import numpy as np

from turnus.compiler.routine import bind_soon
from turnus.decomposition.graphs import Graphs
from turnus.decomposition.model import Decomposition
from turnus.decomposition.totals import NONE, Totals
from turnus.kernel import (
    FloatMatrix,
    FloatVector,
    Index,
    IntMatrix,
    IntVector,
    Routine,
    Struct,
    zeros,
)

VALUE = 0
"""The field of `Planner.path` that holds a cell's value."""
NODE = 1
"""The field that holds the node which the path reaches after the cell."""
MARK = 2
"""The field that is 1 if the cell adds a mark to its row's total of marks."""
_PATH_FIELDS = 3

HARD_BREACH = 1e7
"""The cost of a hard breach that may be unavoidable. It is finite, so that plans can be compared."""


class Planner(Struct):
    """Finds the cheapest values for some columns of one row, at given costs and prices.

    Write the row's `costs` (`price_cells` does that) and the `prices` of its own totals. Then call
    `plan`, and read the `path`. A path costs the sum of its cells' `costs`, of the automata's
    breaches, and of each own total's price times the level that the path gives it.

    Attributes:
        graphs: The rows' graphs.
        totals: The totals.
        cells: The decomposition's costs, by cell and value. A cell is `row * columns + column`.
        allowed: The values that each row may have in at least one column.
        nodes: An upper bound on the number of nodes after a column. A node is a state of the graph,
            together with a running sum if the row keeps one.
        unit: The least cost of a soft breach.
        prices: Input. The price of one unit of each total.
        costs: Input. The cost by column and value, for the row that is to be planned.
        line: Input. The row's present values, for the columns after those that are planned.
        keeps_sum: Input. 1 for the rows that keep a total exactly; see `RunningSums`.
        priced: Output. `costs`, with the prices of the row's own totals added.
        mark_prices: Output. For each planned column, the price of a mark.
        path: Output. For each planned column, its `VALUE`, `NODE` and `MARK`.
        arc_costs: Output. What the automata charge in each column of the path.
        length: Output. The path's cost, or infinity if no path is legal. If the plan stops before the
            row's end, it includes the later columns' cost only up to a constant.
        search: The compiled `shortest_path`. It reads `row`, `begin`, `until` and `start`.
        search_with_sums: The search for a row that keeps a total.
        extras: Scratch. By value, its price in the own totals over every column.
        letter_costs: Scratch. By column and label, the least cost of a value with that label.
        letter_values: Scratch. By column and letter, the value that has that cost.
        distances: Scratch. By column and state, the least cost of reaching it before that column.
    """

    graphs: Graphs
    totals: Totals
    cells: FloatMatrix
    allowed: Index
    nodes: int
    unit: float
    prices: FloatVector
    costs: FloatMatrix
    priced: FloatMatrix
    mark_prices: FloatVector
    path: IntMatrix
    arc_costs: FloatVector
    length: float = 0.0
    search: Routine
    search_with_sums: Routine
    keeps_sum: IntVector
    row: int = 0
    begin: int = 0
    until: int = 0
    start: int = 0
    line: IntVector
    extras: FloatVector
    letter_costs: FloatMatrix
    letter_values: IntMatrix
    distances: FloatMatrix

    @classmethod
    def of(cls, model: Decomposition) -> Self:
        """A planner of a decomposition. For more of them, `copy` is cheaper."""
        rows, _, values = model.costs.shape
        totals = Totals.of(model)
        marks = {}
        for row, total in enumerate(totals.marked.tolist()):
            if total != NONE and (automaton := model.totals[total].marks):
                marks[row] = automaton
        is_allowed = (model.costs < np.inf).any(axis=1)
        least_weight, _ = model.weights()
        return cls._fresh(
            graphs=Graphs.of(model, marks),
            totals=totals,
            cells=model.costs.reshape(-1, values),
            allowed=Index.of(rows, np.argwhere(is_allowed)),
            unit=least_weight,
        )

    @classmethod
    def _fresh(
        cls, graphs: Graphs, totals: Totals, cells: FloatMatrix, allowed: Index, unit: float
    ) -> Self:
        rows = len(graphs.graph_of)
        columns = graphs.layer_of.shape[1]
        values = cells.shape[1]
        unbound = Routine(address=0, argument=0)
        planner = cls(
            graphs=graphs,
            totals=totals,
            cells=cells,
            allowed=allowed,
            nodes=graphs.most_states,
            unit=unit,
            prices=np.zeros(len(totals.least)),
            costs=np.full((columns, values), np.inf),
            priced=np.full((columns, values), np.inf),
            mark_prices=np.zeros(columns),
            path=zeros(columns, _PATH_FIELDS),
            arc_costs=np.zeros(columns),
            search=unbound,
            search_with_sums=unbound,
            keeps_sum=zeros(rows),
            line=zeros(columns),
            extras=np.zeros(values),
            letter_costs=np.zeros((columns, 2 * values)),  # without a mark, and with one
            letter_values=zeros(columns, values),
            distances=np.zeros((columns + 1, graphs.most_states)),
        )
        planner.search = bind_soon(shortest_path, planner)
        planner.search_with_sums = planner.search  # until `RunningSums` gives it its own
        return planner

    def copy(self) -> Self:
        """Another planner on the same tables, with all its prices at 0."""
        return self._fresh(self.graphs, self.totals, self.cells, self.allowed, self.unit)

    def plan(self, row: int, begin: int, until: int, start: int) -> bool:
        """Plan the columns from `begin` up to `until`, and say whether any path is legal.

        `start` is the row's state before `begin`. The columns from `until` on are as in `line`.
        """
        self.row = row
        self.begin = begin
        self.until = until
        self.start = start
        if self.keeps_sum[row]:
            self.search_with_sums.call()
        else:
            self.search.call()
        return self.length < math.inf

    def price_cells(self, row: int) -> None:
        """Set `costs` to the row's own, plus the prices of the shared totals."""
        totals = self.totals
        columns, values = self.costs.shape
        for column in range(columns):
            for value in self.allowed.at(row):
                cost = self.cells[row * columns + column, value]
                for total in totals.by_cell.at(column * values + value):
                    membership = totals.members[totals.group_of[total], row]  # 1 or 0
                    cost += self.prices[total] * (membership * totals.coefficient(total, value))
                self.costs[column, value] = cost

    def mark_price(self, row: int) -> float:
        """The price of a row's first total of marks. `mark_prices` has those of them all."""
        total = self.totals.marked[row]
        if total == NONE:
            return 0.0
        return self.prices[total]

    def add_own_prices(self) -> None:
        """Set `priced` to `costs` plus the prices of the row's own totals, in the planned columns."""
        totals = self.totals
        row = self.row
        columns, values = self.costs.shape
        for value in self.allowed.at(row):
            self.extras[value] = 0.0
            for total in totals.by_value.at(row * values + value):
                self.extras[value] += self.prices[total] * totals.coefficient(total, value)
        for column in range(self.begin, self.until):
            for value in self.allowed.at(row):
                self.priced[column, value] = self.costs[column, value] + self.extras[value]
            for total in totals.by_column.at(row * columns + column):
                for value in self.allowed.at(row):
                    price = self.prices[total] * totals.coefficient(total, value)
                    self.priced[column, value] += price
        for column in range(self.begin, self.until):
            self.mark_prices[column] = 0.0
            for total in totals.by_mark.at(row * columns + column):
                self.mark_prices[column] += self.prices[total]

    def choose_values(self, column: int) -> None:
        """Find each letter's cheapest value in a column, and its cost without a mark and with one."""
        graph = self.graphs.graph_of[self.row]
        letters = self.graphs.letter_counts[graph]
        costs = self.letter_costs[column]
        for letter in range(letters):
            costs[letter] = math.inf
        for value in self.allowed.at(self.row):
            letter = self.graphs.letter_of[graph, value]
            cost = self.priced[column, value]
            # Both are stored either way, so that this hot loop needs no branch.
            held = self.letter_values[column, letter]
            self.letter_values[column, letter] = value if cost < costs[letter] else held
            costs[letter] = min(costs[letter], cost)
        for letter in range(letters):
            costs[letters + letter] = costs[letter] + self.mark_prices[column]

    def ending(self, state: int, other: int) -> float:
        """How much more the columns after the plan cost from one state than from another.

        Both read `line` until they are in the same state, after which their costs are equal.
        """
        graphs = self.graphs
        row = self.row
        difference = 0.0
        for column in range(self.until, len(self.line)):
            if state == other:
                break
            step = graphs.step_at(row, column, state, self.line[column])
            other_step = graphs.step_at(row, column, other, self.line[column])
            cost = min(graphs.next_costs[step], HARD_BREACH)
            other_cost = min(graphs.next_costs[other_step], HARD_BREACH)
            difference += cost - other_cost
            more_marks = graphs.next_marks[step] - graphs.next_marks[other_step]
            if more_marks:
                for total in self.totals.by_mark.at(row * len(self.line) + column):
                    difference += self.prices[total] * more_marks
            state = graphs.next_states[step]
            other = graphs.next_states[other_step]
        return difference

    def take(self, column: int, arc: int, node: int) -> int:
        """Put an arc that ends in `node` on the path, and return the state that it starts from."""
        letters = self.graphs.letter_counts[self.graphs.graph_of[self.row]]
        start, _, label, cost = self.graphs.unpacked(arc)
        self.arc_costs[column] = cost
        self.path[column, VALUE] = self.letter_values[column, np.int64(label) % letters]
        self.path[column, MARK] = np.int64(label) // letters
        self.path[column, NODE] = node
        return np.int64(start)  # type: ignore[return-value]

    def trace_back(self, state: int) -> None:
        """Write the `path` that ends in a state, from its last column to its first.

        The search keeps no predecessors, so the best arc into each state is found again here.
        """
        for column in range(self.until - 1, self.begin - 1, -1):
            least = math.inf
            best_arc = 0
            for arc in self.graphs.arcs_into(self.row, column, state):
                start, _, label, cost = self.graphs.unpacked(arc)
                length = self.distances[column, start] + self.letter_costs[column, label] + cost
                if length < least:
                    least = length
                    best_arc = arc
            state = self.take(column, best_arc, state)


def shortest_path(planner: Planner) -> None:
    """The search behind `Planner.plan`: forward through the layers, and then back along the best."""
    planner.add_own_prices()
    for state in range(planner.graphs.most_states):
        planner.distances[planner.begin, state] = math.inf
    planner.distances[planner.begin, planner.start] = 0.0

    end_count = 0
    for column in range(planner.begin, planner.until):
        planner.choose_values(column)
        end_count = _advance(planner, column)

    last_state = _best_end(planner, end_count)
    if last_state != NONE:
        planner.trace_back(last_state)


def _advance(planner: Planner, column: int) -> int:
    """Find the distances after a column from those before it, and return how many there are."""
    graphs = planner.graphs
    label_costs = planner.letter_costs[column]
    before = planner.distances[column]
    after = planner.distances[column + 1]
    end_count = graphs.ends_of(planner.row, column)
    for state in range(end_count):
        after[state] = math.inf
    for arc in graphs.arcs_of(planner.row, column):
        start, end, label, cost = graphs.unpacked(arc)
        length = before[start] + label_costs[label] + cost
        # The planner's innermost loop. It stores either way, so that it needs no branch.
        after[end] = length if length < after[end] else after[end]
    return end_count


def _best_end(planner: Planner, end_count: int) -> int:
    """The state in which the cheapest path ends, or `NONE`. Its cost is left in `length`.

    The later columns are priced against their cost from the first state that can be reached.
    """
    best = NONE
    reference = NONE
    planner.length = math.inf
    for state in range(end_count):
        distance = planner.distances[planner.until, state]
        if distance < math.inf:
            if reference == NONE:
                reference = state
            length = distance + planner.ending(state, reference)
            if length < planner.length:
                best = state
                planner.length = length
    return best
