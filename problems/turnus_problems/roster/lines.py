"""What the rules say of one person's line, in the form that operators plan it with."""

from typing import Self

import numpy as np

from turnus.kernel import IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.edit import NONE, Edit
from turnus_problems.roster.grid import OFF, SATURDAY, Grid

LEAST, MOST = range(2)
NO_LIMIT = 1 << 40


class Limits:
    """Each kind of rule writes here what it can. A roster that breaks any of it breaks a hard rule.

    `only` is the code that a cell must have, or `NONE`. `prices` are by cell and code, of soft rules.
    A period is some days of which everyone works between two limits.
    """

    def __init__(self, grid: Grid) -> None:
        people, days, codes = len(grid.names), len(grid.days), 1 + len(grid.shifts)
        self.forbidden = zeros(codes, codes)
        self.longest_runs = np.full(people, days)
        self.shortest_runs, self.shortest_pauses = np.ones((2, people), np.int64)
        self.minute_limits = np.tile((0, NO_LIMIT), (people, 1))
        self.most_weekends = np.full(people, NO_LIMIT)
        self.most_of = np.full((people, codes), days)
        self.is_off, self.is_closed = zeros(people, days), zeros(days, codes)
        self.only = np.full((people, days), NONE)
        self.period_of, self.period_limits = np.full(days, NONE), zeros(0, 2)
        self.prices = np.zeros((people, days, codes))

    def codes(self, person: int, day: int) -> list[int]:
        """The shifts that a cell may have."""
        is_open = (
            (self.most_of[person] > 0) & (self.is_closed[day] == 0) & (not self.is_off[person, day])
        )
        only = self.only[person, day]
        return [code for code in np.flatnonzero(is_open).tolist() if code and only in (NONE, code)]


class Lines(Struct):
    """What the hard rules say of each person's line, and its running totals.

    Attributes:
        forbidden: By two codes, 1 if the second may not follow the first.
        lengths: By code, the minutes worked.
        longest_runs: By person, the most days of work in a row.
        shortest_runs: By person, the fewest.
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
        people, days = len(grid.names), len(grid.days)
        partner = np.full(days, NONE)
        for day in range(-1, days):
            if grid.weekday(day) == SATURDAY:
                first, last = max(day, 0), min(day + 1, days - 1)
                partner[first], partner[last] = last, first
        return cls(
            **{name: table for name, table in vars(limits).items() if name != "prices"},
            lengths=np.array([0, *map(grid.minutes, grid.shifts)]),
            partner=partner,
            minutes=zeros(people),
            weekends=zeros(people),
            counts=zeros(people * (1 + len(grid.shifts))),
            period_counts=zeros(people * len(limits.period_limits)),
        )

    def hours_off(self, person: int, minutes: int) -> int:
        """By how many hours, rounded up, a total misses a person's limits."""
        limits = self.minute_limits[person]
        return (max(limits[LEAST] - minutes, minutes - limits[MOST], 0) + 59) // 60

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
        person, codes, minutes, weekends = edit.person, len(self.lengths), 0, 0
        for day in edit.changed_days():
            was, now, other = old[day], new[day], self.partner[day]
            minutes += self.lengths[now] - self.lengths[was]
            score.add(self.counts, person * codes + was, -int(was != OFF))
            score.add(self.counts, person * codes + now, int(now != OFF))
            step = int(was == OFF) - int(now == OFF)
            if self.period_of[day] != NONE:
                period = person * len(self.period_limits) + self.period_of[day]
                score.add(self.period_counts, period, step)
            beside = new[other] if other < day else old[other]
            weekends += step * ((other != NONE) & ((other == day) | (beside == OFF)))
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
