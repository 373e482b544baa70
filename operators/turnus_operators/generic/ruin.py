"""What `alns` destroys and rebuilds with.

To clear a cell is to give it its least value, which on a roster is a day off. An optional row is cleared
by switching it off. A rebuilder makes one attempt; the search keeps it if it costs no more.
"""

import math

from turnus import operator
from turnus.kernel import SWITCH, Move, Random, Removed, Solution
from turnus_operators.generic.moves import redraw_cells

_LOOKS = 8


def _clear(move: Move, row: int, first: int, end: int) -> None:
    if move.optional_rows:
        move.set(row, SWITCH, 0)
    for column in range(first, first if move.optional_rows else end):
        move.set(row, column, move.lower[column])


@operator(role="destroy")
def clear_rows(solution: Solution, move: Move, rng: Random) -> None:
    """Random removal: clear some rows."""
    for _ in range(math.ceil(move.rate * len(solution))):
        _clear(move, move.random_row(rng), 0, solution.shape[1])


@operator(role="destroy")
def clear_related(solution: Solution, move: Move, rng: Random) -> None:
    """Shaw's removal: clear a row, and the most similar of a few others, and so on."""
    row = move.random_row(rng)
    for _ in range(1 + math.ceil(move.rate * len(solution))):
        _clear(move, row, 0, solution.shape[1])
        nearest, least = row, 1 << 62
        for _look in range(_LOOKS):
            other, distance = move.random_row(rng), 0
            for column in range(solution.shape[1]):
                distance += abs(solution[row, column] - solution[other, column])
            if other != row and distance < least:
                nearest, least = other, distance
        row = nearest


@operator(role="destroy")
def clear_block(solution: Solution, move: Move, rng: Random) -> None:
    """Clear a short run of columns in some rows: on a roster, a few days of several people."""
    columns = solution.shape[1]
    width = columns if move.optional_rows else rng.between(1, min(columns, 4))
    first = rng.between(0, columns - width)
    for _ in range(min(math.ceil(move.rate * solution.size / width), len(solution))):
        _clear(move, move.random_row(rng), first, first + width)


def _put(move: Move, row: int, column: int, value: int) -> None:
    move.set(row, column, min(max(value, move.lower[column]), move.upper[column]))


@operator(role="rebuild")
def refill(solution: Solution, move: Move, rng: Random, removed: Removed) -> None:
    """Give a cleared cell any value, or a cleared optional row any values."""
    row, column, _ = removed.random(rng)
    if move.optional_rows:
        move.set(row, SWITCH, 1)
        redraw_cells(move, rng, row, SWITCH + 1)
    else:
        move.set(row, column, rng.between(move.lower[column], move.upper[column]))


@operator(role="rebuild")
def refill_near(solution: Solution, move: Move, rng: Random, removed: Removed) -> None:
    """Give a cleared cell about the value that it had; a cleared optional row, about its values."""
    row, column, value = removed.random(rng)
    step = rng.sign() * rng.gap(0.6)
    if move.optional_rows:
        move.set(row, SWITCH, 1)
        column = move.random_column(rng)
        value = solution[row, column]
    _put(move, row, column, value + step)


@operator(role="rebuild")
def refill_elsewhere(solution: Solution, move: Move, rng: Random, removed: Removed) -> None:
    """Give what one row had in a run of cleared cells to another row that was cleared, or to itself."""
    place, target = rng.below(removed.count), removed.random(rng)[0]
    source = removed.cells[place, 0]
    if move.optional_rows:
        move.set(target, SWITCH, 1)
        for column in range(SWITCH + 1, solution.shape[1]):
            move.set(target, column, solution[source if rng.chance(0.5) else target, column])
    for cell in removed.cells[place : min(place + 1 + rng.gap(0.3), removed.count)]:
        if cell[0] == source:
            move.set(target, cell[1], cell[2])
