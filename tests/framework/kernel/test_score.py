import numpy as np
import pytest

from turnus.kernel import Score, bind


def change_and_undo(score, whole, fractions, seen):
    score.add(whole[:, 0], 1, 7)
    score.add(whole[::-1, 1], 0, 7)
    score.put(whole[0], -1, 3)
    score.add(fractions, 1, 0.25)
    seen[0] = whole[1, 0] + whole[2, 1] + whole[0, 1] + fractions[1]
    score.undo()


@pytest.mark.parametrize("compiled", [True, False])
def test_any_view_and_a_float_are_undone_in_place(compiled):
    whole, fractions, seen = 10 * np.arange(6).reshape(3, 2), np.array([0.5, 1.5]), np.zeros(1)
    arguments = Score.empty(1, np.zeros(0), 0), whole, fractions, seen
    bind(change_and_undo, *arguments).call() if compiled else change_and_undo(*arguments)
    assert seen[0] == 27 + 57 + 3 + 1.75
    assert (whole.ravel().tolist(), fractions.tolist()) == ([0, 10, 20, 30, 40, 50], [0.5, 1.5])
