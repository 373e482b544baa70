"""The kind `balance`."""

import math
from collections.abc import Iterator, Sequence
from typing import Self

from turnus.kernel import IntVector, Struct
from turnus.report import plain
from turnus_problems.roster.edit import Accounts
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Change
from turnus_problems.roster.kinds.sums import (
    COUNTERS,
    FIRST,
    MOST,
    ROUNDING,
    WINDOWS,
    Summed,
    SumTable,
    change,
    sum_tables,
)
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked


class BalanceTable(SumTable):
    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        row, low, high = self.rules[rule], counts[counter], counts[counter]
        first = row[FIRST] + (counter - row[FIRST]) % row[WINDOWS]
        for other in range(first, row[FIRST] + row[COUNTERS], row[WINDOWS]):
            low, high = min(low, counts[other]), max(high, counts[other])
        off = max(high - low - row[MOST], 0)
        return (off + 59) // 60 if row[ROUNDING] > 1 else off


class Balance(Summed):
    """Among the people, the greatest sum less the smallest. Up to `most` of that is free."""

    def bounds(self) -> tuple[None, int]:
        return None, super().bounds()[1] or 0

    def scope(self, grid: Grid, name: str) -> Scope:
        if self.least is not None:
            raise self.error("least", "a balance has only a most, the difference that is allowed.")
        return super().scope(grid, name)

    def owner(self, scope: Scope, person: int) -> int:
        return scope.people[0]

    def demand(self, scope: Scope) -> str:
        return f"{self.noun(scope)} within {plain(self.most or 0)} of each other"

    def pieces(self, scope: Scope) -> list[Scope]:
        return [scope]

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        for window in self.windows(scope):
            sums = {
                scope.grid.names[p]: self.plain_sum(scope, worked, p, window) for p in scope.people
            }
            low, high = min(sums, key=sums.__getitem__), max(sums, key=sums.__getitem__)
            if (amount := (sums[high] - sums[low] - self.bounds()[1]) / self.unit) > 0:
                when, days = self.where(scope, window)
                most, least = (plain(sums[name] / self.unit) for name in (high, low))
                message = f"{high} has {most} {self.noun(scope)}{when}, and {low} has {least}"
                yield Breach(
                    math.ceil(amount) if scope.is_hard else amount, message, None, days[:1]
                )

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        return BalanceTable(**sum_tables(rules, accounts)), change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        step = 1 / self.unit
        for window in self.windows(scope):
            low, high = program.variable(), program.variable()
            for person in scope.people:
                terms, constant = self.program_sum(scope, program, person, window)
                program.constrain([*terms, (low, -step)], lower=-constant)
                program.constrain([*terms, (high, -step)], upper=-constant)
            program.limit(
                scope, ([(high, step), (low, -step)], 0), None, step * self.bounds()[1], self.unit
            )
