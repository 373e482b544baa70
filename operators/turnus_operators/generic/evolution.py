"""Crossovers and mutations. The `de-` and `switch-` ones follow Rosário et al., section 4.1."""

import math

from turnus import operator
from turnus.kernel import SWITCH, Move, Parents, Random, Solution
from turnus_operators.generic.moves import redraw_cells


def _mutant_row(move: Move, parents: Parents, row: int) -> None:
    base, plus, minus = parents.get(0)[row], parents.get(1)[row], parents.get(2)[row]
    for column in range(len(base)):
        value = base[column]
        if move.optional_rows and column == SWITCH:
            value |= plus[column] & minus[column]
        elif plus[column] != minus[column]:
            value += math.floor(parents.scale * (plus[column] - minus[column]))
            value = min(max(value, move.lower[column]), move.upper[column])
        move.set(row, column, value)


@operator(role="crossover")
def de_binomial(solution: Solution, move: Move, rng: Random, parents: Parents) -> None:
    """DE/rand/1/bin by row: r1 + floor(F (r2 - r3)), and r1 OR (r2 AND r3) for the switch."""
    _mutant_row(move, parents, rng.below(len(solution)))
    row = rng.gap(move.rate)
    while row < len(solution):
        _mutant_row(move, parents, row)
        row += 1 + rng.gap(move.rate)


@operator(role="crossover")
def row_crossover(solution: Solution, move: Move, rng: Random, parents: Parents) -> None:
    """Take whole rows from the mate."""
    mate, row = parents.get(0), rng.gap(move.rate)
    while row < len(solution):
        for column in range(solution.shape[1]):
            move.set(row, column, mate[row, column])
        row += 1 + rng.gap(move.rate)


@operator(role="crossover")
def column_crossover(solution: Solution, move: Move, rng: Random, parents: Parents) -> None:
    """Take one run of columns from the mate, `rate` of them in all; on a roster, whole days."""
    mate, columns = parents.get(0), solution.shape[1]
    length = min(max(round(move.rate * columns), 1), columns)
    first = rng.between(0, columns - length)
    for row in range(len(solution)):
        for column in range(first, first + length):
            move.set(row, column, mate[row, column])


@operator(role="mutation")
def redraw(solution: Solution, move: Move, rng: Random) -> None:
    """Draw whole rows afresh, all but their switches."""
    row = rng.gap(move.rate)
    while row < len(solution):
        redraw_cells(move, rng, row, int(move.optional_rows))
        row += 1 + rng.gap(move.rate)


@operator(role="mutation")
def redraw_genes(solution: Solution, move: Move, rng: Random) -> None:
    """Draw single cells afresh, each with the rate's probability; never a switch."""
    cell = rng.gap(move.rate)
    while cell < solution.size:
        row, column = divmod(cell, solution.shape[1])
        if not (move.optional_rows and column == SWITCH):
            move.set(row, column, rng.between(move.lower[column], move.upper[column]))
        cell += 1 + rng.gap(move.rate)


def _switch_rows(move: Move, rng: Random, value: int) -> None:
    row = rng.gap(move.rate)
    while row < len(move.after):
        move.set(row, SWITCH, value)
        row += 1 + rng.gap(move.rate)


@operator(role="switch-off", optional_rows=True)
def switch_off(solution: Solution, move: Move, rng: Random) -> None:
    """Switch rows off."""
    _switch_rows(move, rng, 0)


@operator(role="switch-on", optional_rows=True)
def switch_on(solution: Solution, move: Move, rng: Random) -> None:
    """Switch rows on."""
    _switch_rows(move, rng, 1)
