"""Each row's mix of paths, held as a flow through its graph.

Only the arcs that carry flow are stored. A flow holds more than the paths that were put into it: where
two of them meet in a node, the start of one may go on with the end of the other.
"""

from typing import Self

import numpy as np

from turnus.decomposition import MARK, NODE, VALUE, Planner
from turnus.kernel import FloatMatrix, FloatVector, IntMatrix, IntVector, Struct, zeros

WHOLE = 1 << 10
"""The flow of a whole row. Flows are whole numbers, so that rounding errors cannot build up."""

NONE = -1

# An arc's fields are those of a planned path, `VALUE`, `NODE` and `MARK`, and then these.
SOURCE = 3  # the node that it starts from, or `NONE` in the first column
FLOW = 4
_FIELDS = 5

_SLOTS = 40  # the most arcs that may carry flow in one cell


class Flows(Struct):
    """The arcs that carry flow. A cell's number is `row * columns + column`.

    Attributes:
        arcs: Each arc's fields. Every cell has `_SLOTS` rows here, and uses the first of them.
        arc_costs: What the automata charge for each arc.
        counts: The number of arcs in each cell.
        scores: Input to `choose`. The score of each arc of one row, by column and slot.
        chosen: Output of `choose`. For each column, an arc.
        came_from: Scratch. By column and slot, the slot before it on the best path.
        best_into: Scratch. By node, the slot of the best arc that ends there.
    """

    arcs: IntMatrix
    arc_costs: FloatVector
    counts: IntVector
    scores: FloatMatrix
    chosen: IntVector
    came_from: IntMatrix
    best_into: IntVector

    @classmethod
    def empty(cls, rows: int, columns: int, nodes: int) -> Self:
        """With no flow yet. No column has more than `nodes` nodes."""
        cells = rows * columns
        return cls(
            arcs=zeros(cells * _SLOTS, _FIELDS),
            arc_costs=np.zeros(cells * _SLOTS),
            counts=zeros(cells),
            scores=np.zeros((columns, _SLOTS)),
            chosen=zeros(columns),
            came_from=zeros(columns, _SLOTS),
            best_into=zeros(nodes),
        )

    def arc(self, cell: int, slot: int) -> int:
        """The number of the arc in one of a cell's slots."""
        return cell * _SLOTS + slot

    def choose(self, row: int) -> None:
        """Leave in `chosen` the path, among a row's arcs, with the greatest sum of `scores`.

        Each score is overwritten by that of the best path which ends with its arc.
        """
        columns = len(self.chosen)
        first_cell = row * columns
        for column in range(1, columns):
            self.extend(first_cell + column, column)

        last = columns - 1
        slot = 0
        for other in range(self.counts[first_cell + last]):
            if self.scores[last, other] > self.scores[last, slot]:
                slot = other
        for column in range(last, -1, -1):
            self.chosen[column] = self.arc(first_cell + column, slot)
            slot = self.came_from[column, slot]

    def extend(self, cell: int, column: int) -> None:
        """Join each of a cell's arcs to the best path that ends where it starts."""
        earlier_arcs = self.arcs[self.arc(cell - 1, 0) :]
        earlier_scores = self.scores[column - 1]
        for slot in range(self.counts[cell - 1]):
            self.best_into[earlier_arcs[slot, NODE]] = slot
        for slot in range(self.counts[cell - 1]):
            node = earlier_arcs[slot, NODE]
            held = self.best_into[node]
            # It stores either way, so that this hot loop needs no branch.
            self.best_into[node] = slot if earlier_scores[slot] > earlier_scores[held] else held
        for slot in range(self.counts[cell]):
            earlier = self.best_into[self.arcs[self.arc(cell, slot), SOURCE]]
            self.came_from[column, slot] = earlier
            self.scores[column, slot] += earlier_scores[earlier]

    def share(self, cell: int, value: int) -> float:
        """The share of a cell's flow that has a value."""
        flow = 0
        for slot in range(self.counts[cell]):
            arc = self.arc(cell, slot)
            if self.arcs[arc, VALUE] == value:
                flow += self.arcs[arc, FLOW]
        return flow / WHOLE

    def find_planned(self, cell: int, planner: Planner, column: int) -> int:
        """The slot that has the planner's arc, or else the first one after those in use."""
        source = _planned_source(planner, column)
        planned = planner.path[column]
        for slot in range(self.counts[cell]):
            arc = self.arcs[self.arc(cell, slot)]
            if (
                arc[NODE] == planned[NODE]
                and arc[VALUE] == planned[VALUE]
                and arc[SOURCE] == source
            ):
                return slot
        return self.counts[cell]

    def has_room(self, cell: int, planner: Planner, column: int) -> bool:
        """Whether the planner's arc has a slot in the cell, or can be given one."""
        return self.counts[cell] < _SLOTS or self.find_planned(cell, planner, column) < _SLOTS

    def add(self, cell: int, planner: Planner, column: int, flow: int) -> None:
        """Put flow on the planner's arc. The cell must have room for it."""
        slot = self.find_planned(cell, planner, column)
        arc = self.arc(cell, slot)
        if slot == self.counts[cell]:
            self.counts[cell] += 1
            self.arcs[arc, VALUE] = planner.path[column, VALUE]
            self.arcs[arc, NODE] = planner.path[column, NODE]
            self.arcs[arc, MARK] = planner.path[column, MARK]
            self.arcs[arc, SOURCE] = _planned_source(planner, column)
            self.arcs[arc, FLOW] = 0
            self.arc_costs[arc] = planner.arc_costs[column]
        self.arcs[arc, FLOW] += flow

    def take(self, cell: int, arc: int, flow: int) -> None:
        """Take flow off an arc. If none is left, the cell's last arc moves into its slot."""
        self.arcs[arc, FLOW] -= flow
        if self.arcs[arc, FLOW] == 0:
            self.counts[cell] -= 1
            last = self.arc(cell, self.counts[cell])
            for field in range(_FIELDS):
                self.arcs[arc, field] = self.arcs[last, field]
            self.arc_costs[arc] = self.arc_costs[last]


def _planned_source(planner: Planner, column: int) -> int:
    """The node that the planner's arc in a column starts from."""
    if column == 0:
        return NONE
    return planner.path[column - 1, NODE]
