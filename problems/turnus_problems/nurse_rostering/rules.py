"""The benchmark's rules (Curtois and Qu, 2014, section 2), as a list."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from turnus import ListedRule, Shift
from turnus_problems.nurse_rostering.instance import NurseInstance
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.kinds.pattern import Pattern
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.kinds.run import RunLength
from turnus_problems.roster.kinds.total import Total

SOFT = ("request", "undercover", "overcover")


def grid_of(instance: NurseInstance) -> Grid:
    """The people, the days and the shifts."""
    groups = defaultdict(list)
    for number, nurse in enumerate(instance.staff):
        for name in set(nurse.groups):
            groups[name].append(number)
    return Grid(
        names=[each.name for each in instance.staff],
        days=[str(day + 1) for day in range(instance.days)],
        shifts=[Shift(day="", shift=each.name) for each in instance.shifts],
        lengths={each.name: each.minutes for each in instance.shifts},
        groups=groups,
        before={number: each.before for number, each in enumerate(instance.staff) if each.before},
    )


def _contracts(instance: NurseInstance) -> Iterator[ListedRule]:
    """Nurses with the same limit share its rule. A limit that nothing can break is left out."""
    days, shared = instance.days, defaultdict[tuple[Any, ...], list[str]](list)
    for nurse in instance.staff:
        limits: list[tuple[Any, ...]] = [
            (
                nurse.run[1] < days + len(nurse.before),
                RunLength,
                "longest run",
                ("most", nurse.run[1]),
            ),
            (nurse.run[0] > 1, RunLength, "shortest run", ("least", nurse.run[0])),
            (
                nurse.pause > 1,
                RunLength,
                "shortest pause",
                ("least", nurse.pause),
                ("shifts", "off"),
            ),
            (
                any(s.minutes for s in instance.shifts) or nurse.minutes[0],
                Total,
                "hours",
                ("measure", "hours"),
                *zip(("least", "most"), (m / 60 for m in nurse.minutes), strict=True),
            ),
            (
                7 * nurse.weekends + 5 < days,
                Total,
                "weekends",
                ("measure", "weekends"),
                ("most", nurse.weekends),
            ),
            (
                nurse.days_off,
                Request,
                "day off",
                ("shifts", "off"),
                ("days", tuple(d + 1 for d in nurse.days_off)),
            ),
            *(
                (n < days, Total, "shift count", ("shifts", s), ("most", n))
                for s, n in nurse.most.items()
            ),
        ]
        for can_break, *rule in limits:
            if can_break:
                shared[tuple(rule)].append(nurse.name)
    for (kind, name, *keys), who in shared.items():
        yield kind(name=name, who=who, **dict(keys))
    bans = defaultdict(list)
    for shift in (each for each in instance.shifts if each.not_before):
        bans[tuple(sorted(shift.not_before))].append(shift.name)
    for barred, firsts in bans.items():
        yield Pattern(name="rest", sequence=(tuple(firsts), barred))


def _costs(instance: NurseInstance) -> Iterator[ListedRule]:
    """One rule for all the days that differ in nothing else. What is given twice counts twice."""
    wishes, seen = defaultdict[tuple[Any, ...], list[int]](list), Counter[tuple[Any, ...]]()
    for avoid, requests in ((False, instance.on_requests), (True, instance.off_requests)):
        for who, day, shift, weight in requests:
            seen[key := (avoid, who, day, shift, weight)] += 1
            wishes[avoid, who, shift, weight, seen[key]].append(day + 1)
    for (avoid, who, shift, weight, _), days in wishes.items():
        yield Request(
            name="request",
            who=(who,),
            days=tuple(days),
            shifts=(shift,),
            weight=weight,
            avoid=avoid,
        )
    covers = defaultdict[tuple[Any, ...], dict[int, int]](dict)
    for day, shift, wanted, *weights in instance.cover:
        seen[day, shift] += 1
        for name, side, weight in zip(SOFT[1:], ("least", "most"), weights, strict=True):
            covers[name, side, shift, weight, seen[day, shift]][day] = wanted
    for (name, side, shift, weight, _), by_day in covers.items():
        limit: Any = {side: tuple(by_day.get(day, 0) for day in range(instance.days))}
        yield Cover(
            name=name,
            shifts=(shift,),
            days=tuple(day + 1 for day in by_day),
            weight=weight,
            **limit,
        )


def rules_of(instance: NurseInstance) -> list[ListedRule]:
    """The hard rules are each person's limits. The cost is unmet requests and missed cover."""
    return [*_contracts(instance), *_costs(instance)]
