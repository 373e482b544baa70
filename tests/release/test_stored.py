"""What the release stored opens whole. `record.py` wrote these files with it."""

import csv
import json
from pathlib import Path

import optuna
import pytest
from optuna.storages.journal import JournalFileBackend, JournalStorage

import turnus
from helpers import RELEASE, front_of, solve
from turnus.tracking.store import open_client

INSTANCES = json.loads((RELEASE / "stored/instances.json").read_text())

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
