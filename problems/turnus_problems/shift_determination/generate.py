"""Call centres with three contracts, of which the two flexible ones are dearer and capped."""

from typing import Any

from turnus.kernel import Random
from turnus_problems.coverage.generate import day_of_calls


def _breaks(*each: tuple[int, int, int]) -> list[dict[str, Any]]:
    return [{"length": length, "window": [first, last]} for length, first, last in each]


def generate(seed: int, peak: int) -> dict[str, Any]:
    """`peak` is about the most staff that a weekday needs."""
    rng = Random.seeded(seed)
    shares = {"weekday": 100, "saturday": rng.between(55, 80), "sunday": rng.between(35, 60)}
    days = {day: day_of_calls(rng, peak * share // 100, 15) for day, share in shares.items()}
    part, short = (1 + peak * rng.between(*each) // 100 for each in ((30, 70), (15, 35)))
    full = _breaks((15, 75, 150), (45, 195, 300), (15, 375, 450))
    return {
        "description": f"Generated (seed {seed}): three contracts, for a peak of about {peak} staff.",
        "demand": {"step": 15, "days": days},
        "slot": 15,
        "types": [
            {"name": "full", "length": 525, "cost": 84, "breaks": full},
            {
                "name": "part",
                "length": 375,
                "cost": 67,
                "cap": part,
                "breaks": _breaks((30, 120, 225)),
            },
            {
                "name": "short",
                "length": 255,
                "cost": 50,
                "cap": short,
                "breaks": _breaks((15, 90, 150)),
            },
        ],
    }
