import dataclasses
import pickle

import pytest

from helpers import solve
from turnus import InputError, registry
from turnus.loading.tasks import load_task
from turnus.search.algorithm import given_to
from turnus.solving.settings import configure
from turnus_algorithms.sa import SimulatedAnnealing


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "anealing"}, "Unknown algorithm"),
        ({"algorithm": "nsga-2"}, "Did you mean 'nsga2'"),
        ({"algorithm": "nsga2"}, "nsga2 needs several objectives"),
        ({"algorithm": "de", "parameters": {"CR": 2}}, "CR must be a number from 0 to 1"),
        ({"parameters": {"temperatur": 1}}, "Did you mean 'temperature'"),
        ({"operators": ["hire"]}, "needs a kernel whose state"),
        ({"evaluations": 0}, "Evaluations must be"),
        ({"seed": -1}, "seed must be"),
    ],
)
def test_refusals_name_the_cause(options, message):
    with pytest.raises(InputError, match=message):
        solve("rosario-shifts", **options)


def weights(setup):
    return [(each.operator.function, each.values["weight"]) for each in setup.operators]


@pytest.mark.parametrize(
    ("instance", "algorithm", "name"),
    [("small-ward", "sa", "swap-lines"), ("rosario-shifts", "tighten", "move-start")],
)
def test_naming_a_default_beside_the_defaults_changes_nothing(instance, algorithm, name):
    task = load_task(instance)
    for source in (name, registry.load("operator", name)):
        named = configure(task, algorithm, operators=["default", source])
        assert weights(named) == weights(configure(task, algorithm))


def test_an_object_keeps_the_problem_s_settings_that_it_does_not_give():
    ward, design = load_task("small-ward"), load_task("small-design")
    usual = configure(ward, "sa").parameters()
    for made in (SimulatedAnnealing(), SimulatedAnnealing(reheats=0)):
        assert configure(ward, made).parameters() == usual and usual["smoothing"] == 0.03
    changed = dataclasses.replace(SimulatedAnnealing(), reheats=2)
    assert configure(ward, changed).parameters() == usual | {"reheats": 2}
    assert configure(design, "sa").algorithm.reheats == 9
    assert configure(design, SimulatedAnnealing(reheats=0)).algorithm.reheats == 0


@pytest.mark.parametrize(
    ("made", "changes"),
    [
        ({"reheats": 0}, {"cooling_rate": 0.9}),
        ({}, {"reheats": 0}),
        ({"reheats": 3}, {"reheats": 0}),
    ],
)
def test_a_copy_by_replace_keeps_a_value_that_was_given_at_its_default(made, changes):
    design = load_task("small-design")
    copy = dataclasses.replace(SimulatedAnnealing(**made), **changes)
    assert given_to(copy) == made | changes
    assert configure(design, copy).algorithm.reheats == 0
    assert configure(design, dataclasses.replace(copy, smoothing=0.5)).algorithm.reheats == 0


def test_a_copy_leaves_to_the_problem_what_nobody_gave():
    copy = dataclasses.replace(SimulatedAnnealing(), cooling_rate=0.9)
    assert configure(load_task("small-design"), copy).algorithm.reheats == 9
    assert given_to(pickle.loads(pickle.dumps(copy))) == {"cooling_rate": 0.9}


@pytest.mark.filterwarnings("ignore::turnus.solving.settings.OverruledParameterWarning")
def test_an_object_s_fields_serve_as_parameters():
    values = dataclasses.asdict(SimulatedAnnealing(reheats=2))
    assert configure(load_task("small-design"), "sa", parameters=values).algorithm.reheats == 2


def test_an_object_s_values_come_before_a_preset_s():
    made = SimulatedAnnealing(cooling_rate=0.5)
    settled = configure(load_task("santos-14"), made, preset="santos").algorithm
    assert (settled.cooling_rate, settled.initial_temperature) == (0.5, 50)


def test_a_subclass_is_not_given_the_settings_that_it_never_uses():
    task = load_task("silva-team-a")
    annealing, lns = (configure(task, name).algorithm for name in ("sa", "lns"))
    assert (annealing.sweep, lns.sweep) == ("weights", "none")
    assert lns.initial_temperature == annealing.initial_temperature
