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
"""Terms, and a constant from the cells that are held."""


def total(parts: Iterable[tuple[Sum, float]]) -> Sum:
    """A weighted sum of sums."""
    terms, constant = list[tuple[int, float]](), 0.0
    for (own, fixed), weight in parts:
        terms += [(variable, weight * each) for variable, each in own]
        constant += weight * fixed
    return terms, constant


class RosterProgram(Program):
    """`cells[person, day][code]` is a binary variable; the cells that are not `free` are `held`.

    Unless the program `is_whole`, a hard rule that no free cell can mend is passed over.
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
        self.grid, self.limits, self.held, self.free, self.is_whole = (
            grid,
            limits,
            held,
            free,
            bool(free.all()),
        )
        self._objectives = {each.name: (place, each.sign) for place, each in enumerate(objectives)}
        self._held_lines: list[list[int]] = held.tolist()
        self._free_days = {
            p: np.flatnonzero(free[p])[[0, -1]].tolist()
            for p in np.flatnonzero(free.any(axis=1)).tolist()
        }
        self.cells: dict[tuple[int, int], dict[int, int]] = {}
        self._works: dict[tuple[int, int], int] = {}
        for person, day in np.argwhere(free).tolist():
            self.cells[person, day] = cell = {
                code: self.variable(upper=1) for code in limits.codes(person, day)
            }
            self._works[person, day] = works = self.variable(upper=1)
            self.constrain([*ones(cell.values()), (works, -1)], 0, 0)
        self.decode = lambda values: grid.decode(self.solution(values))
        self.encode = lambda schedule: self.values_of(grid.encode(schedule))

    def has(self, person: int, day: int, codes: Collection[int]) -> Sum:
        """1 if a cell has one of some codes. The day may be before the horizon, or round a cycle."""
        person, day = self.grid.step(person, day)
        if (cell := self.cells.get((person, day))) is None:
            line = self._held_lines[person] if day >= 0 else self.grid.history[person]
            return [], float(-len(line) <= day < len(self.grid.days) and line[day] in codes)
        works = self._works[person, day]
        if OFF in codes:
            unmet = [variable for code, variable in cell.items() if code not in codes]
            return ones([works] if unmet and len(unmet) == len(cell) else unmet, -1), 1.0
        met = [variable for code, variable in cell.items() if code in codes]
        return ones([works] if met and len(met) == len(cell) else met), 0.0

    def works(self, person: int, days: Iterable[int]) -> Sum:
        """How many of some days a person works."""
        return total((self.has(person, day, self.grid.work), 1) for day in days)

    def hours(self, person: int, day: int, codes: Collection[int]) -> Sum:
        """The hours that a cell has on some codes."""
        grid, cell = self.grid, self.grid.step(person, day)
        if cell not in self.cells:
            code = self._held_lines[cell[0]][cell[1]]
            return [], grid.minutes(grid.shifts[code - 1]) / 60 if code in codes else 0
        choices = self.cells[cell].items()
        return [
            (v, grid.minutes(grid.shifts[code - 1]) / 60) for code, v in choices if code in codes
        ], 0

    def any_of(self, cells: Sequence[Sum]) -> Sum:
        """1 if any of some cells, as `has` gives them, is."""
        if len(cells) == 1 or not any(terms for terms, _ in cells):
            return max(cells, key=lambda cell: cell[1])
        variable, (terms, constant) = self.variable(upper=1), total((cell, 1) for cell in cells)
        for own, fixed in cells:
            self.constrain([*own, (variable, -1)], upper=-fixed)
        self.constrain([*terms, (variable, -1)], lower=-constant)
        return [(variable, 1.0)], 0.0

    def staff(self, scope: Scope) -> Iterator[tuple[int, Sum]]:
        """For each of a scope's days, how many of its people are on its shifts."""
        people, free = np.array(scope.people), self.free[scope.people]
        held = (np.isin(self.held[people], list(scope.codes)) & ~free).sum(axis=0).tolist()
        is_open = np.any(free, axis=0)
        for day in scope.horizon:
            others = people[free[:, day]].tolist() if is_open[day] else ()
            terms, constant = total((self.has(person, day, scope.codes), 1) for person in others)
            yield day, (terms, constant + held[day])

    def people(self, scope: Scope, rule: Any) -> list[int]:
        """Those of a scope whose lines can change. The cost of the others' is added as a constant."""
        if self.is_whole or self.grid.cyclic == "rotation":
            return list(scope.people)
        others = [person for person in scope.people if person not in self._free_days]
        if others and scope.weight:
            breaches = rule.breaches(dataclasses.replace(scope, people=others), self._worked)
            self.price(scope, ([], sum(each.amount for each in breaches)))
        return [person for person in scope.people if person in self._free_days]

    @functools.cached_property
    def _worked(self) -> Worked:
        return Worked(self.grid, self.grid.decode(self.held))

    def starts(self, scope: Scope, person: int, width: int, behind: int = 0) -> range:
        """The days from which something `width` days long, that looks `behind` too, needs a row."""
        grid, days = self.grid, len(self.grid.days)
        if grid.cyclic:
            return range(days)
        first, last = self._free_days[person] if scope.is_hard and not self.is_whole else (0, days)
        return range(
            max(first - width + 1, -len(grid.history[person])), min(last + behind + 1, days)
        )

    def require(self, amount: Sum, lower: float = -math.inf, upper: float = math.inf) -> None:
        """Bound a sum."""
        if amount[0] or (self.is_whole and not lower - 1e-9 <= amount[1] <= upper + 1e-9):
            self.constrain(amount[0], lower - amount[1], upper - amount[1])

    def price(self, scope: Scope, amount: Sum) -> None:
        """Add a soft rule's weight, times a sum, to its objective."""
        objective, sign = self._objectives[scope.objective]
        weight = sign * (scope.weight or 0)
        for variable, coefficient in amount[0]:
            self.costs[objective][variable] += weight * coefficient
        self.constants[objective] += weight * amount[1]

    def limit(
        self,
        scope: Scope,
        amount: Sum,
        least: float | None = None,
        most: float | None = None,
        unit: int = 1,
    ) -> None:
        """Keep a sum within its limits, or for a soft rule price how far it is out, in `unit`ths."""
        terms, constant = amount
        lower, upper = -math.inf if least is None else least, math.inf if most is None else most
        if constant + sum(min(c, 0) * self.upper[v] for v, c in terms if c < 0) >= lower:
            lower = -math.inf
        if constant + sum(max(c, 0) * self.upper[v] for v, c in terms if c > 0) <= upper:
            upper = math.inf
        if (lower, upper) == (-math.inf, math.inf) or scope.weight == 0:
            return
        if scope.is_hard:
            self.require(amount, lower, upper)
        elif not terms:
            self.price(scope, ([], max(lower - constant, constant - upper)))
        else:
            slack = [
                (self.variable(), sign / unit)
                for sign, end in ((1, lower), (-1, upper))
                if math.isfinite(end)
            ]
            self.price(scope, ([(variable, 1 / unit) for variable, _ in slack], 0))
            self.constrain(terms + slack, lower - constant, upper - constant)

    def solution(self, values: Values) -> IntMatrix:
        """The whole roster that the variables' values stand for."""
        solution = self.held.copy()
        for place, cell in self.cells.items():
            solution[place] = next((code for code, v in cell.items() if values[v] > 0.5), OFF)
        return solution

    def values_of(self, solution: IntMatrix) -> dict[int, float]:
        """The values of the cells' variables in a roster."""
        values = {v: float(solution[place] != OFF) for place, v in self._works.items()}
        for place, cell in self.cells.items():
            values |= {variable: float(solution[place] == code) for code, variable in cell.items()}
        return values

    def as_subprogram(self) -> Subprogram:
        """This program, started from the roster that is held."""
        return Subprogram(self, self.values_of(self.held), self.solution, not self.caveat)

    def cover_terms(self, timeline: Timeline) -> tuple[dict[int, Terms], list[int]]:
        """The free cells' staff in each slot, and the need that the held cells leave."""
        grid, terms = self.grid, defaultdict(list)
        held = self.held.copy()
        takers = defaultdict(list)
        for (person, day), cell in self.cells.items():
            held[person, day] = OFF
            for code, variable in cell.items():
                takers[day, code].append(variable)
        for (day, code), variables in takers.items():
            count = self.variable()  # one term a slot, not one for each person
            self.constrain([*ones(variables), (count, -1)], 0, 0)
            shift = dataclasses.replace(grid.shifts[code - 1], day=grid.days[day])
            for slot in timeline.slots_worked(shift):
                terms[slot].append((count, 1.0))
        return terms, (timeline.need - timeline.staffing(grid.decode(held))).ravel().tolist()
