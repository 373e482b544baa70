"""What a budget affords, for the defaults that scale with it."""

from turnus import Run
from turnus.kernel import Candidate, Operators

_TRIAL_SHARE = 0.01  # of a time limit
_USUAL_EVALUATIONS = 10_000_000  # for a run with no limit


def try_moves(candidate: Candidate, moves: Operators) -> None:
    """The loop that is timed. It leaves the solution as it is."""
    while candidate.ledger.running():
        candidate.propose(moves)
        candidate.evaluate()
        candidate.reject()


def affordable_evaluations(run: Run, candidate: Candidate) -> float:
    """The evaluations in a run's whole budget. A time limit spends a hundredth to estimate them."""
    if run.budget.evaluations:
        return run.budget.evaluations
    if not run.budget.seconds:
        return _USUAL_EVALUATIONS
    moves = run.operators(candidate, "move")
    evaluations_before = run.ledger.evaluations
    started = run.seconds()
    end = started + _TRIAL_SHARE * run.budget.seconds
    run.drive(try_moves, candidate, moves, until=lambda: run.seconds() >= end)
    rate = (run.ledger.evaluations - evaluations_before) / max(run.seconds() - started, 1e-9)
    return rate * run.budget.seconds


def held_between(value: float, least: int, most: int) -> int:
    """The nearest whole number within two limits."""
    return max(least, min(round(value), most))
