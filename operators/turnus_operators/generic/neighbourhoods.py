"""What `lns` frees. Each marks about `move.rate` of the cells; the search adapts that share."""

import math

from turnus import operator
from turnus.kernel import IntMatrix, Move, Random, Solution


def _free(free: IntMatrix, rng: Random, row_share: float, column_share: float) -> None:
    rows, columns = free.shape
    width = min(max(round(column_share * columns), 2), columns)
    first = min(max(rng.between(-width // 2, columns - width // 2), 0), columns - width)
    left = min(max(round(row_share * rows), 2), rows)
    for row in range(rows):
        if rng.below(rows - row) < left:
            left -= 1
            for column in range(first, first + width):
                free[row, column] = 1


@operator(role="neighbourhood")
def free_rows(solution: Solution, move: Move, rng: Random, free: IntMatrix) -> None:
    """Some rows, whole: on a roster, some people."""
    _free(free, rng, move.rate, 1.0)


@operator(role="neighbourhood")
def free_columns(solution: Solution, move: Move, rng: Random, free: IntMatrix) -> None:
    """A run of columns, in every row: on a roster, some days."""
    _free(free, rng, 1.0, move.rate)


@operator(role="neighbourhood")
def free_block(solution: Solution, move: Move, rng: Random, free: IntMatrix) -> None:
    """A run of columns in some rows."""
    _free(free, rng, math.sqrt(move.rate), math.sqrt(move.rate))
