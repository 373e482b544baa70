"""Wards with tight hard rules, none of which the default's settings were chosen on."""

import contextlib
import math
import statistics
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

import turnus
from turnus.report import Table
from turnus_studies.benchmarks import cp_sat
from turnus_studies.benchmarks.harness import Settings, isolated, spread

_SECONDS = 20
_MADE_UP = Path(__file__).parent / "made_up_wards"
# The settings were chosen on the seeds from 1 to 10.
_SIZE_BY_SEED = {11: 16, 12: 24, 13: 30, 14: 40, 15: 60, 16: 18}
_RIVALS = ("sa", "lns")


class _Outcome(NamedTuple):
    """A run's cost and bound, and the seconds to its first legal roster. Each may be infinite."""

    cost: float
    bound: float
    legal_after: float


def _run(path: Path, algorithm: str | None, seconds: float, seed: int) -> _Outcome:
    result = turnus.solve(path, algorithm, seed=seed, time=seconds, track=False)
    legal = [row["seconds"] for row in result.trace if row["violation"] == 0]
    return _Outcome(
        cost=result.objectives["cost"] if result.feasible else math.inf,
        bound=result.bound or 0,
        legal_after=min(legal, default=math.inf),
    )


def _runs(paths: Sequence[Path], algorithm: str | None, settings: Settings) -> list[list[_Outcome]]:
    """By ward and seed, each on one core."""
    seconds = _SECONDS * settings.time_scale
    seeds = range(settings.nurse_seeds)
    turnus.solve(paths[0], algorithm, time=2, track=False)  # compile first
    done = iter(
        isolated([(_run, path, algorithm, seconds, seed) for path in paths for seed in seeds])
    )
    return [[next(done)[0] for _ in seeds] for _ in paths]


def _costs(outcomes: Sequence[_Outcome]) -> str:
    return spread([each.cost for each in outcomes], digits=5)


def _cells_of_default(outcomes: Sequence[_Outcome]) -> list[object]:
    legal_after = statistics.median(each.legal_after for each in outcomes)
    bound = max(each.bound for each in outcomes)
    return [_costs(outcomes), round(legal_after, 2), math.floor(bound)]


def _by_cp_sat(path: Path, seconds: float) -> float | str:
    """It has every core and our integer program, and no start."""
    problem = turnus.load(path)
    program = problem.program()
    assert program is not None
    values, _ = cp_sat.solve(program, None, seconds, seed=0)
    if values is None:
        return "none"
    evaluation = problem.evaluate(program.decode(np.array(values)))
    return evaluation.objectives["cost"] if evaluation.feasible else "none"


def made_up(settings: Settings) -> Iterator[Table]:
    """Five wards that were written one by one, beside CP-SAT."""
    paths = sorted(_MADE_UP.glob("*.toml"))
    seconds = _SECONDS * settings.time_scale
    theirs = [_by_cp_sat(path, seconds) for path in paths]
    ours = _runs(paths, None, settings)
    rows = [
        (path.stem, *_cells_of_default(outcomes), cost)
        for path, outcomes, cost in zip(paths, ours, theirs, strict=True)
    ]
    columns = ("ward", "the default", "legal after, s", "its bound", "CP-SAT")
    yield Table(f"Made-up wards, {seconds:g} s", columns, rows)


def generated(settings: Settings) -> Iterator[Table]:
    """Generated wards, beside our own other searches."""
    with tempfile.TemporaryDirectory() as folder:
        paths = []
        for seed, size in _SIZE_BY_SEED.items():
            with contextlib.chdir(folder):
                path = turnus.new(
                    "instance", f"ward-{seed}", generate="roster", size=size, seed=seed
                )
                paths.append(path.absolute())
        shapes = [turnus.load(path).space().blank().shape for path in paths]
        ours = _runs(paths, None, settings)
        rivals = [_runs(paths, algorithm, settings) for algorithm in _RIVALS]
    rows = []
    for place, seed in enumerate(_SIZE_BY_SEED):
        costs_of_rivals = [_costs(rival[place]) for rival in rivals]
        rows.append((seed, *shapes[place], *_cells_of_default(ours[place]), *costs_of_rivals))
    columns = ("seed", "people", "days", "the default", "legal after, s", "its bound", *_RIVALS)
    yield Table(f"Generated wards, {_SECONDS * settings.time_scale:g} s", columns, rows)
