"""What a study keeps in memory of each run: its figures, and not its schedules."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from turnus.errors import InputError
from turnus.results.folder import read_run
from turnus.results.front_report import points_of
from turnus.results.result import Result

EVALUATIONS, SECONDS, VALUE = range(3)
ERROR_FILE = "error.txt"

Settings = tuple[tuple[str, Any], ...]


@functools.lru_cache(maxsize=4096)
def _shared(settings: Settings) -> Settings:
    """One copy for all the seeds."""
    return settings


def settings_of(result: Result) -> Settings:
    """Everything that was set for a run, but its instance and its seed."""
    values: dict[str, Any] = {"algorithm": result.algorithm, "preset": result.preset or "none"}
    values |= {f"budget: {name}": limit or "none" for name, limit in result.budget.items()}
    values |= {name: "auto" if v is None else v for name, v in result.parameters.items()}
    values |= {f"version of {name}": text for name, text in result.versions.items()}
    return _shared(tuple((k, tuple(v) if isinstance(v, list) else v) for k, v in values.items()))


def whole_run(folder: Path) -> Result | None:
    """A stored run's figures, if it reads whole. A folder alone is not taken for a run."""
    try:
        result = read_run(folder, schedules=False)
    except InputError:
        return None
    files = ("schedule.csv", *result.front_files())
    return result if all((folder / name).is_file() for name in files) else None


@dataclass(frozen=True, eq=False)
class Record:
    """A failed run has only its `error`. `trace` has the objectives while it was feasible."""

    instance: str
    label: str
    seed: int
    folder: Path
    error: str = ""
    feasible: bool = False
    violation: int = 0
    objectives: Mapping[str, float] = field(default_factory=dict)
    bound: float | None = None
    evaluations: int | None = None
    seconds: float | None = None
    stop_reason: str = "failed"
    settings: Settings = ()
    improvements: Mapping[str, int] = field(default_factory=dict)
    idle: tuple[str, ...] = ()
    trace: NDArray[np.float64] = field(default_factory=lambda: np.zeros((0, 3)))
    front: NDArray[np.float64] = field(default_factory=lambda: np.zeros((0, 0)))

    @classmethod
    def of(cls, place: tuple[str, str, int], folder: Path, result: Result) -> Self:
        """The record of a finished run. `place` is its instance, its label and its seed."""
        columns = ("evaluations", "seconds", *result.objectives)
        rows = [[row[name] for name in columns] for row in result.trace if not row["violation"]]
        return cls(
            *place,
            folder,
            feasible=result.feasible,
            violation=round(result.violation),
            objectives=result.objectives,
            bound=result.bound,
            evaluations=result.evaluations,
            seconds=result.seconds,
            stop_reason=result.stop_reason,
            settings=settings_of(result),
            improvements={
                k: c["improved"] for k, c in result.operator_counts.items() if c["tried"]
            },
            idle=result.idle_operators(),
            trace=np.reshape(rows, (-1, len(columns))).astype(float),
            front=points_of(result),
        )

    @property
    def value(self) -> float:
        """The first objective, or NaN unless the run is feasible."""
        return next(iter(self.objectives.values())) if self.feasible else np.nan
