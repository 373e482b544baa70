import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import turnus

posix = pytest.mark.skipif(os.name != "posix", reason="it needs signals or limits")
SOLVE = ["solve", "rosario-shifts", "--evaluations", "20000"]


def test_help_imports_nothing_heavy():
    code = "import sys, turnus.cli.app; print({'numpy', 'numba', 'pydantic', 'mlflow'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_solve_then_evaluate(cli):
    solved = cli(*SOLVE, "--out", "run", "--no-track", "--json")
    record = json.loads(solved.stdout)
    assert solved.returncode == 0 and record["bound"] == 119 and record["mlflow"] is None
    names = [".turnus-written.json", "report.html", "run.json", "schedule.csv", "trace.csv"]
    assert sorted(os.listdir("run")) == names
    judged = cli("evaluate", "rosario-shifts", "run/schedule.csv", "--json")
    assert json.loads(judged.stdout)["objectives"] == record["objectives"]


def test_exit_statuses(cli, write):
    infeasible = cli("evaluate", "rosario-shifts", write("none.csv", "day,start,end\n"))
    assert infeasible.returncode == 1 and "weekday is short of" in infeasible.stdout
    bad = cli("solve", "rosario-shift")
    assert bad.returncode == 2 and bad.stderr.count("\n") == 1
    assert "Did you mean 'rosario-shifts'" in bad.stderr


@posix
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


@posix
@pytest.mark.parametrize(
    ("number", "workers"),
    [
        (signal.SIGINT, 1),
        pytest.param(signal.SIGINT, 2, marks=pytest.mark.slow),
        pytest.param(signal.SIGTERM, 2, marks=pytest.mark.slow),
    ],
)
def test_a_signal_saves_reports_and_tracks_the_best_so_far(number, workers):
    command = [
        sys.executable,
        "-m",
        "turnus",
        "solve",
        "rosario-shifts",
        "--time",
        "300",
        "--workers",
        str(workers),
    ]
    usual = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), "text": True}
    usual["start_new_session"] = True
    with subprocess.Popen([*command, "--out", "run"], stderr=subprocess.PIPE, **usual) as process:
        assert any("best cost" in line for line in process.stderr)
        os.killpg(process.pid, number)  # a terminal and Slurm signal the workers too
    result = turnus.load_run("run")
    assert (result.stop_reason, result.feasible, process.returncode) == ("interrupted", True, 0)
    assert result.mlflow and "data:image/png" in Path("run/report.html").read_text("utf-8")
    assert result.figures.get("seeds", 1) == workers


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["--help"], 0),
        (["--no-such-option"], 2),
        pytest.param([*SOLVE, "--no-track", "--out", "run"], 0, marks=pytest.mark.slow),
    ],
)
def test_a_closed_pipe_changes_nothing(arguments, status):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [sys.executable, "-m", "turnus", *arguments], stdout=writer, stderr=writer
    )
    os.close(writer)
    assert done.returncode == status
    if "solve" in arguments:
        assert "data:image/png" in Path("run/report.html").read_text("utf-8")


def test_a_result_is_on_disk_before_anything_heavy_is_loaded():
    code = """import sys, turnus
def saved(result):
    print(turnus.load_run("run").feasible, {"matplotlib", "mlflow", "seaborn"} & set(sys.modules))
turnus.solve("rosario-shifts", evaluations=9, out="run", track=False, on_saved=saved)
print("seaborn" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == [
        "True",
        "set()",
        "False",
    ]
