"""The compiled evaluator. It prices a changed row by the slots in which its activity differs."""

from typing import Self

import numpy as np

from turnus import Rule
from turnus.kernel import IntMatrix, IntVector, Move, Score, Solution, Struct, unchecked, zeros
from turnus_problems.multi_activity.grid import Grid
from turnus_problems.multi_activity.row import (
    ACTIVITY,
    NONE,
    START,
    STINT,
    Draft,
    activity_in,
    stint_count,
)

NEVER = 1 << 40
"""A day off starts at this slot and ends at its negative, so that it overlaps nothing."""

_ROW_RULES = ("start", "length", "horizon", "rest")
_START_RULE, _LENGTH_RULE, _HORIZON_RULE, _REST_RULE = range(len(_ROW_RULES))


def most_stints(grid: Grid) -> int:
    """How many stints a shift can have."""
    return grid.longest // grid.stint


def constraints(grid: Grid, shortage_weight: float, hours_weight: float) -> list[Rule]:
    """In the kernel's order: one for each activity and slot, then for each person, then each row."""
    people = len(grid.least_slots)
    whole_shift = shortage_weight * grid.longest  # no breach of these should ever pay
    return [
        Rule("cover", grid.least.size, shortage_weight),
        Rule("hours", people, hours_weight),
        Rule("run", people, whole_shift),
        *(Rule(name, people * grid.days, whole_shift) for name in _ROW_RULES),
    ]


@unchecked
class ActivityState(Struct):
    """Every time is a slot, numbered from the midnight that starts day 1.

    Attributes:
        people: How many there are.
        days: How many rows each has. A row's number is `person * days + day`.
        per_day: The slots in a day.
        first: The horizon's first slot.
        end: The slot after its last.
        shortest: The length of the shortest shift.
        longest: That of the longest.
        stint: That of the shortest stint.
        may_start: For each slot of a day, whether a shift may start in it.
        start_times: The slots of a day in which one may.
        person_of: Each row's person.
        midnights: The slot at which each row's day begins.
        starts: The start of each row's shift. Like every time here, it counts from day 1's midnight.
        ends: Its end. On a day off, this is before the start.
        shifts: How many shifts each person has.
        worked: The slots that each works.
        least_slots: The least that each must work.
        most_slots: The most that each may.
        excess: By activity, from 0, and slot: the staff less the most that cost nothing.
        draft: Room for an operator to build a shift in. The kernel never reads it.
    """

    people: int
    days: int
    per_day: int
    first: int
    end: int
    shortest: int
    longest: int
    stint: int
    rest: int
    reach: int  # over how many days a rest can be too short
    run: int
    may_start: IntVector
    start_times: IntVector
    person_of: IntVector
    midnights: IntVector
    starts: IntVector
    ends: IntVector
    shifts: IntVector
    worked: IntVector
    least_slots: IntVector
    most_slots: IntVector
    excess: IntMatrix
    most: IntMatrix
    leeway: IntMatrix  # the most staff less the least
    draft: Draft

    @classmethod
    def of(cls, grid: Grid) -> Self:
        """A state that has not been loaded."""
        people = len(grid.least_slots)
        rows = people * grid.days
        stints = most_stints(grid)
        return cls(
            people=people,
            days=grid.days,
            per_day=grid.per_day,
            first=grid.first,
            end=grid.end,
            shortest=grid.shortest,
            longest=grid.longest,
            stint=grid.stint,
            rest=grid.rest,
            reach=(grid.longest + grid.rest - 1) // grid.per_day + 1,
            run=grid.run,
            may_start=grid.may_start,
            start_times=np.flatnonzero(grid.may_start),
            person_of=np.arange(rows) // grid.days,
            midnights=np.arange(rows) % grid.days * grid.per_day,
            starts=zeros(rows),
            ends=zeros(rows),
            shifts=zeros(people),
            worked=zeros(people),
            least_slots=grid.least_slots,
            most_slots=grid.most_slots,
            excess=zeros(*grid.most.shape),
            most=grid.most,
            leeway=grid.most - grid.least,
            draft=Draft(least_stint=grid.stint, activities=zeros(stints), lengths=zeros(stints)),
        )

    def is_worked(self, row: int) -> bool:
        """Whether a shift starts on a row's day."""
        return self.starts[row] != NEVER

    def fits(self, row: int, start: int, end: int, without: int) -> bool:
        """Whether a row's shift may have these times, by the rules on starts, lengths and rests.
        The shift in the row `without` is ignored; give -1 for none.
        """
        time = start - self.midnights[row]
        if not (0 <= time < self.per_day and self.may_start[time]):
            return False
        if not max(self.shortest, self.stint) <= end - start <= self.longest:
            return False
        if start < self.first or end > self.end:
            return False
        first_row = self.person_of[row] * self.days
        for other in range(max(row - self.reach, first_row), row):
            if other != without and start - self.ends[other] < self.rest:
                return False
        for other in range(row + 1, min(row + 1 + self.reach, first_row + self.days)):
            if other != without and self.starts[other] - end < self.rest:
                return False
        return True

    def may_work(self, row: int, without: int) -> bool:
        """Whether a shift on a row's day keeps the rule on runs, if the row `without` is a day off."""
        first_row = self.person_of[row] * self.days
        low = row
        while low > first_row and low - 1 != without and self.is_worked(low - 1):
            low -= 1
        high = row + 1
        while high < first_row + self.days and high != without and self.is_worked(high):
            high += 1
        return high - low <= self.run

    def spare(self, activity: int, slot: int) -> int:
        """The staff of an activity in a slot, less its least. A shortage is negative."""
        return self.excess[activity - 1, slot] + self.leeway[activity - 1, slot]

    def tidy(self, solution: Solution, row: int, copy: IntVector) -> None:
        """Several rows can stand for one shift. Users' rules see the one that `encode` gives."""
        for column in range(ACTIVITY, len(copy), STINT):
            copy[column] = NONE
            copy[column + 1] = self.stint
        last = ACTIVITY - STINT
        for stint in range(stint_count(solution, row)):
            column = ACTIVITY + stint * STINT
            if stint == 0 or solution[row, column] != copy[last]:
                last += STINT
                copy[last] = solution[row, column]
                copy[last + 1] = 0
            copy[last + 1] += solution[row, column + 1]
        if copy[ACTIVITY] == NONE:
            copy[START] = 0

    def _staff(self, score: Score, activity: int, begin: int, until: int, step: int) -> None:
        # Add a person to an activity for some slots, or with a step of -1 take one away.
        if activity == NONE:
            return
        line = activity - 1
        excess = self.excess[line]
        rise = 0
        for slot in range(max(begin, self.first), min(until, self.end)):
            lower = excess[slot] + min(step, 0)  # the lesser of the old excess and the new
            score.add(excess, slot, step)
            if lower >= 0:
                rise += 2 * lower + 1
            else:
                missing = -excess[slot] - self.leeway[line, slot]
                score.set(line * len(excess) + slot, max(missing, 0))
        score.objectives[0] += step * rise

    def change_row(self, score: Score, row: int, before: Solution, after: Solution) -> None:
        """Walk along a row's old shift and its new one together, and restaff where they differ."""
        start = NEVER
        if after[row, ACTIVITY] != NONE:
            start = self.midnights[row] + after[row, START]
        end = -NEVER
        old_activity = NONE
        new_activity = NONE
        old_column = ACTIVITY
        new_column = ACTIVITY
        old_until = self.starts[row]
        new_until = start
        slot = min(old_until, new_until)
        while slot != NEVER:
            if old_until == slot:
                old_activity = activity_in(before, row, old_column)
                old_until = NEVER
                if old_activity != NONE:
                    old_until = slot + before[row, old_column + 1]
                old_column += STINT
            if new_until == slot:
                end = slot
                new_activity = activity_in(after, row, new_column)
                new_until = NEVER
                if new_activity != NONE:
                    new_until = slot + after[row, new_column + 1]
                new_column += STINT
            until = min(old_until, new_until)
            if old_activity != new_activity:
                self._staff(score, old_activity, slot, until, -1)
                self._staff(score, new_activity, slot, until, 1)
            slot = until
        if start != self.starts[row] or end != self.ends[row]:
            self._retime(score, row, start, end)

    def _retime(self, score: Score, row: int, start: int, end: int) -> None:
        # Give a row's shift new times, and report each rule that depends on them.
        person = self.person_of[row]
        was_worked = self.is_worked(row)
        old_length = max(self.ends[row] - self.starts[row], 0)
        score.put(self.starts, row, start)
        score.put(self.ends, row, end)
        score.add(self.worked, person, max(end - start, 0) - old_length)
        self.report_hours(score, person)
        self._report_shift(score, row)
        self._report_rests(score, row)
        if was_worked != self.is_worked(row):
            score.add(self.shifts, person, -1 if was_worked else 1)
            self._report_runs(score, person)

    def report_hours(self, score: Score, person: int) -> None:
        """Report the slots that a person works too few, or too many."""
        missing = max(self.least_slots[person] - self.worked[person], 0)
        over = max(self.worked[person] - self.most_slots[person], 0)
        score.set(self.excess.size + person, missing + over)

    def _report_runs(self, score: Score, person: int) -> None:
        over = 0
        length = 0
        for row in range(person * self.days, (person + 1) * self.days):
            length = length + 1 if self.is_worked(row) else 0
            over += length > self.run
        score.set(self.excess.size + self.people + person, over)

    def _report(self, score: Score, rule: int, row: int, amount: int) -> None:
        score.set(self.excess.size + 2 * self.people + rule * len(self.starts) + row, amount)

    def _report_shift(self, score: Score, row: int) -> None:
        bad_start = 0
        bad_length = 0
        outside = 0
        if self.is_worked(row):
            start = self.starts[row]
            end = self.ends[row]
            bad_start = 1 - self.may_start[start - self.midnights[row]]
            bad_length = max(self.shortest - (end - start), end - start - self.longest, 0)
            outside = int(start < self.first or end > self.end)
        self._report(score, _START_RULE, row, bad_start)
        self._report(score, _LENGTH_RULE, row, bad_length)
        self._report(score, _HORIZON_RULE, row, outside)

    def _report_rests(self, score: Score, row: int) -> None:
        # A row's constraint is the rest before its shift, so the next worked row's changes too.
        first_row = self.person_of[row] * self.days
        last_end = -NEVER
        earlier = row - 1
        while earlier >= first_row and last_end == -NEVER:
            last_end = self.ends[earlier]
            earlier -= 1
        self._report(score, _REST_RULE, row, max(self.rest - (self.starts[row] - last_end), 0))
        if self.is_worked(row):
            last_end = self.ends[row]
        for later in range(row + 1, first_row + self.days):
            if self.is_worked(later):
                missing = self.rest - (self.starts[later] - last_end)
                self._report(score, _REST_RULE, later, max(missing, 0))
                break


@unchecked
def load(solution: Solution, score: Score, state: ActivityState) -> None:
    """Begin with nobody at work, and then add each row's shift."""
    activities, slots = state.excess.shape
    for line in range(activities):
        for slot in range(slots):
            state.excess[line, slot] = -state.most[line, slot]
            score.set(line * slots + slot, state.most[line, slot] - state.leeway[line, slot])
    state.starts.fill(NEVER)
    state.ends.fill(-NEVER)
    state.shifts.fill(0)
    state.worked.fill(0)
    for person in range(state.people):
        state.report_hours(score, person)
    for row in range(len(solution)):
        state.change_row(score, row, solution, solution)


@unchecked
def update(move: Move, score: Score, state: ActivityState) -> None:
    """Price the rows that a move changes."""
    for row in move.changed_rows():
        state.change_row(score, row, move.before, move.after)
