"""The compiled part that the tour problems share.

A row is a person: a switch, a shift for each kind of day, and the patterns of Saturdays and Sundays.
"""

from collections.abc import Sequence
from typing import Self

import numpy as np

from turnus.kernel import IntMatrix, IntVector, Score, Struct, zeros
from turnus.times import DAY
from turnus_problems.tours.calendar import KINDS, SATURDAY, SUNDAY, WEEKDAY, Calendar

KIND_COUNT = len(KINDS)
SHIFT = 1
"""`SHIFT + kind` is the column of a kind's shift."""
PATTERN = 3
"""`PATTERN + kind` is the column of Saturday's or Sunday's pattern."""
TOUR_COLUMNS = PATTERN + KIND_COUNT
TOUR_LAYOUT = {
    "a row": "A person, with one shift for each kind of day: 0 weekdays, 1 Saturday, 2 Sunday.",
    "SWITCH": "1 if the person is employed.",
    "SHIFT + kind": "Their shift on such days, in order of start: see `state.tours.start`.",
    "PATTERN + kind": "For kinds 1 and 2, the pattern of weeks worked: see `state.tours.mask`.",
}
EMPLOYEES, SQUARES, SHORT_RESTS = range(3)

Spans = Sequence[Sequence[tuple[int, int]]]


class Tours(Struct):
    """The shifts of each kind of day, and the totals over the people in work.

    Attributes:
        starts: By kind and shift, the start in minutes, in rising order.
        ends: By kind and shift, the end.
        shift_counts: By kind, how many shifts it has.
        masks: By kind and pattern, a bit for each week that is worked.
        pattern_counts: By kind, how many patterns it has.
        totals: The employees, the squares of their changes of start, and their short rests.
    """

    starts: IntMatrix
    ends: IntMatrix
    shift_counts: IntVector
    masks: IntMatrix
    pattern_counts: IntVector
    worked: IntVector
    rest: int
    unit: int
    totals: IntVector

    @classmethod
    def of(cls, calendar: Calendar, spans: Spans) -> Self:
        """Tours on the shifts that have these starts and ends, by kind."""
        times = zeros(KIND_COUNT, max(map(len, spans)), 2)
        masks = zeros(KIND_COUNT, max(map(len, calendar.patterns)))
        for kind, patterns in enumerate(calendar.patterns):
            times[kind, : len(spans[kind])] = np.reshape(spans[kind], (-1, 2))
            masks[kind, : len(patterns)] = [sum(1 << week for week in each) for each in patterns]
        return cls(
            starts=times[:, :, 0],
            ends=times[:, :, 1],
            shift_counts=np.array([max(len(each), 1) for each in spans]),
            masks=masks,
            pattern_counts=np.array([len(each) for each in calendar.patterns]),
            worked=np.array(calendar.worked),
            rest=calendar.instance.rest,
            unit=calendar.instance.slot,
            totals=zeros(3),
        )

    def upper_bounds(self) -> list[int]:
        """The largest value of each column."""
        return [1, *(self.shift_counts - 1), *(self.pattern_counts[SATURDAY:] - 1)]

    def start(self, row: IntVector, kind: int) -> int:
        """A person's start on one kind of day."""
        return self.starts[kind, row[SHIFT + kind]]

    def mask(self, row: IntVector, kind: int) -> int:
        """The weeks in which a person works a kind of day. All weekdays are alike: they are one."""
        return 1 if kind == WEEKDAY else self.masks[kind, row[PATTERN + kind]]

    def squares(self, row: IntVector) -> int:
        """The sum of the squared differences between a person's starts, in minutes."""
        total = 0
        for kind in range(KIND_COUNT):
            for other in range(kind):
                if self.worked[kind] > 0 and self.worked[other] > 0:
                    difference = self.start(row, kind) - self.start(row, other)
                    total += difference * difference
        return total

    def is_rushed(self, row: IntVector, kind: int, following: int) -> bool:
        """Whether the rest between two kinds of day would be too short."""
        rest = DAY + self.start(row, following) - self.ends[kind, row[SHIFT + kind]]
        return self.rest > 0 and rest < self.rest

    def short_rests(self, row: IntVector) -> int:
        """How many nights of a person's tour are too short."""
        if self.rest == 0:
            return 0
        count = 4 * self.worked[WEEKDAY] * self.is_rushed(row, WEEKDAY, WEEKDAY)
        count += self.worked[SATURDAY] * self.is_rushed(row, WEEKDAY, SATURDAY)
        count += self.worked[SUNDAY] * self.is_rushed(row, SUNDAY, WEEKDAY)
        both = self.mask(row, SATURDAY) & self.mask(row, SUNDAY)
        while both > 0 and self.is_rushed(row, SATURDAY, SUNDAY):
            count += both & 1
            both >>= 1
        return count

    def first_from(self, kind: int, minutes: int) -> int:
        """The first of the shifts of a kind that starts at a time or later; else their count."""
        low, high = 0, self.shift_counts[kind]
        while low < high:
            middle = (low + high) // 2
            if self.starts[kind, middle] < minutes:
                low = middle + 1
            else:
                high = middle
        return low

    def nearest(self, kind: int, minutes: int) -> int:
        """The first of the shifts of a kind whose start is nearest to a time."""
        later = self.first_from(kind, minutes)
        if later == 0:
            return 0
        earlier = self.starts[kind, later - 1]
        if (
            later < self.shift_counts[kind]
            and self.starts[kind, later] - minutes < minutes - earlier
        ):
            return later
        return self.first_from(kind, earlier)

    def count(self, score: Score, row: IntVector, people: int) -> None:
        """Count a person in or out. The last constraint is the rest rule."""
        score.add(self.totals, EMPLOYEES, people)
        score.add(self.totals, SQUARES, people * self.squares(row))
        score.objectives[0] = self.totals[EMPLOYEES]
        score.objectives[1] = self.totals[SQUARES] / (self.unit * self.unit)
        if self.rest > 0:
            score.add(self.totals, SHORT_RESTS, people * self.short_rests(row))
            score.set(len(score.amounts) - 1, self.totals[SHORT_RESTS])


class TourRows(Struct):
    """The state of a problem whose rows are tours.

    Attributes:
        tours: The shifts and the patterns of weekends.
        fewest: The bound on employees.
    """

    tours: Tours
    fewest: int
