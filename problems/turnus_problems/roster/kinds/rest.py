"""The kind `rest`: the least time between one shift and the next."""

from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np

from turnus.kernel import IntMatrix, zeros
from turnus.report import plain
from turnus.times import DAY, WITHIN_A_WEEK, Minutes
from turnus_problems.roster.forms import LineAutomaton
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Kind, Scoped
from turnus_problems.roster.kinds.pattern import forbid_sequence
from turnus_problems.roster.kinds.weekly_rest import WeeklyRest
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked


class Rest(Kind):
    """The time from the end of a shift to the start of the next. `shifts` and `days` are the first's."""

    least: Annotated[Minutes, WITHIN_A_WEEK]
    per: Literal["week"] | None = None

    def _as_stated(self, grid: Grid, name: str) -> Scoped:
        scope = self.scope(grid, name)
        if self.per:
            weekly = self._as(WeeklyRest)
            weekly.check_weeks(scope)
            return [(weekly, scope)]
        return [(self, scope)]

    def scope(self, grid: Grid, name: str) -> Scope:
        scope = super().scope(grid, name)
        for code, shift in enumerate(grid.shifts, 1):
            is_read = code in scope.codes or not self.per
            if is_read and shift.start is None:
                raise self.error(
                    "kind",
                    f"a rest needs the shifts' times, and {shift.shift} has no start. Use a pattern.",
                )
        if OFF in scope.codes:
            raise self.error("shifts", "a rest follows a shift, not a day off.")
        return scope

    def demand(self, scope: Scope) -> str:
        if not self.least:
            return "one shift at a time"
        return f"at least {plain(self.least / 60)} hours"

    def _too_soon(self, grid: Grid, later: int) -> IntMatrix:
        """By two codes that are `later` days apart, 1 if the rest between them is too short."""
        starts, ends = np.array([shift.span() for shift in grid.shifts]).T
        rests = later * DAY + starts - ends[:, None]
        too_soon = zeros(grid.other, grid.other)
        too_soon[1:, 1:] = rests < self.least
        return too_soon

    def _reach(self, grid: Grid) -> int:
        """The most days from one shift to another that can be too soon."""
        starts, ends = np.array([shift.span() for shift in grid.shifts]).T
        return int(self.least + ends.max() - starts.min() - 1) // DAY

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        for person in scope.people:
            for day in sorted(scope.days):
                if worked.code(person, day) not in scope.codes:
                    continue
                next_day = day + 1
                while worked.code(person, next_day) == OFF:
                    next_day += 1
                if next_day < 0 or worked.code(person, next_day) is None:
                    continue  # The next shift is in the previous roster, or in the following one.
                _, end = worked.shift(person, day).span()
                start, _ = worked.shift(person, next_day).span()
                rest = (next_day - day) * DAY + start - end
                if rest < self.least:
                    when = grid.day_name(next_day % len(grid.days))
                    limit = f"the least is {plain(self.least / 60)}"
                    message = f"rests {plain(rest / 60)} hours before {when}; {limit}"
                    if not self.least:
                        message = (
                            f"is on two shifts at once for {plain(-rest / 60)} hours on {when}"
                        )
                    days = [each for each in (day, next_day) if 0 <= each < len(grid.days)]
                    yield Breach(1, message, person=person, days=days)

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        """A short rest is a forbidden sequence: a shift, perhaps days off, and one that is too soon."""
        grid = scope.grid
        people = program.people(scope, self)
        reach = min(self._reach(grid), grid.cycle + grid.longest_history)
        for later in range(1, reach + 1):
            days_off = [{OFF}] * (later - 1)
            for firsts, seconds in self._barred_pairs(scope, later):
                for person in people:
                    forbid_sequence(scope, program, person, [firsts, *days_off, seconds])

    def _barred_pairs(self, scope: Scope, later: int) -> Iterator[tuple[set[int], frozenset[int]]]:
        """Pairs of sets of codes, where each of the second is too soon `later` days after the first."""
        barred_by = {
            code: frozenset(np.flatnonzero(row).tolist())
            for code, row in enumerate(self._too_soon(scope.grid, later))
            if code in scope.codes and row.any()
        }
        for seconds in sorted(set(barred_by.values()), key=sorted):
            firsts = {code for code, barred in barred_by.items() if barred == seconds}
            if scope.is_hard:
                # Shifts that bar more tighten the row. A soft rule would charge for them twice.
                firsts |= {code for code, barred in barred_by.items() if barred > seconds}
            yield firsts, seconds

    def automaton(self, scope: Scope) -> LineAutomaton:
        """A state is the earliest minute of the day at which a shift may start."""
        spans = [shift.span() for shift in scope.grid.shifts]

        def step(earliest: int, day: int, code: int) -> tuple[int, int]:
            if code == OFF:
                return max(earliest - DAY, 0), 0
            start, end = spans[code - 1]
            is_too_soon = earliest > 0 and start < earliest
            if day in scope.days and code in scope.codes:
                return max(end + self.least - DAY, 0), is_too_soon
            return 0, is_too_soon

        return LineAutomaton(start=0, step=step, day_key=scope.days.__contains__)
