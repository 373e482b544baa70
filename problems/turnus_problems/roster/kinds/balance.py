"""The kind `balance`: a limit on how far some people's sums may differ."""

import math
from collections.abc import Iterator, Sequence
from typing import Self

from turnus.kernel import IntVector, Struct
from turnus.report import plain
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Change
from turnus_problems.roster.kinds import sum_table
from turnus_problems.roster.kinds.sum_table import COUNTERS, FIRST_COUNTER, MOST, WINDOWS, SumTable
from turnus_problems.roster.kinds.sums import Summed
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked


class BalanceTable(SumTable):
    """A counter's amount is the spread of everyone's counters in its window, beyond the rule's most."""

    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        row = self.rules[rule]
        first = row[FIRST_COUNTER]
        window = (counter - first) % row[WINDOWS]
        low = counts[counter]
        high = counts[counter]
        for other in range(first + window, first + row[COUNTERS], row[WINDOWS]):
            low = min(low, counts[other])
            high = max(high, counts[other])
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
                person: self.plain_sum(scope, worked, person, window) for person in scope.people
            }
            lowest = min(sums, key=sums.__getitem__)
            highest = max(sums, key=sums.__getitem__)
            amount = (sums[highest] - sums[lowest] - allowed) / self.unit
            if amount <= 0:
                continue
            if scope.is_hard:
                amount = math.ceil(amount)
            when, days = self.where(scope, window)
            message = (
                f"{names[highest]} has {plain(sums[highest] / self.unit)} {self.noun(scope)}{when}, "
                f"and {names[lowest]} has {plain(sums[lowest] / self.unit)}"
            )
            yield Breach(amount, message, days=days[:1])

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        return sum_table.build(BalanceTable, rules, accounts), sum_table.change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        """In each window, two variables enclose everyone's sums, and their difference is limited."""
        step = 1 / self.unit  # The variables are whole numbers, so they count hours in minutes.
        _, allowed = self.bounds()
        for window in self.windows(scope):
            low = program.variable()
            high = program.variable()
            for person in scope.people:
                terms, constant = self.program_sum(scope, program, person, window)
                program.constrain([*terms, (low, -step)], lower=-constant)
                program.constrain([*terms, (high, -step)], upper=-constant)
            spread = [(high, step), (low, -step)]
            program.limit(scope, (spread, 0), most=step * allowed, unit=self.unit)
