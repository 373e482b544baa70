"""Makes and evaluates a generation's offspring in one compiled loop."""

from turnus.kernel import (
    PARENT_COUNT,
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

NOT_BEGUN = -1


class Offspring(Struct):
    """`pairs[i]` are places in the pool: two parents. Their child goes to `places[i]`.

    A child that has no parents is the candidate as it stands. `objectives`, turned to minima, and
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
    pairs: IntMatrix
    places: IntVector
    made: int = 0
    steps_left: int = NOT_BEGUN

    def recombine(self, candidate: Candidate) -> None:
        """Cross, mutate and repair. A child with no parents has been evaluated already."""
        first, rng = self.pairs[self.made, 0], candidate.rng
        if first >= 0:
            candidate.become(self.parents.pool[first])
            self.parents.chosen[0] = self.pairs[self.made, 1]
            for other in range(1, PARENT_COUNT):
                self.parents.chosen[other] = self.pairs[rng.below(len(self.pairs)), 1]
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

    def store(self, candidate: Candidate) -> None:
        """Put the child in the pool."""
        place, signs = self.places[self.made], candidate.ledger.signs
        copy_matrix(candidate.move.before, self.parents.pool[place])
        for objective in range(len(signs)):
            self.objectives[place, objective] = (
                signs[objective] * candidate.score.objectives[objective]
            )
        self.violations[place] = candidate.score.violation
        self.made += 1


def make_offspring(candidate: Candidate, offspring: Offspring) -> None:
    """The loop. It returns when the offspring is complete or the ledger's slice ends."""
    while candidate.ledger.running() and offspring.made < len(offspring.pairs):
        if offspring.steps_left == NOT_BEGUN:
            offspring.recombine(candidate)
            offspring.steps_left = offspring.local_search
        else:
            offspring.improve(candidate)
            offspring.steps_left -= 1
        if offspring.steps_left == 0:
            offspring.store(candidate)
            offspring.steps_left = NOT_BEGUN
