"""The compiled evaluator. A row is a person, and a column a day."""

import numpy as np

from turnus import Kernel
from turnus.kernel import FloatMatrix, IntMatrix, IntVector, Move, Score, Solution, Struct, zeros
from turnus_problems.preference_matching.instance import SPARE, Matching
from turnus_problems.preference_matching.rules import BAN


class MatchingState(Struct):
    """Who may take which shift, and how well each is staffed.

    Attributes:
        weights: By person and code, the cost; infinite if it is not allowed.
        wanted: By day and code, the people needed.
        surplus: By day and then code, the people on it less those needed.
        options: By person, the codes allowed: the first `option_counts[person]`.
    """

    weights: FloatMatrix
    wanted: IntMatrix
    surplus: IntVector
    options: IntMatrix
    option_counts: IntVector

    def assign(self, score: Score, person: int, day: int, code: int, step: int) -> None:
        """Put a person on a shift, or take them off. The last constraint is the bans."""
        if code != SPARE:
            post, bans = day * self.wanted.shape[1] + code, len(self.surplus)
            score.add(self.surplus, post, step)
            score.set(post, abs(self.surplus[post]))
            if self.weights[person, code] == np.inf:
                score.set(bans, score.amounts[bans] + step * BAN)
            else:
                score.objectives[0] += step * self.weights[person, code]


def load(solution: Solution, score: Score, state: MatchingState) -> None:
    for post in range(len(state.surplus)):
        state.surplus[post] = -state.wanted[divmod(post, state.wanted.shape[1])]
        score.set(post, -state.surplus[post])
    for person in range(len(solution)):
        for day in range(solution.shape[1]):
            state.assign(score, person, day, solution[person, day], 1)


def update(move: Move, score: Score, state: MatchingState) -> None:
    for person in move.changed_rows():
        for day in range(move.first_column[person], move.last_column[person] + 1):
            state.assign(score, person, day, move.before[person, day], -1)
            state.assign(score, person, day, move.after[person, day], 1)


def build(matching: Matching) -> Kernel:
    """A fresh kernel."""
    is_banned = np.isinf(matching.weights)
    state = MatchingState(
        weights=matching.weights,
        wanted=matching.wanted,
        surplus=zeros(matching.wanted.size),
        options=np.argsort(is_banned, axis=1, kind="stable"),
        option_counts=(~is_banned).sum(axis=1),
    )
    return Kernel(state, load, update)
