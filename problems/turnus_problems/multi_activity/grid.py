"""An instance in slots, which are numbered from the midnight that starts day 1."""

import math

import numpy as np

from turnus import InputError
from turnus.errors import PlacedError, unknown
from turnus.kernel import IntMatrix, IntVector, zeros
from turnus.limits import check_limit
from turnus.tables import Spellings
from turnus.times import DAY, clock, span_text
from turnus_problems.multi_activity.cover import Need
from turnus_problems.multi_activity.instance import ActivityInstance

_UNSTATED, _FOR_EVERY_DAY, _FOR_ITS_DAY = range(3)


def moment(minute: int) -> str:
    """A time within the horizon, for a message."""
    return f"day {minute // DAY + 1} at {clock(minute)}"


class Grid:
    """The horizon, the limits and the cover, in slots.

    Attributes:
        per_day: The slots in a day.
        days: The calendar days, each of which is a row for each person.
        first: The horizon's first slot.
        end: The slot after its last.
        shortest: The length of the shortest shift.
        longest: That of the longest.
        stint: That of the shortest stint.
        rest: The least rest.
        run: The most days in a row with a start.
        may_start: For each slot of a day, whether a shift may start in it.
        least_slots: The least that each person works.
        most_slots: The most.
        least: By activity, from 0, and slot: the fewest staff.
        most: Likewise, the staff above which there is a cost.
    """

    def __init__(self, instance: ActivityInstance) -> None:
        slot = instance.slot
        self.slot = slot
        self.per_day = DAY // slot
        self.days = instance.calendar_days
        check_limit("days", instance.days)
        check_limit("slots in the horizon", instance.days * self.per_day)
        check_limit("cells in a table", len(instance.activities) * self.days * self.per_day)
        self.first = instance.begins // slot
        self.end = instance.ends // slot
        self.shortest = math.ceil(instance.length[0] / slot)
        self.longest = instance.length[1] // slot
        self.stint = math.ceil(instance.stint / slot)
        self.rest = math.ceil(instance.rest / slot)
        self.run = instance.run or self.days
        self.may_start = np.array([instance.may_start(minute) for minute in range(0, DAY, slot)])
        self.least_slots = np.array(
            [math.ceil(each.least / slot) for each in instance.staff.people]
        )
        self.most_slots = np.array([each.most // slot for each in instance.staff.people])
        self.activities = Spellings(instance.activities)
        self.people = Spellings(each.name for each in instance.staff.people)
        self.activity_numbers = {name: number for number, name in enumerate(instance.activities)}
        self.person_numbers = {
            each.name: number for number, each in enumerate(instance.staff.people)
        }
        self.least = zeros(len(instance.activities), self.days * self.per_day)
        self.most = zeros(*self.least.shape)
        self._spread(instance.cover)

    def _spread(self, needs: tuple[Need, ...]) -> None:
        """Write the needs into `least` and `most`. One with days overrules one without."""
        stated = np.full(self.least.shape, _UNSTATED)
        by_rank = sorted(enumerate(needs, 1), key=lambda numbered: bool(numbered[1].days))
        for number, need in by_rank:
            try:
                self._spread_one(need, stated)
            except InputError as error:
                if need.source:
                    raise PlacedError(f"{need.source}: {error}") from None
                raise InputError(f"cover[{number}]: {error}") from None

    def _spread_one(self, need: Need, stated: IntMatrix) -> None:
        name = self.activities.find(need.activity)
        if name is None:
            raise unknown("activity", need.activity, self.activity_numbers)
        activity = self.activity_numbers[name]
        offsets = self._slots_of(need.time)
        least = self._for_each_slot(need.least, len(offsets))
        most = self._for_each_slot(need.most or need.least, len(offsets))
        if (least > most).any():
            raise InputError("the least staff are above the most.")
        rank = _FOR_ITS_DAY if need.days else _FOR_EVERY_DAY
        # A need of every day that passes midnight also reaches into day 1, from the day before.
        for day in need.days or range(self.days + 1):
            slots = offsets + (min(day, self.days + 1) - 1) * self.per_day
            is_inside = (self.first <= slots) & (slots < self.end)
            if need.days and not is_inside.all():
                raise InputError(
                    f"day {day}, {span_text(*need.time)}, is not within the horizon, which is from "
                    f"{moment(self.first * self.slot)} to {moment(self.end * self.slot)}."
                )
            slots = slots[is_inside]
            repeated = slots[stated[activity, slots] == rank]
            if len(repeated):
                raise InputError(
                    f"'{name}' has a need on {moment(repeated[0] * self.slot)} already."
                )
            stated[activity, slots] = rank
            self.least[activity, slots] = least[is_inside]
            self.most[activity, slots] = most[is_inside]

    def _slots_of(self, time: tuple[int, int]) -> IntVector:
        start, end = time
        if start % self.slot or end % self.slot:
            raise InputError(f"{span_text(start, end)} is not on slots of {self.slot} minutes.")
        return np.arange(start, end, self.slot) // self.slot

    @staticmethod
    def _for_each_slot(counts: tuple[int, ...], slots: int) -> IntVector:
        if len(counts) not in (1, slots):
            raise InputError(f"the time has {slots} slots, and the list has {len(counts)} numbers.")
        return np.broadcast_to(counts, slots)

    @property
    def cells(self) -> int:
        """The activities times the slots of the horizon."""
        return len(self.most) * (self.end - self.first)

    def least_surplus(self) -> int:
        """The slots that the staff must work beyond all of `most`."""
        return max(int(self.least_slots.sum() - self.most.sum()), 0)

    def counting_bound(self) -> int:
        """The cost if the least surplus were spread evenly."""
        level, higher = divmod(self.least_surplus(), self.cells)
        return higher * (level + 1) ** 2 + (self.cells - higher) * level**2
