"""Tries a user's automaton against its plain check, before bounds and proofs come to rest on it."""

import dataclasses
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from turnus.errors import PluginError
from turnus.kernel import IntVector, Random, zeros
from turnus_problems.roster.derived.steps import Steps
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.scope import Breach, Scope, Worked

_LINES = 30
_MOST_DAYS_SHOWN = 42

PlainCheck = Callable[[Scope, Worked], Iterable[Breach]]


def _random_line(scope: Scope, rng: Random) -> IntVector:
    """Runs of equal cells, whose usual length is itself random."""
    line = zeros(len(scope.grid.days))
    odds_of_change = rng.uniform()
    code = rng.below(scope.grid.other)
    for day in range(len(line)):
        if rng.chance(odds_of_change):
            code = rng.below(scope.grid.other)
        line[day] = code
    return line


def _amounts(steps: Steps, person: int, line: IntVector) -> Iterator[int]:
    state = steps.starts[person]
    for layer, code in zip(steps.layer_of, line, strict=True):
        letter = steps.letter_of[code]
        yield int(steps.amounts[layer, state, letter])
        state = steps.nexts[layer, state, letter]


def _in_words(scope: Scope, line: IntVector) -> str:
    cells = [
        "-" if code == OFF else str(scope.grid.shifts[code - 1].shift or code) for code in line
    ]
    return " ".join(cells[:_MOST_DAYS_SHOWN]) + " ..." * (len(cells) > _MOST_DAYS_SHOWN)


def check_agreement(steps: Steps, breaches: PlainCheck, scope: Scope) -> None:
    """Raise a `PluginError` with a line on which the two differ. The roster must not be cyclic."""
    grid = scope.grid
    rng = Random.seeded(0)
    for number in range(_LINES if scope.people else 0):
        person = scope.people[number % len(scope.people)]
        cells = np.full((len(grid.names), len(grid.days)), OFF)
        cells[person] = _random_line(scope, rng)
        found = breaches(
            dataclasses.replace(scope, people=[person]), Worked(grid, grid.decode(cells))
        )
        plain = sum(breach[0] for breach in found)
        derived = sum(_amounts(steps, person, cells[person]))
        if plain != derived:
            raise PluginError(
                f"The rule {scope.name} disagrees with itself. When {grid.names[person]} works "
                f"{_in_words(scope, cells[person])}, its `breaches` add up to {plain}, and its "
                f"`automaton` gives {derived}. Check how each treats `before`, `scope.days` and the "
                "last day, and that `day_key` parts all days that `step` treats apart."
            )
