"""Discrete differential evolution (Rosário, Barboza, Souza and Coelho, section 4)."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

import numpy as np

from turnus import Preset, Problem, Run, parameter
from turnus.kernel import (
    PARENT_COUNT,
    TOLERANCE,
    Candidate,
    FloatVector,
    Ledger,
    Operators,
    Parents,
    Random,
    Struct,
    zeros,
)
from turnus.limits import check_limit
from turnus.local_search import Sweeping, WeightedSum
from turnus_algorithms.pace import affordable_evaluations, held_between

_FEWEST_GENERATIONS = 100

STAGES = ("crossover", "mutation", "switch-off", "switch-on")
SCALE = len(STAGES)
"""The rates are those of the stages, and then F."""


class Individual(Struct):
    """A member of the population. Its trial is a pending move, so only changed rows cost time."""

    candidate: Candidate
    stages: list[Operators]
    moves: Operators


class Population(Struct):
    """The individuals, and the rates that decay with the generations."""

    individuals: list[Individual]
    parents: Parents
    first_rates: FloatVector
    decays: FloatVector
    rates: FloatVector
    last_generation: int
    rejects_infeasible: bool
    patience: int
    local_search: int
    steps_left: int = 0
    generation: int = 0
    target: int = 0
    improved_at: int = 0
    least_violation: int = 1 << 62
    least_value: float = 0.0

    def note(self, violation: int, value: float) -> None:
        """Keep the generation in which the best individual last improved."""
        is_level = violation == self.least_violation
        if violation < self.least_violation or (is_level and value < self.least_value - TOLERANCE):
            self.least_violation, self.least_value, self.improved_at = (
                violation,
                value,
                self.generation,
            )

    def is_done(self) -> bool:
        if self.patience > 0:
            return self.generation - self.improved_at >= self.patience
        return self.generation == self.last_generation > 0

    def decay(self, ledger: Ledger) -> None:
        """Equations 11 to 15: each rate falls as 2 ** (-a G / Gmax)."""
        spent = ledger.fraction()
        if self.last_generation > 0:
            spent = self.generation / self.last_generation
        for place in range(len(self.rates)):
            self.rates[place] = self.first_rates[place] * 2.0 ** (-self.decays[place] * spent)
        self.parents.scale = self.rates[SCALE]

    def choose_parents(self, rng: Random) -> None:
        """Three individuals that differ from each other and from the target."""
        chosen, count = self.parents.chosen, 0
        while count < PARENT_COUNT:
            chosen[count] = rng.below(len(self.parents.pool))
            is_new = chosen[count] != self.target
            for earlier in range(count):
                is_new &= chosen[earlier] != chosen[count]
            count += is_new


def evolve(population: Population, ledger: Ledger, rng: Random) -> None:
    """The loop. It returns when the ledger's slice ends."""
    while ledger.running():
        individual = population.individuals[population.target]
        candidate = individual.candidate
        if population.steps_left > 0:
            candidate.propose(individual.moves)
            population.steps_left -= 1
        else:
            if population.target == 0:
                population.decay(ledger)
            population.choose_parents(rng)
            for stage in range(SCALE):
                candidate.move.rate = population.rates[stage]
                candidate.propose(individual.stages[stage])
            population.steps_left = population.local_search
        delta, score = candidate.evaluate(), candidate.score
        if population.rejects_infeasible and score.violation != score.saved_violation:
            delta = score.violation - score.saved_violation
        if delta <= TOLERANCE:
            candidate.accept()
            population.note(score.violation, candidate.value)
        else:
            candidate.reject()
        if population.steps_left == 0:
            population.target = (population.target + 1) % len(population.parents.pool)
            population.generation += population.target == 0
            if population.is_done():
                ledger.finish()


def _rate(default: float, meaning: str, tune: tuple[float, float]) -> Any:
    return parameter(default, meaning, low=0, high=1, tune=tune, log=True)


def _decay(rate: str) -> Any:
    return parameter(
        3.0, f"{rate} halves this many times over the run.", low=0, high=100, tune=(0, 6)
    )


_ROSARIO = {
    "population": 5,
    "rows": 400,
    "turn_out": 0.1,
    "turn_in": 0.01,
    "ME": 0.01,
    "local_search": 0,
}
_SHIFTS = {**_ROSARIO, "F": 0.1, "CR": 0.1, "generations": 75_000}
_TOURS: dict[str, Any] = {**_ROSARIO, "F": 0.01, "F_decay": 5, "CR": 0.8, "CR_decay": 0}
_TOURS |= {"infeasible": "reject", "generations": 25_000, "objective_weights": (1, 1 / 20_000)}


@dataclass(frozen=True)
class DifferentialEvolution(Sweeping, WeightedSum):
    """The discrete differential evolution of Rosário et al., with trials evaluated incrementally."""

    roles = (*STAGES, "move")
    usual_for = ("switch-off", "switch-on")
    operators: ClassVar[Mapping[str, float]] = dict.fromkeys(
        ("de-binomial", "redraw-genes", "switch-off", "switch-on", "reassign"), 1
    )
    presets: ClassVar[Mapping[str, Preset]] = {
        "rosario": Preset(
            "Rosário et al., section 5.1, for shifts. It does not say how uncovered demand is "
            "handled; here each staff-slot costs 1.",
            {**_SHIFTS, "penalty": 1},
            ("random-start", "mutate-breaks"),
        ),
        "rosario-tours": Preset(
            "Rosário et al., section 5.2, for tours. Here a trial that leaves a shift unstaffed is "
            "rejected: under a small penalty, many runs never staff the plan again.",
            _TOURS,
            ("random-start", "redraw-genes"),
        ),
        "rosario-stall": Preset(
            "Rosário et al., section 5.1, read otherwise: an uncovered trial is rejected, and the "
            "75,000 generations are counted from the last improvement.",
            {**_SHIFTS, "patience": 75_000, "infeasible": "reject"},
            ("random-start", "mutate-breaks"),
        ),
        "rosario-tours-stall": Preset(
            "Rosário et al., section 5.2, with its 25,000 generations counted from the"
            " last improvement.",
            {**_TOURS, "patience": 25_000},
            ("random-start", "redraw-genes"),
        ),
    }

    population: int = parameter(5, "Individuals.", low=4, high=10_000, tune=(4, 20))
    F: float = parameter(0.1, "The scale of a difference.", low=0, high=2, tune=(0.01, 1), log=True)
    CR: float = _rate(0.1, "The chance that a row comes from the mutant.", (0.001, 1))
    ME: float = _rate(0.01, "The rate of the extra mutation.", (0.001, 0.2))
    turn_out: float = _rate(0.01, "The chance that a row is switched off.", (0.0005, 0.2))
    turn_in: float = _rate(0.01, "The chance that a row is switched on.", (0.0005, 0.2))
    F_decay: float = _decay("F")
    CR_decay: float = _decay("CR")
    ME_decay: float = _decay("ME")
    turn_out_decay: float = _decay("turn_out")
    turn_in_decay: float = _decay("turn_in")
    generations: int | None = parameter(None, "Auto: as many as the budget allows.", low=1)
    patience: int | None = parameter(
        None,
        "Stop after so many generations with no new best; `generations` then only paces the decay.",
        low=1,
    )
    rows: int | None = parameter(None, "Rows, where they are optional. Auto: the problem's.", low=1)
    infeasible: str = parameter(
        "penalise",
        "What becomes of a trial that breaks more rules.",
        choices=("penalise", "reject"),
    )
    penalty: float | None = parameter(
        None,
        "The cost of one unit of violation. Auto: the problem's weights, times 10.",
        low=0,
        tune=(0.05, 5),
        log=True,
    )

    _: KW_ONLY
    local_search: int | None = parameter(
        None,
        "Moves tried on an individual after each of its trials, and kept as a trial is. Auto: one "
        "for each cell, or fewer to allow 100 generations; none with `generations` or `patience`.",
        low=0,
    )
    same_start: bool = parameter(
        False, "Begin with copies of one solution, so that a row of one individual fits the others."
    )

    @property
    def _is_memetic(self) -> bool:
        if self.local_search is None:
            return not (self.generations or self.patience)
        return self.local_search > 0

    def roles_in_use(self) -> tuple[str, ...]:
        return self.roles if self._is_memetic else STAGES

    def _local_search(self, run: Run, candidate: Candidate) -> int:
        if self.local_search is not None or not self._is_memetic:
            return self.local_search or 0
        for_each_trial = (
            affordable_evaluations(run, candidate) / self.population / _FEWEST_GENERATIONS
        )
        moves = held_between(for_each_trial, 0, run.ledger.best.size)
        run.figures["local_search"] = moves
        return moves

    def missing(self, problem: Problem[Any]) -> str | None:
        wants_rows = self.rows is not None and not problem.space().optional_rows
        return (
            "rows that can be switched off, to set their number"
            if wants_rows
            else super().missing(problem)
        )

    def default_seconds(self) -> float | None:
        return None if self.generations or self.patience else super().default_seconds()

    def _last_generation(self, run: Run) -> int:
        """A smaller evaluation budget shortens the run, so that the rates still decay in full."""
        affordable = (run.budget.evaluations or np.inf) / self.population
        return self.generations if self.generations and self.generations <= affordable else 0

    def weight_steps(self) -> None:
        return None

    def search(self, run: Run) -> None:
        if self.rows:
            run.resize(self.rows)
        run.weigh(self.objective_weights)
        run.weights.current[:] = 10 * run.weights.base if self.penalty is None else self.penalty
        shape = (self.population, *run.ledger.best.shape)
        check_limit("cells in a population", self.population * run.ledger.best.size)
        parents = Parents(pool=zeros(*shape), chosen=zeros(PARENT_COUNT))
        individuals = []
        for layer in parents.pool:
            candidate = run.candidate(within=layer)
            if self.same_start:
                run.bind(Candidate.become, candidate, parents.pool[0].copy()).call()
            stages = [run.operators(candidate, role, parents=parents) for role in STAGES]
            individuals.append(
                Individual(
                    candidate=candidate, stages=stages, moves=run.operators(candidate, "move")
                )
            )
            if not run.running():
                return
        names = ("CR", "ME", "turn_out", "turn_in", "F")
        population = Population(
            individuals=individuals,
            parents=parents,
            first_rates=np.array([getattr(self, name) for name in names]),
            decays=np.array([getattr(self, f"{name}_decay") for name in names]),
            rates=np.zeros(len(names)),
            last_generation=self._last_generation(run),
            patience=self.patience or 0,
            local_search=self._local_search(run, individuals[0].candidate),
            rejects_infeasible=self.infeasible == "reject",
        )
        run.figures["generations"] = 0
        for _ in self.stages(run, *(each.candidate for each in individuals)):
            population.generation, population.least_violation = 0, 1 << 62
            population.improved_at = 0
            run.drive(evolve, population, run.ledger, run.rng)
            run.figures["generations"] += population.generation
        run.population = list(parents.pool)
