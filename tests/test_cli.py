"""The real program: its output, its exit statuses, its faults and its tracking."""

import errno
import json
import os
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest

import turnus
from helpers import solve
from turnus import InputError, TurnusWarning
from turnus.tracking.store import open_client

SOLVE = ["solve", "rosario-shifts", "--evaluations", "20000"]


def test_help_imports_nothing_heavy():
    code = "import sys, turnus.cli.app; print({'numpy', 'numba', 'pydantic', 'mlflow'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_solve_then_evaluate(cli):
    solved = cli(*SOLVE, "--out", "run", "--no-track", "--json")
    record = json.loads(solved.stdout)
    assert solved.returncode == 0 and record["bound"] == 119 and record["mlflow"] is None
    assert sorted(os.listdir("run")) == ["report.html", "run.json", "schedule.csv", "trace.csv"]
    judged = cli("evaluate", "rosario-shifts", "run/schedule.csv", "--json")
    assert json.loads(judged.stdout)["objectives"] == record["objectives"]


def test_exit_statuses(cli, write):
    infeasible = cli("evaluate", "rosario-shifts", write("none.csv", "day,start,end\n"))
    assert infeasible.returncode == 1 and "weekday is short of" in infeasible.stdout
    bad = cli("solve", "rosario-shift")
    assert bad.returncode == 2 and bad.stderr.count("\n") == 1
    assert "Did you mean 'rosario-shifts'" in bad.stderr


def test_a_limit_is_refused_under_a_cap_on_memory(write):
    import resource

    rows = "".join(f"{hour:02}:00,100000\n" for hour in range(24))
    demand = write("huge.csv", f"time,weekday\n{rows}")
    done = subprocess.run(
        [sys.executable, "-m", "turnus", *SOLVE, "--demand", demand],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30)),
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 2 and "the limit is 100,000" in done.stderr


def test_ctrl_c_saves_the_best_so_far():
    command = [
        sys.executable,
        "-m",
        "turnus",
        "solve",
        "rosario-shifts",
        "--time",
        "300",
        "--no-track",
    ]
    usual = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), "text": True}
    with subprocess.Popen([*command, "--out", "run"], stderr=subprocess.PIPE, **usual) as process:
        assert "best cost" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
    result = turnus.load_run("run")
    assert (result.stop_reason, result.feasible, process.returncode) == ("interrupted", True, 0)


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


def test_a_full_disk_leaves_the_earlier_result_whole(monkeypatch):
    earlier = solve("barboza-preferences", "construct", out="run")
    write_bytes = Path.write_bytes

    def full(path, content):
        if path.name == "2":
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(InputError, match="No space left"):
        solve("barboza-preferences", out="run")
    assert turnus.load_run("run").schedule == earlier.schedule and len(os.listdir("run")) == 4


def test_a_cache_that_cannot_be_written_only_costs_time(monkeypatch, write):
    def untouched(solution, move, rng):
        move.set(0, 0, solution[0, 0])

    monkeypatch.setenv("TURNUS_CACHE", str(write("a-file", "") / "cache"))
    assert solve("barboza-shifts", "sa", operators=[untouched], evaluations=10).feasible
