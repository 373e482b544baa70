import dataclasses
import json
from collections import Counter
from pathlib import Path

import optuna
import pytest

import turnus
from turnus import InputError, TurnusWarning
from turnus.commands.opening import open_report
from turnus.studies.design import WeakDesignWarning
from turnus.studies.spec import TuneTable, read_spec
from turnus.tracking.store import open_client
from turnus.tuning.report import tuning_report
from turnus.tuning.tuner import Tuner, sampler_for

SPEC = {
    "instances": ["barboza-shifts"],
    "seeds": 6,
    "evaluations": 3000,
    "algorithms": [{"name": "de", "parameters": {"CR": 0.9, "local_search": 0}}],
    "tune": {
        "trials": 14,
        "only": ["CR"],
        "parameters": {"F": [0.05, 0.2], "ME": 0.002},
        "test_seeds": 6,
    },
}


@pytest.fixture(autouse=True)
def without_figures(request):
    if "figures" not in request.node.name:
        request.getfixturevalue("no_figures")


@pytest.mark.slow
def test_tuning_beats_the_defaults_and_draws_its_figures():
    tuning = turnus.tune(SPEC, out="out", track=False)
    trials = tuning.trials
    assert (trials["CR"][0], trials["F"][0]) == (0.9, 0.1) and "pruned" in set(trials["state"])
    assert trials["F"].between(0.05, 0.2).all() and tuning.parameters["ME"] == 0.002
    assert tuning.tests["verdict"].tolist() == ["tuned is better"] and tuning.verdict == "won"
    assert tuning.results["seed"].min() >= 1_000_000
    assert {"history.pdf", "importance.pdf", "slices.pdf"} <= {
        p.name for p in Path("out/figures").iterdir()
    }
    again = turnus.solve("barboza-shifts", "out/best.toml", evaluations=10, track=False)
    assert again.parameters["CR"] == tuning.parameters["CR"]
    assert read_spec("out/best.toml")[0].algorithms[0].parameters["CR"] == tuning.parameters["CR"]


@pytest.mark.slow
def test_a_kill_in_a_trial_changes_nothing(monkeypatch):
    spec = SPEC | {"instances": ["santos-14"], "seeds": 2, "tune": SPEC["tune"] | {"test_seeds": 1}}
    whole = turnus.tune(spec, out="whole", track=False)
    race = Tuner._race

    def dying(tuner, races):
        if len(tuner.journal.trials) == 11:
            raise KeyboardInterrupt
        race(tuner, races)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Tuner, "_race", dying)
        turnus.tune(spec, out="cut", track=False)
    with Path("cut/tuning.journal").open("a") as journal:
        journal.write('{"op_code": 5, "work')
    assert turnus.tune(spec, out="cut", workers=2, track=False).trials.equals(whole.trials)


@pytest.mark.parametrize("objectives", [["hypervolume", "effort"], ["employees", "variation"]])
def test_the_pareto_mode_gives_a_front_of_configurations(objectives):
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


TINY = {"instances": ["barboza-shifts"], "seeds": 2, "evaluations": 100, "algorithms": ["sa"]}


def test_every_run_is_tracked_under_its_trial():
    spec = TINY | {"tune": {"trials": 3, "test_seeds": 1}}
    turnus.tune(spec, out="out", track=False)
    for _ in range(2):  # the second time adds nothing
        tuning = turnus.tune(spec, out="out")
    client, runs = (
        open_client(tuning.mlflow_uri),
        [*map(turnus.load_run, Path("out/runs").iterdir())],
    )
    logged = [client.get_run(run.mlflow["run_id"]) for run in runs]
    parents = [client.get_run(run.data.tags["mlflow.parentRunId"]) for run in logged]
    names = Counter(parent.info.run_name for parent in parents)
    assert names == {"trial 0": 2, "trial 1": 2, "trial 2": 2, "study": 2}
    query = f"tags.mlflow.parentRunId = '{parents[0].info.run_id}'"
    assert len(client.search_runs([parents[0].info.experiment_id], query)) in (2, 5)


def test_two_seeds_share_no_trial():
    space = {"x": optuna.distributions.FloatDistribution(0, 1)}
    drawn = {
        optuna.create_study(sampler=sampler_for(TuneTable(seed=seed), trial, space))
        .ask(space)
        .params["x"]
        for seed in range(3)
        for trial in range(10)
    }
    assert len(drawn) == 30


def test_nsga2_inherits_a_parameter_whose_default_is_auto():
    table = {
        "trials": 22,
        "test_seeds": 1,
        "sampler": "nsga2",
        "only": ["cooling_rate", "weight_step", "weight_period"],
    }
    rates = turnus.tune(TINY | {"seeds": 1, "tune": table}, track=False).trials["cooling_rate"]
    assert rates[10:].isin(rates[1:10]).sum() >= 5


TOO_HOT = """
instances = ["barboza-shifts"]
algorithms = ["sa", "lahc"]
control = "lahc"
published = [{ label = "theirs", file = "theirs.csv" }]
seeds = 1
evaluations = 3000

[tune]
trials = 2
only = ["weight_step"]
parameters = { initial_temperature = 1e6, final_temperature = 1e6 }
held_out = ["santos-14"]
test_seeds = 7
"""


def test_a_configuration_that_lost_is_not_called_the_winner_and_is_not_lost(write):
    write("theirs.csv", "instance,value\nbarboza-shifts,30\n")
    tuning = turnus.tune(write("hot.toml", TOO_HOT), out="out", track=False)
    assert (tuning.verdict, tuning.parameters) == ("lost", {})
    assert tuning.tuned_parameters["final_temperature"] == 1e6
    assert read_spec("out/best.toml")[0].algorithms[0].parameters == {}
    assert read_spec("out/tuned.toml")[0].algorithms[0].parameters == tuning.tuned_parameters
    assert turnus.study("out/best.toml", track=False).done == 1
    for name in ("report.html", "best.toml", "tuned.toml", "tables/winner.tex"):
        text = Path("out", name).read_text("utf-8").lower()
        assert "winner" not in text and "lost to" in text.replace("\n#", "")
    assert tuning.frame("Winner").equals(tuning.frame("Best trial"))

    assert tuning.frame("By instance")["instance"][:2].tolist() == ["santos-14", "mean gap %"]
    assert tuning.frame("By instance, tuned on")["instance"][0] == "barboza-shifts"
    assert tuning.summary["held out"].tolist() == [False, False, True, True]
    data = json.loads(json.dumps(tuning.to_dict()))
    assert data["verdict"] == "lost" and data["held_out"] == ["santos-14"]
    assert data["ranges"]["weight_step"] == {"low": 0.01, "high": 0.5, "log": True}
    assert "barboza-shifts" not in json.dumps({**data, "summary": 0, "notes": 0})
    assert turnus.load_study("out").to_dict() == tuning.to_dict() | {"done": 0, "reused": 28}


def test_a_weak_final_comparison_is_announced_before_any_run(monkeypatch):
    monkeypatch.setattr("turnus.commands.tune.open_session", None)
    table = {"test_seeds": 5, "held_out": ["barboza-shifts", "santos-14"]}
    with pytest.warns(TurnusWarning) as caught, pytest.raises(TypeError):
        turnus.tune(TINY | {"tune": table})
    twin, weak = caught
    assert "counts as tuned on" in str(twin.message)
    assert weak.category is WeakDesignWarning and "6 seeds or more" in str(weak.message)
    assert "across instances" not in str(weak.message)


def final_budgets(tuning):
    runs = [turnus.load_run(tuning.folder / name) for name in tuning.results["folder"]]
    return [run.budget["evaluations"] for run in runs]


def test_a_tuned_budget_is_given_to_the_defaults_too():
    table = {"mode": "pareto", "budget": [2000, 3000], "trials": 3, "test_seeds": 1}
    tuning = turnus.tune(TINY | {"tune": table | {"only": ["weight_step"]}}, track=False)
    tuned, defaults = final_budgets(tuning)
    assert tuned == defaults >= 2000


def test_with_no_budget_a_longer_search_is_held_to_the_defaults_evaluations():
    spec = {
        "instances": ["barboza-shifts"],
        "seeds": 1,
        "algorithms": [{"name": "de", "parameters": {"generations": 2, "population": 10}}],
        "tune": {"trials": 2, "test_seeds": 1, "only": ["generations"]},
    }
    spec["tune"]["parameters"] = {"generations": [200, 300]}
    with pytest.warns(TurnusWarning, match="just by running longer"):
        tuning = turnus.tune(spec, track=False)
    tuned, defaults = final_budgets(tuning)
    assert tuning.parameters["generations"] >= 200 and tuned == defaults < 100


def test_trials_on_fronts_are_not_mixed_with_those_scored_otherwise():
    table = {"trials": 2, "test_seeds": 1, "only": ["weight_step"]}
    spec = TINY | {"instances": ["silva-team-a"], "seeds": 1, "tune": table}
    turnus.tune(spec, out="out", track=False)
    with pytest.warns(TurnusWarning, match="2 trials .* because a reference point or front"):
        turnus.tune(spec | {"reference_point": [0, 50]}, out="out", track=False)
    journal = Path("out/tuning.journal")
    lines = journal.read_text().splitlines(keepends=True)
    journal.write_text("".join(line for line in lines if '"scales"' not in line))
    with pytest.warns(TurnusWarning, match="2 trials .* an earlier release scored fronts"):
        turnus.tune(spec | {"reference_point": [0, 60]}, out="out", track=False)


@pytest.mark.parametrize("release", ["fba07e9", "740dacd"])
def test_an_old_tuning_states_its_ranges_and_what_its_verdict_covers(released_files):
    tuning = turnus.load_study("tuning")
    assert tuning.ranges == {"initial_temperature": {"low": 0.01, "high": 100, "log": True}}
    assert "tuned-on instance only" in tuning.answer[0]
    assert "winner" not in tuning.page().html().lower()


@pytest.mark.parametrize("release", ["740dacd"])
def test_the_answer_counts_the_judged_runs_that_are_infeasible(released_files):
    report, manifest = open_report(Path("tuning"))
    first, *others = report.analysis.records
    records = [dataclasses.replace(first, feasible=False), *others]
    answer = tuning_report(Path("tuning"), manifest, manifest.winner, records).answer
    assert answer[-1].startswith(f"Of the {len(records)} final runs, 1 of tuned ended infeasible")
