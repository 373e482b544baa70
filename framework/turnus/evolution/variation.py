"""Applies a run's operators and its kernel to whole populations."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from turnus.errors import InputError
from turnus.evolution.offspring import Offspring, make_offspring
from turnus.kernel import PARENT_COUNT, FloatMatrix, IntCube, IntMatrix, IntVector, Parents, zeros
from turnus.limits import check_limit
from turnus.search.run import Run


class OutOfBudgetError(Exception):
    """The run's budget ended before a population was complete."""


class Children(NamedTuple):
    """Solutions as rows of genes, with their objectives, turned to minima, and their violations."""

    genes: IntMatrix
    objectives: FloatMatrix
    violations: IntVector


class Variation:
    """To a genetic algorithm a solution is a vector of genes: the matrix's cells, row after row."""

    def __init__(self, run: Run) -> None:
        self.run, self.candidate, self._shape = run, run.candidate(), run.ledger.best.shape
        self.lower = np.tile(run.space.lower, self._shape[0])
        self.upper = np.tile(run.space.upper, self._shape[0])
        self._starts = 0
        parents = Parents(pool=zeros(1, *self._shape), chosen=zeros(PARENT_COUNT))
        self._offspring = Offspring(
            children=parents.pool,
            parents=parents,
            crossovers=run.operators(self.candidate, "crossover", parents=parents),
            mutations=run.operators(self.candidate, "mutation", parents=parents),
            repairs=run.operators(self.candidate, "repair"),
            moves=run.operators(self.candidate, "move"),
            objectives=np.zeros((1, 1)),
            violations=zeros(1),
        )

    def solutions(self, genes: ArrayLike) -> IntCube:
        """Rows of genes as matrices. Fractions are rounded, and each gene is held to its bounds."""
        rows = np.atleast_2d(genes)
        if rows.ndim != 2 or rows.shape[1] != len(self.lower):
            raise InputError(f"A solution has {len(self.lower)} genes, not the shape {rows.shape}.")
        check_limit("cells in a population", rows.size)
        if rows.dtype != np.int64:
            rows = np.rint(rows.astype(float))
            if np.isnan(rows).any():
                raise InputError("A gene must be a number, and one is NaN.")
        held = np.minimum(np.maximum(rows, self.lower), self.upper)
        return held.astype(np.int64, copy=False).reshape(-1, *self._shape)

    def make(
        self,
        genes: ArrayLike,
        mates: ArrayLike | None = None,
        *,
        crossover: float = 1.0,
        crossover_rate: float = 0.2,
        mutation_rate: float = 0.0,
        evaluates: bool = True,
        repairs: bool = False,
        local_search: int = 0,
        is_charged: bool = True,
    ) -> Children:
        """A child of each row of `genes`, by these steps in turn.

        It is crossed with the row of `mates`, with the chance `crossover`; mutated, if the rate is
        above 0; and if it `evaluates`, evaluated, repaired, and given `local_search` moves.
        """
        offspring, children = self._offspring, self.solutions(genes)
        offspring.children, offspring.made = children, 0
        offspring.parents.pool = children if mates is None else self.solutions(mates)
        offspring.crossover = 0.0 if mates is None else crossover
        offspring.crossover_rate, offspring.mutation_rate = crossover_rate, mutation_rate
        offspring.evaluates, offspring.is_charged = evaluates, is_charged
        offspring.is_repaired, offspring.local_search = repairs, local_search
        offspring.objectives = np.zeros((len(children), len(self.run.ledger.signs)))
        offspring.violations = zeros(len(children))
        self.run.drive(
            make_offspring, self.candidate, offspring, until=lambda: offspring.made == len(children)
        )
        if offspring.made < len(children):
            raise OutOfBudgetError
        return Children(
            children.reshape(len(children), -1), offspring.objectives, offspring.violations
        )

    def start(self, **steps: Any) -> Children:
        """One more solution from the problem's constructor, after the `steps` of `make`."""
        if not self.run.running():
            raise OutOfBudgetError
        if self._starts:
            self.run.restart(self.candidate)
        self._starts += 1
        return self.make(self.candidate.move.before.ravel(), is_charged=False, **steps)
