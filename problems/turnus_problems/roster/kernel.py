"""The compiled rules on each line. A change costs the days that it spans, whatever the staff."""

from typing import Self

import numpy as np

from turnus import Rule
from turnus.kernel import IntMatrix, IntVector, Move, Score, Solution, Struct, zeros
from turnus_problems.roster.grid import NO_LIMIT, OFF, Grid

RULES = (
    "rest", "longest run", "shortest run", "shortest pause", "hours", "weekends", "shift count",
    "days worked", "day off", "closed",
)  # fmt: skip
REST, LONGEST_RUN, SHORTEST_RUN, SHORTEST_PAUSE, HOURS, WEEKENDS = range(6)
SHIFT_COUNT, DAYS_WORKED, DAY_OFF, CLOSED = range(6, len(RULES))
LEAST, MOST = range(2)
NONE = -1


def rules_in_force(grid: Grid) -> list[int]:
    """The rules that a roster can break. Each is a constraint for each person."""
    people = grid.people
    can_break = {
        REST: grid.forbidden.any(),
        LONGEST_RUN: any(each.longest_run < len(grid.days) for each in people),
        SHORTEST_RUN: any(each.shortest_run > 1 for each in people),
        SHORTEST_PAUSE: any(each.shortest_pause > 1 for each in people),
        HOURS: any(each.least_minutes or each.most_minutes < NO_LIMIT for each in people),
        WEEKENDS: any(each.most_weekends < len(grid.weekends) for each in people),
        SHIFT_COUNT: any(each.most_of for each in people),
        DAYS_WORKED: grid.periods,
        DAY_OFF: any(each.days_off for each in people),
        CLOSED: grid.closed,
    }
    return [rule for rule, possible in can_break.items() if possible]


def line_rules(grid: Grid, weight: float) -> list[Rule]:
    """The constraints of `Lines`, where a breach costs `weight`, and so does a shift's hours."""
    hours = max(np.mean([grid.minutes(shift) for shift in grid.shifts]) / 60, 1)
    return [
        Rule(
            RULES[rule], len(grid.people), weight / grid.severity / (hours if rule == HOURS else 1)
        )
        for rule in rules_in_force(grid)
    ]


class Lines(Struct):
    """Everyone's limits and running totals. A rule's constraints begin at `firsts[rule]`.

    `partner` is, by day, the other day of its weekend. `counts` is by person and then code, and
    `period_counts` by person and then period. `empty` is one line with every day off.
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
    period_of: IntVector
    period_limits: IntMatrix
    partner: IntVector
    firsts: IntVector
    severity: int
    empty: Solution
    minutes: IntVector
    weekends: IntVector
    counts: IntVector
    period_counts: IntVector

    @classmethod
    def of(cls, grid: Grid, first_constraint: int = 0) -> Self:
        """The lines of a grid."""
        people, days, codes = grid.people, len(grid.days), 1 + len(grid.shifts)
        is_off, is_closed = zeros(len(people), days), zeros(days, codes)
        period_of, partner, firsts = (
            np.full(days, NONE),
            np.full(days, NONE),
            np.full(len(RULES), NONE),
        )
        for number, person in enumerate(people):
            is_off[number, list(person.days_off)] = 1
        for day, code in grid.closed:
            is_closed[day, code] = 1
        for number, period in enumerate(grid.periods):
            period_of[list(period.days)] = number
        for weekend in grid.weekends:
            partner[list(weekend)] = list(weekend)[::-1]
        for place, rule in enumerate(rules_in_force(grid)):
            firsts[rule] = first_constraint + place * len(people)
        names = [None, *(shift.shift for shift in grid.shifts)]
        return cls(
            forbidden=grid.forbidden,
            lengths=np.array([0, *map(grid.minutes, grid.shifts)]),
            longest_runs=np.array([min(each.longest_run, days) for each in people]),
            shortest_runs=np.array([each.shortest_run for each in people]),
            shortest_pauses=np.array([each.shortest_pause for each in people]),
            minute_limits=np.array([(each.least_minutes, each.most_minutes) for each in people]),
            most_weekends=np.array([each.most_weekends for each in people]),
            most_of=np.array(
                [[p.most_of.get(n, days) if n else days for n in names] for p in people]
            ),
            is_off=is_off,
            is_closed=is_closed,
            period_of=period_of,
            period_limits=np.reshape([(each.least, each.most) for each in grid.periods], (-1, 2)),
            partner=partner,
            firsts=firsts,
            severity=grid.severity,
            empty=zeros(1, days),
            minutes=zeros(len(people)),
            weekends=zeros(len(people)),
            counts=zeros(len(people) * codes),
            period_counts=zeros(len(people) * len(grid.periods)),
        )

    def charge(self, score: Score, rule: int, person: int, change: int) -> None:
        """Change the amount by which a person breaks a rule."""
        if change != 0:
            constraint = self.firsts[rule] + person
            score.set(constraint, score.amounts[constraint] + change * self.severity)

    def hours_off(self, person: int, minutes: int) -> int:
        """By how many hours, rounded up, a total misses a person's limits."""
        limits = self.minute_limits[person]
        return (max(limits[LEAST] - minutes, minutes - limits[MOST], 0) + 59) // 60

    def days_off_limits(self, period: int, worked: int) -> int:
        """By how many days a count misses a period's limits."""
        return max(
            self.period_limits[period, LEAST] - worked, worked - self.period_limits[period, MOST], 0
        )

    def clear(self, score: Score) -> None:
        """Everyone has the `empty` line."""
        for totals in (self.minutes, self.weekends, self.counts, self.period_counts):
            totals.fill(0)
        for person in range(len(self.minutes)):
            self.charge(score, HOURS, person, self.hours_off(person, 0))
            self.charge(score, DAYS_WORKED, person, self.period_limits[:, LEAST].sum())

    def count_code(self, score: Score, person: int, code: int, step: int) -> None:
        """Count one shift in or out."""
        if code != OFF and self.firsts[SHIFT_COUNT] != NONE:
            place, most = person * len(self.lengths) + code, self.most_of[person, code]
            was = self.counts[place]
            score.put(self.counts, place, was + step)
            self.charge(score, SHIFT_COUNT, person, max(was + step - most, 0) - max(was - most, 0))

    def count_day(self, score: Score, person: int, day: int, step: int) -> None:
        """Count one day of work in or out."""
        self.charge(score, DAY_OFF, person, step * self.is_off[person, day])
        period = self.period_of[day]
        if period != NONE:
            place = person * len(self.period_limits) + period
            was = self.period_counts[place]
            score.put(self.period_counts, place, was + step)
            change = self.days_off_limits(period, was + step) - self.days_off_limits(period, was)
            self.charge(score, DAYS_WORKED, person, change)

    def run_faults(
        self, person: int, line: IntVector, first: int, end: int
    ) -> tuple[int, int, int]:
        """By how much the whole runs and pauses in a range of days are too long or too short."""
        long = short = hurried = 0
        begin = first
        for day in range(first + 1, end + 1):
            if day == end or (line[day] == OFF) != (line[begin] == OFF):
                is_inside, length = begin > 0 and day < len(line), day - begin
                if line[begin] == OFF:
                    hurried += is_inside * max(self.shortest_pauses[person] - length, 0)
                else:
                    long += max(length - self.longest_runs[person], 0)
                    short += is_inside * max(self.shortest_runs[person] - length, 0)
                begin = day
        return long, short, hurried

    def change_pattern(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        """The days worked have changed: recount the weekends, and the runs that reach them."""
        weekends = 0
        for day in range(first, last + 1):
            other = self.partner[day]
            if other != NONE and not first <= other < day:
                weekends += int(new[day] + new[other] != OFF) - int(old[day] + old[other] != OFF)
        if weekends != 0:
            was = self.weekends[person] - self.most_weekends[person]
            score.add(self.weekends, person, weekends)
            self.charge(score, WEEKENDS, person, max(was + weekends, 0) - max(was, 0))
        begin, end = run_start(new, max(first - 1, 0)), run_end(new, min(last + 1, len(new) - 1))
        before, after = (
            self.run_faults(person, old, begin, end),
            self.run_faults(person, new, begin, end),
        )
        self.charge(score, LONGEST_RUN, person, after[0] - before[0])
        self.charge(score, SHORTEST_RUN, person, after[1] - before[1])
        self.charge(score, SHORTEST_PAUSE, person, after[2] - before[2])

    def change(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        """Bring a person from one line to another, which differ only from `first` to `last`."""
        minutes = rests = closed = 0
        has_new_pattern = False
        for day in range(first, last + 1):
            was, now = old[day], new[day]
            if was != now:
                minutes += self.lengths[now] - self.lengths[was]
                closed += self.is_closed[day, now] - self.is_closed[day, was]
                self.count_code(score, person, was, -1)
                self.count_code(score, person, now, 1)
                if was == OFF or now == OFF:
                    has_new_pattern = True
                    self.count_day(score, person, day, 1 if was == OFF else -1)
        for day in range(max(first, 1), min(last + 2, len(new))):
            rests += self.forbidden[new[day - 1], new[day]] - self.forbidden[old[day - 1], old[day]]
        self.charge(score, REST, person, rests)
        self.charge(score, CLOSED, person, closed)
        if minutes != 0:
            was = self.hours_off(person, self.minutes[person])
            score.add(self.minutes, person, minutes)
            self.charge(score, HOURS, person, self.hours_off(person, self.minutes[person]) - was)
        if has_new_pattern:
            self.change_pattern(score, person, old, new, first, last)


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


class RosterRows(Struct):
    """The state of a problem whose rows are people and whose columns are days."""

    lines: Lines

    def clear(self, score: Score) -> None:
        """Nobody works."""
        raise NotImplementedError

    def change(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        """What `Lines.change` does, for the problem's own cover and objectives."""
        raise NotImplementedError

    def settle(self, score: Score) -> None:
        """Write the objectives."""
        raise NotImplementedError


def load(solution: Solution, score: Score, state: RosterRows) -> None:
    state.lines.clear(score)
    state.clear(score)
    empty, last = state.lines.empty[0], solution.shape[1] - 1
    for person in range(len(solution)):
        state.lines.change(score, person, empty, solution[person], 0, last)
        state.change(score, person, empty, solution[person], 0, last)
    state.settle(score)


def update(move: Move, score: Score, state: RosterRows) -> None:
    for person in move.changed_rows():
        old, new = move.before[person], move.after[person]
        first, last = move.first_column[person], move.last_column[person]
        state.lines.change(score, person, old, new, first, last)
        state.change(score, person, old, new, first, last)
    state.settle(score)
