"""What a run is worth to the tuner: a finite number to minimise for each goal."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from turnus.errors import InputError, unknown
from turnus.report.fronts import Points
from turnus.studies.comparison import Comparison
from turnus.studies.jobs import Case
from turnus.studies.manifest import Reference
from turnus.studies.records import Record
from turnus.studies.spec import TuneTable

Scores = NDArray[np.float64]

QUALITY = "quality"
HYPERVOLUME = "hypervolume"
EFFORT = "effort"
TO_TARGET = "expected-effort"
SPENT = "spent"

_EFFORT_NAMES = {
    EFFORT: "{unit} to the best",
    TO_TARGET: "expected {unit} to the target",
    SPENT: "{unit} spent",
}
# A run that is not feasible scores so many times a goal's scale above the defaults' mean.
_INFEASIBLE = 10
_FAILED = 1010


def _asked_goals(table: TuneTable) -> tuple[str, ...]:
    if table.objectives:
        return table.objectives
    if table.mode == "race":
        return (QUALITY,)
    if table.budget:
        return (QUALITY, SPENT)
    return (QUALITY, EFFORT)


def goals_of(table: TuneTable, cases: Sequence[Case]) -> tuple[str, ...]:
    """The names of what is tuned for."""
    goals = _asked_goals(table)
    if table.budget and SPENT not in goals and TO_TARGET not in goals:
        raise InputError(
            f'The largest budget would always win. Use mode = "pareto", or the objective {TO_TARGET}.'
        )
    for case in cases:
        known = [QUALITY, *_EFFORT_NAMES, *(each.name for each in case.task.objectives)]
        if len(case.task.objectives) > 1:
            known.append(HYPERVOLUME)
        for goal in goals:
            if goal not in known:
                raise unknown(f"objective to tune on {case.label}", goal, known)
    is_race = table.mode == "race"
    has_repeats = len(set(goals)) < len(goals)
    if has_repeats or is_race != (len(goals) == 1):
        raise InputError(
            'A race has one objective, and mode = "pareto" has two or more that differ.'
        )
    return goals


def _median(values: Sequence[float], sign: float) -> float:
    """The value that half of the runs reach. `sign` turns the values into ones to minimise."""
    return sign * float(np.quantile(sign * np.array(values), 0.5, method="higher"))


def _distant_point(points: Points, signs: Points) -> Points:
    """A reference point far enough out for fronts that are worse than these points to count."""
    signed = signs * points
    margin = np.maximum(np.ptp(signed, axis=0), 0.1 * np.abs(signed).max(axis=0))
    return signs * (signed.max(axis=0) + np.where(margin > 0, margin, 1))


def _completed(reference: Reference, defaults: Sequence[Record]) -> Reference:
    """What trials are set against. The defaults' runs supply whatever the instance lacks."""
    instance = Comparison(reference, defaults)
    if not instance.has_fronts:
        target = reference.best_known if reference.target is None else reference.target
        values = [record.value for record in defaults if record.feasible]
        if target is None and values:
            target = _median(values, instance.sign)
        return reference.model_copy(update={"target": target})
    if len(instance.known_front) or not len(instance.all_points):
        return reference
    point = reference.point or tuple(_distant_point(instance.all_points, instance.signs).tolist())
    return reference.model_copy(update={"point": point})


class Scorer:
    """Scores runs on one instance, on scales that no trial can change.

    They are the instance's own where it has them, and otherwise those of the defaults' runs. With
    `relative`, a score is the percentage by which a run is worse than the defaults' mean, so that
    instances of different sizes count alike. For a hypervolume, it is in percent of the reference
    front's, since the defaults may have none.
    """

    def __init__(
        self, reference: Reference, defaults: Sequence[Record], goals: Sequence[str], relative: bool
    ) -> None:
        self._goals = goals
        self._relative = relative
        self._defaults = defaults
        self._instance = Comparison(_completed(reference, defaults), defaults)
        has_point = self._instance.case.point is not None or len(self._instance.known_front) > 0
        self._has_volumes = self._instance.has_fronts and has_point
        self._volume_scale = 1.0
        if self._has_volumes:
            self._volume_scale = self._instance.baseline.value or 1.0
        self._most_spent = max(self._spent(record) for record in defaults)
        self._means = np.array([self._mean_of_defaults(goal) for goal in goals])
        self._scales = np.array(list(map(self._scale, goals, self._means)))

    def _is_volume(self, goal: str) -> bool:
        return self._has_volumes and goal in (QUALITY, HYPERVOLUME)

    def _objective_of(self, goal: str) -> str:
        """The objective that a goal names, or else the first."""
        if goal in self._instance.senses:
            return goal
        return next(iter(self._instance.senses))

    def _mean_of_defaults(self, goal: str) -> float:
        if goal == TO_TARGET:
            return self._expected_effort(self._defaults)
        values = [self._measure(record, goal) for record in self._defaults if not record.error]
        return float(np.mean(values)) if values else 0.0

    def _scale(self, goal: str, mean: float) -> float:
        if self._is_volume(goal):
            return self._volume_scale
        return abs(mean) or 1.0

    # Quality.

    def _front_cost(self, record: Record) -> float:
        """Minus the hypervolume. A front that has none is scored by its distance, as in a study.

        That score stays under one reference volume, so that an infeasible run is still worse.
        """
        instance = self._instance
        volume = instance.volume(record.front)
        if volume > 0:
            return -volume
        if not len(record.front) or not len(instance.reference_front):
            return 0.0
        distance = instance.igd_plus(record.front)
        return self._volume_scale * distance / (1 + distance)

    # Effort.

    def _spent(self, record: Record) -> float:
        _, unit = self._instance.effort
        return float(getattr(record, unit) or 0)

    def _effort_to_best(self, record: Record) -> float:
        """The effort at the last improvement. A front that has no volume never had its best."""
        column, _ = self._instance.effort
        trace = record.trace
        if self._has_volumes:
            if self._instance.volume(record.front) == 0:
                return self._spent(record)
            trace = self._instance.progress(record)
        return float(trace[-1, column]) if len(trace) else 0.0

    def _effort_to_target(self, record: Record) -> float:
        """Infinity if the run does not get there."""
        instance = self._instance
        column, _ = instance.effort
        if instance.case.target is not None or len(instance.known_front):
            return instance.effort_to_goal(record, column)
        if not self._has_volumes:  # the defaults found nothing feasible, so there is no target
            return np.inf
        median = _median([instance.volume(each.front) for each in self._defaults], sign=-1)
        any_volume = float(np.finfo(float).tiny)
        return float(instance.effort_to(record, max(median, any_volume)))

    def _expected_effort(self, records: Sequence[Record]) -> float:
        """The expected running time (Price, 1997): all the effort, over the runs that succeed.

        With no success, it is as if half a run had succeeded, at no less than the defaults' budget.
        """
        efforts = np.array([self._effort_to_target(record) for record in records])
        spent = np.array([self._spent(record) for record in records])
        successes = np.isfinite(efforts).sum()
        if not successes:
            return float(2 * np.maximum(spent, self._most_spent).sum())
        return float(np.minimum(efforts, spent).sum() / successes)

    # Scores.

    def _measure(self, record: Record, goal: str) -> float:
        if goal == TO_TARGET:
            return self._expected_effort([record])
        if goal == SPENT:
            return self._spent(record)
        if goal == EFFORT:
            return self._effort_to_best(record)
        if self._is_volume(goal):
            return self._front_cost(record)
        objective = self._objective_of(goal)
        if self._instance.senses[objective] == "maximise":
            return -record.objectives[objective]
        return record.objectives[objective]

    def _unscaled(self, record: Record) -> Scores:
        """An infeasible run scores far worse than the defaults, the more so the more it breaks."""
        if record.feasible:
            return np.array([self._measure(record, goal) for goal in self._goals])
        penalty = _FAILED if record.error else _INFEASIBLE + np.log1p(record.violation)
        scores = self._means + penalty * self._scales
        if TO_TARGET in self._goals:  # that has its own price for a run that does not succeed
            scores[self._goals.index(TO_TARGET)] = self._expected_effort([record])
        return scores

    def _scaled(self, scores: Scores) -> list[float]:
        if self._relative:
            scores = 100 * (scores - self._means) / self._scales
        return scores.tolist()

    def __call__(self, record: Record) -> list[float]:
        """A run's score for each goal."""
        return self._scaled(self._unscaled(record))

    def overall(self, records: Sequence[Record]) -> list[float]:
        """The scores of a trial's runs together: their means, or their expected effort."""
        scores = np.mean([self(record) for record in records], axis=0).tolist()
        if TO_TARGET in self._goals:
            place = self._goals.index(TO_TARGET)
            expected = np.full(len(self._goals), self._expected_effort(records))
            scores[place] = self._scaled(expected)[place]
        return scores

    def name_of(self, goal: str) -> str:
        """What a goal's score is, for an axis."""
        if goal in _EFFORT_NAMES:
            _, unit = self._instance.effort
            name = _EFFORT_NAMES[goal].format(unit=unit)
        elif self._is_volume(goal):
            name = "minus hypervolume"
        else:
            name = self._objective_of(goal)
            if self._instance.senses[name] == "maximise":
                name = f"minus {name}"
        if self._relative:
            return f"{name}, % over the defaults"
        return name

    @property
    def lacks_progress(self) -> bool:
        """Whether an effort is scored, from runs of a release that kept only their last front."""
        is_needed = EFFORT in self._goals or TO_TARGET in self._goals
        return is_needed and not self._instance.has_progress


def front_scales(references: Sequence[Reference], goals: Sequence[str]) -> list[object]:
    """The given or stored points and fronts that the scores rest on. It is empty if none can."""
    scales: list[object] = []
    for each in references:
        follows_fronts = any(goal != SPENT and goal not in each.senses for goal in goals)
        if len(each.senses) > 1 and follows_fronts:
            scales.append((each.point, each.front))
    return scales
