"""The runs on one instance, side by side, and the one measure by which they are compared."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus.contracts.evaluation import beats, slack
from turnus.loading.known import reference_front
from turnus.report.fronts import Points, hypervolume, reference_point, signs_of
from turnus.studies.jobs import Case
from turnus.studies.manifest import BEST_OF_RUNS, Reference
from turnus.studies.records import EVALUATIONS, SECONDS, VALUE, Record


class Comparison:
    """`runs[label]` are in order of seed, and every configuration has the same seeds.

    The measure is the objective, or the hypervolume where there are several. `sign` turns it into
    something to minimise.
    """

    def __init__(self, case: Reference, records: Sequence[Record]) -> None:
        self.case, self.records, self.senses = case, records, case.senses
        self.runs: dict[str, list[Record]] = {}
        for record in records:
            self.runs.setdefault(record.label, []).append(record)
        self.signs = signs_of(case.senses)
        self.has_fronts = len(self.signs) > 1
        self.sign = -1.0 if self.has_fronts else float(self.signs[0])
        known = () if case.front_is == BEST_OF_RUNS else case.front
        self.known_front = np.reshape(known, (-1, len(self.signs))).astype(float)

    @functools.cached_property
    def effort(self) -> tuple[int, str]:
        """The trace's column that measures effort, and its name: evaluations, if they are limited."""
        limits = {dict(record.settings).get("budget: evaluations") for record in self.records}
        return (EVALUATIONS, "evaluations") if limits - {None, "none"} else (SECONDS, "seconds")

    @functools.cached_property
    def all_points(self) -> Points:
        """Every run's front, and the exact or given one."""
        return np.vstack([self.known_front, *(r.front for r in self.records if len(r.front))])

    @property
    def _extent(self) -> Points:
        """What sets the scales. A given front does so alone, so that studies can be compared."""
        return self.known_front if self.case.front_is == "given" else self.all_points

    @functools.cached_property
    def reference(self) -> Points:
        """The hypervolume's reference point."""
        if self.case.point is not None:
            return np.array(self.case.point)
        return reference_point(self._extent, self.signs) if len(self._extent) else self.signs

    @functools.cached_property
    def reference_front(self) -> Points:
        """The front that IGD+ is measured from."""
        import moocore

        if self.case.front_is in ("exact", "given") or not len(self.all_points):
            return self.known_front
        return self.signs * np.unique(
            moocore.filter_dominated(self.signs * self.all_points), axis=0
        )

    def settled(self) -> Reference:
        """The instance's reference, with the point and the front that were used."""
        if not (self.has_fronts and len(self.all_points)):
            return self.case
        front = tuple(map(tuple, self.reference_front.tolist()))
        return self.case.model_copy(
            update={"point": tuple(self.reference.tolist()), "front": front}
        )

    def igd_plus(self, record: Record) -> float:
        """IGD+ from the reference front, with each objective scaled by its range."""
        import moocore

        if not len(record.front):
            return np.nan
        spans = np.ptp(self._extent, axis=0)
        scale = self.signs / np.where(spans > 0, spans, 1)
        return float(moocore.igd_plus(scale * record.front, scale * self.reference_front))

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
        """`values` to minimise, in which an infeasible or failed run is infinitely bad."""
        return np.nan_to_num(self.sign * self.values, nan=np.inf)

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
        best = min((self.signs[0] * r.value for r in self.records if r.feasible), default=np.inf)
        bounds = [bound for bound in bounds if not beats(best, bound)]
        return (float(self.signs[0] * max(bounds)), "bound") if bounds else (None, "")

    def reaches(self, values: NDArray[np.float64]) -> NDArray[np.bool_]:
        """Which values of the first objective are a success."""
        goal = np.nan if self.goal[0] is None else self.goal[0]
        return self.signs[0] * (values - goal) <= slack(goal)

    def effort_to_goal(self, record: Record, column: int) -> float:
        """The evaluations or seconds at which a run succeeded; infinity if it did not."""
        hits = record.trace[self.reaches(record.trace[:, VALUE]), column]
        return float(hits[0]) if len(hits) else np.inf


def comparisons_of(cases: Sequence[Reference], records: Sequence[Record]) -> list[Comparison]:
    """One for each instance."""
    return [Comparison(case, [r for r in records if r.instance == case.label]) for case in cases]


def reference_of(case: Case, stored: Sequence[Reference] = ()) -> Reference:
    """An exact front that the folder has for this very instance is not looked for again."""
    task, key, front_is = case.task, "-".join(case.parts.values()), BEST_OF_RUNS
    front: Sequence[Sequence[float]] = ()
    if case.reference_front:
        front, front_is = case.reference_front, "given"
    elif len(task.objectives) > 1:
        known = [each.front for each in stored if each.key == key and each.front_is == "exact"]
        found: Any = {"is": "exact", "points": known[0]} if known else reference_front(task)
        if found:
            front, front_is = found["points"], found["is"]
    keys: dict[str, object] = {
        "label": case.label,
        "key": key,
        "front": [*map(tuple, front)],
        "front_is": front_is,
    }
    keys |= {"best_known": case.best_known, "target": case.target, "point": case.reference_point}
    keys["senses"] = {objective.name: objective.sense for objective in task.objectives}
    return Reference.model_validate(keys | {"description": task.problem.instance.description})
