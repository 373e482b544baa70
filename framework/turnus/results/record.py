"""The record of a run, as the plain rules judge it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from turnus.contracts.evaluation import Violation
from turnus.files.schedule import Schedule

RUN_FORMAT = 1
_MANY_TRIES = 50
_KEPT_APART = ("schedule", "trace", "front", "front_trace", "violations", "folder", "exports")


@dataclass(frozen=True)
class Point:
    """One non-dominated solution."""

    objectives: Mapping[str, float]
    schedule: Schedule = field(repr=False)


@dataclass(kw_only=True)
class RunRecord:
    """What a run found, and its folder stores. The plain rules have judged all of it.

    Attributes:
        problem: The problem's name.
        instance: The instance's name.
        algorithm: The algorithm's name.
        seed: The seed that found the schedule.
        feasible: Whether the schedule keeps every hard rule.
        objectives: The schedule's value of each objective.
        bound: No feasible schedule does better than this on the first objective.
        gap: The optimality gap: the distance from the bound, as a share of the greater of the two.
        stop_reason: "time", "evaluations", "target", "optimal", "finished", "interrupted" or "stalled".
        evaluations: How many moves were priced.
        seconds: The search's time, without compiling.
        preset: The preset's name, if one was used.
        operators: The names of those in use.
        parameters: The value of every parameter, given or not.
        budget: The limits in `seconds` and `evaluations`, and the `target`.
        senses: For each objective, "minimise" or "maximise".
        bounds: The bound on each objective that has one.
        details: The problem's other figures.
        notes: What a reader should know, such as that the instance is generated.
        operator_counts: For each operator, its moves `tried`, `unchanged`, `accepted`, `improved`
            and `new_best`.
        versions: Those of the libraries and plugins that may decide a result.
        violations: Every breach of a rule, hard or soft.
        schedule: The best schedule, a list of `Shift`.
        trace: A row for each improvement.
        front: On several objectives, the non-dominated points, each with its schedule.
        front_trace: The evaluations, the seconds and the objectives of points that entered the
            front. Those that another soon dominated are left out.
        figures: The algorithm's own counts, such as generations.
        population: The objectives of the last population, if there is one.
        reference: The `points` of a front to compare with, and what it `is`.
        mlflow: The `uri` and `run_id` under which it is tracked.
        source: The instance, and any tables, rules and start, for finding them again.
        folder: Where it is saved.
        exports: The problem's own files, by name.
    """

    problem: str
    instance: str
    algorithm: str
    seed: int
    feasible: bool
    objectives: Mapping[str, float]
    bound: float | None
    gap: float | None
    stop_reason: str
    evaluations: int
    seconds: float
    preset: str | None = field(repr=False)
    operators: Sequence[str] = field(repr=False)
    parameters: Mapping[str, Any] = field(repr=False)
    budget: Mapping[str, float | None] = field(repr=False)
    senses: Mapping[str, str] = field(repr=False)
    bounds: Mapping[str, float] = field(repr=False)
    details: Mapping[str, float] = field(repr=False)
    notes: Sequence[str] = field(repr=False)
    operator_counts: Mapping[str, Mapping[str, int]] = field(repr=False)
    versions: Mapping[str, str] = field(repr=False)
    violations: Sequence[Violation] = field(repr=False)
    schedule: Schedule = field(repr=False)
    trace: Sequence[Mapping[str, float]] = field(repr=False)
    front: Sequence[Point] = field(default=(), repr=False)
    front_trace: Sequence[Sequence[float]] = field(default=(), repr=False, compare=False)
    figures: Mapping[str, float] = field(default_factory=dict, repr=False)
    population: Sequence[Mapping[str, Any]] = field(default=(), repr=False)
    reference: Mapping[str, Any] | None = field(default=None, repr=False, compare=False)
    mlflow: Mapping[str, str] | None = field(default=None, repr=False)
    source: Mapping[str, Any] | None = field(default=None, repr=False)
    folder: Path | None = None
    exports: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)

    @property
    def violation(self) -> float:
        """The sum of the hard violations."""
        return sum(each.amount for each in self.violations if each.hard)

    def idle_operators(self) -> tuple[str, ...]:
        """The operators that were drawn many times and never changed anything."""
        return tuple(
            name
            for name, counts in self.operator_counts.items()
            if counts["tried"] >= _MANY_TRIES and counts["unchanged"] == counts["tried"]
        )

    def front_files(self) -> list[str]:
        """Where in the run's folder each point's schedule is."""
        return [f"front/{number:03}.csv" for number in range(1, len(self.front) + 1)]

    def to_dict(self) -> dict[str, Any]:
        """The content of `run.json`."""
        record: dict[str, Any] = {"format": RUN_FORMAT}
        record |= {f.name: getattr(self, f.name) for f in fields(self) if f.name not in _KEPT_APART}
        record["violations"] = [each.to_dict() for each in self.violations]
        if len(self.objectives) > 1:
            record["front"] = [
                {"objectives": point.objectives, "schedule": file}
                for point, file in zip(self.front, self.front_files(), strict=True)
            ]
        return record
