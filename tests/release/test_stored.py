"""What the release stored opens whole. `record.py` wrote these files with it."""

import csv
import json
from pathlib import Path

import optuna
import pytest
from optuna.storages.journal import JournalFileBackend, JournalStorage

import turnus
from helpers import RELEASES, front_of, solve
from turnus import TurnusWarning
from turnus.tracking.store import open_client

INSTANCES = json.loads((RELEASES["fba07e9"] / "stored/instances.json").read_text())

pytestmark = pytest.mark.usefixtures("released_files")


@pytest.mark.parametrize("name", INSTANCES)
def test_an_instance_of_each_problem_and_its_schedule(name):
    problem, objectives, violation = INSTANCES[name]
    judged = turnus.evaluate(f"instances/{name}.toml", f"instances/{name}-schedule.csv")
    assert (judged.to_dict()["objectives"], judged.violation) == (objectives, violation)
    assert solve(f"instances/{name}.toml", "construct").problem == problem


def test_a_run_with_a_front():
    run = turnus.load_run("run")
    assert (run.algorithm, run.evaluations, run.parameters["population"]) == ("nsga2", 3000, 10)
    assert [round(stability, 2) for stability, _ in front_of(run)] == [82.44, 82.14, 80.6]
    for point in (run, *run.front):
        judged = turnus.evaluate("instances/silva-team-a.toml", point.schedule)
        assert judged.feasible and judged.objectives == pytest.approx(point.objectives)
    assert run.trace[-1]["unfairness"] == pytest.approx(12 / 49)


def test_a_study():
    rows = list(csv.DictReader(Path("study/results.csv").read_text().splitlines()))
    runs = [turnus.load_run(Path("study", row["folder"])) for row in rows]
    assert [run.objectives.get("cost") for run in runs[:4]] == [17, 14, 51, 45]
    assert [run.objectives["stability"] for run in runs[4:]] == [100, 93.75, 93.75, 93.75]


def test_a_tuning_with_its_journal_and_its_winner():
    storage = JournalStorage(JournalFileBackend("tuning/tuning.journal"))
    study = optuna.load_study(study_name=None, storage=storage)
    assert [trial.value for trial in study.trials] == [22, 18, 17]
    result = solve("instances/small-design.toml", "tuning/best.toml", evaluations=10)
    assert result.parameters["initial_temperature"] == pytest.approx(0.5545996722)
    assert turnus.study("tuning/best.toml", track=False).results["algorithm"].tolist() == ["tuned"]


def test_the_store_opens_and_takes_another_run(released_files, monkeypatch):
    monkeypatch.setenv("TURNUS_HOME", str(released_files / "home"))
    old = turnus.load_run("run")
    new = turnus.solve("team.toml", "construct")
    client = open_client(old.mlflow["uri"])
    run = client.get_run(old.mlflow["run_id"])
    assert new.mlflow["uri"] == old.mlflow["uri"]
    assert run.data.metrics["stability"] == pytest.approx(80.595238)
    assert "schedule.csv" in [each.path for each in client.list_artifacts(run.info.run_id)]
    assert len(client.search_runs([run.info.experiment_id])) == 19


def table(path):
    """Its cells, with numbers cut to eight digits."""
    return [[cell[:8] for cell in row] for row in csv.reader(Path(path).read_text().splitlines())]


def test_a_study_opens_and_is_drawn_again_without_a_run(no_figures):
    old = {name: table(f"study/tables/{name}.csv") for name in ("summary", "indicators", "goals")}
    study = turnus.load_study("study")
    assert study.summary["mean"].tolist() == [15.5, 48, 96.875, 93.75]
    with pytest.warns(TurnusWarning, match="earlier ones are in"):
        turnus.redraw("study")
    assert {name: table(f"study/tables/{name}.csv") for name in old} == old
    assert turnus.load_study("study").tables == study.tables
    assert len(table("study/earlier/1/tables/ranks.csv")) == 3


def test_a_study_s_runs_are_kept_or_else_the_reason_is_given(no_figures):
    with pytest.warns(TurnusWarning, match="8 stored runs are kept although an earlier Turnus"):
        kept = turnus.study("study.toml", out="study", keep_runs=True, track=False)
    assert (kept.done, kept.results["cost"][:4].tolist()) == (0, [17, 14, 51, 45])
    with pytest.warns(
        TurnusWarning, match="8 of 8 runs are made again: 8 because an earlier Turnus"
    ):
        assert turnus.study("study.toml", out="study", track=False).done == 8


@pytest.mark.parametrize(
    ("file", "old", "new", "made"),
    [
        ("study.toml", "500", "400", 4),
        ("study.toml", "2000", "2001", 8),
        ("team.toml", "[1, 0]", "[2, 0]", 4),
    ],
)
def test_old_runs_of_another_request_are_not_kept(file, old, new, made, no_figures):
    Path(file).write_text(Path(file).read_text().replace(old, new))
    with pytest.warns(TurnusWarning):
        assert turnus.study("study.toml", out="study", keep_runs=True, track=False).done == made


def test_a_tuning_opens_is_drawn_and_goes_on(no_figures):
    tuning, best = turnus.load_study("tuning"), Path("tuning/best.toml").read_text()
    assert tuning.trials["cost"].tolist() == [22, 18, 17]
    assert tuning.parameters == {"initial_temperature": pytest.approx(0.5545996722)}
    with pytest.warns(TurnusWarning):
        turnus.redraw("tuning")
        assert Path("tuning/best.toml").read_text() == best
        kept = turnus.tune("tuning.toml", out="tuning", keep_runs=True, track=False)
    assert kept.done == 0 and kept.trials.equals(tuning.trials)


def test_a_run_is_drawn_again_with_its_instance_s_figures(no_figures):
    page = turnus.redraw("run").read_text()
    assert "Pareto front" in page and "Days off" in page
    with pytest.raises(turnus.InputError, match="this run is not of"):
        turnus.redraw("run", "team.toml")
