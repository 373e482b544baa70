"""Moves on breaks, for any problem whose rows are shifts with breaks."""

import numpy as np

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution
from turnus_operators.generic.moves import redraw_cells
from turnus_problems.coverage.kernel import EARLIEST, LATEST, LENGTH, NO_BREAK, ShiftRows, Shifts


def redraw_break(
    move: Move, rng: Random, shifts: Shifts, row: int, shape: int, first_gene: int, which: int
) -> None:
    """Give one break any other place in its window."""
    window = shifts.windows[shape, which]
    width = window[LATEST] - window[EARLIEST]
    if width > 0:
        gene = rng.below(width)
        move.set(row, first_gene + which, gene + (gene >= move.get(row, first_gene + which)))


@operator
def move_break(solution: Solution, move: Move, rng: Random, state: ShiftRows) -> None:
    """Move one break within its window. Later breaks follow if their gaps require it."""
    row = move.random_row(rng)
    shape, _, first_gene = state.shift_in(solution, row)
    if state.shifts.break_counts[shape] > 0:
        which = rng.below(state.shifts.break_counts[shape])
        redraw_break(move, rng, state.shifts, row, shape, first_gene, which)


@operator
def redraw_breaks(solution: Solution, move: Move, rng: Random, state: ShiftRows) -> None:
    """Give one shift a new pattern of breaks."""
    row = move.random_row(rng)
    redraw_cells(move, rng, row, state.shift_in(solution, row)[2])


@operator
def relieve_shortage(
    solution: Solution,
    move: Move,
    rng: Random,
    state: ShiftRows,
    tries: int = parameter(10, "How many shifts to look at.", low=1, high=10**4, tune=(2, 50)),
) -> None:
    """Move a break that is taken while staff are short."""
    for _ in range(tries):
        row = move.random_row(rng)
        shape, start, first_gene = state.shift_in(solution, row)
        which = state.shifts.missed_break(shape, start, solution[row], first_gene)
        if which != NO_BREAK:
            redraw_break(move, rng, state.shifts, row, shape, first_gene, which)
            return


@operator(role="mutation")
def mutate_breaks(solution: Solution, move: Move, rng: Random, state: ShiftRows) -> None:
    """Draw the breaks of whole shifts afresh: the extra mutation of Rosário et al., section 4.1."""
    row = rng.gap(move.rate)
    while row < len(solution):
        redraw_cells(move, rng, row, state.shift_in(solution, row)[2])
        row += 1 + rng.gap(move.rate)


@operator(role="construction")
def breaks_in_excess(solution: Solution, move: Move, rng: Random, state: ShiftRows) -> None:
    """Give each break the first time with staff to spare, or else the least short one.

    This is the heuristic of Mecánica Computacional XXIX, section 2.3.
    """
    shifts, slot_of = state.shifts, state.shifts.coverage.slot_of
    surplus = np.append(shifts.coverage.surplus, 1 << 40)  # the last is for NOWHERE
    for placing in range(2):  # first take back the breaks as they are
        for row in range(len(solution)):
            shape, start, first_gene = state.shift_in(solution, row)
            resumed = 0
            for which in range(shifts.break_counts[shape] if move.is_on(row) else 0):
                window, column = shifts.windows[shape, which], first_gene + which
                most = -(1 << 40)
                for gene in range(placing * (window[LATEST] - window[EARLIEST] + 1)):
                    begin, spare = start + shifts.place(shape, which, gene, resumed), 1
                    for slot in slot_of[begin : begin + window[LENGTH]]:
                        spare = min(spare, surplus[slot])
                    if spare > most:
                        most = spare
                        move.set(row, column, gene)
                begin = shifts.place(shape, which, move.get(row, column), resumed)
                resumed = begin + window[LENGTH]
                for slot in slot_of[start + begin : start + resumed]:
                    surplus[slot] += -1 if placing else 1
