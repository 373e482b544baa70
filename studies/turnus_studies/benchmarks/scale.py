"""Time and memory as instances and studies grow, and the fixed costs of a command."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import turnus
from turnus import Problem
from turnus.report import Table
from turnus_studies.benchmarks.harness import Settings, isolated, spread
from turnus_studies.common import variant

_FACTORS = (1, 10, 100)


def _grown(name: str, factor: int) -> Problem[Any]:
    problem = turnus.load(name)
    instance = problem.instance
    if name == "rosario-shifts":
        days = {day: [factor * n for n in needs] for day, needs in instance.demand.days.items()}
        return variant(problem, name, demand={**dict(instance.demand), "days": days})
    staff = [
        each.model_copy(update={"name": f"{each.name}{copy or ''}"})
        for copy in range(5 * factor)
        for each in instance.staff
    ]
    cover = [(day, shift, 5 * factor * n, *weights) for day, shift, n, *weights in instance.cover]
    return variant(problem, name, staff=staff, cover=cover)


def _measure(name: str, factor: int, seconds: float, seeds: int) -> tuple[Any, ...]:
    problem = _grown(name, factor)
    start = turnus.solve(problem, "construct", track=False).seconds
    runs = [
        turnus.solve(problem, "sa", seed=s, time=start + seconds, track=False) for s in range(seeds)
    ]
    each = spread([1e9 * (run.seconds - start) / max(run.evaluations, 1) for run in runs])
    gap = spread([100 * (run.gap or 0) for run in runs], 2) if runs[0].bound else ""
    return name, factor, problem.space().rows, round(start, 2), each, gap


def by_size(settings: Settings) -> Iterator[Table]:
    """Annealing, with the demand or the staff multiplied."""
    names, seconds = ("rosario-shifts", "small-ward"), 2 * settings.time_scale
    for name in names:
        turnus.solve(name, "sa", evaluations=1, track=False)  # compile first
    tasks = [(_measure, n, f, seconds, min(settings.seeds, 3)) for n in names for f in _FACTORS]
    columns = ("instance", "times", "rows", "seconds to construct", "ns a move", "gap %", "peak MB")
    yield Table("Scale", columns, [(*row, round(peak, 0)) for row, peak in isolated(tasks)])


def _first_move() -> float:
    started = time.perf_counter()
    turnus.solve("rosario-shifts", evaluations=1, track=False)
    return time.perf_counter() - started


def _whole_solve(folder: str) -> None:
    turnus.solve("rosario-shifts", evaluations=1000, track=False, out=folder)


def _study(home: str, seeds: int, evaluations: int, workers: int, track: bool) -> float:
    os.environ["TURNUS_HOME"] = home
    os.environ.pop("MLFLOW_TRACKING_URI", None)
    spec = {"instances": ["rosario-shifts"], "algorithms": ["sa"], "evaluations": evaluations}
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        turnus.study(spec | {"seeds": seeds}, out=folder, workers=workers, track=track)
        return time.perf_counter() - started


def _simulation(folder: str) -> float:
    calls = Path(folder, "calls.csv")
    rows = (f"{i // 2:02}:{i % 2 * 30:02},{50 + 100 * min(i, 48 - i)}" for i in range(48))
    calls.write_text("\n".join(("time,monday", *rows)))
    started = time.perf_counter()
    turnus.staffing(calls, method="simulation", handle_time=180, margin=0.1)
    return time.perf_counter() - started


def overheads(settings: Settings) -> Iterator[Table]:
    """Each in a fresh process, with the compiled code already cached."""
    helps = []
    for _ in range(settings.seeds):
        started = time.perf_counter()
        subprocess.run([sys.executable, "-m", "turnus", "--help"], capture_output=True, check=True)
        helps.append(time.perf_counter() - started)
    with tempfile.TemporaryDirectory() as home:
        _first_move()
        _simulation(home)
        _study(home, 1, 1, 1, True)
        tasks = [
            (_first_move,), (_whole_solve, f"{home}/run"), (_simulation, home),
            (_study, home, 100, 1000, 1, True), (_study, home, 100, 1000, 1, False),
            (_study, home, 1000, 1000, 1, True),
        ]  # fmt: skip
        first, whole, simulated, hundred, untracked, thousand = isolated(tasks, cores=1)
        long = round(10_000_000 * settings.time_scale)
        one, two = (_study(home, 40, long, workers, True) for workers in (1, 2))
    rows = [
        ("turnus --help", f"{spread(helps, 2)} s"),
        ("from the call of solve to the first move", f"{first[0]:.2f} s"),
        ("peak memory of an untracked solve, with its report", f"{whole[1]:.0f} MB"),
        ("simulating 60,000 calls in 48 intervals, 100 runs each", f"{simulated[0]:.1f} s"),
        (
            "tracking one run of a study, start-up included",
            f"{(hundred[0] - untracked[0]) / 100:.3f} s",
        ),
        ("a tracked study of 100 short runs", f"{hundred[0]:.0f} s, {hundred[1]:.0f} MB"),
        ("of 1,000", f"{thousand[0]:.0f} s, {thousand[1]:.0f} MB"),
        (
            "40 tracked runs, one worker against two",
            f"{one:.0f} s, {two:.0f} s: {one / two:.2f} times",
        ),
    ]
    yield Table("Overheads", ("what", "measured"), rows)
