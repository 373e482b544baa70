import threading

import pytest

import turnus
from turnus import Program
from turnus.program import minimise


@pytest.mark.parametrize(("lower", "status"), [(0, "unbounded"), (0.5, "infeasible")])
def test_unbounded_is_not_infeasible(lower, status):
    program = Program()
    free, other, whole = program.variable(-1), program.variable(), program.variable()
    program.constrain([(free, 1), (other, -1)], lower=0)
    program.constrain([(whole, 1)], lower, lower)
    outcome = minimise(program, [1])
    assert (outcome.status, outcome.proven) == (status, status == "infeasible")


@pytest.mark.parametrize("limits", [{"lower": 1}, {"upper": -1}])
@pytest.mark.parametrize("variables", [0, 1])
def test_a_constraint_without_terms_can_be_broken(limits, variables):
    program = Program()
    for _ in range(variables):
        program.variable(1)
    program.constrain([], **limits)
    assert minimise(program, [1]).status == "infeasible"


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
def test_the_optimum_in_any_unit(unit):
    program = Program()
    items = [(program.variable(cost * unit), size) for cost, size in ((7, 5), (5, 3), (3, 2))]
    program.constrain(items, lower=11)
    outcome = minimise(program, [1])
    assert program.rounded_up(0, outcome.bound) == pytest.approx(16 * unit, rel=1e-9)
    assert outcome.values @ [7, 5, 3] == 16


def test_no_thread_outlives_a_solve_that_is_stopped():
    program, before = turnus.load("rosario-integrated").program(), threading.enumerate()
    outcome = minimise(program, [1, 0], keep_going=lambda: False)
    assert outcome.status == "stopped" and threading.enumerate() == before
