"""The instances of INRC-I (Haspeslagh, De Causmaecker, Schaerf and Stølevik), as a list of rules."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Any

from turnus.times import WEEK
from turnus_problems.roster.formats.inrc1_file import (
    ANY,
    NONE,
    BothLimits,
    Contract,
    Inrc1File,
    Nurse,
    Unwanted,
    Wish,
)

_OPENING = re.compile(r"[/\s]*SCHEDULING_PERIOD\s*;")

Keys = dict[str, Any]


def _limit_rules(name: str, limits: BothLimits, free_least: int, **keys: Any) -> Iterator[Keys]:
    """A rule for each limit, or one for both if they weigh the same. `free_least` always holds."""
    most, least = limits
    has_least = least.weight > 0 and least.limit > free_least
    edges = {"edges": "closed"} if keys["kind"] == "run" else {}
    under = {"name": name, **keys, "least": least.limit, **edges, "weight": least.weight}
    if has_least and least.weight == most.weight and least.limit <= most.limit:
        yield under | {"most": most.limit}
        return
    if has_least:
        yield under
    yield {"name": name, **keys, "most": most.limit, "weight": most.weight}


def _pattern_rules(pattern: Unwanted, shifts: Collection[str]) -> Iterator[Keys]:
    """The rules of one pattern. One that names an absent shift never matches, and so has none."""
    words = {ANY: "work", NONE: "off"} | {shift: shift for shift in shifts}
    if not (pattern.first_weekdays and pattern.shifts and set(pattern.shifts) <= words.keys()):
        return
    keys: Keys = {"name": "patterns", "kind": "pattern", "weight": pattern.weight}
    if len(pattern.first_weekdays) == 1:
        keys["days"] = WEEK[min(pattern.first_weekdays)]
    if pattern.shifts == [NONE, ANY, ANY]:  # A free day, and work on either of the next two.
        yield keys | {"sequence": ("off", "work", "any")}
        yield keys | {"sequence": ("off", "off", "work")}
    else:
        yield keys | {"sequence": tuple(words[shift] for shift in pattern.shifts)}


def _contract_rules(file: Inrc1File, contract: Contract) -> Iterator[Keys]:
    weekend = contract.weekend
    yield from _limit_rules("assignments", contract.assignments, 0, kind="total")
    yield from _limit_rules("runs of work", contract.run, 1, kind="run")
    yield from _limit_rules("runs of free days", contract.run_off, 1, kind="run", shifts="off")
    on_weekends: Keys = {"kind": "run", "measure": "weekends", "weekend": weekend}
    yield from _limit_rules("runs of weekends", contract.run_of_weekends, 1, **on_weekends)
    yield {
        "name": "complete weekends",
        "kind": "run",
        "days": weekend,
        "least": len(weekend),
        "edges": "closed",
        "weight": contract.complete_weekends.weight,
    }
    yield {
        "name": "identical weekends",
        "kind": "same",
        "measure": "days",
        "weekend": weekend,
        "weight": contract.identical_weekends.weight,
    }
    for pattern in contract.patterns:
        yield from _pattern_rules(file.patterns[pattern], file.shifts)


def _nurse_rules(file: Inrc1File, nurse: Nurse) -> Iterator[Keys]:
    contract = file.contracts[nurse.contract]
    yield from _contract_rules(file, contract)
    lacking = [name for name, shift in file.shifts.items() if set(shift.skills) - set(nurse.skills)]
    if lacking:
        keys = {"name": "skills", "kind": "request", "shifts": tuple(lacking), "avoid": True}
        yield keys | {"weight": contract.skill.weight}


def _staff_rules(file: Inrc1File) -> list[Keys]:
    """The rules of the contracts that cost anything. Nurses with the same rule share it."""
    who: dict[tuple[Any, int], list[str]] = defaultdict(list)
    for name, nurse in file.nurses.items():
        rules = Counter(tuple(rule.items()) for rule in _nurse_rules(file, nurse) if rule["weight"])
        for rule, times in rules.items():
            who[rule, times].append(name)
    return [
        dict(rule) | {"who": names} for (rule, times), names in who.items() for _ in range(times)
    ]


def _request_rules(requests: Sequence[tuple[Wish, int]]) -> list[Keys]:
    """One rule for all the days of a wish. A request that is made twice counts twice."""
    days: dict[tuple[Wish, int], list[int]] = defaultdict(list)
    for (wish, day), times in Counter(requests).items():
        days[wish, times].append(day)
    return [
        {
            "name": "requests",
            "kind": "request",
            "who": wish.nurse,
            "days": sorted(own_days),
            "shifts": wish.shift,
            "avoid": wish.avoid,
            "weight": times * wish.weight,
        }
        for (wish, times), own_days in days.items()
    ]


def _cover_rule(file: Inrc1File, shift: str) -> Keys:
    """A shift has exactly its cover, which is 0 where none is listed."""
    counts = [file.cover.get((day, shift), 0) for day in range(file.days)]
    return {"name": "cover", "kind": "cover", "shifts": shift, "least": counts, "most": counts}


def _clock(minutes: int) -> str:
    return f"{minutes // 60}:{minutes % 60:02}"


def read(text: str, path: Path) -> dict[str, Any] | None:
    """The keys of the instance in a file, or None if the file is not of this format."""
    if not _OPENING.match(text):
        return None
    file = Inrc1File(text, path)
    covers = [_cover_rule(file, shift) for shift in file.shifts]
    return {
        "description": "An instance of INRC-I, the first nurse rostering competition.",
        "days": file.days,
        "first": file.first,
        "shifts": [
            {"name": name, "start": _clock(shift.start), "length": _clock(shift.end - shift.start)}
            for name, shift in file.shifts.items()
        ],
        "allow_overlaps": True,  # The competition does not forbid them.
        "staff": list(file.nurses),
        "rules": [*covers, *_staff_rules(file), *_request_rules(file.requests)],
    }
