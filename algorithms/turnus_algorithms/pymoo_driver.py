"""Runs one of pymoo's genetic algorithms under a run's budget, with its operators or ours."""

import inspect
import math
from typing import Any

import numpy as np
from pymoo.algorithms.base.genetic import GeneticAlgorithm
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.core.duplicate import NoDuplicateElimination
from pymoo.core.mating import Mating
from pymoo.core.population import Population
from pymoo.core.repair import NoRepair
from pymoo.operators.selection.rnd import RandomSelection
from pymoo.termination.default import DefaultTermination
from pymoo.termination.max_gen import MaximumGenerationTermination

from turnus import InputError, Run
from turnus.evolution import Children, PymooProblem, Variation
from turnus.kernel import IntMatrix

_INFEASIBLE = 1e6  # ranges of an objective, for a unit of violation


class _Problem(PymooProblem):
    """What this algorithm can take: the objectives or their sum, with the constraint or a penalty."""

    def __init__(self, variation: Variation, algorithm: Any, steps: dict[str, Any]) -> None:
        is_single = any(".soo." in kind.__module__ for kind in type(algorithm).__mro__)
        count = {"n_obj": 1} if is_single else {}
        super().__init__(variation, _INFEASIBLE if isinstance(algorithm, MOEAD) else None, **count)
        self.steps, self._spans = steps, np.zeros(0)

    def values(self, children: Children) -> dict[str, Any]:
        ledger, rng = self.variation.run.ledger, self.variation.run.rng
        objectives = children.objectives
        if self.n_obj < objectives.shape[1]:
            objectives = (objectives @ np.abs(ledger.scales))[:, None]
        if self.penalty is None:
            # pymoo breaks ties between infeasible individuals without its seed, so leave it none.
            broken = [each and each + rng.uniform() / 2 for each in children.violations.tolist()]
            return {"F": objectives, "G": np.reshape(broken, (-1, 1)).astype(float)}
        if not len(self._spans):  # MOEA/D's directions need objectives of like size
            self._spans = np.where((spans := np.ptp(objectives, axis=0)) > 0, spans, 1)
        return {"F": objectives / self._spans + self.penalty * children.violations[:, None]}

    def _evaluate(self, genes: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
        """For an algorithm that mates in its own way, and keeps its own genes."""
        out |= self.values(self.variation.make(genes))

    def population(self, children: Children) -> Any:
        population = Population.new(X=children.genes, **self.values(children))
        for individual in population:
            individual.X = individual.X.copy()  # or it would keep its whole generation in memory
            individual.evaluated.update(("F", "G", "H"))
        return population


def _given(algorithm: Any, part: Any) -> Any:
    """A part of an algorithm, unless it is the default of its class."""
    signatures = map(inspect.signature, type(algorithm).__mro__[:-1])
    is_default = any(part is p.default for each in signatures for p in each.parameters.values())
    return None if is_default else part


def _key(individual: Any) -> int:
    if "genes" not in individual.data:
        individual.data["genes"] = hash(individual.X.tobytes())
    return individual.data["genes"]


def _genes(individuals: Any) -> Any:
    return np.array([individual.X for individual in individuals])


class _Mating:
    """Stands in for pymoo's mating. What it makes has been repaired, improved and evaluated."""

    def __init__(self, algorithm: Any, settings: Any, genes: int) -> None:
        own, self._settings = algorithm.mating, settings
        self.selection = RandomSelection() if settings.parents == "random" else own.selection
        self.stock = {
            name: _given(algorithm, getattr(own, name)) for name in ("crossover", "mutation")
        }
        self.stock["repair"] = None if isinstance(own.repair, NoRepair) else own.repair
        self.crossover = self.stock["crossover"] or self  # MOEA/D asks it for `n_parents`
        self._is_distinct = not isinstance(own.eliminate_duplicates, NoDuplicateElimination)
        self._rate = 0 if self.stock["mutation"] else settings.mutation_rate or 1 / genes

    n_parents, n_offsprings = 2, 1

    def _children(self, problem: _Problem, parents: Any, count: int, **context: Any) -> Children:
        settings, make = self._settings, problem.variation.make
        ours: dict[str, Any] = {
            "crossover": settings.crossover,
            "crossover_rate": settings.crossover_rate,
        }
        ours["mutation_rate"] = self._rate
        if crossover := self.stock["crossover"]:
            for individual in np.ravel(parents):  # on whole numbers it would truncate, not round
                individual.X = individual.X.astype(float, copy=False)
            genes, mates = _genes(crossover(problem, parents, **context)[:count]), None
        else:
            genes, mates = _genes(parents[:, 0]), _genes(parents[:, 1])
        if not (later := [each for each in map(self.stock.get, ("mutation", "repair")) if each]):
            return make(genes, mates, **ours, **problem.steps)
        children = Population.new(X=make(genes, mates, **ours, evaluates=False).genes.astype(float))
        for operator in later:
            children = operator(problem, children, **context)
        return make(_genes(children), **problem.steps)

    def do(
        self,
        problem: _Problem,
        population: Any,
        n_offsprings: int,
        parents: Any = None,
        **context: Any,
    ) -> Any:
        """pymoo calls this for each generation."""
        context.pop("n_max_iterations", None)
        count = n_offsprings
        matings = (
            math.ceil(count / self.crossover.n_offsprings) if parents is None else len(parents)
        )
        if parents is None or self._settings.parents == "random":
            parents = self.selection(
                problem, population, matings, self.crossover.n_parents, **context
            )
        count = int(min(count, matings * self.crossover.n_offsprings))
        known = {_key(each) for each in population} if self._is_distinct else set()
        children = problem.population(self._children(problem, parents, count, **context))
        if not self._is_distinct:
            return children
        new = {_key(each): place for place, each in enumerate(children) if _key(each) not in known}
        # If all are copies, one stays: pymoo takes an empty generation for the end of the search.
        return children[sorted(new.values()) or [0]]


def _spread(run: Run, count: int) -> IntMatrix:
    """Solutions of the archive: its ends, then each time the farthest from those chosen."""
    front = run.ledger.front
    if not front.size:
        return run.ledger.best.reshape(1, -1)
    points = front.points[: front.size]
    points = points / np.where((spans := np.ptp(points, axis=0)) > 0, spans, 1)
    chosen = list(dict.fromkeys(points.argmin(axis=0).tolist()))[:count]
    while len(chosen) < min(count, len(points)):
        distances = np.abs(points[:, None] - points[chosen]).sum(axis=2)
        chosen.append(int(distances.min(axis=1).argmax()))
    return front.solutions[chosen].reshape(len(chosen), -1)


class _Start:
    """Stands in for pymoo's sampling: the archive's solutions after a warm-up, or else new ones."""

    def __init__(self, is_warm: bool) -> None:
        self._is_warm = is_warm

    def do(self, problem: _Problem, count: int, **_: Any) -> Any:
        variation = problem.variation
        if self._is_warm:
            genes = _spread(variation.run, count)
            children = variation.make(genes[np.arange(count) % len(genes)], **problem.steps)
        else:
            each = [variation.start(**problem.steps) for _ in range(count)]
            children = Children(*map(np.concatenate, zip(*each, strict=True)))
        order = np.argsort(children.objectives[:, -1], kind="stable")  # as MOEA/D's directions are
        return problem.population(Children._make(field[order] for field in children))


class Driver:
    """pymoo chooses parents and survivors. The rest is ours, unless `build` gave pymoo its own."""

    def __init__(self, variation: Variation, algorithm: Any, settings: Any) -> None:
        if not isinstance(algorithm, GeneticAlgorithm):
            raise InputError(
                f"`build` must return a genetic algorithm of pymoo's, not a {type(algorithm).__name__}"
                ". Run any other in a script of your own, on turnus.as_pymoo(instance)."
            )
        self.run, self.algorithm = variation.run, algorithm
        steps = {"repairs": True, "local_search": settings.local_search}
        self.problem = _Problem(variation, algorithm, steps)
        stock = {"sampling": _given(algorithm, algorithm.initialization.sampling)}
        if stock["sampling"] is None:
            algorithm.initialization = _Start(settings.warm_up > 0)
        if (
            type(algorithm.mating) is Mating
            and algorithm.mating.crossover
            and algorithm.mating.mutation
        ):
            algorithm.mating = _Mating(algorithm, settings, self.problem.n_var)
            stock |= algorithm.mating.stock
        else:
            stock["mating"] = algorithm
        if names := [
            f"{name} ({type(part).__name__})" for name, part in stock.items() if part is not None
        ]:
            self.run.notes.append(f"These are pymoo's own, in place of ours: {', '.join(names)}.")
        algorithm.n_offsprings = settings.offspring or algorithm.n_offsprings
        # RVEA wants to know the last generation, which is estimated from the budget as it goes.
        self._estimate = MaximumGenerationTermination(1 << 30)
        is_default = isinstance(algorithm.termination, DefaultTermination | None)
        self._termination = self._estimate if is_default else algorithm.termination

    def evolve(self) -> None:
        """Until the budget, or a termination that `build` gave, ends."""
        run, algorithm, started = self.run, self.algorithm, self.run.ledger.spent()
        algorithm.setup(self.problem, termination=self._termination, seed=run.rng.bits())
        while run.running() and algorithm.has_next():
            algorithm.next()
            done = (run.ledger.spent() - started) / (1 - started)
            self._estimate.n_max_gen = math.ceil(algorithm.n_gen / max(done, 1e-9)) + 1

    @property
    def generations(self) -> int:
        """Those that are complete, after the starting population."""
        return max((self.algorithm.n_gen or 0) - 2, 0)

    def population(self) -> list[IntMatrix]:
        """The last complete one."""
        found = self.algorithm.pop
        return (
            []
            if found is None or not len(found)
            else list(self.problem.variation.solutions(_genes(found)))
        )
