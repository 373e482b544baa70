"""Gives a task a schedule to start from, and re-plans a roster around it."""

import dataclasses
import os
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

from turnus.contracts.parameter import Parameter
from turnus.contracts.problem import Problem
from turnus.contracts.task import Task
from turnus.errors import InputError, TurnusWarning
from turnus.files.schedule import Schedule
from turnus.kernel import IntMatrix
from turnus.limits import LARGEST_WEIGHT
from turnus.loading.tasks import tried

Start = str | os.PathLike[str] | Schedule | None

_CHANGE_COST = Parameter(None, low=0, high=LARGEST_WEIGHT, optional=True)


def _summary(problem: Problem[Any], schedule: Schedule) -> tuple[Any, ...]:
    """Enough of what the plain rules say of a schedule to notice that encoding has changed it."""
    evaluation = problem.evaluate(schedule)
    breaches = Counter(violation.rule for violation in evaluation.violations)
    return len(schedule), evaluation.to_dict()["objectives"], breaches


def _encoded(task: Task, schedule: Schedule) -> IntMatrix:
    """The solution nearest to a schedule, with a warning if it is not the same."""
    problem = task.problem
    solution = problem.encode(schedule)
    if solution is None:
        raise InputError(
            f"--start needs the method `encode`, which {task.problem_name} does not have."
        )
    space = problem.space()
    solution = solution.clip(space.lower, space.upper)
    if _summary(problem, problem.decode(solution)) != _summary(problem, schedule):
        message = (
            "The start has shifts that no search can hold, such as one at a time that is not allowed, "
            "or a person's second in a day. It begins without those, or with the nearest it can hold."
        )
        warnings.warn(message, TurnusWarning, stacklevel=4)
    return solution


def started(task: Task, start: Start, keep_until: Any, change_cost: float | None) -> Task:
    """The task whose every search begins at `start`, a schedule or its file.

    With `keep_until` or `change_cost`, its problem is a new one, whose rules hold it to the start.
    """
    is_replanned = keep_until is not None or change_cost is not None
    if start is None:
        if is_replanned:
            raise InputError(
                "--keep-until and --change-cost need the schedule to keep, as --start."
            )
        return task

    problem = task.problem
    schedule = problem.read_schedule(Path(start)) if isinstance(start, str | os.PathLike) else start
    solution = _encoded(task, schedule)
    last_day = None if keep_until is None else str(keep_until)
    cost = _CHANGE_COST.check("change_cost", change_cost)
    if is_replanned:
        replanned = problem.replanned(solution, last_day, cost)
        if replanned is None:
            raise InputError(
                f"--keep-until and --change-cost are for rosters, not {task.problem_name}."
            )
        problem = replanned
    source = task.source
    if source is not None:
        source = dataclasses.replace(source, keep_until=last_day, change_cost=cost)
    return tried(dataclasses.replace(task, problem=problem, start=solution, source=source))
