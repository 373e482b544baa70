"""The data of a preference-matching instance."""

from collections import defaultdict

import numpy as np

from turnus import InputError, Instance, Shift
from turnus.kernel import zeros
from turnus.limits import check_limit
from turnus.tables import Plan, Weight
from turnus.times import day_key
from turnus_problems.preference_matching.staff import Attendant, Attendants

CURRENT, UNLISTED = 0, -1
SPARE = 0
"""A cell is `SPARE`, or the number of a start and end, counted from 1: its code."""


class MatchingInstance(Instance):
    """Each day of the plan is matched on its own. Without `unlisted_weight`, the rest are banned."""

    shifts: Plan
    staff: Attendants
    month_weight: Weight = 1
    rank_weight: Weight = 10
    unlisted_weight: Weight | None = None


def rank_of(person: Attendant, start: int) -> int:
    """Which of a person's choices a start is, from 1; or `CURRENT`, or `UNLISTED`."""
    if start == person.current:
        return CURRENT
    return person.choices.index(start) + 1 if start in person.choices else UNLISTED


class Matching:
    """`posts[day, code]` are the plan's shifts. `weights[person, code]` is infinite for a ban."""

    def __init__(self, instance: MatchingInstance) -> None:
        self.instance, self.people, plan = instance, instance.staff.people, instance.shifts.shifts
        if len({person.employee for person in self.people}) < len(self.people):
            raise InputError("two people have one name. Give each a name of their own.")
        self.days = {key: n for n, key in enumerate(dict.fromkeys(day_key(s.day) for s in plan))}
        self.spans = sorted({shift.span() for shift in plan})
        self.codes = {span: code for code, span in enumerate(self.spans, 1)}
        self.posts: dict[tuple[int, int], list[Shift]] = defaultdict(list)
        self.wanted = zeros(len(self.days), 1 + len(self.spans))
        for shift in plan:
            cell = self.days[day_key(shift.day)], self.codes[shift.span()]
            self.posts[cell].append(shift)
            self.wanted[cell] += 1
        check_limit("choices on a roster", len(self.people) * self.wanted.sum(axis=1).max())
        self._most_months = max(person.months for person in self.people)
        self.weights = np.array(
            [[0, *(self.weight(p, *s) for s in self.spans)] for p in self.people]
        )

    def weight(self, person: Attendant, start: int, end: int) -> float:
        """1 for the most senior, and more for each month later hired and each rank further down."""
        instance, rank = self.instance, rank_of(person, start)
        extra = (
            instance.unlisted_weight
            if rank == UNLISTED
            else instance.rank_weight * max(rank - 1, 0)
        )
        if extra is None or end - start != person.contract:
            return np.inf
        return 1 + instance.month_weight * (self._most_months - person.months) + extra
