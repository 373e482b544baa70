"""A construction for the steady end of day-off fairness's front.

A post is one start, held through a period. In the steadiest rosters some people hold a post that
has few shifts, such as one that exists only at weekends. Local search seldom finds those rosters
from one in which all work equally.
"""

import numpy as np

from turnus import operator
from turnus.kernel import IntMatrix, IntVector, Move, Random, Solution
from turnus_problems.day_off_fairness.kernel import FairnessState
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.lines import MOST


def _fits(state: FairnessState, line: IntVector, person: int, day: int, code: int) -> bool:
    """Whether a line stays within the month's own rules if it gains a shift."""
    lines = state.lines
    if line[day] != OFF or lines.is_off[person, day]:
        return False
    first = day
    while first > 0 and line[first - 1] != OFF:
        first -= 1
    last = day
    while last + 1 < len(line) and line[last + 1] != OFF:
        last += 1
    if first < day and lines.forbidden[line[day - 1], code]:
        return False
    if last > day and lines.forbidden[code, line[day + 1]]:
        return False
    monday = day - day % 7
    has_room = np.count_nonzero(line[monday : monday + 7]) < lines.period_limits[0, MOST]
    return has_room and last - first < lines.longest_runs[person]


def _with_post(
    state: FairnessState, left: IntMatrix, line: IntVector, person: int, period: int, code: int
) -> IntVector:
    """A copy of a line, with all the shifts of a post that are left and that fit."""
    filled = line.copy()
    for day in range(state.borders[period], state.borders[period + 1]):
        if left[day, code] > 0 and _fits(state, filled, person, day, code):
            filled[day] = code
    return filled


def _give_fullest_post(
    move: Move, state: FairnessState, left: IntMatrix, person: int, period: int
) -> None:
    line = move.after[person].copy()
    fullest = line
    for code in range(1, left.shape[1]):
        filled = _with_post(state, left, line, person, period, code)
        if np.count_nonzero(filled) > np.count_nonzero(fullest):
            fullest = filled
    for day in range(len(line)):
        if fullest[day] != line[day]:
            move.set(person, day, fullest[day])
            left[day, fullest[day]] -= 1


def _give_odd_shifts(move: Move, state: FairnessState, left: IntMatrix, period: int) -> None:
    """Give the shifts that no post has taken to as few people as possible, which costs least."""
    odd = np.zeros(len(move.after), np.int64)
    for day in range(state.borders[period], state.borders[period + 1]):
        for code in range(1, left.shape[1]):
            for _ in range(left[day, code]):
                for person in np.argsort(-odd, kind="mergesort"):
                    if _fits(state, move.after[person], person, day, code):
                        move.set(person, day, code)
                        odd[person] += 1
                        break


@operator(role="construction")
def posts_start(solution: Solution, move: Move, rng: Random, state: FairnessState) -> None:
    """In each period, give everyone one start: the fullest to whoever has worked least.

    The shifts that remain go to a few people. One that nobody may take is left out.
    """
    people, days = solution.shape
    for person in range(people):
        for day in range(days):
            move.set(person, day, OFF)
    left = state.wanted.copy()
    for period in range(len(state.borders) - 1):
        worked = np.zeros(people)
        for person in range(people):
            lot = rng.uniform()
            worked[person] = state.earlier[person] + np.count_nonzero(move.after[person]) + lot
        for person in np.argsort(worked):
            _give_fullest_post(move, state, left, person, period)
        _give_odd_shifts(move, state, left, period)
