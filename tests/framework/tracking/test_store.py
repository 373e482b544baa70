import os
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing
from types import SimpleNamespace

import pytest

import turnus
from turnus import TurnusWarning
from turnus.tracking.background import BackgroundTracker
from turnus.tracking.store import open_client

SOLVE = ["solve", "rosario-shifts", "--evaluations", "20000"]


@pytest.mark.slow
def test_two_commands_make_one_new_store_at_once(tmp_path):
    environment = os.environ | {"TURNUS_HOME": str(tmp_path / "home")}
    both = [
        subprocess.Popen([sys.executable, "-m", "turnus", *SOLVE, "--out", name], env=environment)
        for name in "ab"
    ]
    assert [process.wait() for process in both] == [0, 0]
    for result in map(turnus.load_run, "ab"):
        client = open_client(result.mlflow["uri"])
        run = client.get_run(result.mlflow["run_id"])
        assert (
            run.data.metrics["cost"] == result.objectives["cost"] and run.data.params["seed"] == "0"
        )
        assert "version.numba" in run.data.tags and "best_cost" in run.data.metrics
        assert len(client.list_artifacts(run.info.run_id)) == 4


def test_an_unreachable_server_costs_only_a_warning(monkeypatch):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv(
            "MLFLOW_TRACKING_URI", f"http://me:secret@127.0.0.1:{closed.getsockname()[1]}"
        )
        with pytest.warns(TurnusWarning, match="the results are kept") as caught:
            turnus.solve("barboza-preferences", out="run")
    assert turnus.load_run("run").mlflow is None and "secret" not in str(caught[0].message)


def track(monkeypatch, uri=None):
    """A quick run's URI and id."""
    monkeypatch.setattr("turnus.commands.solve.run_report", lambda *_: "")
    if uri:
        monkeypatch.setenv("MLFLOW_TRACKING_URI", uri)
    return turnus.solve("barboza-preferences", "construct").mlflow


def test_a_database_that_cannot_be_opened_is_tried_once(monkeypatch, tmp_path):
    (tmp_path / "folder.db").mkdir()
    clock = SimpleNamespace(sleep=lambda _: pytest.fail("it retried"))
    monkeypatch.setattr("mlflow.store.db.utils.time", clock)
    monkeypatch.setattr(BackgroundTracker, "start", lambda *_: None)  # it must see that clock
    with pytest.warns(TurnusWarning, match="results are kept.*unable to open") as caught:
        assert track(monkeypatch, f"sqlite:///{tmp_path}/folder.db?password=SECRET") is None
    assert "SECRET" not in str(caught[-1].message)


def test_a_deleted_experiment_and_its_runs_stay_deleted(monkeypatch):
    monkeypatch.setenv("MLFLOW_EXPERIMENT_NAME", "doomed")
    first = track(monkeypatch)
    client = open_client(first["uri"])
    client.delete_experiment(client.get_run(first["run_id"]).info.experiment_id)
    with pytest.warns(TurnusWarning, match="runs go to 'doomed-2'"):
        second = track(monkeypatch)
    stages = [client.get_run(each["run_id"]).info.lifecycle_stage for each in (first, second)]
    assert stages == ["deleted", "active"]


def revision(path):
    with closing(sqlite3.connect(path)) as store:
        return store.execute("select version_num from alembic_version").fetchone()[0]


def test_our_own_store_is_upgraded_with_a_backup(released_files, monkeypatch):
    from alembic import command
    from mlflow.store.db import utils

    path, old = released_files / "home/mlflow.db", turnus.load_run("run").mlflow
    command.downgrade(utils._get_alembic_config(old["uri"]), "-1")
    before = revision(path)
    monkeypatch.setenv("TURNUS_HOME", str(path.parent))
    with pytest.warns(TurnusWarning, match="was upgraded.*backup"):
        assert track(monkeypatch)["uri"] == old["uri"]
    assert open_client(old["uri"]).get_run(old["run_id"]).data.params["population"] == "10"
    assert revision(next(path.parent.glob("mlflow-before-*.db"))) == before != revision(path)


def test_a_store_from_a_newer_mlflow_is_left_as_it_is(released_files, monkeypatch):
    with closing(sqlite3.connect(path := released_files / "home/mlflow.db")) as store:
        store.executescript("update alembic_version set version_num = 'future'")
    content = path.read_bytes()
    monkeypatch.setenv("TURNUS_HOME", str(path.parent))
    with pytest.warns(TurnusWarning, match="results are kept.*is unchanged"):
        assert track(monkeypatch) is None
    assert path.read_bytes() == content
