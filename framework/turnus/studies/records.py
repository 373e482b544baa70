"""What a study keeps in memory of each run: its figures, and not its schedules."""

import functools
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from turnus.contracts.evaluation import column_of
from turnus.errors import InputError
from turnus.results.folder import read_run
from turnus.results.front_report import points_of
from turnus.results.result import Result
from turnus.search.budget import Budget

EVALUATIONS, SECONDS, VALUE = range(3)
"""The columns of a trace. With several objectives, the others follow `VALUE`."""

ERROR_FILE = "error.txt"

Settings = tuple[tuple[str, Any], ...]


@functools.lru_cache(maxsize=4096)
def _shared(settings: Settings) -> Settings:
    """An equal tuple that was seen before, so that the runs of one configuration share its memory."""
    return settings


def _frozen(values: Mapping[str, Any]) -> Settings:
    pairs = []
    for name, value in values.items():
        pairs.append((name, tuple(value) if isinstance(value, list) else value))
    return _shared(tuple(pairs))


def whole_run(folder: Path) -> Result | None:
    """A stored run's figures, if it reads whole. A folder alone is not taken for a run."""
    try:
        result = read_run(folder, schedules=False)
    except InputError:
        return None
    if not (folder / "schedule.csv").is_file():
        return None
    if result.front:  # one listing is far quicker than asking for each of hundreds of files
        there = os.listdir(folder / "front") if (folder / "front").is_dir() else []
        if not set(result.front_files()) <= {f"front/{name}" for name in there}:
            return None
    return result


@dataclass(frozen=True, eq=False)
class Record:
    """One run of a study. Most fields are those of its `Result`. A failed run has only its `error`.

    Attributes:
        instance: The instance's label.
        label: The configuration's label.
        tried: For each operator, how often it was called.
        improvements: For each that was, how many of its moves were improvements.
        idle: The operators that were often called, and never changed anything.
        steps: A row for each improvement: the columns of a trace, and last the violation.
        front: A row for each point of its front.
    """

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
    algorithm: str = ""
    preset: str | None = None
    budget: Budget | None = None
    parameters: Settings = ()
    versions: Settings = ()
    notes: tuple[str, ...] = ()
    figures: Mapping[str, float] = field(default_factory=dict)
    tried: Mapping[str, int] = field(default_factory=dict)
    improvements: Mapping[str, int] = field(default_factory=dict)
    idle: tuple[str, ...] = ()
    steps: NDArray[np.float64] = field(default_factory=lambda: np.zeros((0, VALUE + 2)))
    front: NDArray[np.float64] = field(default_factory=lambda: np.zeros((0, 0)))

    @classmethod
    def of(cls, place: tuple[str, str, int], folder: Path, result: Result) -> Self:
        """The record of a finished run. `place` is its instance, its label and its seed."""
        columns = ("evaluations", "seconds", *map(column_of, result.objectives), "violation")
        rows = [[row[name] for name in columns] for row in result.trace]
        counts = result.operator_counts
        limits: Any = result.budget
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
            algorithm=result.algorithm,
            preset=result.preset,
            budget=Budget(**limits),
            parameters=_frozen(result.parameters),
            versions=_frozen(result.versions),
            notes=tuple(result.notes),
            figures=result.figures,
            tried={name: each["tried"] for name, each in counts.items()},
            improvements={name: each["improved"] for name, each in counts.items() if each["tried"]},
            idle=result.idle_operators(),
            steps=np.array(rows, dtype=float).reshape(-1, len(columns)),
            front=points_of(result),
        )

    @classmethod
    def stored(cls, place: tuple[str, str, int], folder: Path) -> Self | None:
        """The record of the finished or failed run in a folder, if there is one."""
        if result := whole_run(folder):
            return cls.of(place, folder, result)
        if (folder / ERROR_FILE).is_file():
            cause = (folder / ERROR_FILE).read_text("utf-8", "replace").partition("\n")[0]
            return cls(*place, folder, cause or "It failed.")
        return None

    @property
    def value(self) -> float:
        """The first objective, or NaN unless the run is feasible."""
        return next(iter(self.objectives.values())) if self.feasible else np.nan

    @property
    def trace(self) -> NDArray[np.float64]:
        """The steps at which the run was feasible, without the column of the violation."""
        return self.steps[self.steps[:, -1] == 0, :-1]
