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
    """A rule's keys, as the numbers of one grid.

    Attributes:
        grid: The roster's people, days and shifts.
        name: What messages and reports call the rule.
        people: The people that it is about, in order.
        days: The days that it is about. They count from 0, and are negative before the horizon.
        codes: The codes of the shifts that it is about.
        weight: The cost of one unit of a breach, or None for a hard rule.
        objective: The objective that a soft rule's cost goes to.
        severity: How many times each breach of a hard rule counts.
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

    @functools.cached_property
    def _derived(self) -> dict[str, Any]:
        """What has been derived from the rule on this scope, so that its forms can share it."""
        return {}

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
        """Add an automaton to a model, with the state in which each person starts day 0.

        That state is found by running the automaton through the person's history.

        Args:
            model: The decomposition to add to.
            automaton: One whose `columns` say whether this scope has each day, as `day_flags` does.
            start: The state before the first day of a history.
            unknown: The state before day 0, for a person who has no history.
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
        """The keys of a `turnus.decomposition.Total` for some limits. A missing one costs nothing."""
        least = least or 0
        return {
            "least": least,
            "most": least if most is None else most,
            "under": price if least else 0.0,
            "over": 0.0 if most is None else price,
        }

    @functools.cached_property
    def day_flags(self) -> tuple[bool, ...]:
        """For each day of the horizon, whether the rule is about it."""
        return tuple(day in self.days for day in range(len(self.grid.days)))

    @functools.cached_property
    def code_flags(self) -> tuple[bool, ...]:
        """For each code, whether the rule is about it."""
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
    """One breach of a rule, as its plain check finds it.

    Attributes:
        amount: By how much the rule is broken.
        message: What happened. The person's name is put in front, so it begins like "works 6 days".
        person: Whose breach it is, if it is one person's.
        days: The days to mark in a report, from 0.
    """

    amount: float
    message: str
    person: int | None = None
    days: Sequence[int] = ()


class Worked:
    """A schedule laid out on its grid, for the plain checks.

    Attributes:
        grid: The roster's people, days and shifts.
        codes: By person and then day, the cell's code.
        shifts: By the person and the day of each cell that is worked, its shift with its times.
        faults: A violation for each shift that is someone's second on a day. Those are in no cell.
    """

    def __init__(self, grid: Grid, schedule: Schedule) -> None:
        self.grid = grid
        self.codes = [[OFF] * len(grid.days) for _ in grid.names]
        self.shifts: dict[tuple[int, int], Shift] = {}
        self.faults: list[Violation] = []
        for shift in schedule:
            person, day = grid.cell_of(shift)
            code = grid.code_of(shift)
            if (person, day) in self.shifts:
                fault = Violation(
                    "one shift a day",
                    f"{grid.names[person]} has a second shift on {grid.day_name(day)}",
                    employee=grid.names[person],
                    days=(grid.days[day],),
                )
                self.faults.append(fault)
                continue
            self.codes[person][day] = code
            self.shifts[person, day] = shift if code == grid.other else grid.shifts[code - 1]

    @functools.cached_property
    def matrix(self) -> IntMatrix:
        """`codes`, as an array."""
        return np.array(self.codes)

    def code(self, person: int, day: int) -> int | None:
        """A cell's code, or None if it is not known. The day may be in the history, or round a cycle."""
        person, day = self.grid.step(person, day)
        if 0 <= day < len(self.grid.days):
            return self.codes[person][day]
        history = self.grid.history[person]
        if -len(history) <= day < 0:
            return history[day]
        return None

    def shift(self, person: int, day: int) -> Shift:
        """The shift in a cell that is worked. The day may be in the history, or round a cycle."""
        person, day = self.grid.step(person, day)
        if day >= 0:
            return self.shifts[person, day]
        code = self.code(person, day) or OFF
        return self.grid.shifts[code - 1]
