"""Tuning, and the reproductions that stand on the same machinery."""

import copy
import csv
from pathlib import Path

import pytest

import turnus
from turnus import Claim, InputError, registry
from turnus.commands import tune
from turnus.report import formats
from turnus.studies.jobs import cases_of, jobs_of
from turnus.studies.spec import bundled_studies, read_spec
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


@pytest.mark.parametrize("name", bundled_studies())
def test_each_bundled_study_is_sound(name):
    spec, path = read_spec(name)
    assert (
        len(jobs_of(cases_of(spec.instances, path, None), spec.configurations(), spec, path)) >= 50
    )


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        (Claim("c", 10, 10.04, tolerance=0.05), "reproduced"),
        (Claim("c", 10, 9, better="lower"), "improved"),
        (Claim("c", 10, 11, better="lower"), "differs"),
        (Claim("c", 10, 9), "differs"),
        (Claim("c", 10, None, better="lower"), "differs"),
        (Claim("c", 10, 10, stand_in=True), "data-unpublished"),
        (Claim.of_samples("c", [4, 4, 5, 4], [4, 5, 4, 5]), "reproduced"),
        (Claim.of_samples("c", [5, 6, 7, 6, 5], [1, 2, 1, 2, 3], better="lower"), "improved"),
    ],
)
def test_verdicts_follow_from_the_figures(claim, verdict):
    assert claim.verdict == verdict


def claims(folder):
    rows = csv.DictReader(Path(folder, "claims.csv").read_text().splitlines())
    return {row["claim"]: (row["published"], row["obtained"], row["verdict"]) for row in rows}


def test_changing_a_published_figure_changes_its_verdict():
    paper = registry.load("paper", "barboza")()
    turnus.reproduce(paper, quick=True, out="out", track=False)
    found = claims("out/barboza")
    assert found["wage bill of the published plan"] == ("30684", "30684", "reproduced")
    assert found["saving, %"][2] == "reproduced"
    assert found["phase II: least wage bill"] == ("30684", "30684", "data-unpublished")
    paper.published = copy.copy(paper.published) | {"wage bill": 30_000}
    turnus.reproduce(paper, quick=True, out="out", track=False)
    assert claims("out/barboza")["wage bill of the published plan"] == ("30000", "30684", "differs")


@pytest.mark.parametrize(
    ("paper", "expected"),
    [
        (
            "amca",
            {
                "cost of instance 1 by ILS": ("14874.4", "reproduced"),
                "cost of instance 1 by ILS with breaks": ("12494.5", "reproduced"),
                "cost of instance 1 by AjustaCoordenadas": ("14909.1", "reproduced"),
                "cost of instance 1 by AjustaCoordenadas with breaks": ("13948.8", "reproduced"),
            },
        ),
        (
            "silva",
            {
                "annex II: z1 at first": ("66.388889", "differs"),
                "annex II: z1 after the day 4 swap": ("63.611111", "reproduced"),
                "annex III: z2 after the pass": ("0.5", "reproduced"),
            },
        ),
        (
            "santos",
            {
                "table 5: rests under 11 hours": ("6", "differs"),
                "table 5: shortfall": ("4", "reproduced"),
            },
        ),
    ],
)
def test_quick_reproductions(paper, expected):
    turnus.reproduce(paper, quick=True, out="out", track=False)
    found = claims(f"out/{paper}")
    assert {name: found[name][1:] for name in expected} == expected
