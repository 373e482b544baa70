"""The moves of day-off fairness."""

from turnus import operator
from turnus.kernel import Move, Random, Solution
from turnus_operators.csi import csi as csi  # the releases have it here
from turnus_operators.generic.moves import swap_cells
from turnus_problems.day_off_fairness.kernel import FairnessState
from turnus_problems.roster.grid import OFF

_LOOKS = 8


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
