import numpy as np
import pytest

import turnus
from turnus import registry
from turnus.contracts.task import Task
from turnus.program.solver import minimise
from turnus.report import Figure
from turnus.report.drawing import render_figure
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.solving.settings import configure
from turnus.testing import assert_sound


@pytest.mark.parametrize("name", registry.names("problem"))
def test_problem(name):
    assert assert_sound(f"problem:{name}", moves=60).checks


def test_every_default_search_starts_feasible(problems):
    for name, problem in problems.items():
        # No constructor can promise to keep any list of rules, or a hard cover by activities.
        is_hard = name in ("made-up-ward", "corner-shop")
        assert is_hard or turnus.solve(problem, "construct", track=False).feasible, name


@pytest.mark.slow
def test_every_problem_draws_its_report(problems):
    for problem in {type(each): each for each in problems.values()}.values():
        schedule = turnus.solve(problem, "construct", track=False).schedule
        figures = [each for each in problem.report(schedule) if isinstance(each, Figure)]
        assert figures and all(render_figure(each)["png"] for each in figures)


@pytest.mark.parametrize(
    "name", ["small-ward", "santos-14-rest", "amca-week", "amca-breaks", "barboza-shifts"]
)
def test_a_subprogram_prices_the_whole_solution(name):
    problem = turnus.load(name)
    solution = Run(configure(Task(problem), "construct"), 0, Budget()).candidate().move.before
    free = np.zeros(solution.shape, dtype=bool)
    free[1:5, :6] = True
    part = problem.subprogram(solution, free)
    outcome = minimise(part.program, [1], start=part.start)
    before, after = (
        problem.evaluate(problem.decode(s)) for s in (solution, part.solution(outcome.values))
    )
    assert after.feasible and [*after.objectives.values()] <= [*before.objectives.values()]
    if name != "barboza-shifts":  # its program leaves out the cost of the shifts that are held
        assert [*after.objectives.values()] == pytest.approx([outcome.bound])
