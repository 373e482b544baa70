"""A greedy start: each person in turn takes the shifts that meet the most unmet need."""

import itertools
import math

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import IntMatrix, IntVector, Random
from turnus_problems.multi_activity.grid import Grid
from turnus_problems.multi_activity.row import ACTIVITY, START, STINT

# From the shortest shift, at 0, to the longest. A search seldom changes how many shifts a person has,
# and if all of them were the longest, it could not trade length between them either.
_USUAL_LENGTH = 0.6


def _lengths(grid: Grid, person: int, share: float) -> list[int]:
    """The lengths of a person's shifts, for a share of the way to their most hours."""
    least = grid.least_slots[person]
    total = round(least + share * (grid.most_slots[person] - least))
    shortest = max(grid.shortest, grid.stint)
    usual = shortest + _USUAL_LENGTH * (grid.longest - shortest)
    fewest = math.ceil(total / grid.longest)
    count = min(round(total / usual), total // shortest)
    count = max(count, fewest)
    count = min(count, grid.days)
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


def _best_start(unmet: IntVector, starts: IntVector, length: int, rng: Random) -> int:
    """Of some starts, one from which a shift meets the most unmet need."""
    running = np.concatenate(([0], unmet.cumsum()))
    gains = running[starts + length] - running[starts]
    best = starts[gains == gains.max()]
    return int(best[rng.below(len(best))])


def _fill(grid: Grid, row: IntVector, start: int, end: int, unmet: IntMatrix) -> None:
    """Write a shift in which each of the shortest stints goes to the activity that lacks most."""
    row[START] = start % grid.per_day
    column = ACTIVITY - STINT
    cuts = [*range(start, end - grid.stint + 1, grid.stint), end]
    for begin, until in itertools.pairwise(cuts):
        lacks = unmet[:, begin:until]
        activity = int(np.minimum(lacks, 1).sum(axis=1).argmax())
        lacks[activity] -= 1
        if column < ACTIVITY or row[column] != activity + 1:
            column += STINT
            row[column] = activity + 1
            row[column + 1] = 0
        row[column + 1] += until - begin


def construct(grid: Grid, blank: IntMatrix, rng: Random) -> IntMatrix:
    """Shifts that keep every rule but perhaps the cover and the hours."""
    solution = blank.copy()
    unmet = grid.least.copy()
    unmet_by_slot = unmet.sum(axis=0)
    waiting = rng.shuffled(range(len(grid.least_slots)))
    while waiting:
        # Those who are left share the work that their least hours would leave undone.
        least = grid.least_slots[waiting].sum()
        spare = max(grid.most_slots[waiting].sum() - least, 1)
        undone = max(unmet_by_slot.sum() - least, 0)
        share = min(undone / spare, 1)
        person = waiting.pop()
        taken: list[tuple[int, int]] = []
        for length in _lengths(grid, person, share):
            starts = np.flatnonzero(_open_starts(grid, taken, length))
            if len(starts) == 0:
                break
            start = _best_start(unmet_by_slot, starts, length, rng)
            end = start + length
            _fill(grid, solution[person * grid.days + start // grid.per_day], start, end, unmet)
            unmet_by_slot[start:end] -= 1
            taken.append((start, end))
    return solution
