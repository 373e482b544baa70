"""A roster's free cells as an integer program. Each rule adds its own rows."""

import dataclasses
import functools
import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus import Objective, Program, Subprogram
from turnus.kernel import IntMatrix
from turnus.program import Values, ones
from turnus_problems.coverage.program import Terms
from turnus_problems.coverage.timeline import Timeline
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.scope import Scope, Worked

Sum = tuple[Terms, float]
"""A linear sum: its terms, each a variable and a coefficient, and a constant from the held cells."""

_TOLERANCE = 1e-9


def total(parts: Iterable[tuple[Sum, float]]) -> Sum:
    """Add up some sums, each times its weight."""
    terms: Terms = []
    constant = 0.0
    for (own_terms, own_constant), weight in parts:
        terms += [(variable, weight * coefficient) for variable, coefficient in own_terms]
        constant += weight * own_constant
    return terms, constant


class RosterProgram(Program):
    """The integer program of a whole roster, or of some free cells while the others are held.

    Attributes:
        grid: The roster's people, days and shifts.
        limits: What the rules imply for a single line. A shift that they bar gets no variable.
        held: The roster that gives the cells that are not free their codes.
        free: By person and day, whether the program chooses the cell.
        cells: By the person and the day of a free cell, and then by code, a binary variable.
        is_whole: Whether a hard rule that only held cells break makes the program infeasible.
            Otherwise such a breach is passed over, so that a part of an illegal roster can improve.
    """

    def __init__(
        self,
        grid: Grid,
        objectives: Sequence[Objective],
        limits: Limits,
        held: IntMatrix,
        free: NDArray[np.bool_],
    ) -> None:
        super().__init__(len(objectives))
        self.grid = grid
        self.limits = limits
        self.held = held
        self.free = free
        self.is_whole = bool(free.all())
        self._objectives = {each.name: (place, each.sign) for place, each in enumerate(objectives)}
        self._held_lines: list[list[int]] = held.tolist()
        self._first_and_last_free_day: dict[int, tuple[int, int]] = {}
        for person in np.flatnonzero(free.any(axis=1)).tolist():
            days = np.flatnonzero(free[person]).tolist()
            self._first_and_last_free_day[person] = days[0], days[-1]
        self.cells: dict[tuple[int, int], dict[int, int]] = {}
        self._works: dict[tuple[int, int], int] = {}
        for person, day in np.argwhere(free).tolist():
            self._add_cell(person, day)
        self.decode = lambda values: grid.decode(self.solution(values))
        self.encode = lambda schedule: self.values_of(grid.encode(schedule))

    def _add_cell(self, person: int, day: int) -> None:
        """Add a variable for each shift that a free cell may have, and one that is their sum."""
        cell = {code: self.variable(upper=1) for code in self.limits.codes(person, day)}
        works = self.variable(upper=1)
        self.constrain([*ones(cell.values()), (works, -1)], lower=0, upper=0)
        self.cells[person, day] = cell
        self._works[person, day] = works

    def has(self, person: int, day: int, codes: Collection[int]) -> Sum:
        """A sum that is 1 if a cell has one of some codes, and otherwise 0.

        The day may be before the horizon, or round a cycle. A cell that is not known has no code.
        """
        person, day = self.grid.step(person, day)
        cell = self.cells.get((person, day))
        if cell is None:
            line = self._held_lines[person] if day >= 0 else self.grid.history[person]
            is_known = -len(line) <= day < len(self.grid.days)
            return [], float(is_known and line[day] in codes)
        # A day off has no variable. So a set with it is 1, less the shifts that are not in the set.
        has_off = OFF in codes
        variables = [variable for code, variable in cell.items() if (code in codes) != has_off]
        if variables and len(variables) == len(cell):
            variables = [self._works[person, day]]
        if has_off:
            return ones(variables, -1), 1.0
        return ones(variables), 0.0

    def works(self, person: int, days: Iterable[int]) -> Sum:
        """How many of some days a person works."""
        return total((self.has(person, day, self.grid.work), 1) for day in days)

    def hours(self, person: int, day: int, codes: Collection[int]) -> Sum:
        """The hours that a cell has on some codes."""
        grid = self.grid
        person, day = grid.step(person, day)

        def hours_of(code: int) -> float:
            return grid.minutes(grid.shifts[code - 1]) / 60

        cell = self.cells.get((person, day))
        if cell is None:
            line = self._held_lines[person] if day >= 0 else grid.history[person]
            code = line[day]
            return [], (hours_of(code) if code in codes else 0)
        return [(variable, hours_of(code)) for code, variable in cell.items() if code in codes], 0

    def any_of(self, cells: Sequence[Sum]) -> Sum:
        """A sum that is 1 if any of some sums from `has` is 1, and otherwise 0."""
        if len(cells) == 1:
            return cells[0]
        if not any(terms for terms, _ in cells):
            return [], max(constant for _, constant in cells)
        variable = self.variable(upper=1)
        for terms, constant in cells:  # It is at least each of them,
            self.constrain([*terms, (variable, -1)], upper=-constant)
        terms, constant = total((cell, 1) for cell in cells)  # and at most their sum.
        self.constrain([*terms, (variable, -1)], lower=-constant)
        return [(variable, 1.0)], 0.0

    def staff(self, scope: Scope) -> Iterator[tuple[int, Sum]]:
        """Each of a scope's days, and how many of its people are on its shifts then."""
        people = np.array(scope.people)
        is_free = self.free[scope.people]
        is_held_on = np.isin(self.held[people], list(scope.codes)) & ~is_free
        held_counts = is_held_on.sum(axis=0).tolist()
        has_free_cells = np.any(is_free, axis=0)
        for day in scope.horizon:
            free_people = people[is_free[:, day]].tolist() if has_free_cells[day] else ()
            cells = (self.has(person, day, scope.codes) for person in free_people)
            terms, constant = total((cell, 1) for cell in cells)
            yield day, (terms, constant + held_counts[day])

    def people(self, scope: Scope, rule: Any) -> list[int]:
        """The people of a scope who need rows, because their lines can change.

        What a soft rule charges the others is found by its plain check, and added as a constant.
        """
        if self.is_whole or self.grid.cyclic == "rotation":
            return list(scope.people)
        can_change = self._first_and_last_free_day.keys()
        others = [person for person in scope.people if person not in can_change]
        if others and scope.weight:
            breaches = rule.breaches(dataclasses.replace(scope, people=others), self._worked)
            self.price(scope, ([], sum(each.amount for each in breaches)))
        return [person for person in scope.people if person in can_change]

    @functools.cached_property
    def _worked(self) -> Worked:
        return Worked(self.grid, self.grid.decode(self.held))

    def starts(self, scope: Scope, person: int, width: int, behind: int = 0) -> range:
        """The first days of the stretches of `width` days that need a row.

        They begin no earlier than the person's history, and may run past the last day. For a hard
        rule on a part of a roster, they are only those that can touch a free cell, either
        themselves or with the `behind` days in front of them.
        """
        days = len(self.grid.days)
        if self.grid.cyclic:
            return range(days)
        first = 0
        last = days
        if scope.is_hard and not self.is_whole:
            first, last = self._first_and_last_free_day[person]
        earliest = max(first - width + 1, -len(self.grid.history[person]))
        return range(earliest, min(last + behind + 1, days))

    def require(self, amount: Sum, lower: float = -math.inf, upper: float = math.inf) -> None:
        """Keep a sum between two bounds. `is_whole` says what becomes of a constant outside them."""
        terms, constant = amount
        is_within = lower - _TOLERANCE <= constant <= upper + _TOLERANCE
        if terms or (self.is_whole and not is_within):
            self.constrain(terms, lower - constant, upper - constant)

    def price(self, scope: Scope, amount: Sum) -> None:
        """Add a soft rule's weight, times a sum, to its objective."""
        objective, sign = self._objectives[scope.objective]
        weight = sign * (scope.weight or 0)
        terms, constant = amount
        for variable, coefficient in terms:
            self.costs[objective][variable] += weight * coefficient
        self.constants[objective] += weight * constant

    def limit(
        self,
        scope: Scope,
        amount: Sum,
        least: float | None = None,
        most: float | None = None,
        unit: int = 1,
    ) -> None:
        """For a hard rule, keep a sum within its limits. For a soft one, price how far it is outside.

        That distance is a whole number of steps of `1 / unit`. A limit that the sum cannot pass
        gets no row.
        """
        terms, constant = amount
        smallest, greatest = self._extremes(amount)
        lower = -math.inf if least is None or smallest >= least else least
        upper = math.inf if most is None or greatest <= most else most
        can_be_under = math.isfinite(lower)
        can_be_over = math.isfinite(upper)
        if not (can_be_under or can_be_over) or scope.weight == 0:
            return
        if scope.is_hard:
            self.require(amount, lower, upper)
        elif not terms:
            self.price(scope, ([], max(lower - constant, constant - upper)))
        else:
            slacks: Terms = []
            if can_be_under:
                slacks.append((self.variable(), 1 / unit))
            if can_be_over:
                slacks.append((self.variable(), -1 / unit))
            self.price(scope, ([(variable, 1 / unit) for variable, _ in slacks], 0))
            self.constrain(terms + slacks, lower - constant, upper - constant)

    def _extremes(self, amount: Sum) -> tuple[float, float]:
        """The smallest and the greatest value that the variables' own bounds leave a sum."""
        terms, constant = amount
        fall = sum(each * self.upper[variable] for variable, each in terms if each < 0)
        rise = sum(each * self.upper[variable] for variable, each in terms if each > 0)
        return constant + fall, constant + rise

    def solution(self, values: Values) -> IntMatrix:
        """The whole roster that the variables' values stand for."""
        solution = self.held.copy()
        for place, cell in self.cells.items():
            chosen = (code for code, variable in cell.items() if values[variable] > 0.5)
            solution[place] = next(chosen, OFF)
        return solution

    def values_of(self, solution: IntMatrix) -> dict[int, float]:
        """The values of the cells' variables in a roster."""
        values = {works: float(solution[place] != OFF) for place, works in self._works.items()}
        for place, cell in self.cells.items():
            values |= {variable: float(solution[place] == code) for code, variable in cell.items()}
        return values

    def as_subprogram(self) -> Subprogram:
        """This program, started from the roster that is held."""
        return Subprogram(self, self.values_of(self.held), self.solution, not self.caveat)

    def cover_terms(self, timeline: Timeline) -> tuple[dict[int, Terms], list[int]]:
        """The free cells' staff in each slot, and the need that the held cells leave."""
        grid = self.grid
        terms = defaultdict(list)
        held = self.held.copy()
        takers = defaultdict(list)
        for (person, day), cell in self.cells.items():
            held[person, day] = OFF
            for code, variable in cell.items():
                takers[day, code].append(variable)
        for (day, code), variables in takers.items():
            count = self.variable()  # It gives a slot one term, and not one for each person.
            self.constrain([*ones(variables), (count, -1)], lower=0, upper=0)
            shift = dataclasses.replace(grid.shifts[code - 1], day=grid.days[day])
            for slot in timeline.slots_worked(shift):
                terms[slot].append((count, 1.0))
        need_left = timeline.need - timeline.staffing(grid.decode(held))
        return terms, need_left.ravel().tolist()
