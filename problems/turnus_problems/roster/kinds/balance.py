"""The kind `balance`: a limit on how far some people's sums may differ."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Self

import numpy as np

from turnus.decomposition import Decomposition, Spread, Total
from turnus.kernel import Struct
from turnus.report import plain
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Change
from turnus_problems.roster.kinds import sum_table
from turnus_problems.roster.kinds.balance_table import BalanceTable
from turnus_problems.roster.kinds.planned_sums import planned_sum, planned_windows
from turnus_problems.roster.kinds.sums import DayGroups, Summed
from turnus_problems.roster.program import RosterProgram, total
from turnus_problems.roster.scope import Breach, Scope, Worked


class Balance(Summed):
    """Among the people, the greatest sum less the smallest. Up to `most` of that is free.

    If it is `relative`, each sum is first scaled to the greatest `hours` among them, and the
    difference is rounded up to a sixtieth. So 16 hours on a contract of 20 equal 32 on one of 40.
    """

    relative: bool = False

    @property
    def unit(self) -> int:
        return 60 if self.relative else super().unit

    def bounds(self) -> tuple[None, int]:
        _, most = super().bounds()
        return None, most or 0

    def has_whole_amounts(self) -> bool:
        return self.unit == 1

    def scope(self, grid: Grid, name: str) -> Scope:
        if self.least is not None:
            raise self.error("least", "a balance has only a most, the difference that is allowed.")
        scope = super().scope(grid, name)
        for person in scope.people if self.relative else ():
            if not grid.hours.get(person):
                message = f"{grid.names[person]} has no `hours` above 0 to scale a sum by."
                raise self.error("relative", message)
        return scope

    def _scales(self, scope: Scope) -> dict[int, Fraction]:
        """By person, the greatest contract over theirs; or 1, unless the rule is relative."""
        if not self.relative:
            return dict.fromkeys(scope.people, Fraction(1))
        minutes = {person: max(round(60 * scope.grid.hours[person]), 1) for person in scope.people}
        greatest = max(minutes.values())
        return {person: Fraction(greatest, own) for person, own in minutes.items()}

    def _factors(self, scope: Scope) -> dict[int, Fraction]:
        """By person, what turns their sum into the units that are compared."""
        units = 1 if self.measure == "hours" else self.unit
        return {person: units * scale for person, scale in self._scales(scope).items()}

    def counts_earlier_days(self, scope: Scope) -> bool:
        """Whether it sums all shifts of the whole horizon, to which `days worked` can be added."""
        is_whole = not (self.per or self.rolling or self.days)
        return is_whole and self.measure == "shifts" and scope.codes == scope.grid.work

    def earlier(self, scope: Scope, person: int) -> int:
        """What a person's sum starts from."""
        return scope.grid.earlier.get(person, 0) if self.counts_earlier_days(scope) else 0

    def first_sum(self, scope: Scope, person: int, window: DayGroups) -> int:
        return self.earlier(scope, person)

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
        factors = self._factors(scope)
        for window in self.windows(scope):
            counts = {
                person: self.earlier(scope, person) + self.plain_sum(scope, worked, person, window)
                for person in scope.people
            }
            sums = {person: count * factors[person] for person, count in counts.items()}
            lowest = min(sums, key=sums.__getitem__)
            highest = max(sums, key=sums.__getitem__)
            amount = (math.ceil(sums[highest] - sums[lowest]) - allowed) / self.unit
            if amount <= 0:
                continue
            if scope.is_hard:
                amount = math.ceil(amount)
            when, days = self.where(scope, window)
            if self.earlier(scope, highest) or self.earlier(scope, lowest):
                when = " with the days worked before"
            most, least = (plain(float(sums[each] / self.unit)) for each in (highest, lowest))
            message = f"{names[highest]} has {most} {self.noun(scope)}{when}"
            message += f", and {names[lowest]} has {least}"
            if self.relative:
                hours = max(scope.grid.hours[person] for person in scope.people)
                message += f", in proportion to {plain(hours)} hours a week"
            yield Breach(amount, message, days=days[:1])

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        factors = [
            float(factor)
            for rule, scope in rules
            for factor in rule._factors(scope).values()
            for _ in rule.windows(scope)
        ]
        felt = [accounts.felt(scope) / rule.unit for rule, scope in rules]
        own = {"factors": np.array(factors), "felt": np.array(felt)}
        table = sum_table.build(BalanceTable, rules, accounts, **own)
        return table, sum_table.change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        """In each window, two variables enclose everyone's sums, and their difference is limited."""
        step = 1 / self.unit  # The variables count hours in minutes.
        _, allowed = self.bounds()
        scales = self._scales(scope)
        for window in self.windows(scope):
            low = program.variable(integer=not self.relative)
            high = program.variable(integer=not self.relative)
            for person in scope.people:
                scale = float(scales[person])
                own = self.program_sum(scope, program, person, window)
                terms, constant = total([(own, scale)])
                constant += scale * self.earlier(scope, person)
                program.constrain([*terms, (low, -step)], lower=-constant)
                program.constrain([*terms, (high, -step)], upper=-constant)
            spread = [(high, step), (low, -step)]
            program.limit(scope, (spread, 0), most=step * allowed, unit=self.unit)

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        _, allowed = self.bounds()
        factors = self._factors(scope)
        for window, times in planned_windows(self, scope, model).items():
            sums = [planned_sum(self, scope, person, window) for person in scope.people]
            spread = Spread(
                sums=[
                    Total(rows=(person,), **own.cells)
                    for person, own in zip(scope.people, sums, strict=True)
                ],
                scales=[float(factors[person]) for person in scope.people],
                starts=[own.start for own in sums],
                most=allowed,
                weight=times * scope.price / self.unit,
            )
            model.spreads.append(spread)
