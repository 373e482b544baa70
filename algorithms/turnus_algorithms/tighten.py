"""Optimisation as a series of feasibility problems, solved by constraint weighting."""

import math
from dataclasses import dataclass, replace

from turnus import Run, parameter
from turnus.kernel import TOLERANCE, Candidate, Operators, Routine, Struct
from turnus.local_search import Adaptation, LocalSearch, most_rise, passes

_TEMPERATURE = 0.02
_PRESSURE_STEP = 0.02


class Ceiling(Struct):
    """The value to get under. Below it the objective is free; reaching it costs `price`."""

    temperature: float
    price: float
    level: float = math.inf

    def cost(self, value: float) -> float:
        """What a value costs."""
        is_under = value < self.level - TOLERANCE * min(abs(self.level), 1.0)
        return 0.0 if is_under else self.price + (value - self.level)


def search_below(
    candidate: Candidate, moves: Operators, ceiling: Ceiling, adaptation: Adaptation
) -> None:
    """The loop. It returns when the ledger's slice ends."""
    ledger, score = candidate.ledger, candidate.score
    while ledger.running():
        if ledger.best_violation == 0:
            ceiling.level = ledger.best_value
        candidate.propose(moves)
        draw, now = candidate.rng.uniform(), ceiling.cost(candidate.value)
        delta = candidate.evaluate_within(most_rise(ceiling.temperature, draw) + now, 0.0)
        if delta < math.inf:
            delta = (
                score.penalty - score.saved_penalty + (ceiling.cost(candidate.trial_value) - now)
            )
        if passes(delta, ceiling.temperature, draw):
            candidate.accept()
        else:
            candidate.reject()
        adaptation.update(candidate, moves)


@dataclass(frozen=True)
class Tighten(LocalSearch):
    """Holds the cost just under the best found, and lets adaptive weights restore feasibility.

    It suits problems whose difficulty is in their hard constraints. Independent parts, such as
    days, share the budget, and each stops at its own bound.
    """

    loops = (search_below,)

    temperature: float | None = parameter(
        None,
        f"The fixed temperature. Auto: {_TEMPERATURE}.",
        low=1e-12,
        tune=(0.002, 0.2),
        log=True,
    )
    ceiling_price: float = parameter(
        200.0, "The cost of not being under the ceiling, in temperatures.", low=0
    )
    pressure_step: float | None = parameter(  # type: ignore[assignment]
        None,
        "See `sa`. Auto: 0 if a temperature is set, since the ceiling then does that work; otherwise "
        f"{_PRESSURE_STEP}, so that the weights find the problem's scale.",
        low=0,
        high=1,
    )

    def weight_steps(self) -> tuple[float, float, int]:
        pressure_step = self.pressure_step
        if pressure_step is None:
            pressure_step = 0.0 if self.temperature else _PRESSURE_STEP
        return self.weight_step, pressure_step, self.weight_period

    def search(self, run: Run) -> None:
        temperature = self.temperature or _TEMPERATURE
        _, pressure_step, _ = self.weight_steps()
        settled = replace(self, pressure_step=pressure_step)

        def prepare(part: Run) -> Routine:
            candidate = part.candidate()
            ceiling = Ceiling(temperature=temperature, price=self.ceiling_price * temperature)
            moves = part.operators(candidate, "move")
            return part.bind(search_below, candidate, moves, ceiling, settled.adaptation(part))

        run.weigh(self.objective_weights)
        run.share(prepare)
