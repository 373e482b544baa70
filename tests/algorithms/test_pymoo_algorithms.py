import warnings

import numpy as np
import pytest
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.operators.crossover.sbx import SBX

from helpers import front_of, solve
from turnus import InputError, TurnusWarning
from turnus_algorithms.pymoo_algorithms import PymooAlgorithm


def test_nsga2_finds_the_front_and_repeats():
    first, second = (solve("rosario-tours", evaluations=400_000, seed=1) for _ in range(2))
    assert first.algorithm == "nsga2" and front_of(first)[:2] == [(105, 1404), (106, 1350)]
    assert first.front == second.front


def test_nsga2_repeats_among_infeasible_individuals():
    options = {"parameters": {"local_search": 0, "staff-post.weight": 0}, "evaluations": 600}
    runs = [
        solve("rosario-tours", "nsga2", operators=["random-start"], **options) for _ in range(2)
    ]
    assert not runs[0].feasible and runs[0].schedule == runs[1].schedule


def built_by(make):
    return type("Own", (PymooAlgorithm,), {"build": lambda self: make()})(population=6)


def test_pymoos_own_operators_are_not_dropped_in_silence():
    with warnings.catch_warnings():
        warnings.simplefilter("error", TurnusWarning)
        for kind in (NSGA2, SMSEMOA):
            solve("rosario-tours", built_by(kind), evaluations=20)
    with pytest.warns(TurnusWarning, match="The crossover given to pymoo"):
        solve("rosario-tours", built_by(lambda: NSGA2(crossover=SBX())), evaluations=20)


def test_an_algorithm_that_mates_otherwise_is_refused():
    with pytest.raises(InputError, match="MOEAD cannot run"):
        solve("rosario-tours", built_by(lambda: MOEAD(np.eye(2))), evaluations=20)
