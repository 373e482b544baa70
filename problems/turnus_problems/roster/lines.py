"""What the rules say of one person's line, in the form that operators plan it with."""

from typing import Self

import numpy as np

from turnus.kernel import IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.calendar import SATURDAY
from turnus_problems.roster.edit import NONE, Edit
from turnus_problems.roster.grid import OFF, Grid

# The columns of a table that has a pair of limits in each row.
LEAST = 0
MOST = 1

NO_LIMIT = 1 << 40


class Limits:
    """What the rules imply for a single line. Each kind writes here what it can, in its `plan`.

    A roster that breaks any of these limits breaks a hard rule. One that keeps them all may still
    break a rule that they cannot express.

    Attributes:
        forbidden: By two codes, 1 if the second may not be on the day after the first.
        longest_runs: By person, the most days of work in a row.
        shortest_runs: By person, the fewest days of work in a row.
        shortest_pauses: By person, the fewest days off in a row.
        minute_limits: By person, the least and the most minutes of work in the horizon.
        most_weekends: By person, the most weekends worked.
        most_of: By person and code, the most shifts with that code.
        is_off: By person and day, 1 if they must be off.
        is_closed: By day and code, 1 if nobody may have that shift.
        only: By person and day, the code that the cell must have, or -1.
        period_of: By day, its period, or -1. A period is a set of days, such as a week, in which
            everyone's days of work have the same limits.
        period_limits: By period, the least and the most days of work.
        prices: By person, day and code, the cost of the soft requests that it leaves unmet.
    """

    def __init__(self, grid: Grid) -> None:
        people = len(grid.names)
        days = len(grid.days)
        codes = 1 + len(grid.shifts)
        self.forbidden = zeros(codes, codes)
        self.longest_runs = np.full(people, days)
        self.shortest_runs = np.ones(people, np.int64)
        self.shortest_pauses = np.ones(people, np.int64)
        self.minute_limits = np.tile((0, NO_LIMIT), (people, 1))
        self.most_weekends = np.full(people, NO_LIMIT)
        self.most_of = np.full((people, codes), days)
        self.is_off = zeros(people, days)
        self.is_closed = zeros(days, codes)
        self.only = np.full((people, days), NONE)
        self.period_of = np.full(days, NONE)
        self.period_limits = zeros(0, 2)
        self.prices = np.zeros((people, days, codes))

    def codes(self, person: int, day: int) -> list[int]:
        """The codes of the shifts that a cell may have. A day off is not among them."""
        if self.is_off[person, day]:
            return []
        is_open = (self.most_of[person] > 0) & (self.is_closed[day] == 0)
        open_codes = np.flatnonzero(is_open).tolist()
        only = self.only[person, day]
        return [code for code in open_codes if code != OFF and only in (NONE, code)]


def _weekend_partners(grid: Grid) -> IntVector:
    """By day, the other day of its weekend, or `NONE`. Half a weekend, at an edge, has itself."""
    days = len(grid.days)
    partner = np.full(days, NONE)
    for saturday in range(-1, days):
        if grid.weekday(saturday) == SATURDAY:
            first = max(saturday, 0)
            last = min(saturday + 1, days - 1)
            partner[first] = last
            partner[last] = first
    return partner


class LineState(Struct):
    """What the hard rules say of each person's line, and its running totals.

    Attributes:
        forbidden: By two codes, 1 if the second may not follow the first.
        lengths: By code, the minutes worked.
        longest_runs: By person, the most days of work in a row.
        shortest_runs: By person, the fewest days of work in a row.
        shortest_pauses: By person, the fewest days off in a row.
        minute_limits: By person, the least and the most minutes.
        is_off: By person and day, 1 if they must be off.
        partner: By day, the other day of its weekend, or -1.
        minutes: By person, the minutes worked.
        weekends: By person, the weekends worked.
        counts: By person and then code, the shifts worked.
    """

    forbidden: IntMatrix
    lengths: IntVector
    longest_runs: IntVector
    shortest_runs: IntVector
    shortest_pauses: IntVector
    minute_limits: IntMatrix
    most_weekends: IntVector
    most_of: IntMatrix
    is_off: IntMatrix
    is_closed: IntMatrix
    only: IntMatrix
    period_of: IntVector
    period_limits: IntMatrix
    partner: IntVector
    minutes: IntVector
    weekends: IntVector
    counts: IntVector
    period_counts: IntVector

    @classmethod
    def of(cls, grid: Grid, limits: Limits) -> Self:
        """Fresh totals, on limits that every state shares."""
        people = len(grid.names)
        return cls(
            forbidden=limits.forbidden,
            longest_runs=limits.longest_runs,
            shortest_runs=limits.shortest_runs,
            shortest_pauses=limits.shortest_pauses,
            minute_limits=limits.minute_limits,
            most_weekends=limits.most_weekends,
            most_of=limits.most_of,
            is_off=limits.is_off,
            is_closed=limits.is_closed,
            only=limits.only,
            period_of=limits.period_of,
            period_limits=limits.period_limits,
            lengths=np.array([0, *map(grid.minutes, grid.shifts)]),
            partner=_weekend_partners(grid),
            minutes=zeros(people),
            weekends=zeros(people),
            counts=zeros(people * (1 + len(grid.shifts))),
            period_counts=zeros(people * len(limits.period_limits)),
        )

    def hours_off(self, person: int, minutes: int) -> int:
        """By how many hours, rounded up, a total misses a person's limits."""
        limits = self.minute_limits[person]
        minutes_off = max(limits[LEAST] - minutes, minutes - limits[MOST], 0)
        return (minutes_off + 59) // 60

    def may_have(self, person: int, day: int, code: int) -> bool:
        """Whether no simple hard rule bars a cell from a code."""
        is_open = self.most_of[person, code] > 0 and not (
            self.is_off[person, day] or self.is_closed[day, code]
        )
        only = self.only[person, day]
        return (code == OFF or is_open) and (only == NONE or only == code)  # noqa: SIM109

    def clear(self) -> None:
        for totals in (self.minutes, self.weekends, self.counts, self.period_counts):
            totals.fill(0)

    def count(self, score: Score, edit: Edit, old: IntVector, new: IntVector) -> None:
        """Bring a person's totals from one line to another."""
        person = edit.person
        first_count = person * len(self.lengths)
        minutes = 0
        weekends = 0
        for day in edit.changed_days():
            was = old[day]
            now = new[day]
            minutes += self.lengths[now] - self.lengths[was]
            score.add(self.counts, first_count + was, -int(was != OFF))
            score.add(self.counts, first_count + now, int(now != OFF))
            days_gained = int(was == OFF) - int(now == OFF)
            if self.period_of[day] != NONE:
                period = person * len(self.period_limits) + self.period_of[day]
                score.add(self.period_counts, period, days_gained)
            # A day decides whether its weekend is worked if the other day is off. Days are counted
            # in order, so an earlier day is read from the new line, and a later one from the old.
            # The arithmetic on booleans avoids branches that the processor could not predict.
            other = self.partner[day]
            beside = new[other] if other < day else old[other]
            decides_weekend = (other != NONE) & ((other == day) | (beside == OFF))
            weekends += days_gained * decides_weekend
        score.add(self.weekends, person, weekends)
        score.add(self.minutes, person, minutes)


def run_start(line: IntVector, day: int) -> int:
    """The first day of the run or the pause that a day is in."""
    while day > 0 and (line[day - 1] == OFF) == (line[day] == OFF):
        day -= 1
    return day


def run_end(line: IntVector, day: int) -> int:
    """The day after the run or the pause that a day is in."""
    while day + 1 < len(line) and (line[day + 1] == OFF) == (line[day] == OFF):
        day += 1
    return day + 1
