"""The kind `total`: limits on each person's shifts, hours or weekends in a window of days."""

import itertools
import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

import turnus.decomposition as decomposition
from turnus.kernel import IntVector, Struct
from turnus.report import plain
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.edit import NONE
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Change, limit_text, miss, range_text
from turnus_problems.roster.kinds import sum_table
from turnus_problems.roster.kinds.sum_table import LEAST, MOST, SumTable
from turnus_problems.roster.kinds.sums import DayGroups, Summed
from turnus_problems.roster.lines import NO_LIMIT, Limits
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked


class TotalTable(SumTable):
    """A counter's amount is how far it is outside the rule's limits."""

    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        row = self.rules[rule]
        outside = max(row[LEAST] - counts[counter], counts[counter] - row[MOST], 0)
        return self.rounded(rule, outside)


@dataclass(frozen=True, kw_only=True)
class _Weekends(decomposition.Automaton):
    """Marks each weekend that is worked, on the first of its days that is.

    A column is "first" or "last" for a day of a weekend, and None for any other day. The state is
    True after a first day that was marked, and otherwise None.
    """

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        if not (column and value) or state:
            return None, 0
        if column == "first":
            return True, 1
        return None, 1

    @classmethod
    def of(cls, scope: Scope, window: DayGroups) -> Self:
        """The automaton for the weekends of one window."""
        columns: list[str | None] = [None] * len(scope.grid.days)
        for weekend in window:
            columns[weekend[0]] = "first"
            columns[weekend[-1]] = "last"
        return cls(columns=tuple(columns), values=scope.code_flags)


class Total(Summed):
    """Each person's shifts, hours or weekends. A hard breach of hours is rounded up to whole ones."""

    def scope(self, grid: Grid, name: str) -> Scope:
        self.check_limits(self.least, self.most)
        return super().scope(grid, name)

    def demand(self, scope: Scope) -> str:
        demand = f"{range_text(self.least, self.most)} {self.noun(scope)}"
        if self.per:
            return f"{demand} a week"
        if self.rolling:
            return f"{demand} in any {self.rolling} days"
        return demand

    def pieces(self, scope: Scope) -> list[Scope]:
        if self.rolling and scope.grid.cyclic == "rotation":
            return [scope]
        return super().pieces(scope)

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        least, most = self.bounds()
        verb = "has" if OFF in scope.codes else "works"
        for person, window in itertools.product(scope.people, self.windows(scope)):
            count = self.plain_sum(scope, worked, person, window)
            amount = miss(count, least, most) / self.unit
            if not amount:
                continue
            if scope.is_hard:
                amount = math.ceil(amount)
            when, days = self.where(scope, window)
            value = count / self.unit
            limit = limit_text(value, self.least, self.most)
            message = f"{verb} {plain(value)} {self.noun(scope)}{when}; {limit}"
            yield Breach(amount, message, person=person, days=days)

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        return sum_table.build(TotalTable, rules, accounts), sum_table.change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        least, most = (None if each is None else each / self.unit for each in self.bounds())
        for person, window in itertools.product(program.people(scope, self), self.windows(scope)):
            amount = self.program_sum(scope, program, person, window)
            program.limit(scope, amount, least=least, most=most, unit=self.unit)

    def plan(self, scope: Scope, limits: Limits) -> None:
        """`Limits` can hold hard limits on everyone's days of work, and on whole horizons."""
        if not scope.is_hard or self.rolling or OFF in scope.codes:
            return
        least, most = self.bounds()
        least = least or 0
        most = NO_LIMIT if most is None else most
        if self.measure == "shifts" and scope.codes == scope.grid.work and scope.has_everyone:
            self._plan_periods(scope, limits, least, most)
        if scope.has_every_day and not self.per:
            self._plan_horizon(scope, limits, least, most)

    def _plan_periods(self, scope: Scope, limits: Limits, least: int, most: int) -> None:
        """Make each window a period, unless another rule's period has one of its days."""
        for window in self.windows(scope):
            days = [day for (day,) in window]
            if (limits.period_of[days] == NONE).all():
                limits.period_of[days] = len(limits.period_limits)
                limits.period_limits = np.vstack((limits.period_limits, (least, most)))

    def _plan_horizon(self, scope: Scope, limits: Limits, least: int, most: int) -> None:
        """Tighten each person's limits on the whole horizon."""
        people = list(scope.people)
        is_all_work = scope.codes == scope.grid.work
        if self.measure == "shifts":
            cells = np.ix_(people, sorted(scope.codes - {scope.grid.other}))
            limits.most_of[cells] = np.minimum(limits.most_of[cells], most)
        elif self.measure == "weekends" and is_all_work:
            limits.most_weekends[people] = np.minimum(limits.most_weekends[people], most)
        elif self.measure == "hours" and is_all_work:
            least_so_far, most_so_far = limits.minute_limits[people].T
            tightened = (np.maximum(least_so_far, least), np.minimum(most_so_far, most))
            limits.minute_limits[people] = np.column_stack(tightened)

    def decompose(self, scope: Scope, model: decomposition.Decomposition) -> None:
        least, most = self.bounds()
        keys = scope.limits(least, most, scope.price / self.unit)
        coefficients = self._coefficients(scope)
        for window in self.windows(scope):
            if window and window[-1][-1] >= len(scope.grid.days):
                continue  # It goes round a cycle, and a line is planned from end to end.
            if self.measure == "weekends":
                keys["marks"] = _Weekends.of(scope, window)
            else:
                keys["columns"] = [day for (day,) in window]
                keys["coefficients"] = coefficients
            model.totals += [decomposition.Total(rows=(person,), **keys) for person in scope.people]

    def _coefficients(self, scope: Scope) -> tuple[int, ...]:
        """By code, what a cell adds to the sum."""
        grid = scope.grid
        coefficients = [0] * grid.other
        for code in scope.codes - {grid.other}:
            coefficients[code] = (
                grid.minutes(grid.shifts[code - 1]) if self.measure == "hours" else 1
            )
        return tuple(coefficients)
