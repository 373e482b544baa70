"""What `total` and `balance` share: a sum for each person and window of days."""

import bisect
import functools
import re
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Bounded
from turnus_problems.roster.kinds.on_weekends import OnWeekends
from turnus_problems.roster.program import RosterProgram, Sum, total
from turnus_problems.roster.scope import Scope, Worked
from turnus_problems.roster.weeks import whole_weeks

DayGroups = Sequence[tuple[int, ...]]
"""A window, as the groups of days that count once: single days, or the days of a weekend.

A window may begin in the history, or on a cyclic roster have days past the last.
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
    days: tuple[int, ...], line_length: int, starts: range, width: int, weekend: tuple[int, ...]
) -> list[DayGroups]:
    """The windows of `width` days from each start, with only the chosen `days` in them.

    Given the days of some one weekend, the groups are weekends. Otherwise each day is a group.
    """
    chosen = set(days)
    covered = range(starts[0], starts[-1] + width) if starts else range(0)
    counted = [day for day in covered if (day % line_length if day >= 0 else day) in chosen]
    single_days = [(day,) for day in counted]  # All the windows share these, to spare memory.
    windows: list[DayGroups] = []
    for start in starts:
        first = bisect.bisect_left(counted, start)
        end = bisect.bisect_left(counted, start + width)
        groups: DayGroups = single_days[first:end]
        if weekend:
            groups = _weekends(counted[first:end], line_length, weekend)
        is_past = start < 0 and not (groups and groups[-1][-1] >= 0)
        if not is_past:
            windows.append(groups)
    return windows


def _weekends(days: Sequence[int], line_length: int, weekend: tuple[int, ...]) -> DayGroups:
    """Those of some days that are in weekends, by weekend."""
    groups: dict[tuple[int, int], list[int]] = {}
    for day in days:
        line, own_day = divmod(day, line_length) if day >= 0 else (0, day)
        if any((own_day - each) % 7 == 0 for each in weekend):
            groups.setdefault((line, (own_day - weekend[0]) // 7), []).append(day)
    return [tuple(group) for group in groups.values()]


def _joined_at_seam(weekends: DayGroups, line_length: int, weekend_start: int) -> DayGroups:
    """The weekends of a cyclic line, in which one that its two ends share is one."""
    by_week: dict[int, list[int]] = {}
    for days in weekends:
        week = (days[0] - weekend_start) % line_length // 7
        by_week.setdefault(week, []).extend(days)
    return [tuple(days) for days in by_week.values()]


class Summed(OnWeekends, Bounded):
    """The sum is over the horizon, or over each whole week, or each `rolling` so many days."""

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

    def days_before(self, scope: Scope) -> int:
        """How far its windows may reach back into the people's histories."""
        return 0

    def _starts_and_width(self, scope: Scope) -> tuple[range, int]:
        """The first day of each window, and the number of days in one."""
        grid = scope.grid
        days = len(grid.days)
        if self.rolling and grid.cyclic:
            return range(days), self.rolling
        if self.rolling:
            return range(-self.days_before(scope), days - self.rolling + 1), self.rolling
        if self.per:
            return whole_weeks(grid, self.days_before(scope)), 7
        return range(1), days

    def windows(self, scope: Scope) -> list[DayGroups]:
        """The windows in which each person has a sum."""
        grid = scope.grid
        starts, width = self._starts_and_width(scope)
        weekend: tuple[int, ...] = ()
        if self.measure == "weekends":
            weekend = self._some_weekend(grid)
        earlier = [day for day in range(starts.start, 0) if day in scope.days]
        windows = _windows((*earlier, *scope.horizon), len(grid.days), starts, width, weekend)
        if weekend and self.is_over_a_cycle(grid):
            return [_joined_at_seam(windows[0], len(grid.days), weekend[0])]
        return windows

    def _some_weekend(self, grid: Grid) -> tuple[int, ...]:
        """The days of one weekend, which need not be in the horizon."""
        return tuple(weekday - grid.first_weekday for weekday in self.weekend_on(grid))

    def weekends_of_horizon(self, scope: Scope) -> DayGroups:
        """The rule's days in each weekend of the horizon."""
        return _weekends(scope.horizon, len(scope.grid.days), self._some_weekend(scope.grid))

    def is_over_a_cycle(self, grid: Grid) -> bool:
        """Whether its one window is a whole line, of whole weeks, whose end leads on to its start."""
        return (
            grid.cyclic == "person" and len(grid.days) % 7 == 0 and not (self.per or self.rolling)
        )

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
        self.check_weekend(scope, is_measured=self.measure == "weekends")
        self._warn_of_ignored_days(scope)
        return scope

    def _check_whole(self, key: str, limit: float | None) -> None:
        if limit is not None and abs(limit * self.unit - round(limit * self.unit)) > 1e-6:
            units = "minutes" if self.measure == "hours" else self.measure
            raise self.error(key, f"{limit:g} is not a whole number of {units}.")

    def _warn_of_ignored_days(self, scope: Scope) -> None:
        starts, width = self._starts_and_width(scope)
        covered = range(starts[0], starts[-1] + width) if starts else range(0)
        self._warn_of_days_outside(scope, "per" if self.per else "rolling", covered)

    def first_sum(self, scope: Scope, person: int, window: DayGroups) -> int:
        """What a person's sum in a window is before any day of the horizon is counted."""
        grid = scope.grid
        count = 0
        for group in window:
            if group[0] >= 0:
                break
            codes = [grid.history[person][day] for day in group if day < 0]
            counted = [code for code in codes if code in scope.codes]
            if counted and self.measure == "hours":
                count += grid.minutes(grid.shifts[counted[0] - 1])
            elif counted:
                count += 1
        return count

    def owner(self, scope: Scope, person: int) -> int:
        """Whose constraint a person's sum is charged to."""
        return person

    def where(self, scope: Scope, window: DayGroups) -> tuple[str, list[int]]:
        """A window in words, and the days to mark. Both are empty if it is the whole horizon."""
        grid = scope.grid
        days = [day for group in window for day in group if 0 <= day < len(grid.days)]
        if not days or not (self.per or self.rolling or self.days):
            return "", []
        last = window[-1][-1] % len(grid.days)
        since = grid.day_name(days[0]) if window[0][0] >= 0 else "before the first day"
        return f" from {since} to {grid.day_name(last)}", days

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
                code = line[day] if 0 <= day < len(line) else worked.code(person, day)
                if code in scope.codes:
                    if self.measure == "hours":
                        count += scope.grid.minutes(worked.shift(person, day))
                    else:
                        count += 1
                    break  # A group counts once.
        return count

    def plain_sums(self, scope: Scope, worked: Worked, person: int) -> Iterator[int]:
        """The same in each window. Rolling windows of days are differences of a running sum."""
        windows = self.windows(scope)
        if not self.rolling or self.measure == "weekends":
            yield from (self.plain_sum(scope, worked, person, window) for window in windows)
            return
        before: dict[tuple[int, ...], int] = {}  # by day, the running sum without it
        after: dict[tuple[int, ...], int] = {}  # and with it
        running = 0
        for window in windows:
            known = len(window)
            while known > 0 and window[known - 1] not in after:
                known -= 1
            for day in window[known:]:
                before[day] = running
                running += self.plain_sum(scope, worked, person, [day])
                after[day] = running
            yield after[window[-1]] - before[window[0]] if window else 0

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
