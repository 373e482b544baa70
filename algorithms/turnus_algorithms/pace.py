"""What a budget affords, for the defaults that scale with it."""

import numpy as np

from turnus import Run
from turnus.kernel import Candidate, Operators

_TRIAL_SHARE = 0.01  # of a time limit
_FEWEST_SLICES = 7  # the first are too short to time
_USUAL_EVALUATIONS = 10_000_000  # for a run with no limit


def try_moves(candidate: Candidate, moves: Operators) -> None:
    """The loop that is timed. It leaves the solution as it is."""
    while candidate.ledger.running():
        candidate.propose(moves)
        candidate.evaluate()
        candidate.reject()


def affordable_evaluations(run: Run, candidate: Candidate) -> float:
    """The evaluations in a run's whole budget. A time limit spends about 1 % to estimate them."""
    if run.budget.evaluations:
        return run.budget.evaluations
    limit = run.budget.seconds
    if not limit:
        return _USUAL_EVALUATIONS
    moves = run.operators(candidate, "move")
    marks: list[tuple[int, float]] = []  # the evaluations and the seconds between the slices

    def is_enough() -> bool:
        marks.append((run.ledger.evaluations, run.seconds()))
        spent = marks[-1][1] - marks[0][1]
        return len(marks) > _FEWEST_SLICES and spent >= _TRIAL_SHARE * limit

    run.drive(try_moves, candidate, moves, until=is_enough)
    # The fastest slice counts, since in so short a trial one pause would outweigh all the rest.
    rates = np.diff([each[0] for each in marks]) / np.diff([each[1] for each in marks]).clip(1e-7)
    return float(rates.max(initial=0)) * limit


def held_between(value: float, least: int, most: int) -> int:
    """The nearest whole number within two limits."""
    return max(least, min(round(value), most))
