"""The kind `cover`: limits on the number of people on some shifts, day by day."""

import dataclasses
from collections.abc import Callable, Iterator, Sequence
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, field_validator

from turnus.decomposition import Decomposition, Total
from turnus.times import WEEK
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Bounded, Change, Count, Scoped, limit_text, miss, range_text
from turnus_problems.roster.kinds import cover_table
from turnus_problems.roster.kinds.cover_table import CoverTable
from turnus_problems.roster.kinds.share import Share
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked

Percentage = Annotated[str, Field(pattern=r"^\d{1,4}([.,]\d{1,4})? ?%$")]


def _limit_on(limit: int | tuple[int, ...] | str | None, grid: Grid, day: int) -> int | None:
    """One day's limit. A list has one for every day of the horizon, or for Monday to Sunday."""
    if isinstance(limit, str):  # A percentage is a rule of its own.
        return None
    if not isinstance(limit, tuple):
        return limit
    if len(limit) == len(grid.days):
        return limit[day]
    return limit[grid.weekday(day)]


class Cover(Bounded):
    """On each day, how many of the people are on any of the shifts."""

    _table_needs = ("days", "shifts")

    least: Count | tuple[Count, ...] | Percentage | None = None
    most: Count | tuple[Count, ...] | Percentage | None = None

    @field_validator("least", "most", mode="wrap")
    @classmethod
    def _is_a_limit(cls, value: Any, validate: Callable[[Any], Any]) -> Any:
        items = value if isinstance(value, list | tuple) else [value]
        has_fraction = any(isinstance(each, float) and each % 1 for each in items)
        has_listed_share = items is value and any("%" in str(each) for each in items)
        if has_fraction or has_listed_share:
            raise ValueError('give a whole number, a list of those, or one share such as "50%"')
        return validate(value)

    def _as_stated(self, grid: Grid, name: str) -> Scoped:
        """A limit that is a percentage becomes a `Share`."""
        limits = {"least": self.least, "most": self.most}
        shares = {key: each for key, each in limits.items() if isinstance(each, str)}
        if not shares:
            return super()._as_stated(grid, name)
        share = self._as(Share, least=shares.get("least"), most=shares.get("most"))
        parts = list(share._as_stated(grid, name))
        if any(each is not None for key, each in limits.items() if key not in shares):
            parts += super()._as_stated(grid, name)
        return parts

    def limits(self, grid: Grid, day: int) -> tuple[int | None, int | None]:
        """The least and the most on one day."""
        return _limit_on(self.least, grid, day), _limit_on(self.most, grid, day)

    def scope(self, grid: Grid, name: str) -> Scope:
        scope = super().scope(grid, name)
        for key, each in (("least", self.least), ("most", self.most)):
            if isinstance(each, tuple) and len(each) not in (7, len(grid.days)):
                raise self.error(key, f"a list needs 7 numbers, from Monday, or {len(grid.days)}.")
            if isinstance(each, tuple) and len(grid.days) == 7:
                self._warn_of_two_readings(key, each, grid)
        for day in scope.horizon or [0]:
            self.check_limits(*self.limits(grid, day))
        return scope

    def _warn_of_two_readings(self, key: str, limits: tuple[int, ...], grid: Grid) -> None:
        """On a roster of seven days, a list may be from its first day or from Monday."""
        from_monday = [limits[grid.weekday(day)] for day in range(7)]
        if from_monday != list(limits):
            message = (
                f"this list is read from day 1, a {WEEK[grid.first_weekday].title()}. If it is for "
                f"Monday to Sunday, write {from_monday}. Rules with `days` leave no doubt."
            )
            self._warn(key, message)

    def has_whole_amounts(self) -> bool:
        return True

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        what = " or ".join(self.shifts) + "".join(f" as {skill}" for skill in self.skills or ())
        among = "people" if scope.has_everyone else f"of {', '.join(self.who or ())}"
        is_on = np.isin(worked.matrix[scope.people], list(scope.codes))
        counts = is_on.sum(axis=0).tolist()
        for day in scope.horizon:
            least, most = self.limits(grid, day)
            amount = miss(counts[day], least, most)
            if amount:
                limit = limit_text(counts[day], least, most)
                message = f"{what} on {grid.day_name(day)} has {counts[day]} {among}; {limit}"
                yield Breach(amount, message, days=[day])

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[CoverTable, Change]:
        builder = cover_table.Builder(accounts)
        for rule, scope in rules:
            builder.add(scope, [rule.limits(scope.grid, day) for day in scope.horizon])
        return builder.finish(), cover_table.change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        for day, staff in program.staff(scope):
            least, most = self.limits(scope.grid, day)
            program.limit(scope, staff, least=least, most=most)

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        rows = tuple(scope.people)
        coefficients = tuple(map(int, scope.code_flags))
        for day in scope.horizon:
            least, most = self.limits(scope.grid, day)
            keys = scope.limits(least, most, scope.price)
            model.totals.append(Total(rows=rows, columns=(day,), coefficients=coefficients, **keys))

    def pieces(self, scope: Scope) -> list[Scope]:
        return [dataclasses.replace(scope, days=[day]) for day in scope.horizon]

    def demand(self, scope: Scope) -> str:
        limits = {self.limits(scope.grid, day) for day in scope.horizon}
        if len(limits) != 1:  # They differ from day to day, which is too much for a few words.
            return ""
        least, most = limits.pop()
        return f"{range_text(least, most)} on {' or '.join(self.shifts)}"
