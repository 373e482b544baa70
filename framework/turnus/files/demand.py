"""The staff needed at each time of each day."""

import contextlib
import datetime
import math
import warnings
from collections.abc import Collection
from pathlib import Path
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from turnus.errors import InputError, TurnusWarning
from turnus.files.days import DateError, dates_of
from turnus.files.export import write_table
from turnus.files.model import Clock, TableModel
from turnus.files.reading import some
from turnus.files.table import read_table
from turnus.files.timetable import Timetable, parse_timetable
from turnus.files.values import DAY, clock
from turnus.limits import LIMITS, check_limit

_Need = Annotated[int, Field(ge=0, le=LIMITS["staff needed in one slot"])]


def _check_needs(table: Timetable, path: Path) -> None:
    """Refuse a number that is over the limit, and warn of fractions of a person."""
    fractions = []
    for values, cells in zip(table.values, table.cells, strict=True):
        for value, cell in zip(values, cells, strict=True):
            place = f"{path}, row {cell.row}, column {cell.column}"
            check_limit("staff needed in one slot", value, place)
            if value != int(value):
                fractions.append(place)
    if fractions:
        message = f"{fractions[0]}: fractions of a person are rounded up ({len(fractions)})."
        warnings.warn(message, TurnusWarning, stacklevel=3)


class Demand(TableModel):
    """The people needed, through each day.

    Attributes:
        step: The minutes for which each number holds.
        start: The time of each day's first number, in minutes since midnight.
        days: Each day's numbers, by the day's label.
    """

    step: int = Field(ge=1, le=DAY)
    start: Clock = 0
    days: dict[str, tuple[_Need, ...]] = Field(min_length=1, max_length=LIMITS["days"])

    @model_validator(mode="after")
    def _fits_a_day(self) -> Self:
        lengths = {len(needs) for needs in self.days.values()}
        if len(lengths) > 1 or not 0 < self.step * max(lengths) <= DAY:
            raise ValueError("each day needs the same count of numbers, covering at most 24 hours")
        return self

    @classmethod
    def read(cls, path: Path) -> Self:
        """Read a demand table. Dates are put in order, and a fraction of a person is rounded up."""
        table = parse_timetable(read_table(path))
        _check_needs(table, path)
        days = {
            label.text: tuple(map(math.ceil, values))
            for label, values in zip(table.days, table.values, strict=True)
        }
        with contextlib.suppress(DateError):  # `consecutive` refuses them where the order matters
            if dates := dates_of(list(days)):
                days = dict(sorted(days.items(), key=lambda day: dates[day[0]]))
        return cls(step=table.step, start=table.times[0], days=days)

    @property
    def past_midnight(self) -> int:
        """The minutes by which each day's numbers run into the next day."""
        steps = len(next(iter(self.days.values())))
        end = self.start % DAY + self.step * steps
        return max(end - DAY, 0)

    def consecutive(self) -> Self:
        """The demand with its dates in order and none missing. Nobody is needed on an added date.

        If the days are not dates, the demand is returned as it is.
        """
        if len(self.days) == 1:
            return self
        try:
            dates = dates_of(list(self.days))
        except DateError as error:
            raise InputError(f"the demand's days must be put in order, but {error}.") from None
        if dates is None:
            return self
        labels = {date: label for label, date in dates.items()}
        if len(labels) < len(dates):
            raise InputError("the demand has two columns for one date. Keep one.")
        first = min(labels)
        count = (max(labels) - first).days + 1
        check_limit("days", count)
        every = [first + datetime.timedelta(day) for day in range(count)]
        if missing := [str(date) for date in every if date not in labels]:
            message = f"The demand lacks {some(missing)}. Nobody is taken to be needed then."
            warnings.warn(message, TurnusWarning, stacklevel=2)
        nobody = (0,) * len(self.days[labels[first]])
        days = {}
        for date in every:
            label = labels.get(date, str(date))
            days[label] = self.days.get(label, nobody)
        return self.model_copy(update={"days": days})

    def per_slot(self, slot: int, by_calendar: bool = False) -> NDArray[np.int64]:
        """The people needed, with a row for each day and a column for each `slot` minutes.

        A slot that spans two of the table's rows needs the larger number. Hours past midnight go to the
        start of their own day's row. With `by_calendar` they go to the next day's row, and the last
        day's go to the first.
        """
        day_count = len(self.days)
        check_limit("slots in the horizon", day_count * DAY // slot)
        by_step = np.array(list(self.days.values()), dtype=np.int64)
        from_start = np.repeat(by_step, self.step, axis=1)
        minutes = (self.start + np.arange(from_start.shape[1])) % DAY
        by_minute = np.zeros((day_count, DAY), dtype=np.int64)
        by_minute[:, minutes] = from_start
        if by_calendar:
            late = self.past_midnight
            by_minute[:, :late] = np.roll(by_minute[:, :late], 1, axis=0)
        return by_minute.reshape(day_count, -1, slot).max(axis=2)

    def only(self, day: str) -> Self:
        """The demand of one day."""
        return self.model_copy(update={"days": {day: self.days[day]}})

    def write(self, path: Path, inputs: Collection[Path] = ()) -> None:
        """Write the table as CSV, or as XLSX if the name ends so.

        Args:
            path: The file. One of the user's that is there is set aside.
            inputs: Files that the demand was made from. These are set aside too, whoever wrote them.
        """
        rows: list[list[Any]] = [["time", *self.days]]
        for place, needs in enumerate(zip(*self.days.values(), strict=True)):
            rows.append([clock(self.start + place * self.step), *needs])
        write_table(path, rows, inputs)
