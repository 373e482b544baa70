"""pymoo's genetic algorithms, on our operators and under our budget."""

import math
from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, ClassVar, Self

from turnus import InputError, Preset, Problem, Run, TurnusError, parameter
from turnus.kernel import Candidate
from turnus.local_search import Archiving, never_used
from turnus_algorithms.pace import affordable_evaluations, held_between
from turnus_algorithms.sa import SimulatedAnnealing, anneal

# The defaults of `ga` that scale.
_EVALUATIONS_A_CELL = 1000  # that each individual is to have over the run
_SMALLEST_POPULATION = 4
_LARGEST_POPULATION = 30
_FEWEST_GENERATIONS = 100
_MOVES_A_CELL = 5

_TEXTBOOK = {
    "textbook": Preset(
        "As in the literature: 100 individuals, crossover and mutation alone, and on several "
        "objectives the last population as the front.",
        {"front": "population"},
    )
}


@dataclass(frozen=True)
class PymooAlgorithm(Archiving):
    """Subclass this, and return from `build` one of pymoo's genetic algorithms.

    pymoo gives the selection and the survival. The start, the crossover and the mutation are ours,
    unless `build` gives pymoo a `sampling`, a `crossover` or a `mutation`. An algorithm for one
    objective follows the problem's weighted sum.
    """

    roles = ("crossover", "mutation", "move")
    operators: ClassVar[Mapping[str, float]] = {"row-crossover": 1, "redraw-genes": 1}
    presets: ClassVar[Mapping[str, Preset]] = {}

    population: int = parameter(100, "Individuals.", low=2, high=10_000, tune=(10, 200), log=True)
    crossover: float = parameter(
        0.9, "The chance that a child has two parents.", low=0, high=1, tune=(0, 1)
    )
    crossover_rate: float = parameter(
        0.2, "The share that comes from the second parent.", low=0, high=1, tune=(0.02, 0.5),
        when=lambda a: a.crossover,
    )  # fmt: skip
    mutation_rate: float | None = parameter(
        None, "The mutation's rate. Auto: one over the number of cells.", low=1e-12, high=1
    )
    local_search: int = parameter(
        0,
        "Moves tried on each child; each is an evaluation, kept if it makes no objective worse.",
        low=0, tune=(0, 10_000),
    )  # fmt: skip
    _: KW_ONLY
    offspring: int | None = parameter(
        None, "Children in a generation. Auto: the algorithm's own number.", low=1, high=10_000
    )
    warm_up: float = parameter(
        0.0,
        "The share of the budget in which annealing, swept along any front, finds the first population.",
        low=0, high=0.99,
    )  # fmt: skip
    parents: str = parameter(
        "selected", "Chosen by pymoo's selection, or at random.", choices=("selected", "random")
    )
    front: str = parameter(
        "archive",
        "The result's front: all that the run met, or its last population.",
        choices=("archive", "population"),
    )

    def roles_in_use(self) -> tuple[str, ...]:
        has_moves = self.local_search != 0 or self.warm_up
        return self.roles if has_moves else ("crossover", "mutation")

    def weight_steps(self) -> None:
        return None

    @abstractmethod
    def build(self) -> Any:
        """pymoo's algorithm, for `population` individuals. Import pymoo here: it is slow to load."""

    def build_for(self, problem: Problem[Any]) -> Any:
        """Override this if the algorithm depends on the problem, as directions do on its objectives."""
        return self.build()

    def _annealing(self, problem: Problem[Any]) -> SimulatedAnnealing:
        suited = (problem.settings("sa") or Preset()).parameters
        own = {name: suited[name] for name in suited.keys() & SimulatedAnnealing.declared().keys()}
        own["sweep"] = "limit" if problem.objectives[1:] else "none"
        return SimulatedAnnealing(**own)

    def _settled(self, run: Run, candidate: Candidate) -> Self:
        """The algorithm with a value for each default that depends on the run."""
        return self

    def search(self, run: Run) -> None:
        with run.off_the_clock():
            from turnus.evolution import OutOfBudgetError, Variation
            from turnus_algorithms.pymoo_driver import Driver

        variation = Variation(run)
        settled = self._settled(run, variation.candidate)
        with run.off_the_clock():
            algorithm = settled.build_for(run.problem)
        driver = Driver(variation, algorithm, settled)
        if self.warm_up:
            self._annealing(run.problem).anneal(run, variation.candidate, self.warm_up)
            run.figures["evaluations in the warm-up"] = run.ledger.evaluations
        try:
            driver.evolve()
        except OutOfBudgetError:
            pass
        except Exception as error:
            if isinstance(error, TurnusError) or run.ledger.operator < len(run.setup.operators):
                raise
            name = type(algorithm).__name__
            raise InputError(f"pymoo's {name} cannot run here: {error!r:.300}") from error
        finally:
            run.figures["generations"] = driver.generations
            run.population, run.front_is_population = (
                driver.population(),
                self.front == "population",
            )
        if not driver.generations and run.stop_reason in ("time", "evaluations"):
            run.notes.append(
                "The budget ended before one generation was complete. Raise it, or lower population "
                "or local_search."
            )


@dataclass(frozen=True)
class Ga(PymooAlgorithm):
    """pymoo's genetic algorithm: tournaments, and survival of the fittest by the weighted sum."""

    usual_for = ("crossover", "mutation")

    operators: ClassVar[Mapping[str, float]] = {**PymooAlgorithm.operators, "reassign": 1}
    presets: ClassVar[Mapping[str, Preset]] = {
        "textbook": replace(
            _TEXTBOOK["textbook"],
            parameters={"front": "population", "population": 100, "local_search": 0},
        )
    }

    population: int | None = parameter(  # type: ignore[assignment]
        None,
        "Individuals. Auto: from 4 to 30, as the budget affords; 100 with no local search.",
        low=2,
        high=10_000,
        tune=(4, 200),
        log=True,
    )
    local_search: int | None = parameter(  # type: ignore[assignment]
        None,
        "Moves tried on each child; each is an evaluation, kept if it makes no objective worse. "
        "Auto: 5 for each cell, or fewer to allow 100 generations.",
        low=0,
        tune=(0, 10_000),
    )

    def _settled(self, run: Run, candidate: Candidate) -> Self:
        population = self.population
        moves = self.local_search
        if moves == 0:
            return replace(self, population=population or PymooAlgorithm.population)
        if population and moves:
            return self
        evaluations = affordable_evaluations(run, candidate) * (1 - self.warm_up)
        cells = run.ledger.best.size
        if population is None:
            affordable = evaluations / (_EVALUATIONS_A_CELL * cells)
            population = held_between(affordable, _SMALLEST_POPULATION, _LARGEST_POPULATION)
            run.figures["population"] = population
        if moves is None:
            for_each_child = evaluations / population / _FEWEST_GENERATIONS
            moves = held_between(for_each_child, 0, _MOVES_A_CELL * cells)
            run.figures["local_search"] = moves
        return replace(self, population=population, local_search=moves)

    def build(self) -> Any:
        from pymoo.algorithms.soo.nonconvex.ga import GA

        return GA(pop_size=self.population or PymooAlgorithm.population)


@dataclass(frozen=True)
class _Pareto(PymooAlgorithm):
    presets: ClassVar[Mapping[str, Preset]] = _TEXTBOOK

    def missing(self, problem: Problem[Any]) -> str | None:
        return "several objectives" if len(problem.objectives) < 2 else None


@dataclass(frozen=True)
class Nsga2(_Pareto):
    """pymoo's NSGA-II (Deb et al., 2002), with our operators and an optional local search."""

    loops = (anneal,)  # the warm-up

    def build(self) -> Any:
        from pymoo.algorithms.moo.nsga2 import NSGA2

        return NSGA2(pop_size=self.population)


@dataclass(frozen=True)
class SmsEmoa(_Pareto):
    """pymoo's SMS-EMOA (Beume et al., 2007): steady-state, with survival by hypervolume."""

    def build(self) -> Any:
        from pymoo.algorithms.moo.sms import SMSEMOA

        return SMSEMOA(pop_size=self.population, n_offsprings=1)


@dataclass(frozen=True)
class _Directed(_Pareto):
    """It has as many of Das and Dennis's directions as the population allows."""

    def build(self) -> Any:
        return self.along(self._directions(2))

    def build_for(self, problem: Problem[Any]) -> Any:
        if type(self).build is not _Directed.build:
            return self.build()
        return self.along(self._directions(len(problem.objectives)))

    def _directions(self, objectives: int) -> Any:
        from pymoo.util.ref_dirs import get_reference_directions

        if self.population < objectives:
            raise InputError(
                f"The population needs an individual for each of {objectives} objectives."
            )
        counts = range(1, self.population)
        parts = max(n for n in counts if math.comb(n + objectives - 1, n) <= self.population)
        return get_reference_directions("das-dennis", objectives, n_partitions=parts)

    @abstractmethod
    def along(self, directions: Any) -> Any:
        """pymoo's algorithm, for these reference directions."""


@dataclass(frozen=True)
class Nsga3(_Directed):
    """pymoo's NSGA-III (Deb and Jain, 2014), which keeps a front spread by reference directions."""

    def along(self, directions: Any) -> Any:
        from pymoo.algorithms.moo.nsga3 import NSGA3

        return NSGA3(directions, pop_size=self.population)


@dataclass(frozen=True)
class Moead(_Directed):
    """pymoo's MOEA/D (Zhang and Li, 2007): an individual a direction, and a penalty on violations."""

    offspring: int | None = never_used(PymooAlgorithm, "offspring")

    def along(self, directions: Any) -> Any:
        from pymoo.algorithms.moo.moead import MOEAD

        return MOEAD(directions, n_neighbors=max(len(directions) // 5, 2))
