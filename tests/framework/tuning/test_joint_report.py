"""A tuning of all the configurations."""

import json
import shutil
from pathlib import Path

import pytest

import turnus
from turnus import InputError
from turnus.studies.publishing import tuned_files
from turnus.studies.spec import read_spec
from turnus.tuning.plan import plans_of
from turnus.tuning.tuner import Tuner

pytestmark = [
    pytest.mark.usefixtures("no_figures"),
    pytest.mark.filterwarnings("ignore::turnus.TurnusWarning"),
]

TUNE = {
    "algorithm": "all",
    "trials": 3,
    "test_seeds": 2,
    "held_out": ["breaks-02"],
    "only": ["initial_temperature", "length"],
}
SPEC = {
    "instances": ["breaks-01"],
    "algorithms": ["sa", {"name": "lahc", "parameters": {"length": 20_000}}, "construct"],
    "control": "sa",
    "seeds": 2,
    "evaluations": 2000,
    "tune": TUNE,
}


def plans(**changes):
    return plans_of(*read_spec(SPEC | changes))


def test_a_name_applies_to_the_configurations_that_have_it():
    searched = [list(plan.space.ranges) for plan in plans()]
    assert searched == [["initial_temperature"], ["length"], []]


def test_a_configuration_with_the_label_all_is_tuned_alone():
    (plan,) = plans(algorithms=["sa", {"name": "lahc", "label": "all"}], tune={"algorithm": "all"})
    assert plan.subject.name == "lahc" and not plan.is_joint


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"tune": TUNE | {"only": ["lenght"]}}, "parameter of sa or lahc or construct"),
        ({"tune": TUNE | {"budget": [10, 20]}}, "leave out `budget`"),
        ({"evaluations": None}, "give the study `evaluations` or `seconds`"),
        ({"algorithms": ["construct"], "tune": {"algorithm": "all"}}, "nothing to tune"),
        ({"control": "tabu"}, "control"),
    ],
)
def test_a_bad_design_is_refused_before_any_run(changes, message):
    with pytest.raises(InputError, match=message):
        turnus.tune(SPEC | changes, out="out", track=False)
    assert not Path("out").exists()


def test_labels_that_make_one_file_name_get_a_file_each():
    assert len(set(tuned_files(["a b", "a/b", "A-B"]).values())) == 3


@pytest.mark.slow
def test_all_have_the_same_effort_and_meet_on_the_held_out_instances(write):
    write("theirs.csv", "instance,value\nbreaks-02,300\n")
    spec = SPEC | {"published": [{"label": "theirs", "file": "theirs.csv"}]}
    tuning = turnus.tune(spec, out="out", track=False)
    results = tuning.results
    assert set(results["instance"]) == {"breaks-02"} and results["seed"].min() == 1_000_000
    assert tuning.frame("Tuning effort")["trials"].tolist() == [3, 3, 0]
    assert "theirs" in tuning.frame("By instance").columns
    assert "nothing to tune in construct" in tuning.answer[-1]
    for label in ("sa", "lahc"):
        scores = tuning.trials[tuning.trials["algorithm"] == label]["cost"]
        efforts = tuning.frame("Tuning effort").set_index("algorithm")
        assert efforts["best score"][label] == scores.min()
        again = turnus.solve(
            "breaks-02", f"out/tuned/{label}.toml", seed=1_000_000, evaluations=2000, track=False
        )
        assert again.objectives["cost"] == results[results["algorithm"] == label]["cost"].iloc[0]
    assert any(tuning.parameters.values())
    data = json.loads(json.dumps(tuning.to_dict()))
    assert turnus.load_study("out").to_dict() == data | {"done": 0, "reused": 6}

    turnus.pack("out", "a.zip")
    found = turnus.verify("a.zip", rerun=True)
    assert found.ok, found.differences + found.unchecked
    assert {"trial 2 of lahc", "the equal effort"} <= {each.name for each in found.findings}

    shutil.copy("out/tuned/construct.toml", "out/tuned/lahc.toml")
    shutil.copy("out/tuned/construct.toml", "out/tuned/sa.toml")
    turnus.pack("out", "b.zip")
    assert "tuned/" in str(turnus.verify("b.zip").differences)


@pytest.mark.slow
def test_it_goes_on_after_a_kill_and_keeps_the_effort_equal(monkeypatch):
    whole = turnus.tune(SPEC, out="whole", track=False)
    race = Tuner._race

    def dying(tuner, races):
        if tuner._label == "lahc" and len(tuner.journal.trials) == 2:
            raise KeyboardInterrupt
        race(tuner, races)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Tuner, "_race", dying)
        turnus.tune(SPEC, out="cut", track=False)
    resumed = turnus.tune(SPEC, out="cut", track=False)
    assert resumed.trials.equals(whole.trials) and resumed.done == 2 + 6
    with pytest.raises(InputError, match="has 3 trials of sa"):
        turnus.tune(SPEC | {"tune": TUNE | {"trials": 2}}, out="cut", track=False)
