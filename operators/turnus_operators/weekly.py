"""The start and the moves of a weekly roster. The first three follow Santos (2016), section 4."""

import numpy as np

from turnus import operator, parameter
from turnus.kernel import IntVector, Move, Random, Solution
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import RosterRows
from turnus_problems.weekly_roster.kernel import WeeklyState

_TRIES = 200
_TAKEN = 1 << 40


def _worked_day(move: Move, rng: Random, person: int, other_than: int) -> int:
    """A day on which a person works, unless they hardly do."""
    day = move.random_column(rng)
    for _ in range(_TRIES):
        if move.get(person, day) != OFF and day != other_than:
            break
        day = move.random_column(rng)
    return day


def _worked_days(
    rng: Random, state: WeeklyState, person: int, on_sunday: bool, off: int
) -> IntVector:
    """Random days, in a random order; those that the person has off come last, as does `off`."""
    lots = np.zeros(len(state.lines.period_of), np.int64)
    for day in range(len(lots)):
        lots[day] = rng.bits() + (state.lines.is_off[person, day] << 34) + (int(day == off) << 33)
    lots[state.sunday] = -1 if on_sunday else _TAKEN - 1
    days = np.zeros((state.sunday_patterns if on_sunday else state.patterns).shape[1], np.int64)
    for place in range(len(days)):
        day, other = int(lots.argmin()), rng.between(0, place)
        days[place], lots[day] = days[other], _TAKEN
        days[other] = day
    return days


@operator(role="construction")
def santos_start(
    solution: Solution,
    move: Move,
    rng: Random,
    state: WeeklyState,
    rotation: bool = parameter(
        False, "Give the days off in turn, as in table 5, and not at random."
    ),
) -> None:
    """Each person gets a random pattern of hours, shuffled over random days, and shifts to fit."""
    lines, left, turns = state.lines, state.most_on_sunday, np.zeros(2, np.int64)
    for person in range(len(solution)):
        is_needed = left == len(solution) - person
        on_sunday = left > 0 and (is_needed or not lines.is_off[person, state.sunday])
        own = state.own_patterns[person]
        if own[int(on_sunday), 0] == own[int(on_sunday), 1]:  # their hours do not allow it
            on_sunday = not on_sunday
        left -= on_sunday
        # Those who work on Sunday have Monday, Tuesday or Wednesday; the others, a later day.
        off = (
            (state.sunday + (1 if on_sunday else 4) + turns[int(on_sunday)] % 3) % 7
            if rotation
            else -1
        )
        turns[int(on_sunday)] += 1
        first, end = own[int(on_sunday), 0], own[int(on_sunday), 1]
        patterns = state.sunday_patterns if on_sunday else state.patterns
        pattern, line = (
            patterns[first + rng.below(end - first)],
            np.zeros(solution.shape[1], np.int64),
        )
        for place, worked in enumerate(_worked_days(rng, state, person, on_sunday, off)):
            line[worked] = pattern[place]
        for day in range(len(line)):
            for _ in range(_TRIES):
                line[day] = state.peer(rng, line[day])
                is_rushed = day > 0 and lines.forbidden[line[day - 1], line[day]] == 1
                if not (is_rushed or lines.is_closed[day, line[day]]):
                    break
            move.set(person, day, line[day])


@operator
def swap_worked_days(solution: Solution, move: Move, rng: Random, state: RosterRows) -> None:
    """Swap a person's shifts on two days that they work."""
    person = move.random_row(rng)
    first = _worked_day(move, rng, person, -1)
    second = _worked_day(move, rng, person, first)
    move.set(person, first, solution[person, second])
    move.set(person, second, solution[person, first])


@operator
def redraw_equal_hours(solution: Solution, move: Move, rng: Random, state: WeeklyState) -> None:
    """Replace a shift by any other with the same hours of work."""
    person = move.random_row(rng)
    day = _worked_day(move, rng, person, -1)
    move.set(person, day, state.peer(rng, solution[person, day]))


@operator
def trade_hours(solution: Solution, move: Move, rng: Random, state: WeeklyState) -> None:
    """Make one of a person's shifts longer, and another as much shorter."""
    person, lengths = move.random_row(rng), state.lines.lengths
    first = _worked_day(move, rng, person, -1)
    second = _worked_day(move, rng, person, first)
    longer, shorter = (
        state.peers[solution[person, first], 1] + 1,
        state.peers[solution[person, second], 0] - 1,
    )
    if first != second and longer < len(lengths) and shorter > OFF:
        move.set(person, first, state.peer(rng, longer))
        move.set(person, second, state.peer(rng, shorter))
