"""The rotating-workforce files of N. Musliu, TU Wien, as a list of rules."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from turnus.tables import Lines, parse_whole

_MARK = re.compile(r"(?:\d+\n){3}\d+(?:\s+\d+)*\n")


def _numbers(count: int) -> Callable[[str], list[int]]:
    def parse(line: str) -> list[int]:
        if len(numbers := [parse_whole(word) for word in line.split()]) != count:
            raise ValueError(f"it has {len(numbers)} numbers, not {count}")
        return numbers

    return parse


def _shift(line: str) -> tuple[str, list[int]]:
    name, rest = [*line.split(None, 1), ""][:2]
    return name, _numbers(4)(rest)


def read(text: str, path: Path) -> dict[str, Any] | None:
    """The instance's keys."""
    data = [line.strip() for line in text[:5000].split("\n") if line.strip()[:1] not in ("", "#")]
    if not _MARK.match("".join(f"{line}\n" for line in data)):
        return None
    lines = Lines(text, path)
    days, people, count = (
        lines.take(f"the number of {what}", parse_whole) for what in ("days", "employees", "shifts")
    )
    covers = [lines.take(f"the cover of shift {n + 1}", _numbers(days)) for n in range(count)]
    shifts = dict(lines.take(f"shift {n + 1}", _shift) for n in range(count))
    if len(shifts) < count:
        raise lines.error("two shifts have one name")
    runs = {name: figures[2:] for name, figures in shifts.items()}
    runs |= {
        name: lines.take(f"the limits on a run of {what}", _numbers(2))
        for name, what in (("off", "days off"), ("work", "work"))
    }

    def sequence(line: str) -> list[str]:
        words = ["off" if word == "-" else word for word in line.split()]
        if len(words) not in (2, 3) or not set(words) <= {*shifts, "off"}:
            raise ValueError(f"write two or three of {', '.join(shifts)} and -")
        return words

    forbidden = sum(lines.take("the counts of forbidden sequences", _numbers(2)))
    sequences = [lines.take(f"forbidden sequence {n + 1}", sequence) for n in range(forbidden)]
    if lines.peek():
        lines.take("the rest", str)
        raise lines.error(f"there is more here than the {forbidden} forbidden sequences")
    rules: list[dict[str, Any]] = [
        {"kind": "cover", "name": "cover", "shifts": name, "least": cover, "most": cover}
        for name, cover in zip(shifts, covers, strict=True)
    ]
    rules += [
        {
            "kind": "run",
            "name": "run of days off" if name == "off" else f"run of {name}",
            "shifts": name,
            "least": least,
            "most": most,
        }
        for name, (least, most) in runs.items()
    ]
    rules += [{"kind": "pattern", "name": "sequence", "sequence": each} for each in sequences]
    return {
        "description": "A rotating workforce (Musliu): each line runs on into the next.",
        "days": days,
        "staff": people,
        "cyclic": "rotation",
        "shifts": [
            {"name": name, "start": each[0], "length": each[1]} for name, each in shifts.items()
        ],
        "rules": rules,
    }
