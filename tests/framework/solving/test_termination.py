import concurrent.futures
import contextlib
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

import turnus
from helpers import solve
from turnus import TurnusWarning
from turnus.solving.execute import execute
from turnus.solving.termination import deferring_sigterm, interruptible

pytestmark = pytest.mark.usefixtures("no_figures")
STUDY = {"instances": ["rosario-shifts"], "seeds": 3, "evaluations": 2000, "algorithms": ["sa"]}


@pytest.fixture(autouse=True)
def usual_handler():
    before = signal.signal(signal.SIGTERM, signal.SIG_DFL)
    yield
    signal.signal(signal.SIGTERM, before)


def sigterm():
    assert signal.getsignal(signal.SIGTERM) is not signal.SIG_DFL, "it would kill the tests"
    signal.raise_signal(signal.SIGTERM)


def signal_in_run(monkeypatch, number, send=sigterm):
    """Send SIGTERM once, when the run of this number, from 1, has made 100 evaluations."""
    seen = []

    def watch(run):
        if run.ledger.evaluations >= 100 and run.seed not in seen:
            seen.append(run.seed)
            if len(seen) == number:
                send()

    def watched(*arguments, **options):
        return execute(*arguments, **options | {"on_slice": watch})

    for module in ("commands.solve", "studies.workers"):
        monkeypatch.setattr(f"turnus.{module}.execute", watched)


def test_the_signal_waits_for_the_block_and_interrupts_only_once():
    steps = []
    with pytest.raises(SystemExit) as ended, deferring_sigterm():
        with pytest.raises(KeyboardInterrupt), interruptible():
            sigterm()
        with interruptible():
            sigterm()
        steps.append("saved")
    assert (steps, ended.value.code) == (["saved"], 143)
    assert signal.getsignal(signal.SIGTERM) is signal.SIG_DFL


def test_an_inner_block_does_not_return_to_its_caller():
    steps = []
    with pytest.raises(SystemExit), deferring_sigterm(), interruptible():
        with deferring_sigterm():
            sigterm()
            steps.append("saved")
        steps.append("went on")
    assert steps == ["saved"]


def test_another_thread_and_an_ignored_signal_are_left_alone():
    def handler_inside():
        with deferring_sigterm(), interruptible():
            return signal.getsignal(signal.SIGTERM)

    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        assert pool.submit(handler_inside).result() is signal.SIG_DFL
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    assert handler_inside() is signal.SIG_IGN


def swallowed_sigterm():
    with contextlib.suppress(KeyboardInterrupt):
        sigterm()


@pytest.mark.parametrize("send", [sigterm, swallowed_sigterm])
def test_a_run_is_saved_and_then_the_program_ends(send, monkeypatch):
    signal_in_run(monkeypatch, 1, send)
    with pytest.raises(SystemExit, match="143"):
        solve("rosario-shifts", "sa", evaluations=1_000_000, out="run")
    result = turnus.load_run("run")
    assert result.stop_reason == "interrupted"
    assert 100 <= result.evaluations < 1_000_000


def test_a_run_without_a_folder_is_given_one(monkeypatch):
    signal_in_run(monkeypatch, 1)
    with pytest.warns(TurnusWarning, match="is saved in"), pytest.raises(SystemExit):
        solve("rosario-shifts", "sa", evaluations=1_000_000)
    assert turnus.load_run("runs/rosario-shifts-terminated-1").stop_reason == "interrupted"


def test_a_users_handler_that_returns_lets_the_run_go_on(monkeypatch):
    heard = []

    def handler(number, frame):
        heard.append(number)

    signal.signal(signal.SIGTERM, handler)
    signal_in_run(monkeypatch, 1)
    assert solve("rosario-shifts", "sa", evaluations=2000).stop_reason == "evaluations"
    assert heard == [signal.SIGTERM]
    assert signal.getsignal(signal.SIGTERM) is handler


@pytest.mark.parametrize(
    ("handler", "status"), [(signal.SIG_DFL, 143), (lambda *_: sys.exit(7), 7)]
)
def test_a_study_stores_only_its_finished_runs_and_goes_on_from_them(handler, status, monkeypatch):
    signal.signal(signal.SIGTERM, handler)
    signal_in_run(monkeypatch, 2)
    with pytest.raises(SystemExit) as ended:
        turnus.study(STUDY, out="out", track=False)
    assert ended.value.code == status
    assert len(os.listdir("out/runs")) == 1
    resumed = turnus.study(STUDY, out="out", track=False)
    assert (resumed.reused, resumed.done) == (1, 2)
    assert set(resumed.results["stop_reason"]) == {"evaluations"}


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="it needs signals")
def test_sigterm_to_every_process_of_a_study(write):
    text = 'instances = ["rosario-shifts"]\nseeds = 500\nseconds = 0.5\nalgorithms = ["sa"]'
    arguments = ["study", write("s.toml", text), "--workers", "2", "--no-track", "--out", "out"]
    command = [sys.executable, "-m", "turnus", *arguments]
    with subprocess.Popen(command, start_new_session=True) as process:
        while process.poll() is None and not list(Path("out").glob("runs/*/run.json")):
            time.sleep(0.1)
        children = psutil.Process(process.pid).children(recursive=True)
        os.killpg(process.pid, signal.SIGTERM)
    assert process.returncode == 143
    _, left = psutil.wait_procs(children, timeout=10)
    assert [each for each in left if each.status() != psutil.STATUS_ZOMBIE] == []
    stored = [turnus.load_run(path.parent) for path in Path("out").glob("runs/*/run.json")]
    assert {result.stop_reason for result in stored} == {"time"}
    assert not list(Path("out").rglob("error.txt"))
