"""What a study keeps in memory of each run: its figures, and not its schedules."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from turnus.report.fronts import points_of
from turnus.solving.result import Result
from turnus.studies.jobs import Job

EVALUATIONS, SECONDS, VALUE = range(3)


@dataclass(frozen=True, eq=False)
class Record:
    """A failed run has only its `error`. `trace` has the first objective while it was feasible."""

    job: Job
    folder: Path
    error: str = ""
    feasible: bool = False
    violation: int = 0
    objectives: Mapping[str, float] = field(default_factory=dict)
    bound: float | None = None
    evaluations: int | None = None
    seconds: float | None = None
    stop_reason: str = "failed"
    improvements: Mapping[str, int] = field(default_factory=dict)
    trace: NDArray[np.float64] = field(default_factory=lambda: np.zeros((0, 3)))
    front: NDArray[np.float64] = field(default_factory=lambda: np.zeros((0, 0)))

    @classmethod
    def of(cls, job: Job, folder: Path, result: Result) -> Self:
        """The record of a finished run."""
        columns = ("evaluations", "seconds", next(iter(result.objectives)))
        rows = [[row[name] for name in columns] for row in result.trace if not row["violation"]]
        return cls(
            job,
            folder,
            feasible=result.feasible,
            violation=sum(each.amount for each in result.violations if each.hard),
            objectives=result.objectives,
            bound=result.bound,
            evaluations=result.evaluations,
            seconds=result.seconds,
            stop_reason=result.stop_reason,
            improvements={
                k: c["improved"] for k, c in result.operator_counts.items() if c["tried"]
            },
            trace=np.reshape(rows, (-1, 3)).astype(float),
            front=points_of(result),
        )

    @property
    def value(self) -> float:
        """The first objective, or NaN unless the run is feasible."""
        return next(iter(self.objectives.values())) if self.feasible else np.nan
