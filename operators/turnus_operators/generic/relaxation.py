"""A start from the linear relaxation, as in Berthold's RENS (Mathematical Programming Computation 6)."""

import numpy as np

from turnus import Run, operator, parameter
from turnus.kernel import SWITCH, IntMatrix, Move, Random, Solution
from turnus.program import build_if_cheap, minimise, restrict_to_relaxation

_MOST_TERMS = 1_000_000
_NODES = 20
_EVALUATIONS_A_TERM = 20  # as `lns` is charged


def _note(run: Run, reason: str) -> None:
    note = f"lp-start {reason}, so the usual start was kept."
    if note not in run.notes:
        run.notes.append(note)


def _rounded_relaxation(run: Run, rng: Random, share: float) -> IntMatrix | None:
    """The solution that HiGHS finds near the relaxation's. If there is none, the run is told why."""
    problem = run.problem
    started = run.seconds()
    allowance = run.allowance(share)

    def seconds_left() -> float | None:
        if allowance is None:
            return None
        return max(allowance - (run.seconds() - started), 0.0)

    program = run.in_time(lambda: build_if_cheap(problem.program, _MOST_TERMS), share)
    if program is None:
        _note(run, "had no integer program that was small enough")
        return None
    if not run.afford(_EVALUATIONS_A_TERM * len(program.columns), share):
        _note(run, "would be charged more than its share of the evaluations")
        return None

    weights = run.ledger.scales.tolist()
    values = None
    if restrict_to_relaxation(program, weights, seconds_left()):
        nodes = _NODES if allowance is None else None
        values = minimise(
            program, weights, seconds=seconds_left(), nodes=nodes, seed=rng.bits()
        ).values
    found = None if values is None else problem.encode(program.decode(values))
    if found is None or len(found) > run.space.rows:
        _note(run, "found nothing in time")
        return None
    return found


@operator(role="construction")
def lp_start(
    solution: Solution,
    move: Move,
    rng: Random,
    run: Run,
    share: float = parameter(
        0.5, "The most of the budget. Without a time limit, HiGHS has 20 nodes.", low=0, high=1
    ),
) -> None:
    """Solve the linear program, keep what it uses within one of its values, and let HiGHS round it."""
    if np.isfinite(run.ledger.best_value):  # a population's other members need not pay again
        return
    found = _rounded_relaxation(run, rng, share)
    if found is None:
        return
    start = np.array(solution)
    start[: len(found)] = found
    start[len(found) :, SWITCH] = 0
    run.bind(Move.set_all, move, start).call()
