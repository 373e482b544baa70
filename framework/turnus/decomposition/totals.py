"""A decomposition's sums, as tables."""

from typing import Self

import numpy as np

from turnus.decomposition.model import HARD, Decomposition, Total
from turnus.kernel import FloatVector, Index, IntMatrix, IntVector, Struct, zeros

NONE = -1


def _limits(model: Decomposition, total: Total) -> tuple[int, int]:
    """A hard limit on one row is brought in to a multiple of what its values can add."""
    if len(total.rows) != 1 or max(total.coefficients, default=0) < 2:
        return total.least, total.most
    is_allowed = (model.costs[total.rows[0]] < HARD).any(axis=0)
    unit = max(int(np.gcd.reduce(np.array(total.coefficients)[is_allowed])), 1)
    least = -(-total.least // unit) * unit if total.under == HARD else total.least
    most = total.most // unit * unit if total.over == HARD else total.most
    return (least, most) if least <= most else (total.least, total.most)


class Totals(Struct):
    """The totals are numbered as in the decomposition. One of a single row is that row's own.

    A cell counts toward the shared totals `by_cell` (column, value) that have its row among their
    `members`; toward its row's totals over every column, `by_value` (row, value); and toward its row's
    others, `by_column` (row, column). `marked` has each row's total of marks, or `NONE`. A total's size
    is its greatest coefficient.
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
    marked: IntVector

    @classmethod
    def of(cls, model: Decomposition) -> Self:
        """The tables, which every planner of the model can share."""
        (rows, columns, values), totals = model.costs.shape, model.totals
        sets: dict[tuple[int, ...], int] = {}
        groups: dict[tuple[int, ...], int] = {(): 0}
        own, by_cell, by_value, by_column = (list[tuple[int, int]]() for _ in range(4))
        set_of, group_of = zeros(2, len(totals))
        marked = np.full(rows, NONE)
        for number, total in enumerate(totals):
            set_of[number] = sets.setdefault(tuple(total.coefficients or [0] * values), len(sets))
            counted = [value for value, each in enumerate(total.coefficients) if each]
            if len(total.rows) != 1:
                group_of[number] = groups.setdefault(tuple(total.rows), len(groups))
                by_cell += [(c * values + v, number) for c in total.columns for v in counted]
                continue
            row = total.rows[0]
            if total.marks and marked[row] != NONE:
                continue
            own.append((row, number))
            if total.marks:
                marked[row] = number
            elif len(total.columns) < columns:
                by_column += [(row * columns + column, number) for column in total.columns]
            else:
                by_value += [(row * values + value, number) for value in counted]
        least, most = np.reshape([_limits(model, each) for each in totals], (-1, 2)).T
        members, is_heeded = zeros(len(groups), rows), np.array([not t.marks for t in totals], bool)
        for flags, group in zip(members, groups, strict=True):
            flags[list(group)] = 1
        is_heeded[marked[marked != NONE]] = True
        return cls(
            least=least,
            most=most,
            under=np.where(is_heeded, [each.under for each in totals], 0),
            over=np.where(is_heeded, [each.over for each in totals], 0),
            sizes=np.array([max(max(each.coefficients, default=1), 1) for each in totals]),
            set_of=set_of,
            coefficients=np.reshape(list(sets), (-1, values)),
            group_of=group_of,
            members=members,
            by_row=Index.of(rows, own),
            by_cell=Index.of(columns * values, by_cell),
            by_value=Index.of(rows * values, by_value),
            by_column=Index.of(rows * columns, by_column),
            marked=marked,
        )

    def coefficient(self, total: int, value: int) -> int:
        """What a value adds to a total."""
        return self.coefficients[self.set_of[total], value]

    def excess(self, total: int, level: int) -> int:
        """How far a level is past a limit that has a cost: negative under the least."""
        if level < self.least[total] and self.under[total] > 0:
            return level - self.least[total]
        return level - self.most[total] if level > self.most[total] and self.over[total] > 0 else 0

    def cost(self, total: int, level: int) -> float:
        """What a total costs at a level."""
        excess = self.excess(total, level)
        if excess == 0:
            return 0.0
        return excess * self.over[total] if excess > 0 else -excess * self.under[total]
