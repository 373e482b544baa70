"""The rules on each line, as an integer program over the free cells of a roster."""

import dataclasses
import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from turnus import Program, Subprogram
from turnus.kernel import IntMatrix
from turnus.program import Values, ones
from turnus_problems.coverage.program import Terms
from turnus_problems.coverage.timeline import Timeline
from turnus_problems.roster.grid import NO_LIMIT, OFF, Contract, Grid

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
    """`cells[person, day][code]` is a binary variable. A subclass adds its cover and objectives."""

    def __init__(
        self, grid: Grid, held: IntMatrix, free: NDArray[np.bool_], objectives: int = 1
    ) -> None:
        super().__init__(objectives)
        self.grid, self.held, self._is_whole = grid, held, free.all()
        self.cells: dict[tuple[int, int], dict[int, int]] = {}
        self._works: dict[tuple[int, int], int] = {}
        for person, day in np.argwhere(free).tolist():
            self._add_cell(person, day)
        # A shift bars some on the next day; so do all the shifts that bar at least those.
        barred = {frozenset(np.flatnonzero(row).tolist()) for row in grid.forbidden} - {frozenset()}
        self._cliques = [
            (set(np.flatnonzero(grid.forbidden[:, list(each)].all(axis=1)).tolist()), each)
            for each in sorted(barred, key=sorted)
        ]
        for person in np.flatnonzero(free.any(axis=1)).tolist():
            days = np.flatnonzero(free[person])
            self._add_runs(person, grid.people[person], days[0], days[-1])
            self._add_totals(person, grid.people[person])
        self.decode = lambda values: grid.decode(self.solution(values))
        self.encode = lambda schedule: self.values_of(grid.encode(schedule))

    def _add_cell(self, person: int, day: int) -> None:
        contract = self.grid.people[person]
        self.cells[person, day] = cell = {
            code: self.variable(upper=1)
            for code, shift in enumerate(self.grid.shifts, 1)
            if day not in contract.days_off
            and contract.most_of.get(shift.shift, 1)
            and (day, code) not in self.grid.closed
        }
        self._works[person, day] = works = self.variable(upper=1)
        self.constrain([*ones(cell.values()), (works, -1)], 0, 0)

    def has(self, person: int, day: int, codes: Iterable[int]) -> Sum:
        """1 if a person has one of some shifts on a day."""
        if (cell := self.cells.get((person, day))) is None:
            return [], float(self.held[person, day] in codes)
        return [(cell[code], 1.0) for code in codes if code in cell], 0.0

    def works(self, person: int, days: Iterable[int]) -> Sum:
        """How many of some days a person works."""
        cells = [(person, day) for day in days]
        held = sum(self.held[cell] != OFF for cell in cells if cell not in self._works)
        return ones(self._works[cell] for cell in cells if cell in self._works), float(held)

    def require(self, amount: Sum, lower: float = -math.inf, upper: float = math.inf) -> None:
        """Bound a sum. One with no variables is passed over only where held cells may break it."""
        if amount[0] or (self._is_whole and not lower <= amount[1] <= upper):
            self.constrain(amount[0], lower - amount[1], upper - amount[1])

    def _add_runs(self, person: int, contract: Contract, first: int, last: int) -> None:
        days, longest = len(self.grid.days), contract.longest_run
        for day in range(max(first - 1, 0), min(last + 1, days - 1)):
            for today, tomorrow in self._cliques:
                pair = (self.has(person, day, today), 1), (self.has(person, day + 1, tomorrow), 1)
                self.require(total(pair), upper=1)
        for day in range(max(first - longest, 0), min(last + 1, days - longest)):
            self.require(self.works(person, range(day, day + longest + 1)), upper=longest)
        for shortest, sign in ((contract.shortest_run, 1), (contract.shortest_pause, -1)):
            # What begins on a day goes on for so many days, or to the horizon's end.
            for day in range(max(first - shortest, 1), min(last + 2, days)):
                for later in range(day + 1, min(day + shortest, days)):
                    steps = ((day - 1, -sign), (day, sign), (later, -sign))
                    begins = total((self.works(person, [each]), weight) for each, weight in steps)
                    self.require(begins, upper=0 if sign > 0 else 1)

    def _add_totals(self, person: int, contract: Contract) -> None:
        grid, days = self.grid, range(len(self.grid.days))
        counts = [
            (total((self.has(person, day, [code]), 1) for day in days), shift)
            for code, shift in enumerate(grid.shifts, 1)
        ]
        for count, shift in counts:
            if contract.most_of.get(shift.shift, len(days)) < len(days):
                self.require(count, upper=contract.most_of[shift.shift])
        if contract.least_minutes or contract.most_minutes < NO_LIMIT:
            hours = total((count, grid.minutes(shift) / 60) for count, shift in counts)
            self.require(hours, contract.least_minutes / 60, contract.most_minutes / 60)
        for period in grid.periods:
            self.require(self.works(person, period.days), period.least, period.most)
        if contract.most_weekends < len(grid.weekends):
            weekends = total((self._weekend(person, each), 1) for each in grid.weekends)
            self.require(weekends, upper=contract.most_weekends)

    def _weekend(self, person: int, days: Iterable[int]) -> Sum:
        terms, held = self.works(person, days)
        if held or not terms:
            return [], min(held, 1)
        is_worked = self.variable(upper=1)
        for variable, _ in terms:
            self.constrain([(variable, 1), (is_worked, -1)], upper=0)
        return [(is_worked, 1.0)], 0.0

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
