"""Silva's construction CSI (section 7.2), as its pseudocode has it and as its text does.

Both go through the month day by day, and keep the same records:

- `missing` has, by slot, the people who are still needed. It includes the night after the last day.
- `queue` has, by person, the time from which they are free, as `day * codes + code`. So whoever has
  been free longest is first. A negative value is a place in the order that begins a period.
- `previous` has, by person, the code of their last shift.
"""

import numpy as np

from turnus import operator, parameter
from turnus.kernel import IntVector, Move, Random, Solution
from turnus_problems.day_off_fairness.kernel import FairnessState
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.lines import MOST, run_start

_NOBODY = -1
_SHUFFLE = "Begin each period in a random order, not the table's."


def _may_take(move: Move, state: FairnessState, person: int, day: int, code: int) -> bool:
    lines, line = state.lines, move.after[person]
    if line[day] != OFF or lines.is_off[person, day]:
        return False
    if day > 0 and line[day - 1] != OFF:
        run = day - run_start(line, day - 1)
        if lines.forbidden[line[day - 1], code] or run >= lines.longest_runs[person]:
            return False
    return np.count_nonzero(line[day - day % 7 : day]) < lines.period_limits[0, MOST]


def _choose(
    move: Move, state: FairnessState, day: int, code: int, queue: IntVector, previous: IntVector
) -> int:
    """Of those who may take a shift, one whose last start it has, or else the first in line."""
    best = _NOBODY
    for person in range(len(queue)):
        is_free = queue[person] <= day * len(state.offsets) + code
        if is_free and _may_take(move, state, person, day, code):
            rank = (previous[person] != code, queue[person])
            if best == _NOBODY or rank < (previous[best] != code, queue[best]):
                best = person
    return best


def _demand(state: FairnessState, days: int) -> IntVector:
    width = state.day_length // 2
    missing = np.zeros((days + 1) * width, np.int64)
    for slot in range(len(missing)):
        day = min(slot // width, days - 1)
        covered = state.coverage.slot_of[day * width + slot]
        if 0 <= covered < days * width:
            missing[slot] = state.coverage.need[covered]
    return missing


def _first_slot(state: FairnessState, day: int, code: int) -> int:
    return day * (state.day_length // 2) + state.offsets[code]


def _wanted(state: FairnessState, missing: IntVector, day: int, code: int) -> int:
    """How many must take a start, because the next one would be too late."""
    first = _first_slot(state, day, code)
    if code + 1 < len(state.offsets):
        following = _first_slot(state, day, code + 1)
    else:
        following = _first_slot(state, day + 1, 1)
    return max(missing[first : min(following, first + state.length)].max(), 0)


def _fill_day(
    move: Move,
    state: FairnessState,
    day: int,
    missing: IntVector,
    queue: IntVector,
    previous: IntVector,
    previous_only: bool,
) -> None:
    """Meet each shortage of a day as it comes, perhaps only with people whose last start it has."""
    unplanned = missing.copy()  # as if the shifts that are left for later had been given
    for code in range(1, len(state.offsets)):
        first = _first_slot(state, day, code)
        for _ in range(_wanted(state, unplanned, day, code)):
            person = _choose(move, state, day, code, queue, previous)
            is_given = person != _NOBODY and (previous[person] == code or not previous_only)
            if is_given or previous_only:
                unplanned[first : first + state.length] -= 1
            if is_given:
                move.set(person, day, code)
                missing[first : first + state.length] -= 1
                previous[person] = code
                queue[person] = day * len(state.offsets) + code


def _construct(move: Move, rng: Random, state: FairnessState, shuffle: bool, by_day: bool) -> None:
    people, days = move.before.shape
    codes = len(state.offsets)
    missing = _demand(state, days)
    queue = np.zeros(people, np.int64)
    previous = np.zeros(people, np.int64)
    second_off = np.full(people, -1, np.int64)
    for day in range(days):
        begins_period = day == state.borders[state.period_of[day]]
        for person in range(people):
            move.set(person, day, OFF)
            if begins_period and queue[person] <= day * codes:
                queue[person] = -1 - (rng.bits() if shuffle else people - person)
            if second_off[person] == day:
                queue[person] = (day + 1) * codes
        if by_day:
            _fill_day(move, state, day, missing, queue, previous, True)
        _fill_day(move, state, day, missing, queue, previous, False)
        for person in range(people):
            if state.ends_longest_run(move.after[person], person, day):
                second_off[person] = state.second_day_off(person, day)
                is_together = second_off[person] == day + 2
                queue[person] = (day + 3 if is_together else day + 2) * codes


def _lacks_one_team(state: FairnessState) -> str | None:
    """Both sweep a single demand, and take the codes to be the starts of a day in order."""
    return None if state.is_own.all() else "a month of a single team"


@operator(role="construction", lacks=_lacks_one_team)
def csi(
    solution: Solution,
    move: Move,
    rng: Random,
    state: FairnessState,
    shuffle: bool = parameter(True, _SHUFFLE),
) -> None:
    """Silva's construction as in algorithm 2: sweep the month, and meet each shortage as it comes.

    After the longest run, an even id has two days off; an odd id has one, and another after at
    most one more shift. The second period has it the other way round.
    """
    _construct(move, rng, state, shuffle, False)


@operator(role="construction", lacks=_lacks_one_team)
def csi_by_day(
    solution: Solution,
    move: Move,
    rng: Random,
    state: FairnessState,
    shuffle: bool = parameter(True, _SHUFFLE),
) -> None:
    """Silva's construction as in her text: each day, first give people their previous start.

    Only then are the day's other shifts filled. Days off are as in `csi`.
    """
    _construct(move, rng, state, shuffle, True)
