"""The Pareto front of a program with two objectives, by the epsilon-constraint method."""

import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from turnus.program.model import Program, build_if_cheap
from turnus.program.solver import Outcome, minimise

Limits = Sequence[tuple[Sequence[float], float]]
Solve = Callable[[Sequence[float], Limits, Mapping[int, float] | None], Outcome]

_SMALLEST_STEP = 1e-4
_QUICK_SECONDS, _QUICK_TERMS = 8.0, 100_000


def trace_front(
    program: Program, signs: Any, solve: Solve, start: Mapping[int, float] | None = None
) -> list[list[float]] | None:
    """Every non-dominated point, best first objective first; None if a solve was cut short.

    A point is the best second objective under a cap on the first. The next cap is tried one step
    higher, which is cheap and usually gives the next point. If it does not, a harder solve finds
    the least first objective at which the second improves.
    """
    first, second = np.diag(signs).tolist()
    steps = [program.step(objective) for objective in range(2)]
    margins = [(step or _SMALLEST_STEP) / 2 for step in steps]
    costs = np.array(program.costs)
    points: list[list[float]] = []
    limits: Limits = ()
    while (lead := solve(first, limits, start)).values is not None and lead.proven:
        values, found = lead.values, len(points)
        cap = signs[0] * (costs @ values + program.constants)[0]
        while len(points) == found or steps[0]:
            follow = solve(second, [(first, cap + margins[0])], dict(enumerate(values)))
            if follow.values is None or not follow.proven:
                return None
            values, point = follow.values, (costs @ follow.values + program.constants).tolist()
            if len(points) > found and signs[1] * point[1] > limits[0][1]:
                break
            points.append(point)
            limits, start = [(second, signs[1] * point[1] - margins[1])], None
            cap += steps[0]
    return points if lead.proven else None


def quick_front(build: Callable[[], Program | None]) -> list[list[float]]:
    """The front of two objectives to minimise; empty if it takes more than some seconds."""
    deadline = time.perf_counter() + _QUICK_SECONDS
    if (program := build_if_cheap(build, _QUICK_TERMS)) is None:
        return []

    def solve(weights: Sequence[float], limits: Limits, start: Any) -> Outcome:
        seconds = deadline - time.perf_counter()
        return minimise(program, weights, limits=limits, start=start, seconds=seconds)

    return trace_front(program, (1, 1), solve) or []
