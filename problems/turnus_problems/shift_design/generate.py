"""Weeks in the manner of Mecánica Computacional XXIX, whose own instances are unpublished."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import Random
from turnus.times import WEEK

_INSTANCE_1 = (7480, 8148, 7554, 7720, 7840, 5746, 3752)  # staff-slots a day, from its table 2
_HOURS = np.arange(0.25, 24, 0.5)


def _profile(rng: Random) -> NDArray[np.float64]:
    """A morning peak, an afternoon peak and an evening shoulder, over a little work at night."""
    profile = np.full(len(_HOURS), 0.02)
    for hour, width, height in ((10.5, 1.9, 1.0), (15.5, 2.2, 0.8), (20.0, 1.7, 0.45)):
        centre, scale = hour + rng.uniform() - 0.5, 0.85 + 0.3 * rng.uniform()
        profile += height * scale * np.exp(-(((_HOURS - centre) / width) ** 2) / 2)
    return profile


def _whole(shares: NDArray[np.float64], total: int) -> list[int]:
    """Whole numbers in these proportions, with exactly this sum."""
    return np.diff(np.round(shares.cumsum() * total / shares.sum()), prepend=0).astype(int).tolist()


def generate(seed: int, size: int | None) -> dict[str, Any]:
    """`size` is the demand in percent of instance 1's, whose daily totals it has at 100."""
    rng, scale, days = Random.seeded(seed), (size or 100) / 100, {}
    profile = _profile(rng)
    for day, total in zip(WEEK, _INSTANCE_1, strict=True):
        noise = np.array([0.92 + 0.16 * rng.uniform() for _ in _HOURS])
        days[day] = _whole((profile + _profile(rng)) * noise, round(scale * total / 2))
    return {
        "description": f"Generated (seed {seed}): a call centre's week.",
        "demand": {"step": 30, "days": days},
        "slot": 15,
        "weights": {"shortage": 1.5, "excess": 1.2, "shifts": 1},
        "equal_weekdays": True,
        "weekend_split": {"saturday": 0.6, "tolerance": 2},
        "templates": [{"starts": ["00:00-18:00"], "every": 30, "lengths": ["6:00", "6:00"]}],
    }
