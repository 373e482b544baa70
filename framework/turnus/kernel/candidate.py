"""A solution under search. Algorithms are written against this and know no problem."""

import math

from turnus.compiler.checks import unchecked
from turnus.compiler.routine import Routine
from turnus.compiler.struct import FloatVector, IntMatrix, IntVector, Solution, Struct
from turnus.kernel.ledger import ACCEPTED, IMPROVED, NEW_BEST, TOLERANCE, TRIED, UNCHANGED, Ledger
from turnus.kernel.move import Move, copy_matrix
from turnus.kernel.random import Random
from turnus.kernel.score import Score

_SMALLEST_SHARE = 0.1  # of its weight, that an operator keeps however badly it does
_MEMORY = 0.7  # the share of an operator's past success that each adaptation keeps
_PATIENCE = 30  # repairs in a row that may fail to lower the violation
_MOST_CONTRIBUTORS = 62  # the bits of `Ledger.contributors`
NEVER = 1 << 62


class UnpricedError(Exception):
    """Edits were accepted that the kernel has not seen."""


class Operators(Struct):
    """Operators bound to one candidate, and the odds of drawing each."""

    routines: list[Routine]
    numbers: IntVector  # each one's row in the ledger's counts
    weights: FloatVector
    thresholds: FloatVector  # the running sum of the present odds
    success: FloatVector  # a moving average of the share of each one's moves that improved
    tried: IntVector  # the ledger's counts at the last `adapt`
    improved: IntVector

    def __len__(self) -> int:
        return len(self.numbers)

    @unchecked
    def choose(self, rng: Random) -> int:
        last = len(self.thresholds) - 1
        draw = rng.uniform() * self.thresholds[last]
        choice = 0
        for place in range(last):  # counting needs no branch that hangs on the random draw
            choice += draw > self.thresholds[place]
        return choice

    def call(self, choice: int, ledger: Ledger) -> None:
        """Run the operator in place `choice`. The ledger then credits the pending move to it."""
        ledger.operator = self.numbers[choice]
        ledger.counts[ledger.operator, TRIED] += 1
        self.routines[choice].call()

    def adapt(self, ledger: Ledger) -> None:
        """Probability matching: draw more often the operators that have lately improved."""
        best = 0.0
        for place, number in enumerate(self.numbers):
            tried = ledger.counts[number, TRIED] - self.tried[place]
            improved = ledger.counts[number, IMPROVED] - self.improved[place]
            self.tried[place] += tried
            self.improved[place] += improved
            if tried > 0:
                rate = improved / tried
                self.success[place] = _MEMORY * self.success[place] + (1 - _MEMORY) * rate
            best = max(best, self.success[place])
        total = 0.0
        for place in range(len(self.numbers)):
            share = self.success[place] / best if best > 0 else 1.0
            total += self.weights[place] * max(share, _SMALLEST_SHARE)
            self.thresholds[place] = total


class Shortlisted(Struct):
    """The best of some moves that have been evaluated and dropped."""

    edits: IntMatrix
    count: int = 0
    delta: float = 0.0
    operator: int = 0


class Candidate(Struct):
    """One step of a search is `propose`, `evaluate`, then `accept` or `reject`."""

    move: Move
    score: Score
    ledger: Ledger
    rng: Random
    load: Routine
    update: Routine
    keep: Routine  # seldom needed and long, so it is compiled once and not into every loop
    priced: int = 0  # how many of the pending edits the score has seen
    may_give_up: bool = False  # whether `evaluate_within` lets the kernel stop early
    value: float = 0.0  # the ledger's value of the solution, without the pending edits
    trial_value: float = 0.0  # and with them
    delta: float = 0.0  # the change in `cost` that they make
    least_violation: int = 0  # in the repair under way
    idle_repairs: int = 0  # steps of that repair since the violation last fell
    is_free: bool = False  # while it is the run's starting solution, `apply` spends no evaluations
    adapt: Routine  # adapts the constraints' weights
    adapt_at: int = NEVER  # the count of evaluations at which that is next due
    saved: IntMatrix
    has_saved: bool = False
    shortlisted: Shortlisted

    def cost(self) -> float:
        """The weighted objectives plus the penalty, before any pending edits."""
        return self.value + self.score.saved_penalty

    def propose(self, operators: Operators) -> None:
        """Let one operator, drawn by weight, write its edits."""
        if len(operators) > 0:
            self.propose_by(operators, operators.choose(self.rng))

    def propose_by(self, operators: Operators, choice: int) -> None:
        """Let the operator in this place, from 0, write its edits."""
        ledger = self.ledger
        earlier_edits = self.move.edit_count
        earlier_operator = ledger.operator
        if ledger.evaluations >= self.adapt_at and earlier_edits == 0:
            self.adapt.call()
        operators.call(choice, ledger)
        if self.move.edit_count == earlier_edits:
            ledger.counts[ledger.operator, UNCHANGED] += 1
            ledger.operator = earlier_operator
        elif earlier_edits > 0 and earlier_operator < _MOST_CONTRIBUTORS:
            ledger.contributors |= 1 << earlier_operator

    def evaluate(self) -> float:
        """Spend one evaluation on the pending edits, and return the change in `cost`."""
        self.ledger.evaluations += 1
        self.price()
        return self.delta

    def evaluate_within(self, limit: float, objective: float = 1.0) -> float:
        """As `evaluate`, but infinite if the kernel sees early that the cost rises by more than `limit`.

        Such a move can only be rejected. `objective` is the share of the objective in that cost.
        """
        score = self.score
        ledger = self.ledger
        if self.may_give_up:
            score.limit = limit
            score.scale = objective * ledger.scales[0]
        self.evaluate()
        score.limit = math.inf
        return self.delta

    @unchecked
    def price(self) -> None:
        """As `evaluate`, but free: for returning to a solution that was evaluated before."""
        ledger = self.ledger
        score = self.score
        if self.move.edit_count == 0:
            self.trial_value = self.value
            self.delta = 0.0
            return
        self.rescore()
        if score.is_lost:
            score.is_lost = False
            self.priced = NEVER  # the score is half written, so `accept` must refuse the move
            self.trial_value = self.value
            self.delta = math.inf
            return
        value = ledger.value(score.objectives)
        self.trial_value = value
        self.delta = (value - self.value) + (score.penalty - score.saved_penalty)
        if ledger.may_keep(score, value):
            self.keep.call()

    @unchecked
    def rescore(self) -> None:
        if self.priced > 0:  # the kernel starts from `move.before` each time
            self.undo()
        self.update.call()
        self.priced = self.move.edit_count

    @unchecked
    def undo(self) -> None:
        self.priced = 0
        if not self.score.undo():  # the move outgrew the journal
            self.reload()

    @unchecked
    def accept(self) -> None:
        """Keep the evaluated edits."""
        ledger = self.ledger
        if self.move.edit_count > 0:
            if self.priced != self.move.edit_count:
                raise UnpricedError
            self.priced = 0
            ledger.credit(ACCEPTED, 1)
            ledger.credit(IMPROVED, int(self.delta < -TOLERANCE))
            self.move.commit()
            self.score.commit()
            self.value = self.trial_value
        ledger.operator = len(ledger.counts) - 1  # the row of no operator
        ledger.contributors = 0

    @unchecked
    def reject(self) -> None:
        """Drop the pending edits."""
        self.ledger.operator = len(self.ledger.counts) - 1  # the row of no operator
        self.ledger.contributors = 0
        if self.move.edit_count > 0:
            self.move.discard()
            self.undo()

    def shortlist(self) -> None:
        """Drop the evaluated edits, but remember them if they are the best since the last `recall`."""
        best = self.shortlisted
        if self.move.edit_count > 0 and (best.count == 0 or self.delta < best.delta):
            best.count = self.move.save(best.edits)
            best.delta = self.delta
            best.operator = self.ledger.operator
        self.reject()

    def recall(self) -> float:
        """Make the best shortlisted move pending again, at no charge, and return its change in cost."""
        best = self.shortlisted
        self.reject()
        self.move.replay(best.edits, best.count)
        if best.count > 0:
            self.ledger.operator = best.operator
        best.count = 0
        self.price()
        return self.delta

    def best_of(self, operators: Operators, count: int) -> float:
        """Evaluate so many moves, if the budget allows. The best is left pending, as by `evaluate`."""
        for _ in range(count):
            if not self.ledger.has_budget():
                break
            self.propose(operators)
            self.evaluate()
            self.shortlist()
        return self.recall()

    def save(self) -> None:
        """Remember the solution, without any pending edits, for `restore`."""
        copy_matrix(self.move.before, self.saved)
        self.has_saved = True

    def restore(self) -> None:
        """Go back to the solution of the last `save`, at no charge."""
        if not self.has_saved:
            raise ValueError("candidate.restore() needs an earlier candidate.save()")
        self.reject()
        self.become(self.saved)

    def reload(self) -> None:
        """Evaluate the whole solution afresh, with the kernel's `load`."""
        self.priced = 0
        self.score.clear()
        self.load.call()
        self.score.commit()
        self.value = self.ledger.value(self.score.objectives)

    def become(self, solution: Solution) -> None:
        """Jump to another solution. It spends no evaluation, and prices only the cells that differ."""
        self.move.set_all(solution)
        self.price()
        self.accept()

    def visit(self, solution: Solution) -> None:
        """As `become`, but the solution cannot become the run's best. Use it for one to be edited."""
        self.move.set_all(solution)
        if self.move.edit_count > 0:
            self.rescore()
        self.priced = 0
        self.move.commit()
        self.score.commit()
        self.value = self.ledger.value(self.score.objectives)

    def overwrite(self, solution: Solution) -> None:
        """Replace the solution without evaluating it; `begin` must follow."""
        self.move.set_all(solution)
        self.move.commit()

    def begin(self, constructions: Operators) -> None:
        """Evaluate a starting solution, let a construction rewrite it, and offer it as the best."""
        self.reload()
        if len(constructions) > 0:
            self.propose(constructions)
            self.price()
            self.accept()
        self.trial_value = self.value
        self.keep.call()

    def apply(self, operators: Operators) -> None:
        """Draw an operator and keep its edits. If there are any, that is an evaluation."""
        self.propose(operators)
        if self.move.edit_count > 0 and not self.is_free:
            self.ledger.evaluations += 1
        self.price()
        self.accept()

    def repair(self, repairs: Operators) -> None:
        """Apply repairs until the solution is feasible, or they stop helping, or the budget ends."""
        self.least_violation = self.score.violation + 1
        while self.repair_step(repairs):
            pass

    def repair_step(self, repairs: Operators) -> bool:
        """One step of `repair`. When that is over it returns False and clears `least_violation`."""
        if self.score.violation < self.least_violation:
            self.least_violation = self.score.violation
            self.idle_repairs = 0
        is_over = self.idle_repairs >= _PATIENCE or not self.ledger.has_budget()
        if self.score.violation == 0 or is_over or len(repairs) == 0:
            self.least_violation = 0
            return False
        self.idle_repairs += 1
        self.apply(repairs)
        return True


def keep_best(candidate: Candidate) -> None:
    """Keep the evaluated solution if it is the best. This is `Candidate.keep` on one objective."""
    ledger = candidate.ledger
    if ledger.keep_best(candidate.score, candidate.trial_value, candidate.move):
        ledger.credit(NEW_BEST, 1)


def keep_front(candidate: Candidate) -> None:
    """As `keep_best`, and offer it to the front. This is `Candidate.keep` on several objectives."""
    ledger = candidate.ledger
    if ledger.observe(candidate.score, candidate.trial_value, candidate.move):
        ledger.credit(NEW_BEST, 1)
