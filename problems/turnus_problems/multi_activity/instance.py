"""The keys of a multi-activity instance. Every rule is among them."""

from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from turnus import Instance
from turnus.times import DAY, WITHIN_A_DAY, WITHIN_A_WEEK, Clock, Minutes, Slot, clock
from turnus_problems.multi_activity.cover import Need, Span
from turnus_problems.multi_activity.cover_table import read_cover
from turnus_problems.multi_activity.staff import Name, Staff, check_distinct

_Length = Annotated[Minutes, WITHIN_A_DAY, Field(ge=1, lt=DAY)]


class ActivityInstance(Instance):
    """Shifts to be made for some people, and filled with activities.

    Attributes:
        days: How many times 24 hours the horizon has.
        begins: The time on day 1 at which it begins.
        slot: The minutes in a slot. Shifts and stints begin and end on slots.
        activities: Their names.
        starts: The times, and ranges with both their ends, at which a shift may start. By default, any.
        length: The shortest and the longest shift, or the one length of all.
        stint: The shortest unbroken stretch of one activity. By default, a slot.
        rest: The least time between two shifts of one person.
        run: The most days in a row on which a person starts a shift. By default, any number.
        staff: The people, or a table of them.
        cover: What each activity needs, or a table of that. At any other time it needs nobody.
    """

    days: int = Field(ge=1)
    begins: Annotated[Clock, WITHIN_A_DAY, Field(lt=DAY)] = 0
    slot: Slot = 15
    activities: tuple[Name, ...] = Field(min_length=1)
    starts: tuple[Span, ...] = Field(default=((0, DAY),), min_length=1)
    length: tuple[_Length, _Length]
    stint: Annotated[Minutes, Field(ge=1)] = 1
    rest: Annotated[Minutes, WITHIN_A_WEEK] = 0
    run: int | None = Field(default=None, ge=1)
    staff: Staff
    cover: tuple[Need, ...]

    @field_validator("cover", mode="before")
    @classmethod
    def _cover_from_a_table(cls, value: Any, info: ValidationInfo) -> Any:
        if isinstance(value, str | Path):
            return read_cover((info.context or {}).get("folder", Path()) / value)
        return value

    @field_validator("length", mode="before")
    @classmethod
    def _one_length(cls, value: Any) -> Any:
        return value if isinstance(value, list | tuple) else (value, value)

    @field_validator("activities")
    @classmethod
    def _has_no_activity_twice(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        check_distinct(names)
        return names

    @model_validator(mode="after")
    def _allows_a_shift(self) -> Self:
        shortest, longest = self.length
        if shortest > longest:
            raise ValueError("length is the shortest shift and then the longest, in that order")
        if self.stint > longest:
            raise ValueError(f"a stint of {self.stint} minutes is longer than the longest shift")
        if max(shortest, self.stint) > longest - longest % self.slot:
            raise ValueError(f"no length of a shift is a whole number of {self.slot}-minute slots")
        if self.begins % self.slot:
            raise ValueError(f"begins, {clock(self.begins)}, is not on a {self.slot}-minute slot")
        for first, last in self.starts:
            if last - last % self.slot < first:
                raise ValueError(f"the start {clock(first)} is not on a {self.slot}-minute slot")
        return self

    @property
    def ends(self) -> int:
        """The end of the horizon, in minutes from the midnight that starts day 1."""
        return self.begins + self.days * DAY

    @property
    def calendar_days(self) -> int:
        """How many calendar days the horizon touches."""
        return self.days + (self.begins > 0)

    def may_start(self, minute: int) -> bool:
        """Whether a shift may start at this time of day."""
        return any((minute - first) % DAY <= last - first for first, last in self.starts)
