"""A start from the linear relaxation, as in Berthold's RENS (Mathematical Programming Computation 6)."""

import numpy as np

from turnus import Run, operator, parameter
from turnus.kernel import Move, Random, Solution
from turnus.program import build_if_cheap, minimise, restrict_to_relaxation

_MOST_TERMS = 1_000_000
_NODES = 20


@operator(role="construction")
def lp_start(
    solution: Solution,
    move: Move,
    rng: Random,
    run: Run,
    share: float = parameter(
        0.5, "Of the time limit. Without one, HiGHS has 20 nodes.", low=0, high=1
    ),
) -> None:
    """Solve the linear program, keep what it uses within one of its values, and let HiGHS round it."""
    if np.isfinite(run.ledger.best_value):  # a population's other members need not pay again
        return
    problem, started, seconds = run.problem, run.seconds(), run.allowance(share)
    program, found = build_if_cheap(problem.program, _MOST_TERMS), None
    weights = run.ledger.scales.tolist()
    if program and restrict_to_relaxation(program, weights, seconds):
        left = seconds and seconds - (run.seconds() - started)
        nodes = None if seconds else _NODES
        values = minimise(program, weights, seconds=left, nodes=nodes, seed=rng.bits()).values
        found = None if values is None else problem.encode(program.decode(values))
    if found is None or len(found) > len(solution):
        note = "lp-start had no integer program, or found nothing in time, so the usual start was kept."
        if note not in run.notes:
            run.notes.append(note)
        return
    start = np.array(solution)
    start[len(found) :, 0], start[: len(found)] = 0, found
    run.bind(Move.set_all, move, start).call()
