"""A problem of ours as a pymoo `Problem`, and our operators as pymoo's.

pymoo copies an algorithm with its operators, so these keep nothing: they work through the problem
that they are handed, and draw from the generator that pymoo gives them.
"""

import zlib
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem
from pymoo.core.repair import Repair
from pymoo.core.sampling import Sampling

from turnus.contracts.evaluation import Evaluation
from turnus.errors import InputError
from turnus.evolution.variation import Variation
from turnus.files.schedule import Schedule
from turnus.kernel import Random


class Rechecked(NamedTuple):
    """A schedule, and what the problem's plain rules say of it."""

    schedule: Schedule
    evaluation: Evaluation


def _seeded(problem: Any, entropy: int) -> Variation:
    if not isinstance(problem, PymooProblem):
        raise InputError("Turnus's operators work only on a problem from turnus.as_pymoo.")
    rng, fresh = problem.variation.run.rng, Random.seeded(entropy)
    rng.a, rng.b, rng.c, rng.counter = fresh.a, fresh.b, fresh.c, fresh.counter
    return problem.variation


def _drawn(problem: Any, context: dict[str, Any]) -> Variation:
    return _seeded(problem, int(context["random_state"].integers(1 << 62)))


class _Sampling(Sampling):
    def _do(self, problem: Any, count: int, *_: Any, **context: Any) -> Any:
        variation, rows = _drawn(problem, context), []
        for _row in range(count):
            variation.run.restart(variation.candidate)
            rows.append(variation.candidate.move.before.flatten())
        return np.array(rows)


class _Crossover(Crossover):
    def __init__(self, rate: float, prob: float) -> None:
        super().__init__(n_parents=2, n_offsprings=1, prob=prob)
        self.rate = rate

    def _do(self, problem: Any, genes: Any, *_: Any, **context: Any) -> Any:
        variation = _drawn(problem, context)
        return variation.make(*genes, crossover_rate=self.rate, evaluates=False).genes[None]


class _Mutation(Mutation):
    def __init__(self, rate: float | None, prob: float) -> None:
        super().__init__(prob=prob)
        self.rate = rate

    def _do(self, problem: Any, genes: Any, *_: Any, **context: Any) -> Any:
        rate = 1 / problem.n_var if self.rate is None else self.rate
        return _drawn(problem, context).make(genes, mutation_rate=rate, evaluates=False).genes


class _Repair(Repair):
    def __init__(self, local_search: int) -> None:
        super().__init__()
        self.local_search = local_search

    def _do(self, problem: Any, genes: Any, **_: Any) -> Any:
        # pymoo gives no generator to a repair that is attached to an operator.
        variation = _seeded(problem, zlib.crc32(np.asarray(genes, dtype=float).tobytes()))
        return variation.make(genes, repairs=True, local_search=self.local_search).genes


class PymooProblem(Problem):
    """Evaluates a population on the compiled kernel.

    A gene is a cell of the solution, row after row; fractions are rounded. `F` has the objectives, with
    any that is maximised negated. `G` is the sum of the hard violations. With a `penalty` there is no
    `G`, and each unit of violation adds that much to each objective.
    """

    def __init__(self, variation: Variation, penalty: float | None = None, **more: Any) -> None:
        self.variation, self.penalty = variation, penalty
        shape = {"n_obj": len(variation.run.ledger.signs), "n_ieq_constr": int(penalty is None)}
        bounds = {"xl": variation.lower, "xu": variation.upper, "vtype": int}
        super().__init__(n_var=len(variation.lower), **shape | bounds | more)

    def __deepcopy__(self, _: Any) -> "PymooProblem":
        return self  # compiled code holds the addresses of its arrays

    def __reduce__(self) -> Any:
        raise InputError("This problem cannot be pickled. Call turnus.as_pymoo in each process.")

    def _evaluate(self, genes: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
        _genes, objectives, violations = self.variation.make(genes)
        out["F"] = objectives + (self.penalty or 0) * violations[:, None]
        if self.penalty is None:
            out["G"] = violations.astype(float)

    @property
    def evaluations(self) -> int:
        """All so far. pymoo's own count leaves out those of `sampling` and `repair`."""
        return self.variation.run.ledger.evaluations

    def sampling(self) -> Sampling:
        """Starting solutions from the problem's constructor."""
        return _Sampling()

    def crossover(self, rate: float = 0.2, prob: float = 0.9) -> Crossover:
        """Our crossovers: with the chance `prob`, a share `rate` of a child comes from the mate."""
        return _Crossover(rate, prob)

    def mutation(self, rate: float | None = None, prob: float = 1.0) -> Mutation:
        """Our mutations, on a child with the chance `prob`. The usual `rate` is one over the genes."""
        return _Mutation(rate, prob)

    def repair(self, local_search: int = 0) -> Repair:
        """Rounds the genes, applies our repairs, then tries so many moves that worsen no objective."""
        return _Repair(local_search)

    def recheck(self, found: Any) -> Sequence[Rechecked]:
        """The schedules of pymoo's result, or of rows of genes, each judged by the plain rules."""
        genes: ArrayLike | None = (
            found.get("X") if hasattr(found, "get") else getattr(found, "X", found)
        )
        if genes is None:
            raise InputError(
                "pymoo found nothing feasible. With return_least_infeasible=True, its result has the "
                "nearest solution; or pass its last population, `result.pop`."
            )
        problem = self.variation.run.problem
        schedules = map(problem.decode, self.variation.solutions(genes))
        return [Rechecked(schedule, problem.evaluate(schedule)) for schedule in schedules]
