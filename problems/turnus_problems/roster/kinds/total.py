"""The kind `total`."""

import itertools
import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

import turnus.decomposition as decomposition
from turnus.kernel import IntVector, Struct
from turnus.report import plain
from turnus_problems.roster.edit import NONE, Accounts
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Change, limit_text, miss, range_text
from turnus_problems.roster.kinds.sums import (
    LEAST,
    MOST,
    ROUNDING,
    Summed,
    SumTable,
    change,
    sum_tables,
)
from turnus_problems.roster.lines import NO_LIMIT, Limits
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked


class TotalTable(SumTable):
    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        row = self.rules[rule]
        off = max(row[LEAST] - counts[counter], counts[counter] - row[MOST], 0)
        return (off + 59) // 60 if row[ROUNDING] > 1 else off


@dataclass(frozen=True, kw_only=True)
class _Weekends(decomposition.Automaton):
    """A column is a day's place in its weekend. The state says that this one has been counted."""

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        counts = bool(column and value and not state)
        return (counts and column == "first") or None, counts


class Total(Summed):
    """Each person's shifts, hours or weekends. A hard breach of hours is rounded up to whole ones."""

    def scope(self, grid: Grid, name: str) -> Scope:
        self.check_limits(self.least, self.most)
        return super().scope(grid, name)

    def demand(self, scope: Scope) -> str:
        each = " a week" if self.per else f" in any {self.rolling} days" if self.rolling else ""
        return f"{range_text(self.least, self.most)} {self.noun(scope)}{each}"

    def pieces(self, scope: Scope) -> list[Scope]:
        return (
            [scope] if self.rolling and scope.grid.cyclic == "rotation" else super().pieces(scope)
        )

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        windows, bounds = self.windows(scope), self.bounds()
        for person, window in itertools.product(scope.people, windows):
            count = self.plain_sum(scope, worked, person, window)
            if amount := miss(count, *bounds) / self.unit:
                (when, days), value = self.where(scope, window), count / self.unit
                verb = "has" if OFF in scope.codes else "works"
                limit = limit_text(value, self.least, self.most)
                message = f"{verb} {plain(value)} {self.noun(scope)}{when}; {limit}"
                yield Breach(math.ceil(amount) if scope.is_hard else amount, message, person, days)

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        return TotalTable(**sum_tables(rules, accounts)), change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        least, most = (None if each is None else each / self.unit for each in self.bounds())
        for person, window in itertools.product(program.people(scope, self), self.windows(scope)):
            program.limit(
                scope, self.program_sum(scope, program, person, window), least, most, self.unit
            )

    def plan(self, scope: Scope, limits: Limits) -> None:
        grid, people, (least, most) = scope.grid, list(scope.people), self.bounds()
        least, most = least or 0, NO_LIMIT if most is None else most
        if not scope.is_hard or self.rolling or OFF in scope.codes:
            return
        is_work, codes = scope.codes == grid.work, sorted(scope.codes - {grid.other})
        if self.measure == "shifts" and is_work and scope.has_everyone:
            for days in ([day for (day,) in window] for window in self.windows(scope)):
                if (limits.period_of[days] == NONE).all():
                    limits.period_of[days] = len(limits.period_limits)
                    limits.period_limits = np.vstack((limits.period_limits, (least, most)))
        if self.per or not scope.has_every_day:
            return
        if self.measure == "shifts":
            cells = np.ix_(people, codes)
            limits.most_of[cells] = np.minimum(limits.most_of[cells], most)
        elif is_work and self.measure == "weekends":
            limits.most_weekends[people] = np.minimum(limits.most_weekends[people], most)
        elif is_work:
            own = limits.minute_limits[people].T
            limits.minute_limits[people] = np.c_[
                np.maximum(own[0], least), np.minimum(own[1], most)
            ]

    def decompose(self, scope: Scope, model: decomposition.Decomposition) -> None:
        grid, price, days = scope.grid, scope.price / self.unit, len(scope.grid.days)
        limits, lengths = scope.limits(*self.bounds(), price), (0, *map(grid.minutes, grid.shifts))
        coefficients = tuple(
            is_on * (length if self.measure == "hours" else 1)
            for is_on, length in zip(scope.code_flags, lengths, strict=True)
        )
        for window in self.windows(scope):
            if window and window[-1][-1] >= days:  # it goes round a cycle
                continue
            counted: dict[str, Any] = {
                "columns": [d for d, *_ in window],
                "coefficients": coefficients,
            }
            if self.measure == "weekends":
                places = {group[0]: "first" for group in window} | {g[-1]: "last" for g in window}
                columns = tuple(map(places.get, range(days)))
                counted = {"marks": _Weekends(columns=columns, values=scope.code_flags)}
            model.totals += [
                decomposition.Total(rows=(p,), **counted, **limits) for p in scope.people
            ]
