"""Adaptive constraint weights, after Morris's breakout method (AAAI 1993)."""

from turnus.compiler.struct import FloatVector, Struct
from turnus.kernel.candidate import NEVER, Candidate
from turnus.kernel.score import Score

_LEAST_PRESSURE = 0.1
_GREATEST_PRESSURE = 1e6


class Weights(Struct):
    """Shifts weight toward the constraints that stay broken.

    A constraint's weight is its base weight, times its share, times the pressure. Shares keep a
    mean of 1, so they reshape the landscape without changing its scale. Pressure grows while the
    solution is infeasible and falls while it is feasible, so the search keeps crossing
    the border, where the good solutions lie.
    """

    current: FloatVector  # the same array as the score's `weights`
    base: FloatVector
    shares: FloatVector
    pressure: float = 1.0
    adaptations: int = 0

    def adapt(self, score: Score, step: float, pressure_step: float) -> None:
        """Raise each broken constraint's share by `step`. Call it between moves."""
        count = len(self.shares)
        self.adaptations += 1
        if count == 0:
            return
        total = 0.0
        for constraint in range(count):
            if score.amounts[constraint] > 0:
                self.shares[constraint] += step
            total += self.shares[constraint]
        if score.violation > 0:
            self.pressure = min(self.pressure * (1 + pressure_step), _GREATEST_PRESSURE)
        else:
            self.pressure = max(self.pressure / (1 + pressure_step), _LEAST_PRESSURE)
        # A little of each share returns to 1, or a rule that is seldom broken would lose all say.
        kept = 1 - step / (10 * count)
        scale = kept * count / total
        for constraint in range(count):
            share = self.shares[constraint] * scale + (1 - kept)
            self.shares[constraint] = share
            self.current[constraint] = self.base[constraint] * share * self.pressure
        score.reweigh()


class Periodic(Struct):
    """Adapts the weights every `period` evaluations, for an algorithm that does not do so itself."""

    weights: Weights
    step: float
    pressure_step: float
    period: int
    made: int = 0  # how many of the weights' adaptations were made here


def adapt_periodically(candidate: Candidate, periodic: Periodic) -> None:
    """Adapt the weights and set when to do so again, unless the algorithm has ever adapted them."""
    candidate.adapt_at = NEVER
    if periodic.weights.adaptations == periodic.made:
        periodic.weights.adapt(candidate.score, periodic.step, periodic.pressure_step)
        periodic.made += 1
        candidate.adapt_at = candidate.ledger.evaluations + periodic.period
