"""What a user's own rule costs, and the rotating rosters of Musliu."""

import itertools
from collections.abc import Iterator
from typing import Any

import turnus
from turnus.report import Table
from turnus_studies.benchmarks.harness import Settings, spread

_ROTATIONS, _ROTATION_SECONDS = 20, 30


@turnus.rule(weight=0)  # priced at nothing, so that the search makes the same moves with it
def _changes_of_shift(row: Any) -> int:
    changes = 0
    for day in range(1, len(row)):
        if row[day] != 0 and row[day - 1] != 0 and row[day] != row[day - 1]:
            changes += 1
    return changes


def own_rule(settings: Settings) -> Iterator[Table]:
    """Annealing with and without the manual's rule, in turn."""
    folder, rows = settings.public("nurse-rostering"), []
    for source in ("small-ward", *(f"{folder}/Instance{n}.txt" for n in (8, 20, 22))):
        problems = [turnus.load(source, rules=rules) for rules in ([], [_changes_of_shift])]
        options: dict[str, Any] = {"evaluations": round(300_000 * settings.time_scale) + 1}
        rates = [
            (run := turnus.solve(problem, "sa", seed=seed, track=False, **options)).evaluations
            / run.seconds
            for seed, problem in itertools.product(range(settings.seeds), problems)
        ]
        shares = [ruled / plain for plain, ruled in zip(rates[::2], rates[1::2], strict=True)]
        name = problems[0].instance.name
        rows.append((name, spread([rate / 1e3 for rate in rates[::2]]), spread(shares, 2)))
    yield Table(
        "A rule of one's own", ("instance", "thousand moves a second", "share with it"), rows
    )


def rotations(settings: Settings) -> Iterator[Table]:
    """Seconds to a feasible rotation."""
    folder, seconds, rows = settings.public("rotating-workforce"), _ROTATION_SECONDS, []
    for number in range(1, _ROTATIONS + 1):
        problem = turnus.load(folder / f"Example{number}.txt")
        runs = [
            turnus.solve(problem, seed=seed, time=seconds * settings.time_scale, track=False)
            for seed in range(settings.seeds)
        ]
        solved = sum(run.feasible for run in runs)
        rows.append((number, problem.space().rows, solved, spread([run.seconds for run in runs])))
    yield Table("Rotating workforce", ("instance", "people", "solved", "seconds"), rows)
