"""The base of a local search: a weighted sum of objectives, and weights that adapt."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from turnus import registry
from turnus.contracts.parameter import never_used, parameter
from turnus.contracts.problem import Problem
from turnus.contracts.view import task_of
from turnus.errors import InputError
from turnus.kernel import TOLERANCE, Candidate, Operators, Random, Struct, Weights
from turnus.search.algorithm import Archiving
from turnus.search.binding import constraint_rules
from turnus.search.run import Run
from turnus.search.sweep import sweep

__all__ = [
    "GENETIC",
    "Adaptation",
    "Archiving",
    "LocalSearch",
    "Sweeping",
    "WeightedSum",
    "metropolis",
    "most_rise",
    "never_used",
    "passes",
]

GENETIC = ("ga", "nsga2", "nsga3", "moead", "sms-emoa")
"""The built-in algorithms that share `PymooAlgorithm`'s parameters, for a problem's `settings`."""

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
class WeightedSum(Archiving):
    """An algorithm that follows one value. The run still keeps every non-dominated point."""

    objective_weights: tuple[float, ...] | None = parameter(
        None, "One weight for each objective, as 1,0.5. Auto: the problem's own.", low=0
    )


@dataclass(frozen=True, kw_only=True)
class Sweeping(Archiving):
    """An algorithm that follows one value, and can sweep it along a front. Loop over `stages`.

    A subclass that cannot sweep declares these parameters `never_used`, and then refuses a sweep.
    """

    sweep: str = parameter(
        "none",
        "On several objectives: search in stages, over their weights or over a limit on one.",
        choices=("none", "weights", "limit"),
    )
    sweep_steps: int = parameter(
        30,
        "The stages between the front's ends.",
        low=1,
        high=10**5,
        when=lambda a: a.sweep != "none",
    )
    first_stage: float = parameter(
        0.3,
        "The share of a sweep that has the run's own weights.",
        low=0.01,
        high=0.99,
        when=lambda a: a.sweep != "none",
    )
    limited: str | None = parameter(
        None,
        "The objective that is limited. Auto: the one that spans most of the weighted sum.",
        when=lambda a: a.sweep == "limit",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.sweep != "none" and not _can_sweep(type(self)):
            name = registry.name_of("algorithm", type(self))
            algorithms = registry.load_all("algorithm")
            able = [other for other, kind in algorithms.items() if _can_sweep(kind)]
            raise InputError(f"{name} cannot sweep a front. These can: {', '.join(able)}.")

    def unused(self, problem: Problem[Any]) -> set[str]:
        # `sweep` is always obeyed or refused, so there is never a reason to warn of it.
        return super().unused(problem) - {"sweep"}

    def missing(self, problem: Problem[Any]) -> str | None:
        is_idle = self.sweep != "none" and len(problem.objectives) < 2
        return "several objectives to sweep" if is_idle else super().missing(problem)

    def stages(self, run: Run, *candidates: Candidate, share: float = 1.0) -> Iterator[int]:
        """The number of each stage; without a sweep there is one. Drive the search's loop in each.

        A stage has its part of the budget and its own aim, and one candidate is moved to the best that
        the archive has for it. All the stages together take a `share` of the budget.
        """
        if self.sweep != "none":
            yield from sweep(
                run, candidates, self.sweep, self.sweep_steps, self.limited, self.first_stage, share
            )
        elif share < 1:
            with run.stage(share):
                yield 0
        else:
            yield 0


def _can_sweep(kind: type) -> bool:
    return issubclass(kind, Sweeping) and kind.declared()["sweep"].is_ever_used


@dataclass(frozen=True)
class LocalSearch(WeightedSum):
    """A search by moves on one solution."""

    weight_step: float = parameter(
        0.1,
        "The rise in a broken constraint's weight each period, as a share of the mean weight.",
        low=0,
        high=10,
        tune=(0.01, 0.5),
        log=True,
    )
    pressure_step: float = parameter(
        0.001,
        "All weights rise by this share each period while the solution is infeasible, then ease.",
        low=0,
        high=1,
    )
    weight_period: int = parameter(
        1000,
        "Evaluations between changes of the weights; never fewer than there are constraints.",
        low=1,
        tune=(200, 10_000),
        log=True,
    )
    adaptive_operators: bool = parameter(
        False, "Draw more often the operators that have lately improved the solution."
    )

    def weight_steps(self) -> tuple[float, float, int]:
        return self.weight_step, self.pressure_step, self.weight_period

    def unused(self, problem: Problem[Any]) -> set[str]:
        unused = super().unused(problem)
        has_constraints = any(rule.count for rule in constraint_rules(task_of(problem))[0])
        if not has_constraints:
            unused = unused | {"weight_step", "pressure_step"}
            if not self.adaptive_operators:
                unused.add("weight_period")
        return unused

    def adaptation(self, run: Run) -> Adaptation:
        """For a loop that chooses when to adapt, or that offers `adaptive_operators`."""
        run.fix_weights()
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


def most_rise(temperature: float, draw: float) -> float:
    """No greater rise in cost `passes` with this draw. It spares a logarithm: -log x <= 1 / x - 1."""
    return temperature * (1 / draw - 1) + TOLERANCE


def passes(delta: float, temperature: float, draw: float) -> bool:
    """As `metropolis`, with `rng.uniform()` drawn first, so that `evaluate_within` can be used."""
    if delta <= TOLERANCE:
        return True
    return delta < most_rise(temperature, draw) and draw < math.exp(-delta / temperature)
