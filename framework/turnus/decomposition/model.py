"""What a problem says of its rows, as plain data."""

import dataclasses
import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

HARD = math.inf
"""The weight of what must not happen."""


@dataclass(frozen=True, kw_only=True)
class Automaton(ABC):
    """A rule that reads a row from left to right, as in Demassey, Pesant and Rousseau (2006).

    A subclass is a frozen dataclass, so that rows with equal rules share one graph.

    Attributes:
        columns: For each column, all that `step` needs to know of it.
        values: The same for each value that a cell may have, from 0.
        weight: The cost of one breach, or `HARD`.
    """

    columns: tuple[Hashable, ...]
    values: tuple[Hashable, ...]
    weight: float = HARD

    @abstractmethod
    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        """The state after one more cell, and the breaches that it completes."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Total:
    """A sum over some cells, and its limits.

    Attributes:
        rows: The rows that are summed together.
        columns: The columns that count, in order.
        coefficients: What each value adds.
        marks: In place of those two, for a single row: an automaton whose breaches are counted, at
            most one a column, from the state None. Only the first such total of a row is heeded.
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
    least: int = 0
    most: int = 0
    under: float = 0.0
    over: float = 0.0
    target: int = -1


@dataclass(frozen=True, kw_only=True)
class _Counting(Automaton):
    """Each mark past the `most` is a breach."""

    marks: Automaton
    most: int

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        own, marks = self.marks.step(state[0], column, value)
        return (own, min(state[1] + marks, self.most)), max(state[1] + marks - self.most, 0)


@dataclass(frozen=True, kw_only=True)
class _Cells(Automaton):
    """Marks each cell whose column and value are both flagged."""

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        return None, column * value


@dataclass(frozen=True, kw_only=True)
class Distinction(Automaton):
    """It only keeps apart the letters of a graph."""

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        return None, 0


@dataclass(kw_only=True)
class Decomposition:
    """The one objective and the hard rules of a problem whose cells have values from 0.

    It may leave rules out, but must never cost a legal solution more than the problem does.

    Attributes:
        costs: By row, column and value; `HARD` where the cell may not have the value.
        automata: Each with the state that each of its rows starts in.
        totals: The sums.
        step: A number of which every solution's true cost is a multiple, or 0.
    """

    costs: NDArray[np.float64]
    automata: list[tuple[Automaton, Mapping[int, Hashable]]] = field(default_factory=list)
    totals: list[Total] = field(default_factory=list)
    step: float = 0.0

    def weights(self) -> tuple[float, float]:
        """The least and the greatest cost of one soft breach."""
        found = {*np.unique(self.costs).tolist(), *(each.weight for each, _ in self.automata)}
        for total in self.totals:
            size = max(total.coefficients, default=1)
            found |= {total.under * size, total.over * size} if size else set()
        soft = [weight for weight in found if 0 < weight < HARD]
        return min(soft, default=1.0), max(soft, default=1.0)

    def counting(self, most: int, cells: bool = False) -> "Decomposition":
        """The same, where marks with no least and a small `most` are counted in the paths' states.

        The graphs grow, but a mix of paths can no longer keep such a limit on average alone. With
        `cells`, each row's smallest such limit on a number of cells is counted too.
        """
        small = [t for t in self.totals if len(t.rows) == 1 and t.most <= most and not t.under]
        marks = {total: total.marks for total in small if total.marks}
        counts = [t for t in small if cells and t.most and {*t.coefficients} == {0, 1}]
        for total in {t.rows[0]: t for t in sorted(counts, key=lambda t: -t.most)}.values():
            columns = tuple(int(column in total.columns) for column in range(self.costs.shape[1]))
            marks[total] = _Cells(columns=columns, values=tuple(total.coefficients))
        automata = list(self.automata)
        for total, own in marks.items():
            keys: Any = {"columns": own.columns, "values": own.values, "weight": total.over}
            counter = _Counting(marks=own, most=total.most, **keys)
            automata.append((counter, {total.rows[0]: (None, 0)}))
        totals = [total for total in self.totals if total not in marks]
        return dataclasses.replace(self, automata=automata, totals=totals)
