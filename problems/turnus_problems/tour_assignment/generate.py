"""Plans whose weekends start at other times than their weekdays, which makes the front wide."""

from typing import Any

from turnus.kernel import Random
from turnus_problems.coverage.generate import starts_for

_LENGTH = 380


def generate(seed: int, shifts: int) -> dict[str, Any]:
    """`shifts` are a weekday's. Each kind of day alone calls for about as many people."""
    rng, plan = Random.seeded(seed), []
    shares = {"weekday": 100, "saturday": rng.between(40, 50), "sunday": rng.between(16, 20)}
    for day, share in shares.items():
        count = 1 + shifts * share // 100
        scattered = [30 * rng.between(12, 34) for _ in range(count // 3)]
        for start in sorted(scattered + starts_for(rng, count - len(scattered), 6 * 60, 17 * 60)):
            meal = start + 10 * rng.between(14, 20)
            plan.append(
                {"day": day, "start": start, "end": start + _LENGTH, "breaks": [[meal, meal + 20]]}
            )
    return {
        "description": f"Generated (seed {seed}): a plan of about {shifts} shifts a weekday.",
        "shifts": {"shifts": plan},
    }
