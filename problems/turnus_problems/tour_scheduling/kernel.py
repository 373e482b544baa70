"""The compiled evaluator. After its tour, a row has the genes of the breaks of each kind of day."""

import numpy as np

from turnus import Kernel
from turnus.kernel import SWITCH, IntVector, Move, Score, Solution
from turnus_problems.coverage.kernel import Coverage, Shifts
from turnus_problems.tour_scheduling.instance import Horizon
from turnus_problems.tours.calendar import Calendar
from turnus_problems.tours.kernel import KIND_COUNT, SHIFT, TOUR_COLUMNS, TourRows, Tours


class SchedulingState(TourRows):
    """Tours, with their shifts laid on the demand. An option is a type of shift and a start.

    Attributes:
        shifts: The shapes of the shifts, and the cover.
        shapes: By option, its shape.
        offsets: By option, its start in slots from midnight.
    """

    shifts: Shifts
    shapes: IntVector
    offsets: IntVector
    first_days: IntVector
    day_length: int
    gene_count: int

    def first_gene(self, kind: int) -> int:
        """The column of a kind's first break."""
        return TOUR_COLUMNS + kind * self.gene_count

    def position(self, option: int, kind: int, week: int) -> int:
        """Where an option starts on a kind of day in one week."""
        return (self.first_days[kind] + week) * self.day_length + self.offsets[option]

    def tidy(self, solution: Solution, row: int, copy: IntVector) -> None:
        """Several rows can stand for one tour. Users' rules see the one that `encode` gives."""
        for kind in range(KIND_COUNT):
            first, is_worked = self.first_gene(kind), self.tours.mask(copy, kind) != 0
            self.shifts.tidy(self.shapes[copy[SHIFT + kind]], copy, first, first + self.gene_count)
            if not is_worked:
                copy[SHIFT + kind] = 0
                copy[first : first + self.gene_count] = 0

    def lay(self, score: Score, row: IntVector, kind: int, mask: int, people: int) -> None:
        """Put a person's shift of one kind on the days of some weeks, or take it off."""
        option, week = row[SHIFT + kind], 0
        while mask >> week:
            if mask >> week & 1:
                start = self.position(option, kind, week)
                self.shifts.add(
                    score, self.shapes[option], start, row, self.first_gene(kind), people
                )
            week += 1

    def change(self, score: Score, old: IntVector, new: IntVector, kind: int) -> None:
        """Bring one kind of day from a person's old row to their new one."""
        was, now, first = old[SHIFT + kind], new[SHIFT + kind], self.first_gene(kind)
        old_mask = self.tours.mask(old, kind) * old[SWITCH]
        mask = self.tours.mask(new, kind) * new[SWITCH]
        kept = old_mask & mask if self.shapes[was] == self.shapes[now] else 0
        self.lay(score, new, kind, mask & ~kept, 1)
        self.lay(score, old, kind, old_mask & ~kept, -1)
        differs, week = was != now, 0
        for column in range(first, first + self.gene_count):
            differs |= old[column] != new[column]
        while differs and kept >> week:
            if kept >> week & 1:
                old_start, start = self.position(was, kind, week), self.position(now, kind, week)
                self.shifts.change(score, self.shapes[now], old_start, start, old, new, first)
            week += 1


def load(solution: Solution, score: Score, state: SchedulingState) -> None:
    state.shifts.coverage.clear(score)
    state.tours.totals.fill(0)
    for person in range(len(solution)):
        row = solution[person]
        if row[SWITCH]:
            state.tours.count(score, row, 1)
            for kind in range(KIND_COUNT):
                state.lay(score, row, kind, state.tours.mask(row, kind), 1)


def update(move: Move, score: Score, state: SchedulingState) -> None:
    for row in move.changed_rows():
        old, new = move.before[row], move.after[row]
        if move.first_column[row] < TOUR_COLUMNS:
            state.tours.count(score, new, new[SWITCH])
            state.tours.count(score, old, -old[SWITCH])
        for kind in range(KIND_COUNT):
            state.change(score, old, new, kind)


def build(calendar: Calendar, horizon: Horizon, fewest: int) -> Kernel:
    """A fresh kernel."""
    timeline = horizon.timeline
    coverage = Coverage.of(timeline, constrained=True, summed=False)
    state = SchedulingState(
        tours=Tours.of(calendar, horizon.spans),
        fewest=fewest,
        shifts=Shifts.of(coverage, horizon.catalogue.shapes),
        shapes=np.array([option.kind for option in horizon.options]),
        offsets=np.array([option.position for option in horizon.options]),
        first_days=np.array(horizon.first_days),
        day_length=timeline.position(1, 0),
        gene_count=len(horizon.genes),
    )
    return Kernel(state, load, update)
