"""Makes a stored run again, and says how the two compare."""

import json
import random
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from turnus.artifacts.closeness import timed_verdict
from turnus.artifacts.findings import Finding
from turnus.artifacts.rechecks import is_close
from turnus.contracts.task import Task
from turnus.files.schedule import schedule_rows
from turnus.files.values import plain
from turnus.results.result import Result
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.solving.execute import execute


@dataclass(frozen=True)
class Stored:
    """A run in an archive, with what the archive's study says that it is.

    Attributes:
        folder: Its folder.
        group: The labels of its instance and of its configuration.
        seed: The seed that the study lists it under, unless it is a trial's run.
        task: Its instance, or else why that cannot be had.
        budget: The budget that the study states, if that is known.
        setup: Gives its algorithm and operators, given its record. This may load the archive's code.
    """

    folder: Path
    group: tuple[str, str]
    seed: int | None
    task: Task | str
    budget: Budget | None = None
    setup: Callable[[Result], Setup] | None = None

    @property
    def name(self) -> str:
        """Its folder's name in the archive."""
        return f"runs/{self.folder.name}"


def other_parameters(setup: Setup, result: Result) -> list[str]:
    """The parameters whose recorded values are not those of a setup."""
    stated = json.loads(json.dumps(setup.parameters(), default=str))
    names = sorted({*stated, *result.parameters})
    return [name for name in names if stated.get(name, ...) != result.parameters.get(name, ...)]


def has_budget(result: Result, budget: Budget) -> bool:
    """Whether a run had this budget. One with no limit had its algorithm's own time."""
    stated = asdict(budget)
    if budget.seconds is None and budget.evaluations is None:
        stated["seconds"] = result.budget["seconds"]
    return stated == result.budget


def sample_of(runs: Sequence[Stored], count: int | None) -> list[Stored]:
    """Some runs drawn at random, from as many instances and configurations as can be."""
    if count is None or count >= len(runs):
        return list(runs)
    taken: dict[tuple[str, str], int] = defaultdict(int)
    ranked = []
    for run in random.SystemRandom().sample(runs, len(runs)):
        ranked.append((taken[run.group], run))
        taken[run.group] += 1
    ranked.sort(key=lambda pair: pair[0])
    return [run for _, run in ranked[:count]]


def _are_close(first: Sequence[Sequence[float]], second: Sequence[Sequence[float]]) -> bool:
    if [len(row) for row in first] != [len(row) for row in second]:
        return False
    return all(all(map(is_close, a, b)) for a, b in zip(first, second, strict=True))


def _untimed(result: Result) -> dict[str, list[list[float]]]:
    """A run's figures that do not depend on the clock."""
    return {
        "objectives": [list(result.objectives.values())],
        "count of evaluations": [[result.evaluations]],
        "front": [list(point.objectives.values()) for point in result.front],
        "trace": [[v for k, v in row.items() if k != "seconds"] for row in result.trace],
        "front's trace": [[row[0], *row[2:]] for row in result.front_trace],
    }


def _schedules(result: Result) -> list[list[Sequence[Any]]]:
    schedules = [result.schedule, *(point.schedule for point in result.front)]
    return [schedule_rows(each) for each in schedules]


def _changes(old: Result, new: Result) -> Iterator[str]:
    if _schedules(old) != _schedules(new):
        yield "schedule"
    if old.operator_counts != new.operator_counts:
        yield "count of an operator's moves"
    now = _untimed(new)
    for name, rows in _untimed(old).items():
        was_recorded = name != "front's trace" or rows  # no release had it
        if was_recorded and not _are_close(rows, now[name]):
            yield name


def _outcome(result: Result) -> str:
    values = ", ".join(f"{name} {plain(value)}" for name, value in result.objectives.items())
    return values if result.feasible else f"{values}, infeasible"


def _is_timed(old: Result, new: Result) -> bool:
    """A run that met no limit on time must repeat, provided that evaluations set its pace."""
    has_met_clock = {old.stop_reason, new.stop_reason} & {"time", "stalled"}
    return bool(has_met_clock) or old.budget["evaluations"] is None


def rerun(run: Stored, result: Result, peers: Sequence[Result]) -> Finding:
    """Make one run again, with the settings that the archive's study states.

    `peers` are the archive's runs of the same instance and configuration.
    """
    if isinstance(run.task, str) or run.setup is None:
        reason = run.task if isinstance(run.task, str) else "the archive has no study file"
        return Finding("rerun", run.name, "not checked", reason)
    limits: Mapping[str, Any] = result.budget
    with warnings.catch_warnings(action="ignore"):
        setup = run.setup(result)
        others = other_parameters(setup, result)
        if others or setup.name != result.algorithm:
            what = ", ".join(others) or "algorithm"
            return Finding("rerun", run.name, "differs", f"the study now gives it another {what}")
        again = execute(setup, result.seed, Budget(**limits))
    if again.stop_reason == "interrupted":
        raise KeyboardInterrupt
    if _is_timed(result, again):
        verdict, reason = timed_verdict(result, again, peers)
        effort = f"{result.evaluations:,} evaluations then, and {again.evaluations:,} now"
        return Finding("rerun", run.name, verdict, f"{reason}; {effort}")
    changes = ", ".join(_changes(result, again))
    if changes:
        both = f"{_outcome(result)} then, and {_outcome(again)} now"
        detail = f"it must be identical, but has another {changes}: {both}"
        return Finding("rerun", run.name, "differs", detail)
    return Finding("rerun", run.name, "agrees", "identical, as a budget of evaluations must be")
