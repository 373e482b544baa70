"""A day's plan whose shifts each have five breaks, under a demand that they only just meet."""

from typing import Any

from turnus.kernel import Random
from turnus_problems.coverage.generate import starts_for

_LENGTH, _STEP = 480, 15


def generate(seed: int, shifts: int) -> dict[str, Any]:
    """The demand is the staff on a shift, less about the share that breaks take, with noise."""
    rng = Random.seeded(seed)
    starts = starts_for(rng, shifts, 6 * 60, 15 * 60)
    present = [
        sum(each <= time < each + _LENGTH for each in starts) for time in range(0, 1440, _STEP)
    ]
    need = [(people * rng.between(78, 94) + 50) // 100 for people in present]
    pause = {"length": 10, "gap": [45, 90]}
    return {
        "description": f"Generated (seed {seed}): {shifts} shifts of five breaks each.",
        "demand": {"step": _STEP, "days": {"1": need}},
        "shifts": {
            "shifts": [{"day": "1", "start": each, "end": each + _LENGTH} for each in starts]
        },
        "slot": 5,
        "measure": "squared",
        "breaks": [pause, pause, pause | {"length": 30}, pause, pause | {"before_end": 30}],
    }
