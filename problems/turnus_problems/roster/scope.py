"""The people, days and shifts that one rule is about, and a schedule as the plain rules see it."""

import functools
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from turnus import Schedule, Shift, Violation
from turnus.decomposition import HARD, Automaton, Decomposition
from turnus.kernel import IntMatrix
from turnus_problems.roster.grid import OFF, Grid


@dataclass(frozen=True, eq=False)
class Scope:
    """A rule's keys as numbers. `days` count from 0, and are negative before the horizon.

    `weight` is None for a hard rule, each of whose breaches counts `severity` times.
    """

    grid: Grid
    name: str
    people: Sequence[int]
    days: Collection[int]
    codes: frozenset[int]
    weight: float | None
    objective: str
    severity: int

    @functools.cached_property
    def horizon(self) -> list[int]:
        """Its days within the horizon, in order."""
        return sorted(day for day in self.days if day >= 0)

    @property
    def is_hard(self) -> bool:
        """Whether it must hold."""
        return self.weight is None

    @property
    def price(self) -> float:
        """The weight, as a `Decomposition` has it."""
        return HARD if self.weight is None else self.weight

    def follow(
        self, model: Decomposition, automaton: Automaton, start: Hashable, unknown: Hashable
    ) -> None:
        """Add an automaton whose `columns` say if a day is in this scope, run through each history.

        It begins a history at `start`, and is at `unknown` on the first day of someone who has none.
        """
        starts = {}
        for person in self.people:
            history = self.grid.history[person]
            state = start if history else unknown
            for day, code in enumerate(history, -len(history)):
                state, _ = automaton.step(state, day in self.days, automaton.values[code])
            starts[person] = state
        model.automata.append((automaton, starts))

    @staticmethod
    def limits(least: int | None, most: int | None, price: float) -> dict[str, Any]:
        """A `Total`'s keys for some limits. A side that has none costs nothing."""
        return {
            "least": least or 0,
            "most": (least or 0) if most is None else most,
            "under": price if least else 0.0,
            "over": 0.0 if most is None else price,
        }

    @functools.cached_property
    def day_flags(self) -> tuple[bool, ...]:
        """For each day of the horizon, whether it has it."""
        return tuple(day in self.days for day in range(len(self.grid.days)))

    @functools.cached_property
    def code_flags(self) -> tuple[bool, ...]:
        """For each code, whether it has it."""
        return tuple(code in self.codes for code in range(self.grid.other))

    @property
    def has_every_day(self) -> bool:
        """Whether no day of the horizon is left out."""
        return len(self.horizon) == len(self.grid.days)

    @property
    def has_everyone(self) -> bool:
        """Whether nobody is left out."""
        return len(self.people) == len(self.grid.names)


class Breach(NamedTuple):
    """By how much a rule is broken, what happened, and where. The message follows the person's name."""

    amount: float
    message: str
    person: int | None = None
    days: Sequence[int] = ()


class Worked:
    """`codes[person][day]` is a cell, and `shifts[person, day]` the shift there, with its times."""

    def __init__(self, grid: Grid, schedule: Schedule) -> None:
        self.grid, self.codes = grid, [[OFF] * len(grid.days) for _ in grid.names]
        self.shifts: dict[tuple[int, int], Shift] = {}
        self.faults: list[Violation] = []
        for shift in schedule:
            (person, day), code = grid.cell_of(shift), grid.code_of(shift)
            if (person, day) in self.shifts:
                message, cell = (
                    f"{shift} is their second that day",
                    (grid.names[person], (grid.days[day],)),
                )
                self.faults.append(Violation("one shift a day", message, 1, True, 0, "", *cell))
                continue
            self.codes[person][day] = code
            self.shifts[person, day] = shift if code == grid.other else grid.shifts[code - 1]

    @functools.cached_property
    def matrix(self) -> IntMatrix:
        """`codes`, as an array."""
        return np.array(self.codes)

    def code(self, person: int, day: int) -> int | None:
        """A cell, perhaps before the horizon or round a cycle; None where nothing is known."""
        person, day = self.grid.step(person, day)
        line = self.codes[person] if day >= 0 else self.grid.history[person]
        return line[day] if -len(line) <= day < len(self.grid.days) else None

    def shift(self, person: int, day: int) -> Shift:
        """The shift in a cell that has one."""
        cell = self.grid.step(person, day)
        return self.shifts[cell] if cell[1] >= 0 else self.grid.shifts[(self.code(*cell) or 0) - 1]
