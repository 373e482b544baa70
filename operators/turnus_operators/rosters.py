"""Moves on any grid of people by days."""

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution
from turnus_operators.generic.moves import swap_cells
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import RosterRows, RosterState
from turnus_problems.roster.lines import run_end, run_start

_LOOKS = 4


def _block(move: Move, rng: Random, person: int, day: int, longest: int) -> tuple[int, int]:
    """Some days from or around one: a whole run or pause of a person, or else any few."""
    if rng.chance(0.3):
        first, end = run_start(move.before[person], day), run_end(move.before[person], day)
        if end - first <= longest:
            return first, end
    return day, min(day + rng.between(1, longest), move.before.shape[1])


def _can_take(state: RosterRows, solution: Solution, person: int, other: int, day: int) -> bool:
    return state.lines.may_have(person, day, solution[other, day])


def _partner(move: Move, rng: Random, state: RosterRows, person: int, day: int) -> int:
    """Someone whose cell on a day differs and can be swapped with a person's, if one is found."""
    solution, other = move.before, person
    for _ in range(_LOOKS):
        other = move.random_row(rng)
        fits = _can_take(state, solution, person, other, day) and _can_take(
            state, solution, other, person, day
        )
        if fits and solution[other, day] != solution[person, day]:
            break
    return other


@operator
def swap_lines(
    solution: Solution,
    move: Move,
    rng: Random,
    state: RosterRows,
    longest: int = parameter(7, "The most days in a block.", low=1, high=1000, tune=(3, 14)),
) -> None:
    """Two people swap a block of days; if that leaves their hours uneven, often a second one."""
    person, day, lengths = move.random_row(rng), move.random_column(rng), state.lines.lengths
    other = _partner(move, rng, state, person, day)
    first, end = _block(move, rng, person, day, longest)
    swap_cells(move, person, other, first, end)
    gained = 0
    for each in range(first, end):
        gained += lengths[solution[other, each]] - lengths[solution[person, each]]
    for _ in range(2 * _LOOKS if gained != 0 and rng.chance(0.6) else 0):
        day = min(max(first + rng.between(-3 * longest, 3 * longest), 0), solution.shape[1] - 1)
        begin, until = _block(move, rng, other, day, longest // 2 + 1)
        back = 0
        for each in range(begin, until):
            back += lengths[solution[other, each]] - lengths[solution[person, each]]
        if gained + back == 0 and (until <= first or begin >= end):
            swap_cells(move, person, other, begin, until)
            return


@operator
def move_shift(solution: Solution, move: Move, rng: Random, state: RosterRows) -> None:
    """Take a day off one end of a run, and add one to an end of the same run or another."""
    person, day = move.random_row(rng), move.random_column(rng)
    line, days = solution[person], solution.shape[1]
    then = min(max(day + rng.between(-10, 10), 0), days - 1)
    if line[day] == OFF:
        day = run_end(line, day) % days
    if line[then] != OFF:
        then = run_end(line, then) % days
    day = run_start(line, day) if rng.chance(0.5) else run_end(line, day) - 1
    step = rng.sign()
    then = run_start(line, then) if step < 0 else run_end(line, then) - 1
    beside = line[min(max(then + step, 0), days - 1)]
    if abs(then - day) <= 21:
        move.set(person, day, OFF)
        move.set(person, then, beside if rng.chance(0.6) else rng.between(1, move.upper[then]))


@operator(role="mutation")
def pass_shifts(solution: Solution, move: Move, rng: Random, state: RosterRows) -> None:
    """Swap a few cells between people on the same day, which leaves the cover as it is."""
    for _ in range(1 + rng.gap(0.4)):
        person, day = move.random_row(rng), move.random_column(rng)
        swap_cells(move, person, _partner(move, rng, state, person, day), day, day + 1)


@operator
def change_shifts(
    solution: Solution,
    move: Move,
    rng: Random,
    state: RosterRows,
    longest: int = parameter(4, "The most days in a block.", low=1, high=1000, tune=(2, 7)),
) -> None:
    """Give a person a block of days off, or of one shift that they may work, or of the one beside it."""
    person, day, days = move.random_row(rng), move.random_column(rng), solution.shape[1]
    first, end = _block(move, rng, person, day, 1 if rng.chance(0.4) else longest)
    source, code = rng.below(5), OFF
    if source < 2:
        code = solution[person, max(first - 1, 0) if source == 0 else min(end, days - 1)]
    for _ in range(2 * _LOOKS if source > 2 else 0):
        code = rng.between(1, move.upper[day])
        if state.lines.may_have(person, day, code):
            break
    for each in range(first, end):
        if state.lines.may_have(person, each, code):
            move.set(person, each, code)


@operator
def swap_runs(
    solution: Solution,
    move: Move,
    rng: Random,
    state: RosterRows,
    longest: int = parameter(10, "The most days in a block.", low=1, high=1000, tune=(4, 21)),
) -> None:
    """Two people swap a block that begins where one's shift changes. On a cycle it goes round."""
    (people, days), rules = solution.shape, state.rules
    person, other, day = move.random_row(rng), move.random_row(rng), move.random_column(rng)
    while day > 0 and solution[person, day] == solution[person, day - 1] and rng.chance(0.7):
        day -= 1
    for _ in range(rng.between(1, longest) if person != other else 0):
        swap_cells(move, person, other, day, day + 1)
        day += 1
        if day == days:
            if not rules.edit.is_cyclic:
                return
            day = 0
            if rules.is_rotation:
                person, other = (person + 1) % people, (other + 1) % people


@operator
def change_day(solution: Solution, move: Move, rng: Random, state: RosterRows) -> None:
    """Give a few people the same shift on one day, or all of them that day off.

    Where a rule wants people alike, a change to one of them alone may cost too much to be a step.
    """
    day = move.random_column(rng)
    code = OFF if rng.chance(0.4) else rng.between(1, move.upper[day])
    for _ in range(2 + rng.gap(0.4)):
        person = move.random_row(rng)
        if state.lines.may_have(person, day, code):
            move.set(person, day, code)


@operator
def fill_shortage(solution: Solution, move: Move, rng: Random, state: RosterState) -> None:
    """Give someone a shift that is short of people, and often a day off near it in return."""
    day, code = state.shortage(rng)
    person = move.random_row(rng)
    if day < 0 or code == OFF or not state.lines.may_have(person, day, code):
        return
    move.set(person, day, code)
    reach = 1 << rng.between(0, 6)  # from a day to two months, for the rules on runs and on hours
    other_day = day + rng.sign() * rng.between(1, reach)
    is_inside = 0 <= other_day < solution.shape[1]
    if is_inside and rng.chance(0.7) and state.lines.may_have(person, other_day, OFF):
        move.set(person, other_day, OFF)
