"""Runs a row's automata side by side, and unrolls them over the columns into a layered graph.

A *state* of the product holds a state of each automaton. A *letter* is a class of values that none of
the automata tells apart, so the graph needs one step for all of them. A *layer* holds the steps of one
column, from every state that can be reached before it. Columns that look alike to the automata, and
are entered in the same states, share one layer.
"""

import functools
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

from turnus.decomposition.model import Automaton

# If a layer would have more steps than this, the automaton with the most states is left out.
_MOST_STEPS = 20_000

ItemT = TypeVar("ItemT")
State = tuple[Hashable, ...]


class Step(NamedTuple):
    """What reading one letter does. `to` is the next state's number in the next layer."""

    to: int
    cost: float
    marks: int


Layer = list[list[Step]]
"""The steps by state and then by letter. States are numbered anew in each layer."""


def numbered(items: Iterable[ItemT]) -> dict[ItemT, int]:
    """A number for each distinct item, in the order in which they first appear."""
    return {item: number for number, item in enumerate(dict.fromkeys(items))}


class _TooLargeError(Exception):
    """`state_counts` says how many states each automaton has in the layer that is too large."""

    def __init__(self, states: Sequence[State]) -> None:
        self.state_counts = [len(set(own)) for own in zip(*states, strict=True)]


class Product:
    """The layered graph of some automata, for rows that may start in different states.

    Attributes:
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
        self._automata = automata
        self._has_marks = has_marks
        self._cached_read = functools.cache(self._read)

        letters = [tuple(each.values[value] for each in automata) for value in range(values)]
        self.letters = numbered(letters)
        self.letter_of = [self.letters[letter] for letter in letters]

        first_states = numbered(starts)
        self.start_numbers = [first_states[start] for start in starts]

        self.layers: list[Layer] = []
        self.layer_of: list[int] = []
        self._unroll(tuple(first_states), columns)

    def _unroll(self, states: tuple[State, ...], columns: int) -> None:
        known: dict[Any, tuple[int, tuple[State, ...]]] = {}
        for column in range(columns):
            entries = tuple(each.columns[column] for each in self._automata)
            key = (entries, states)
            if key not in known:
                reached = self._add_layer(entries, states)
                known[key] = (len(self.layers) - 1, reached)
            layer, states = known[key]
            self.layer_of.append(layer)

    def _read(self, state: State, column: Any, letter: Any) -> tuple[State, float, int]:
        """Step every automaton. Return the next state, the breaches' cost, and 1 for a mark."""
        after = []
        cost = 0.0
        marks = 0
        for place, automaton in enumerate(self._automata):
            own_state, breaches = automaton.step(state[place], column[place], letter[place])
            after.append(own_state)
            if self._has_marks and place == 0:
                marks = min(breaches, 1)
            elif breaches:
                cost += breaches * automaton.weight
        return tuple(after), cost, marks

    def _add_layer(self, column: Any, states: Sequence[State]) -> tuple[State, ...]:
        """Add the steps from these states, and return the states that they reach."""
        can_shrink = len(self._automata) > int(self._has_marks)
        if can_shrink and len(states) * len(self.letters) > _MOST_STEPS:
            raise _TooLargeError(states)
        outcomes = [
            [self._cached_read(state, column, letter) for letter in self.letters]
            for state in states
        ]
        reached = {after for by_letter in outcomes for after, _, _ in by_letter}
        # Sorting gives the same states the same numbers, so that later layers can be shared.
        numbers = numbered(sorted(reached, key=repr))
        layer = [
            [Step(numbers[after], cost, marks) for after, cost, marks in by_letter]
            for by_letter in outcomes
        ]
        self.layers.append(layer)
        return tuple(numbers)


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
