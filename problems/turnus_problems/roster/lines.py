"""What the rules say of one person's line, in the form that operators plan it with."""

from typing import Any, Self

import numpy as np

from turnus.kernel import FloatMatrix, IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.edit import NONE, Edit
from turnus_problems.roster.grid import OFF, SATURDAY, Grid

LEAST, MOST = range(2)
NO_LIMIT = 1 << 40
BARRED = 1e18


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
    """The `Limits`, and everyone's running totals.

    `partner` is, by day, the other day of its weekend. `counts` is by person and then code, and
    `period_counts` by person and then period.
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

    def states(self, person: int, days: int) -> int:
        """How many lengths of a run or a pause `cheapest` tells apart, from 0."""
        pause = min(max(self.shortest_pauses[person], 1), days + 1)
        return max(min(self.longest_runs[person], days), pause) + 1

    def cheapest(
        self, person: int, costs: FloatMatrix, weekend: float, first: int, path: IntVector,
        best: Any, came_from: Any,
    ) -> bool:  # fmt: skip
        """Write the cheapest cells for the days from `first`, where a run or a pause begins.

        It is False if there are none. A state is a cell and the length so far of its run, or of its
        pause up to the shortest allowed. `best` and `came_from` are room to work in, by length and code,
        for two days and for all.
        """
        days, codes = costs.shape
        longest, shortest = min(self.longest_runs[person], days), self.shortest_runs[person]
        pause = min(max(self.shortest_pauses[person], 1), days + 1)
        best.fill(BARRED)
        for step in range(days):
            day, now, was = first + step, step & 1, ~step & 1
            is_weekend = self.partner[day] != NONE
            saturday = weekend * (is_weekend and self.partner[day] >= day)
            rested, rested_from = BARRED if step else 0.0, 0
            for length in range(2, pause + 1):
                best[now, length, OFF] = BARRED
            best[now, 1, OFF] = rested
            for length in range(1, min(pause, step) + 1):
                value, longer = best[was, length, OFF], min(length + 1, pause)
                if value < best[now, longer, OFF]:
                    best[now, longer, OFF], came_from[step, longer, OFF] = value, length * codes
                if (length >= pause or length == day) and value < rested:
                    rested, rested_from = value, length * codes
            ended, ended_from = best[now, 1, OFF], came_from[step, 1, OFF] if step else 0
            for length in range(1, min(longest, step) + 1):
                top, least = 1, best[was, length, 1]
                for code in range(2, codes):
                    is_less = best[was, length, code] < least
                    top, least = code if is_less else top, min(best[was, length, code], least)
                ends = ((length >= shortest) | (length == day)) & (least < ended)
                ended, ended_from = (
                    least if ends else ended,
                    length * codes + top if ends else ended_from,
                )
                for code in range(1, codes if length < longest else 0):
                    value, last = least, top
                    if costs[step, code] < BARRED and self.forbidden[top, code]:
                        value = BARRED
                        for other in range(1, codes):
                            own = best[was, length, other] + BARRED * self.forbidden[other, code]
                            value, last = min(own, value), other if own < value else last
                    best[now, length + 1, code] = value + costs[step, code] + saturday
                    came_from[step, length + 1, code] = length * codes + last
            best[now, 1, OFF], came_from[step, 1, OFF] = ended, ended_from
            for length in range(1, pause + 1):
                best[now, length, OFF] += costs[step, OFF]
            for code in range(1, codes if longest > 0 else 0):
                best[now, 1, code] = rested + costs[step, code] + weekend * is_weekend
                came_from[step, 1, code] = rested_from
        least, state, is_last = BARRED / 2, NONE, first + days == len(self.partner)
        for length in range(1, best.shape[1]):
            for code in range(codes):
                is_long = length >= (pause if code == OFF else shortest)
                value = best[(days - 1) & 1, length, code]
                if (is_long or is_last or length == first + days) and value < least:
                    least, state = value, length * codes + code
        for step in range(days - 1 if state != NONE else -1, -1, -1):
            path[step] = state % codes
            state = came_from[step, state // codes, state % codes]
        return least < BARRED / 2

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
