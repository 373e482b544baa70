"""A rule of the kind `run` with `measure = "weekends"`: limits on worked weekends in a row."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from turnus_problems.roster.forms import LineAutomaton
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Bounded, limit_text, range_text
from turnus_problems.roster.kinds.on_weekends import OnWeekends
from turnus_problems.roster.kinds.run_counter import RunCounter, RunSoFar
from turnus_problems.roster.scope import Breach, Scope, Worked
from turnus_problems.roster.weeks import WeekendDay, weekends_of


class _Weekend(NamedTuple):
    """One weekend of a line: its known days, and those of them that are worked."""

    days: Sequence[int]
    worked: Sequence[int]


class _State(NamedTuple):
    """The run so far, and whether the weekend that is under way has been counted in it."""

    run: RunSoFar
    is_counted: bool


class WeekendRun(OnWeekends, Bounded):
    """A weekend is worked if any of its known days is on the shifts. Edges are as in runs of days."""

    edges: Literal["open", "closed"] = "open"

    def scope(self, grid: Grid, name: str) -> Scope:
        self.check_whole_weeks(grid)
        scope = super().scope(grid, name)
        self.check_weekend(scope, is_measured=True)
        return scope

    def demand(self, scope: Scope) -> str:
        return f"{range_text(self.least, self.most)} weekends in a row"

    def _weekends(self, scope: Scope, worked: Worked, person: int) -> list[_Weekend]:
        """A person's weekends. On a cycle they go on for two laps, from before the line's first."""
        grid = scope.grid
        known = range(-len(grid.history[person]), len(grid.days))
        if grid.cyclic:
            known = range(-14, len(grid.days) + grid.cycle + 14)
        weekends = []
        for days in weekends_of(grid, self.weekend_on(grid), known):
            counted = [day for day in days if grid.step(person, day)[1] in scope.days]
            on = [day for day in counted if worked.code(person, day) in scope.codes]
            weekends.append(_Weekend(days=days, worked=on))
        return weekends

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        for person in scope.people:
            weekends = self._weekends(scope, worked, person)
            if grid.cyclic and all(each.worked for each in weekends[1:-1]):
                if self.most is not None:  # Each weekend of the line is one too many.
                    yield Breach(len(grid.days) // 7, "works every weekend without end", person)
                continue
            for run in _runs(weekends):
                days = [day for place in run for day in weekends[place].worked]
                if grid.cyclic and not 0 <= days[0] < len(grid.days):
                    continue  # It begins in another line, or in another lap.
                amount = self._too_few(grid, weekends, run) or self._too_many(weekends, run)
                if amount:
                    length = "1 weekend" if len(run) == 1 else f"{len(run)} weekends"
                    since = grid.day_name(days[0]) if days[0] >= 0 else "before the first day"
                    limit = limit_text(len(run), self.least, self.most)
                    marked = [day for day in days if 0 <= day < len(grid.days)]
                    message = f"works {length} in a row from {since}; {limit}"
                    yield Breach(amount, message, person=person, days=marked)

    def _too_many(self, weekends: Sequence[_Weekend], run: range) -> int:
        """The weekends of a run that are past its most, other than any worked before the horizon."""
        if self.most is None:
            return 0
        return sum(weekends[place].worked[0] >= 0 for place in run[self.most :])

    def _too_few(self, grid: Grid, weekends: Sequence[_Weekend], run: range) -> int:
        if self.least is None or len(run) >= self.least:
            return 0
        may_go_on = run.stop == len(weekends)
        if not may_go_on and weekends[run.stop].days[-1] < 0:
            return 0  # A weekend of the previous roster ended it.
        may_have_begun_earlier = run.start == 0 and weekends[0].days[0] >= 0
        if self.edges == "open" and (may_go_on or may_have_begun_earlier):
            return 0
        return self.least - len(run)

    def automaton(self, scope: Scope) -> LineAutomaton:
        grid = scope.grid
        weekend = self.weekend_on(grid)
        counter = RunCounter(least=self.least or 0, most=self.most)

        def step(state: _State, day: int, code: int) -> tuple[_State, int]:
            today = WeekendDay.of(grid, weekend, day)
            if not today.is_in:
                return state, 0
            run, is_counted = state
            amount = 0
            if day < 0:  # The first run of a history is taken as whole.
                run = run._replace(is_open=False)
            if not is_counted and day in scope.days and code in scope.codes:
                run, amount = counter.go_on(run)
                is_counted = True
            if today.is_last and not is_counted:
                run, amount = counter.end(run)
            return _State(run, is_counted=is_counted and not today.is_last), amount

        def end(state: _State) -> int:
            return counter.too_few(state.run)

        is_open = self.edges == "open"
        return LineAutomaton(
            start=_State(RunSoFar(length=0, is_open=is_open), is_counted=False),
            step=step,
            end=None if is_open else end,
            day_key=lambda day: (WeekendDay.of(grid, weekend, day), day in scope.days),
        )


def _runs(weekends: Sequence[_Weekend]) -> Iterator[range]:
    """The places of each unbroken run of worked weekends."""
    first = 0
    while first < len(weekends):
        end = first
        while end < len(weekends) and weekends[end].worked:
            end += 1
        if end > first:
            yield range(first, end)
        first = end + 1
