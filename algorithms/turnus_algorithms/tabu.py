"""Tabu search (Glover, ORSA Journal on Computing 1, 1989), on a sample of the neighbourhood."""

from dataclasses import dataclass

from turnus import Run, parameter
from turnus.kernel import TOLERANCE, Candidate, IntMatrix, Move, Operators, Struct, zeros
from turnus.local_search import Adaptation, LocalSearch, Sweeping


class TabuList(Struct):
    """A cell may not return to the value that it has `left` before the iteration in `until`."""

    left: IntMatrix
    until: IntMatrix
    tenure: int
    sample: int
    sampled: int = 0
    iteration: int = 0

    def forbids(self, move: Move) -> bool:
        """Whether the pending move undoes part of a recent one."""
        for row in move.changed_rows():
            for column in range(move.first_column[row], move.last_column[row] + 1):
                is_back = (
                    move.before[row, column] != move.after[row, column] == self.left[row, column]
                )
                if is_back and self.until[row, column] > self.iteration:
                    return True
        return False

    def add(self, move: Move, tenure: int) -> None:
        """Forbid undoing the pending move."""
        self.iteration += 1
        for row in move.changed_rows():
            for column in range(move.first_column[row], move.last_column[row] + 1):
                if move.before[row, column] != move.after[row, column]:
                    self.left[row, column] = move.before[row, column]
                    self.until[row, column] = self.iteration + tenure


def search_tabu(
    candidate: Candidate, moves: Operators, tabu: TabuList, adaptation: Adaptation
) -> None:
    """The loop. It returns when the ledger's slice ends."""
    ledger = candidate.ledger
    while ledger.running():
        best = ledger.best_value
        candidate.propose(moves)
        candidate.evaluate()
        if abs(ledger.best_value - best) > TOLERANCE or not tabu.forbids(candidate.move):
            candidate.shortlist()  # by aspiration, a new best is never tabu
        else:
            candidate.reject()
        tabu.sampled += 1
        if tabu.sampled == tabu.sample:
            tabu.sampled = 0
            candidate.recall()
            tabu.add(candidate.move, candidate.rng.between(tabu.tenure, 2 * tabu.tenure))
            candidate.accept()
            adaptation.update(candidate, moves)


@dataclass(frozen=True)
class TabuSearch(Sweeping, LocalSearch):
    """Takes the best of some moves, even a worse one, unless it gives a cell back a recent value."""

    loops = (search_tabu,)

    sample: int = parameter(60, "Moves tried in an iteration.", low=1, tune=(10, 2000), log=True)
    tenure: int = parameter(
        10,
        "A value is tabu for so many iterations, up to twice as many.",
        low=0,
        tune=(2, 100),
        log=True,
    )
    pressure_step: float = parameter(0.02, "See `sa`.", low=0, high=1)

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate, adaptation = run.candidate(), self.adaptation(run)
        moves, shape = run.operators(candidate, "move"), candidate.move.before.shape
        for _ in self.stages(run, candidate):
            tabu = TabuList(
                left=zeros(*shape), until=zeros(*shape), tenure=self.tenure, sample=self.sample
            )
            run.drive(search_tabu, candidate, moves, tabu, adaptation)
            candidate.shortlisted.count = 0
