"""Tabu search (Glover, ORSA Journal on Computing 1, 1989), on a sample of the neighbourhood."""

from dataclasses import dataclass

from turnus import Run, parameter
from turnus.kernel import TOLERANCE, Candidate, IntCube, Move, Operators, Struct, zeros
from turnus.local_search import Adaptation, LocalSearch, Sweeping

_FIRST_SAMPLE = 8
_LAST_SAMPLE = 120
_MOST_ENTRIES = 1 << 20  # in the tabu list


class TabuList(Struct):
    """A cell may not return to a value that it has `left` before the iteration in `until`.

    A cell has some places for such values, and a value's place is its remainder by their number.
    An iteration tries `sample` moves. If that `grows`, it does so geometrically over the budget.
    """

    left: IntCube
    until: IntCube
    tenure: int
    sample: int
    grows: bool = False
    sampled: int = 0
    iteration: int = 0

    def forbids(self, move: Move) -> bool:
        """Whether the pending move undoes part of a recent one."""
        for row in move.changed_rows():
            for column in range(move.first_column[row], move.last_column[row] + 1):
                value = move.after[row, column]
                place = value % self.left.shape[2]
                is_back = move.before[row, column] != value == self.left[row, column, place]
                if is_back and self.until[row, column, place] > self.iteration:
                    return True
        return False

    def add(self, move: Move, tenure: int) -> None:
        """Forbid undoing the pending move."""
        self.iteration += 1
        for row in move.changed_rows():
            for column in range(move.first_column[row], move.last_column[row] + 1):
                value = move.before[row, column]
                if value != move.after[row, column]:
                    place = value % self.left.shape[2]
                    self.left[row, column, place] = value
                    self.until[row, column, place] = self.iteration + tenure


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
            if tabu.grows:
                growth = (_LAST_SAMPLE / _FIRST_SAMPLE) ** min(ledger.fraction(), 1.0)
                tabu.sample = int(_FIRST_SAMPLE * growth)


@dataclass(frozen=True)
class TabuSearch(Sweeping, LocalSearch):
    """Takes the best of some moves, even a worse one, unless it gives a cell back a recent value."""

    loops = (search_tabu,)

    sample: int | None = parameter(
        None,
        f"Moves tried in an iteration. Auto: from {_FIRST_SAMPLE} to {_LAST_SAMPLE} over the budget.",
        low=1,
        tune=(10, 2000),
        log=True,
    )
    tenure: int = parameter(
        3,
        "A value is tabu for so many iterations, up to twice as many.",
        low=0,
        tune=(1, 100),
        log=True,
    )
    pressure_step: float = parameter(0.02, "See `sa`.", low=0, high=1)

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate, adaptation = run.candidate(), self.adaptation(run)
        moves = run.operators(candidate, "move")
        move = candidate.move
        values = int((move.upper - move.lower).max()) + 1
        affordable = max(_MOST_ENTRIES // move.before.size, 1)
        shape = (*move.before.shape, min(values, affordable))
        for _ in self.stages(run, candidate):
            tabu = TabuList(
                left=zeros(*shape),
                until=zeros(*shape),
                tenure=self.tenure,
                sample=self.sample or _FIRST_SAMPLE,
                grows=self.sample is None,
            )
            run.drive(search_tabu, candidate, moves, tabu, adaptation)
            candidate.shortlisted.count = 0
