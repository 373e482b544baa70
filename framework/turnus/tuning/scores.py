"""What a run is worth to the tuner: a finite number to minimise for each goal."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus.errors import InputError, unknown
from turnus.report.fronts import hypervolume
from turnus.studies.comparison import Comparison
from turnus.studies.jobs import Case
from turnus.studies.manifest import Reference
from turnus.studies.records import Record
from turnus.studies.spec import TuneTable

QUALITY, EFFORT, HYPERVOLUME = "quality", "effort", "hypervolume"
TO_TARGET, SPENT = "expected-effort", "spent"
_EFFORTS = {EFFORT: "{} to the best", TO_TARGET: "expected {} to the target", SPENT: "{} spent"}


def goals_of(table: TuneTable, cases: Sequence[Case]) -> tuple[str, ...]:
    """The names of what is tuned for."""
    usual = (QUALITY, SPENT if table.budget else EFFORT)
    goals = table.objectives or (usual[:1] if table.mode == "race" else usual)
    if table.budget and not {SPENT, TO_TARGET} & {*goals}:
        raise InputError(
            f'The largest budget would always win. Use mode = "pareto", or the objective {TO_TARGET}.'
        )
    for case in cases:
        names = [objective.name for objective in case.task.objectives]
        known = [QUALITY, *_EFFORTS, *names, *([HYPERVOLUME] if len(names) > 1 else [])]
        for goal in set(goals) - set(known):
            raise unknown(f"objective to tune on {case.label}", goal, known)
    if (len(set(goals)) == 1) != (table.mode == "race") or len(set(goals)) < len(goals):
        raise InputError(
            'A race has one objective, and mode = "pareto" has two or more that differ.'
        )
    return goals


class Scorer:
    """Scores runs on one instance, on scales that the runs of the defaults fix once and for all.

    With `relative`, a score is the percentage by which a run is worse than the defaults' mean, so
    that instances of different sizes count alike.
    """

    def __init__(
        self, case: Case, defaults: Sequence[Record], goals: Sequence[str], relative: bool
    ) -> None:
        self._goals, self._relative = goals, relative
        senses = {objective.name: objective.sense for objective in case.task.objectives}
        sign, target = case.task.objectives[0].sign, case.target
        target = case.best_known if target is None else target
        if target is None and (values := [sign * r.value for r in defaults if r.feasible]):
            target = sign * float(np.quantile(values, 0.5, method="higher"))
        reference = Reference(label=case.label, senses=senses, target=target)
        self._instance = instance = Comparison(reference, defaults)
        self._most = max(self._spent(record) for record in defaults)
        fronts = [record.front for record in defaults if len(record.front)]
        self._reference = None
        if case.reference_point:
            self._reference = np.array(case.reference_point)
        elif fronts:  # far enough out for fronts that are worse than the defaults' to count
            points = instance.signs * np.vstack(fronts)
            margin = np.maximum(np.ptp(points, axis=0), 0.1 * np.abs(points).max(axis=0))
            self._reference = instance.signs * (
                points.max(axis=0) + np.where(margin > 0, margin, 1)
            )
        measured = np.array([self._measure(record) for record in defaults if not record.error])
        self._means = measured.mean(axis=0) if len(measured) else np.zeros(len(goals))
        if TO_TARGET in goals:
            self._means[goals.index(TO_TARGET)] = self._expected(defaults)
        self._scales = np.where(self._means == 0, 1, np.abs(self._means))

    def _spent(self, record: Record) -> float:
        return float(getattr(record, self._instance.effort[1]) or 0)

    def _to_target(self, record: Record) -> float:
        return self._instance.effort_to_goal(record, self._instance.effort[0])

    def _expected(self, records: Sequence[Record]) -> float:
        """The expected running time (Price, 1997): all the effort, over the runs that succeed.

        With no success, it is as if half a run had succeeded, at no less than the defaults' budget.
        """
        efforts = [self._to_target(record) for record in records]
        if not (successes := int(np.isfinite(efforts).sum())):
            return 2 * sum(max(self._spent(record), self._most) for record in records)
        return sum(map(min, efforts, map(self._spent, records))) / successes

    def _one(self, record: Record, goal: str) -> float:
        instance = self._instance
        if goal in (TO_TARGET, SPENT):
            return self._expected([record]) if goal == TO_TARGET else self._spent(record)
        if goal == EFFORT:
            return float(record.trace[-1, instance.effort[0]]) if len(record.trace) else 0.0
        if goal in (QUALITY, HYPERVOLUME) and self._reference is not None:
            return -hypervolume(record.front, self._reference, instance.signs)
        name = goal if goal in instance.senses else next(iter(instance.senses))
        return record.objectives[name] * (-1 if instance.senses[name] == "maximise" else 1)

    def _measure(self, record: Record) -> list[float]:
        return [self._one(record, goal) for goal in self._goals]

    def __call__(self, record: Record) -> list[float]:
        """An infeasible run scores far worse than the defaults, the more so the more it breaks."""
        if record.feasible:
            scores = np.array(self._measure(record))
        else:
            breach = 1e3 if record.error else np.log1p(record.violation)
            scores = self._means + self._scales * (10 + breach)
            for place, goal in enumerate(self._goals):
                scores[place] = self._one(record, goal) if goal == TO_TARGET else scores[place]
        return self._scaled(scores)

    def _scaled(self, scores: Any) -> list[float]:
        return (100 * (scores - self._means) / self._scales if self._relative else scores).tolist()

    def overall(self, records: Sequence[Record]) -> list[float]:
        """The scores of a trial's runs together: their means, or their expected effort."""
        means = np.mean([self(record) for record in records], axis=0).tolist()
        expected = self._scaled(np.full(len(means), self._expected(records)))
        return [(expected if g == TO_TARGET else means)[n] for n, g in enumerate(self._goals)]

    def name_of(self, goal: str) -> str:
        """What a goal's score is, for an axis."""
        instance = self._instance
        if goal in _EFFORTS:
            name = _EFFORTS[goal].format(instance.effort[1])
        elif goal in (QUALITY, HYPERVOLUME) and self._reference is not None:
            name = "minus hypervolume"
        else:
            name = goal if goal in instance.senses else next(iter(instance.senses))
            name = f"minus {name}" if instance.senses[name] == "maximise" else name
        return f"{name}, % over the defaults" if self._relative else name
