"""Plans one row by dynamic programming: the shortest path through its graph, with its totals priced."""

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

VALUE, NODE, MARK = range(3)
_BREACH = 1e7  # of a hard rule after the planned columns, which may be there whatever is planned


class Planner(Struct):
    """Write a row's `costs`, by column and value, and the `prices` of totals. Then call `plan`.

    That leaves, by column, the `path` (its `VALUE`, the `NODE` that it reaches, and its `MARK`) and what
    the automata charge for it, `arc_costs`. `priced` is then `costs` with the row's own totals added.
    `cells` are the decomposition's costs, and `allowed` the values that each row may ever have.
    """

    graphs: Graphs
    totals: Totals
    cells: FloatMatrix
    allowed: Index
    nodes: int
    unit: float  # the least cost of a soft breach
    prices: FloatVector
    costs: FloatMatrix
    priced: FloatMatrix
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
        totals, values = Totals.of(model), model.costs.shape[2]
        marks = {
            row: automaton
            for row, total in enumerate(totals.marked.tolist())
            if total != NONE and (automaton := model.totals[total].marks)
        }
        allowed = Index.of(len(model.costs), np.argwhere((model.costs < np.inf).any(axis=1)))
        cells = model.costs.reshape(-1, values)
        return cls._fresh(Graphs.of(model, marks), totals, cells, allowed, model.weights()[0])

    @classmethod
    def _fresh(
        cls, graphs: Graphs, totals: Totals, cells: FloatMatrix, allowed: Index, unit: float
    ) -> Self:
        shape = graphs.layer_of.shape[1], cells.shape[1]
        planner = cls(
            graphs=graphs,
            totals=totals,
            cells=cells,
            allowed=allowed,
            nodes=graphs.most_states,
            unit=unit,
            prices=np.zeros(len(totals.least)),
            costs=np.full(shape, np.inf),
            priced=np.full(shape, np.inf),
            path=zeros(shape[0], 3),
            arc_costs=np.zeros(shape[0]),
            search=Routine(address=0, argument=0),
            search_with_sums=Routine(address=0, argument=0),
            keeps_sum=zeros(len(totals.marked)),
            line=zeros(shape[0]),
            extras=np.zeros(shape[1]),
            letter_costs=np.zeros((shape[0], 2 * shape[1])),
            letter_values=zeros(*shape),
            distances=np.zeros((shape[0] + 1, graphs.most_states)),
        )
        planner.search = planner.search_with_sums = bind_soon(shortest_path, planner)
        return planner

    def copy(self) -> Self:
        """Another planner on the same tables, with no prices."""
        return self._fresh(self.graphs, self.totals, self.cells, self.allowed, self.unit)

    def plan(self, row: int, begin: int, until: int, start: int) -> bool:
        """Plan the columns from `begin` up to `until`, from a state; False if no path is legal.

        The later columns are as in `line`. The path's whole cost is left in `length`.
        """
        self.row, self.begin, self.until, self.start = row, begin, until, start
        if self.keeps_sum[row]:
            self.search_with_sums.call()
        else:
            self.search.call()
        return self.length < math.inf

    def price_cells(self, row: int) -> None:
        """Set `costs` to the row's own, plus the prices of the shared totals."""
        totals, (columns, values) = self.totals, self.costs.shape
        for column in range(columns):
            for value in self.allowed.at(row):
                cost = self.cells[row * columns + column, value]
                for total in totals.by_cell.at(column * values + value):
                    share = totals.members[totals.group_of[total], row]
                    cost += self.prices[total] * (share * totals.coefficient(total, value))
                self.costs[column, value] = cost

    def mark_price(self, row: int) -> float:
        """The price of one of a row's marks."""
        total = self.totals.marked[row]
        return 0.0 if total == NONE else self.prices[total]

    def add_own_prices(self) -> None:
        totals, row, (columns, values) = self.totals, self.row, self.costs.shape
        for value in self.allowed.at(row):
            self.extras[value] = 0.0
            for total in totals.by_value.at(row * values + value):
                self.extras[value] += self.prices[total] * totals.coefficient(total, value)
        for column in range(self.begin, self.until):
            for value in self.allowed.at(row):
                self.priced[column, value] = self.costs[column, value] + self.extras[value]
            for total in totals.by_column.at(row * columns + column):
                for value in self.allowed.at(row):
                    self.priced[column, value] += self.prices[total] * totals.coefficient(
                        total, value
                    )

    def choose_values(self, column: int) -> None:
        """The cheapest value for each letter, and its cost without a mark and with one."""
        graph, costs = self.graphs.graph_of[self.row], self.letter_costs[column]
        letters = self.graphs.letter_counts[graph]
        for letter in range(letters):
            costs[letter] = math.inf
        for value in self.allowed.at(self.row):
            letter, cost = self.graphs.letter_of[graph, value], self.priced[column, value]
            held = self.letter_values[column, letter]
            self.letter_values[column, letter] = value if cost < costs[letter] else held
            costs[letter] = min(costs[letter], cost)
        for letter in range(letters):
            costs[letters + letter] = costs[letter] + self.mark_price(self.row)

    def ending(self, state: int, other: int) -> float:
        """How much more the later columns cost from one state than from another."""
        graphs, row, cost = self.graphs, self.row, 0.0
        for column in range(self.until, len(self.line)):
            if state == other:
                break
            own = graphs.step_at(row, column, state, self.line[column])
            theirs = graphs.step_at(row, column, other, self.line[column])
            cost += min(graphs.next_costs[own], _BREACH) - min(graphs.next_costs[theirs], _BREACH)
            cost += self.mark_price(row) * (graphs.next_marks[own] - graphs.next_marks[theirs])
            state, other = graphs.next_states[own], graphs.next_states[theirs]
        return cost

    def take(self, column: int, arc: int, node: int) -> int:
        """Put an arc on the path, and return the state that it starts from."""
        letters = self.graphs.letter_counts[self.graphs.graph_of[self.row]]
        start, _, kind, self.arc_costs[column] = self.graphs.unpacked(arc)
        self.path[column, VALUE] = self.letter_values[column, np.int64(kind) % letters]
        self.path[column, MARK], self.path[column, NODE] = np.int64(kind) // letters, node
        return np.int64(start)  # type: ignore[return-value]

    def trace_back(self, state: int) -> None:
        for column in range(self.until - 1, self.begin - 1, -1):
            least, chosen = math.inf, 0
            for arc in self.graphs.arcs_into(self.row, column, state):
                start, _, kind, weight = self.graphs.unpacked(arc)
                length = self.distances[column, start] + self.letter_costs[column, kind] + weight
                chosen, least = arc if length < least else chosen, min(length, least)
            state = self.take(column, chosen, state)


def shortest_path(planner: Planner) -> None:
    graphs, row, distances, ends = planner.graphs, planner.row, planner.distances, 0
    planner.add_own_prices()
    for state in range(graphs.most_states):
        distances[planner.begin, state] = 0.0 if state == planner.start else math.inf
    for column in range(planner.begin, planner.until):
        planner.choose_values(column)
        costs, ends = planner.letter_costs[column], graphs.ends_of(row, column)
        old, new = distances[column], distances[column + 1]
        for state in range(ends):
            new[state] = math.inf
        for arc in graphs.arcs_of(row, column):
            start, end, kind, weight = graphs.unpacked(arc)
            length = old[start] + costs[kind] + weight
            new[end] = length if length < new[end] else new[end]
    last, first, planner.length = NONE, NONE, math.inf
    for state in range(ends):
        if distances[planner.until, state] < math.inf:
            first = state if first == NONE else first
            length = distances[planner.until, state] + planner.ending(state, first)
            if length < planner.length:
                last, planner.length = state, length
    if last != NONE:
        planner.trace_back(last)
