import pytest

from helpers import solve
from turnus import PluginError


def reads_outside(solution, move, rng):
    move.set(0, 0, solution[10**6, 0])


def never_stops(solution, move, rng):
    while True:
        move.set(0, 0, 1 - move.get(0, 0))


def writes_outside(solution, move, rng):
    move.set(-1, 0, 0)


@pytest.mark.parametrize(
    ("operator", "message"),
    [
        (reads_outside, "IndexError"),
        (never_stops, "too many edits"),
        (writes_outside, "wrote to row -1"),
    ],
)
def test_a_bad_operator_is_a_clear_error(operator, message):
    with pytest.raises(PluginError, match=f"{operator.__name__}.*{message}"):
        solve("barboza-shifts", "sa", operators=[operator], evaluations=5)
