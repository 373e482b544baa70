import pytest

import turnus
from helpers import solve
from turnus.loading.suites import suites


@pytest.mark.parametrize("name", ["breaks", "fairness", "months", "shifts", "tours"])
def test_a_suite_has_not_changed(name):
    """What is known is found by a hash of the data, so any change to a generator loses it."""
    suite = suites()[name]
    assert len(suite.names("tuning")) == len(suite.names("testing")) == 6
    for instance in suite.names():
        known = turnus.known_of(problem := turnus.load(instance), bundled_only=True)
        first = problem.objectives[0]
        best = known.best or min((point[0] for point in known.front), key=lambda x: first.sign * x)
        assert known.name == instance and problem.instance.description.startswith("Generated")
        assert known.exact or first.sign * known.bounds[first.name] <= first.sign * best


def test_ablate_chooses_the_tuning_half_of_a_suite_that_fits(monkeypatch):
    monkeypatch.setattr(
        "turnus.commands.ablate.study",
        lambda spec, **_: turnus.Study(
            name=f"{spec['suite']} {spec['half']}",
            folder=None,
            done=0,
            reused=0,
            mlflow_uri=None,
            tables={},
        ),
    )
    assert turnus.ablate("trade-days").name == "fairness tuning"
    assert turnus.ablate("change-type").name == "shifts tuning"


def test_tuning_keeps_off_the_testing_half():
    with pytest.raises(turnus.InputError, match="not for tuning"):
        turnus.tune({"suite": "shifts", "half": "testing", "algorithms": ["sa"]}, track=False)


def test_the_start_from_the_linear_program_beats_the_greedy_one():
    greedy, rounded = (solve("shifts-01", "construct", operators=o) for o in ([], ["lp-start"]))
    assert rounded.feasible and rounded.objectives["cost"] < greedy.objectives["cost"]
