import json
import os
import signal
import subprocess
import sys

import turnus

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
