"""The problem's own bounds for a run, found in a share of its time.

They are found before the search, and are kept for later runs with the same allowance. Each of those is
charged what they took. So a run has the same bounds and the same time to search, whatever ran before.
"""

import contextlib
import time
from collections.abc import Mapping
from typing import Any, NamedTuple

from turnus.contracts.problem import Problem
from turnus.contracts.task import Task
from turnus.deadline import OutOfTimeError, deadline, within
from turnus.search.budget import Budget

_SHARE = 0.15
_FREE_SECONDS = 0.25  # every run allows its bounds so long, and is not charged for it


class Bounds(NamedTuple):
    """Bounds by objective, whether more time might have made them tighter, and what they took."""

    values: Mapping[str, float]
    is_cut_short: bool = False
    seconds: float = 0.0

    @property
    def charge(self) -> float:
        """The seconds that a timed run has spent when its search begins."""
        return max(self.seconds - _FREE_SECONDS, 0.0)


def allowance_for_bounds(budget: Budget, finds_bounds: bool) -> float | None:
    """The seconds that bounds may take. Without a time limit, only their size limits them."""
    if budget.seconds is None:
        return None
    if finds_bounds:
        return _FREE_SECONDS
    return max(_SHARE * budget.seconds, _FREE_SECONDS)


def _found(problem: Problem[Any], allowance: float) -> Bounds:
    """A problem's bounds by the present deadline. Those of its parts, if it has any, add up."""
    kept = problem._bounds_by_allowance
    if allowance in kept:
        return Bounds(*kept[allowance])
    started = time.perf_counter()
    parts = problem.parts()
    of_parts = [_found(part, allowance) for part in parts] if len(parts) > 1 else []
    name = problem.objectives[0].name
    if of_parts and all(name in each.values for each in of_parts):
        values = {name: sum(each.values[name] for each in of_parts)}
        found = Bounds(values, is_cut_short=any(each.is_cut_short for each in of_parts))
    else:
        found = Bounds({}, is_cut_short=True)
        with contextlib.suppress(OutOfTimeError):
            found = Bounds(problem.bounds(), is_cut_short=deadline().was_missed)
    found = found._replace(seconds=min(time.perf_counter() - started, allowance))
    kept[allowance] = found
    return found


def bounds_of(task: Task, allowance: float | None) -> Bounds:
    """A task's bounds, as far as they can be found in so many seconds."""
    if allowance is None:
        return Bounds(task.bounds)
    with within(allowance):
        found = _found(task.problem, allowance)
    return found._replace(values={**found.values, **task.bounds_of_own_objectives})
