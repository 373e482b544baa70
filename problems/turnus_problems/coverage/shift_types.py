"""Types of shift: their lengths, starts and breaks, as instances give them."""

import datetime
from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from turnus import Shift, Violation
from turnus.tables import Model
from turnus.times import DAY, Minutes, clock, parse_span
from turnus_problems.coverage.breaks import Breaks, Shape, break_violations


def _span(value: Any) -> Any:
    if isinstance(value, str | datetime.time):
        start, end = parse_span(str(value))
        return start, start if end is None else end
    return value


Span = Annotated[tuple[Minutes, Minutes], BeforeValidator(_span)]
"""A time of day, "06:00", or a range of them, "06:00-18:00", which may pass midnight."""


def times_in(spans: Sequence[tuple[int, int]], every: int, slot: int) -> list[int]:
    """The times of day that spans allow, both ends included. It raises ValueError off the slots."""
    times = sorted({time % DAY for first, last in spans for time in range(first, last + 1, every)})
    for time in times:
        if time % slot:
            raise ValueError(f"the start {clock(time)} is not on the {slot}-minute slots")
    return times


class ShiftType(Model):
    """A shift that may start at each of `starts`, and `every` so many minutes within a range."""

    name: str = ""
    length: Minutes = Field(ge=1, le=DAY)
    starts: tuple[Span, ...] = Field(((0, DAY),), min_length=1)
    every: Minutes | None = Field(None, ge=1)
    breaks: Breaks = ()

    def start_times(self, slot: int) -> list[int]:
        """The allowed starts, in minutes."""
        return times_in(self.starts, self.every or slot, slot)

    def shape(self, slot: int) -> Shape:
        """Its length and windows, in slots."""
        return Shape.of(self.length, self.breaks, slot)


def check_types(types: Sequence[ShiftType], slot: int) -> None:
    """For validators: each type fits the slots, and a schedule can tell one from another."""
    for each in types:
        each.shape(slot)
        each.start_times(slot)
    names = [each.name for each in types]
    if len(set(names)) < len(names):
        raise ValueError("give each of the types a name of its own")


class TypeRules:
    """The plain rules on a single shift: it is of some type, at a start and with breaks it allows."""

    def __init__(self, types: Sequence[ShiftType], slot: int) -> None:
        self._types = [(each, set(each.start_times(slot))) for each in types]

    def check(self, shift: Shift) -> tuple[int, list[Violation]]:
        """The number of the type that the shift fits best, and how it fails to."""
        start, end = shift.span()
        named = [n for n, (each, _) in enumerate(self._types) if each.name == shift.shift]
        verdicts = []
        for number in named or range(len(self._types)):
            kind, starts = self._types[number]
            if end - start != kind.length:
                fault = Violation("length", f"{shift} is not as long as its type")
                verdicts.append((True, abs(end - start - kind.length), number, [fault]))
                continue
            faults = break_violations(shift, kind.breaks)
            if start not in starts:
                faults.append(Violation("start", f"{shift} may not start then"))
            verdicts.append((False, len(faults), number, faults))
        return min(verdicts, key=lambda verdict: verdict[:3])[2:]
