"""Every built-in plugin, found through the registry, passes `turnus check`."""

import pytest

import turnus
from turnus import registry
from turnus.search.setup import unsuitable
from turnus.testing import assert_sound


@pytest.fixture(scope="module")
def problems():
    """One bundled instance of each problem."""
    names = {entry["problem"]: entry["name"] for entry in turnus.list("instances")}
    return {problem: turnus.load(name) for problem, name in names.items()}


@pytest.mark.parametrize("name", registry.names("problem"))
def test_problem(name):
    assert assert_sound(f"problem:{name}", moves=60).checks


@pytest.mark.parametrize("name", registry.names("operator"))
def test_operator(name, problems):
    operator = registry.load("operator", name)
    served = [each for each in problems.values() if not unsuitable(operator, each)]
    instances = served[-1:] if "state" in operator.extras else [problems["shift-determination"]]
    if name in ("change-type", "recut"):
        instances = ["barboza-shifts"]
    if name in ("exchange-ends", "move-joint"):
        instances = ["shift-design-with-lengths"]
    assert assert_sound(f"operator:{name}", instances=map(_instance, instances), moves=40).checks


def _instance(name):
    if name != "shift-design-with-lengths":
        return name
    week = turnus.load("amca-week").instance
    templates = [{"every": 180, "lengths": (180, 540)}]
    keys = {**dict(week), "templates": templates, "slot": 180, "weekend_split": None}
    return registry.load("problem", "shift-design")(type(week)(**keys))


@pytest.mark.parametrize("name", registry.names("algorithm"))
def test_algorithm(name):
    instance = {"nsga2": "rosario-tours", "sms-emoa": "rosario-tours"}.get(name, "barboza-shifts")
    assert assert_sound(f"algorithm:{name}", instances=[instance], moves=400).checks


def test_every_default_search_starts_feasible(problems):
    for name, problem in problems.items():
        assert turnus.solve(problem, "construct", track=False).feasible, name
