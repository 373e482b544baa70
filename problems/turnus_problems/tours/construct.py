"""Assigns the duties of a plan to as few people as it can."""

import itertools
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from turnus import Schedule, Shift
from turnus.kernel import SWITCH, IntMatrix, IntVector, Random, zeros
from turnus.limits import check_limit
from turnus_problems.tours.calendar import KINDS, SATURDAY, SUNDAY, WEEKDAY, Calendar, kind_of_day
from turnus_problems.tours.kernel import PATTERN, SHIFT, TOUR_COLUMNS, Tours
from turnus_problems.tours.rules import tours_of

NO_DUTY = -1


def distinct_spans(tours: Tours) -> list[list[int]]:
    """For each kind and shift, the first shift with its start and end: tours see no more."""
    firsts = []
    for kind, count in enumerate(tours.shift_counts):
        seen: dict[tuple[int, int], int] = {}
        spans = zip(tours.starts[kind, :count], tours.ends[kind, :count], strict=True)
        firsts.append([seen.setdefault(span, shift) for shift, span in enumerate(spans)])
        check_limit("distinct starts in a day of a tour", len(seen))
    return firsts


class TourBuilder:
    """Every person is a legal tour at all times; a duty replaces a shift that was only filling."""

    def __init__(self, tours: Tours) -> None:
        self._tours, self._firsts = tours, distinct_spans(tours)
        self._alone: dict[tuple[int, int, int], IntVector | None] = {}

    def _completions(self, kind: int, shift: int, pattern: int) -> Iterator[IntVector]:
        tours, start = self._tours, self._tours.starts[kind, shift]
        choices = [
            [shift] if each == kind else sorted(set(firsts), key=lambda n: abs(times[n] - start))
            for each, (firsts, times) in enumerate(zip(self._firsts, tours.starts, strict=True))
        ]
        patterns = [0] * len(KINDS)
        patterns[kind] = pattern
        held, other = (SUNDAY, SATURDAY) if kind == SUNDAY else (SATURDAY, SUNDAY)
        shared = (
            tours.masks[other, : tours.pattern_counts[other]] & tours.masks[held, patterns[held]]
        )
        patterns[other] = int(np.argmin(shared))
        for shifts in itertools.product(*choices):
            yield np.array([1, *shifts, *patterns[SATURDAY:]])

    def tour_for(self, kind: int, shift: int, pattern: int) -> IntVector | None:
        """A legal tour with this duty and its other starts near it, if there is any."""
        key = (kind, self._firsts[kind][shift], pattern)
        if key not in self._alone:
            legal = (row for row in self._completions(*key) if not self._tours.short_rests(row))
            self._alone[key] = next(legal, None)
        row = self._alone[key]
        return None if row is None else _with_duty(row, kind, shift, pattern)

    def assign(
        self, duties: Sequence[Sequence[tuple[int, int]]], rng: Random
    ) -> tuple[IntMatrix, IntMatrix]:
        """From each kind's (shift, pattern) pairs: the rows, and which duty each has of each kind."""
        most = sum(map(len, duties))
        check_limit("people or shifts in a solution", max(map(len, duties)))
        rows, held, hired = zeros(most, TOUR_COLUMNS), np.full((most, len(KINDS)), NO_DUTY), 0
        anchors = zeros(most)  # the start of each person's first duty
        for kind in sorted(range(len(KINDS)), key=lambda kind: -len(duties[kind])):
            idle = np.arange(hired)
            for number in rng.shuffled(range(len(duties[kind]))):
                shift, pattern = duties[kind][number]
                start = self._tours.starts[kind, shift]
                distances = np.abs(anchors[idle] - start)
                for place in _nearest_first(distances):
                    row = _with_duty(rows[person := idle[place]], kind, shift, pattern)
                    if not self._tours.short_rests(row):
                        idle = np.delete(idle, place)
                        break
                else:
                    alone = self.tour_for(kind, shift, pattern)
                    row = _with_duty(rows[hired], kind, shift, pattern) if alone is None else alone
                    person, anchors[hired], hired = hired, start, hired + 1
                rows[person], held[person, kind] = row, number
        return rows[:hired], held[:hired]


def _nearest_first(distances: IntVector) -> Iterator[int]:
    if len(distances):
        yield int(distances.argmin())  # it nearly always serves, and spares the sort
        yield from np.argsort(distances, kind="stable")[1:].tolist()


def _with_duty(row: IntVector, kind: int, shift: int, pattern: int) -> IntVector:
    changed = row.copy()
    changed[SWITCH], changed[SHIFT + kind] = 1, shift
    if kind != WEEKDAY:
        changed[PATTERN + kind] = pattern
    return changed


def encode_tours(
    calendar: Calendar,
    schedule: Schedule,
    columns: int,
    write: Callable[[IntVector, int, Shift], None],
) -> IntMatrix:
    """A row for each person. `write` puts their first shift of a kind of day into it."""
    tours = tours_of(calendar, schedule)
    rows = zeros(max(len(tours), 1), columns)
    for row, tour in zip(rows, tours.values(), strict=False):
        row[SWITCH] = 1
        for kind in calendar.kinds:
            if worked := [(day, shift) for day, shift in tour if kind_of_day(day) == kind]:
                write(row, kind, worked[0][1])
            weeks = {(day - 1) // 7 for day, _ in worked}
            if kind != WEEKDAY:
                row[PATTERN + kind] = np.argmax(
                    [len(weeks & set(p)) for p in calendar.patterns[kind]]
                )
    return rows
