"""Moves and the repair of shift determination."""

from turnus import operator
from turnus.kernel import SWITCH, Move, Random, Solution
from turnus_operators.generic.moves import idle_row, redraw_cells
from turnus_problems.coverage.kernel import EARLIEST, LATEST, LENGTH
from turnus_problems.coverage.timeline import NOWHERE
from turnus_problems.shift_determination.kernel import (
    FIRST_GENE,
    NO_OPTION,
    OPTION,
    DeterminationState,
)

_TRIES = 200
_SHORTAGES = 20  # some may be beyond any shift that has room


@operator
def move_start(solution: Solution, move: Move, rng: Random, state: DeterminationState) -> None:
    """Start one shift at the next or the previous allowed time, often with new breaks."""
    row = move.random_row(rng)
    option = move.get(row, OPTION) + rng.sign() * (1 + rng.below(4) // 3)
    move.set(row, OPTION, option % len(state.kinds))
    if rng.chance(0.5):
        redraw_cells(move, rng, row, FIRST_GENE)


@operator
def change_type(solution: Solution, move: Move, rng: Random, state: DeterminationState) -> None:
    """Give one shift another type, keeping its start or its end."""
    row, lengths = move.random_row(rng), state.shifts.lengths
    option, kind = move.get(row, OPTION), rng.below(len(lengths))
    start = state.positions[option]
    if rng.chance(0.5):
        start += lengths[state.kinds[option]] - lengths[kind]
    if 0 <= start < state.option_at.shape[1] and state.option_at[kind, start] != NO_OPTION:
        move.set(row, OPTION, state.option_at[kind, start])


@operator(role="repair")
def cover_gap(solution: Solution, move: Move, rng: Random, state: DeterminationState) -> None:
    """Switch on a shift that spans a slot where staff are short."""
    row = idle_row(move, rng)
    for _ in range(_SHORTAGES if row >= 0 else 0):
        position = state.shifts.coverage.shortage(rng)
        if position == NOWHERE:
            return
        for _ in range(_TRIES):
            option = state.option_through(rng, rng.below(len(state.caps)), position)
            if option != NO_OPTION and state.has_room(option):
                move.set(row, SWITCH, 1)
                move.set(row, OPTION, option)
                redraw_cells(move, rng, row, FIRST_GENE)
                return


@operator
def recut(solution: Solution, move: Move, rng: Random, state: DeterminationState) -> None:
    """Take a shift and the one that follows it, if any, and cut their span into one to three others."""
    lengths, row = state.shifts.lengths, move.random_row(rng)
    start = state.positions[solution[row, OPTION]]
    end, other = start + lengths[state.kinds[solution[row, OPTION]]], -1
    for _ in range(_TRIES // 4 if rng.chance(0.8) else 0):
        looked = move.random_row(rng)
        if abs(state.positions[solution[looked, OPTION]] - end) <= 1 and looked != row:
            other = looked
            break
    move.set(row, SWITCH, 0)
    if other >= 0:
        end = (
            state.positions[solution[other, OPTION]] + lengths[state.kinds[solution[other, OPTION]]]
        )
        move.set(other, SWITCH, 0)
    for _ in range(3):
        kind, free = rng.below(len(lengths)), idle_row(move, rng)
        for each in range(len(lengths)):
            kind = each if lengths[each] == end - start and rng.chance(0.7) else kind
        if start < end and free >= 0 and state.option_at[kind, start] != NO_OPTION:
            move.set(free, SWITCH, 1)
            move.set(free, OPTION, state.option_at[kind, start])
            start += lengths[kind]


def _keep_breaks(move: Move, rng: Random, state: DeterminationState, row: int, option: int) -> None:
    """Give a row another option. A break keeps its time if it can, or goes where staff are spare."""
    shifts, old = state.shifts, move.before[row]
    was, kind, start = state.kinds[old[OPTION]], state.kinds[option], state.positions[option]
    move.set(row, OPTION, option)
    for which in range(shifts.break_counts[kind]):
        window, gene, resumed = shifts.windows[kind, which], -1, 0
        width = window[LATEST] - window[EARLIEST]
        for earlier in range(shifts.break_counts[was] * old[SWITCH]):
            begin = shifts.place(was, earlier, old[FIRST_GENE + earlier], resumed)
            resumed = begin + shifts.windows[was, earlier, LENGTH]
            kept = state.positions[old[OPTION]] + begin - start - window[EARLIEST]
            gene = kept if 0 <= kept <= width else gene
        first = rng.between(0, width)
        for step in range(width + 1 if gene < 0 else 0):
            gene = (first + step) % (width + 1)
            begin = start + window[EARLIEST] + gene
            if shifts.coverage.spare(begin, begin + window[LENGTH]) > 0:
                break
        move.set(row, FIRST_GENE + which, gene)


@operator
def slide_start(solution: Solution, move: Move, rng: Random, state: DeterminationState) -> None:
    """Start one shift a little earlier or later, with its breaks at the times that they had."""
    row = move.random_row(rng)
    option = solution[row, OPTION] + rng.sign() * (1 + rng.gap(0.6))
    _keep_breaks(move, rng, state, row, option % len(state.kinds))
