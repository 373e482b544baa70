import pytest

import turnus
from helpers import solve
from turnus.kernel import IntVector, Struct, zeros


class Copies(Struct):
    values: IntVector


def load(solution, score, state):
    state.values.fill(solution[0, 0])
    score.objectives[0] = state.values.sum()


def update(move, score, state):
    for place in range(len(state.values)):
        score.add(state.values, place, move.after[0, 0] - move.before[0, 0])
    score.objectives[0] = state.values.sum()


class Wide(turnus.Problem):
    """One cell, which the kernel copies `length` times at each move."""

    length = 0

    def space(self):
        return turnus.Space(1, [1], [9])

    def construct(self, rng):
        return [[2]]

    def decode(self, solution):
        return [turnus.Shift(day=str(solution[0, 0]))]

    def evaluate(self, schedule):
        return turnus.Evaluation({"cost": self.length * int(schedule[0].day)})

    def kernel(self, rows):
        self.state = Copies(values=zeros(self.length))
        return turnus.Kernel(self.state, load, update)


@pytest.mark.parametrize("length", [16_384, 16_385, 40_000])
def test_a_move_that_outgrows_the_journal_is_still_undone(length):
    problem, seen = Wide(turnus.Instance()), []
    problem.length = length

    class TryOne(turnus.Algorithm):
        roles = ()

        def search(self, run):
            candidate = run.candidate()
            candidate.move.set(0, 0, 7)
            seen.append(candidate.evaluate())
            candidate.reject()
            seen.extend([candidate.cost(), set(problem.state.values)])

    solve(problem, TryOne)
    assert seen == [5 * length, 2 * length, {2}]
