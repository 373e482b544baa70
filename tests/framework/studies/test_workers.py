"""Workers prove their code, and a scheduler may die."""

import contextlib
import os
import shutil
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


PACKAGES = ("turnus", "turnus_algorithms", "turnus_operators", "turnus_problems")
IDEA = """
from pathlib import Path
from turnus import operator

shape = "a global with the name of an attribute"
HERE = str(Path(__file__).parent)

@operator
def drop(solution, move, rng):
    if len(HERE) > 0:
        move.set(rng.below(solution.shape[0]), 0, 0)
"""


@contextlib.contextmanager
def running_cluster(write, variables):
    command = [sys.executable, write("cluster.py", CLUSTER)]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
        env=os.environ | variables,
    ) as process:
        try:
            yield process, process.stdout.readline().strip()
        finally:
            os.killpg(process.pid, signal.SIGKILL)


@pytest.fixture
def cluster(write):
    with running_cluster(write, {}) as started:
        yield started


@pytest.mark.slow
def test_an_install_in_another_folder_is_the_same_code(write, cli, tmp_path):
    install = tmp_path / "elsewhere" / "site-packages"
    for name in PACKAGES:
        source = __import__(name).__path__[0]
        shutil.copytree(source, install / name, ignore=shutil.ignore_patterns("__pycache__"))
    elsewhere = {"PYTHONPATH": str(install), "PYTHONHASHSEED": "7"}
    command = [sys.executable, "-c", "import turnus; print(turnus.__file__)"]
    assert str(install) in subprocess.check_output(command, env=os.environ | elsewhere, text=True)
    study = """
        instances = ["barboza-shifts"]
        seeds = 2
        evaluations = 500
        algorithms = [{name = "sa", operators = ["default", "idea.py:drop"]}]
    """
    write("mine/idea.py", IDEA)
    write("mine/s.toml", study)
    with running_cluster(write, elsewhere) as (_, address):
        made = turnus.study("mine/s.toml", scheduler=address, out="out", track=False)
    assert made.done == 2 and not list(Path("out").glob("runs/*/error.txt"))

    runs = sorted(Path("out/runs").iterdir())
    write("a/colleague/idea.py", IDEA.replace("\n", "\r\n"))
    write("a/colleague/s.toml", study)
    again = cli("study", "a/colleague/s.toml", "--no-track", "--out", "out", **elsewhere)
    assert again.returncode == 0 and sorted(Path("out/runs").iterdir()) == runs


@pytest.mark.slow
def test_a_cluster_with_other_code_is_refused_and_one_that_dies_gives_one_message(
    cluster, monkeypatch
):
    process, address = cluster
    options = {"scheduler": address, "out": "out", "track": False}
    with (
        monkeypatch.context() as patch,
        pytest.raises(InputError, match="in the algorithm's code, first in the function .*sa\\."),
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
    with pytest.warns(
        TurnusWarning, match="has: the algorithm's code, first in the class .*Annealing"
    ):
        study = turnus.study(SPEC, workers=2, track=False)
    assert study.results["evaluations"].tolist() == [0, 0]
