"""The Pareto front of a program with two objectives, by the epsilon-constraint method."""

import contextlib
import json
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import highspy
import numpy as np

from turnus.compiler.fingerprint import digest
from turnus.places import cache_folder, write_atomically
from turnus.program.model import Program, build_if_cheap
from turnus.program.solver import Limits, Outcome, minimise

Solve = Callable[[Sequence[float], Limits, Mapping[int, float] | None], Outcome]

_QUICK_TERMS = 100_000
_QUICK_WORK = 1_500_000  # terms, summed over the solves; about ten seconds
_NODES_A_SOLVE = 50


def has_whole_steps(program: Program) -> bool:
    """Whether both objectives move in steps that HiGHS can tell apart, so that no point is missed."""
    return all(program.step(each) >= 2 * program.resolution(each) for each in range(2))


def trace_front(
    program: Program, signs: Any, solve: Solve, start: Mapping[int, float] | None = None
) -> list[list[float]] | None:
    """The non-dominated points, best first objective first; None if a solve was cut short.

    A point is the best second objective under a cap on the first. The next cap is tried one step
    higher, which is cheap and usually gives the next point. If it does not, a harder solve finds
    the least first objective at which the second improves.
    """
    first, second = np.diag(signs).tolist()
    margins = [max(program.step(each) / 2, program.resolution(each)) or 1 for each in range(2)]
    step = program.step(0) if program.step(0) >= 2 * margins[0] else 0
    costs, solved = np.array(program.costs), ("optimal", "within gap")
    points: list[list[float]] = []
    limits: Limits = ()
    while (lead := solve(first, limits, start)).values is not None and lead.status in solved:
        values, found = lead.values, len(points)
        cap = signs[0] * (costs @ values + program.constants)[0]
        while len(points) == found or step:
            follow = solve(second, [(first, cap + margins[0])], dict(enumerate(values)))
            if follow.values is None or follow.status not in solved:
                return None
            values, point = follow.values, (costs @ follow.values + program.constants).tolist()
            if points and signs[1] * point[1] > limits[0][1] + margins[1] / 2:
                break
            points.append(point)
            limits, start = [(second, signs[1] * point[1] - margins[1])], None
            cap += step
        if len(points) == found:  # the limit was met only within a tolerance, and would be again
            return None
    return points if lead.status == "infeasible" else None


def _bounded_front(program: Program) -> list[list[float]]:
    work = 0.0

    def solve(weights: Sequence[float], limits: Limits, start: Any) -> Outcome:
        nonlocal work
        left = (_QUICK_WORK - work) / max(len(program.columns), 1)
        if left < 1:
            return Outcome(None, -np.inf, "stopped")
        nodes = int(_NODES_A_SOLVE * left)
        outcome = minimise(program, weights, limits=limits, start=start, nodes=nodes)
        work += len(program.columns) * (1 + outcome.nodes / _NODES_A_SOLVE)
        return outcome

    return trace_front(program, (1, 1), solve) or []


def quick_front(build: Callable[[], Program | None]) -> list[list[float]]:
    """The exact front of two objectives to minimise; empty if that is too much work.

    Work is counted in terms and nodes, never seconds, so every machine gives the same answer.
    That also lets the answer be cached.
    """
    program = build_if_cheap(build, _QUICK_TERMS)
    if program is None or program.caveat or not has_whole_steps(program):
        return []
    numbers = {name: each for name, each in vars(Program()).items() if not callable(each)}
    data = [vars(program)[name] for name in numbers]
    path = (
        cache_folder()
        / f"front-{digest(data, _bounded_front, highspy.Highs().version()).text}.json"
    )
    with contextlib.suppress(OSError, ValueError):
        return json.loads(path.read_bytes())
    points = _bounded_front(program)
    with contextlib.suppress(OSError):  # a read-only home only costs time
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_atomically(path, json.dumps(points))
    return points
