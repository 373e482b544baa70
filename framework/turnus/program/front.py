"""The Pareto front of a program with two objectives, by the epsilon-constraint method."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from turnus.program.model import Program
from turnus.program.solver import Outcome

Limits = Sequence[tuple[Sequence[float], float]]
Solve = Callable[[Sequence[float], Limits, Mapping[int, float] | None], Outcome]

_SMALLEST_STEP = 1e-4


def trace_front(
    program: Program, signs: Any, solve: Solve, start: Mapping[int, float] | None = None
) -> list[list[float]] | None:
    """Every non-dominated point, best first objective first; None if a solve was cut short.

    Each point takes two solves: the best first objective while the second is better than at the
    last point, and then the best second objective at that value of the first.
    """
    first, second = np.diag(signs).tolist()
    steps = [program.step(objective) or _SMALLEST_STEP for objective in range(2)]
    costs, points = np.array(program.costs), []
    limits: Limits = ()
    while (lead := solve(first, limits, start)).values is not None:
        reached = costs @ lead.values + program.constants
        held = [*limits, (first, signs[0] * reached[0] + steps[0] / 2)]
        follow = solve(second, held, dict(enumerate(lead.values)))
        if follow.values is None or not (lead.proven and follow.proven):
            return None
        points.append((costs @ follow.values + program.constants).tolist())
        limits, start = [(second, signs[1] * points[-1][1] - steps[1] / 2)], None
    return points if lead.proven else None
