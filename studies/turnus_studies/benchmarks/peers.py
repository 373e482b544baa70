"""Against the exact solvers, pymoo, and a loop written by hand."""

import itertools
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import turnus
from turnus import Evaluation, Program, Schedule
from turnus.kernel import Random
from turnus.program import minimise
from turnus.report import Table
from turnus_studies.benchmarks import cp_sat, stock_pymoo
from turnus_studies.benchmarks.fused import fused_run
from turnus_studies.benchmarks.harness import Settings, spread

_LIMIT = 60
_EQUAL_TIME = 3
_REASSIGN = """
def own(solution, move, rng):
    row, column = move.random_row(rng), move.random_column(rng)
    move.set(row, column, rng.between(move.lower[column], move.upper[column]))
"""


def _highs_seconds(
    program: Program, start: Schedule, seconds: float, seed: int, target: float
) -> float:
    started, reached = time.perf_counter(), list[float]()

    def found(values: Any) -> None:
        if np.dot(program.costs[0], values) <= target + 1e-6:
            reached.append(time.perf_counter() - started)

    limits: dict[str, Any] = {"seconds": seconds, "seed": seed, "keep_going": lambda: not reached}
    minimise(program, [1], start=program.encode(start), on_solution=found, **limits)
    return min([*reached, seconds])


def time_to_optimum(settings: Settings) -> Iterator[Table]:
    """The exact solvers get the days one by one, each from our constructor's solution, and stop on
    first reaching each day's optimum. A start can slow CP-SAT, so it also runs without one.
    """
    problem, limit = turnus.load("rosario-shifts"), _LIMIT * settings.time_scale
    days = [
        (day, day.program(), turnus.solve(day, "exact", track=False).bound)
        for day in problem.parts()
    ]
    optimum = sum(bound or 0 for _, _, bound in days)
    ours = [
        turnus.solve(problem, seed=seed, time=limit, target=optimum, track=False).seconds
        for seed in range(4 * settings.seeds)
    ]
    times = {
        "Turnus, tighten": ours,
        "HiGHS": [0.0] * settings.seeds,
        "CP-SAT": [0.0] * settings.seeds,
        "CP-SAT, with no start": [0.0] * settings.seeds,
    }
    for seed, (day, program, goal) in itertools.product(range(settings.seeds), days):
        if program and goal:
            start = turnus.solve(day, "construct", seed=seed, track=False).schedule
            times["HiGHS"][seed] += _highs_seconds(program, start, limit, seed, goal)
            times["CP-SAT"][seed] += cp_sat.solve(program, start, limit, seed, goal)[1]
            times["CP-SAT, with no start"][seed] += cp_sat.solve(program, None, limit, seed, goal)[
                1
            ]
    rows = [
        (name, len(each), spread(each), round(statistics.median(each) / statistics.median(ours), 1))
        for name, each in times.items()
    ]
    yield Table(
        f"Seconds to {optimum} on rosario-shifts", ("solver", "runs", "seconds", "ratio"), rows
    )


def _quality(evaluations: list[Evaluation]) -> str:
    feasible = [list(each.objectives.values()) for each in evaluations if each.feasible]
    columns = "; ".join(spread(column, 6) for column in zip(*feasible, strict=True))
    missed = len(evaluations) - len(feasible)
    return " ".join(filter(None, (columns, f"{missed} infeasible" * bool(missed))))


def against_pymoo(settings: Settings) -> Iterator[Table]:
    """At equal time, from the same constructor. pymoo's best is rechecked by the plain rules too."""
    seconds, seeds, rows = _EQUAL_TIME * settings.time_scale, range(settings.seeds), []
    alike = {"population": stock_pymoo.POPULATION}
    sides: dict[str, Any] = {
        "rosario-shifts": (stock_pymoo.shifts_objective, "GA", "de", alike | {"local_search": 0}),
        "rosario-tours": (
            stock_pymoo.tours_objective,
            "NSGA-II",
            "nsga2",
            alike | {"local_search": 0, "warm_up": 0},
        ),
    }
    for name, (objective, peer, own, parameters) in sides.items():
        problem = turnus.load(name)
        theirs = [stock_pymoo.run(problem, objective(problem), seconds, seed) for seed in seeds]
        outcomes = {f"pymoo {peer}": [(rate, problem.decode(best)) for rate, best in theirs]}
        for label, algorithm, given in (
            (f"Turnus {own}, as many individuals and no local search", own, parameters),
            ("Turnus sa, another method", "sa", {}),
            ("the constructor alone", "construct", {}),
        ):
            options: dict[str, Any] = {"parameters": given, "time": seconds, "track": False}
            runs = [turnus.solve(problem, algorithm, seed=seed, **options) for seed in seeds]
            outcomes[label] = [(run.evaluations / run.seconds, run.schedule) for run in runs]
        for label, each in outcomes.items():
            rates = spread([rate / 1e3 for rate, _ in each]) if each[0][0] else ""
            rows.append((name, label, rates, _quality([problem.evaluate(s) for _, s in each])))
    columns = ("instance", "algorithm", "thousand evaluations a second", "objectives")
    yield Table(f"Against pymoo, {seconds:g} s each", columns, rows)


def against_fused_loop(settings: Settings) -> Iterator[Table]:
    """One move, at one temperature, with adaptive weights on both sides."""
    problem: Any = turnus.load("rosario-shifts")
    moves, temperature = round(10_000_000 * settings.time_scale), 0.02
    fixed = {
        "initial_temperature": temperature,
        "final_temperature": temperature,
        "pressure_step": 0,
    }
    rates: dict[str, list[float]] = {"by hand": [], "Turnus": []}
    for seed in range(settings.seeds):
        start = problem.construct(Random.seeded(seed))
        rates["by hand"].append(fused_run(problem, start, temperature, moves, seed)[0] / 1e6)
        run = turnus.solve(
            problem, "sa", operators=["move-break"], parameters=fixed, seed=seed, evaluations=moves,
            track=False,
        )  # fmt: skip
        rates["Turnus"].append(run.evaluations / run.seconds / 1e6)
    fastest = statistics.median(rates["by hand"])
    rows = [
        (name, spread(r), round(statistics.median(r) / fastest, 2)) for name, r in rates.items()
    ]
    yield Table("Against a hand-fused loop", ("loop", "million moves a second", "share"), rows)


def against_built_in(settings: Settings) -> Iterator[Table]:
    """The operator `reassign`, and the same lines in a user's file."""
    problem, moves = turnus.load("rosario-shifts"), round(3_000_000 * settings.time_scale)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "own.py").write_text(_REASSIGN)
        sources = {"built in": "reassign", "in a file": f"{folder}/own.py:own"}
        rates: dict[str, list[float]] = {name: [] for name in sources}
        for seed, (name, source) in itertools.product(range(settings.seeds), sources.items()):
            run = turnus.solve(
                problem, "sa", operators=[source], seed=seed, evaluations=moves, track=False
            )
            rates[name].append(run.evaluations / run.seconds / 1e6)
    rows = [(name, spread(each)) for name, each in rates.items()]
    yield Table("A plugin against a built-in", ("operator", "million moves a second"), rows)
