"""Late acceptance hill climbing (Burke and Bykov, European Journal of Operational Research 258)."""

from dataclasses import dataclass

import numpy as np

from turnus import Run, parameter
from turnus.kernel import TOLERANCE, Candidate, FloatVector, Operators
from turnus.local_search import Adaptation, LocalSearch, Sweeping
from turnus_algorithms.pace import affordable_evaluations, held_between

_LONGEST = 10**7
_ROUNDS_A_CELL = 30  # the time to converge grows with the length, and with the size of a solution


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

    length: int | None = parameter(
        None,
        "How many moves ago. Auto: a thirtieth of the evaluations that the budget has for each cell.",
        low=1,
        high=_LONGEST,
        tune=(5, 20_000),
        log=True,
    )
    # A weight that rises faster than the list forgets would keep the search from ever settling.
    weight_step: float = parameter(0.02, "See `sa`.", low=0, high=10, tune=(0.002, 0.5), log=True)
    pressure_step: float = parameter(0.02, "See `sa`.", low=0, high=1)

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate, adaptation = run.candidate(), self.adaptation(run)
        moves = run.operators(candidate, "move")
        evaluations = 0.0 if self.length else affordable_evaluations(run, candidate)
        for _ in self.stages(run, candidate):
            length = self.length
            if length is None:
                for_each_cell = evaluations * run.ledger.stage_share / run.ledger.best.size
                length = held_between(for_each_cell / _ROUNDS_A_CELL, 1, _LONGEST)
                run.figures.setdefault("length", length)
            run.drive(climb, candidate, moves, np.full(length, candidate.cost()), adaptation)
