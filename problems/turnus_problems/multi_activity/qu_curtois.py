"""The text files of Qu and Curtois's benchmark. Its rules on shifts are not in them, but here."""

import functools
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from turnus.limits import LIMITS
from turnus.tables import Lines, parse_whole
from turnus.times import DAY, parse_span, span_text

_MARK = re.compile(r"^\W*SECTION_TASKS", re.IGNORECASE | re.MULTILINE)
_SLOT = 15
_BEGINS = 6 * 60
_RULES = {
    "begins": _BEGINS,
    "slot": _SLOT,
    "starts": ["00:00", "06:00-10:00", "14:00-18:00", "20:00-23:45"],
    "length": ["6:00", "10:00"],
    "stint": "1:00",
    "rest": "14:00",
    "run": 5,
}

# A file has up to 50,000 lines of cover, and few distinct fields.
_whole = functools.lru_cache(maxsize=1024)(parse_whole)
_span = functools.lru_cache(maxsize=1024)(parse_span)


def _fields(line: str, count: int) -> list[str]:
    fields = [field.strip() for field in line.split(",")]
    if len(fields) != count:
        raise ValueError(f"it has {len(fields)} fields, not {count}")
    return fields


def _count(text: str, limit: int) -> int:
    count = parse_whole(text)
    if not 1 <= count <= limit:
        raise ValueError(f"it must be from 1 to {limit:,}")
    return count


class _BenchmarkFile:
    """Reads the sections in their order."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        self.staff: dict[str, dict[str, Any]] = {}
        self.cover: dict[tuple[int, int], tuple[int, int]] = {}  # by task and minute
        self._heading("HORIZON")
        self.days = lines.take("the number of days", lambda line: _count(line, LIMITS["days"]))
        self._heading("TASKS")
        self.tasks = lines.take("the number of tasks", lambda line: _count(line, 1000))
        self._section("STAFF", self._person)
        self._section("COVER", self._need)
        if lines.peek():
            heading = lines.take("the end", str)
            raise lines.error(f"nothing may follow the cover, and here is '{heading[:40]}'")

    def _heading(self, name: str) -> None:
        found = self.lines.take(f"SECTION_{name}", str)
        if found.upper() != f"SECTION_{name}":
            raise self.lines.error(f"SECTION_{name} must come next, not '{found[:40]}'")

    def _section(self, name: str, parse: Callable[[str], None]) -> None:
        self._heading(name)
        what = f"a line of SECTION_{name}"
        self.lines.take(what, parse)
        while self.lines.peek() and not self.lines.peek().upper().startswith("SECTION_"):
            self.lines.take(what, parse)

    def _person(self, line: str) -> None:
        name, least_text, most_text = _fields(line, 3)
        least = parse_whole(least_text)
        most = parse_whole(most_text)
        if not name:
            raise ValueError("the ID is empty")
        if name in self.staff:
            raise ValueError(f"there is a person '{name}' already")
        if least > most:
            raise ValueError(f"the least minutes, {least}, are above the most, {most}")
        if most > LIMITS["days"] * DAY:
            raise ValueError(f"{most:,} minutes are more than any horizon has")
        self.staff[name] = {"name": name, "least": _duration(least), "most": _duration(most)}

    def _need(self, line: str) -> None:
        day_text, time_text, task_text, least_text, most_text = _fields(line, 5)
        start, end = _span(time_text)
        if start % _SLOT or end != start + _SLOT:
            raise ValueError(f"'{time_text}' is not a quarter of an hour, such as 06:00-06:15")
        minute = (_whole(day_text) - 1) * DAY + start
        if not _BEGINS <= minute < _BEGINS + self.days * DAY:
            raise ValueError(
                f"day {day_text}, {time_text}, is not within the horizon, which is from 06:00 on "
                f"day 1 to 06:00 on day {self.days + 1}"
            )
        task = _whole(task_text)
        if not 1 <= task <= self.tasks:
            raise ValueError(f"there is no task {task}; they are 1 to {self.tasks}")
        if (task, minute) in self.cover:
            raise ValueError(f"task {task} has a line for day {day_text}, {time_text}, already")
        least = _whole(least_text)
        most = _whole(most_text)
        if least > most:
            raise ValueError(f"the least staff, {least}, are above the most, {most}")
        if most > LIMITS["staff needed in one slot"]:
            raise ValueError(f"{most:,} staff are too many for one slot")
        self.cover[task, minute] = least, most

    def need_of_day(self, task: int, day: int) -> dict[str, Any]:
        """A task's cover for 24 hours from 06:00 on a day, which counts from 1."""
        first = (day - 1) * DAY + _BEGINS
        staff = []
        for minute in range(first, first + DAY, _SLOT):
            if (task, minute) not in self.cover:
                raise self.lines.error(
                    f"the cover ends here with no line for task {task} on day {minute // DAY + 1}, "
                    f"{span_text(minute, minute + _SLOT)}; the file may be cut off"
                )
            staff.append(self.cover[task, minute])
        least, most = zip(*staff, strict=True)
        time = (_BEGINS, _BEGINS + DAY)
        return {"activity": str(task), "days": [day], "time": time, "least": least, "most": most}


def _duration(minutes: int) -> str:
    """Minutes as H:MM, since an instance takes a small number for a slip."""
    return f"{minutes // 60}:{minutes % 60:02}"


def read(text: str, path: Path) -> dict[str, Any] | None:
    """The instance's keys, if the text is of this benchmark."""
    if not _MARK.search(text):
        return None
    file = _BenchmarkFile(Lines(text, path))
    tasks = range(1, file.tasks + 1)
    return {
        **_RULES,
        "days": file.days,
        "activities": [str(task) for task in tasks],
        "staff": list(file.staff.values()),
        "cover": [file.need_of_day(task, day) for day in range(1, file.days + 1) for task in tasks],
    }
