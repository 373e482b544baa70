"""The kind `balance`: a limit on how far some people's sums may differ."""

import math
from collections.abc import Iterator, Sequence
from typing import Self

import numpy as np

from turnus.kernel import IntVector, Struct
from turnus.report import plain
from turnus_problems.roster.accounts import Accounts, Charge
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Change
from turnus_problems.roster.kinds import sum_table
from turnus_problems.roster.kinds.sum_table import (
    ACCOUNT,
    COUNTERS,
    FIRST_COUNTER,
    MOST,
    WINDOWS,
    SumTable,
)
from turnus_problems.roster.kinds.sums import Summed
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked


class BalanceTable(SumTable):
    """A counter's amount is the spread of everyone's counters in its window, beyond the rule's most.

    Attributes:
        earlier: By counter, from `first_counter`, what its sum starts from.
    """

    earlier: IntVector

    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        row = self.rules[rule]
        first = row[FIRST_COUNTER]
        window = (counter - first) % row[WINDOWS]
        low = counts[counter] + self.earlier[counter - self.first_counter]
        high = low
        for other in range(first + window, first + row[COUNTERS], row[WINDOWS]):
            count = counts[other] + self.earlier[other - self.first_counter]
            low = min(low, count)
            high = max(high, count)
        return self.rounded(rule, max(high - low - row[MOST], 0))


class Balance(Summed):
    """Among the people, the greatest sum less the smallest. Up to `most` of that is free."""

    def bounds(self) -> tuple[None, int]:
        _, most = super().bounds()
        return None, most or 0

    def scope(self, grid: Grid, name: str) -> Scope:
        if self.least is not None:
            raise self.error("least", "a balance has only a most, the difference that is allowed.")
        return super().scope(grid, name)

    def counts_earlier_days(self, scope: Scope) -> bool:
        """Whether it sums all shifts of the whole horizon, to which `days worked` can be added."""
        is_whole = not (self.per or self.rolling or self.days)
        return is_whole and self.measure == "shifts" and scope.codes == scope.grid.work

    def earlier(self, scope: Scope, person: int) -> int:
        """What a person's sum starts from."""
        return scope.grid.earlier.get(person, 0) if self.counts_earlier_days(scope) else 0

    def owner(self, scope: Scope, person: int) -> int:
        """A spread belongs to no one person, so the first stands for them all."""
        return scope.people[0]

    def demand(self, scope: Scope) -> str:
        return f"{self.noun(scope)} within {plain(self.most or 0)} of each other"

    def pieces(self, scope: Scope) -> list[Scope]:
        return [scope]

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        names = scope.grid.names
        _, allowed = self.bounds()
        for window in self.windows(scope):
            sums = {
                person: self.earlier(scope, person) + self.plain_sum(scope, worked, person, window)
                for person in scope.people
            }
            lowest = min(sums, key=sums.__getitem__)
            highest = max(sums, key=sums.__getitem__)
            amount = (sums[highest] - sums[lowest] - allowed) / self.unit
            if amount <= 0:
                continue
            if scope.is_hard:
                amount = math.ceil(amount)
            when, days = self.where(scope, window)
            if self.earlier(scope, highest) or self.earlier(scope, lowest):
                when = " with the days worked before"
            message = (
                f"{names[highest]} has {plain(sums[highest] / self.unit)} {self.noun(scope)}{when}, "
                f"and {names[lowest]} has {plain(sums[lowest] / self.unit)}"
            )
            yield Breach(amount, message, days=days[:1])

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        earlier = [
            rule.earlier(scope, person)
            for rule, scope in rules
            for person in scope.people
            for _ in rule.windows(scope)
        ]
        table = sum_table.build(BalanceTable, rules, accounts, earlier=np.array(earlier, np.int64))
        for row, (rule, scope) in zip(table.rules.tolist(), rules, strict=True):
            starts = [rule.earlier(scope, person) for person in scope.people]
            excess = max(starts) - min(starts) - row[MOST]
            if excess > 0:  # It is charged while nobody works.
                accounts.at_first.append(Charge(row[ACCOUNT], place=scope.people[0], change=excess))
        return table, sum_table.change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        """In each window, two variables enclose everyone's sums, and their difference is limited."""
        step = 1 / self.unit  # The variables are whole numbers, so they count hours in minutes.
        _, allowed = self.bounds()
        for window in self.windows(scope):
            low = program.variable()
            high = program.variable()
            for person in scope.people:
                terms, constant = self.program_sum(scope, program, person, window)
                constant += self.earlier(scope, person)
                program.constrain([*terms, (low, -step)], lower=-constant)
                program.constrain([*terms, (high, -step)], upper=-constant)
            spread = [(high, step), (low, -step)]
            program.limit(scope, (spread, 0), most=step * allowed, unit=self.unit)
