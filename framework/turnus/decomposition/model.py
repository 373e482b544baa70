"""A problem's costs and rules, stated as automata on its rows and as limits on sums."""

import dataclasses
import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

HARD = math.inf
"""The weight of a rule that must not be broken."""


@dataclass(frozen=True, kw_only=True)
class Automaton(ABC):
    """A rule that reads a row from left to right, as in Demassey, Pesant and Rousseau (2006).

    A subclass is a frozen dataclass, so that rows with equal rules share one graph.

    Attributes:
        columns: For each column, all that `step` needs to know of it, such as its weekday.
        values: The same for each value that a cell may have, from 0.
        weight: The cost of one breach, or `HARD`.
        name: Its rule's name, for saying that a graph has no room for it.
    """

    columns: tuple[Hashable, ...]
    values: tuple[Hashable, ...]
    weight: float = HARD
    name: str = field(default="", compare=False)

    @abstractmethod
    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        """Read one cell. Return the next state, and the number of breaches that the cell completes.

        `column` and `value` are the cell's entries in `columns` and `values`.
        """


@dataclass(frozen=True, kw_only=True, eq=False)
class Total:
    """A sum over some cells, and its limits. The sum's value in a solution is its *level*.

    Attributes:
        rows: The rows that are summed together.
        columns: The columns that count, in order.
        coefficients: What each value adds.
        marks: For a single row, an automaton. Each column in which it reports a breach is a *mark*,
            and adds one. It starts in the state None. Of a row's totals with marks, only those are
            heeded that have the same automaton as the first.
        marked_columns: The columns whose marks count. The cells of `columns` then count beside them.
            By default every mark counts, and no cell.
        least: The lower limit.
        most: The upper limit.
        under: The cost of each unit under `least`, or `HARD`.
        over: The cost of each unit over `most`, or `HARD`.
        target: Its number among the kernel's `Targets`, if it is one of them.
    """

    rows: Sequence[int]
    columns: Sequence[int] = ()
    coefficients: Sequence[int] = ()
    marks: Automaton | None = None
    marked_columns: tuple[int, ...] | None = None
    least: int = 0
    most: int = 0
    under: float = 0.0
    over: float = 0.0
    target: int = -1


@dataclass(frozen=True, kw_only=True, eq=False)
class Spread:
    """A limit on how far the sums of some rows may differ. No bound counts it, but dives heed it.

    Attributes:
        sums: A total of each row, whose limits and costs are not read.
        scales: What each sum is multiplied by, before they are compared.
        starts: What each sum starts from.
        most: The difference that is free.
        weight: The cost of each unit more, or `HARD`.
    """

    sums: Sequence[Total]
    scales: Sequence[float]
    starts: Sequence[int]
    most: float
    weight: float


@dataclass(frozen=True, kw_only=True)
class _MarkLimit(Automaton):
    """Counts the marks of another automaton. Each mark past the `most` is a breach.

    Its state is a pair: that automaton's state, and the count so far, which stops at `most`.
    """

    marks: Automaton
    most: int

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        inner_state, count = state
        inner_state, new_marks = self.marks.step(inner_state, column, value)
        count += new_marks
        breaches = max(count - self.most, 0)
        return (inner_state, min(count, self.most)), breaches


@dataclass(frozen=True, kw_only=True)
class _CellMarks(Automaton):
    """Marks a cell if its entries in `columns` and in `values` are both 1."""

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        return None, column * value


@dataclass(frozen=True, kw_only=True)
class Distinction(Automaton):
    """Is never broken. It only stops a graph from merging values whose entries in `values` differ."""

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        return None, 0


@dataclass(kw_only=True)
class Decomposition:
    """The one objective and the hard rules of a problem whose cells have values from 0.

    A solution costs the sum of its cells' costs, its automata's breaches and its totals' misses.
    Rules may be left out, but a legal solution must never cost more here than in the problem, or
    bounds would be false.

    Attributes:
        costs: By row, column and value; `HARD` where the cell may not have the value.
        automata: Each automaton, with the rows that it reads and the state that each starts in.
        totals: The sums.
        spreads: The limits on differences between rows.
        step: A number of which every solution's true cost is a multiple, or 0 if none is known.
        left_out: The names of the rules that are left out, since they would be too large.
    """

    costs: NDArray[np.float64]
    automata: list[tuple[Automaton, Mapping[int, Hashable]]] = field(default_factory=list)
    totals: list[Total] = field(default_factory=list)
    spreads: list[Spread] = field(default_factory=list)
    step: float = 0.0
    left_out: list[str] = field(default_factory=list)

    def weights(self) -> tuple[float, float]:
        """The least and the greatest cost of one soft breach. Both are 1 if nothing is soft."""
        found = set(np.unique(self.costs).tolist())
        for automaton, _ in self.automata:
            found.add(automaton.weight)
        for total in self.totals:
            size = max(total.coefficients, default=1)
            if size != 0:
                found.add(total.under * size)
                found.add(total.over * size)
        soft = [weight for weight in found if 0 < weight < HARD]
        return min(soft, default=1.0), max(soft, default=1.0)

    def counting(self, most: int, cells: bool = False) -> "Decomposition":
        """An equal decomposition, in which some totals of one row have become automata.

        The graphs grow, since their states hold a count. In return the linear relaxation is tighter:
        a mix of paths can keep a total's limit on average, but each path must obey an automaton.

        Args:
            most: A total of marks is turned if it has no lower limit, and an upper one up to this.
            cells: Whether also to turn each row's smallest such limit on a number of cells.
        """
        small = [
            total
            for total in self.totals
            if len(total.rows) == 1 and total.most <= most and not total.under
        ]
        marks_of = {
            total: total.marks for total in small if total.marks and total.marked_columns is None
        }
        if cells:
            for total in _smallest_cell_counts(small):
                marks_of[total] = _cell_marks(total, self.costs.shape[1])

        automata = list(self.automata)
        for total, marks in marks_of.items():
            limit = _MarkLimit(
                marks=marks,
                most=total.most,
                columns=marks.columns,
                values=marks.values,
                weight=total.over,
                name=marks.name,
            )
            automata.append((limit, {total.rows[0]: (None, 0)}))
        totals = [total for total in self.totals if total not in marks_of]
        return dataclasses.replace(self, automata=automata, totals=totals)


def _smallest_cell_counts(totals: Sequence[Total]) -> list[Total]:
    """For each row, the total that counts cells and has the smallest upper limit above 0."""
    counts = [
        total
        for total in totals
        if total.most and not total.marks and set(total.coefficients) == {0, 1}
    ]
    smallest: dict[int, Total] = {}
    for total in sorted(counts, key=lambda total: total.most, reverse=True):
        smallest[total.rows[0]] = total
    return list(smallest.values())


def _cell_marks(total: Total, columns: int) -> Automaton:
    """The automaton that marks the cells which a total counts."""
    is_counted = tuple(int(column in total.columns) for column in range(columns))
    return _CellMarks(columns=is_counted, values=tuple(total.coefficients))
