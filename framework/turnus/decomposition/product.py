"""Runs a row's automata side by side, and unrolls them over the columns into a layered graph.

A *state* of the product holds a state of each automaton. A *letter* is a class of values that none of
the automata tells apart, so the graph needs one step for all of them. A *layer* holds the steps of one
column, from every state that can be reached before it. Columns that look alike to the automata, and
are entered in the same states, share one layer.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from turnus.deadline import deadline
from turnus.decomposition.model import Automaton
from turnus.kernel import FloatMatrix, IntMatrix, IntVector

# If a layer, or all of them, would have more steps, the automaton with the most states is left out.
_MOST_STEPS = 20_000
_MOST_STEPS_IN_ALL = 2_000_000

ItemT = TypeVar("ItemT")
State = tuple[Hashable, ...]


class Layer(NamedTuple):
    """What reading each letter in each state does. States are numbered anew in each layer.

    Attributes:
        nexts: By state and letter, the next state's number in the next layer.
        costs: By state and letter, the cost of the breaches.
        marks: By state and letter, 1 for a mark and otherwise 0.
    """

    nexts: IntMatrix
    costs: FloatMatrix
    marks: IntMatrix


def numbered(items: Iterable[ItemT]) -> dict[ItemT, int]:
    """A number for each distinct item, in the order in which they first appear."""
    return {item: number for number, item in enumerate(dict.fromkeys(items))}


class _TooLargeError(Exception):
    """`state_counts` says how many states each automaton has in the layer that is too large."""

    def __init__(self, states: IntMatrix) -> None:
        self.state_counts = [len(np.unique(own)) for own in states.T]


class _Factor:
    """One automaton of a product. It numbers its own states, and is asked for each step only once."""

    def __init__(self, automaton: Automaton, entries: Sequence[Hashable]) -> None:
        """`entries` has the automaton's own entry in each of the product's letters."""
        self.automaton = automaton
        self._entries = entries
        self._states: list[Hashable] = []
        self._numbers: dict[Hashable, int] = {}
        self._rows: dict[tuple[Hashable, int], list[tuple[int, int]]] = {}

    def number_of(self, state: Hashable) -> int:
        """The number of one of the automaton's states."""
        if state not in self._numbers:
            self._numbers[state] = len(self._states)
            self._states.append(state)
        return self._numbers[state]

    def _row(self, column: Hashable, number: int) -> list[tuple[int, int]]:
        if (column, number) not in self._rows:
            outcomes = {}
            for entry in dict.fromkeys(self._entries):
                after, breaches = self.automaton.step(self._states[number], column, entry)
                outcomes[entry] = (self.number_of(after), breaches)
            self._rows[column, number] = [outcomes[entry] for entry in self._entries]
        return self._rows[column, number]

    def read(self, column: Hashable, states: IntVector) -> tuple[IntMatrix, NDArray[Any]]:
        """By each of some states and by letter: the next state, and the breaches."""
        distinct, places = np.unique(states, return_inverse=True)
        rows = np.array([self._row(column, number) for number in distinct.tolist()])[places]
        return rows[:, :, 0].astype(np.int64), rows[:, :, 1]


def _distinct_rows(rows: IntMatrix) -> tuple[IntMatrix, IntVector]:
    """The distinct rows in order, and each row's place among them.

    The order gives the same states the same numbers, so that later layers can be shared.
    """
    keys = np.zeros(len(rows), np.int64)
    for column in rows.T:
        size = column.max() + 1
        if keys.max() > np.iinfo(np.int64).max // (2 * size):
            _, keys = np.unique(keys, return_inverse=True)
        keys = keys * size + column
    _, firsts, places = np.unique(keys, return_index=True, return_inverse=True)
    return rows[firsts], places


class Product:
    """The layered graph of some automata, for rows that may start in different states.

    Attributes:
        automata: The automata.
        letters: The number of each letter. A letter has a value's entry for each automaton.
        letter_of: The number of each value's letter.
        start_numbers: For each of the given starts, its number in the first layer.
        layers: The distinct layers.
        layer_of: The number of each column's layer.
    """

    def __init__(
        self,
        automata: Sequence[Automaton],
        starts: Sequence[State],
        has_marks: bool,
        columns: int,
        values: int,
    ) -> None:
        """With `has_marks`, the first automaton's breaches are marks, and have no cost."""
        self.automata = automata
        self._has_marks = has_marks
        self._step_count = 0

        letters = [tuple(each.values[value] for each in automata) for value in range(values)]
        self.letters = numbered(letters)
        self.letter_of = [self.letters[letter] for letter in letters]
        self._factors = [
            _Factor(automaton, [letter[place] for letter in self.letters])
            for place, automaton in enumerate(automata)
        ]

        first_states = numbered(starts)
        self.start_numbers = [first_states[start] for start in starts]
        states = np.zeros((len(first_states), len(automata)), np.int64)
        for place, factor in enumerate(self._factors):
            states[:, place] = [factor.number_of(state[place]) for state in first_states]

        self.layers: list[Layer] = []
        self.layer_of: list[int] = []
        self._unroll(states, columns)

    def _unroll(self, states: IntMatrix, columns: int) -> None:
        """A row of `states` is a state of the product: the number of each automaton's own."""
        known: dict[Any, tuple[int, IntMatrix]] = {}
        for column in range(columns):
            entries = tuple(each.columns[column] for each in self.automata)
            key = (entries, states.tobytes())
            if key not in known:
                reached = self._add_layer(entries, states)
                known[key] = (len(self.layers) - 1, reached)
            layer, states = known[key]
            self.layer_of.append(layer)

    def _check_size(self, states: IntMatrix) -> None:
        step_count = len(states) * len(self.letters)
        self._step_count += step_count
        can_shrink = len(self.automata) > int(self._has_marks)
        if can_shrink and (step_count > _MOST_STEPS or self._step_count > _MOST_STEPS_IN_ALL):
            raise _TooLargeError(states)

    def _add_layer(self, column: Sequence[Hashable], states: IntMatrix) -> IntMatrix:
        """Add the steps from these states, and return the states that they reach."""
        deadline().check()
        self._check_size(states)
        shape = (len(states), len(self.letters))
        after = np.zeros((*shape, len(self.automata)), np.int64)
        costs = np.zeros(shape)
        marks = np.zeros(shape, np.int64)
        for place, factor in enumerate(self._factors):
            after[:, :, place], breaches = factor.read(column[place], states[:, place])
            is_breach = breaches != 0
            if self._has_marks and place == 0:
                marks[is_breach] = 1
            else:
                costs[is_breach] += breaches[is_breach] * factor.automaton.weight
        reached, nexts = _distinct_rows(after.reshape(costs.size, len(self.automata)))
        self.layers.append(Layer(nexts=nexts.reshape(shape), costs=costs, marks=marks))
        return reached


def product_that_fits(
    automata: Sequence[Automaton],
    starts: Sequence[State],
    has_marks: bool,
    columns: int,
    values: int,
) -> Product:
    """The product, without the automata that would make a layer too large.

    Leaving a rule out only makes paths cheaper, so a bound from the graph is still true. The
    automaton of the marks is never left out.
    """
    while True:
        try:
            return Product(automata, starts, has_marks, columns, values)
        except _TooLargeError as error:
            priced = range(int(has_marks), len(automata))
            largest = max(priced, key=error.state_counts.__getitem__)
        automata = _without(automata, largest)
        starts = [_without(start, largest) for start in starts]


def _without(items: Sequence[ItemT], place: int) -> tuple[ItemT, ...]:
    return (*items[:place], *items[place + 1 :])
