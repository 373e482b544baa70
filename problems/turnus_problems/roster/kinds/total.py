"""The kind `total`: limits on each person's shifts, hours or weekends in a window of days."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Self

import numpy as np

import turnus.decomposition as decomposition
from turnus.kernel import IntVector, Struct
from turnus.report import plain
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.edit import NONE
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Change, Scoped, limit_text, miss, range_text
from turnus_problems.roster.kinds import sum_table
from turnus_problems.roster.kinds.planned_sums import planned_sum, planned_windows
from turnus_problems.roster.kinds.sum_table import LEAST, MOST, SumTable
from turnus_problems.roster.kinds.sums import Summed
from turnus_problems.roster.lines import NO_LIMIT, Limits
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked
from turnus_problems.roster.written_days import USUAL_WEEKEND


class TotalTable(SumTable):
    """A counter's amount is how far it is outside the rule's limits."""

    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        row = self.rules[rule]
        outside = max(row[LEAST] - counts[counter], counts[counter] - row[MOST], 0)
        return self.rounded(rule, outside)


class Total(Summed):
    """Each person's shifts, hours or weekends. A hard breach of hours is rounded up to whole ones.

    With `from_before`, a person also has each window that begins in their history.
    """

    from_before: bool = False

    def scope(self, grid: Grid, name: str) -> Scope:
        self.check_limits(self.least, self.most)
        if self.from_before and not (self.rolling or self.per):
            raise self.error("from_before", "only windows can reach back, so give rolling or per.")
        if self.from_before and grid.cyclic:
            raise self.error("from_before", "a cyclic roster has no days before it.")
        return super().scope(grid, name)

    def _reach(self, grid: Grid, person: int) -> int:
        width = self.rolling or 7
        return min(len(grid.history[person]), width - 1)

    def days_before(self, scope: Scope) -> int:
        if not self.from_before:
            return 0
        return min(self._reach(scope.grid, person) for person in scope.people)

    def _as_stated(self, grid: Grid, name: str) -> Scoped:
        """The people of one scope have the same windows, so histories of each length get their own."""
        scope = self.scope(grid, name)
        if not self.from_before:
            return [(self, scope)]
        by_reach = defaultdict(list)
        for person in scope.people:
            by_reach[self._reach(grid, person)].append(person)
        return [(self, replace(scope, people=people)) for people in by_reach.values()]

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
        windows = self.windows(scope)
        counts = (count for each in scope.people for count in self.plain_sums(scope, worked, each))
        for (person, window), count in zip(
            itertools.product(scope.people, windows), counts, strict=True
        ):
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
        if not scope.is_hard or self.rolling or self.from_before or OFF in scope.codes:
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
            if self.is_over_a_cycle(scope.grid) and scope.grid.first_weekday == USUAL_WEEKEND[-1]:
                return  # `LineState` would count the weekend that the two ends share twice.
            if self.weekend_on(scope.grid) == USUAL_WEEKEND:  # `LineState` counts only those.
                limits.most_weekends[people] = np.minimum(limits.most_weekends[people], most)
        elif self.measure == "hours" and is_all_work:
            least_so_far, most_so_far = limits.minute_limits[people].T
            tightened = (np.maximum(least_so_far, least), np.minimum(most_so_far, most))
            limits.minute_limits[people] = np.column_stack(tightened)

    def decompose(self, scope: Scope, model: decomposition.Decomposition) -> None:
        least, most = self.bounds()
        for window, times in planned_windows(self, scope, model).items():
            begins_in_history = window and window[0][0] < 0
            shared = planned_sum(self, scope, scope.people[0], window)
            for person in scope.people:
                own = planned_sum(self, scope, person, window) if begins_in_history else shared
                own_least = None if least is None or not own.is_exact else max(least - own.start, 0)
                own_most = None if most is None else max(most - own.start, 0)
                limits = scope.limits(own_least, own_most, times * scope.price / self.unit)
                model.totals.append(decomposition.Total(rows=(person,), **own.cells, **limits))
