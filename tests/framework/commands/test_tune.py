from pathlib import Path

import pytest

import turnus
from turnus import InputError
from turnus.commands import tune
from turnus.report import formats
from turnus.studies.spec import read_spec
from turnus.tuning.tuner import Tuner

SPEC = {
    "instances": ["barboza-shifts"],
    "seeds": 6,
    "evaluations": 3000,
    "algorithms": [{"name": "de", "parameters": {"CR": 0.9}}],
    "tune": {
        "trials": 14,
        "only": ["CR"],
        "parameters": {"F": [0.05, 0.2], "ME": 0.002},
        "test_seeds": 6,
    },
}


@pytest.fixture(autouse=True)
def without_figures(monkeypatch, request):
    if "figures" not in request.node.name:
        monkeypatch.setattr(formats, "render_figure", lambda *_: {})


def test_tuning_beats_the_defaults_and_draws_its_figures():
    tuning = turnus.tune(SPEC, out="out")
    trials = tuning.trials
    assert (trials["CR"][0], trials["F"][0]) == (0.9, 0.1) and "pruned" in set(trials["state"])
    assert trials["F"].between(0.05, 0.2).all() and tuning.parameters["ME"] == 0.002
    assert tuning.tests["verdict"].tolist() == ["tuned is better"]
    assert tuning.results["seed"].min() >= 1_000_000
    assert {"history.pdf", "importance.pdf", "slices.pdf"} <= {
        p.name for p in Path("out/figures").iterdir()
    }
    again = turnus.solve("barboza-shifts", "out/best.toml", evaluations=10, track=False)
    assert again.parameters["CR"] == tuning.parameters["CR"]
    assert read_spec("out/best.toml")[0].algorithms[0].parameters["CR"] == tuning.parameters["CR"]


def test_a_kill_in_a_trial_changes_nothing(monkeypatch):
    whole = turnus.tune(SPEC, out="whole", track=False)
    race = Tuner._race

    def dying(tuner, trial, cells):
        if trial.number == 11:
            raise KeyboardInterrupt
        race(tuner, trial, cells)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Tuner, "_race", dying)
        turnus.tune(SPEC, out="cut", track=False)
    with Path("cut/tuning.journal").open("a") as journal:
        journal.write('{"op_code": 5, "work')
    assert turnus.tune(SPEC, out="cut", workers=2, track=False).trials.equals(whole.trials)


@pytest.mark.parametrize("objectives", [["hypervolume", "effort"], ["employees", "variation"]])
def test_the_pareto_mode_gives_a_front_of_configurations(objectives, monkeypatch):
    monkeypatch.setattr(tune, "analyse", lambda records: [])
    table = {"mode": "pareto", "objectives": objectives, "trials": 4, "test_seeds": 1}
    spec = {"instances": ["rosario-tours"], "seeds": 1, "evaluations": 3000, "algorithms": ["sa"]}
    scores = turnus.tune(spec | {"tune": table}, out="out", track=False).trials.iloc[:, 2:4].values
    front = {
        n for n, s in enumerate(scores) if not ((scores <= s).all(1) & (scores < s).any(1)).any()
    }
    assert {path.name for path in Path("out/front").iterdir()} == {f"trial-{n}.toml" for n in front}


def test_a_bad_range_is_refused_before_any_run():
    with pytest.raises(InputError, match=r"\[tune\]: The parameter CR must be"):
        turnus.tune(SPEC | {"tune": {"parameters": {"CR": [0.5, 3]}}}, out="out")
    assert not Path("out").exists()
