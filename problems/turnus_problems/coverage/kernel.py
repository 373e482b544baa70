"""The compiled count of staff at work, and of shifts with breaks upon it."""

from collections.abc import Sequence
from dataclasses import astuple
from typing import Self

import numpy as np

from turnus.kernel import IntCube, IntVector, Random, Score, Solution, Struct, zeros
from turnus_problems.coverage.breaks import Shape
from turnus_problems.coverage.timeline import NOWHERE, Timeline

SHORTAGE, EXCESS, SQUARES = range(3)
LENGTH, EARLIEST, LATEST, LEAST_GAP, MOST_GAP = range(5)
NO_BREAK = -1
GENE = "Break i, in slots from the start of its window; `state.shifts.place` says where it lies."


class Coverage(Struct):
    """Staff at work less staff needed. Times are positions: slots, on a line with 48 hours a day.

    Attributes:
        need: By slot, the staff needed. Slots count from the first midnight.
        slot_of: By position, the slot that it covers, or `NOWHERE`. A shift is a range of positions.
        surplus: By slot, the staff at work less those needed. Below 0 is a shortage.
        totals: Where they are costs: the shortage, the excess and their squares, in staff-slots.
        day_length: The positions from one midnight to the next.
        slot_minutes: The minutes in a slot.
    """

    need: IntVector
    slot_of: IntVector
    surplus: IntVector
    totals: IntVector
    steps: IntVector
    day_length: int
    slot_minutes: int
    is_constrained: bool  # each slot's shortage is a constraint, from number 0
    is_summed: bool

    @classmethod
    def of(cls, timeline: Timeline, *, constrained: bool, summed: bool) -> Self:
        """The coverage of a timeline."""
        return cls(
            need=timeline.need.ravel(),
            slot_of=timeline.slot_of,
            surplus=zeros(timeline.need.size),
            totals=zeros(3),
            steps=zeros(len(timeline.slot_of) + 1),
            day_length=timeline.position(1, 0),
            slot_minutes=timeline.slot,
            is_constrained=constrained,
            is_summed=summed,
        )

    def clear(self, score: Score) -> None:
        """Nobody is at work."""
        self.totals.fill(0)
        for slot, need in enumerate(self.need):
            self.surplus[slot] = -need
            self.totals[SHORTAGE] += need
            self.totals[SQUARES] += need * need
            if self.is_constrained:
                score.set(slot, need)

    def add(self, score: Score, first: int, end: int, people: int) -> None:
        """Put people to work from position `first` up to `end`; a negative number takes them off."""
        shortage = excess = squares = 0
        for position in range(first, end):
            slot = self.slot_of[position]
            if slot == NOWHERE:
                continue
            old = self.surplus[slot]
            new = old + people
            score.put(self.surplus, slot, new)
            if self.is_constrained and min(old, new) < 0:
                score.set(slot, max(-new, 0))
            if self.is_summed:
                shortage += max(-new, 0) - max(-old, 0)
                excess += max(new, 0) - max(old, 0)
                squares += new * new - old * old
        if self.is_summed and first < end:
            score.add(self.totals, SHORTAGE, shortage)
            score.add(self.totals, EXCESS, excess)
            score.add(self.totals, SQUARES, squares)

    def note(self, first: int, end: int, people: int) -> None:
        """As `add`, but left for `settle`: many shifts at once mostly cancel out."""
        self.steps[first] += people
        self.steps[end] -= people

    def settle(self, score: Score) -> None:
        """Add what has been noted, in one sweep."""
        people = 0
        for position in range(len(self.slot_of)):
            people += self.steps[position]
            self.steps[position] = 0
            if people != 0:
                self.add(score, position, position + 1, people)
        self.steps[len(self.slot_of)] = 0

    def slide(self, score: Score, old_first: int, old_end: int, first: int, end: int) -> None:
        """Move one person from a range of positions to another, sparing what the two share."""
        self.add(score, first, min(end, old_first), 1)
        self.add(score, max(first, old_end), end, 1)
        self.add(score, old_first, min(old_end, first), -1)
        self.add(score, max(old_first, end), old_end, -1)

    def spare(self, first: int, end: int) -> int:
        """The least surplus in a range of positions, or 1 if that is less: below 0 is a shortage."""
        least = 1
        for position in range(first, end):
            slot = self.slot_of[position]
            if slot != NOWHERE:
                least = min(least, self.surplus[slot])
        return least

    def shortage(self, rng: Random) -> int:
        """A position where staff are short, the next after a random one; or `NOWHERE`."""
        count = len(self.slot_of)
        position = rng.below(count)
        for _ in range(count):
            slot = self.slot_of[position]
            if slot != NOWHERE and self.surplus[slot] < 0:
                return position
            position = position + 1 if position + 1 < count else 0
        return NOWHERE

    def when(self, position: int) -> tuple[int, int]:
        """A position's day, from 0, and its minutes from that day's midnight."""
        return position // self.day_length, position % self.day_length * self.slot_minutes


class Shifts(Struct):
    """Shifts with breaks, laid on a coverage. A shape is a type of shift, with its breaks' windows.

    Attributes:
        coverage: Who is at work, against the demand.
        lengths: By shape, its length in slots.
        break_counts: By shape, how many breaks it has.
        windows: By shape and break: length, earliest and latest start, least and most gap, in slots.
    """

    coverage: Coverage
    lengths: IntVector
    break_counts: IntVector
    windows: IntCube

    @classmethod
    def of(cls, coverage: Coverage, shapes: Sequence[Shape]) -> Self:
        """Shifts of these shapes."""
        counts = [len(shape.windows) for shape in shapes]
        windows = zeros(len(shapes), max(counts), MOST_GAP + 1)
        for number, shape in enumerate(shapes):
            for place, window in enumerate(shape.windows):
                windows[number, place] = astuple(window)
        lengths = np.array([shape.length for shape in shapes])
        return cls(
            coverage=coverage, lengths=lengths, break_counts=np.array(counts), windows=windows
        )

    def place(self, shape: int, which: int, gene: int, resumed: int) -> int:
        """A break's slots from the start of its shift, if the one before ends at `resumed`."""
        window = self.windows[shape, which]
        low = max(window[EARLIEST], resumed + window[LEAST_GAP])
        return min(max(window[EARLIEST] + gene, low), window[LATEST], resumed + window[MOST_GAP])

    def add(
        self, score: Score, shape: int, start: int, row: IntVector, first_gene: int, people: int
    ) -> None:
        """Put people on a shift; a negative number takes them off."""
        resumed = 0
        for which in range(self.break_counts[shape]):
            begin = self.place(shape, which, row[first_gene + which], resumed)
            self.coverage.add(score, start + resumed, start + begin, people)
            resumed = begin + self.windows[shape, which, LENGTH]
        self.coverage.add(score, start + resumed, start + self.lengths[shape], people)

    def note(self, shape: int, start: int, row: IntVector, first_gene: int, people: int) -> None:
        """As `add`, but left for the coverage's `settle`."""
        self.coverage.note(start, start + self.lengths[shape], people)
        resumed = 0
        for which in range(self.break_counts[shape]):
            begin = self.place(shape, which, row[first_gene + which], resumed)
            resumed = begin + self.windows[shape, which, LENGTH]
            self.coverage.note(start + begin, start + resumed, -people)

    def change(
        self,
        score: Score,
        shape: int,
        old_start: int,
        start: int,
        old_row: IntVector,
        row: IntVector,
        first_gene: int,
    ) -> None:
        """Give a shift another start or other breaks."""
        coverage = self.coverage
        if start != old_start:
            length = self.lengths[shape]
            coverage.slide(score, old_start, old_start + length, start, start + length)
        old_resumed = resumed = 0
        for which in range(self.break_counts[shape]):
            old_begin = self.place(shape, which, old_row[first_gene + which], old_resumed)
            begin = self.place(shape, which, row[first_gene + which], resumed)
            length = self.windows[shape, which, LENGTH]
            old_resumed, resumed = old_begin + length, begin + length
            if old_start + old_begin != start + begin:
                coverage.add(score, old_start + old_begin, old_start + old_resumed, 1)
                coverage.add(score, start + begin, start + resumed, -1)

    def tidy(self, shape: int, row: IntVector, first_gene: int, end: int) -> None:
        """Give a row the genes that say where its breaks really are, and 0 for any that it lacks."""
        resumed = 0
        for which in range(end - first_gene):
            gene = 0
            if which < self.break_counts[shape]:
                begin = self.place(shape, which, row[first_gene + which], resumed)
                resumed = begin + self.windows[shape, which, LENGTH]
                gene = begin - self.windows[shape, which, EARLIEST]
            row[first_gene + which] = gene

    def missed_break(self, shape: int, start: int, row: IntVector, first_gene: int) -> int:
        """A break of this shift that is taken while staff are short, or else -1."""
        resumed = 0
        for which in range(self.break_counts[shape]):
            begin = self.place(shape, which, row[first_gene + which], resumed)
            resumed = begin + self.windows[shape, which, LENGTH]
            if self.coverage.spare(start + begin, start + resumed) < 0:
                return which
        return NO_BREAK


class ShiftRows(Struct):
    """The state of a problem whose rows are shifts with breaks. The break operators need no more.

    Attributes:
        shifts: The shapes of the shifts, and the cover.
    """

    shifts: Shifts

    def shift_in(self, solution: Solution, row: int) -> tuple[int, int, int]:
        """A row's shape, its first position, and the column of its first break."""
        raise NotImplementedError

    def tidy(self, solution: Solution, row: int, copy: IntVector) -> None:
        """Several rows can stand for one shift. Users' rules see the one that `encode` gives."""
        shape, _, first_gene = self.shift_in(solution, row)
        self.shifts.tidy(shape, copy, first_gene, len(copy))
