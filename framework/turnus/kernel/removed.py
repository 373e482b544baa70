"""What a `destroy` operator has changed, for a `rebuild` operator to mend."""

from turnus.compiler.struct import IntMatrix, Struct
from turnus.kernel.move import COLUMN, ROW, VALUE, Move
from turnus.kernel.random import Random


class Removed(Struct):
    """The first `count` of `cells` are each a row, a column, and the value that was there."""

    cells: IntMatrix
    count: int = 0

    def note(self, move: Move) -> None:
        """Record the cells that a pending move edits, with their values before it."""
        self.count = move.save(self.cells)
        for cell in self.cells[: self.count]:
            cell[VALUE] = move.before[cell[ROW], cell[COLUMN]]

    def random(self, rng: Random) -> tuple[int, int, int]:
        """One of the cells at random, as its row, its column and its old value."""
        cell = self.cells[rng.below(self.count)]
        return cell[ROW], cell[COLUMN], cell[VALUE]
