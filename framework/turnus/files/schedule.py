"""Schedules: one row a worked shift, for every problem."""

import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from turnus.errors import InputError, PlacedError
from turnus.files.export import write_table
from turnus.files.model import TableModel
from turnus.files.table import Cell, Table, read_table
from turnus.files.values import DAY, clock, parse_span, parse_time, span_text
from turnus.limits import check_limit

SCHEDULE_COLUMNS = {
    "employee": ("name", "staff", "person", "funcionario", "empregado", "colaborador", "nome"),
    "day": ("dia", "date", "data"),
    "shift": ("type", "turno"),
    "start": ("begin", "inicio", "entrada"),
    "end": ("finish", "fim", "termino", "saida"),
    "breaks": ("break", "pausas", "pausa", "intervalos", "intervalo"),
}

_ONE_TIME = r"\d{1,2}(?:[:h]\d*)*(?:\s*[ap]\.?m\.?)?"
_BREAK = re.compile(rf"{_ONE_TIME}\s*[-\u2010-\u2015]\s*{_ONE_TIME}", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Shift:
    """One worked shift. Times are minutes from the midnight that starts `day`, and may pass 1440.

    Attributes:
        employee: Who works it; empty before shifts are assigned.
        day: The demand's label, or a number from 1.
        shift: The name of its type, if it has one.
        start: When it begins.
        end: When it ends.
        breaks: The start and the end of each.
        source: Where in a file it was read, for messages.
    """

    employee: str = ""
    day: str
    shift: str = ""
    start: int | None = None
    end: int | None = None
    breaks: tuple[tuple[int, int], ...] = ()
    source: str = field(default="", compare=False, repr=False)

    def __str__(self) -> str:
        times = "" if self.start is None or self.end is None else span_text(self.start, self.end)
        day = f"day {self.day}" if self.day.isdigit() else self.day
        return " ".join(filter(None, (self.employee, day, self.shift, times)))

    def error(self, message: str) -> InputError:
        """An error that points at this shift."""
        if self.source:
            return PlacedError(f"{self.source}: {message}.")
        return InputError(f"{self}: {message}.")

    def span(self) -> tuple[int, int]:
        """Start and end, for a problem that cannot do without them."""
        if self.start is None or self.end is None:
            raise self.error("the shift needs a start and an end")
        return self.start, self.end


Schedule = Sequence[Shift]


def _breaks(cell: Cell, start: int) -> tuple[tuple[int, int], ...]:
    if _BREAK.sub("", cell.text).strip(" ,;/|\n\xa0"):
        raise cell.error(f"cannot read '{cell.text}'; write breaks like 07:10-07:20 08:40-09:00")
    breaks = []
    for text in _BREAK.findall(cell.text):
        begin, end = cell._replace(text=text).parse(parse_span)
        next_day = DAY if begin < start else 0
        breaks.append((begin + next_day, (end or begin) + next_day))
    return tuple(sorted(breaks))


def _shift(record: dict[str, Cell]) -> Shift:
    day = record["day"]
    if not day.text:
        raise day.error("the day is empty")
    start = end = None
    if any(record[name].text for name in ("start", "end", "breaks")):
        start = record["start"].parse(parse_time) % DAY
        end = start + ((record["end"].parse(parse_time) - start) % DAY or DAY)
    return Shift(
        employee=record["employee"].text,
        day=day.text,
        shift=record["shift"].text,
        start=start,
        end=end,
        breaks=_breaks(record["breaks"], start or 0),
        source=f"{day.path}, row {day.row}",
    )


def read_schedule(path: str | Path) -> list[Shift]:
    """Read a schedule from CSV, TSV or XLSX.

    Args:
        path: A table with a row a shift.
    """
    return shifts_in(read_table(Path(path)))


def shifts_in(table: Table) -> list[Shift]:
    """The shifts of a table that has a row for each."""
    return [_shift(record) for record in table.records(SCHEDULE_COLUMNS, ["day"])]


@functools.lru_cache(maxsize=4096)
def _times(
    start: int | None, end: int | None, breaks: tuple[tuple[int, int], ...]
) -> tuple[str, ...]:
    times = ("" if time is None else clock(time) for time in (start, end))
    return *times, " ".join(span_text(*each) for each in breaks)


def schedule_rows(schedule: Schedule) -> list[Sequence[Any]]:
    """A schedule as a table, header first."""
    rows = [
        [s.employee, s.day, s.shift, *_times(s.start, s.end, tuple(s.breaks))] for s in schedule
    ]
    return [list(SCHEDULE_COLUMNS), *rows]


def write_schedule(schedule: Schedule, path: str | Path) -> None:
    """Write a schedule as CSV, or as XLSX if the name ends so.

    Args:
        schedule: A list of `Shift`.
        path: The file to write.
    """
    write_table(Path(path), schedule_rows(schedule))


class Plan(TableModel):
    """The shifts that an earlier stage chose, as part of an instance."""

    shifts: tuple[Shift, ...]

    @classmethod
    def read(cls, path: Path) -> Self:
        """Read a schedule that has at least one shift."""
        shifts = read_schedule(path)
        if not shifts:
            raise InputError(f"{path}: the file has no shifts.")
        check_limit("people or shifts in a solution", len(shifts), str(path))
        return cls(shifts=tuple(shifts))
