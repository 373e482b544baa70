"""Turns a rule's automaton into tables of steps. Every derived form reads these, and not the rule."""

import functools
import numbers
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from turnus.errors import PluginError
from turnus_problems.roster.forms import LineAutomaton
from turnus_problems.roster.scope import Scope

_MOST_STEPS = 1_000_000
_MOST_LAPS = 100
_MOST_STATES_ON_A_CYCLE = 1000

States = frozenset[Hashable]


@dataclass(frozen=True, kw_only=True, eq=False)
class Steps:
    """An automaton with its states numbered.

    A *layer* stands for all the days that the automaton reads alike, and a *letter* for all the codes.
    Only the entries of states that can be reached have a meaning.

    Attributes:
        states: By number, the automaton's own state.
        layer_of: By day, its layer.
        letter_of: By code, its letter.
        nexts: By layer, state and letter, the next state.
        amounts: By layer, state and letter, the amount. The last day's include that of the end.
        starts: By person, the state after their history. It is empty on a cyclic roster.
        reached: By day, the states that can come before it.
    """

    states: Sequence[Hashable]
    layer_of: Sequence[int]
    letter_of: Sequence[int]
    nexts: NDArray[np.int64]
    amounts: NDArray[np.int64]
    starts: Mapping[int, int]
    reached: Sequence[Sequence[int]]

    @functools.cached_property
    def forgets(self) -> bool:
        """Whether all states come to agree, after enough laps of any cells.

        Only then does a cyclic line, which has no first day, have one cost.
        """
        if len(self.reached[0]) > _MOST_STATES_ON_A_CYCLE:
            return False
        first_states = np.array(self.reached[0])
        firsts, seconds = (first_states[each] for each in np.triu_indices(len(first_states), 1))
        while len(firsts):
            pairs_before = len(firsts)
            for layer in self.layer_of:
                firsts, seconds = self._still_apart(layer, firsts, seconds)
            if len(firsts) == pairs_before:
                return False
        return True

    def _still_apart(
        self, layer: int, firsts: NDArray[np.int64], seconds: NDArray[np.int64]
    ) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The pairs of different states that some pairs can become, as both read one letter."""
        after = (self.nexts[layer, firsts], self.nexts[layer, seconds])
        low = np.minimum(*after)
        high = np.maximum(*after)
        pairs = np.unique((low * len(self.states) + high)[low != high])
        return np.divmod(pairs, len(self.states))


class _TooLargeError(Exception):
    """The automaton has too many states for a table."""


class _Layer(NamedTuple):
    """One of the days that a layer stands for, and whether the line ends with it."""

    day: int
    ends_line: bool


class _Explorer:
    """Finds the states that can be reached, and asks the automaton once for each of their steps."""

    def __init__(self, automaton: LineAutomaton, scope: Scope) -> None:
        self._automaton = automaton
        self._scope = scope
        self._following: dict[tuple[int, States], States] = {}
        self.rows: dict[tuple[int, Hashable], list[tuple[Hashable, int]]] = {}
        """By a layer and a state, and then by code: the next state and the amount."""
        self.layers: list[_Layer] = []
        self.layer_of: list[int] = []
        self._find_layers()

    def _find_layers(self) -> None:
        grid = self._scope.grid
        day_key = self._automaton.day_key or int
        has_end = self._automaton.end is not None and not grid.cyclic
        numbers: dict[Hashable, int] = {}
        for day in range(len(grid.days)):
            ends_line = has_end and day == len(grid.days) - 1
            number = numbers.setdefault((day_key(day), ends_line), len(numbers))
            if number == len(self.layers):
                self.layers.append(_Layer(day, ends_line))
            self.layer_of.append(number)

    def _step(self, state: Hashable, day: int, code: int) -> tuple[Hashable, int]:
        outcome = self._automaton.step(state, day, code)
        if not isinstance(outcome, tuple) or len(outcome) != 2:
            raise self._fault(f"must return the next state and an amount, not {outcome!r}")
        after, amount = outcome
        try:
            hash(after)
        except TypeError:
            raise self._fault(f"needs hashable states, such as tuples, not {after!r}") from None
        return after, self._checked(amount)

    def _checked(self, amount: object) -> int:
        is_number = isinstance(amount, numbers.Real | np.bool_)
        if not is_number or amount < 0 or amount % 1:  # type: ignore[operator]
            raise self._fault(f"must give amounts that are whole numbers from 0, not {amount!r}")
        return int(amount)  # type: ignore[call-overload]

    def _fault(self, text: str) -> PluginError:
        return PluginError(f"The automaton of the rule {self._scope.name} {text}.")

    def after_history(self, person: int) -> Hashable:
        """The state in which a person begins day 0."""
        automaton = self._automaton
        history = self._scope.grid.history[person]
        if not history and automaton.without_history is not None:
            return automaton.without_history
        state = automaton.start
        for day, code in enumerate(history, -len(history)):
            state, _ = self._step(state, day, code)
        return state

    def _row(self, layer: int, state: Hashable) -> list[tuple[Hashable, int]]:
        if (layer, state) not in self.rows:
            codes = range(self._scope.grid.other)
            if len(self.rows) * len(codes) > _MOST_STEPS:
                raise _TooLargeError
            day, ends_line = self.layers[layer]
            row = [self._step(state, day, code) for code in codes]
            end = self._automaton.end
            if end and ends_line:
                row = [(after, amount + self._checked(end(after))) for after, amount in row]
            self.rows[layer, state] = row
        return self.rows[layer, state]

    def lap(self, states: States) -> list[States]:
        """From some states before day 0: those before each day, and then those after the last."""
        reached = [states]
        for layer in self.layer_of:
            key = (layer, reached[-1])
            if key not in self._following:
                rows = [self._row(layer, state) for state in reached[-1]]
                self._following[key] = frozenset(after for row in rows for after, _ in row)
            reached.append(self._following[key])
        return reached

    def laps(self) -> list[States]:
        """The same for a cyclic roster, where any state after the last day can be before the first."""
        states = frozenset({self._automaton.start})
        for _ in range(_MOST_LAPS):
            reached = self.lap(states)
            if reached[-1] <= states:
                return reached
            states |= reached[-1]
        raise _TooLargeError


def tabulate(automaton: LineAutomaton, scope: Scope) -> Steps | None:
    """The steps of an automaton on a scope's people, or None if they are too many."""
    grid = scope.grid
    explorer = _Explorer(automaton, scope)
    starts = {}
    try:
        if grid.cyclic:
            reached = explorer.laps()
        else:
            starts = {person: explorer.after_history(person) for person in scope.people}
            reached = explorer.lap(frozenset(starts.values()))
    except _TooLargeError:
        return None

    # Sorting gives equal rules equal tables, whatever the order of a set.
    states = sorted(frozenset().union(*set(reached)), key=repr)
    shape = (len(explorer.layers), len(states), grid.other)
    if np.prod(shape) > 10 * _MOST_STEPS:
        return None
    number_of = {state: number for number, state in enumerate(states)}
    nexts = np.zeros(shape, np.int64)
    amounts = np.zeros(shape, np.int64)
    for (layer, state), row in explorer.rows.items():
        nexts[layer, number_of[state]] = [number_of[after] for after, _ in row]
        amounts[layer, number_of[state]] = [amount for _, amount in row]

    letters: dict[bytes, int] = {}
    letter_of = []
    for code in range(grid.other):
        effect = nexts[..., code].tobytes() + amounts[..., code].tobytes()
        letter_of.append(letters.setdefault(effect, len(letters)))
    examples = [letter_of.index(letter) for letter in range(len(letters))]
    numbered = {each: sorted(number_of[state] for state in each) for each in set(reached)}
    return Steps(
        states=states,
        layer_of=explorer.layer_of,
        letter_of=letter_of,
        nexts=nexts[..., examples],
        amounts=amounts[..., examples],
        starts={person: number_of[state] for person, state in starts.items()},
        reached=[numbered[each] for each in reached[:-1]],
    )
