"""Shops of any size under Santos's rules, with a demand that rises and falls."""

from typing import Any

import numpy as np

from turnus.kernel import Random

_DAYS = ("sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday")
_OPEN_HOURS = np.arange(6, 22)
_HOURS_A_WEEK = 44
_LOAD = 0.95  # the demand, as a share of all the staff's hours
_SUNDAY_TRADE = 0.55  # of another day's; only half of the staff may work then
_SHAPES = (
    "6", "3-1-4", "4-1-3", "4-2-3", "5-2-2", "3-2-5", "4-2-4", "5-2-3",
    "3-2-6", "4-2-5", "5-2-4", "6-2-3", "4-2-6", "5-2-5", "6-2-4",
)  # fmt: skip


def _trade(rng: Random) -> Any:
    """A day's trade by hour, with a mean of 1: a peak about noon, and one in the evening."""
    trade = np.ones(len(_OPEN_HOURS))
    for usual in (11, 18):
        peak = usual + rng.between(-1, 1)
        height = 0.5 + rng.uniform()
        trade += height * np.exp(-(((_OPEN_HOURS - peak) / 2) ** 2))
    return trade / trade.mean()


def shop(seed: int, staff: int) -> dict[str, Any]:
    """The keys of an instance."""
    rng = Random.seeded(seed)
    trade = np.array([_trade(rng) * (0.9 + 0.2 * rng.uniform()) for _ in _DAYS])
    trade[0] *= _SUNDAY_TRADE
    need = np.rint(trade / trade.sum() * _LOAD * _HOURS_A_WEEK * staff).astype(int)
    return {
        "description": f"Generated (seed {seed}): a shop's week with {staff} staff.",
        "demand": {
            "step": 60,
            "start": 60 * int(_OPEN_HOURS[0]),
            "days": dict(zip(_DAYS, need.tolist(), strict=True)),
        },
        "staff": staff,
        "open": "06:00-22:00",
        "hours": f"{_HOURS_A_WEEK}:00",
        "days_worked": 5,
        "shapes": list(_SHAPES),
    }
