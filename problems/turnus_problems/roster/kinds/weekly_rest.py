"""A rule of the kind `rest` with `per = "week"`: one long, unbroken rest in each week."""

from collections.abc import Iterator
from typing import NamedTuple

from turnus.report import plain
from turnus.times import DAY
from turnus_problems.roster.forms import LineAutomaton
from turnus_problems.roster.kind import Kind
from turnus_problems.roster.scope import Breach, Scope, Worked
from turnus_problems.roster.weeks import whole_weeks


class _State(NamedTuple):
    """The minute at which the present rest began, from today's midnight; and if the week has had one."""

    resting_since: int
    has_rested: bool


class WeeklyRest(Kind):
    """A week runs from midnight to midnight, and only the part of a rest that is within it counts.

    Only the rule's shifts interrupt a rest. So does the end of one that began the evening before.
    """

    least: int

    def _weeks(self, scope: Scope) -> list[range]:
        """The whole weeks among the rule's days."""
        weeks = [range(first, first + 7) for first in whole_weeks(scope.grid)]
        return [week for week in weeks if all(day in scope.days for day in week)]

    def check_weeks(self, scope: Scope) -> None:
        """Refuse a rest that no week could hold, and warn of days that are in no whole week."""
        if self.least > 7 * DAY:
            raise self.error("least", "a rest within a week can last 168 hours at most.")
        in_weeks = {day for week in self._weeks(scope) for day in week}
        self._warn_of_days_outside(scope, "per", in_weeks)

    def demand(self, scope: Scope) -> str:
        return f"{plain(self.least / 60)} hours on end in each week"

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        weeks = self._weeks(scope)
        for person in scope.people:
            for week in weeks:
                longest = _longest_rest(scope, worked, person, week)
                if longest < self.least:
                    message = (
                        f"rests at most {plain(longest / 60)} hours on end in the week from "
                        f"{scope.grid.day_name(week.start)}; the least is {plain(self.least / 60)}"
                    )
                    yield Breach(1, message, person=person, days=week)

    def automaton(self, scope: Scope) -> LineAutomaton:
        shifts = scope.grid.shifts
        weeks = self._weeks(scope)
        last_days = {week[-1] for week in weeks}
        other_days = {day for week in weeks for day in week[:-1]}

        def step(state: _State, day: int, code: int) -> tuple[_State, int]:
            since, has_rested = state
            if code in scope.codes:
                start, end = shifts[code - 1].span()
                has_rested |= max(start - since, 0) >= self.least
                since = max(since, end)
            has_rested |= max(DAY - since, 0) >= self.least
            if day not in other_days:  # A week that begins tomorrow counts from its midnight.
                is_breach = day in last_days and not has_rested
                return _State(max(since - DAY, 0), has_rested=False), int(is_breach)
            if has_rested:  # No shift of today can reach the next week.
                return _State(0, has_rested=True), 0
            return _State(since - DAY, has_rested=False), 0

        return LineAutomaton(
            start=_State(0, has_rested=False),
            step=step,
            day_key=lambda day: (day in last_days, day in other_days),
        )


def _longest_rest(scope: Scope, worked: Worked, person: int, week: range) -> int:
    """The most minutes on end, within a week, in which a person is on none of the shifts."""
    longest = 0
    since = week.start * DAY
    for day in range(week.start - 1, week.stop):
        if worked.code(person, day) in scope.codes:
            start, end = worked.shift(person, day).span()
            longest = max(longest, day * DAY + start - since)
            since = max(since, day * DAY + end)
    return max(longest, week.stop * DAY - since)
