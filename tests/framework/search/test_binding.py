import json

import pytest

from helpers import solve
from turnus import TurnusWarning


def test_what_numba_cannot_compile_runs_as_python_with_one_message():
    def formats(solution, move, rng):
        move.set(move.random_row(rng), 1, len(json.dumps([rng.below(9)])))

    with pytest.warns(
        TurnusWarning, match="formats runs as plain Python.*test_binding.py"
    ) as caught:
        runs = [
            solve("barboza-shifts", "sa", operators=[formats], evaluations=50) for _ in range(2)
        ]
    assert len(caught) == 1 and runs[1].operator_counts["formats"]["tried"] == 50


def test_plain_python_makes_the_same_moves():
    runs = [solve("rosario-shifts", "sa", evaluations=400, plain=plain) for plain in (False, True)]
    assert runs[0].schedule == runs[1].schedule
