"""Workers prove their code, and a scheduler may die."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import turnus
from turnus import InputError, TurnusWarning
from turnus.solving.recheck import library_versions
from turnus_algorithms import sa

CLUSTER = """
import time
from distributed import LocalCluster
if __name__ == "__main__":
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    cluster = LocalCluster(n_workers=1, threads_per_worker=1, worker_dashboard_address="127.0.0.1:0", **local)
    print(cluster.scheduler_address, flush=True)
    time.sleep(300)
"""
SPEC = {"instances": ["barboza-shifts"], "seeds": 2, "evaluations": 500, "algorithms": ["sa"]}

pytestmark = pytest.mark.usefixtures("no_figures")


@pytest.fixture
def cluster(write):
    command = [sys.executable, write("cluster.py", CLUSTER)]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, start_new_session=True
    ) as process:
        yield process, process.stdout.readline().strip()
        os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.slow
def test_a_cluster_with_other_code_is_refused_and_one_that_dies_gives_one_message(
    cluster, monkeypatch
):
    process, address = cluster
    options = {"scheduler": address, "out": "out", "track": False}
    with (
        monkeypatch.context() as patch,
        pytest.raises(InputError, match="differs .* in the algorithm's code"),
    ):
        patch.setattr(sa, "_SAMPLES", 7)
        turnus.study(SPEC, **options)
    with (
        monkeypatch.context() as patch,
        pytest.raises(InputError, match=r"version of numpy \(0.1 and"),
    ):
        patch.setitem(library_versions(), "numpy", "0.1")
        turnus.study(SPEC, **options)
    assert not list(Path("out").glob("runs/*"))

    def kill():
        while not list(Path("out").glob("runs/*/run.json")):
            time.sleep(0.01)
        os.kill(process.pid, signal.SIGKILL)

    threading.Thread(target=kill, daemon=True).start()
    with pytest.raises(InputError, match="has stopped answering. The runs that finished are kept"):
        turnus.study(SPEC | {"seeds": 500}, **options)
    assert not list(Path("out").glob("runs/*/error.txt"))
    assert turnus.study(SPEC, out="out", track=False).reused >= 1


def test_local_workers_with_other_code_leave_the_runs_to_this_process(monkeypatch):
    monkeypatch.setattr(sa.SimulatedAnnealing, "search", lambda self, run: run.candidate() and None)
    with pytest.warns(TurnusWarning, match="other code than this one has: the algorithm's code"):
        study = turnus.study(SPEC, workers=2, track=False)
    assert study.results["evaluations"].tolist() == [0, 0]
