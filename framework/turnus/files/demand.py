"""The staff needed at each time of each day."""

import math
import warnings
from pathlib import Path
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from turnus.errors import TurnusWarning
from turnus.files.export import write_table
from turnus.files.model import Clock, TableModel
from turnus.files.table import read_table
from turnus.files.timetable import parse_timetable
from turnus.files.values import DAY, clock
from turnus.limits import LIMITS, check_limit

_Need = Annotated[int, Field(ge=0, le=LIMITS["staff needed in one slot"])]


class Demand(TableModel):
    """`days[label][i]` people are needed for `step` minutes from `start + i * step`."""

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
        """Read a demand table. A fraction of a person is rounded up."""
        table = parse_timetable(read_table(path)).from_first_time()
        fractions = []
        for values, cells in zip(table.values, table.cells, strict=True):
            for value, cell in zip(values, cells, strict=True):
                place = f"{path}, row {cell.row}, column {cell.column}"
                check_limit("staff needed in one slot", value, place)
                if value != int(value):
                    fractions.append(place)
        if fractions:
            message = f"{fractions[0]}: fractions of a person are rounded up ({len(fractions)})."
            warnings.warn(message, TurnusWarning, stacklevel=2)
        days = {
            label.text: tuple(map(math.ceil, values))
            for label, values in zip(table.days, table.values, strict=True)
        }
        return cls(step=table.step, start=table.times[0], days=days)

    def per_slot(self, slot: int) -> NDArray[np.int64]:
        """Days by slots. A slot that spans two of the table's rows needs the larger number."""
        check_limit("slots in the horizon", len(self.days) * DAY // slot)
        needs = np.repeat(np.array(list(self.days.values()), dtype=np.int64), self.step, axis=1)
        minutes = np.zeros((len(self.days), DAY), dtype=np.int64)
        minutes[:, (self.start + np.arange(needs.shape[1])) % DAY] = needs
        return minutes.reshape(len(self.days), -1, slot).max(axis=2)

    def only(self, day: str) -> Self:
        """The demand of one day."""
        return self.model_copy(update={"days": {day: self.days[day]}})

    def write(self, path: Path) -> None:
        """Write the table as CSV, or as XLSX if the name ends so."""
        rows: list[list[Any]] = [["time", *self.days]]
        for place, needs in enumerate(zip(*self.days.values(), strict=True)):
            rows.append([clock(self.start + place * self.step), *needs])
        write_table(path, rows)
