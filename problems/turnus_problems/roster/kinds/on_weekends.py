"""What the kinds share that can be about weekends."""

import dataclasses
from collections.abc import Collection

from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Kind, Names
from turnus_problems.roster.scope import Scope
from turnus_problems.roster.weeks import weekend_in_order, weekend_text


class OnWeekends(Kind):
    """A kind with the key `weekend`, which replaces the roster's own for one rule."""

    weekend: Names | None = None

    def _stated_weekend(self, grid: Grid) -> tuple[int, ...]:
        if not self.weekend:
            return grid.weekend
        for name in self.weekend:
            if not grid.weekdays_named(name):
                raise self.error("weekend", f"'{name}' is not a day of the week.")
        return self._in_order("weekend", self.found("weekend", grid.weekdays_named, self.weekend))

    def _in_order(self, key: str, weekdays: Collection[int]) -> tuple[int, ...]:
        try:
            return weekend_in_order(weekdays)
        except ValueError as error:
            raise self.error(key, f"{error}.") from None

    def _with_own_weekend(self, grid: Grid) -> Grid:
        """A grid on which the word `weekend` means this rule's."""
        if not self.weekend:
            return grid
        return dataclasses.replace(grid, weekend=self._stated_weekend(grid))

    def _days_in(self, grid: Grid) -> Collection[int]:
        return super()._days_in(self._with_own_weekend(grid))

    def weekend_on(self, grid: Grid) -> tuple[int, ...]:
        """The weekdays of the rule's weekend, in order. Any that `days` names are among them."""
        weekend = self._stated_weekend(grid)
        named = self.found("days", self._with_own_weekend(grid).weekdays_named, self.days or ())
        if len(named) == 7 or named <= set(weekend):
            return weekend
        if self.weekend:
            others = weekend_text(sorted(named - set(weekend)))
            raise self.error("days", f"the rule's weekend does not have {others}.")
        return self._in_order("days", named | set(weekend))

    def check_weekend(self, scope: Scope, is_measured: bool) -> None:
        """Refuse a `weekend` that nothing reads, and warn of single `days` that are in no weekend."""
        if not is_measured:
            if self.weekend:
                raise self.error("weekend", 'this key needs measure = "weekends".')
            return
        grid = scope.grid
        weekend = self.weekend_on(grid)
        # A week or more of days in a row is a period, in which the weekends are meant.
        in_periods: set[int] = set()
        for first in scope.horizon:
            week = range(first, first + 7)
            if all(day in scope.days for day in week):
                in_periods.update(week)
        ignored = [
            str(day + 1)
            for day in scope.horizon
            if day not in in_periods and grid.weekday(day) not in weekend
        ]
        if ignored and not scope.has_every_day:
            self._warn(
                "days",
                f"the rule {scope.name} ignores days {', '.join(ignored)}, since its weekend is "
                f"{weekend_text(weekend)}. The key `weekend` can name other days.",
            )

    def check_whole_weeks(self, grid: Grid) -> None:
        """Refuse a cycle round which the weekends would not come every seven days."""
        if grid.cyclic and len(grid.days) % 7:
            raise self.error(
                "kind",
                f"on a cycle, a rule on weekends needs whole weeks, and not {len(grid.days)} days.",
            )
