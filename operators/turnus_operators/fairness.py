"""The construction and the moves of day-off fairness."""

import numpy as np

from turnus import operator, parameter
from turnus.kernel import IntVector, Move, Random, Solution
from turnus_operators.generic.moves import swap_cells
from turnus_problems.day_off_fairness.kernel import FairnessState
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.lines import MOST, run_start

_LOOKS = 8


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
    best = -1
    for person in range(len(queue)):
        is_free = queue[person] <= day * len(state.offsets) + code
        if is_free and _may_take(move, state, person, day, code):
            rank = (previous[person] != code, queue[person])
            if best < 0 or rank < (previous[best] != code, queue[best]):
                best = person
    return best


@operator(role="construction")
def csi(
    solution: Solution,
    move: Move,
    rng: Random,
    state: FairnessState,
    shuffle: bool = parameter(True, "Begin each period in a random order, not the table's."),
) -> None:
    """Silva's construction (section 7.2): sweep the month, and meet each shortage as it comes.

    After the longest run, an even id has two days off; an odd id has one, and another after at
    most one more shift. The second period has it the other way round.
    """
    people, days = solution.shape
    codes, width = len(state.offsets), state.day_length // 2
    missing = np.zeros((days + 1) * width, np.int64)  # with the night after the last day
    for slot in range(len(missing)):
        day = min(slot // width, days - 1)
        covered = state.coverage.slot_of[day * width + slot]
        missing[slot] = state.coverage.need[covered] if 0 <= covered < days * width else 0
    queue, previous, later_off = np.zeros((3, people), np.int64)  # a queue's place is a time
    for day in range(days):
        period = state.period_of[day]
        for person in range(people):
            move.set(person, day, OFF)
            if day == state.borders[period] and queue[person] <= day * codes:
                queue[person] = -1 - (rng.bits() if shuffle else people - person)
            if later_off[person] == day > 0:
                queue[person] = (day + 1) * codes
        for code in range(1, codes):
            first = day * width + state.offsets[code]
            gap = state.offsets[code + 1] if code + 1 < codes else width + state.offsets[1]
            until = min(day * width + gap, first + state.length)
            while missing[first:until].max() > 0:
                person = _choose(move, state, day, code, queue, previous)
                if person < 0:
                    break
                move.set(person, day, code)
                missing[first : first + state.length] -= 1
                previous[person], queue[person] = code, day * codes + code
                if day + 1 - run_start(move.after[person], day) == state.lines.longest_runs[person]:
                    together = state.is_even[person] != period % 2
                    queue[person] = (day + 2 + together) * codes
                    later_off[person] = 0 if together else day + 3


def _worked_cell(move: Move, rng: Random) -> tuple[int, int]:
    """A cell with a shift, unless few have one."""
    person, day = move.random_row(rng), move.random_column(rng)
    for _ in range(_LOOKS):
        if move.before[person, day] == OFF:
            person, day = move.random_row(rng), move.random_column(rng)
    return person, day


def _odd_cell(move: Move, rng: Random, state: FairnessState) -> tuple[int, int]:
    """A cell with a shift; more often than not, one away from the person's usual start."""
    person, day = _worked_cell(move, rng)
    for _ in range(rng.below(_LOOKS)):
        if move.before[person, day] == state.usual[state.part(person, day)]:
            person, day = _worked_cell(move, rng)
    return person, day


def _suited(move: Move, rng: Random, state: FairnessState, day: int, code: int) -> int:
    """The best of a few people, by how near a start is to their usual one."""
    best, least = 0, 1 << 40
    for _ in range(_LOOKS):
        person = move.random_row(rng)
        distance = abs(state.usual[state.part(person, day)] - code)
        if distance < least and move.before[person, day] != code:
            best, least = person, distance
    return best


def _settle_in(move: Move, rng: Random, state: FairnessState, person: int, day: int) -> None:
    """Often, move a shift that a person has just taken to their usual start, if that is near."""
    usual, code = state.usual[state.part(person, day)], move.get(person, day)
    if OFF not in (usual, code) and abs(usual - code) <= state.length // 2 and rng.chance(0.5):
        move.set(person, day, usual)


@operator
def take_usual_start(solution: Solution, move: Move, rng: Random, state: FairnessState) -> None:
    """Move a shift to its person's usual start, or swap it to someone whom it suits."""
    person, day = _odd_cell(move, rng, state)
    if rng.chance(0.3) and solution[person, day] != OFF:
        move.set(person, day, state.usual[state.part(person, day)])
        return
    other = _suited(move, rng, state, day, solution[person, day])
    swap_cells(move, person, other, day, day + 1)
    _settle_in(move, rng, state, person, day)
    _settle_in(move, rng, state, other, day)


@operator
def trade_days(solution: Solution, move: Move, rng: Random, state: FairnessState) -> None:
    """One person takes another's shift and gives one back, so both keep their days worked."""
    person, day = _odd_cell(move, rng, state)
    other = _suited(move, rng, state, day, solution[person, day])
    back = day
    for _ in range(_LOOKS * (solution[other, day] == OFF)):
        if solution[other, back] == OFF or solution[person, back] != OFF:
            back = min(max(day + rng.between(-7, 7), 0), solution.shape[1] - 1)
    for each in (day, back):
        if move.get(person, each) == solution[person, each]:
            swap_cells(move, person, other, each, each + 1)
            _settle_in(move, rng, state, person, each)
            _settle_in(move, rng, state, other, each)


@operator
def slide_shift(solution: Solution, move: Move, rng: Random, state: FairnessState) -> None:
    """Start one shift a little earlier or later, past midnight if need be."""
    person, day = _worked_cell(move, rng)
    codes, step = len(state.offsets) - 1, rng.sign() * (1 + rng.gap(0.5))
    then, code = divmod(day * codes + solution[person, day] - 1 + step, codes)
    if solution[person, day] != OFF and 0 <= then < solution.shape[1]:
        move.set(person, day, OFF)
        move.set(person, then, code + 1)


@operator
def slide_usual_start(solution: Solution, move: Move, rng: Random, state: FairnessState) -> None:
    """Move all of a person's shifts at their usual start in one period."""
    person, day = _odd_cell(move, rng, state)
    usual, code, period = (
        state.usual[state.part(person, day)],
        solution[person, day],
        state.period_of[day],
    )
    if code == usual or rng.chance(0.3):
        code = min(max(usual + rng.sign() * (1 + rng.gap(0.5)), 1), len(state.offsets) - 1)
    for each in range(state.borders[period], state.borders[period + 1]):
        if solution[person, each] == usual and OFF not in (usual, code):
            move.set(person, each, code)
