"""The kind `run`: limits on the number of days in a row on some shifts.

`breaches` is its definition, so read that first. `automaton` states it again, a day at a time. Its
compiled update, in `run_table.py`, and its rows are written by hand: that update is a little faster
on INRC-II, and those rows are far fewer. docs/architecture-rosters.md follows one such rule through
all its forms.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, Self

import numpy as np

from turnus.kernel import Struct
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.forms import LineAutomaton
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Bounded, Change, Count, Scoped, limit_text, range_text
from turnus_problems.roster.kinds import run_table
from turnus_problems.roster.kinds.on_weekends import OnWeekends
from turnus_problems.roster.kinds.run_counter import RunCounter, RunSoFar
from turnus_problems.roster.kinds.weekend_run import WeekendRun
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.program import RosterProgram, Sum, total
from turnus_problems.roster.scope import Breach, Scope, Worked


class RunLength(OnWeekends, Bounded):
    """The length of each unbroken run of days on the shifts.

    A run that touches the last day, or the first with nothing known before it, is never too short,
    unless the `edges` are closed. Days before the horizon count toward a run's length, but are never
    themselves too many.
    """

    least: Count | None = None
    most: Count | None = None
    measure: Literal["days", "weekends"] = "days"
    edges: Literal["open", "closed"] = "open"

    def _as_stated(self, grid: Grid, name: str) -> Scoped:
        self.check_limits(self.least, self.most)
        if self.edges == "closed" and grid.cyclic:
            raise self.error("edges", "a cyclic roster has no edges.")
        if self.edges == "closed" and self.least is None:
            self._warn("edges", f"the rule {name} has no least, so its edges make no difference.")
        if self.measure == "weekends":
            return self._as(WeekendRun)._as_stated(grid, name)
        scope = self.scope(grid, name)
        self.check_weekend(scope, is_measured=False)
        return [(self, scope)]

    def demand(self, scope: Scope) -> str:
        return f"{range_text(self.least, self.most)} days in a row on {' or '.join(self.shifts)}"

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        verb = self._verb(scope)
        for person in scope.people:
            if _is_endless(scope, worked, person):
                if self.most is not None:  # Every day of the line is one too many.
                    message = f"{verb} every day without end"
                    yield Breach(len(grid.days), message, person=person, days=scope.horizon)
                continue
            for run in _runs(scope, worked, person):
                amount = self._days_too_few(run, worked, person) or self._days_too_many(run)
                if amount:
                    message = f"{verb} {self._described(grid, run)}"
                    yield Breach(amount, message, person=person, days=_days_to_mark(grid, run))

    def _days_too_many(self, run: range) -> int:
        """The days of a run that are past its most, other than any before the horizon."""
        if self.most is None:
            return 0
        first_too_many = max(run.start + self.most, 0)
        return max(run.stop - first_too_many, 0)

    def _days_too_few(self, run: range, worked: Worked, person: int) -> int:
        """The days that a run lacks. It lacks none if it may go on where nothing is known."""
        if self.least is None or len(run) >= self.least:
            return 0
        if run.stop < 0:  # A day of the previous roster ended it, so this roster is not to blame.
            return 0
        may_go_on = worked.code(person, run.stop) is None
        may_have_begun_earlier = run.start == 0 and worked.code(person, -1) is None
        if self.edges == "open" and (may_go_on or may_have_begun_earlier):
            return 0
        return self.least - len(run)

    def _verb(self, scope: Scope) -> str:
        if scope.codes == scope.grid.work:
            return "works"
        if scope.codes == {OFF}:
            return "is off for"
        return f"has {' or '.join(self.shifts)} for"

    def _described(self, grid: Grid, run: range) -> str:
        length = "1 day" if len(run) == 1 else f"{len(run)} days"
        since = grid.day_name(run.start) if run.start >= 0 else "before the first day"
        return f"{length} in a row from {since}; {limit_text(len(run), self.least, self.most)}"

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        is_closed = [rule.edges == "closed" for rule, _ in rules]
        return run_table.build(rules, is_closed, accounts), run_table.change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        least = self.least or 0
        is_closed = self.edges == "closed"
        for person in program.people(scope, self):
            if self.most is not None:
                _constrain_most(scope, program, person, self.most)
            if least > 1:
                for first in program.starts(scope, person, width=least, behind=1):
                    if _can_be_too_short(scope, program, person, first, is_closed):
                        _constrain_least(scope, program, person, first, least, is_closed)

    def plan(self, scope: Scope, limits: Limits) -> None:
        """`Limits` can hold only hard rules on all work or on days off, over the whole horizon."""
        if not (scope.is_hard and scope.has_every_day):
            return
        people = list(scope.people)
        least = self.least or 0
        if scope.codes == {OFF}:
            limits.shortest_pauses[people] = np.maximum(limits.shortest_pauses[people], least)
        elif scope.codes == scope.grid.work:
            limits.shortest_runs[people] = np.maximum(limits.shortest_runs[people], least)
            if self.most is not None:
                limits.longest_runs[people] = np.minimum(limits.longest_runs[people], self.most)

    def automaton(self, scope: Scope) -> LineAutomaton:
        most = self.most
        grid = scope.grid
        if most is not None and most >= grid.cycle + grid.longest_history and not grid.cyclic:
            most = None  # No run can be longer, and counting up to it would only add states.
        counter = RunCounter(least=self.least or 0, most=most)

        def step(run: RunSoFar, day: int, code: int) -> tuple[RunSoFar, int]:
            if day in scope.days and code in scope.codes:
                return counter.go_on(run)
            return counter.end(run)

        return LineAutomaton(
            start=RunSoFar(length=0, is_open=False),
            without_history=RunSoFar(length=0, is_open=self.edges == "open"),
            step=step,
            end=counter.too_few if self.edges == "closed" else None,
            day_key=scope.days.__contains__,
        )


# The plain check


def _is_on(scope: Scope, worked: Worked, person: int, day: int) -> bool:
    """Whether a day counts toward a run: the rule has both that day and the person's shift on it."""
    if worked.code(person, day) not in scope.codes:
        return False
    _, own_day = scope.grid.step(person, day)
    return own_day in scope.days


def _is_endless(scope: Scope, worked: Worked, person: int) -> bool:
    """Whether a run goes all the way round a cyclic roster, and so has no first day."""
    grid = scope.grid
    if not grid.cyclic:
        return False
    return all(_is_on(scope, worked, person, day) for day in range(grid.cycle))


def _runs(scope: Scope, worked: Worked, person: int) -> Iterator[range]:
    """The days of each run that begins in a person's history or line.

    Days of the history are negative. On a cyclic roster, a run may go on past the last day.
    """
    grid = scope.grid
    for first in range(-len(grid.history[person]), len(grid.days)):
        if _is_on(scope, worked, person, first) and not _is_on(scope, worked, person, first - 1):
            end = first + 1
            while _is_on(scope, worked, person, end):
                end += 1
            yield range(first, end)


def _days_to_mark(grid: Grid, run: range) -> range:
    """A run's days within the horizon. If it has none, the first day, which cut it short."""
    if run.stop <= 0:
        return range(1)
    return range(max(run.start, 0), min(run.stop, len(grid.days)))


# The integer program


def _on(scope: Scope, program: RosterProgram, person: int, day: int) -> Sum:
    """`_is_on` in the program: a sum that is 1 if a day counts toward a run, and otherwise 0."""
    _, own_day = scope.grid.step(person, day)
    if own_day not in scope.days:
        return [], 0
    return program.has(person, day, scope.codes)


def _constrain_most(scope: Scope, program: RosterProgram, person: int, most: int) -> None:
    """Of any `most + 1` days in a row, at most `most` are on.

    Each day that is too many ends one window that is all on, so the windows' excess is the amount.
    """
    grid = scope.grid
    width = most + 1
    if grid.cyclic:
        width = min(width, grid.cycle)
    for first in program.starts(scope, person, width):
        last = first + width - 1
        if grid.cyclic or 0 <= last < len(grid.days):
            window = total((_on(scope, program, person, day), 1) for day in range(first, last + 1))
            program.limit(scope, window, most=width - 1)


def _can_be_too_short(
    scope: Scope, program: RosterProgram, person: int, first: int, is_closed: bool
) -> bool:
    """Whether this roster is to blame if a run that begins on the day `first` is too short."""
    grid = scope.grid
    if first == 0 and not (is_closed or grid.cyclic or grid.history[person]):
        return False  # It may have begun earlier.
    for day in range(first, 0):
        _, was_on = _on(scope, program, person, day)
        if not was_on:
            return False  # A day of the previous roster ended it.
    return True


def _constrain_least(
    scope: Scope, program: RosterProgram, person: int, first: int, least: int, is_closed: bool
) -> None:
    """If a run begins on the day `first`, each of the `least - 1` days after it is on.

    A hard rule says just that. A soft one has, for each of those days, a variable that is 1 if the
    run has ended by then. Each such day is one too few.
    """
    grid = scope.grid
    days_left = grid.cycle if grid.cyclic else len(grid.days) - 1 - first
    if is_closed:
        days_left += 1  # The day after the last is never on, and so ends the run.
    days_checked = min(least - 1, days_left)
    on_first = _on(scope, program, person, first)
    on_day_before = _on(scope, program, person, first - 1)
    had_ended = None
    for later in range(1, days_checked + 1):
        on_later = _on(scope, program, person, first + later)
        # This is 1 if a run begins on `first` and the later day is not on, and otherwise 0 or less.
        stops = total([(on_first, 1), (on_day_before, -1), (on_later, -1)])
        if scope.is_hard:
            program.limit(scope, stops, most=0)
            continue
        terms, constant = stops
        can_stop = constant + sum(max(coefficient, 0) for _, coefficient in terms) > 0
        if had_ended is None and not can_stop:
            continue
        has_ended = program.variable(upper=1)
        program.constrain([*terms, (has_ended, -1)], upper=-constant)
        if had_ended is not None:
            program.constrain([(had_ended, 1), (has_ended, -1)], upper=0)
        days_too_few = 1
        if later == days_checked:  # It also stands for the days that are lacking past the horizon.
            days_too_few = least - days_checked
        program.price(scope, ([(has_ended, days_too_few)], 0))
        had_ended = has_ended
