"""The edits that an operator writes and a kernel reads."""

from typing import Self

import numpy as np

from turnus.compiler.checks import unchecked
from turnus.compiler.struct import IntMatrix, IntVector, Solution, Struct, zeros
from turnus.kernel.random import Random

SWITCH = 0
"""Where rows are optional, the column that says whether a row is in use."""

ROW, COLUMN, VALUE = range(3)
EDITS_PER_CELL = 4
SPARE_EDITS = 64
_DRAWS_FOR_A_ROW = 32


class BadEditError(Exception):
    """An edit was refused. The move keeps it in `refused`, for the message."""


class FractionError(BadEditError):
    """An edit had a number that is not whole."""


class Move(Struct):
    """A solution and the edits pending on it. Operators write edits, and kernels read them.

    Attributes:
        before: The solution without the edits.
        after: The solution with them.
        lower: Each column's least value.
        upper: Each column's greatest value.
        rate: How much a mutation, a crossover or a destroyer should change, from 0 to 1.
        first_column: For each row with edits, the first column that has one.
        last_column: For each row, the last column that has an edit, or -1 if none has.
    """

    before: Solution
    after: Solution
    lower: IntVector
    upper: IntVector
    optional_rows: bool
    rate: float = 0.0
    first_column: IntVector
    last_column: IntVector
    rows: IntVector  # the first `row_count` are the rows with edits
    row_count: int = 0
    edits: IntMatrix  # the first `edit_count` are the row and the column of each edit
    edit_count: int = 0
    refused: IntVector  # the row, the column and the value of an edit that was refused
    has_refused: bool = False
    # The rows that may differ from the last `copy_to`, so that keeping a new best stays cheap.
    is_stale: IntVector
    stale_rows: IntVector
    stale_count: int = 0
    # The memory behind `before` and `after`, which are read-only so that no edit goes unrecorded.
    settled: IntMatrix
    pending: IntMatrix

    @classmethod
    def on(
        cls, solution: IntMatrix, lower: IntVector, upper: IntVector, optional_rows: bool
    ) -> Self:
        """A move that edits `solution` in place when it is committed."""
        rows = len(solution)
        pending = solution.copy()
        return cls(
            before=solution,
            after=pending,
            settled=solution,
            pending=pending,
            lower=lower,
            upper=upper,
            optional_rows=optional_rows,
            first_column=zeros(rows),
            last_column=np.full(rows, -1),
            rows=zeros(rows),
            edits=zeros(EDITS_PER_CELL * solution.size + SPARE_EDITS, 2),
            refused=zeros(3),
            is_stale=zeros(rows),
            stale_rows=zeros(rows),
        )

    @unchecked
    def set(self, row: int, column: int, value: int) -> None:
        """Write one edit."""
        # Where the arguments are integers, the compiler removes this test.
        if value != int(value) or row != int(row) or column != int(column):
            raise FractionError
        rows, columns = self.pending.shape
        inside = 0 <= row < rows and 0 <= column < columns
        if not (inside and self.lower[column] <= value <= self.upper[column]):
            self.refuse(row, column, value)
        if self.pending[row, column] == value:
            return
        count = self.edit_count
        if count == len(self.edits):
            self.refuse(row, column, value)
        self.pending[row, column] = value
        self.edits[count, ROW] = row
        self.edits[count, COLUMN] = column
        self.edit_count = count + 1
        if self.last_column[row] < 0:
            self.rows[self.row_count] = row
            self.row_count += 1
            self.first_column[row] = column
            self.last_column[row] = column
        else:
            self.first_column[row] = min(self.first_column[row], column)
            self.last_column[row] = max(self.last_column[row], column)

    @unchecked
    def refuse(self, row: int, column: int, value: int) -> None:
        self.refused[ROW] = row
        self.refused[COLUMN] = column
        self.refused[VALUE] = value
        self.has_refused = True
        raise BadEditError

    @unchecked
    def get(self, row: int, column: int) -> int:
        """A cell as it will be once the edits so far are applied."""
        rows, columns = self.pending.shape
        if not (0 <= row < rows and 0 <= column < columns):
            raise IndexError("move.get is outside the solution")
        return self.pending[row, column]

    @unchecked
    def is_on(self, row: int) -> bool:
        """Whether a row is in use, once the edits so far are applied."""
        return not self.optional_rows or self.get(row, SWITCH) == 1

    @unchecked
    def random_row(self, rng: Random) -> int:
        """A random row that is in use. If hardly any is, it may give up and return one that is not."""
        row = rng.below(len(self.pending))
        if self.optional_rows:
            for _ in range(_DRAWS_FOR_A_ROW):
                if self.pending[row, SWITCH] == 1:
                    break
                row = rng.below(len(self.pending))
        return row

    @unchecked
    def random_column(self, rng: Random) -> int:
        """A random column other than the switch."""
        return rng.between(1 if self.optional_rows else 0, self.pending.shape[1] - 1)

    @unchecked
    def changed_rows(self) -> IntVector:
        """The rows with edits, each once."""
        return self.rows[: self.row_count]

    def set_all(self, solution: Solution) -> None:
        """Write the edits that lead to another solution of the same shape."""
        for row in range(solution.shape[0]):
            for column in range(solution.shape[1]):
                if solution[row, column] != self.pending[row, column]:
                    self.set(row, column, solution[row, column])

    def save(self, edits: IntMatrix) -> int:
        """Copy the pending edits, as rows of (row, column, value), and return their count."""
        if len(edits) < self.edit_count or edits.shape[1] < 3:
            raise IndexError("move.save needs a buffer of len(move.edits) rows and 3 columns")
        for edit in range(self.edit_count):
            row = self.edits[edit, ROW]
            column = self.edits[edit, COLUMN]
            edits[edit, ROW] = row
            edits[edit, COLUMN] = column
            edits[edit, VALUE] = self.pending[row, column]
        return self.edit_count

    def replay(self, edits: IntMatrix, count: int) -> None:
        """Write the edits that `save` copied."""
        for edit in range(count):
            self.set(edits[edit, ROW], edits[edit, COLUMN], edits[edit, VALUE])

    @unchecked
    def copy_to(self, target: IntMatrix, again: bool) -> None:
        """Copy `after` into `target`.

        With `again`, `target` must still hold this move's last copy, and only the rows that may have
        changed since then are written.
        """
        self.mark_stale()
        if not again:
            copy_matrix(self.after, target)
        for row in self.stale_rows[: self.stale_count]:
            self.is_stale[row] = 0
            for column in range(target.shape[1]):
                target[row, column] = self.pending[row, column]
        self.stale_count = 0
        self.mark_stale()  # the pending edits may yet be dropped

    @unchecked
    def mark_stale(self) -> None:
        for place in range(self.row_count):
            row = self.rows[place]
            if not self.is_stale[row]:
                self.is_stale[row] = 1
                self.stale_rows[self.stale_count] = row
                self.stale_count += 1

    @unchecked
    def commit(self) -> None:
        self.mark_stale()
        self.finish(self.pending, self.settled)

    @unchecked
    def discard(self) -> None:
        self.finish(self.settled, self.pending)

    def finish(self, source: IntMatrix, target: IntMatrix) -> None:
        # Make the edited cells of `target` equal those of `source`, and forget the edits.
        for edit in range(self.edit_count):
            row = self.edits[edit, ROW]
            column = self.edits[edit, COLUMN]
            target[row, column] = source[row, column]
            self.last_column[row] = -1
        self.edit_count = 0
        self.row_count = 0


def copy_matrix(source: Solution, target: IntMatrix) -> None:
    """`target[:] = source`, without the seconds that numba takes to compile that."""
    for row in range(source.shape[0]):
        for column in range(source.shape[1]):
            target[row, column] = source[row, column]
