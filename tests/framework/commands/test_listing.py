import pytest

import turnus
from turnus import InputError

PLUGINS = """
from dataclasses import dataclass
from turnus import operator, parameter
from turnus_algorithms.sa import SimulatedAnnealing

@dataclass(frozen=True)
class Mine(SimulatedAnnealing):
    "My own annealing."
    depth: int = parameter(3, "How deep.", low=1)

@operator
def hop(solution, move, rng, far: int = parameter(2, "How far.")):
    "It hops."
"""


def test_a_plugin_in_a_file_is_listed(write):
    write("mine.py", PLUGINS)
    (algorithm,) = turnus.list("algorithms", "mine.py:Mine")
    assert algorithm["summary"] == "My own annealing."
    assert algorithm["parameters"]["depth"]["default"] == 3
    (operator,) = turnus.list(name="mine.py:hop")
    assert (operator["kind"], operator["parameters"]["far"]["default"]) == ("operators", 2)
    with pytest.raises(InputError, match="not among the operators"):
        turnus.list("operators", "mine.py:Mine")


def test_an_algorithm_has_the_problem_s_settings_on_an_instance(write):
    write("mine.py", PLUGINS)
    problem = turnus.load("corner-shop")
    (entry,) = turnus.list("algorithms", "mine.py:Mine", instance="corner-shop")
    temperature = entry["parameters"]["final_temperature"]
    assert temperature["default"] is None
    assert temperature["value"] == problem.settings("sa").parameters["final_temperature"]
    assert entry["parameters"]["repaint.weight"]["value"] == problem.operators["repaint"]
    with pytest.raises(InputError, match="goes with one algorithm"):
        turnus.list("problems", instance="corner-shop")


def test_a_helper_that_wants_a_row_s_cells_says_so():
    (tours,) = turnus.list("problems", "tour-assignment")
    assert "solution[row]" in tours["state"]["state.tours.start(row, kind)"]
    (activities,) = turnus.list("problems", "multi-activity")
    assert "solution[row]" not in activities["state"]["state.is_worked(row)"]
