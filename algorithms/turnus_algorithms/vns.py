"""General variable neighbourhood search (Mladenović and Hansen, Computers & Operations Research 24)."""

import math
from dataclasses import dataclass

from turnus import Run, parameter
from turnus.kernel import TOLERANCE, Candidate, Operators, Struct
from turnus.local_search import Adaptation, LocalSearch, Sweeping


class Neighbourhoods(Struct):
    """Shaking's `k`th neighbourhood is `k` random moves. Each operator is one of the descent's."""

    largest: int
    patience: int
    k: int = 0
    shakes_left: int = 0
    current: int = 0
    failures: int = 0
    incumbent_cost: float = math.inf

    def descend(self, candidate: Candidate, moves: Operators) -> None:
        """Variable neighbourhood descent: on to the next operator, or back to the first after a gain."""
        candidate.propose_by(moves, self.current)
        delta = candidate.evaluate()
        if delta <= TOLERANCE:
            candidate.accept()
        else:
            candidate.reject()
        self.failures += 1
        if delta < -TOLERANCE:
            self.current = self.failures = 0
        elif self.failures >= self.patience * moves.weights[self.current] / moves.thresholds[-1]:
            self.current, self.failures = self.current + 1, 0

    def change(self, candidate: Candidate) -> None:
        """Move or not, and choose the next neighbourhood."""
        gain = self.incumbent_cost - candidate.cost()
        if gain >= -TOLERANCE:
            candidate.save()
        else:
            candidate.restore()
        self.k = 1 if gain > TOLERANCE else self.k % self.largest + 1
        self.shakes_left, self.current = self.k, 0


def vary(
    candidate: Candidate, moves: Operators, vns: Neighbourhoods, adaptation: Adaptation
) -> None:
    """The loop. It returns when the ledger's slice ends."""
    while candidate.ledger.running():
        if vns.shakes_left > 0:
            candidate.propose(moves)
            candidate.evaluate()
            candidate.accept()
            vns.shakes_left -= 1
        elif vns.current < len(moves):
            vns.descend(candidate, moves)
        else:
            vns.change(candidate)
            adaptation.update(candidate, moves)
            vns.incumbent_cost = candidate.cost()


@dataclass(frozen=True)
class VariableNeighbourhoodSearch(Sweeping, LocalSearch):
    """Shakes by ever more moves, and descends through the operators in turn."""

    loops = (vary,)

    largest: int = parameter(3, "The most moves in a shake.", low=1, high=10**6, tune=(1, 20))
    patience: int = parameter(
        500, "Moves without a gain that end a descent, shared among the operators by weight.",
        low=1, tune=(50, 20_000), log=True,
    )  # fmt: skip
    pressure_step: float = parameter(
        0.02, "See `sa`; here it acts after each descent.", low=0, high=1
    )

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate, adaptation = run.candidate(), self.adaptation(run)
        moves = run.operators(candidate, "move")
        for _ in self.stages(run, candidate):
            vns = Neighbourhoods(largest=self.largest, patience=self.patience)
            run.drive(vary, candidate, moves, vns, adaptation)
