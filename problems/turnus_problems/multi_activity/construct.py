"""A greedy start: each person in turn takes the shifts that meet the most unmet need."""

import math

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import IntMatrix, Random
from turnus_problems.multi_activity.grid import Grid
from turnus_problems.multi_activity.row import ACTIVITY, LENGTH, START


def _lengths(grid: Grid, person: int, share: float) -> list[int]:
    """The lengths of a person's shifts, as few as can be, for a share of the way to their most hours."""
    least = grid.least_slots[person]
    total = round(least + share * (grid.most_slots[person] - least))
    count = min(math.ceil(total / grid.longest), grid.days)
    shortest = max(grid.shortest, grid.stint)
    if count * shortest > grid.most_slots[person]:
        count -= 1
    lengths = [(total + place) // count for place in range(count)]
    return [min(max(length, shortest), grid.longest) for length in lengths]


def _open_starts(grid: Grid, taken: list[tuple[int, int]], length: int) -> NDArray[np.bool_]:
    """For each slot, whether a person with these shifts may start another of this length in it."""
    is_open = np.tile(grid.may_start, grid.days)
    is_open[: grid.first] = False
    is_open[max(grid.end - length + 1, 0) :] = False
    for start, end in taken:
        is_open[max(start - grid.rest - length + 1, 0) : end + grid.rest] = False
    worked = {start // grid.per_day for start, _ in taken}
    for day in range(grid.days):
        if day in worked or _run_through(day, worked) > grid.run:
            is_open[day * grid.per_day : (day + 1) * grid.per_day] = False
    return is_open


def _run_through(day: int, worked: set[int]) -> int:
    """The length of the run that a day would be in, if it were worked too."""
    first = day
    while first - 1 in worked:
        first -= 1
    last = day
    while last + 1 in worked:
        last += 1
    return last - first + 1


def construct(grid: Grid, blank: IntMatrix, rng: Random) -> IntMatrix:
    """Shifts of one activity each, which keep every rule but perhaps the cover and the hours."""
    solution = blank.copy()
    unmet = grid.least.copy()
    unmet_by_slot = unmet.sum(axis=0)
    spare = max((grid.most_slots - grid.least_slots).sum(), 1)
    share = min(max((unmet.sum() - grid.least_slots.sum()) / spare, 0), 1)
    for person in rng.shuffled(range(len(grid.least_slots))):
        taken: list[tuple[int, int]] = []
        for length in _lengths(grid, person, share):
            starts = np.flatnonzero(_open_starts(grid, taken, length))
            if len(starts) == 0:
                break
            running = np.concatenate(([0], unmet_by_slot.cumsum()))
            gains = running[starts + length] - running[starts]
            best = starts[gains == gains.max()]
            start = int(best[rng.below(len(best))])
            end = start + length
            activity = int(unmet[:, start:end].sum(axis=1).argmax())
            unmet[activity, start:end] -= 1
            unmet_by_slot[start:end] -= 1
            taken.append((start, end))
            day, time = divmod(start, grid.per_day)
            row = solution[person * grid.days + day]
            row[START] = time
            row[ACTIVITY] = activity + 1
            row[LENGTH] = length
    return solution
