"""The outcome of a run, as the plain rules judge it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from turnus.contracts.evaluation import Violation
from turnus.files.schedule import Schedule

RUN_FORMAT = 1
_MANY_TRIES = 50
_KEPT_APART = ("schedule", "trace", "front", "violations", "folder", "exports")


@dataclass(frozen=True)
class Point:
    """One non-dominated solution."""

    objectives: Mapping[str, float]
    schedule: Schedule = field(repr=False)


@dataclass(kw_only=True)
class Result:
    """What `solve` returns and a run's folder stores. `docs/files.md` explains each field."""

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
    figures: Mapping[str, float] = field(default_factory=dict, repr=False)
    population: Sequence[Mapping[str, Any]] = field(default=(), repr=False)
    reference: Mapping[str, Any] | None = field(default=None, repr=False, compare=False)
    mlflow: Mapping[str, str] | None = field(default=None, repr=False)
    source: Mapping[str, str] | None = field(default=None, repr=False)
    folder: Path | None = None
    exports: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)

    def idle_operators(self) -> tuple[str, ...]:
        """Those that were drawn many times and never changed anything."""
        counts = self.operator_counts.items()
        return tuple(n for n, c in counts if c["unchanged"] == c["tried"] >= _MANY_TRIES)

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
