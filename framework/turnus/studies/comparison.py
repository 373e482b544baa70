"""The runs on one instance, side by side, and the one measure by which they are compared."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from turnus.contracts.evaluation import beats, slack
from turnus.loading.known import reference_front
from turnus.report.fronts import Points, hypervolume, reference_point, signs_of
from turnus.results.folder import read_front_trace
from turnus.studies.jobs import Case
from turnus.studies.manifest import BEST_OF_RUNS, Published, Reference
from turnus.studies.records import EVALUATIONS, SECONDS, VALUE, Record
from turnus.studies.traces import Trace, hypervolume_trace

Values = NDArray[np.float64]

GOAL_SHARE = 0.99
"""On several objectives, a run succeeds with this share of the reference front's hypervolume."""

_FRONT_NAMES = {
    "given": "given front",
    "exact": "exact front",
    "best known": "best known front",
    BEST_OF_RUNS: "front of all runs",
}


@dataclass(frozen=True)
class Level:
    """A value that runs are set against.

    Attributes:
        value: It is None if there is nothing to take it from.
        source: What it is, such as "best known".
        is_fixed: Whether it belongs to the instance. Otherwise it follows the study's own runs.
    """

    value: float | None = None
    source: str = ""
    is_fixed: bool = False


@dataclass(frozen=True)
class Sample:
    """The results of one configuration, or one published column, on one instance.

    Attributes:
        values: The measure of each run, or NaN if it is not feasible.
        costs: What tests and ranks compare. Less is better, and a run that is not feasible is infinite.
    """

    values: Values
    costs: Values

    @property
    def feasible(self) -> Values:
        """The values of the feasible runs."""
        return self.values[~np.isnan(self.values)]

    @property
    def mean(self) -> float | None:
        """The mean of the feasible runs."""
        return float(self.feasible.mean()) if len(self.feasible) else None

    @property
    def deviation(self) -> float | None:
        """The sample deviation of the feasible runs."""
        values = self.feasible
        return float((values - values[0]).std(ddof=1)) if len(values) > 1 else None

    @property
    def best(self) -> float | None:
        """The value of the best run."""
        return float(self.values[self.costs.argmin()]) if len(self.feasible) else None

    @property
    def is_all_feasible(self) -> bool:
        """Whether every run is feasible."""
        return len(self.feasible) == len(self.values)

    @functools.cached_property
    def standing(self) -> tuple[float, float, float]:
        """What ranks, wins and bold type compare. Less is better.

        It is the share of runs that are not feasible, and then the mean of the measure. Last is the
        mean cost, which differs from that only where a front with no volume has IGD+ as its cost.
        """
        is_feasible = np.isfinite(self.costs)
        if not is_feasible.any():
            return 1.0, np.inf, np.inf
        costs = self.costs[is_feasible]
        measured = np.where(self.values[is_feasible] == 0, 0, costs)
        share = 1 - len(costs) / len(self.costs)
        return share, float(f"{measured.mean():.11g}"), float(f"{costs.mean():.11g}")


class Comparison:
    """The measure is the objective, or the hypervolume where there are several.

    Attributes:
        case: The instance, and what is known of it.
        records: All the runs on it.
        runs: Each configuration's runs, in order of seed. All have the same seeds.
        published: The published columns that have a result on it.
        signs: What turns each objective into one to minimise.
        sign: What turns the measure into one to minimise.
        known_front: The front that is given or stored, or else no points.
    """

    def __init__(
        self, case: Reference, records: Sequence[Record], published: Sequence[Published] = ()
    ) -> None:
        self.case = case
        self.records = records
        self.senses = case.senses
        self.runs: dict[str, list[Record]] = {}
        for record in records:
            self.runs.setdefault(record.label, []).append(record)
        self.published = [each for each in published if each.covers(case.label)]
        self.signs = signs_of(case.senses)
        self.has_fronts = len(self.signs) > 1
        self.sign = -1.0 if self.has_fronts else float(self.signs[0])
        self.known_front = self._points(() if case.front_is == BEST_OF_RUNS else case.front)
        self._distances: dict[str, Values] = {}
        self._progress: dict[Record, Trace] = {}
        self._lacks_archive: set[Record] = set()

    def _points(self, rows: Any) -> Points:
        return np.array(rows, dtype=float).reshape(-1, len(self.signs))

    @property
    def measure(self) -> str:
        """The measure's name."""
        return "hypervolume" if self.has_fronts else next(iter(self.senses))

    @functools.cached_property
    def effort(self) -> tuple[int, str]:
        """The trace's column in the budget's own unit, and that unit."""
        if any(record.budget and record.budget.evaluations for record in self.records):
            return EVALUATIONS, "evaluations"
        return SECONDS, "seconds"

    # Fronts.

    def _published_fronts(self, column: Published) -> list[Points]:
        return [self._points(front) for front in column.fronts.get(self.case.label, ())]

    @functools.cached_property
    def all_points(self) -> Points:
        """The points of the known front, of every run's, and of every published one."""
        fronts = [record.front for record in self.records if len(record.front)]
        for column in self.published:
            fronts += self._published_fronts(column)
        return np.vstack([self.known_front, *fronts])

    @property
    def _extent(self) -> Points:
        """What sets the scales. A known front does so alone, so that no rival changes a run's score."""
        return self.known_front if len(self.known_front) else self.all_points

    @functools.cached_property
    def reference(self) -> Points:
        """The hypervolume's reference point."""
        if self.case.point is not None:
            return np.array(self.case.point)
        return reference_point(self._extent, self.signs) if len(self._extent) else self.signs

    @functools.cached_property
    def reference_front(self) -> Points:
        """The front that the gap and IGD+ are measured from: the known one, or else that of all runs."""
        import moocore

        if len(self.known_front) or not len(self.all_points):
            return self.known_front
        signed = moocore.filter_dominated(self.signs * self.all_points)
        return self.signs * np.unique(signed, axis=0)

    def volume(self, front: Points) -> float:
        """The hypervolume of a front."""
        return hypervolume(front, self.reference, self.signs)

    @functools.cached_property
    def _reference_volume(self) -> float:
        return self.volume(self.reference_front)

    def igd_plus(self, front: Points) -> float:
        """IGD+ from the reference front, with each objective scaled by its range."""
        import moocore

        if not len(front):
            return np.nan
        spans = np.ptp(self._extent, axis=0)
        scale = self.signs / np.where(spans > 0, spans, 1)
        return float(moocore.igd_plus(scale * front, scale * self.reference_front))

    def distances(self, label: str) -> Values:
        """The IGD+ of each run of a column. It is NaN for one with no front, as a published figure."""
        if label not in self._distances:
            if label in self.runs:
                fronts = [record.front for record in self.runs[label]]
            else:
                column = next(each for each in self.published if each.label == label)
                fronts = self._published_fronts(column) or [self._points(())]
            self._distances[label] = np.array([self.igd_plus(front) for front in fronts])
        return self._distances[label]

    def mean_distance(self, label: str) -> float | None:
        """The mean IGD+ of a column's fronts."""
        distances = self.distances(label)
        known = distances[~np.isnan(distances)]
        return float(known.mean()) if len(known) else None

    def settled(self) -> Reference:
        """The instance's reference, with the point and the front that were used."""
        if not (self.has_fronts and len(self.all_points)):
            return self.case
        point = tuple(self.reference.tolist())
        front = tuple(map(tuple, self.reference_front.tolist()))
        return self.case.model_copy(update={"point": point, "front": front})

    # The measure.

    def _sample_of_values(self, values: Sequence[float | None]) -> Sample:
        array = np.array(values, dtype=float)
        return Sample(array, np.where(np.isnan(array), np.inf, self.sign * array))

    def _sample_of_fronts(self, fronts: Sequence[Points]) -> Sample:
        """Fronts that lie wholly beyond the reference point have no volume, and would all tie.

        So they are ordered by their distance from the reference front, as in the bi-objective COCO
        benchmark. That distance is given the unit of a volume.
        """
        sample = self._sample_of_values(
            [self.volume(each) if len(each) else None for each in fronts]
        )
        for place in np.flatnonzero(sample.values == 0).tolist():
            sample.costs[place] = self.igd_plus(fronts[place]) * (self._reference_volume or 1)
        return sample

    @functools.cached_property
    def samples(self) -> dict[str, Sample]:
        """The results of each configuration, and then of each published column that has any."""
        samples = {}
        for label, runs in self.runs.items():
            if self.has_fronts:
                samples[label] = self._sample_of_fronts([record.front for record in runs])
            else:
                samples[label] = self._sample_of_values([record.value for record in runs])
        for column in self.published:
            if self.case.label in column.fronts:
                samples[column.label] = self._sample_of_fronts(self._published_fronts(column))
            else:
                samples[column.label] = self._sample_of_values(column.values[self.case.label])
        return samples

    # What runs are set against.

    @functools.cached_property
    def baseline(self) -> Level:
        """What a gap is measured from, in the measure."""
        case = self.case
        if self.has_fronts:
            is_fixed = len(self.known_front) > 0 and not case.point_follows_runs
            return Level(self._reference_volume or None, _FRONT_NAMES[case.front_is], is_fixed)
        if case.best_known is not None:
            return Level(case.best_known, "best known", is_fixed=True)
        if case.target is not None:
            return Level(case.target, "target", is_fixed=True)
        found = [each.best for each in self.samples.values() if each.best is not None]
        if not found:
            return Level()
        return Level(min(found, key=lambda value: self.sign * value), "best found")

    @property
    def baseline_follows_published(self) -> bool:
        """Whether published results are among those that the baseline is taken from."""
        if self.has_fronts:
            has_fronts = any(self._published_fronts(column) for column in self.published)
            return has_fronts and not len(self.known_front)
        return bool(self.published) and not self.baseline.is_fixed

    @functools.cached_property
    def yardstick(self) -> Level:
        """What the summary's gap is from. With no best known value, that is the tightest true bound."""
        if self.has_fronts or self.case.best_known is not None:
            return self.baseline
        sign = self.sign
        best = min((sign * each.value for each in self.records if each.feasible), default=np.inf)
        bounds = [sign * each.bound for each in self.records if each.bound is not None]
        bounds = [bound for bound in bounds if not beats(best, bound)]
        return Level(sign * max(bounds), "bound") if bounds else Level()

    def gap(self, values: Any, level: Level | None = None) -> Any:
        """By how many percent of the baseline, or of another level, some values are worse than it.

        It is NaN where the level is unknown or 0.
        """
        mark = (level or self.baseline).value or np.nan
        return 100 * self.sign * (np.asarray(values, dtype=float) - mark) / abs(mark) + 0.0

    @property
    def _goal_is_a_volume(self) -> bool:
        """A `target` is of the first objective, and ends a run, even where there are several."""
        return self.has_fronts and self.case.target is None

    @functools.cached_property
    def goal(self) -> Level:
        """What a run must reach to count as a success."""
        if self.case.target is not None:
            return Level(self.case.target, "target", is_fixed=True)
        baseline = self.baseline
        if not self.has_fronts or baseline.value is None:
            return baseline
        source = f"{100 * GOAL_SHARE:g} % of the {baseline.source}"
        return Level(GOAL_SHARE * baseline.value, source, baseline.is_fixed)

    @property
    def goal_measure(self) -> str:
        """The name of what the goal is a value of."""
        return "hypervolume" if self._goal_is_a_volume else next(iter(self.senses))

    def _reaches(self, values: Values) -> NDArray[np.bool_]:
        goal = np.nan if self.goal.value is None else self.goal.value
        sign = -1.0 if self._goal_is_a_volume else self.signs[0]
        return sign * (values - goal) <= slack(goal)

    def successes(self, label: str) -> NDArray[np.bool_]:
        """Which runs of a configuration reach the goal."""
        if self._goal_is_a_volume:
            return self._reaches(self.samples[label].values)
        return self._reaches(np.array([record.value for record in self.runs[label]]))

    # Through a run.

    def _hypervolume_trace(self, record: Record) -> Trace:
        """It ends at the volume of the front that the run returned, and is never above that."""
        if not len(record.front):
            return np.zeros((0, VALUE + 1))
        final = self.volume(record.front)
        entries = read_front_trace(record.folder)
        if entries is None:
            self._lacks_archive.add(record)
            return np.array([[record.evaluations, record.seconds, final]], dtype=float)
        trace = hypervolume_trace(entries, self.reference, self.signs)
        trace[trace[:, VALUE] > final - 1e-9 * final, VALUE] = final
        if not len(trace) or trace[-1, VALUE] < final:
            trace = np.vstack((trace, [record.evaluations or 0, record.seconds or 0, final]))
        return trace[np.diff(trace[:, VALUE], prepend=-1) > 0]

    def progress(self, record: Record) -> Trace:
        """The measure through a run, from when it was first feasible."""
        if not self.has_fronts:
            return record.trace
        if record not in self._progress:
            self._progress[record] = self._hypervolume_trace(record)
        return self._progress[record]

    @functools.cached_property
    def has_progress(self) -> bool:
        """False if some runs are from a release that did not record the front through a run."""
        for record in self.records:
            self.progress(record)
        return not self._lacks_archive

    def effort_to(self, record: Record, levels: Any) -> Any:
        """The effort at which a run's measure was first as good as each level; infinity if never."""
        trace = self.progress(record)
        signed = self.sign * np.asarray(levels, dtype=float)
        best_so_far = np.minimum.accumulate(self.sign * trace[:, VALUE])
        tolerance = 1e-7 * np.minimum(np.abs(signed), 1) + 1e-12 * np.abs(signed)
        first = np.searchsorted(-best_so_far, -(signed + tolerance))
        return np.append(trace[:, self.effort[0]], np.inf)[first]

    def effort_to_goal(self, record: Record, column: int) -> float:
        """The evaluations or seconds at which a run succeeded; infinity if it did not."""
        trace = self.progress(record) if self._goal_is_a_volume else record.trace
        hits = trace[self._reaches(trace[:, VALUE]), column]
        return float(hits[0]) if len(hits) else np.inf


def _known_front(case: Case, key: str, stored: Sequence[Reference]) -> tuple[Any, Any]:
    """The points of an instance's known front, and what they are."""
    if case.reference_front:
        return case.reference_front, "given"
    if len(case.task.objectives) == 1:
        return (), BEST_OF_RUNS
    for each in stored:  # an exact front can take seconds to find again
        if each.key == key and each.front_is == "exact":
            return each.front, "exact"
    found = reference_front(case.task)
    return ((), BEST_OF_RUNS) if found is None else (found["points"], found["is"])


def reference_of(case: Case, stored: Sequence[Reference] = ()) -> Reference:
    """What the manifest keeps of an instance. `stored` are the references that it had before."""
    key = "-".join(case.parts.values())
    front, front_is = _known_front(case, key, stored)
    objectives = case.task.objectives
    return Reference(
        label=case.label,
        senses={objective.name: objective.sense for objective in objectives},
        description=case.task.problem.instance.description,
        key=key,
        best_known=case.best_known,
        target=case.target,
        point=None if case.reference_point is None else tuple(case.reference_point),
        point_follows_runs=len(objectives) > 1 and not (case.reference_point or front),
        front=tuple(map(tuple, front)),
        front_is=front_is,
    )
