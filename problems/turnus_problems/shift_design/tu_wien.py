"""The shift-design files of Musliu, Schaerf and Slany, TU Wien."""

import re
from pathlib import Path
from typing import Any

from turnus.limits import check_limit
from turnus.tables import Lines, parse_number, parse_whole
from turnus.times import DAY

_MARK = re.compile(r"^\s*#\s*MinuteInterval", re.IGNORECASE | re.MULTILINE)


def _flag(text: str) -> bool:
    if text.lower() not in ("yes", "no"):
        raise ValueError(f"'{text}' must be yes or no")
    return text.lower() == "yes"


def _interval(text: str) -> int:
    if (minutes := parse_whole(text)) == 0 or DAY % minutes:
        raise ValueError(f"{text} minutes do not divide a day")
    return minutes


def _template(text: str) -> dict[str, Any]:
    found = re.fullmatch(r"(\S+).*\s(\d\d?):(\d\d?)((?:\s+\d+){5})\s+(\S.*)", text, re.ASCII)
    if not found:
        raise ValueError("write it like: F Early 6:0 120 60 480 60 60 *")
    if found[5] != "*":
        raise ValueError("only templates for every day, marked *, are supported")
    start = 60 * int(found[2]) + int(found[3])
    later, earlier, length, longer, shorter = map(int, found[4].split())
    first = (start - earlier) % DAY
    return {
        "name": found[1],
        "starts": [(first, first + min(earlier + later, DAY))],
        "lengths": (length - shorter, length + longer),
    }


def read(text: str, path: Path) -> dict[str, Any] | None:
    """The instance's keys. Comments, which hold a reference solution, are never read."""
    if not _MARK.search(text):
        return None
    lines = Lines(text, path)
    slot = lines.take("the minute interval", _interval)
    days = lines.take("the days per cycle", parse_whole)
    check_limit("slots in the horizon", days * DAY // slot, str(path))
    is_cyclic = lines.take("the cyclical flag", _flag)
    needs, due = list[int](), days * DAY // slot
    while len(needs) < due:
        what = f"the requirements ({len(needs)} of {due} so far)"
        needs += lines.take(what, lambda line: [parse_whole(each) for each in line.split()])
    if len(needs) > due:
        raise lines.error(f"there are {len(needs)} requirements, not {due}")
    count = lines.take("the number of templates", parse_whole)
    templates = [lines.take(f"template {number + 1}", _template) for number in range(count)]
    lines.take("the duties per week", str)
    lines.take("the hours per week", parse_number)
    shortage, excess, _, distinct = (
        lines.take(f"the weight of {name}", parse_number)
        for name in ("undercover", "overcover", "duties per week", "shifts")
    )
    width = DAY // slot
    by_day = {str(day + 1): needs[day * width : (day + 1) * width] for day in range(days)}
    return {
        "description": "A TU Wien instance. Its term for duties per week is left out of the cost.",
        "demand": {"step": slot, "days": by_day},
        "slot": slot,
        "overnight": "cycle" if is_cyclic else "next-day",
        "unit": "minute",
        "weights": {"shortage": shortage, "excess": excess, "distinct": distinct},
        "templates": templates,
    }
