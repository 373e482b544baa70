"""What an automaton tells the planner, and the operators that read `Limits`."""

import functools
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus.decomposition import Automaton, Decomposition
from turnus_problems.roster.derived.steps import Steps
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.scope import Scope

Nested = tuple[tuple[tuple[int, ...], ...], ...]


@dataclass(frozen=True, kw_only=True)
class _Tabulated(Automaton):
    """`Steps` as the planner reads them. A column is a layer, and a value is a letter."""

    states: tuple[Hashable, ...]
    nexts: Nested
    amounts: Nested

    @functools.cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {state: number for number, state in enumerate(self.states)}

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        number = self._numbers[state]
        return self.states[self.nexts[column][number][value]], self.amounts[column][number][value]


@dataclass(frozen=True, kw_only=True)
class _Lenient(_Tabulated):
    """Reads a cyclic line from its first day, not knowing how the days before it ended.

    Its state is the numbers of all the states that it may be in, and it charges the least of their
    amounts. So it never asks more than the rule does.
    """

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        after = {self.nexts[column][number][value] for number in state}
        amount = min(self.amounts[column][number][value] for number in state)
        return tuple(sorted(after)), amount


def _nested(table: NDArray[np.int64]) -> Nested:
    return tuple(tuple(map(tuple, layer)) for layer in table.tolist())


def decompose(steps: Steps, scope: Scope, model: Decomposition) -> None:
    """Add an automaton to a model, with the state in which each person starts."""
    kind = _Lenient if scope.grid.cyclic else _Tabulated
    automaton = kind(
        columns=tuple(steps.layer_of),
        values=tuple(steps.letter_of),
        weight=scope.price,
        name=scope.name,
        states=tuple(steps.states),
        nexts=_nested(steps.nexts),
        amounts=_nested(steps.amounts),
    )
    starts: dict[int, Hashable]
    if scope.grid.cyclic:
        starts = dict.fromkeys(scope.people, tuple(steps.reached[0]))
    else:
        starts = {person: steps.states[state] for person, state in steps.starts.items()}
    model.automata.append((automaton, starts))


def plan(steps: Steps, scope: Scope, limits: Limits) -> None:
    """Forbid each pair of codes that breaks a hard rule, whoever has it and on whichever two days."""
    grid = scope.grid
    days = len(grid.days)
    first_days = range(days if grid.cyclic else days - 1)
    if not (scope.is_hard and scope.has_everyone and first_days):
        return
    layer_of = steps.layer_of
    places = {
        (layer_of[day], layer_of[(day + 1) % days], tuple(steps.reached[day])) for day in first_days
    }
    is_breach = steps.amounts > 0
    letter_count = is_breach.shape[2]
    always_breaks = np.ones((letter_count, letter_count), bool)
    for layer, next_layer, states in places:
        for state in states:
            by_second = is_breach[next_layer, steps.nexts[layer, state]]
            always_breaks &= by_second | is_breach[layer, state, :, None]
    for person, state in steps.starts.items():
        if grid.history[person]:
            last_letter = steps.letter_of[grid.history[person][-1]]
            always_breaks[last_letter] &= is_breach[layer_of[0], state]
    limits.forbidden |= always_breaks[np.ix_(steps.letter_of, steps.letter_of)]
