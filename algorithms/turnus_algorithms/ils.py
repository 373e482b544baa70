"""Iterated local search (Lourenço, Martin and Stützle, Handbook of Metaheuristics, 2003)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from turnus import Preset, Run, parameter
from turnus.kernel import TOLERANCE, Candidate, IntMatrix, Operators, Struct, copy_matrix
from turnus.local_search import Adaptation, LocalSearch, Sweeping
from turnus_algorithms.descent import DescentSettings, DescentState

ACCEPTANCE = ("better", "not-worse", "threshold", "always")


class Iteration(Struct):
    """The local optimum that perturbations start from, and how hard the next one is."""

    perturbations: Operators
    repairs: Operators
    margin: float
    strength: int
    tries_per_level: int
    most_levels: int
    stops: bool
    incumbent: IntMatrix
    incumbent_cost: float = math.inf
    incumbent_violation: int = 1 << 62
    failures: int = 0
    steps_left: int = 0

    def settle(self, candidate: Candidate, keeps_feasible: bool) -> None:
        """A descent has ended: stay or go back to the incumbent, and choose the next level."""
        gain = self.incumbent_cost - candidate.cost()
        if keeps_feasible and candidate.score.violation != self.incumbent_violation:
            gain = math.inf if candidate.score.violation < self.incumbent_violation else -math.inf
        self.failures = 0 if gain > TOLERANCE else self.failures + 1
        if gain + self.margin > 0:
            copy_matrix(candidate.move.before, self.incumbent)
        else:
            candidate.become(self.incumbent)
        if self.failures == self.most_levels * self.tries_per_level:
            self.failures = 0
            if self.stops:
                candidate.ledger.finish()
        self.steps_left = self.strength * (1 + self.failures // self.tries_per_level)


def iterate(
    candidate: Candidate,
    moves: Operators,
    descent: DescentState,
    ils: Iteration,
    adaptation: Adaptation,
) -> None:
    """The loop. It returns when the ledger's slice ends."""
    while candidate.ledger.running():
        if ils.steps_left > 0:
            candidate.propose(ils.perturbations)
            candidate.evaluate()
            candidate.accept()
            ils.steps_left -= 1
            if ils.steps_left == 0:
                if descent.keeps_feasible:
                    candidate.repair(ils.repairs)
                descent.restart()
        elif not descent.done:
            descent.step(candidate, moves)
        else:
            ils.settle(candidate, descent.keeps_feasible)
            adaptation.update(candidate, moves)
            ils.incumbent_cost, ils.incumbent_violation = (
                candidate.cost(),
                candidate.score.violation,
            )


@dataclass(frozen=True)
class IteratedLocalSearch(Sweeping, DescentSettings, LocalSearch):
    """Descends, perturbs harder after each failure, and descends again."""

    roles = ("move", "perturbation")
    usual_for = ("perturbation",)
    presets: ClassVar[Mapping[str, Preset]] = {
        "amca": Preset(
            "A greedy start, best-swap descent, and one more random change of staff at each level. "
            "It resembles the ILS of Mecánica Computacional XXIX, but that is `amca-ils`.",
            {
                "neighbourhood": "swap-rows",
                "strategy": "best",
                "keep_feasible": True,
                "acceptance": "better",
                "strength": 1,
                "levels": 10,
                "tries_per_level": 20,
                "stop_after_last_level": True,
                "weight_step": 0,
                "pressure_step": 0,
            },
            ("greedy-start", "step-staff", "shift-staff"),
        )
    }

    patience: int = parameter(500, "Sampled moves in a pass.", low=1, tune=(50, 20_000), log=True)
    keep_feasible: bool = parameter(
        False, "Repair each perturbation, and rank by violation first, not by the penalty."
    )
    pressure_step: float = parameter(
        0.02, "See `sa`; here it acts after each descent.", low=0, high=1
    )
    strength: int = parameter(1, "Random moves for each level.", low=1, high=10**6, tune=(1, 10))
    levels: int = parameter(5, "The highest level.", low=1, high=10**6, tune=(1, 20))
    tries_per_level: int = parameter(5, "Failures before the next level.", low=1, high=10**6)
    stop_after_last_level: bool = parameter(False, "Stop there, rather than return to level 1.")
    acceptance: str = parameter(
        "not-worse", "Which local optimum to go on from.", choices=ACCEPTANCE, tune=True
    )
    threshold: float = parameter(
        1.0,
        "How much worse `threshold` accepts.",
        low=0,
        when=lambda a: a.acceptance == "threshold",
    )

    def search(self, run: Run) -> None:
        run.weigh(self.objective_weights)
        candidate = run.candidate()
        moves, perturbations = (
            run.operators(candidate, "move"),
            run.operators(candidate, "perturbation"),
        )
        margins = (-TOLERANCE, TOLERANCE, self.threshold + TOLERANCE, math.inf)
        ils = Iteration(
            perturbations=perturbations if perturbations.routines else moves,
            repairs=run.operators(candidate, "repair"),
            margin=margins[ACCEPTANCE.index(self.acceptance)],
            strength=self.strength,
            tries_per_level=self.tries_per_level,
            most_levels=self.levels,
            stops=self.stop_after_last_level,
            incumbent=candidate.move.before.copy(),
        )
        descent, adaptation = DescentState.of(self, candidate.move), self.adaptation(run)
        for _ in self.stages(run, candidate):
            run.drive(iterate, candidate, moves, descent, ils, adaptation)
            ils.incumbent_cost, ils.incumbent_violation = math.inf, 1 << 62
            ils.failures = ils.steps_left = descent.best_count = descent.best_violation = 0
            descent.best_delta = 0.0
            descent.restart()
