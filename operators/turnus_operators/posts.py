"""A construction and a move for the steady end of day-off fairness's front.

A post is one start, held through a period. In the steadiest rosters some people hold a post that
has few shifts, such as one that exists only at weekends. Small moves seldom find those rosters
from one in which all work equally.
"""

import numpy as np

from turnus import operator
from turnus.kernel import IntMatrix, IntVector, Move, Random, Solution
from turnus_problems.day_off_fairness.kernel import FairnessState
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.lines import MOST

_NOBODY = -1
_REACH = 6  # days either way, beyond which a shift does not keep a person from another
_TRIES = 2000  # to make room for one shift


def _fits(state: FairnessState, line: IntVector, person: int, day: int, code: int) -> bool:
    """Whether a line stays within the month's own rules if it gains a shift."""
    lines = state.lines
    if line[day] != OFF or not lines.may_have(person, day, code):
        return False
    first = day
    while first > 0 and line[first - 1] != OFF:
        first -= 1
    last = day
    while last + 1 < len(line) and line[last + 1] != OFF:
        last += 1
    yesterday = line[day - 1] if day > 0 else state.eve[person]
    if yesterday != OFF and lines.forbidden[yesterday, code]:
        return False
    if last > day and lines.forbidden[code, line[day + 1]]:
        return False
    monday = day - day % 7
    has_room = np.count_nonzero(line[monday : monday + 7]) < lines.period_limits[0, MOST]
    run = last - first + 1 + (state.run_before[person] if first == 0 else 0)
    return has_room and run <= lines.longest_runs[person]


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
    roster: IntMatrix, state: FairnessState, left: IntMatrix, person: int, period: int
) -> None:
    line = roster[person]
    fullest = line.copy()
    for code in range(1, left.shape[1]):
        has_shifts = left[state.borders[period] : state.borders[period + 1], code].any()
        if has_shifts and state.is_own[person, code]:
            filled = _with_post(state, left, line, person, period, code)
            if np.count_nonzero(filled) > np.count_nonzero(fullest):
                fullest = filled
    for day in range(len(line)):
        if fullest[day] != line[day]:
            line[day] = fullest[day]
            left[day, fullest[day]] -= 1


def _taker(roster: IntMatrix, state: FairnessState, odd: IntVector, day: int, code: int) -> int:
    """Who takes a shift, or `_NOBODY`: one of its own team if any may, with the most odd shifts."""
    taker = _NOBODY
    best = (-1, -1)
    for person in range(len(roster)):
        rank = (state.is_own[person, code], odd[person])
        if rank > best and _fits(state, roster[person], person, day, code):
            taker, best = person, rank
    return taker


def _give_odd_shift(
    roster: IntMatrix, state: FairnessState, odd: IntVector, rng: Random, day: int, code: int
) -> bool:
    """Place a shift that no post has taken, and say whether that could be done.

    Such shifts cost least if few people have them. If nobody may take it, someone gives up another
    shift for it, which is then placed in the same way.
    """
    taker = _taker(roster, state, odd, day, code)
    for _ in range(_TRIES):
        if taker != _NOBODY:
            break
        person = rng.below(len(roster))
        line = roster[person]
        other_day = min(max(day + rng.between(-_REACH, _REACH), 0), len(line) - 1)
        other_code = line[other_day]
        line[other_day] = OFF
        if _fits(state, line, person, day, code):
            line[day] = code
            day, code = other_day, other_code
            taker = _taker(roster, state, odd, day, code)
        else:
            line[other_day] = other_code
    if taker == _NOBODY:
        return False
    roster[taker, day] = code
    odd[taker] += 1
    return True


def _give_posts(
    roster: IntMatrix, state: FairnessState, left: IntMatrix, rng: Random, period: int
) -> None:
    """Give everyone one post of a period: the fullest to whoever has worked least."""
    worked = np.zeros(len(roster))
    for person in range(len(roster)):
        lot = rng.uniform()
        worked[person] = state.earlier[person] + np.count_nonzero(roster[person]) + lot
    for person in np.argsort(worked):
        _give_fullest_post(roster, state, left, person, period)


def _write(move: Move, roster: IntMatrix) -> None:
    for person in range(roster.shape[0]):
        for day in range(roster.shape[1]):
            if move.get(person, day) != roster[person, day]:
                move.set(person, day, roster[person, day])


@operator(role="construction")
def posts_start(solution: Solution, move: Move, rng: Random, state: FairnessState) -> None:
    """In each period, give everyone one start: the fullest to whoever has worked least.

    The shifts that remain go to a few people. One for which no room is found is left out.
    """
    roster = np.full(solution.shape, OFF)
    left = state.wanted.copy()
    for period in range(len(state.borders) - 1):
        _give_posts(roster, state, left, rng, period)
        odd = np.zeros(len(roster), np.int64)
        for day in range(state.borders[period], state.borders[period + 1]):
            for code in range(1, left.shape[1]):
                for _ in range(left[day, code]):
                    _give_odd_shift(roster, state, odd, rng, day, code)
    _write(move, roster)


@operator
def redeal_posts(solution: Solution, move: Move, rng: Random, state: FairnessState) -> None:
    """Deal out one period's shifts afresh, as `posts-start` does. It is slow: give it little weight."""
    period = rng.below(len(state.borders) - 1)
    days = range(state.borders[period], state.borders[period + 1])
    roster = solution.copy()
    left = np.zeros_like(state.wanted)
    for person in range(len(roster)):
        for day in days:
            left[day, roster[person, day]] += 1
            roster[person, day] = OFF
    _give_posts(roster, state, left, rng, period)
    odd = np.zeros(len(roster), np.int64)
    for day in days:
        for code in range(1, left.shape[1]):
            for _ in range(left[day, code]):
                if not _give_odd_shift(roster, state, odd, rng, day, code):
                    return
    _write(move, roster)
