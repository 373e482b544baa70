import numpy as np
import pytest
from pymoo.algorithms.moo.ctaea import CTAEA
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.rvea import RVEA
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.sampling.rnd import IntegerRandomSampling

from helpers import front_of, solve
from turnus import InputError
from turnus_algorithms.pymoo_algorithms import PymooAlgorithm


def test_nsga2_finds_the_front_and_repeats():
    first, second = (solve("rosario-tours", evaluations=400_000, seed=1) for _ in range(2))
    assert first.algorithm == "nsga2" and front_of(first)[:2] == [(105, 1404), (106, 1350)]
    assert first.figures["generations"] >= 2 and len(first.population) == 20
    assert first.front == second.front


def test_nsga2_repeats_among_infeasible_individuals():
    options = {
        "parameters": {"local_search": 0, "warm_up": 0, "staff-post.weight": 0},
        "evaluations": 600,
    }
    runs = [
        solve("rosario-tours", "nsga2", operators=["random-start"], **options) for _ in range(2)
    ]
    assert not runs[0].feasible and runs[0].schedule == runs[1].schedule


def built_by(make):
    return type("Own", (PymooAlgorithm,), {"build": lambda self: make()})(population=6)


DIRECTIONS = np.column_stack((np.linspace(0, 1, 6), np.linspace(1, 0, 6)))


@pytest.mark.parametrize(
    "make",
    [
        lambda: MOEAD(DIRECTIONS, n_neighbors=3),
        lambda: RVEA(DIRECTIONS),
        lambda: CTAEA(DIRECTIONS),
        lambda: GA(6),
        lambda: DE(6),
        lambda: NSGA2(6, crossover=SBX(), mutation=PM(), sampling=IntegerRandomSampling()),
        lambda: MOEAD(DIRECTIONS, n_neighbors=3, crossover=SBX()),
    ],
)
def test_any_genetic_algorithm_runs_keeps_the_budget_and_repeats(make):
    first, second = (solve("rosario-tours", built_by(make), evaluations=400) for _ in range(2))
    assert first.evaluations == 400 and first.figures["generations"] >= 1
    assert first.population == second.population and first.schedule == second.schedule


@pytest.mark.parametrize(
    ("stock", "idle", "busy"),
    [
        ({"crossover": SBX()}, "row-crossover", "redraw-genes"),
        ({"mutation": PM()}, "redraw-genes", "row-crossover"),
    ],
)
def test_a_stock_operator_takes_the_place_of_ours(stock, idle, busy):
    (name, part), calls = next(iter(stock.items())), []
    inner = part._do
    part._do = lambda *values, **named: calls.append(1) or inner(*values, **named)
    result = solve("rosario-tours", built_by(lambda: NSGA2(6, **stock)), evaluations=200)
    counts = result.operator_counts
    assert calls and counts[idle]["tried"] == 0 < counts[busy]["tried"]
    assert f"{name} ({type(part).__name__})" in " ".join(result.notes)


@pytest.mark.parametrize(
    ("make", "message"),
    [(PSO, "not a PSO"), (lambda: RVEA(np.eye(3)), "RVEA cannot run here")],
)
def test_what_cannot_run_is_refused_in_one_line(make, message):
    with pytest.raises(InputError, match=message) as caught:
        solve("rosario-tours", built_by(make), evaluations=200)
    assert "\n" not in str(caught.value)


def test_ga_takes_one_objective():
    start = solve("barboza-shifts", "construct").objectives["cost"]
    result = solve(
        "barboza-shifts",
        "ga",
        parameters={"population": 6, "local_search": 300},
        evaluations=20_000,
    )
    assert result.feasible and result.objectives["cost"] < start and not result.population


def test_sms_emoa_is_steady_state():
    plain = {"population": 6, "local_search": 0, "warm_up": 0, "staff-post.weight": 0}
    assert solve("rosario-tours", "sms-emoa", parameters=plain, evaluations=25).figures == {
        "generations": 20
    }


def test_the_textbook_front_is_the_last_population():
    result = solve(
        "rosario-tours", "nsga2", preset="textbook", parameters={"population": 8}, evaluations=500
    )
    last = {tuple(each["objectives"].values()) for each in result.population}
    assert result.front and set(front_of(result)) <= last
    assert result.parameters["local_search"] == result.parameters["warm_up"] == 0


def test_a_budget_too_small_for_a_generation_is_said():
    assert "before one generation" in solve("rosario-tours", evaluations=500).notes[-1]
