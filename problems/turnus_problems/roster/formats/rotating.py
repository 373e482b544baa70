"""The rotating-workforce files of N. Musliu, TU Wien, as a list of rules."""

import functools
import re
from collections.abc import Collection
from pathlib import Path
from typing import Any, NamedTuple

from turnus.tables import Lines, parse_whole
from turnus.times import DAY

_OPENING = re.compile(r"(?:\d+\n){3}\d+(?:\s+\d+)*\n")
"""How such a file begins: three lines with one number each, and then a line of numbers."""


class _Shift(NamedTuple):
    """A shift's line: its name, its times in minutes, and the limits on a run of it."""

    name: str
    start: int
    length: int
    shortest_run: int
    longest_run: int


def _is_rotation(text: str) -> bool:
    stripped = (line.strip() for line in text[:5000].split("\n"))
    data = "".join(f"{line}\n" for line in stripped if line and not line.startswith("#"))
    return _OPENING.match(data) is not None


def _numbers(line: str, count: int) -> list[int]:
    numbers = [parse_whole(word) for word in line.split()]
    if len(numbers) != count:
        raise ValueError(f"it has {len(numbers)} numbers, not {count}")
    return numbers


def _take_numbers(lines: Lines, what: str, count: int) -> list[int]:
    return lines.take(what, functools.partial(_numbers, count=count))


def _shift(line: str) -> _Shift:
    name, *figures = line.split()
    return _Shift(name, *_numbers(" ".join(figures), 4))


def _clock(minutes: int) -> str:
    """Minutes as hours and minutes, since an instance refuses a small number as a slip for hours."""
    return f"{minutes // 60}:{minutes % 60:02}"


def _sequence(line: str, shifts: Collection[str]) -> list[str]:
    words = ["off" if word == "-" else word for word in line.split()]
    if len(words) not in (2, 3) or not set(words) <= {*shifts, "off"}:
        raise ValueError(f"write two or three of {', '.join(shifts)} and -")
    return words


def _run_rules(lines: Lines, shifts: Collection[_Shift]) -> list[dict[str, Any]]:
    """The rules on runs of each shift, and those on days off and on work, which come next."""
    limits = {shift.name: [shift.shortest_run, shift.longest_run] for shift in shifts}
    limits["off"] = _take_numbers(lines, "the limits on a run of days off", 2)
    limits["work"] = _take_numbers(lines, "the limits on a run of work", 2)
    return [
        {
            "kind": "run",
            "name": "run of days off" if name == "off" else f"run of {name}",
            "shifts": name,
            "least": least,
            "most": most,
        }
        for name, (least, most) in limits.items()
    ]


def _sequence_rules(lines: Lines, shifts: Collection[str]) -> list[dict[str, Any]]:
    """The forbidden sequences, which end the file."""
    count = sum(_take_numbers(lines, "the counts of forbidden sequences", 2))
    parse = functools.partial(_sequence, shifts=shifts)
    sequences = [lines.take(f"forbidden sequence {n + 1}", parse) for n in range(count)]
    if lines.peek():
        lines.take("the rest", str)  # The error then points to this line.
        raise lines.error(f"there is more here than the {count} forbidden sequences")
    return [{"kind": "pattern", "name": "sequence", "sequence": each} for each in sequences]


def read(text: str, path: Path) -> dict[str, Any] | None:
    """The keys of the instance in a file, or None if the file is not of this format."""
    if not _is_rotation(text):
        return None
    lines = Lines(text, path)
    days = lines.take("the number of days", parse_whole)
    people = lines.take("the number of employees", parse_whole)
    count = lines.take("the number of shifts", parse_whole)
    covers = [_take_numbers(lines, f"the cover of shift {n + 1}", days) for n in range(count)]
    shifts = [lines.take(f"shift {n + 1}", _shift) for n in range(count)]
    names = [shift.name for shift in shifts]
    if len(set(names)) < count:
        raise lines.error("two shifts have one name")
    rules: list[dict[str, Any]] = [
        {"kind": "cover", "name": "cover", "shifts": name, "least": cover, "most": cover}
        for name, cover in zip(names, covers, strict=True)
    ]
    rules += _run_rules(lines, shifts)
    rules += _sequence_rules(lines, names)
    latest_end = max((shift.start + shift.length for shift in shifts), default=0)
    return {
        # Only the file's own sequences are forbidden, even if its shifts can overlap.
        "allow_overlaps": any(DAY + shift.start < latest_end for shift in shifts),
        "description": "A rotating workforce (Musliu): each line runs on into the next.",
        "days": days,
        "staff": people,
        "cyclic": "rotation",
        "shifts": [
            {"name": shift.name, "start": _clock(shift.start), "length": _clock(shift.length)}
            for shift in shifts
        ],
        "rules": rules,
    }
