"""Made-up staff for a plan. The copy of the paper that we have lacks its tables of preferences."""

import math
from collections import defaultdict
from typing import Any

from turnus import Schedule
from turnus.kernel import Random
from turnus.times import clock

_CONTRACTS = {180: 21, 240: 58, 360: 70}  # the paper's head counts, by minutes


def generate(seed: int, plan: Schedule) -> list[dict[str, Any]]:
    """People rank ten starts around one that they like. Each shift is someone's current one."""
    rng, starts, people = Random.seeded(seed), defaultdict(list), list[dict[str, Any]]()
    for shift in plan:
        start, end = shift.span()
        starts[end - start].append(start)
    for contract, count in _CONTRACTS.items():
        held, distinct = rng.shuffled(starts[contract]), sorted(set(starts[contract]))
        for number in range(count):
            liked = held[rng.below(len(held))]
            ranked = sorted(distinct, key=lambda s: abs(s - liked) - 60 * math.log(rng.uniform()))
            person = {"employee": f"P{len(people) + 1:03}", "contract": clock(contract)}
            person |= {"current": clock(held[number % len(held)])}
            people.append(
                {**person, "months": rng.below(120), "choices": [*map(clock, ranked[:10])]}
            )
    return people
