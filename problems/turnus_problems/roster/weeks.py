"""Weeks and weekends, which may begin on any day."""

from collections.abc import Collection
from typing import NamedTuple

from turnus.times import WEEK
from turnus_problems.roster.grid import Grid


def weekend_in_order(weekdays: Collection[int]) -> tuple[int, ...]:
    """The days of a weekend, from the one that follows the longest gap. Sunday may precede Monday.

    Raises:
        ValueError: They are the whole week.
    """
    days = sorted(set(weekdays))
    if len(days) == len(WEEK):
        raise ValueError("a weekend cannot have all seven days")
    gaps = [(day - days[place - 1]) % 7 for place, day in enumerate(days)]
    first = gaps.index(max(gaps))
    return (*days[first:], *days[:first])


def weekend_text(weekend: Collection[int]) -> str:
    """A weekend in words."""
    return ", ".join(WEEK[weekday].title() for weekday in weekend)


def whole_weeks(grid: Grid, days_before: int = 0) -> range:
    """The first day of each week that lies within the horizon and so many days before it."""
    first = 0 if grid.weeks_from_day_1 else (grid.week_starts - grid.first_weekday) % 7
    if first and 7 - first <= days_before:
        first -= 7
    return range(first, len(grid.days) - 6, 7)


def weekends_of(grid: Grid, weekend: tuple[int, ...], days: range) -> list[list[int]]:
    """The weekends among some days. One that is cut by an end of them has only its days within."""
    by_week: dict[int, list[int]] = {}
    for day in days:
        if grid.weekday(day) in weekend:
            week = (grid.first_weekday + day - weekend[0]) // 7
            by_week.setdefault(week, []).append(day)
    return list(by_week.values())


class WeekendDay(NamedTuple):
    """What an automaton needs to know of a day: whether it is in a weekend, and ends it."""

    is_in: bool
    is_last: bool

    @classmethod
    def of(cls, grid: Grid, weekend: tuple[int, ...], day: int) -> "WeekendDay":
        """Unless the roster is cyclic, a weekend ends with the horizon at the latest."""
        weekday = grid.weekday(day)
        if weekday not in weekend or weekday == weekend[-1]:
            return cls(is_in=weekday in weekend, is_last=weekday in weekend)
        next_weekday = weekend[weekend.index(weekday) + 1]
        next_day = day + (next_weekday - weekday) % 7
        return cls(is_in=True, is_last=not grid.cyclic and next_day >= len(grid.days))
