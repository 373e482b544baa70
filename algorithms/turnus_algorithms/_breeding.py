"""Makes and evaluates a generation's offspring in one compiled loop."""

from turnus.kernel import (
    TOLERANCE,
    Candidate,
    FloatMatrix,
    IntMatrix,
    IntVector,
    Operators,
    Parents,
    Struct,
    copy_matrix,
)
from turnus.kernel.parents import PARENT_COUNT

UNBORN = -1


class Brood(Struct):
    """`couples[i]` are places in the pool: a mother and a father. Their child goes to `cribs[i]`.

    A child that has no mother is the candidate as it stands. `objectives`, turned to minima, and
    `violations` are by place in the pool.
    """

    parents: Parents
    crossovers: Operators
    mutations: Operators
    repairs: Operators
    moves: Operators
    crossover: float
    crossover_rate: float
    mutation_rate: float
    local_search: int
    objectives: FloatMatrix
    violations: IntVector
    couples: IntMatrix
    cribs: IntVector
    born: int = 0
    steps_left: int = UNBORN

    def conceive(self, candidate: Candidate) -> None:
        """Cross, mutate and repair, for one evaluation."""
        mother, rng = self.couples[self.born, 0], candidate.rng
        if mother >= 0:
            candidate.become(self.parents.pool[mother])
            self.parents.chosen[0] = self.couples[self.born, 1]
            for other in range(1, PARENT_COUNT):
                self.parents.chosen[other] = self.couples[rng.below(len(self.couples)), 1]
            if rng.chance(self.crossover):
                candidate.move.rate = self.crossover_rate
                candidate.propose(self.crossovers)
            candidate.move.rate = self.mutation_rate
            candidate.propose(self.mutations)
        candidate.evaluate()
        candidate.accept()
        candidate.repair(self.repairs)

    def improve(self, candidate: Candidate) -> None:
        """Keep a move that breaks fewer rules, or as many and makes no objective worse."""
        candidate.propose(self.moves)
        candidate.evaluate()
        score, signs = candidate.score, candidate.ledger.signs
        is_kept = score.violation <= score.saved_violation
        if score.violation == score.saved_violation:
            for objective in range(len(signs)):
                change = score.objectives[objective] - score.saved_objectives[objective]
                is_kept &= signs[objective] * change <= TOLERANCE
        if is_kept:
            candidate.accept()
        else:
            candidate.reject()

    def deliver(self, candidate: Candidate) -> None:
        """Put the child in the pool."""
        crib, signs = self.cribs[self.born], candidate.ledger.signs
        copy_matrix(candidate.move.before, self.parents.pool[crib])
        for objective in range(len(signs)):
            self.objectives[crib, objective] = (
                signs[objective] * candidate.score.objectives[objective]
            )
        self.violations[crib] = candidate.score.violation
        self.born += 1


def breed(candidate: Candidate, brood: Brood) -> None:
    """The loop. It returns when the brood is complete or the ledger's slice ends."""
    while candidate.ledger.running() and brood.born < len(brood.couples):
        if brood.steps_left == UNBORN:
            brood.conceive(candidate)
            brood.steps_left = brood.local_search
        else:
            brood.improve(candidate)
            brood.steps_left -= 1
        if brood.steps_left == 0:
            brood.deliver(candidate)
            brood.steps_left = UNBORN
