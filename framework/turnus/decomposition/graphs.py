"""The product of a row's automata, as a graph with a layer of arcs for each column."""

import functools
import itertools
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple, Self

import numpy as np

from turnus.decomposition.model import Automaton, Decomposition
from turnus.kernel import FloatVector, Index, IntMatrix, IntVector, Struct, zeros

_BITS = 0xFFFF
_MOST_STEPS = 20_000  # in one layer; past it, the automaton with the most states is left out

State = tuple[Hashable, ...]


class _Step(NamedTuple):
    to: int
    cost: float
    marks: int


Layer = list[list[_Step]]
"""By state and then letter. States are numbered anew in each layer."""


def _numbered(items: Any) -> dict[Any, int]:
    return {item: number for number, item in enumerate(dict.fromkeys(items))}


class _TooLargeError(Exception):
    def __init__(self, states: Sequence[State]) -> None:
        self.variety = [len(set(each)) for each in zip(*states, strict=True)]


class _Product:
    """A letter is a class of values that no automaton tells apart."""

    def __init__(
        self,
        automata: Sequence[Automaton],
        marks: bool,
        starts: Sequence[State],
        shape: Sequence[int],
    ) -> None:
        self.automata, self.has_marks = automata, marks
        kinds = [tuple(each.values[value] for each in automata) for value in range(shape[2])]
        self.letters, states = _numbered(kinds), tuple(self_starts := _numbered(starts))
        self.letter_of, self.starts = [self.letters[each] for each in kinds], self_starts
        self.layers: list[Layer] = []
        self.layer_of: list[int] = []
        self._step = functools.cache(self._one_step)
        seen: dict[Any, tuple[int, tuple[State, ...]]] = {}
        for column in range(shape[1]):
            key = tuple(each.columns[column] for each in automata), states
            if key not in seen:
                seen[key] = len(self.layers), self._add_layer(*key)
            layer, states = seen[key]
            self.layer_of.append(layer)

    def _one_step(self, state: State, column: Any, letter: Any) -> tuple[State, float, int]:
        after, cost, marks = [], 0.0, 0
        for place, automaton in enumerate(self.automata):
            own, breaches = automaton.step(state[place], column[place], letter[place])
            after.append(own)
            if self.has_marks and place == 0:
                marks = min(breaches, 1)
            elif breaches:
                cost += breaches * automaton.weight
        return tuple(after), cost, marks

    def _add_layer(self, column: Any, states: Sequence[State]) -> tuple[State, ...]:
        if len(states) * len(self.letters) > _MOST_STEPS and len(self.automata) > self.has_marks:
            raise _TooLargeError(states)
        steps = [[self._step(state, column, letter) for letter in self.letters] for state in states]
        reached = _numbered(sorted({to for row in steps for to, _, _ in row}, key=repr))
        self.layers.append([[_Step(reached[step[0]], *step[1:]) for step in row] for row in steps])
        return tuple(reached)


def _product(
    automata: Sequence[Automaton], marks: bool, starts: Sequence[State], shape: Sequence[int]
) -> tuple[_Product, list[int]]:
    """The graph, and each start's state in it."""
    try:
        product = _Product(automata, marks, starts, shape)
        return product, [product.starts[each] for each in starts]
    except _TooLargeError as error:
        left = max(range(marks, len(automata)), key=error.variety.__getitem__)
        fewer = [*automata[:left], *automata[left + 1 :]]
        return _product(fewer, marks, [(*each[:left], *each[left + 1 :]) for each in starts], shape)


class Graphs(Struct):
    """Rows with the same automata share a graph.

    A layer's legal `arcs` are packed for speed; `unpacked` reads one. The `next_` tables have every
    step, legal or not, from a layer's `first_steps`.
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

    @classmethod
    def of(cls, model: Decomposition, marks: Mapping[int, Automaton]) -> Self:
        """`marks` has, by row, the automaton whose breaches are counted and not priced."""
        rows, numbers = (
            len(model.costs),
            _numbered([*marks.values(), *(a for a, _ in model.automata)]),
        )
        own: list[list[tuple[int, Hashable]]] = [[] for _ in range(rows)]
        for row, automaton in marks.items():
            own[row].append((numbers[automaton], None))
        for automaton, starts in model.automata:
            number = numbers[automaton]
            for row, state in starts.items():
                own[row].append((number, state))
        sharing, automata = defaultdict(list), list(numbers)
        for row, each in enumerate(own):
            sharing[tuple(number for number, _ in each), row in marks].append(row)
        products, (graph_of, start_of) = list[_Product](), zeros(2, rows)
        for (chosen, has_marks), members in sharing.items():
            first = [tuple(state for _, state in own[row]) for row in members]
            product, start_of[members] = _product(
                [automata[number] for number in chosen], has_marks, first, model.costs.shape
            )
            graph_of[members] = len(products)
            products.append(product)
        return cls(graph_of=graph_of, start_of=start_of, **_tables(products))

    def arcs_of(self, row: int, column: int) -> IntVector:
        """The legal arcs of a cell's layer."""
        layer = self.layer_of[self.graph_of[row], column]
        return self.arcs[self.first_arcs[layer] : self.first_arcs[layer + 1]]

    def ends_of(self, row: int, column: int) -> int:
        """How many states a cell's layer leads to."""
        return self.end_counts[self.layer_of[self.graph_of[row], column]]

    def arcs_into(self, row: int, column: int, state: int) -> IntVector:
        """Those of them that end in a state."""
        return self.by_end.at(self.layer_of[self.graph_of[row], column] * self.most_states + state)

    def unpacked(self, arc: int) -> tuple[Any, Any, Any, float]:
        """Its start, its end, its letter (after all the letters, if it has a mark), and its cost.

        They are unsigned, so that an index needs no test for counting from the end.
        """
        start, end, letter = (
            np.uint64(arc & _BITS),
            np.uint64(arc >> 16 & _BITS),
            np.uint64(arc >> 32 & _BITS),
        )
        return start, end, letter, self.weights[np.uint64(arc >> 48)]

    def step_at(self, row: int, column: int, state: int, value: int) -> int:
        """The place of a step in the `next_` tables."""
        graph = self.graph_of[row]
        first = self.first_steps[self.layer_of[graph, column]]
        return first + state * self.letter_counts[graph] + self.letter_of[graph, value]


def _tables(products: Sequence[_Product]) -> dict[str, Any]:
    layers = [layer for product in products for layer in product.layers]
    steps = [step for layer in layers for row in layer for step in row]
    weights = _numbered(step.cost for step in steps)
    packed = [
        [
            state
            | step.to << 16
            | (letter + step.marks * len(row)) << 32
            | weights[step.cost] << 48
            for state, row in enumerate(layer)
            for letter, step in enumerate(row)
            if step.cost < np.inf
        ]
        for layer in layers
    ]
    offsets = itertools.accumulate((len(each.layers) for each in products), initial=0)
    ends = [1 + max(step.to for row in layer for step in row) for layer in layers]
    most = max(*ends, *map(len, layers))
    by_end = (
        (n * most + (arc >> 16 & _BITS), arc) for n, arcs in enumerate(packed) for arc in arcs
    )
    return {
        "letter_of": [each.letter_of for each in products],
        "letter_counts": [len(each.letters) for each in products],
        "layer_of": [np.add(each.layer_of, n) for each, n in zip(products, offsets, strict=False)],
        "end_counts": ends,
        "first_arcs": np.cumsum([0, *map(len, packed)]),
        "arcs": list(itertools.chain(*packed)),
        "weights": list(weights),
        "first_steps": np.cumsum([0, *(len(layer) * len(layer[0]) for layer in layers)]),
        "next_states": [step.to for step in steps],
        "next_costs": [step.cost for step in steps],
        "next_marks": [step.marks for step in steps],
        "most_states": most,
        "by_end": Index.of(len(layers) * most, by_end),
    }
