"""Starts a search from a schedule, and re-plans a roster around it."""

import os
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

from turnus.contracts.extended import Extended, base_of, name_of, own_rules_of
from turnus.contracts.parameter import Parameter
from turnus.contracts.problem import Problem
from turnus.errors import InputError, TurnusWarning
from turnus.files.schedule import Schedule
from turnus.limits import LARGEST_WEIGHT

Start = str | os.PathLike[str] | Schedule | None

_CHANGE_COST = Parameter(None, low=0, high=LARGEST_WEIGHT, optional=True)


def _figures(problem: Problem[Any], schedule: Schedule) -> Any:
    judged = problem.evaluate(schedule)
    return len(schedule), judged.to_dict()["objectives"], Counter(v.rule for v in judged.violations)


def started(
    problem: Problem[Any], start: Start, keep_until: Any, change_cost: float | None
) -> Problem[Any]:
    """The problem whose every search begins at `start`."""
    is_replanned = keep_until is not None or change_cost is not None
    if start is None:
        if is_replanned:
            raise InputError(
                "--keep-until and --change-cost need the schedule to keep, as --start."
            )
        return problem
    base = base_of(problem)
    schedule = base.read_schedule(Path(start)) if isinstance(start, str | os.PathLike) else start
    if (solution := base.encode(schedule)) is None:
        raise InputError(f"--start needs the method `encode`, which {name_of(base)} does not have.")
    space = base.space()
    solution = solution.clip(space.lower, space.upper)
    if _figures(base, base.decode(solution)) != _figures(base, schedule):
        message = (
            "The start has shifts that no search can hold, such as one at a time that is not allowed, "
            "or a person's second in a day. It begins without those, or with the nearest it can hold."
        )
        warnings.warn(message, TurnusWarning, stacklevel=3)
    if is_replanned:
        day = None if keep_until is None else str(keep_until)
        if (
            changed := base.replanned(solution, day, _CHANGE_COST.check("change_cost", change_cost))
        ) is None:
            raise InputError(
                f"--keep-until and --change-cost are for rosters, not {name_of(base)}."
            )
        base = changed
    return Extended(base, own_rules_of(problem), solution)
