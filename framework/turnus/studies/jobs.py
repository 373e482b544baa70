"""The runs that a study asks for, each keyed by a hash of all that affects it."""

import contextlib
import dataclasses
import functools
import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.compiler.fingerprint import digest
from turnus.contracts.origin import TABLES
from turnus.contracts.task import Task
from turnus.contracts.view import view_of
from turnus.errors import InputError
from turnus.files.user_code import short_name
from turnus.loading.instances import build_problem, generated_keys
from turnus.loading.known import given_points, known_of
from turnus.loading.tasks import load_task
from turnus.places import slug
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.solving.configuration import Configuration, flatten
from turnus.solving.operators import DEFAULTS, find_operator
from turnus.solving.settings import configure
from turnus.studies.provenance import (
    BUDGET,
    DATA,
    SETTINGS,
    Parts,
    environment,
    key_of,
    search_parts,
    task_parts,
)
from turnus.studies.spec import InstanceEntry, StudySpec
from turnus.studies.table_keys import reading_by_keys

KEY_LENGTH = 12


@dataclass(frozen=True, eq=False)
class Case:
    """An instance, with its label and what results on it are set against."""

    label: str
    task: Task
    best_known: float | None = None
    target: float | None = None
    reference_point: Sequence[float] | None = None
    reference_front: Sequence[Sequence[float]] | None = None

    @functools.cached_property
    def parts(self) -> Parts:
        """The hashes of the data, whatever it is called, and of the problem's code."""
        return task_parts(self.task)


@dataclass(frozen=True, eq=False)
class Cell:
    """A configuration on an instance. `repeat` tells apart configurations that are the same.

    `stated` is the configuration as the user gave it, before any default filled it in.
    """

    case: Case
    label: str
    setup: Setup
    budget: Budget
    stated: Configuration
    common: Sequence[Any] = ()
    repeat: int = 0

    @functools.cached_property
    def parts(self) -> Parts:
        """All that affects a run but its seed."""
        roles = [each.operator.role for each in self.setup.operators]
        settings = digest(self.setup.parameters(), roles, self.repeat).text
        asked = {
            SETTINGS: settings,
            BUDGET: repr(tuple(x and float(x) for x in dataclasses.astuple(self.budget))),
        }
        return {**self.case.parts, **asked, **search_parts(self.setup), **environment()}

    @functools.cached_property
    def key(self) -> str:
        """The hash of the `parts`."""
        return key_of(self.parts)

    @functools.cached_property
    def request(self) -> str:
        """The hash of what the user asked for. No change of code or of a default alters it."""
        stated, values = self.stated, self.setup.parameters()
        names = [
            [*map(short_name, each)] for each in ([stated.name], stated.operators, self.common)
        ]
        given = {key: values.get(key, 0) for key in sorted(flatten(stated.parameters))}
        limits = self.parts[BUDGET]
        return digest(self.parts[DATA], names, stated.preset, given, limits, self.repeat).text


@dataclass(frozen=True)
class Job:
    """One run."""

    cell: Cell
    seed: int

    @property
    def key(self) -> str:
        """The hash of all that affects the run."""
        return hashlib.sha256(f"{self.cell.key} {self.seed}".encode()).hexdigest()[:KEY_LENGTH]

    @property
    def place(self) -> tuple[str, str, int]:
        """The labels of its instance and its configuration, and its seed."""
        return self.cell.case.label, self.cell.label, self.seed

    @property
    def stem(self) -> str:
        """Its folder's name, but for the key, by which the run is found again under any labels."""
        return f"{slug(self.cell.case.label)}-{slug(self.cell.label)}-{self.seed}"


@contextlib.contextmanager
def placed(path: Path, where: str) -> Iterator[None]:
    """Say where in a study file an error arose."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}, {where}: {error}") from None


def _task(entry: InstanceEntry, folder: Path, rules: Sequence[Any]) -> Task:
    if entry.generate is None:
        tables = {key: folder / getattr(entry, key) for key in TABLES if getattr(entry, key)}
        return load_task(entry.name, folder=folder, tables=tables, rules=rules)
    size = "" if entry.size is None else f"-{entry.size}"
    name = f"generated-{entry.generate}{size}-{entry.seed}"
    keys = generated_keys(entry.generate, entry.seed, entry.size)
    problem = build_problem(registry.load("problem", entry.generate), keys, Path(name))
    return load_task(problem, folder=folder, rules=rules)


def cases_of(
    entries: Sequence[InstanceEntry], spec: StudySpec, path: Path, first_number: int = 1
) -> list[Case]:
    """Load the instances of a study file. What an instance leaves unsaid is the study's."""
    cases: dict[str, Case] = {}
    for number, entry in enumerate(entries, first_number):
        with placed(path, f"instance {number}"):
            with reading_by_keys(entry.columns, entry.encoding):
                task = _task(entry, path.parent, (*spec.rules, *entry.rules))
            has_fronts = len(task.objectives) > 1
            if not has_fronts and (entry.reference_point or entry.reference_front):
                raise InputError("It has one objective, so it takes no reference point or front.")
            point = has_fronts and (entry.reference_point or spec.reference_point)
            front = has_fronts and (entry.reference_front or spec.reference_front)
            point = given_points([point], task, path.parent)[0] if point else None
            front = given_points(front, task, path.parent) if front else None
        label = entry.label or task.problem.instance.name
        label += f" ({number})" if label in cases else ""
        target = spec.target if entry.target is None else entry.target
        best = entry.best_known
        if best is None and not has_fronts and (known := known_of(view_of(task))):
            best = known.best
        cases[label] = Case(label, task, best, target, point, front)
    if (spec.reference_point or spec.reference_front) and not any(
        len(case.task.objectives) > 1 for case in cases.values()
    ):
        raise InputError(f"{path}: a reference point or front needs several objectives.")
    return list(cases.values())


def cell_of(case: Case, entry: Configuration, spec: StudySpec, path: Path) -> Cell:
    """Settle a configuration on an instance, or say what is wrong with it."""
    with placed(path, f"'{entry.label}' on {case.label}"):
        entry = entry.unfolded(path.parent)
        setup = configure(
            case.task,
            entry.name,
            operators=entry.operators,
            preset=entry.preset,
            parameters=entry.parameters,
            common=spec.operators or entry.common,
            folder=path.parent,
        )
        budget = Budget(spec.seconds, spec.evaluations, case.target)
        return Cell(case, str(entry.label), setup, budget, entry, spec.operators)


def jobs_of(
    cases: Sequence[Case], entries: Sequence[Configuration], spec: StudySpec, path: Path
) -> list[Job]:
    """Every run. The whole file has been checked when this returns."""
    cells: dict[str, Cell] = {}
    for case in cases:
        for entry in entries:
            cell = cell_of(case, entry, spec, path)
            while cell.key in cells:
                cell = dataclasses.replace(cell, repeat=cell.repeat + 1)
            cells[cell.key] = cell
    used = {each.operator.role for cell in cells.values() for each in cell.setup.operators}
    for name, operator in (find_operator(s, path.parent) for s in spec.operators if s != DEFAULTS):
        if operator.role not in used:
            raise InputError(f"{path}: no configuration uses a {operator.role}, such as {name}.")
    return [Job(cell, seed) for cell in cells.values() for seed in spec.seed_list]
