import optuna
import pytest

import turnus
from turnus.loading.tasks import load_task
from turnus.solving.settings import configure
from turnus.studies.spec import TuneTable
from turnus.tuning.space import SearchSpace

SPEC = {"instances": ["barboza-shifts"], "algorithms": ["sa"], "seeds": 2, "evaluations": 300}


def samples(**table):
    space = SearchSpace([configure(load_task("barboza-shifts"), "sa")], TuneTable(**table), True)
    study = optuna.create_study(sampler=optuna.samplers.RandomSampler(0))
    for _ in range(60):
        trial, sampled = study.ask(), {}
        for name in space.ranges:
            if (distribution := space.range_of(name, sampled)) is not None:
                sampled[name] = trial._suggest(name, distribution)
        yield space.parameters(sampled)


def test_no_value_is_sampled_that_would_not_be_used():
    ranges = {
        "final_temperature": [0.01, 100],
        "reheats": [0, 5],
        "smoothing": 1,
        "price_step": [0, 1],
    }
    for each in samples(parameters=ranges):
        assert each["final_temperature"] <= each["initial_temperature"]
        assert "cooling_rate" in each and not {"reheats", "price_step"} & each.keys()


@pytest.mark.slow
def test_operators_are_switched_off_but_never_all_of_a_role():
    setups = [
        configure(load_task("barboza-shifts"), "sa", parameters=each)
        for each in samples(operators=True)
    ]
    counts = {sum(each.operator.role == "move" for each in setup.operators) for setup in setups}
    assert min(counts) >= 1 and len(counts) > 2


@pytest.mark.slow
def test_a_batch_does_not_depend_on_the_workers(no_figures):
    spec = SPEC | {"tune": {"trials": 6, "batch": 3, "only": ["weight_step"], "test_seeds": 1}}
    one, two = (turnus.tune(spec, out=f"out{n}", workers=n, track=False) for n in (1, 2))
    assert one.trials.equals(two.trials) and one.parameters == two.parameters


def test_the_budget_as_a_parameter(no_figures):
    table = {
        "mode": "pareto",
        "budget": [50, 3000],
        "trials": 4,
        "only": ["weight_step"],
        "test_seeds": 1,
    }
    trials = turnus.tune(SPEC | {"tune": table}, track=False).trials[1:]
    assert trials["the budget"].nunique() == 3
    assert trials["evaluations spent"].tolist() == trials["the budget"].tolist()
