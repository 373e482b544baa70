"""The runs on one instance, side by side, and the one measure by which they are compared."""

import functools
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import TOLERANCE
from turnus.report.fronts import Points, hypervolume, reference_point
from turnus.studies.records import EVALUATIONS, SECONDS, VALUE, Record


class Comparison:
    """`runs[label]` are in order of seed, and every configuration has the same seeds.

    The measure is the objective, or the hypervolume where there are several. `sign` turns it into
    something to minimise.
    """

    def __init__(self, records: Sequence[Record]) -> None:
        self.records, self.case = records, records[0].job.cell.case
        self.runs: dict[str, list[Record]] = {}
        for record in records:
            self.runs.setdefault(record.job.cell.label, []).append(record)
        objectives = self.case.problem.objectives
        self.senses = {o.name: o.sense for o in objectives}
        self.signs = np.array([objective.sign for objective in objectives])
        self.has_fronts = len(objectives) > 1
        self.sign = -1.0 if self.has_fronts else float(self.signs[0])

    @property
    def effort(self) -> tuple[int, str]:
        """The trace's column that measures effort, and its name: evaluations, if they are limited."""
        by_count = self.records[0].job.cell.budget.evaluations is not None
        return (EVALUATIONS, "evaluations") if by_count else (SECONDS, "seconds")

    @functools.cached_property
    def exact_front(self) -> Points:
        """The true front, if the problem can give it."""
        return np.reshape(self.case.problem.exact_front(), (-1, len(self.signs))).astype(float)

    @functools.cached_property
    def all_points(self) -> Points:
        """Every run's front, and the exact one."""
        return np.vstack([self.exact_front, *(r.front for r in self.records if len(r.front))])

    @functools.cached_property
    def reference(self) -> Points:
        """The hypervolume's reference point."""
        return reference_point(self.all_points, self.signs) if len(self.all_points) else self.signs

    @functools.cached_property
    def _best_front(self) -> Points:
        import moocore

        return moocore.filter_dominated(self.signs * self.all_points)

    def igd_plus(self, record: Record) -> float:
        """IGD+ from the best front known, with each objective scaled by its range over all runs."""
        import moocore

        if not len(record.front):
            return np.nan
        spans = np.ptp(self.all_points, axis=0)
        spans[spans == 0] = 1
        return float(moocore.igd_plus(self.signs * record.front / spans, self._best_front / spans))

    def value(self, record: Record) -> float:
        """A run's measure, or NaN unless it is feasible."""
        if self.has_fronts and record.feasible:
            return hypervolume(record.front, self.reference, self.signs)
        return record.value

    @functools.cached_property
    def values(self) -> NDArray[np.float64]:
        """The measure, by configuration and seed."""
        return np.array([[self.value(record) for record in runs] for runs in self.runs.values()])

    @functools.cached_property
    def costs(self) -> NDArray[np.float64]:
        """`values` to minimise, in which an infeasible or failed run is worse than any other."""
        costs = (self.sign * self.values).round(9)
        known = costs[~np.isnan(costs)]
        return np.where(
            np.isnan(costs), known.max() + np.ptp(known) + 1 if known.size else 0, costs
        )

    @functools.cached_property
    def goal(self) -> tuple[float | None, str]:
        """The value of the first objective that counts as a success, and where it comes from."""
        if self.case.target is not None:
            return self.case.target, "target"
        if self.case.best_known is not None:
            return self.case.best_known, "best known"
        found = [self.signs[0] * record.value for record in self.records if record.feasible]
        return (float(self.signs[0] * min(found)), "best found") if found else (None, "")

    @functools.cached_property
    def yardstick(self) -> tuple[float | None, str]:
        """What the gap is measured from: the best known, or else the tightest bound."""
        if self.case.best_known is not None:
            return self.case.best_known, "best known"
        bounds = [
            self.signs[0] * record.bound for record in self.records if record.bound is not None
        ]
        return (float(self.signs[0] * max(bounds)), "bound") if bounds else (None, "")

    def reaches(self, values: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Which values of the first objective are a success."""
        goal = self.goal[0]
        return self.signs[0] * (values - (np.nan if goal is None else goal)) <= 100 * TOLERANCE

    def effort_to_goal(self, record: Record, column: int) -> float:
        """The evaluations or seconds at which a run succeeded; infinity if it did not."""
        hits = record.trace[self.reaches(record.trace[:, VALUE]), column]
        return float(hits[0]) if len(hits) else np.inf


def comparisons_of(records: Sequence[Record]) -> list[Comparison]:
    """One for each instance."""
    by_case: dict[str, list[Record]] = {}
    for record in records:
        by_case.setdefault(record.job.cell.case.label, []).append(record)
    return [Comparison(each) for each in by_case.values()]
