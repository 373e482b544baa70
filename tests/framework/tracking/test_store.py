import os
import socket
import subprocess
import sys

import pytest

import turnus
from turnus import TurnusWarning
from turnus.tracking.store import open_client

SOLVE = ["solve", "rosario-shifts", "--evaluations", "20000"]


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
