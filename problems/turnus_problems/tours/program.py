"""Tours in an integer program: people are counted by their triple of starts, not named."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from turnus import Program, Schedule
from turnus.program import Values, ones
from turnus_problems.tours.calendar import SATURDAY, SUNDAY, WEEKDAY, Calendar, Duty, kind_of_day
from turnus_problems.tours.construct import distinct_spans
from turnus_problems.tours.kernel import Tours
from turnus_problems.tours.rules import tours_of

Group = tuple[int, int]
"""A kind of day, and the first of its shifts with some start and end."""

_NIGHTS = ((WEEKDAY, WEEKDAY), (WEEKDAY, SATURDAY), (SUNDAY, WEEKDAY))


class TourProgram(Program):
    """`people[group]` sums to the people who start so. A subclass says what they must staff.

    Where a Saturday ends too late for a Sunday, the people who have both must work them in
    different weeks; only then do the two patterns of a person need variables of their own.
    """

    def __init__(self, calendar: Calendar, tours: Tours) -> None:
        super().__init__(objectives=2)
        self.calendar, self._tours, self.firsts = calendar, tours, distinct_spans(tours)
        self.people: dict[Group, list[int]] = defaultdict(list)
        self._triples: dict[tuple[int, ...], int] = {}
        rushed = defaultdict(list)
        nights = [pair for pair in _NIGHTS if all(calendar.worked[kind] for kind in pair)]
        for triple in itertools.product(*(sorted(set(each)) for each in self.firsts)):
            row = np.array([1, *triple, 0, 0])
            if tours.rest and any(tours.is_rushed(row, *pair) for pair in nights):
                continue
            self._triples[triple] = count = self.variable(1, tours.squares(row) / tours.unit**2)
            for kind in calendar.kinds:
                self.people[kind, triple[kind]].append(count)
            if all(calendar.worked) and tours.is_rushed(row, SATURDAY, SUNDAY):
                rushed[triple[SATURDAY:]].append(count)
        self._apart = {pair: self._keep_apart(counts) for pair, counts in rushed.items()}
        self.decode, self.encode = self._schedule, self._values

    def _keep_apart(self, counts: list[int]) -> dict[tuple[int, int], int]:
        saturdays, sundays = map(enumerate, self.calendar.patterns[SATURDAY:])
        apart = {
            (first, second): self.variable()
            for (first, one), (second, other) in itertools.product(saturdays, sundays)
            if set(one).isdisjoint(other)
        }
        self.constrain(ones(counts) + ones(apart.values(), -1), 0, 0)
        return apart

    def is_tied(self, group: Group) -> bool:
        """Whether the rest rule bears on the patterns of some people in a group."""
        kind, first = group
        return kind != WEEKDAY and any(pair[kind - SATURDAY] == first for pair in self._apart)

    def split(self, group: Group, by_pattern: Mapping[int, list[int]]) -> None:
        """Say which variables count a group's people, by their pattern."""
        kind, first = group
        counts = itertools.chain(*by_pattern.values())
        self.constrain(ones(self.people[group]) + ones(counts, -1), 0, 0)
        for pattern, variables in by_pattern.items() if self.is_tied(group) else ():
            tied = [
                variable
                for pair, apart in self._apart.items()
                for patterns, variable in apart.items()
                if (pair[kind - SATURDAY], patterns[kind - SATURDAY]) == (first, pattern)
            ]
            self.constrain(ones(variables) + ones(tied, -1), lower=0)

    def duties(self, group: Group, values: Values) -> list[Duty]:
        """One duty for each of a group's people."""
        raise NotImplementedError

    def _schedule(self, values: Values) -> Schedule:
        pools = {group: self.duties(group, values) for group in self.people}
        apart = {
            pair: [patterns for patterns, v in each.items() for _ in range(round(values[v]))]
            for pair, each in self._apart.items()
        }
        triples = [t for t, count in self._triples.items() for _ in range(round(values[count]))]
        tours = []
        for triple in sorted(triples, key=lambda triple: triple[SATURDAY:] not in apart):
            tied = apart.get(triple[SATURDAY:])
            wanted = (None, *tied.pop()) if tied else (None, None, None)
            tour = {}
            for kind in self.calendar.kinds:
                pool = pools[kind, triple[kind]]
                tour[kind] = next(duty for duty in pool if wanted[kind] in (None, duty.pattern))
                pool.remove(tour[kind])
            tours.append(tour)
        return self.calendar.schedule(tours)

    def _values(self, schedule: Schedule) -> dict[int, float]:
        tours = self._tours
        numbers = {
            (kind, tours.starts[kind, first], tours.ends[kind, first]): first
            for kind, first in self.people
        }
        counts: Counter[tuple[int, ...]] = Counter()
        for tour in tours_of(self.calendar, schedule).values():
            spans = {kind_of_day(day): shift.span() for day, shift in tour}
            counts[tuple(numbers[k, *spans[k]] if k in spans else 0 for k in range(3))] += 1
        return {variable: counts[triple] for triple, variable in self._triples.items()}
