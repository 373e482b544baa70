"""Moves on any grid of people by days."""

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution
from turnus_operators.generic.moves import swap_cells
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import RosterRows, run_end, run_start

_LOOKS = 4


def _block(move: Move, rng: Random, person: int, day: int, longest: int) -> tuple[int, int]:
    """Some days from or around one: a whole run or pause of a person, or else any few."""
    if rng.chance(0.3):
        first, end = run_start(move.before[person], day), run_end(move.before[person], day)
        if end - first <= longest:
            return first, end
    return day, min(day + rng.between(1, longest), move.before.shape[1])


def _can_take(state: RosterRows, solution: Solution, person: int, other: int, day: int) -> bool:
    code, lines = solution[other, day], state.lines
    return code == OFF or (lines.most_of[person, code] > 0 and not lines.is_off[person, day])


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
