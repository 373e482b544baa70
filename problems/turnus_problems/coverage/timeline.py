"""Days cut into slots, and the plain count of who is at work in each."""

import itertools
from collections.abc import Iterator
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from turnus import Demand, Schedule, Shift, Violation
from turnus.kernel import IntMatrix
from turnus.times import DAY, clock, day_key, span_text

Overnight = Literal["cut", "wrap", "next-day", "cycle"]
"""Work past midnight covers nothing; the same day's morning; the next day's; or the next day's,
with the first day following the last."""

NOWHERE = -1
_STRETCHES_NAMED = 6


class Timeline:
    """The demand by day and slot.

    A *position* counts slots along a line on which each day has 48 hours to itself, so a shift is
    always one unbroken range of positions. `slot_of` says which slot a position covers.
    """

    def __init__(self, demand: Demand, slot: int, overnight: Overnight) -> None:
        late = -(-demand.past_midnight // slot)
        # A table that runs past midnight has its small hours in that day's own column.
        self.slot, self.overnight = slot, "wrap" if late and overnight == "cut" else overnight
        demand = demand if self.has_independent_days else demand.consecutive()
        self.days = list(demand.days)
        self.need = demand.per_slot(slot, by_calendar=not self.has_independent_days)
        self.slots_a_day = DAY // slot
        self._numbers = {day_key(day): number for number, day in enumerate(self.days)}
        self._numbers |= {day: number for number, day in enumerate(self.days)}
        slots = np.arange(self.need.size).reshape(self.need.shape)
        past_midnight = slots.copy() if self.overnight == "wrap" else np.roll(slots, -1, axis=0)
        self.last_night = late * (overnight == "next-day")
        """So many slots at the start of the first day stand for the small hours after the last."""
        if self.overnight in ("cut", "next-day"):
            past_midnight[0 if overnight == "cut" else -1 :, self.last_night :] = NOWHERE
            slots[0, : self.last_night] = NOWHERE
        self.slot_of = np.hstack((slots, past_midnight)).ravel()

    @property
    def has_independent_days(self) -> bool:
        """Whether no shift covers anything on another day."""
        return self.overnight in ("cut", "wrap")

    def position(self, day: int, minutes: int) -> int:
        """The position of a time of day."""
        return 2 * self.slots_a_day * day + minutes // self.slot

    def slots(self, position: int, length: int) -> list[int]:
        """The slots that a range of positions covers."""
        covered = self.slot_of[position : position + length].tolist()
        return [slot for slot in covered if slot != NOWHERE]

    def when(self, slot: int) -> str:
        """A slot in words."""
        day, offset = divmod(slot, self.slots_a_day)
        if slot < self.last_night:
            return f"{clock(offset * self.slot)} in the night after {self.day_name(-1)}"
        return f"{clock(offset * self.slot)} on {self.day_name(day)}"

    def day_name(self, day: int) -> str:
        """A day in words."""
        label = self.days[day]
        return f"day {label}" if label.isdigit() else label

    def day_of(self, shift: Shift) -> int:
        """The number of a shift's day, however it is spelt."""
        number = self._numbers.get(shift.day)
        if number is None and (number := self._numbers.get(day_key(shift.day))) is None:
            days = ", ".join(self.days[:10]) + (", ..." if len(self.days) > 10 else "")
            raise shift.error(f"the demand has no day '{shift.day}'; its days are {days}")
        return number

    def _ranges(self, shift: Shift) -> Iterator[tuple[int, int]]:
        """The positions worked. A slot counts only if all of it is."""
        midnight = self.position(self.day_of(shift), 0)
        for start, end in _stretches_of_work(shift):
            first, last = -(-start // self.slot), end // self.slot
            if first < last:
                yield midnight + first, midnight + last

    def slots_worked(self, shift: Shift) -> list[int]:
        """The slots that a shift covers."""
        return [
            slot for first, end in self._ranges(shift) for slot in self.slots(first, end - first)
        ]

    def staffing(self, schedule: Schedule) -> IntMatrix:
        """The people at work, by day and slot."""
        changes = np.zeros(len(self.slot_of) + 1, dtype=np.int64)
        for shift in schedule:
            for first, end in self._ranges(shift):
                changes[first] += 1
                changes[end] -= 1
        staff = np.zeros(self.need.size, dtype=np.int64)
        counted = self.slot_of != NOWHERE
        np.add.at(staff, self.slot_of[counted], changes[:-1].cumsum()[counted])
        return staff.reshape(self.need.shape)

    def shortages(self, staff: IntMatrix, hard: bool = True) -> list[Violation]:
        """One violation for each day that is short of staff; its amount is in staff-slots."""
        found, short = [], np.maximum(self.need - staff, 0)
        night = short[0, : self.last_night].copy()
        short[0, : self.last_night] = 0
        names = [*map(self.day_name, range(len(short))), f"the night after {self.day_name(-1)}"]
        for name, missing in zip(names, [*short, night], strict=True):
            if missing.any():
                message = f"{name} is short of {self._describe(missing)}"
                found.append(Violation("cover", message, int(missing.sum()), hard))
        return found

    def _describe(self, missing: NDArray[np.int64]) -> str:
        borders = [0, *(np.flatnonzero(np.diff(missing)) + 1).tolist(), len(missing)]
        stretches = [
            f"{missing[first]} at {span_text(first * self.slot, last * self.slot)}"
            for first, last in itertools.pairwise(borders)
            if missing[first]
        ]
        more = len(stretches) - _STRETCHES_NAMED
        return ", ".join(stretches[:_STRETCHES_NAMED]) + (f" and {more} more" if more > 0 else "")


def _stretches_of_work(shift: Shift) -> Iterator[tuple[int, int]]:
    start, end = shift.span()
    for stop, resume in sorted(shift.breaks):
        yield start, min(stop, end)
        start = max(start, resume)
    yield start, end


def whole_slots(minutes: int, slot: int, what: str) -> int:
    """A duration in slots. For validators: it raises ValueError if it is not whole."""
    if minutes % slot:
        raise ValueError(f"{what} of {minutes} minutes is no multiple of the {slot}-minute slot")
    return minutes // slot
