"""The move of preference matching."""

import math

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution
from turnus_problems.preference_matching.instance import SPARE
from turnus_problems.preference_matching.kernel import MatchingState


def _holder(move: Move, rng: Random, day: int, code: int) -> int:
    """Someone who had a shift and still has it, or -1."""
    people = len(move.before)
    first = rng.below(people)
    for step in range(people):
        person = (first + step) % people
        if move.before[person, day] == move.after[person, day] == code:
            return person
    return -1


@operator
def take_choice(
    solution: Solution,
    move: Move,
    rng: Random,
    state: MatchingState,
    longest: int = parameter(4, "The most people in a chain.", low=1, high=100, tune=(2, 8)),
) -> None:
    """Someone takes a shift that they may, its holder takes another, and so on round to the first."""
    person, day = move.random_row(rng), move.random_column(rng)
    vacated = solution[person, day]
    for link in range(longest):
        code = state.options[person, rng.below(state.option_counts[person])]
        if link > 0 and state.weights[person, vacated] < math.inf and rng.chance(0.7):
            code = vacated
        move.set(person, day, code)
        has_room = code != SPARE and state.surplus[day * state.wanted.shape[1] + code] < 0
        person = -1 if code == vacated or has_room else _holder(move, rng, day, code)
        if person < 0:
            return
