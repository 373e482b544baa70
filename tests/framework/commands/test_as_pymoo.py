import numpy as np
import pytest
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.optimize import minimize

import turnus


@pytest.mark.parametrize("name", ["rosario-tours", "silva-team-a", "barboza-shifts"])
def test_pymoo_sees_what_the_plain_rules_say(name):
    problem = turnus.as_pymoo(name)
    generator, signs = np.random.default_rng(0), [o.sign for o in turnus.load(name).objectives]
    starts = problem.sampling()(problem, 2, random_state=generator).get("X")
    genes = np.vstack((starts, generator.uniform(problem.xl, problem.xu, (2, problem.n_var))))
    for values, broken, (_, judged) in zip(
        *problem.evaluate(genes), problem.recheck(genes), strict=True
    ):
        assert np.allclose(signs * values, list(judged.objectives.values()))
        assert (broken[0] == 0) == judged.feasible


def test_a_script_with_our_operators_improves_and_repeats():
    problem = turnus.as_pymoo("rosario-tours")
    parts = {
        "crossover": problem.crossover(),
        "mutation": problem.mutation(),
        "repair": problem.repair(300),
    }
    algorithm = NSGA2(6, sampling=problem.sampling(), **parts)
    first, second = (
        minimize(problem, algorithm, ("n_gen", 8), seed=1, save_history=True) for _ in range(2)
    )
    assert (first.X == second.X).all() and first.F[:, 1].min() < first.history[0].pop.get("F")[
        :, 1
    ].min()
    rechecked = problem.recheck(first)
    assert [list(each.evaluation.objectives.values()) for each in rechecked] == first.F.tolist()
    assert all(turnus.evaluate("rosario-tours", each.schedule).feasible for each in rechecked)


def test_stock_algorithms_and_a_result_with_nothing_feasible():
    problem = turnus.as_pymoo("barboza-shifts")
    result = minimize(problem, PSO(4, adaptive=False), ("n_gen", 2), seed=1)
    with pytest.raises(turnus.InputError, match="nothing feasible"):
        problem.recheck(result)
    assert len(problem.recheck(result.pop)) == 4
    penalised = turnus.as_pymoo("rosario-tours", penalty=1000)
    assert minimize(penalised, MOEAD(np.eye(2), n_neighbors=2), ("n_gen", 2), seed=1).F.min() > 1000
