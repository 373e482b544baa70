"""The base of a local search: a weighted sum of objectives, and weights that adapt."""

import math
from dataclasses import dataclass

from turnus.contracts.parameter import parameter
from turnus.kernel import TOLERANCE, Candidate, Operators, Random, Struct, Weights
from turnus.search.algorithm import Algorithm
from turnus.search.run import Run

__all__ = ["Adaptation", "LocalSearch", "WeightedSum", "metropolis"]

_HOPELESS = 20.0


class Adaptation(Struct):
    """Adapts the constraints' weights, and the operators' odds, at a fixed period."""

    weights: Weights
    step: float
    pressure_step: float
    period: int
    adapts_operators: bool
    due: int = 0

    def update(self, candidate: Candidate, moves: Operators) -> None:
        """Call it between moves, as often as you like."""
        if candidate.ledger.evaluations >= self.due:
            self.due = candidate.ledger.evaluations + self.period
            self.weights.adapt(candidate.score, self.step, self.pressure_step)
            if self.adapts_operators:
                moves.adapt(candidate.ledger)


@dataclass(frozen=True)
class WeightedSum(Algorithm):
    """An algorithm that follows one value. The run still keeps every non-dominated point."""

    objective_weights: tuple[float, ...] | None = parameter(
        None, "One weight for each objective, as 1,0.5. Auto: the problem's own.", low=0
    )


@dataclass(frozen=True)
class LocalSearch(WeightedSum):
    """A search by moves on one solution."""

    weight_step: float = parameter(
        0.1,
        "The rise in a broken constraint's weight each period, as a share of the mean weight.",
        low=0, high=10, tune=(0.01, 0.5), log=True,
    )  # fmt: skip
    pressure_step: float = parameter(
        0.001,
        "All weights rise by this share each period while the solution is infeasible, then ease.",
        low=0, high=1,
    )  # fmt: skip
    weight_period: int = parameter(
        1000,
        "Evaluations between changes of the weights; never fewer than there are constraints.",
        low=1, tune=(200, 10_000), log=True,
    )  # fmt: skip
    adaptive_operators: bool = parameter(
        False, "Draw more often the operators that have lately improved the solution."
    )

    def adaptation(self, run: Run) -> Adaptation:
        """The adaptation of one run."""
        return Adaptation(
            weights=run.weights,
            step=self.weight_step,
            pressure_step=self.pressure_step,
            period=max(self.weight_period, len(run.weights.base)),
            adapts_operators=self.adaptive_operators,
        )


def metropolis(delta: float, temperature: float, rng: Random) -> bool:
    """Whether to accept a change in cost."""
    if delta <= TOLERANCE:
        return True
    return delta < _HOPELESS * temperature and rng.uniform() < math.exp(-delta / temperature)
