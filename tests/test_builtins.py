"""Every built-in plugin, found through the registry, passes `turnus check`."""

import pytest

import turnus
from turnus import registry
from turnus.report import Figure
from turnus.report.page import render_figure
from turnus.solving.settings import unsuitable
from turnus.testing import assert_sound


@pytest.fixture(scope="module")
def problems():
    return {entry["name"]: turnus.load(entry["name"]) for entry in turnus.list("instances")}


@pytest.mark.parametrize("name", registry.names("problem"))
def test_problem(name):
    assert assert_sound(f"problem:{name}", moves=60).checks


@pytest.mark.parametrize("name", registry.names("operator"))
def test_operator(name, problems):
    operator = registry.load("operator", name)
    served = [each for each in problems.values() if not unsuitable(operator, each)]
    # Each kind of state is compiled anew, so one problem stands for all that an operator serves.
    kind = type(served[0]) if "state" in operator.extras else type(problems["rosario-shifts"])
    instances = [each for each in served if type(each) is kind]
    assert assert_sound(f"operator:{name}", instances=instances, moves=60).checks


@pytest.mark.parametrize("name", registry.names("algorithm"))
def test_algorithm(name):
    instance = {"nsga2": "rosario-tours", "sms-emoa": "rosario-tours"}.get(name, "barboza-shifts")
    assert assert_sound(f"algorithm:{name}", instances=[instance], moves=400).checks


def test_every_default_search_starts_feasible(problems):
    for name, problem in problems.items():
        assert turnus.solve(problem, "construct", track=False).feasible, name


def test_every_problem_draws_its_report(problems):
    for problem in {type(each): each for each in problems.values()}.values():
        schedule = turnus.solve(problem, "construct", track=False).schedule
        figures = [each for each in problem.report(schedule) if isinstance(each, Figure)]
        assert figures and all(render_figure(each)["png"] for each in figures)
