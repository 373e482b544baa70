"""A generated ward's staff and rules."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from turnus.kernel import IntMatrix, Random
from turnus.times import clock
from turnus_problems.roster.generated.planting import (
    ShiftSystem,
    ShiftType,
    one_of,
    plant,
    weekly_cover,
)
from turnus_problems.roster.grid import OFF

Keys = dict[str, Any]

_SYSTEMS = (
    ShiftSystem(
        name="three equal shifts",
        shifts=(
            ShiftType("E", start=360, length=480, weekday_share=8, weekend_share=6),
            ShiftType("L", start=840, length=480, weekday_share=7, weekend_share=6),
            ShiftType("N", start=1320, length=480, weekday_share=4, weekend_share=4),
        ),
        longest_run=6,
    ),
    ShiftSystem(
        name="two long shifts",
        shifts=(
            ShiftType("D", start=450, length=735, weekday_share=6, weekend_share=5),
            ShiftType("N", start=1170, length=735, weekday_share=4, weekend_share=4),
        ),
        longest_run=4,
    ),
    ShiftSystem(
        name="four unequal shifts",
        shifts=(
            ShiftType("E", start=390, length=468, weekday_share=7, weekend_share=6),
            ShiftType("M", start=540, length=330, weekday_share=2, weekend_share=1),
            ShiftType("L", start=810, length=495, weekday_share=6, weekend_share=5),
            ShiftType("N", start=1275, length=585, weekday_share=4, weekend_share=4),
        ),
        longest_run=5,
    ),
    ShiftSystem(
        name="office days, long days and nights",
        shifts=(
            ShiftType("D", start=480, length=510, weekday_share=8, weekend_share=1),
            ShiftType("X", start=510, length=750, weekday_share=3, weekend_share=3),
            ShiftType("N", start=1230, length=750, weekday_share=3, weekend_share=3),
        ),
        longest_run=5,
    ),
    ShiftSystem(
        name="days only",
        shifts=(
            ShiftType("A", start=420, length=360, weekday_share=4, weekend_share=2),
            ShiftType("D", start=510, length=510, weekday_share=6, weekend_share=2),
            ShiftType("P", start=840, length=450, weekday_share=4, weekend_share=3),
        ),
        longest_run=6,
        has_nights=False,
    ),
)

# The weights of wishes, of comfort, and of fairness and health: flat, graded, or strict priorities.
_WEIGHTS = (
    ((1, 2, 3), (2, 4, 5), (5, 10)),
    ((1, 2, 5), (5, 10, 15), (20, 30, 50)),
    ((1,), (10, 100), (100, 1000)),
)
_CONTRACTS = {"full": 37.0, "most": 30.0, "half": 20.0}  # in hours a week
_DAYS_BEFORE = 3


class _Ward:
    """Draws a ward. Its hard limits are those of the `planted` roster, or a little wider."""

    def __init__(self, rng: Random, people: int) -> None:
        self.rng = rng
        self.system = one_of(rng, _SYSTEMS)
        self.weeks = one_of(rng, (4, 4, 5, 6, 6, 8))
        self.weights = one_of(rng, _WEIGHTS)
        self.has_skills = rng.chance(0.35)
        self.has_history = rng.chance(0.6)

        teams = max(round(people / self.weeks), 2)
        contracts = ["full"]
        contracts += [
            one_of(rng, ("full", "full", "full", "most", "half")) for _ in range(1, teams)
        ]
        hours = [_CONTRACTS[contract] for contract in contracts]
        self.planted = plant(rng, self.system, self.weeks, hours)
        self.contracts = np.repeat(contracts, self.weeks)
        self.names = [f"P{number:02}" for number in range(1, len(self.planted) + 1)]
        self.senior_count = self.weeks * max(round(0.35 * teams), 1)

    def _weight(self, level: int) -> Keys:
        return {"weight": one_of(self.rng, self.weights[level])}

    def _hard_or(self, level: int, odds: float) -> Keys:
        """No weight, with these odds, and otherwise one of a level."""
        return {} if self.rng.chance(odds) else self._weight(level)

    def staff(self) -> Iterator[Keys]:
        """The first teams are the seniors. With skills, only they may lead."""
        for number, name in enumerate(self.names):
            is_senior = number < self.senior_count
            grade = "senior" if is_senior else "junior"
            person: Keys = {"name": name, "groups": [grade, str(self.contracts[number])]}
            if self.has_skills:
                person["skills"] = ["lead", "care"] if is_senior else ["care"]
            if self.has_history:
                last_days = self.planted[number, -_DAYS_BEFORE:]
                person["before"] = [self._cell_name(code) for code in last_days]
            yield person

    def _cell_name(self, code: int) -> str:
        if code == OFF:
            return "off"
        name = self.system.shifts[code - 1].name
        return f"{name}/care" if self.has_skills else name

    def cover_rules(self) -> Iterator[Keys]:
        """Each shift has a least and a most by weekday, and needs some seniors."""
        shift_count = len(self.system.shifts)
        cover = weekly_cover(self.planted, shift_count)
        seniors = weekly_cover(self.planted[: self.senior_count], shift_count)
        shortage = self._hard_or(level=2, odds=0.85)
        for place, shift in enumerate(self.system.shifts):
            rule = {"kind": "cover", "shifts": [shift.name]}
            least = np.maximum(cover[:, place] - one_of(self.rng, (0, 0, 0, 1)), 0)
            most = cover[:, place] + one_of(self.rng, (0, 0, 1))
            limits = {"least": least.tolist(), "most": most.tolist()}
            yield rule | {"name": f"cover of {shift.name}"} | limits | shortage

            leaders = np.minimum(seniors[:, place], 1 + cover[:, place] // 8).tolist()
            if self.has_skills:
                who = {"skills": ["lead"], "most": leaders}
            else:
                who = {"who": ["senior"]}
            if any(leaders):
                yield rule | {"name": f"seniors on {shift.name}", "least": leaders} | who

    def _most_in(self, days: int, amounts: IntMatrix, stride: int = 1) -> int:
        """The greatest sum of some amounts over so many days of a planted line."""
        windows = np.lib.stride_tricks.sliding_window_view(amounts, days, axis=1)
        return int(windows[:, ::stride].sum(axis=2).max())

    def hours_rules(self) -> Iterator[Keys]:
        """Each contract has a narrow range of hours, and there may be limits in windows."""
        minutes = self.system.minutes[self.planted]
        margin = one_of(self.rng, (1, 3, 5))
        hours = {"kind": "total", "measure": "hours"}
        for contract in dict.fromkeys(self.contracts.tolist()):
            worked = minutes[self.contracts == contract].sum(axis=1) / 60
            least = int(worked.min()) - margin
            most = int(worked.max()) + 1 + margin
            yield hours | {
                "name": f"{contract} time",
                "who": [contract],
                "least": least,
                "most": most,
            }
        if self.rng.chance(0.6):
            most = -(-self._most_in(7, minutes) // 60)
            yield hours | {"name": "hours in 7 days", "rolling": 7, "most": most}
        elif self.rng.chance(0.7):
            most = -(-self._most_in(7, minutes, stride=7) // 60)
            yield hours | {"name": "hours a week", "per": "week", "most": most}
        if self.rng.chance(0.3):
            least = 14 - self._most_in(14, self.planted != OFF)
            days_off = {"kind": "total", "shifts": ["off"], "rolling": 14, "least": least}
            yield days_off | {"name": "days off in 14"}

    def run_rules(self) -> Iterator[Keys]:
        """Rest and long runs are hard; short runs are a discomfort."""
        yield {"name": "rest", "kind": "rest", "least": "11:00"}
        yield {"name": "in a row", "kind": "run", "most": self.system.longest_run}
        if self.rng.chance(0.8):
            least = one_of(self.rng, (2, 2, 3))
            yield {"name": "short runs", "kind": "run", "least": least} | self._weight(1)
        if self.rng.chance(0.8):
            days_off = {"name": "lone days off", "kind": "run", "shifts": ["off"], "least": 2}
            yield days_off | self._weight(1)
        if self.rng.chance(0.3):
            weight = self._weight(0)
            for shift in self.system.shifts:
                lone = {"name": f"lone {shift.name}", "kind": "run", "shifts": [shift.name]}
                yield lone | {"least": 2} | weight

    def night_rules(self) -> Iterator[Keys]:
        """Nights come in blocks, with days off after them, and are few."""
        if not self.system.has_nights:
            return
        nights = {"shifts": ["N"]}
        if self.rng.chance(0.7):
            lone = {"name": "lone nights", "kind": "run", "least": 2}
            yield lone | nights | self._hard_or(level=2, odds=0.4)
        if self.rng.chance(0.7):
            after = {"name": "two days off after nights", "kind": "pattern"}
            yield after | {"sequence": ["N", "off", "work"]} | self._hard_or(level=2, odds=0.5)
        if self.rng.chance(0.5):
            most = self._most_in(14, self.planted == self.system.night)
            yield {"name": "nights in 14", "kind": "total", "rolling": 14, "most": most} | nights
        if self.rng.chance(0.8):
            fair = {"name": "fair nights", "kind": "balance", "who": ["full"]}
            yield fair | nights | {"most": one_of(self.rng, (0, 0, 1))} | self._weight(2)

    def weekend_rules(self) -> Iterator[Keys]:
        """Weekends are whole, and about as few as the cover allows."""
        works = (self.planted != OFF).reshape(len(self.names), self.weeks, 7)[:, :, 5:]
        worked = works.any(axis=2)
        needed = works.sum(axis=0).max() / len(self.names)  # of weekends, by each person
        weekends = {"kind": "total", "measure": "weekends"}
        if self.rng.chance(0.3):
            yield weekends | {"name": "most weekends", "most": int(worked.sum(axis=1).max())}
        if self.rng.chance(0.5):
            few = {"name": "few weekends", "most": round(needed * self.weeks + 0.3)}
            yield weekends | few | self._weight(2)
        elif self.rng.chance(0.7):
            few = {"name": "weekends in 3 weeks", "rolling": 21, "most": 1 if needed < 0.3 else 2}
            yield weekends | few | self._weight(2)
        if self.rng.chance(0.6):
            split = {"kind": "pattern", "days": ["saturday"]} | self._weight(1)
            yield split | {"name": "only Saturday", "sequence": ["work", "off"]}
            yield split | {"name": "only Sunday", "sequence": ["off", "work"]}

    def fairness_rules(self) -> Iterator[Keys]:
        """Those on full time may have their weekends, hours or first shifts balanced."""
        fair = {"kind": "balance", "who": ["full"]}
        if self.rng.chance(0.4):
            yield fair | {"name": "fair weekends", "measure": "weekends"} | self._weight(2)
        if self.rng.chance(0.3):
            yield fair | {"name": "fair hours", "measure": "hours"} | self._weight(0)
        if self.rng.chance(0.3):
            shifts = [self.system.shifts[-2].name]
            yield fair | {"name": f"fair {shifts[0]}", "shifts": shifts} | self._weight(1)

    def _some_people(self, count: int) -> Sequence[int]:
        return sorted({self.rng.below(len(self.names)) for _ in range(count)})

    def requests(self) -> Iterator[Keys]:
        """Wishes fall on any days, often the same ones. Leave is on days that are planted off."""
        days = 7 * self.weeks
        for number in range(1, self.rng.between(4, 12) + 1):
            first = self.rng.between(1, days - 2)
            people = self._some_people(len(self.names) // self.rng.between(2, 6) + 1)
            shifts = one_of(self.rng, (["off"], ["off"], ["off", self.system.shifts[0].name]))
            yield {
                "name": f"wish {number}",
                "kind": "request",
                "who": [self.names[person] for person in people],
                "days": list(range(first, first + self.rng.between(1, 3))),
                "shifts": shifts,
                **self._weight(0),
            }
        for person in self._some_people(len(self.names) // 6):
            first = self.rng.below(days - 7)
            off = first + 1 + np.flatnonzero(self.planted[person, first : first + 7] == OFF)
            name = self.names[person]
            leave = {"name": f"leave of {name}", "kind": "request", "who": [name]}
            yield leave | {"days": off.tolist(), "shifts": ["off"]}


def generate_with_roster(seed: int, people: int) -> tuple[Keys, IntMatrix]:
    """A ward's keys, and by person and day the shift of a legal roster, from 1. It names no skills."""
    ward = _Ward(Random.seeded(seed), people)
    system = ward.system
    keys = {
        "description": (
            f"Generated (seed {seed}): a ward of {len(ward.names)} over {ward.weeks} weeks, "
            f"with {system.name}."
        ),
        "days": 7 * ward.weeks,
        "shifts": [
            {"name": shift.name, "start": clock(shift.start), "length": clock(shift.length)}
            for shift in system.shifts
        ],
        "staff": list(ward.staff()),
        "rules": [
            *ward.cover_rules(),
            *ward.hours_rules(),
            *ward.run_rules(),
            *ward.night_rules(),
            *ward.weekend_rules(),
            *ward.fairness_rules(),
            *ward.requests(),
        ],
    }
    if ward.has_skills:
        keys["skills"] = ["lead", "care"]
    return keys, ward.planted


def generate(seed: int, people: int) -> Keys:
    """A ward of about so many people."""
    keys, _ = generate_with_roster(seed, people)
    return keys
