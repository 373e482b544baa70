"""pymoo's stock GA and NSGA-II, with objectives vectorised over the population in NumPy."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np

from turnus import Problem
from turnus.kernel import SWITCH, Random
from turnus_problems.shift_determination.kernel import FIRST_GENE, OPTION
from turnus_problems.shift_determination.problem import ShiftDetermination
from turnus_problems.tour_assignment.kernel import post_needs
from turnus_problems.tour_assignment.problem import TourAssignment
from turnus_problems.tours.kernel import PATTERN, SHIFT, Tours

POPULATION = 100

Objective = Callable[[Any], tuple[Any, Any]]
"""From a population, by individual, row and column, to its objectives and its violations."""


def _counts(places: Any, weights: Any, width: int) -> Any:
    """For each individual, the sum of the weights at each place."""
    shifted = places + width * np.arange(len(places))[:, None]
    return np.bincount(shifted.ravel(), weights.ravel(), len(places) * width).reshape(-1, width)


def shifts_objective(problem: ShiftDetermination) -> Objective:
    """For one type of shift, and days that end at midnight."""
    catalogue, timeline = problem.catalogue, problem.timeline
    shape, width = catalogue.shapes[0], len(timeline.slot_of) + 1
    counted, need = np.flatnonzero(timeline.slot_of >= 0), timeline.need.ravel()

    def objective(population: Any) -> tuple[Any, Any]:
        on, starts = population[:, :, SWITCH], catalogue.positions[population[:, :, OPTION]]
        borders, signs, resumed = [starts, starts + shape.length], [on, -on], 0
        for gene, window in enumerate(shape.windows, FIRST_GENE):
            begin = np.maximum(window.earliest + population[:, :, gene], resumed + window.least_gap)
            begin = np.minimum(np.minimum(begin, window.latest), resumed + window.most_gap)
            resumed = begin + window.length
            borders, signs = [*borders, starts + begin, starts + resumed], [*signs, -on, on]
        staff = _counts(np.hstack(borders), np.hstack(signs), width).cumsum(axis=1)[:, counted]
        return on.sum(axis=1)[:, None], np.maximum(need - staff, 0).sum(axis=1)

    return objective


def tours_objective(problem: TourAssignment) -> Objective:
    """For tours with Saturdays and Sundays, and no rest rule."""
    tours, weeks = Tours.of(problem.calendar, problem.posts.spans), problem.calendar.weeks
    needs = post_needs(problem.calendar, problem.posts)

    def objective(population: Any) -> tuple[Any, Any]:
        on, shifts = population[:, :, SWITCH], [population[:, :, SHIFT + kind] for kind in range(3)]
        a, b, c = (tours.starts[kind][shifts[kind]] / tours.unit for kind in range(3))
        variation = (on * ((a - b) ** 2 + (a - c) ** 2 + (b - c) ** 2)).sum(axis=1)
        missing = np.maximum(needs[0] - _counts(shifts[0], on, len(needs[0])), 0).sum(axis=1)
        for kind in (1, 2):
            masks = tours.masks[kind][population[:, :, PATTERN + kind]]
            posts = np.hstack([shifts[kind] * weeks + week for week in range(weeks)])
            present = np.hstack([on * (masks >> week & 1) for week in range(weeks)])
            missing += np.maximum(needs[kind] - _counts(posts, present, len(needs[kind])), 0).sum(
                axis=1
            )
        return np.column_stack((on.sum(axis=1), variation)), missing

    return objective


def run(
    problem: Problem[Any], objective: Objective, seconds: float, seed: int
) -> tuple[float, Any]:
    """Evaluations a second, and the best solution, by pymoo's stock operators for integers.

    It has our rows, and starts from our constructor's solutions, as our own algorithms do.
    """
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.algorithms.soo.nonconvex.ga import GA
    from pymoo.core.problem import Problem as PymooProblem
    from pymoo.operators.crossover.sbx import SBX
    from pymoo.operators.mutation.pm import PM
    from pymoo.operators.repair.rounding import RoundingRepair
    from pymoo.optimize import minimize
    from pymoo.termination.max_time import TimeBasedTermination

    space, rng = problem.space(), Random.seeded(seed)
    shape, started = (space.rows, len(space.lower)), time.perf_counter()
    starts = [
        np.vstack((problem.construct(rng), space.blank()))[: space.rows] for _ in range(POPULATION)
    ]

    class Vectorised(PymooProblem):
        def _evaluate(self, x: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
            out["F"], out["G"] = objective(x.astype(int).reshape(-1, *shape))

    limits = {"xl": np.tile(space.lower, shape[0]), "xu": np.tile(space.upper, shape[0])}
    count = len(problem.objectives)
    vectorised = Vectorised(n_var=shape[0] * shape[1], n_obj=count, n_ieq_constr=1, **limits)
    rounded = {"eta": 3.0, "prob": 1.0, "vtype": float, "repair": RoundingRepair()}
    algorithm = (GA if count == 1 else NSGA2)(
        pop_size=POPULATION,
        sampling=np.reshape(starts, (POPULATION, -1)),
        crossover=SBX(**rounded),
        mutation=PM(**rounded),
        eliminate_duplicates=False,  # it would halve pymoo's speed
        return_least_infeasible=True,
    )
    left = max(seconds - (time.perf_counter() - started), 1e-3)  # constructing is on our clock too
    result = minimize(vectorised, algorithm, TimeBasedTermination(left), seed=seed)
    rate = result.algorithm.evaluator.n_eval / (time.perf_counter() - started)
    best = min(result.opt, key=lambda individual: tuple(individual.F))
    return rate, best.X.astype(int).reshape(shape)
