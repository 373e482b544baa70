"""The keys of a multi-activity instance. Every rule is among them."""

from collections import Counter
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from turnus import Instance
from turnus.times import DAY, WITHIN_A_DAY, WITHIN_A_WEEK, Clock, Minutes, Slot, clock
from turnus_problems.multi_activity.cover import CoverTable, Need, Span
from turnus_problems.multi_activity.staff import Name, Person, StaffTable

_Length = Annotated[Minutes, WITHIN_A_DAY, Field(ge=1, lt=DAY)]


class ActivityInstance(Instance):
    """Shifts to be made for some people, and filled with activities.

    Attributes:
        days: How many times 24 hours the horizon has.
        begins: The time on day 1 at which it begins.
        slot: The minutes in a slot. Shifts and stints begin and end on slots.
        activities: Their names.
        starts: The times, and ranges with both their ends, at which a shift may start. By default, any.
        length: The shortest and the longest shift.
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
    staff: tuple[Person, ...] = Field(min_length=1)
    cover: tuple[Need, ...]

    @field_validator("staff", mode="before")
    @classmethod
    def _staff_from_a_table(cls, value: Any, info: ValidationInfo) -> Any:
        if isinstance(value, str | Path):
            return StaffTable.model_validate(value, context=info.context).people
        return value

    @field_validator("cover", mode="before")
    @classmethod
    def _cover_from_a_table(cls, value: Any, info: ValidationInfo) -> Any:
        if isinstance(value, str | Path):
            return CoverTable.model_validate(value, context=info.context).needs
        return value

    @field_validator("activities", "staff")
    @classmethod
    def _has_no_name_twice(cls, value: tuple[str | Person, ...]) -> tuple[str | Person, ...]:
        names = Counter(each.name if isinstance(each, Person) else each for each in value)
        name, count = names.most_common(1)[0]
        if count > 1:
            raise ValueError(f"'{name}' is listed {count} times")
        return value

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
        if not any(self.may_start(minute) for minute in range(0, DAY, self.slot)):
            raise ValueError(f"none of the starts is on a {self.slot}-minute slot")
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
