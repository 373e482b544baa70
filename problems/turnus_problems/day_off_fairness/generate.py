"""Months at the sizes of Silva's table 8, whose own instances are unpublished."""

from typing import Any

import numpy as np

from turnus.kernel import Random

_SLOTS, _LENGTH = 48, 18
_DAYS_A_MONTH = 20 / 31
_WAVES = ((10, 3), (12, 1), (18, 2), (20, 1), (24, 1), (28, 3), (30, 1))  # a start and its odds


def generate(seed: int, staff: int, days: int, load: float = _DAYS_A_MONTH) -> dict[str, Any]:
    """A demand that people cover by working `load` of the days, in waves that drift from day to day.

    It is the cover of some hidden shifts, thinned a little after each one's start.
    """
    rng, demand = Random.seeded(seed), {}
    waves = [start for start, odds in _WAVES for _ in range(odds)]
    usual = [waves[rng.below(len(waves))] for _ in range(staff)]
    for day in range(days):
        need = np.zeros(_SLOTS, dtype=int)
        drift = {start: rng.between(-1, 1) * rng.chance(0.4) for start, _ in _WAVES}
        people = round(staff * load * (0.9 + 0.2 * rng.uniform()))
        for start in rng.shuffled(usual)[:people]:
            start += drift[start]
            need[start : start + _LENGTH - rng.below(2)] += 1
        demand[str(day + 1)] = need.tolist()
    return {
        "description": f"Generated (seed {seed}): {staff} staff over {days} days.",
        "demand": {"step": 30, "days": demand},
        "staff": staff,
    }


def tight(seed: int, staff: int) -> dict[str, Any]:
    """A month that takes nearly every day that the staff may work."""
    return generate(seed, staff, 31, load=0.67)
