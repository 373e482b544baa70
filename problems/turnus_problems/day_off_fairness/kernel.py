"""The compiled evaluator. Both objectives are kept in whole numbers, so that no error builds up.

The deviation needs only the people above a pivot, the mean rounded down, so it costs the same for any
staff.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from turnus.kernel import IntMatrix, IntVector, Score, zeros
from turnus_problems.coverage.kernel import Coverage
from turnus_problems.day_off_fairness.instance import Month
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import RosterRows
from turnus_problems.roster.lines import run_start
from turnus_problems.roster.rule_list import RuleList
from turnus_problems.roster.staff import Person

SHIFTS, SHARES, DAYS, PIVOT, PEOPLE_ABOVE, DAYS_ABOVE = range(6)
_WHOLE = 1 << 40  # a share of 1


class FairnessState(RosterRows):
    """Starts and days worked. A part is one person's period, as `part` numbers it.

    Attributes:
        coverage: Who is at work, against the demand.
        offsets: By code, the start in slots from midnight.
        wanted: By day and code, the fewest shifts that cover the demand, each as late as can be.
        is_own: By person and code, 1 unless the shift is another team's.
        eve: By person, their code on the day before the first, or `OFF` if it is not known.
        run_before: By person, the days in a row that they had worked by then.
        borders: The first day of each period, and then the end.
        period_of: By day, its period.
        starts: By part and then code, the shifts worked.
        usual: By part, the commonest code.
        worked: By person, the days worked.
        histogram: By a number of days, the people who work so many.
    """

    coverage: Coverage
    offsets: IntVector
    length: int
    day_length: int
    needed: int
    wanted: IntMatrix
    is_own: IntMatrix
    eve: IntVector
    run_before: IntVector
    severity: int
    is_even: IntVector
    borders: IntVector
    period_of: IntVector
    earlier: IntVector
    starts: IntVector
    shares: IntVector
    usual: IntVector
    worked: IntVector
    histogram: IntVector
    totals: IntVector

    def part(self, person: int, day: int) -> int:
        """The index of a person's period."""
        return person * (len(self.borders) - 1) + self.period_of[day]

    def ends_longest_run(self, line: IntVector, person: int, day: int) -> bool:
        """Whether a day is the last that a person may work in a row. CSI gives them the next off."""
        if line[day] == OFF:
            return False
        return day + 1 - run_start(line, day) == self.lines.longest_runs[person]

    def second_day_off(self, person: int, day: int) -> int:
        """The other day off that CSI gives for a longest run that ends on a day."""
        is_together = self.is_even[person] != self.period_of[day] % 2
        return day + 2 if is_together else day + 3

    def clear(self, score: Score) -> None:
        self.coverage.clear(score)
        for counts in (self.starts, self.usual, self.histogram, self.totals):
            counts.fill(0)
        self.shares.fill(_WHOLE)
        self.totals[SHARES] = _WHOLE * len(self.shares)
        for person, days in enumerate(self.earlier):
            self.worked[person] = days
            self.count_person(score, days, 1)

    def count_person(self, score: Score, days: int, step: int) -> None:
        """Count someone who works so many days in or out."""
        score.add(self.histogram, days, step)
        score.add(self.totals, DAYS, step * days)
        if days > self.totals[PIVOT]:
            score.add(self.totals, PEOPLE_ABOVE, step)
            score.add(self.totals, DAYS_ABOVE, step * days)

    def measure(self, score: Score, person: int, line: IntVector, period: int) -> None:
        """Find a period's commonest start, and its share."""
        part = self.part(person, self.borders[period])
        count = most = usual = 0
        for day in range(self.borders[period], self.borders[period + 1]):
            if line[day] != OFF:
                count += 1
                if self.starts[part * len(self.offsets) + line[day]] > most:
                    most, usual = self.starts[part * len(self.offsets) + line[day]], line[day]
        share = _WHOLE * most // count if count > 0 else _WHOLE
        score.add(self.totals, SHARES, share - self.shares[part])
        score.put(self.shares, part, share)
        score.put(self.usual, part, usual)

    def change(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        gained = 0
        for day in range(first, last + 1):
            if old[day] != new[day]:
                was, now, counts = old[day], new[day], self.part(person, day) * len(self.offsets)
                old_start = day * self.day_length + self.offsets[was]
                start = day * self.day_length + self.offsets[now]
                old_end, end = (
                    old_start + self.length * (was != OFF),
                    start + self.length * (now != OFF),
                )
                self.coverage.slide(score, old_start, old_end, start, end)
                score.add(self.starts, counts + was, -1)
                score.add(self.starts, counts + now, 1)
                gained += int(was == OFF) - int(now == OFF)
        for period in range(self.period_of[first], self.period_of[last] + 1):
            self.measure(score, person, new, period)
        if gained != 0:
            self.count_person(score, self.worked[person], -1)
            score.add(self.worked, person, gained)
            self.count_person(score, self.worked[person], 1)
            score.add(self.totals, SHIFTS, gained)

    def settle(self, score: Score) -> None:
        totals, people = self.totals, len(self.worked)
        while totals[PIVOT] != totals[DAYS] // people:
            step = 1 if totals[PIVOT] < totals[DAYS] // people else -1
            crossed = totals[PIVOT] + (step > 0)
            score.add(totals, PEOPLE_ABOVE, -step * self.histogram[crossed])
            score.add(totals, DAYS_ABOVE, -step * crossed * self.histogram[crossed])
            score.add(totals, PIVOT, step)
        above = people * totals[DAYS_ABOVE] - totals[PEOPLE_ABOVE] * totals[DAYS]
        score.objectives[0] = 100 * (totals[SHARES] / _WHOLE) / len(self.shares)
        score.objectives[1] = 2 * above / (people * people)
        extra = max(totals[SHIFTS] - self.needed, 0)
        score.set(len(self.coverage.need), extra * self.severity)


def build(month: Month, listed: RuleList) -> FairnessState:
    """A fresh state. The constraints are the slots, the count of shifts, and then the lines'."""
    coverage = Coverage.of(month.timeline, constrained=True, summed=False)
    return fresh_state(
        listed,
        people=month.people,
        periods=month.periods,
        coverage=coverage,
        offsets=np.array([0, *month.starts]) // month.timeline.slot,
        length=month.length,
        latest_shifts=month.latest_shifts,
        is_own=np.ones((len(month.people), 1 + len(month.starts)), np.int64),
        severity=month.severity,
    )


def fresh_state(
    listed: RuleList,
    *,
    people: Sequence[Person],
    periods: Sequence[range],
    coverage: Coverage,
    offsets: IntVector,
    length: int,
    latest_shifts: Mapping[tuple[int, int], int],
    is_own: IntMatrix,
    severity: int,
) -> FairnessState:
    """As `build`, from the parts of a month."""
    days = periods[-1].stop
    parts = len(people) * len(periods)
    earlier = np.array([person.days_worked for person in people])
    earlier -= earlier.min()
    numbers = [int(p.id[-1]) if p.id[-1:].isdecimal() else n for n, p in enumerate(people, 1)]
    wanted = zeros(days, len(offsets))
    for cell, count in latest_shifts.items():
        wanted[cell] = count
    return listed.state(
        FairnessState,
        severity=severity,
        coverage=coverage,
        offsets=offsets,
        length=length,
        day_length=coverage.day_length,
        needed=sum(latest_shifts.values()),
        wanted=wanted,
        is_own=is_own,
        eve=np.array([[OFF, *codes][-1] for codes in listed.grid.history]),
        run_before=np.array([[*reversed(codes), OFF].index(OFF) for codes in listed.grid.history]),
        is_even=1 - np.array(numbers) % 2,
        borders=np.array([0, *(period.stop for period in periods)]),
        period_of=np.repeat(range(len(periods)), [len(period) for period in periods]),
        earlier=earlier,
        starts=zeros(parts * len(offsets)),
        shares=zeros(parts),
        usual=zeros(parts),
        worked=zeros(len(people)),
        histogram=zeros(earlier.max() + days + 1),
        totals=zeros(DAYS_ABOVE + 1),
    )
