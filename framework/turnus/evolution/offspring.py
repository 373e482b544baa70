"""Makes and evaluates a generation's offspring in one compiled loop."""

from turnus.kernel import (
    PARENT_COUNT,
    TOLERANCE,
    Candidate,
    FloatMatrix,
    IntCube,
    IntVector,
    Operators,
    Parents,
    Struct,
    copy_matrix,
)

NOT_BEGUN = -1


class Offspring(Struct):
    """Each of `children` begins as its first parent, and has the mate of its number in the pool.

    `objectives` are turned to minima.
    """

    children: IntCube
    parents: Parents
    crossovers: Operators
    mutations: Operators
    repairs: Operators
    moves: Operators
    crossover: float = 0.0
    crossover_rate: float = 0.0
    mutation_rate: float = 0.0
    evaluates: bool = True
    is_charged: bool = True
    is_repaired: bool = True
    local_search: int = 0
    objectives: FloatMatrix
    violations: IntVector
    made: int = 0
    steps_left: int = NOT_BEGUN

    def recombine(self, candidate: Candidate) -> None:
        """Leave the child as a pending move on its first parent."""
        rng = candidate.rng
        candidate.visit(self.children[self.made])
        self.parents.chosen[0] = self.made % len(self.parents.pool)
        for other in range(1, PARENT_COUNT):
            self.parents.chosen[other] = rng.below(len(self.parents.pool))
        if rng.chance(self.crossover):
            candidate.move.rate = self.crossover_rate
            candidate.propose(self.crossovers)
        if self.mutation_rate > 0:
            candidate.move.rate = self.mutation_rate
            candidate.propose(self.mutations)

    def evaluate(self, candidate: Candidate) -> None:
        candidate.ledger.evaluations += self.is_charged
        candidate.price()
        candidate.accept()
        candidate.ledger.observe(candidate.score, candidate.value, candidate.move)
        if self.is_repaired:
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
        copy_matrix(candidate.move.after, self.children[self.made])
        for objective, sign in enumerate(candidate.ledger.signs):
            self.objectives[self.made, objective] = sign * candidate.score.objectives[objective]
        self.violations[self.made] = candidate.score.violation
        self.made += 1
        candidate.reject()  # what has not been evaluated


def make_offspring(candidate: Candidate, offspring: Offspring) -> None:
    """The loop. It returns when the offspring is complete or the ledger's slice ends."""
    while candidate.ledger.running() and offspring.made < len(offspring.children):
        if offspring.steps_left == NOT_BEGUN:
            offspring.recombine(candidate)
            offspring.steps_left = 0
            if offspring.evaluates:
                offspring.evaluate(candidate)
                offspring.steps_left = offspring.local_search
        else:
            offspring.improve(candidate)
            offspring.steps_left -= 1
        if offspring.steps_left == 0:
            offspring.store(candidate)
            offspring.steps_left = NOT_BEGUN
