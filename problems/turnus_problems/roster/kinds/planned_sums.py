"""The sums of `total` and `balance`, as the planner reads them."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from turnus.decomposition import Automaton, Decomposition
from turnus_problems.roster.kinds.sums import DayGroups, Summed
from turnus_problems.roster.scope import Scope

_MOST_WINDOWS_A_DAY = 35


@dataclass(frozen=True, kw_only=True)
class _Weekends(Automaton):
    """Marks each weekend that is worked, on the first of its days that is.

    A column is "last" for the last day of a weekend, "more" for its other days, and None for any
    other day. The state is True within a weekend that has been marked, and otherwise None.
    """

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        is_mark = bool(column and value and not state)
        if column == "last":
            return None, int(is_mark)
        if is_mark:
            return True, 1
        return state, 0

    @classmethod
    def of(cls, scope: Scope, weekends: DayGroups) -> Self:
        """The automaton for some weekends, each as its days."""
        columns: list[str | None] = [None] * len(scope.grid.days)
        for weekend in weekends:
            for day in weekend:
                columns[day] = "more"
            columns[weekend[-1]] = "last"
        return cls(columns=tuple(columns), values=scope.code_flags, name=scope.name)


class PlannedSum(NamedTuple):
    """One person's sum in one window.

    Attributes:
        cells: The keys of a `turnus.decomposition.Total` that say what it counts.
        start: What their history has added already.
        is_exact: If not, it may count too little, and so can have no least.
    """

    cells: dict[str, Any]
    start: int
    is_exact: bool = True


def planned_windows(rule: Summed, scope: Scope, model: Decomposition) -> dict[DayGroups, int]:
    """The distinct windows that can be planned, and how often the rule has each.

    A line is planned from end to end, so nothing that goes round a cycle can be. Nor can a rule whose
    days are each in very many windows, which is listed in the model as left out.
    """
    days = len(scope.grid.days)
    windows = rule.windows(scope)
    if rule.measure == "weekends" and rule.is_over_a_cycle(scope.grid):
        return {}
    if sum(map(len, windows)) > _MOST_WINDOWS_A_DAY * days:
        model.left_out.append(scope.name)
        return {}
    return Counter(tuple(window) for window in windows if not window or window[-1][-1] < days)


def _coefficients(rule: Summed, scope: Scope) -> tuple[int, ...]:
    """By code, what a cell adds to the sum."""
    grid = scope.grid
    coefficients = [0] * grid.other
    for code in scope.codes - {grid.other}:
        coefficients[code] = grid.minutes(grid.shifts[code - 1]) if rule.measure == "hours" else 1
    return tuple(coefficients)


def _sum_of_weekends(rule: Summed, scope: Scope, weekends: DayGroups, start: int) -> PlannedSum:
    """Every window reads the marks of all the horizon's weekends, so that one graph serves them all.

    A weekend that began before the window may have had its mark by then. If one day of it is left,
    that day's cell counts instead.
    """
    every_weekend = rule.weekends_of_horizon(scope)
    marks = _Weekends.of(scope, every_weekend)
    if list(weekends) == list(every_weekend):
        return PlannedSum({"marks": marks}, start)
    first_days = {weekend[0] for weekend in every_weekend}
    cut = [weekend for weekend in weekends if weekend[0] not in first_days]
    lone_days = [weekend[0] for weekend in cut if len(weekend) == 1]
    cells = {
        "marks": marks,
        "marked_columns": tuple(day for days in weekends for day in days if day not in lone_days),
        "columns": lone_days,
        "coefficients": _coefficients(rule, scope),
    }
    return PlannedSum(cells, start, is_exact=len(lone_days) == len(cut))


def planned_sum(rule: Summed, scope: Scope, person: int, window: DayGroups) -> PlannedSum:
    """A person's sum in what their history leaves of a window."""
    start = rule.first_sum(scope, person, window)
    left = [
        tuple(day for day in group if day >= 0)
        for group in window
        if group[0] >= 0 or (group[-1] >= 0 and not rule.first_sum(scope, person, [group]))
    ]
    if rule.measure == "weekends":
        return _sum_of_weekends(rule, scope, left, start)
    cells = {"columns": [day for (day,) in left], "coefficients": _coefficients(rule, scope)}
    return PlannedSum(cells, start)
