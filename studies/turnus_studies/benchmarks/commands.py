"""Whole commands, from the key press to the answer, as a user waits for them."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import turnus
from turnus.report import Table
from turnus_studies.benchmarks import cp_sat
from turnus_studies.benchmarks.harness import Settings, spread

_YARDSTICK = "import mlflow and seaborn: T"
_SOLVE = ("-m", "turnus", "solve")
_OPERATOR = "def mine(solution, move, rng):\n    move.set(rng.below({}), 0, move.lower[0])\n"
# It stops at the first slice of the first loop.
_FIRST_MOVE = """
import os, sys, turnus
from turnus.search import scheduler
running = scheduler.Scheduler.running
def first(self):
    if self.ledger.slice_end:
        print("searching", flush=True)
        os._exit(0)
    return running(self)
scheduler.Scheduler.running = first
turnus.solve(sys.argv[1], operators=["default", *sys.argv[2:]], track=False)
"""
# The model is read ready-made, and each day stops at its optimum, as our search is told to.
_CP_SAT = """
import sys
from ortools.sat.python import cp_model
class Stop(cp_model.CpSolverSolutionCallback):
    def on_solution_callback(self):
        if self.objective_value <= goal:
            self.stop_search()
for path, goal in zip(sys.argv[2::2], map(float, sys.argv[3::2])):
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    model.proto.parse_text_format(open(path).read())
    solver.parameters.num_workers, solver.parameters.random_seed = 8, int(sys.argv[1])
    solver.solve(model, Stop())
    assert solver.objective_value <= goal
print("solved")
"""


def _timed(folder: str, arguments: Sequence[str], cache: str = "cache") -> tuple[float, float]:
    """The seconds to a command's first line of output, and to its exit."""
    own = {"TURNUS_HOME": f"{folder}/home", "TURNUS_CACHE": f"{folder}/{cache}"}
    environment = os.environ | own | {"MLFLOW_DISABLE_TELEMETRY": "true", "MLFLOW_TRACKING_URI": ""}
    started = time.perf_counter()
    with subprocess.Popen(
        [sys.executable, *arguments], cwd=folder, env=environment, stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ) as process:  # fmt: skip
        assert process.stdout
        process.stdout.readline()
        first = time.perf_counter() - started
        process.stdout.read()
    if process.returncode:
        raise turnus.InputError(f"{' '.join(arguments)[-80:]} ended with {process.returncode}.")
    return first, time.perf_counter() - started


def _table(title: str, times: dict[str, list[float]]) -> Table:
    unit = statistics.median(times[_YARDSTICK])
    rows = [
        (name, spread(each), round(statistics.median(each) / unit, 2))
        for name, each in times.items()
    ]
    return Table(title, ("what", "seconds", "in T"), rows)


def whole_commands(settings: Settings) -> Iterator[Table]:
    """`solve rosario-shifts --target 120`, tracked and with its report, beside a CP-SAT script."""
    times = defaultdict[str, list[float]](list)
    with tempfile.TemporaryDirectory() as folder:
        models = []
        for number, day in enumerate(turnus.load("rosario-shifts").parts()):
            cp_sat.export(day.program(), path := f"{folder}/{number}.txt")
            models += [path, str(turnus.solve(day, "exact", track=False).bound)]
        solve = [*_SOLVE, "rosario-shifts", "--target", "120", "--seed"]
        _timed(folder, [*solve, "0"])
        for seed in map(str, range(settings.seeds)):
            times[_YARDSTICK].append(_timed(folder, ["-c", "import mlflow, seaborn"])[1])
            summary, end = _timed(folder, [*solve, seed])
            times["Turnus, to the summary"].append(summary)
            times["to the exit"].append(end)
            cold = _timed(folder, [*solve, seed], f"empty-{seed}")[0]
            times["to the summary, with an empty cache"].append(cold)
            times["a CP-SAT script, to its answer"].append(
                _timed(folder, ["-c", _CP_SAT, seed, *models])[0]
            )
    yield _table("Whole commands", times)


def first_moves(settings: Settings) -> Iterator[Table]:
    """Each problem's first bundled instance, to its first move."""
    times, edited = defaultdict[str, list[float]](list), list[float]()
    firsts = {each["problem"]: each["name"] for each in reversed(turnus.list("instances"))}
    with tempfile.TemporaryDirectory() as folder:
        for number, name in enumerate(sorted(firsts.values()), 1):
            if number % 3 == 1:
                times[_YARDSTICK].append(_timed(folder, ["-c", "import mlflow, seaborn"])[1])
            command = ["-c", _FIRST_MOVE, name]
            times[f"{name}, with an empty cache"].append(_timed(folder, command, name)[0])
            if turnus.load(name).algorithm != "exact":
                Path(folder, "idea.py").write_text(_OPERATOR.format(number), "utf-8")
                edited.append(_timed(folder, [*command, "idea.py:mine"], name)[0])
    yield _table("To the first move", times | {"any of them, with a new operator": edited})
