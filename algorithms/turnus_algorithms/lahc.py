"""Late acceptance hill climbing (Burke and Bykov, European Journal of Operational Research 258)."""

from dataclasses import dataclass

import numpy as np

from turnus import Run, parameter
from turnus.kernel import TOLERANCE, Candidate, FloatVector, Operators
from turnus.local_search import Adaptation, LocalSearch, Sweeping


def climb(
    candidate: Candidate, moves: Operators, history: FloatVector, adaptation: Adaptation
) -> None:
    """The loop. It returns when the ledger's slice ends."""
    while candidate.ledger.running():
        place = candidate.ledger.evaluations % len(history)
        candidate.propose(moves)
        delta = candidate.evaluate()
        if delta <= TOLERANCE or candidate.cost() + delta < history[place]:
            candidate.accept()
        else:
            candidate.reject()
        history[place] = candidate.cost()
        adaptation.update(candidate, moves)


@dataclass(frozen=True)
class LateAcceptance(Sweeping, LocalSearch):
    """Takes a move that is no worse than the solution now, or better than it was some moves ago."""

    loops = (climb,)

    length: int = parameter(
        200, "How many moves ago.", low=1, high=10**7, tune=(5, 20_000), log=True
    )
    pressure_step: float = parameter(0.02, "See `sa`.", low=0, high=1)

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate, adaptation = run.candidate(), self.adaptation(run)
        moves = run.operators(candidate, "move")
        for _ in self.stages(run, candidate):
            run.drive(climb, candidate, moves, np.full(self.length, candidate.cost()), adaptation)
