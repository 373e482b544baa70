"""A decomposition's totals, as tables that say which totals a cell counts toward."""

from dataclasses import dataclass, field
from typing import Self

import numpy as np

from turnus.decomposition.model import HARD, Decomposition, Total
from turnus.decomposition.product import numbered
from turnus.kernel import FloatVector, Index, IntMatrix, IntVector, Struct, zeros

NONE = -1
"""In place of the number of a total or of a state, where there is none."""


class Totals(Struct):
    """The totals, numbered as in the decomposition.

    A total of a single row is that row's *own*. The others are *shared*, and tie rows together. An
    index with two keys is read at `first * count_of_second + second`.

    Attributes:
        least: Each total's lower limit.
        most: Its upper limit.
        under: Its cost for each unit under `least`.
        over: Its cost for each unit over `most`.
        sizes: Its greatest coefficient, and at least 1.
        set_of: Its row of `coefficients`.
        coefficients: The distinct sets of coefficients, by value.
        group_of: A shared total's row of `members`.
        members: The distinct groups of rows, each with a 1 for the rows that are in it.
        by_row: Each row's own totals.
        by_cell: By column and value, the shared totals that a cell of one of their members adds to.
        by_value: By row and value, the own totals over every column that the value adds to.
        by_column: By row and column, the other own totals that include the column.
        by_mark: By row and column, the totals that a mark there adds to.
        marked: Each row's first total of marks, or -1.
    """

    least: IntVector
    most: IntVector
    under: FloatVector
    over: FloatVector
    sizes: IntVector
    set_of: IntVector
    coefficients: IntMatrix
    group_of: IntVector
    members: IntMatrix
    by_row: Index
    by_cell: Index
    by_value: Index
    by_column: Index
    by_mark: Index
    marked: IntVector

    @classmethod
    def of(cls, model: Decomposition) -> Self:
        """The tables, which every planner of the model can share."""
        rows, columns, values = model.costs.shape
        totals = model.totals
        marked = _first_marked(model)

        entries = _IndexEntries(columns, values)
        under = np.zeros(len(totals))
        over = np.zeros(len(totals))
        for number, total in enumerate(totals):
            is_heeded = not total.marks or _has_rows_marks(model, marked, total)
            if is_heeded:
                under[number] = total.under
                over[number] = total.over
            if len(total.rows) != 1:
                entries.add_shared(number, total)
            elif is_heeded:
                entries.add_own(number, total)

        limits = [_reachable_limits(model, total) for total in totals]
        set_of, coefficients = _coefficient_sets(model)
        group_of, members = _row_groups(model)
        return cls(
            least=np.array([least for least, _ in limits]),
            most=np.array([most for _, most in limits]),
            under=under,
            over=over,
            sizes=np.array([max([1, *total.coefficients]) for total in totals]),
            set_of=set_of,
            coefficients=coefficients,
            group_of=group_of,
            members=members,
            by_row=Index.of(rows, entries.by_row),
            by_cell=Index.of(columns * values, entries.by_cell),
            by_value=Index.of(rows * values, entries.by_value),
            by_column=Index.of(rows * columns, entries.by_column),
            by_mark=Index.of(rows * columns, entries.by_mark),
            marked=marked,
        )

    def coefficient(self, total: int, value: int) -> int:
        """What a value adds to a total."""
        return self.coefficients[self.set_of[total], value]

    def excess(self, total: int, level: int) -> int:
        """How far a level is past a limit that has a cost. It is negative under the least."""
        if level < self.least[total] and self.under[total] > 0:
            return level - self.least[total]
        if level > self.most[total] and self.over[total] > 0:
            return level - self.most[total]
        return 0

    def cost(self, total: int, level: int) -> float:
        """What a total costs at a level."""
        excess = self.excess(total, level)
        if excess > 0:
            return excess * self.over[total]
        if excess < 0:
            return -excess * self.under[total]
        return 0.0


@dataclass
class _IndexEntries:
    """The pairs of a key and a total's number that make the indexes of `Totals`."""

    columns: int
    values: int
    by_row: list[tuple[int, int]] = field(default_factory=list)
    by_cell: list[tuple[int, int]] = field(default_factory=list)
    by_value: list[tuple[int, int]] = field(default_factory=list)
    by_column: list[tuple[int, int]] = field(default_factory=list)
    by_mark: list[tuple[int, int]] = field(default_factory=list)

    def add_shared(self, number: int, total: Total) -> None:
        counted = _counted_values(total)
        for column in total.columns:
            self.by_cell += [(column * self.values + value, number) for value in counted]

    def add_own(self, number: int, total: Total) -> None:
        row = total.rows[0]
        self.by_row.append((row, number))
        if total.marks:
            marked = range(self.columns) if total.marked_columns is None else total.marked_columns
            self.by_mark += [(row * self.columns + column, number) for column in marked]
            if total.marked_columns is None:
                return
        if len(total.columns) < self.columns:
            for column in total.columns:
                self.by_column.append((row * self.columns + column, number))
        else:
            for value in _counted_values(total):
                self.by_value.append((row * self.values + value, number))


def _counted_values(total: Total) -> list[int]:
    return [value for value, coefficient in enumerate(total.coefficients) if coefficient]


def _first_marked(model: Decomposition) -> IntVector:
    """The number of each row's first total of marks. An arc has room for only one mark."""
    marked = np.full(len(model.costs), NONE)
    for number, total in enumerate(model.totals):
        if total.marks and len(total.rows) == 1 and marked[total.rows[0]] == NONE:
            marked[total.rows[0]] = number
    return marked


def _has_rows_marks(model: Decomposition, marked: IntVector, total: Total) -> bool:
    """Whether a total's marks are those that its row's graph has."""
    if len(total.rows) != 1:
        return False
    return total.marks == model.totals[marked[total.rows[0]]].marks


def _coefficient_sets(model: Decomposition) -> tuple[IntVector, IntMatrix]:
    """`Totals.set_of` and `Totals.coefficients`."""
    values = model.costs.shape[2]
    sets = [tuple(total.coefficients or [0] * values) for total in model.totals]
    numbers = numbered(sets)
    set_of = np.array([numbers[each] for each in sets])
    return set_of, np.reshape(list(numbers), (-1, values))


def _row_groups(model: Decomposition) -> tuple[IntVector, IntMatrix]:
    """`Totals.group_of` and `Totals.members`. Own totals have group 0, which is empty."""
    numbers: dict[tuple[int, ...], int] = {(): 0}
    group_of = zeros(len(model.totals))
    for number, total in enumerate(model.totals):
        if len(total.rows) != 1:
            group_of[number] = numbers.setdefault(tuple(total.rows), len(numbers))
    members = zeros(len(numbers), len(model.costs))
    for rows, group in numbers.items():
        members[group, list(rows)] = 1
    return group_of, members


def divided_up(number: int, divisor: int) -> int:
    """The quotient of two whole numbers, rounded up."""
    return -(-number // divisor)


def _reachable_limits(model: Decomposition, total: Total) -> tuple[int, int]:
    """A total's limits, with a row's hard ones moved in to the nearest levels that it can have.

    With shifts of 8 hours, "at most 36" becomes "at most 32". No legal row is lost, and a mix of
    paths can no longer use the 4 hours between.
    """
    if len(total.rows) != 1 or max(total.coefficients, default=0) < 2:
        return total.least, total.most
    is_allowed = (model.costs[total.rows[0]] < HARD).any(axis=0)
    unit = max(int(np.gcd.reduce(np.array(total.coefficients)[is_allowed])), 1)
    least = total.least
    if total.under == HARD:
        least = divided_up(least, unit) * unit
    most = total.most
    if total.over == HARD:
        most = most // unit * unit
    if least > most:
        return total.least, total.most
    return least, most
