"""Steps of a local search that need nothing but the matrix and its bounds."""

from turnus import operator, parameter
from turnus.kernel import SWITCH, Move, Random, Solution


@operator
def reassign(solution: Solution, move: Move, rng: Random) -> None:
    """Give one cell any value."""
    row, column = move.random_row(rng), move.random_column(rng)
    move.set(row, column, rng.between(move.lower[column], move.upper[column]))


@operator
def nudge(
    solution: Solution,
    move: Move,
    rng: Random,
    reach: int = parameter(1, "The longest step.", low=1, high=10**6, tune=(1, 5)),
) -> None:
    """Move one cell a little up or down."""
    row, column = move.random_row(rng), move.random_column(rng)
    value = move.get(row, column) + rng.sign() * rng.between(1, reach)
    move.set(row, column, min(max(value, move.lower[column]), move.upper[column]))


def swap_cells(move: Move, first: int, second: int, column: int, end: int) -> None:
    """Swap the cells of two rows from `column` up to `end`."""
    for each in range(column, end):
        value = move.get(first, each)
        move.set(first, each, move.get(second, each))
        move.set(second, each, value)


@operator
def swap(solution: Solution, move: Move, rng: Random) -> None:
    """Swap the cells of two rows in one column."""
    column = move.random_column(rng)
    swap_cells(move, move.random_row(rng), move.random_row(rng), column, column + 1)


@operator
def swap_block(
    solution: Solution,
    move: Move,
    rng: Random,
    longest: int = parameter(7, "The most columns.", low=2, high=10**6, tune=(2, 14)),
) -> None:
    """Swap a run of columns between two rows."""
    first, columns = int(move.optional_rows), solution.shape[1]
    length = min(rng.between(2, longest), columns - first)
    column = rng.between(first, columns - length)
    swap_cells(move, move.random_row(rng), move.random_row(rng), column, column + length)


@operator
def reassign_block(
    solution: Solution,
    move: Move,
    rng: Random,
    longest: int = parameter(4, "The most columns.", low=2, high=10**6, tune=(2, 7)),
) -> None:
    """Give a run of one row's cells a single value: any, the least, or that of a cell beside it."""
    row, column = move.random_row(rng), move.random_column(rng)
    end = min(column + rng.between(1, longest), solution.shape[1])
    value = rng.between(move.lower[column], move.upper[column])
    source = rng.below(4)
    if source == 0:
        value = move.lower[column]
    elif source == 1:
        value = move.get(row, max(column - 1, int(move.optional_rows)))
    elif source == 2:
        value = move.get(row, min(end, solution.shape[1] - 1))
    for each in range(column, end):
        move.set(row, each, min(max(value, move.lower[each]), move.upper[each]))


@operator
def swap_columns(solution: Solution, move: Move, rng: Random) -> None:
    """Swap two cells of one row, if each value fits the other's column."""
    row, first, second = move.random_row(rng), move.random_column(rng), move.random_column(rng)
    one, other = move.get(row, first), move.get(row, second)
    if move.lower[first] <= other <= move.upper[first] and (
        move.lower[second] <= one <= move.upper[second]
    ):
        move.set(row, first, other)
        move.set(row, second, one)


def redraw_cells(move: Move, rng: Random, row: int, column: int) -> None:
    """Give any values to a row's cells from `column` on."""
    for each in range(column, len(move.lower)):
        move.set(row, each, rng.between(move.lower[each], move.upper[each]))


@operator
def redraw_row(solution: Solution, move: Move, rng: Random) -> None:
    """Give every cell of one row any value."""
    redraw_cells(move, rng, move.random_row(rng), int(move.optional_rows))


def idle_row(move: Move, rng: Random) -> int:
    """A row that is switched off, or -1 if there is none."""
    rows = len(move.after)
    first = rng.below(rows)
    for step in range(rows):
        if not move.is_on((first + step) % rows):
            return (first + step) % rows
    return -1


@operator(optional_rows=True)
def switch(solution: Solution, move: Move, rng: Random) -> None:
    """Switch one row on or off. A row that comes on is drawn afresh half of the time."""
    row = rng.below(len(solution))
    if not move.is_on(row) and rng.chance(0.5):
        redraw_cells(move, rng, row, SWITCH + 1)
    move.set(row, SWITCH, int(not move.is_on(row)))


@operator(role="construction")
def random_start(solution: Solution, move: Move, rng: Random) -> None:
    """Start with every row in use and every cell at random."""
    for row in range(len(solution)):
        redraw_cells(move, rng, row, int(move.optional_rows))
        if move.optional_rows:
            move.set(row, SWITCH, 1)
