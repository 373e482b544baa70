"""The files of Curtois and Qu's benchmark."""

import re
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any

from turnus import InputError
from turnus.tables import Lines, parse_whole

_MARK = re.compile(r"^\s*SECTION_HORIZON", re.IGNORECASE | re.MULTILINE)
_HEADING = re.compile(r"^\W*SECTION_(\w+)", re.IGNORECASE | re.MULTILINE)
_SHARED_SECTIONS = {
    "HORIZON",
    "STAFF",
    "COVER",
}  # the same authors' other benchmarks have these too
_OWN_SECTIONS = {"SHIFTS", "DAYS_OFF", "SHIFT_ON_REQUESTS", "SHIFT_OFF_REQUESTS"}


def _fields(count: int, line: str) -> list[str]:
    fields = [field.strip() for field in line.split(",")]
    if count and len(fields) != count:
        raise ValueError(f"it has {len(fields)} fields, not {count}")
    return fields


def _known(kind: str, name: str, names: Collection[str]) -> str:
    if name not in names:
        raise ValueError(f"there is no {kind} '{name}'")
    return name


class _Reader:
    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        self.days = 0
        self.shifts: dict[str, dict[str, Any]] = {}
        self.staff: dict[str, dict[str, Any]] = {}

    def section(self, name: str, count: int, parse: Callable[..., Any]) -> list[Any]:
        """Parse each line of the next section, which has `count` fields unless that is 0."""
        if (found := self.lines.take(f"SECTION_{name}", str)).upper() != f"SECTION_{name}":
            raise self.lines.error(f"SECTION_{name} must come next, not '{found[:40]}'")
        what, parsed = f"this line of SECTION_{name}", []
        while self.lines.peek() and not self.lines.peek().upper().startswith("SECTION_"):
            parsed.append(self.lines.take(what, lambda line: parse(*_fields(count, line))))
        return parsed

    def day(self, text: str) -> int:
        if (day := parse_whole(text)) >= self.days:
            raise ValueError(f"day {day} is past the horizon of {self.days} days")
        return day

    def shift(self, name: str, minutes: str, banned: str) -> dict[str, Any]:
        bans = [each.strip() for each in banned.split("|") if each.strip()]
        return {"name": name, "minutes": parse_whole(minutes), "not_before": bans}

    def nurse(self, name: str, caps: str, *limits: str) -> dict[str, Any]:
        most, least, longest, shortest, pause, weekends = map(parse_whole, limits)
        pairs = [each.partition("=") for each in caps.split("|") if each.strip()]
        return {
            "name": name,
            "minutes": (least, most),
            "run": (shortest, longest),
            "pause": pause,
            "weekends": weekends,
            "most": {_known("shift", s.strip(), self.shifts): parse_whole(n) for s, _, n in pairs},
            "days_off": [],
        }

    def days_off(self, name: str, *days: str) -> tuple[str, list[int]]:
        return _known("person", name, self.staff), [self.day(day) for day in days if day]

    def request(self, name: str, day: str, shift: str, weight: str) -> tuple[Any, ...]:
        person, shift = _known("person", name, self.staff), _known("shift", shift, self.shifts)
        return person, self.day(day), shift, parse_whole(weight)

    def cover(self, day: str, shift: str, *figures: str) -> tuple[Any, ...]:
        return self.day(day), _known("shift", shift, self.shifts), *map(parse_whole, figures)


def _is_of_another_benchmark(text: str) -> bool:
    """Whether a file has none of this benchmark's own sections, and goes on past a foreign one."""
    sections = [name.upper() for name in _HEADING.findall(text)]
    has_foreign = bool(set(sections[:-1]) - _SHARED_SECTIONS)
    return has_foreign and _OWN_SECTIONS.isdisjoint(sections)


def read(text: str, path: Path) -> dict[str, Any] | None:
    """The instance's keys."""
    if "<SchedulingPeriod" in text[:2000]:
        raise InputError(
            f"{path}: the benchmark's XML instances are not read. Use its text form, {path.stem}.txt."
        )
    if not _MARK.search(text) or _is_of_another_benchmark(text):
        return None
    reader = _Reader(Lines(text, path))
    section = reader.section
    reader.days = sum(section("HORIZON", 1, parse_whole)[:1])
    shifts = section("SHIFTS", 3, reader.shift)
    reader.shifts = {each["name"]: each for each in shifts}
    staff = section("STAFF", 8, reader.nurse)
    reader.staff = {each["name"]: each for each in staff}
    for name, days in section("DAYS_OFF", 0, reader.days_off):
        reader.staff[name]["days_off"] += days
    on_requests = section("SHIFT_ON_REQUESTS", 4, reader.request)
    off_requests = section("SHIFT_OFF_REQUESTS", 4, reader.request)
    cover = section("COVER", 5, reader.cover)
    if len(cover) < (due := reader.days * len(shifts)):
        raise reader.lines.error(f"the file is cut off: the cover has {len(cover)} of {due} lines")
    return {
        "days": reader.days,
        "shifts": shifts,
        "staff": staff,
        "on_requests": on_requests,
        "off_requests": off_requests,
        "cover": cover,
    }
