"""Each ordinary mistake in a plugin ends in a message that names it, its line and the mend."""

import os
import re
import warnings

import pytest

import turnus
from helpers import solve
from turnus import InputError, PluginError, TurnusWarning
from turnus.checking import report
from turnus.search import watchdog

pytestmark = pytest.mark.filterwarnings("ignore:.*runs as plain Python")

INSTANCE = "barboza-shifts"
OPERATOR = "import random\nimport numpy as np\nCALLS, SEEN = 0, []\ndef mine(solution, move, rng, state):\n    {}\n"
ALGORITHM = """import numpy as np
import turnus
from turnus.kernel import unchecked, zeros
{decorator}
def loop(candidate, moves, memory):
    {before}
    while candidate.ledger.running():
        candidate.propose(moves)
        {step}
class Mine(turnus.Algorithm):
    def search(self, run):
        candidate = run.candidate()
        run.drive(loop, candidate, run.operators(candidate, "move"), zeros(1, 2))
"""
PROBLEM = """import turnus
from turnus.kernel import IntVector, Struct, zeros
class State(Struct):
    seen: IntVector
    def note(self, score, solution):
        {}
def load(solution, score, state):
    state.note(score, solution)
def update(move, score, state):
    state.note(score, move.after)
class Mine(turnus.Problem):
    def space(self):
        return turnus.Space(2, [1], [9])
    def decode(self, solution):
        return []
    def evaluate(self, schedule):
        return turnus.Evaluation({{"cost": 0}})
    def rules(self):
        return [turnus.Rule("few", 1)]
    def kernel(self, rows):
        return turnus.Kernel(State(seen=zeros(1)), load, update)
"""


@pytest.fixture
def operator(write):
    return lambda body: f"{write('idea.py', OPERATOR.format(body))}:mine"


@pytest.fixture
def algorithm(write):
    def made(step, before="pass", decorator=""):
        return f"{write('idea.py', ALGORITHM.format(step=step, before=before, decorator=decorator))}:Mine"

    return made


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setenv("TURNUS_PATIENCE", "0.5")


def failure(plugin, instance=INSTANCE):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        (failed,) = [
            c for c in turnus.check(plugin, instances=[instance], moves=30).checks if not c.passed
        ]
    return f"{failed.name}: {failed.detail}"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            "move.set(0, 1, rng.uniform())",
            r"mine gave move.set a fraction \(idea.py, line 5\).*round",
        ),
        ("solution[0, 0] = 0", r"mine wrote into .* \(idea.py, line 5\).*move.set"),
        (
            "move.set(0, 0, solution[10**6, 0])",
            r"operator mine failed.*IndexError.*idea.py, line 5",
        ),
        ("state.shift_in(solution, 10**9)", r"operator mine failed.*IndexError.*idea.py, line 5"),
        ("move.set(-1, 0, 0)", r"mine wrote to row -1.*idea.py, line 5"),
        ("while True: move.set(0, 0, 1 - move.get(0, 0))", "mine wrote too many edits"),
        (
            "rng.integers(3)",
            r"no attribute 'integers' \(idea.py, line 5\). Its methods are .*below",
        ),
    ],
)
def test_an_operator_that_fails(operator, body, message):
    with pytest.raises(PluginError, match=message):
        solve(INSTANCE, "sa", operators=[operator(body)], evaluations=5)


def test_a_whole_number_may_be_a_float(operator):
    result = solve(
        INSTANCE, "sa", operators=[operator("move.set(0, 0, 1.0 - solution[0, 0])")], evaluations=5
    )
    assert result.operator_counts["mine"]["unchanged"] == 0


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            "move.set(0, 1, np.random.randint(9))",
            r"line 5\) draws from np.random.randint.*rng.below",
        ),
        ("move.set(0, 1, random.randrange(9))", r"line 5\) draws from random.randrange"),
        (
            "global CALLS; CALLS += 1; move.set(0, 1, CALLS % 9)",
            r"line 5\) changes the global CALLS",
        ),
        ("SEEN.append(1); move.set(0, 1, len(SEEN) % 9)", r"line 5\) changes the global SEEN"),
        (
            "move.set(0, 1, CALLS + rng.below(9))\ndef other():\n    global CALLS\n    CALLS = 1",
            "reads the global CALLS",
        ),
        (
            "return solution",
            r"never changed anything, in 60 tries. mine \(idea.py, line 5\) returns.*move.set",
        ),
        ("pass", "mine never changed anything"),
    ],
)
def test_an_operator_that_is_probably_wrong(operator, body, message):
    with pytest.warns(TurnusWarning) as caught:
        solve(INSTANCE, "sa", operators=[operator(body)], evaluations=60)
    assert any(re.search(message, str(each.message)) for each in caught)


def test_ablate_warns_of_an_idle_operator(operator, no_figures):
    with pytest.warns(
        TurnusWarning, match="mine never changed anything, in any run.*returns a value"
    ):
        turnus.ablate(
            operator("return solution"), INSTANCE, "sa", seeds=2, evaluations=3000, track=False
        )


def test_a_seeded_generator_and_local_scratch_get_no_advice(operator, algorithm):
    with warnings.catch_warnings():
        warnings.filterwarnings("error", ".*(draws from|global|local)")
        seeded = operator("move.set(0, 1, np.random.default_rng(rng.bits()).integers(9))")
        assert solve(INSTANCE, "sa", operators=[seeded], evaluations=5).evaluations == 5
        step = "delta = candidate.evaluate(); memory[0, 0] += delta > 0; candidate.reject()"
        assert solve(INSTANCE, algorithm(step, "delta = 0.0"), evaluations=5).evaluations == 5


def test_an_operator_that_writes_into_the_state_is_blamed(operator):
    body = "state.shifts.coverage.surplus[:] -= 9; move.set(move.random_row(rng), 0, 0)"
    assert "an operator has written into `state`" in failure(operator(body))


@pytest.mark.parametrize("library", ["numba", "pandas", "scipy.stats", "pymoo.optimize"])
def test_an_operators_file_may_import_a_library(library, write, cli):
    write("idea.py", f"import {library}\n")
    assert "Unknown name in idea.py 'mine'" in cli("check", "idea.py:mine").stderr


@pytest.mark.parametrize(
    "body",
    [
        "while solution[0, rng.below(2)] != -1: pass",
        "for _ in range(10**15): rng.bits()",
        "import itertools\n    for _ in itertools.count(): pass",
    ],
)
def test_an_endless_operator_is_ended_and_the_result_kept(operator, body, impatient):
    with pytest.warns(TurnusWarning, match=r"operator mine did not return \(idea.py, (from )?line"):
        result = solve(INSTANCE, "sa", operators=["default", operator(body)], evaluations=10**6)
    assert result.stop_reason == "stalled" and result.feasible
    assert failure(operator(body)).startswith(report.ENDS)


def test_an_endless_operator_does_not_outlast_the_time_limit_by_much(operator, monkeypatch):
    monkeypatch.setenv("TURNUS_PATIENCE", "1e6")
    monkeypatch.setattr(watchdog, "_GRACE", 0.5)
    with pytest.warns(TurnusWarning, match="did not return"):
        endless = operator("while solution[0, rng.below(2)] != -1: pass")
        assert solve(INSTANCE, "sa", operators=[endless], time=0.2).stop_reason == "stalled"


@pytest.mark.skipif(os.name != "posix", reason="it sends a signal")
def test_ctrl_c_ends_an_endless_operator(operator):
    import signal
    import threading

    endless = operator("while solution[0, rng.below(2)] != -1: pass")
    solve(
        INSTANCE,
        "sa",
        operators=[endless, "switch"],
        parameters={"mine.weight": 1e-9},
        evaluations=1,
    )
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    assert solve(INSTANCE, "sa", operators=[endless], time=1000).stop_reason == "interrupted"
    signal.signal(signal.SIGINT, usual)


def test_a_study_says_that_runs_stalled(operator, impatient, no_figures):
    endless = operator("while solution[0, rng.below(2)] != -1: pass")
    spec = {"instances": [INSTANCE], "algorithms": [{"name": "sa", "operators": [endless]}]}
    with pytest.warns(TurnusWarning, match="mine did not return"):
        study = turnus.study(spec | {"seeds": 1, "evaluations": 100}, track=False)
    assert any(
        "In every run of sa: A move of the operator mine did not return" in note
        for note in study.notes
    )


@pytest.mark.parametrize(
    ("step", "message"),
    [
        (
            "candidate.ledger.evaluations += 1; candidate.accept()",
            r"Mine accepted a move that it had not priced \(idea.py, line 9\)",
        ),
        (
            "candidate.evaluate(); candidate.move.save(memory)",
            r"algorithm Mine failed.*3 columns \(idea.py, line 9\)",
        ),
        (
            "candidate.evaluate(); memory[10**9, 0] = 1",
            r"algorithm Mine failed.*IndexError.*\(idea.py, line 9\)",
        ),
    ],
)
def test_an_algorithm_that_fails(algorithm, step, message):
    with pytest.raises(PluginError, match=message):
        solve(INSTANCE, algorithm(step), evaluations=50)
    assert re.search(message, failure(algorithm(step)))


def test_a_loop_may_opt_out_of_bounds_checks_but_not_in_a_check(algorithm):
    source = algorithm(
        "memory[0, 0] = memory[0, 2]; candidate.evaluate(); candidate.reject()",
        decorator="@unchecked",
    )
    assert solve(INSTANCE, source, evaluations=5).evaluations == 5
    assert "IndexError" in failure(source)


def test_memory_in_a_local(algorithm):
    step = (
        "turn += 1; candidate.evaluate(); candidate.accept() if turn == 10 else candidate.reject()"
    )
    with pytest.warns(TurnusWarning, match=r"line 9\) keeps its memory in the local turn.*Struct"):
        solve(INSTANCE, algorithm(step, "turn = 0"), evaluations=5)
    assert failure(algorithm(step, "turn = 0")).startswith(report.SLICES)


def test_an_algorithm_that_corrupts_the_score_is_blamed(algorithm):
    step = "candidate.evaluate(); candidate.reject(); candidate.ledger.best_value = 1.0"
    assert re.search(f"{report.AGREES}: .*without Mine they agree", failure(algorithm(step)))


def test_edits_may_be_added_to_a_move_that_has_been_priced(algorithm):
    step = "candidate.price(); candidate.propose(moves); candidate.accept() if candidate.evaluate() < 0 else candidate.reject()"
    assert turnus.check(algorithm(step), instances=[INSTANCE]).passed


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            "score.set(10**7, 1)",
            r"kernel of Mine set a constraint .*\(idea.py, line 6\).* 1 for 'few'",
        ),
        (
            "score.add(self.seen, 10**9, 1)",
            r"kernel of Mine failed.*IndexError.*\(idea.py, line 6\)",
        ),
    ],
)
def test_a_kernel_that_fails(write, body, message):
    write("idea.py", PROBLEM.format(body))
    with pytest.raises(PluginError, match=message):
        solve(write("mine.toml", 'problem = "idea.py:Mine"'), evaluations=5)
    assert re.search(message, failure("idea.py:Mine", "mine.toml"))


def test_the_class_that_is_named_is_the_one_that_is_checked(write):
    parent = (
        "from turnus_problems.nurse_rostering import NurseRostering\nclass Broken(NurseRostering):"
    )
    write("idea.py", f"{parent}\n    def kernel(self, rows): raise RuntimeError('called')")
    assert "RuntimeError: called (idea.py, line 3)" in failure("idea.py:Broken", "small-ward")
    assert not turnus.check("idea.py:Broken").passed
    with pytest.raises(InputError, match="Broken cannot be checked on barboza-shifts"):
        turnus.check("idea.py:Broken", instances=[INSTANCE])
