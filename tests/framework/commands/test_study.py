import csv
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import turnus
from turnus import InputError, TurnusWarning
from turnus.tracking.store import open_client

STUDY = """
instances = ["barboza-shifts"]
seeds = 4
evaluations = 150_000
[[algorithms]]
name = "sa"
label = "../<b>a_b 5% & =c"
operators = ["default", "mine.py:hop"]
[[algorithms]]
name = "de"
grid = { CR = [0.01, 0.02] }
"""


OPERATOR = """
def hop(solution, move, rng):
    move.set(move.random_row(rng), 1, rng.between(0, move.upper[1]))
"""


SMALL = {"instances": ["barboza-shifts"], "seeds": 2, "evaluations": 500, "algorithms": ["sa"]}


@pytest.fixture(autouse=True)
def without_figures(request):
    if "figures" not in request.node.name:
        request.getfixturevalue("no_figures")


@pytest.fixture
def study_file(write):
    write("mine.py", OPERATOR)
    return write("study.toml", STUDY)


def outcome(folder):
    rows = list(csv.DictReader(Path(folder, "results.csv").read_text().splitlines()))
    return [
        (
            r["algorithm"],
            r["seed"],
            r["cost"],
            Path(folder, r["folder"], "schedule.csv").read_bytes(),
        )
        for r in rows
    ]


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.slow
def test_one_worker_two_workers_and_a_killed_study_agree(study_file):
    turnus.study(study_file, out="one", track=False)
    command = [
        sys.executable,
        "-m",
        "turnus",
        "study",
        study_file,
        "--out",
        "two",
        "--workers",
        "2",
    ]
    with subprocess.Popen(command) as process:
        wait_for(lambda: len(list(Path("two").glob("runs/*/run.json"))) >= 3)
        process.kill()
    resumed = turnus.study(study_file, out="two", workers=2)
    assert outcome("two") == outcome("one") and resumed.reused >= 3 and resumed.done > 0
    assert turnus.study(study_file, out="two").done == 0

    client, child = (
        open_client(resumed.mlflow_uri),
        turnus.load_run(next(Path("two/runs").iterdir())),
    )
    run = client.get_run(child.mlflow["run_id"])
    query = f"tags.mlflow.parentRunId = '{run.data.tags['mlflow.parentRunId']}'"
    children = client.search_runs([run.info.experiment_id], query)
    assert [each.info.status for each in children] == ["FINISHED"] * 12
    assert len({each.data.tags["turnus.key"] for each in children}) == 12


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_agrees(study_file, tmp_path):
    from distributed import LocalCluster

    turnus.study(study_file, out="one", track=False)
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster:
        command = [
            sys.executable,
            "-m",
            "turnus",
            "study",
            study_file,
            "--out",
            "dask",
            "--no-track",
        ]
        with subprocess.Popen([*command, "--scheduler", cluster.scheduler_address]) as process:
            wait_for(lambda: list(Path("dask").glob("runs/*/run.json")))
            (tmp_path / "mine.py").unlink()  # the workers were sent the code, and share no disk
            os.kill(cluster.workers[0].process.pid, signal.SIGKILL)
    assert process.returncode == 0 and outcome("dask") == outcome("one")


def test_only_what_is_missing_or_changed_is_run(write):
    demand = write("demand.csv", "time,day\n08:00,2\n12:00,1\n")
    mine = write("mine.py", OPERATOR)
    spec = SMALL | {"instances": [{"name": "barboza-shifts", "demand": "demand.csv"}]}
    spec["algorithms"] = ["sa", {"name": "sa", "operators": ["mine.py:hop"]}]

    def made(**changes):
        return turnus.study(spec | changes, out="out", track=False).done

    assert [made(), made(), made(seeds=3)] == [4, 0, 2]
    mine.write_text(OPERATOR.replace("(0,", "(1,"))
    assert made() == 2
    demand.write_text("time,day\n08:00,3\n12:00,1\n")
    assert made() == 4
    newest = max(Path("out").glob("runs/*/run.json"), key=os.path.getmtime)
    newest.write_text(newest.read_text()[:50])
    assert made() == 1


@pytest.mark.parametrize(("fault", "workers"), [("raise ValueError('no')", 1), ("os._exit(3)", 2)])
def test_a_failed_run_is_counted_and_the_others_go_on(write, fault, workers):
    """A study may fall back on this process, which must not be the one that exits."""
    write(
        "bad.py",
        "import os, turnus\nclass Bad(turnus.Algorithm):\n    def search(self, run):\n"
        f"        assert {workers} == 1 or run.seed != 1 or os.getpid() != {os.getpid()}\n"
        f"        if run.seed == 1: {fault}\n        run.candidate()\n",
    )
    with pytest.warns(TurnusWarning, match="A run of 'Bad' failed"):
        study = turnus.study(
            SMALL | {"algorithms": ["bad.py:Bad", "sa"]}, workers=workers, track=False
        )
    assert study.results["feasible"].tolist() == [True, False, True, True]
    assert study.summary["failed"].tolist() == [1, 0]
    assert study.tests["verdict"].tolist() == ["too few runs to tell"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"algorithms": ["sa", {"name": "de", "grid": {"CR": [0.1, 7]}}]},
            "'de CR=7' on barboza.*from 0 to 1",
        ),
        ({"instances": ["barboza-shifts", "nowhere"]}, "instance 2: Unknown instance"),
        ({"sedes": 3}, "Unknown key 'sedes'"),
        ({"seeds": 10**9}, "too many runs in a study"),
    ],
)
def test_the_whole_file_is_checked_first(changes, message):
    with pytest.raises(InputError, match=message):
        turnus.study(SMALL | changes, out="out")
    assert not Path("out").exists()


@pytest.mark.slow
def test_tables_and_figures_keep_labels_as_text(study_file):
    spec = (
        study_file.read_text()
        .replace("150_000", "2000")
        .replace('ts"]', 'ts", "rosario-tours"]', 1)
    )
    study_file.write_text(spec)
    turnus.study(study_file, out="out", track=False)
    page = Path("out/report.html").read_text()
    assert "<b>" not in page and "&lt;b&gt;a_b" in page and "could not be drawn" not in page
    assert len(list(Path("out/figures").glob("*.pdf"))) == 11 and len(os.listdir("out/runs")) == 24
    if shutil.which("pdflatex"):
        tables = "".join(rf"\input{{{path}}}" for path in Path("out/tables").glob("*.tex"))
        document = rf"\documentclass{{article}}\usepackage{{booktabs}}\begin{{document}}{tables}\end{{document}}"
        Path("all.tex").write_text(document)
        subprocess.run(["pdflatex", "-halt-on-error", "all.tex"], check=True, capture_output=True)


def test_an_ablation_gives_a_test(write):
    write("mine.py", OPERATOR)
    study = turnus.ablate(
        "mine.py:hop", "barboza-shifts", "sa", seeds=6, evaluations=500, track=False
    )
    assert study.tests[["first", "second", "pairs"]].values.tolist() == [
        ["with hop", "without hop", 6]
    ]
    runs = [turnus.load_run(study.folder / folder) for folder in study.results["folder"][[0, 6]]]
    assert set(runs[0].operators) - set(runs[1].operators) == {"hop"}
