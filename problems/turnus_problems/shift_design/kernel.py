"""The compiled evaluator. A row is a start and a length; a column, its staff on a group of days."""

import math

import numpy as np

from turnus import Kernel
from turnus.kernel import IntMatrix, IntVector, Move, Random, Score, Solution, Struct, zeros
from turnus_problems.coverage.kernel import EXCESS, SHORTAGE, Coverage
from turnus_problems.shift_design.instance import (
    SATURDAY,
    SUNDAY,
    WEEKDAYS,
    DesignInstance,
    Designs,
    WeekendSplit,
)

NO_ROW = -1
SATURDAY_SHARE, WEEKEND_SUM = range(2)
_TIME, _CHANGE = range(2)
_FEW_ROWS = 12


class DesignState(Struct):
    """The shifts that the templates allow, and those in use.

    Attributes:
        coverage: Who is at work, against the demand.
        starts: By row, its start, in slots from midnight.
        ends: By row, its end.
        row_at: By start and length, the row, or `NO_ROW`.
        column_of_day: By day, the column that staffs it.
        staff: By column, the people on all shifts.
        used: Its first `used_count[0]` entries are the rows that have staff.
        places: By row, its place in `used`.
    """

    coverage: Coverage
    starts: IntVector
    ends: IntVector
    row_at: IntMatrix
    column_of_day: IntVector
    days_in_column: IntVector
    day_length: int
    shortage_price: float
    excess_price: float
    shift_price: float
    distinct_price: float
    has_split: bool
    saturday_share: float
    tolerance: float
    staff: IntVector
    row_totals: IntVector
    used: IntVector
    places: IntVector
    used_count: IntVector
    borders: IntMatrix

    def row_of(self, start: int, end: int) -> int:
        """The row of a shift, or `NO_ROW` if no template has it."""
        starts, lengths = self.row_at.shape
        fits = 0 <= start < starts and 0 < end - start < lengths
        return self.row_at[start, end - start] if fits else NO_ROW

    def used_row(self, rng: Random) -> int:
        """A row that has staff, if any has."""
        return self.used[rng.below(self.used_count[0])]

    def count(self, score: Score, row: int, column: int, people: int) -> None:
        """Count staff toward a column, and keep the list of used rows."""
        score.add(self.staff, column, people)
        was = self.row_totals[row]
        score.add(self.row_totals, row, people)
        if (was == 0) != (was + people == 0):
            border = self.used_count[0] - (was != 0)
            other, place = self.used[border], self.places[row]
            score.put(self.used, border, row)
            score.put(self.used, place, other)
            score.put(self.places, other, place)
            score.put(self.places, row, border)
            score.add(self.used_count, 0, 1 if was == 0 else -1)

    def lay(self, score: Score, column: int, start: int, end: int, people: int) -> None:
        """Put people to work for some slots on each day of a column."""
        for day in range(len(self.column_of_day) if people != 0 else 0):
            if self.column_of_day[day] == column:
                midnight = day * self.day_length
                self.coverage.add(score, midnight + start, midnight + end, people)

    def add_border(self, count: int, time: int, change: int) -> None:
        """Insert into the first `count` borders, which are in order of time."""
        while count > 0 and self.borders[count - 1, _TIME] > time:
            self.borders[count, _TIME] = self.borders[count - 1, _TIME]
            self.borders[count, _CHANGE] = self.borders[count - 1, _CHANGE]
            count -= 1
        self.borders[count, _TIME], self.borders[count, _CHANGE] = time, change

    def lay_borders(self, score: Score, column: int, count: int) -> None:
        """Shifts that trade staff overlap almost wholly, so lay only their net effect."""
        people = 0
        for place in range(count - 1):
            people += self.borders[place, _CHANGE]
            start, end = self.borders[place, _TIME], self.borders[place + 1, _TIME]
            if start < end:
                self.lay(score, column, start, end, people)

    def settle(self, score: Score) -> None:
        """Write the objective and the weekend's constraints."""
        totals, shifts = self.coverage.totals, 0
        for column in range(len(self.staff)):
            shifts += self.staff[column] * self.days_in_column[column]
        cost = self.shortage_price * totals[SHORTAGE] + self.excess_price * totals[EXCESS]
        cost += self.shift_price * shifts + self.distinct_price * self.used_count[0]
        score.objectives[0] = cost
        if self.has_split:
            staff, saturday = self.staff[WEEKDAYS], self.staff[SATURDAY]
            off = abs(saturday - self.saturday_share * staff) - self.tolerance
            score.set(SATURDAY_SHARE, max(math.ceil(off - 1e-9), 0))
            score.set(WEEKEND_SUM, abs(saturday + self.staff[SUNDAY] - staff))


def load(solution: Solution, score: Score, state: DesignState) -> None:
    state.coverage.clear(score)
    state.staff.fill(0)
    state.row_totals.fill(0)
    state.used_count.fill(0)
    for row in range(len(solution)):
        state.used[row] = state.places[row] = row
    for row in range(len(solution)):
        for column in range(solution.shape[1]):
            state.count(score, row, column, solution[row, column])
            state.lay(score, column, state.starts[row], state.ends[row], solution[row, column])
    state.settle(score)


def update(move: Move, score: Score, state: DesignState) -> None:
    for column in range(len(state.staff)):
        count = 0
        for row in move.changed_rows():
            people = move.after[row, column] - move.before[row, column]
            if people != 0:
                state.count(score, row, column, people)
                state.add_border(count, state.starts[row], people)
                state.add_border(count + 1, state.ends[row], -people)
                count += 2
            if count == len(state.borders):
                state.lay_borders(score, column, count)
                count = 0
        state.lay_borders(score, column, count)
    state.settle(score)


def build(instance: DesignInstance, designs: Designs) -> Kernel:
    """A fresh kernel."""
    timeline, weights, rows = designs.timeline, instance.slot_weights, len(designs.spans)
    starts, ends = np.array(designs.spans).T // instance.slot
    row_at = np.full((timeline.slots_a_day, (ends - starts).max() + 1), NO_ROW)
    row_at[starts, ends - starts] = np.arange(rows)
    columns = {day: column for column, days in enumerate(designs.groups) for day in days}
    split = instance.weekend_split or WeekendSplit()
    state = DesignState(
        coverage=Coverage.of(timeline, constrained=False, summed=True),
        starts=starts,
        ends=ends,
        row_at=row_at,
        column_of_day=np.array([columns[day] for day in sorted(columns)]),
        days_in_column=np.array([len(days) for days in designs.groups]),
        day_length=timeline.position(1, 0),
        shortage_price=weights.shortage,
        excess_price=weights.excess,
        shift_price=weights.shifts,
        distinct_price=weights.distinct,
        has_split=instance.weekend_split is not None,
        saturday_share=split.saturday,
        tolerance=split.tolerance,
        staff=zeros(len(designs.groups)),
        row_totals=zeros(rows),
        used=np.arange(rows),
        places=np.arange(rows),
        used_count=zeros(1),
        borders=zeros(2 * _FEW_ROWS, 2),
    )
    return Kernel(state, load, update)
