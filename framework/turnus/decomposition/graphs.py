"""The layered graphs of all the rows, as flat tables that compiled code can read.

`product.py` builds each graph, and says what its states, letters and layers are.
"""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from turnus.decomposition.model import Automaton, Decomposition
from turnus.decomposition.product import Layer, Product, numbered, product_that_fits
from turnus.kernel import FloatVector, Index, IntMatrix, IntVector, Struct, zeros

# An arc is four numbers of 16 bits in one integer, so that the planner's inner loop reads one word
# for each arc. Its start is in the lowest bits, and the others are shifted by these.
_END_SHIFT = 16
_LABEL_SHIFT = 32
_WEIGHT_SHIFT = 48
_FIELD_MASK = 0xFFFF


class Graphs(Struct):
    """The graph of each row. Rows with the same automata share one.

    A *step* reads a letter in a state. An *arc* is a step that breaks no hard rule. An arc's *label*
    is its letter, plus the graph's number of letters if the arc has a mark. The layers of all the
    graphs are numbered together.

    Attributes:
        graph_of: Each row's graph.
        start_of: The state that each row starts in.
        letter_of: The letter, by graph and value.
        letter_counts: Each graph's number of letters.
        layer_of: The layer, by graph and column.
        end_counts: The number of states that each layer leads to.
        first_arcs: Where each layer begins in `arcs`.
        arcs: The arcs, packed. `unpacked` reads one.
        by_end: The same arcs, by layer and by the state that they end in.
        weights: The distinct costs of steps. An arc holds its cost's place here.
        first_steps: Where each layer begins in the three tables of steps, which follow.
        next_states: The state that each step leads to.
        next_costs: Each step's cost, which is infinite if it breaks a hard rule.
        next_marks: 1 for a step that has a mark, and otherwise 0.
        most_states: The greatest number of states before or after any layer.
    """

    graph_of: IntVector
    start_of: IntVector
    letter_of: IntMatrix
    letter_counts: IntVector
    layer_of: IntMatrix
    end_counts: IntVector
    first_arcs: IntVector
    arcs: IntVector
    by_end: Index
    weights: FloatVector
    first_steps: IntVector
    next_states: IntVector
    next_costs: FloatVector
    next_marks: IntVector
    most_states: int
    _left_out: Sequence[str] = ()  # The underscore keeps it out of the compiled fields.

    def left_out(self) -> Sequence[str]:
        """The names of the automata that some graph lacks, since it would be too large."""
        return self._left_out

    @classmethod
    def of(cls, model: Decomposition, marks: Mapping[int, Automaton]) -> Self:
        """`marks` has, by row, the automaton whose breaches are counted and not priced."""
        rows, columns, values = model.costs.shape
        automata, readers = _readers(model, marks)

        rows_alike: dict[tuple[tuple[int, ...], bool], list[int]] = defaultdict(list)
        for row in range(rows):
            numbers = tuple(reader.automaton for reader in readers[row])
            rows_alike[numbers, row in marks].append(row)

        products: list[Product] = []
        graph_of = zeros(rows)
        start_of = zeros(rows)
        left_out: list[str] = []
        for (numbers, has_marks), members in rows_alike.items():
            product = product_that_fits(
                automata=[automata[number] for number in numbers],
                starts=[tuple(reader.start for reader in readers[row]) for row in members],
                has_marks=has_marks,
                columns=columns,
                values=values,
            )
            graph_of[members] = len(products)
            start_of[members] = product.start_numbers
            products.append(product)
            own = [automata[number] for number in numbers]
            left_out += [each.name for each in own if each not in product.automata]
        graphs = cls._flattened(products, graph_of, start_of)
        graphs._left_out = left_out
        return graphs

    @classmethod
    def _flattened(
        cls, products: Sequence[Product], graph_of: IntVector, start_of: IntVector
    ) -> Self:
        layers: list[Layer] = []
        layer_of = []
        for product in products:
            layer_of.append(np.add(product.layer_of, len(layers)))
            layers += product.layers

        end_counts = [int(layer.nexts.max()) + 1 for layer in layers]
        most_states = max(*end_counts, *(len(layer.nexts) for layer in layers))
        next_costs = np.concatenate([layer.costs.ravel() for layer in layers])
        weights = np.unique(next_costs)

        arcs_by_layer = [_packed_arcs(layer, weights) for layer in layers]
        arc_counts = list(map(len, arcs_by_layer))
        arcs = np.concatenate(arcs_by_layer)
        layer_of_arc = np.repeat(np.arange(len(layers)), arc_counts)
        ends = layer_of_arc * most_states + ((arcs >> _END_SHIFT) & _FIELD_MASK)
        return cls(
            graph_of=graph_of,
            start_of=start_of,
            letter_of=np.array([product.letter_of for product in products]),
            letter_counts=np.array([len(product.letters) for product in products]),
            layer_of=np.array(layer_of),
            end_counts=np.array(end_counts),
            first_arcs=np.cumsum([0, *arc_counts]),
            arcs=arcs,
            by_end=Index.of_arrays(len(layers) * most_states, ends, arcs),
            weights=weights,
            first_steps=np.cumsum([0, *(layer.costs.size for layer in layers)]),
            next_states=np.concatenate([layer.nexts.ravel() for layer in layers]),
            next_costs=next_costs,
            next_marks=np.concatenate([layer.marks.ravel() for layer in layers]),
            most_states=most_states,
        )

    def arcs_of(self, row: int, column: int) -> IntVector:
        """The arcs of a cell's layer."""
        layer = self.layer_of[self.graph_of[row], column]
        return self.arcs[self.first_arcs[layer] : self.first_arcs[layer + 1]]

    def ends_of(self, row: int, column: int) -> int:
        """How many states a cell's layer leads to."""
        return self.end_counts[self.layer_of[self.graph_of[row], column]]

    def arcs_into(self, row: int, column: int, state: int) -> IntVector:
        """The arcs of a cell's layer that end in a state."""
        layer = self.layer_of[self.graph_of[row], column]
        return self.by_end.at(layer * self.most_states + state)

    def unpacked(self, arc: int) -> tuple[Any, Any, Any, float]:
        """An arc's start, its end, its label and its cost.

        The first three are unsigned, so that compiled code can index by them without first testing
        for a negative index.
        """
        start = np.uint64(arc & _FIELD_MASK)
        end = np.uint64((arc >> _END_SHIFT) & _FIELD_MASK)
        label = np.uint64((arc >> _LABEL_SHIFT) & _FIELD_MASK)
        cost = self.weights[np.uint64(arc >> _WEIGHT_SHIFT)]
        return start, end, label, cost

    def step_at(self, row: int, column: int, state: int, value: int) -> int:
        """The place, in the tables of steps, of reading a cell's value in a state."""
        graph = self.graph_of[row]
        first = self.first_steps[self.layer_of[graph, column]]
        return first + state * self.letter_counts[graph] + self.letter_of[graph, value]


class _Reader(NamedTuple):
    """An automaton that reads a row: its number, and the state that it starts in."""

    automaton: int
    start: Hashable


def _readers(
    model: Decomposition, marks: Mapping[int, Automaton]
) -> tuple[list[Automaton], list[list[_Reader]]]:
    """The distinct automata, and those that read each row. A row's marks come first."""
    numbers = numbered([*marks.values(), *(automaton for automaton, _ in model.automata)])
    readers: list[list[_Reader]] = [[] for _ in model.costs]
    for row, automaton in marks.items():
        readers[row].append(_Reader(numbers[automaton], start=None))
    for automaton, starts in model.automata:
        number = numbers[automaton]
        for row, start in starts.items():
            readers[row].append(_Reader(number, start))
    return list(numbers), readers


def _packed_arcs(layer: Layer, weights: FloatVector) -> IntVector:
    """A layer's legal steps, as `Graphs.unpacked` reads them. The `weights` are in order."""
    is_legal = layer.costs < np.inf
    starts, letters = np.nonzero(is_legal)
    labels = letters + layer.marks[is_legal] * is_legal.shape[1]
    return (
        starts
        | (layer.nexts[is_legal] << _END_SHIFT)
        | (labels << _LABEL_SHIFT)
        | (weights.searchsorted(layer.costs[is_legal]) << _WEIGHT_SHIFT)
    )
