"""pymoo's genetic algorithms, on our operators and under our budget.

pymoo chooses the parents and the survivors. To it, an individual is only a place in our pool of
solutions, so no solution is ever copied into its arrays of floats.
"""

import inspect
import warnings
from abc import abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from turnus import Algorithm, InputError, Problem, Run, TurnusWarning, parameter
from turnus.kernel import PARENT_COUNT, IntMatrix, Parents, zeros
from turnus.limits import check_limit
from turnus_algorithms.offspring import Offspring, make_offspring

_NO_PARENTS = np.array([[-1, -1]])


class _Mating:
    """Stands in for pymoo's mating: `do` gives a generation's offspring, already evaluated."""

    def __init__(self, run: Run, settings: "PymooAlgorithm") -> None:
        self.selection: Any = None
        self._run, places = run, 2 * settings.population
        check_limit("cells in a population", places * run.ledger.best.size)
        self._candidate = candidate = run.candidate()
        parents = Parents(pool=zeros(places, *run.ledger.best.shape), chosen=zeros(PARENT_COUNT))
        self._offspring = Offspring(
            parents=parents,
            crossovers=run.operators(candidate, "crossover", parents=parents),
            mutations=run.operators(candidate, "mutation", parents=parents),
            repairs=run.operators(candidate, "repair"),
            moves=run.operators(candidate, "move"),
            crossover=settings.crossover,
            crossover_rate=settings.crossover_rate,
            mutation_rate=settings.mutation_rate or 1 / run.ledger.best.size,
            local_search=settings.local_search,
            objectives=np.zeros((places, len(run.problem.objectives))),
            violations=zeros(places),
            pairs=_NO_PARENTS,
            places=zeros(1),
        )

    def _make(self, pairs: IntMatrix, places: Any) -> list[int]:
        offspring = self._offspring
        offspring.pairs, offspring.places, offspring.made = pairs, places, 0
        self._run.drive(
            make_offspring, self._candidate, offspring, until=lambda: offspring.made == len(pairs)
        )
        return offspring.places[: offspring.made].tolist()

    def _individuals(self, places: list[int], current: list[int]) -> Any:
        from pymoo.core.population import Population

        offspring = self._offspring
        distinct = {offspring.parents.pool[place].tobytes(): place for place in (*places, *current)}
        # If all are copies, one stays: pymoo takes an empty generation for the end of the search.
        new = sorted(set(distinct.values()) - set(current)) or places[:1]
        # pymoo breaks ties between infeasible individuals without its seed, so leave it none.
        broken = [v and v + self._run.rng.uniform() / 2 for v in offspring.violations[new].tolist()]
        return Population.new(
            X=np.reshape(new, (-1, 1)), F=offspring.objectives[new], G=np.reshape(broken, (-1, 1))
        )

    def initial_population(self, count: int) -> Any:
        """The first generation, from the problem's constructor."""
        places = self._make(_NO_PARENTS, [0])
        while len(places) < count and self._run.running():
            self._run.restart(self._candidate)
            places += self._make(_NO_PARENTS, [len(places)])
        return self._individuals(places, [])

    def do(self, problem: Any, population: Any, count: int, **context: Any) -> Any:
        """pymoo calls this for each generation."""
        current = population.get("X")[:, 0].astype(int)
        chosen = self.selection.do(problem, population, count, 2, to_pop=False, **context)
        free = np.setdiff1d(np.arange(len(self._offspring.violations)), current)[:count]
        places = self._make(current[chosen[: len(free)]], free)
        return self._individuals(places or current[:1].tolist(), current.tolist())


def _check(algorithm: Any) -> None:
    """Refuse what does not mate as `_Mating` does, and say which of its operators go unused."""
    kinds = type(algorithm).__mro__
    names = {kind.__name__ for kind in kinds}
    if "GeneticAlgorithm" not in names or names & {"MOEAD", "RVEA", "CTAEA"}:
        raise InputError(
            f"pymoo's {kinds[0].__name__} cannot run on our operators. "
            "NSGA-II, NSGA-III, U-NSGA-III, SPEA2 and SMS-EMOA can."
        )
    defaults = [
        each.default for kind in kinds[:-1] for each in inspect.signature(kind).parameters.values()
    ]
    mating = algorithm.mating
    parts = {
        "sampling": algorithm.initialization.sampling,
        "crossover": mating.crossover,
        "mutation": mating.mutation,
    }
    if given := [
        name for name, part in parts.items() if part and not any(part is each for each in defaults)
    ]:
        message = f"The {' and '.join(given)} given to pymoo in `build` will not be used; see -o."
        warnings.warn(message, TurnusWarning, stacklevel=2)


@dataclass(frozen=True)
class PymooAlgorithm(Algorithm):
    """Subclass this, and return from `build` one of pymoo's genetic algorithms that mate a population.

    pymoo gives the selection and the survival. The start, the crossover and the mutation are ours.
    """

    roles = ("crossover", "mutation", "move")
    operators: ClassVar[Mapping[str, float]] = {"row-crossover": 1, "redraw-genes": 1}

    population: int = parameter(100, "Individuals.", low=2, high=10_000, tune=(10, 200), log=True)
    crossover: float = parameter(
        0.9, "The chance that a child has two parents.", low=0, high=1, tune=(0, 1)
    )
    crossover_rate: float = parameter(
        0.2, "The share that comes from the second parent.", low=0, high=1, tune=(0.02, 0.5)
    )
    mutation_rate: float | None = parameter(
        None, "The mutation's rate. Auto: one over the number of cells.", low=1e-12, high=1
    )
    local_search: int = parameter(
        0,
        "Moves tried on each child; each is an evaluation, kept if it makes no objective worse.",
        low=0, tune=(0, 10_000),
    )  # fmt: skip

    def roles_in_use(self) -> tuple[str, ...]:
        return self.roles if self.local_search else ("crossover", "mutation")

    def missing(self, problem: Problem[Any]) -> str | None:
        return "several objectives" if len(problem.objectives) < 2 else None

    @abstractmethod
    def build(self) -> Any:
        """pymoo's algorithm, for `population` individuals. Import pymoo here: it is slow to load."""

    def search(self, run: Run) -> None:
        with run.off_the_clock():
            from pymoo.core.problem import Problem as PymooProblem
            from pymoo.core.termination import NoTermination

            algorithm = self.build()
        _check(algorithm)
        mating = _Mating(run, self)
        mating.selection, algorithm.mating = algorithm.mating.selection, mating
        shape = PymooProblem(n_var=1, n_obj=len(run.problem.objectives), n_ieq_constr=1)
        algorithm.setup(shape, termination=NoTermination(), seed=run.rng.bits())
        generation = mating.initial_population(self.population)
        while run.running():
            algorithm.tell(infills=generation)
            generation = algorithm.ask()


@dataclass(frozen=True)
class Nsga2(PymooAlgorithm):
    """pymoo's NSGA-II (Deb et al., 2002), with our operators and an optional local search."""

    def build(self) -> Any:
        from pymoo.algorithms.moo.nsga2 import NSGA2

        return NSGA2(pop_size=self.population)


@dataclass(frozen=True)
class SmsEmoa(PymooAlgorithm):
    """pymoo's SMS-EMOA (Beume et al., 2007), which selects by hypervolume; here, generational."""

    def build(self) -> Any:
        from pymoo.algorithms.moo.sms import SMSEMOA

        return SMSEMOA(pop_size=self.population)
