"""Generated months like those of Silva's call centre (section 6). Each trait can be left out.

Day 1 is a Monday. Its small hours need nobody, since the last month's night shifts cover them.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from turnus.kernel import Random

_SLOT = 30
_SLOTS_A_DAY = 48
_SHIFT_SLOTS = 18
_DAYS = 31
_SATURDAY = 5

# Starts are in half hours from midnight. The first three posts keep the centre open. The others
# are drawn from those and from the peaks, and a start that is listed twice is twice as likely.
_ROUND_THE_CLOCK = (12, 28, 44)
_BY_DAY = (12, 20, 28)
_PEAKS = (12, 18, 18, 18, 28)

_WEEKEND_DELAY = 2
_DRIFT_CHANCE = 0.03
_USUAL_EARLIER_DAYS = 40

_DISLIKED_TIMES = ("00:00-05:00", "00:00-05:00", "07:00-09:00", "19:00-22:00")
_WISHED_DAYS = 3


@dataclass(frozen=True)
class Traits:
    """What a generated month is like.

    The defaults are chosen to make stability and fairness conflict. Someone who keeps a weekend post for
    half of the month works at most 16 days at their usual starts. A fair share is about 19 days, and
    earlier months take at most one off it, so a fair roster must give that person unusual starts.

    Attributes:
        nights: Whether the centre works round the clock.
        weekend_hours: Whether all shifts start an hour later at weekends.
        earlier_days: By how many days, either way, people's work in earlier months may differ.
        load: The share of the staff who are needed on a weekday. Half of the days need one fewer.
        weekend_load: The share who are needed on a Saturday or a Sunday. If the two shares add up to 1,
            there are just enough people to keep the weekend's posts apart from the weekdays'.
        wishes: Whether each person has a time of day and some days that they would like to have free.
    """

    nights: bool = True
    weekend_hours: bool = True
    earlier_days: int = 1
    load: float = 0.75
    weekend_load: float = 0.3
    wishes: bool = False


def _demand(rng: Random, staff: int, traits: Traits) -> dict[str, list[int]]:
    """The cover of some hidden shifts. Beyond the first three, their number and starts vary a little."""
    core = _ROUND_THE_CLOCK if traits.nights else _BY_DAY
    choices = (*core, *_PEAKS)
    posts = [choices[rng.below(len(choices))] for _ in range(staff)]
    need = np.zeros((_DAYS + 1) * _SLOTS_A_DAY, dtype=int)
    for day in range(_DAYS):
        is_weekend = day % 7 >= _SATURDAY
        load = traits.weekend_load if is_weekend else traits.load
        further = max(round(load * staff) - rng.below(2) - len(core), 0)
        starts = list(core)
        for start in posts[:further]:
            drift = rng.sign() if rng.chance(_DRIFT_CHANCE) else 0
            starts.append(start + drift)
        for start in starts:
            first = day * _SLOTS_A_DAY + start
            if is_weekend and traits.weekend_hours:
                first += _WEEKEND_DELAY
            need[first : first + _SHIFT_SLOTS] += 1
    by_day = need.reshape(-1, _SLOTS_A_DAY)
    return {str(day + 1): by_day[day].tolist() for day in range(_DAYS)}


def _wishes(rng: Random, name: str) -> list[dict[str, Any]]:
    """One person's preferences, as requests. Each day on which one is not met counts once."""
    request = {"kind": "request", "who": [name], "weight": 1, "objective": "dissatisfaction"}
    disliked = _DISLIKED_TIMES[rng.below(len(_DISLIKED_TIMES))]
    days = sorted(int(day) for day in rng.shuffled(list(range(1, _DAYS + 1)))[:_WISHED_DAYS])
    return [
        {"name": "wished hours", **request, "away": disliked},
        {"name": "wished days off", **request, "days": days, "shifts": ["off"]},
    ]


def month(seed: int, staff: int, traits: Traits = Traits()) -> dict[str, Any]:
    """The keys of an instance."""
    rng = Random.seeded(seed)
    demand = _demand(rng, staff, traits)
    people: list[dict[str, Any]] = []
    for number in range(1, staff + 1):
        difference = rng.between(-traits.earlier_days, traits.earlier_days)
        people.append({"employee": str(number), "days_worked": _USUAL_EARLIER_DAYS + difference})
    keys: dict[str, Any] = {
        "description": f"Generated (seed {seed}): a call centre's month with {staff} staff.",
        "demand": {"step": _SLOT, "days": demand},
        "staff": {"people": people},
    }
    if traits.wishes:
        keys["rules"] = [rule for person in people for rule in _wishes(rng, person["employee"])]
    return keys
