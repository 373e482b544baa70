"""What `total` and `balance` share: a sum for each person and window of days."""

import functools
import re
import warnings
from collections.abc import Sequence
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from turnus import TurnusWarning
from turnus_problems.roster.calendar import SATURDAY, SUNDAY
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Bounded
from turnus_problems.roster.program import RosterProgram, Sum, total
from turnus_problems.roster.scope import Scope, Worked

DayGroups = Sequence[Sequence[int]]
"""A window, as the groups of days that count once: single days, or the days of a weekend.

On a cyclic roster, a window may have days past the last.
"""


def _from_clock(value: Any) -> Any:
    """Read hours that are written like "37:30". Any other value is left for pydantic."""
    if isinstance(value, str):
        found = re.fullmatch(r"(\d+):([0-5]\d)(?::00)?", value)
        if found:
            return int(found[1]) + int(found[2]) / 60
    return value


Amount = Annotated[float, BeforeValidator(_from_clock), Field(ge=0, le=10**7)]
"""A count, or hours: 37.5 or "37:30"."""


@functools.lru_cache(maxsize=256)
def _windows(
    days: tuple[int, ...], line_length: int, starts: range, width: int, first_weekday: int | None
) -> list[DayGroups]:
    """The windows of `width` days from each start, with only the chosen `days` in them.

    Given the weekday of day 0, the groups are weekends. Otherwise each day is a group of its own.
    """
    chosen = set(days)
    windows: list[DayGroups] = []
    for start in starts:
        groups: dict[tuple[int, int], list[int]] = {}
        for day in range(start, start + width):
            line, own_day = divmod(day, line_length)
            if own_day not in chosen:
                continue
            if first_weekday is None:
                groups[line, own_day] = [day]
                continue
            week, weekday = divmod(first_weekday + own_day, 7)
            if weekday in (SATURDAY, SUNDAY):
                groups.setdefault((line, week), []).append(day)
        windows.append(list(groups.values()))
    return windows


class Summed(Bounded):
    """The sum is over the horizon, or over each week from Monday, or each `rolling` so many days."""

    least: Amount | None = None
    most: Amount | None = None
    measure: Literal["shifts", "hours", "weekends"] = "shifts"
    per: Literal["week"] | None = None
    rolling: int | None = Field(default=None, ge=1, le=10**6)

    @property
    def unit(self) -> int:
        """How many of the units that are summed make one of the measure. Hours are summed in minutes."""
        return 60 if self.measure == "hours" else 1

    def bounds(self) -> tuple[int | None, int | None]:
        """The least and the most, in the units that are summed."""
        least = None if self.least is None else round(self.least * self.unit)
        most = None if self.most is None else round(self.most * self.unit)
        return least, most

    def has_whole_amounts(self) -> bool:
        return self.measure != "hours"

    def _starts_and_width(self, grid: Grid) -> tuple[range, int]:
        """The first day of each window, and the number of days in one."""
        days = len(grid.days)
        if self.rolling and grid.cyclic:
            return range(days), self.rolling
        if self.rolling:
            return range(days - self.rolling + 1), self.rolling
        if self.per:
            first_monday = 0 if grid.weeks_from_day_1 else -grid.first_weekday % 7
            return range(first_monday, days - 6, 7), 7
        return range(1), days

    def windows(self, scope: Scope) -> list[DayGroups]:
        """The windows in which each person has a sum."""
        grid = scope.grid
        starts, width = self._starts_and_width(grid)
        first_weekday = grid.first_weekday if self.measure == "weekends" else None
        return _windows(tuple(scope.horizon), len(grid.days), starts, width, first_weekday)

    def scope(self, grid: Grid, name: str) -> Scope:
        scope = super().scope(grid, name)
        self._check_whole("least", self.least)
        self._check_whole("most", self.most)
        if self.per and self.rolling:
            raise self.error("rolling", "give either per or rolling, not both.")
        if self.measure == "hours":
            has_lengths = any(map(grid.minutes, grid.shifts))
            if OFF in scope.codes or not has_lengths:
                raise self.error("measure", "hours need shifts, each with its length.")
        if self.rolling and grid.cyclic:
            leaves_lines_out = grid.cyclic == "rotation" and not scope.has_everyone
            if self.rolling > grid.cycle or leaves_lines_out:
                message = "on a cycle, a window must fit in it, and on a rotation be for everyone."
                raise self.error("rolling", message)
        self._warn_of_ignored_days(scope)
        return scope

    def _check_whole(self, key: str, limit: float | None) -> None:
        if limit is not None and abs(limit * self.unit - round(limit * self.unit)) > 1e-6:
            units = "minutes" if self.measure == "hours" else self.measure
            raise self.error(key, f"{limit:g} is not a whole number of {units}.")

    def _warn_of_ignored_days(self, scope: Scope) -> None:
        starts, width = self._starts_and_width(scope.grid)
        covered = range(starts[0], starts[-1] + width) if starts else range(0)
        ignored = ", ".join(str(day + 1) for day in scope.horizon if day not in covered)
        if ignored:
            key = "per" if self.per else "rolling"
            message = f"the rule {scope.name} ignores days {ignored}, which are in no whole window."
            warnings.warn(str(self.error(key, message)), TurnusWarning, stacklevel=3)

    def owner(self, scope: Scope, person: int) -> int:
        """Whose constraint a person's sum is charged to."""
        return person

    def where(self, scope: Scope, window: DayGroups) -> tuple[str, list[int]]:
        """A window in words, and the days to mark. Both are empty if it is the whole horizon."""
        grid = scope.grid
        days = [day for group in window for day in group if day < len(grid.days)]
        if not days or not (self.per or self.rolling or self.days):
            return "", []
        last = window[-1][-1] % len(grid.days)
        return f" from {grid.day_name(days[0])} to {grid.day_name(last)}", days

    def noun(self, scope: Scope) -> str:
        """What is counted, in words."""
        if self.measure == "shifts" and scope.codes == {OFF}:
            return "days off"
        if scope.codes == scope.grid.work:
            return self.measure
        return f"{self.measure} on {' or '.join(self.shifts)}"

    def plain_sum(self, scope: Scope, worked: Worked, person: int, window: DayGroups) -> int:
        """One person's sum in one window, in the units that are summed."""
        line = worked.codes[person]
        count = 0
        for group in window:
            for day in group:
                code = line[day] if day < len(line) else worked.code(person, day)
                if code in scope.codes:
                    if self.measure == "hours":
                        count += scope.grid.minutes(worked.shift(person, day))
                    else:
                        count += 1
                    break  # A group counts once.
        return count

    def program_sum(
        self, scope: Scope, program: RosterProgram, person: int, window: DayGroups
    ) -> Sum:
        """One person's sum in one window of the integer program. Hours are in hours here."""
        if self.measure == "hours":
            return total((program.hours(person, day, scope.codes), 1) for (day,) in window)
        parts = []
        for group in window:
            cells = [program.has(person, day, scope.codes) for day in group]
            parts.append((program.any_of(cells), 1))
        return total(parts)
