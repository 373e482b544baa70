"""The runs that a study asks for, each keyed by a hash of all that affects it."""

import contextlib
import dataclasses
import functools
import hashlib
import inspect
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.compiler.fingerprint import fingerprint
from turnus.contracts.problem import Problem
from turnus.errors import InputError
from turnus.places import slug
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.solving.configuration import Configuration
from turnus.solving.instances import build_problem, generated_keys, load_problem
from turnus.solving.settings import configure
from turnus.studies.spec import InstanceEntry, StudySpec

KEY_LENGTH = 12


@functools.cache
def _files_hash(path: Path) -> str:
    files = sorted(path.rglob("*.py")) if path.is_dir() else [path]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()


def _source_of(kind: type) -> list[Any]:
    """A class's methods as they are now, and the files of the packages that it comes from."""
    parts: list[Any] = []
    for each in kind.__mro__:
        package = sys.modules.get(each.__module__.partition(".")[0])
        if package and package.__name__ in sys.stdlib_module_names - {"__main__"}:
            continue
        if folders := list(getattr(package, "__path__", ())):
            parts.append(_files_hash(Path(folders[0])))
            continue
        for name, member in vars(each).items():
            member = getattr(
                member, "fget", getattr(member, "func", getattr(member, "__func__", member))
            )
            if not name.startswith(("__", "_abc")) or name == "__init__":
                parts.append((name, member))
        files = {m.__code__.co_filename for m in vars(each).values() if inspect.isfunction(m)}
        if each.__module__ != "__main__":  # a script changes for many other reasons
            parts += [_files_hash(Path(file)) for file in sorted(files) if Path(file).is_file()]
    return parts


forget_sources = _files_hash.cache_clear
"""Read the files again: they may have been edited since the last study in this process."""


@dataclass(frozen=True, eq=False)
class Case:
    """An instance, with its label and what results on it are set against."""

    label: str
    problem: Problem[Any]
    best_known: float | None = None
    target: float | None = None

    @functools.cached_property
    def key(self) -> str:
        """The hash of the data, whatever it is called, and of the problem's source."""
        data = self.problem.instance.model_copy(update={"name": "", "description": ""})
        return fingerprint(repr(data), _source_of(type(self.problem)))


@dataclass(frozen=True, eq=False)
class Cell:
    """A configuration on an instance. `repeat` tells apart configurations that are the same."""

    case: Case
    label: str
    setup: Setup
    budget: Budget
    repeat: int = 0

    @functools.cached_property
    def key(self) -> str:
        """The hash of everything but the seed."""
        setup = self.setup
        return fingerprint(
            self.case.key,
            _files_hash(Path(__file__).parents[1]),
            _source_of(type(setup.algorithm)),
            [(each.operator.role, each.operator.function) for each in setup.operators],
            setup.parameters(),
            dataclasses.astuple(self.budget),
            self.repeat,
        )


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
    def folder_name(self) -> str:
        """It ends in the key, by which the run is found again under any labels."""
        return f"{slug(self.cell.case.label)}-{slug(self.cell.label)}-{self.seed}-{self.key}"


@contextlib.contextmanager
def placed(path: Path, where: str) -> Iterator[None]:
    """Say where in a study file an error arose."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}, {where}: {error}") from None


def _problem(entry: InstanceEntry, folder: Path) -> Problem[Any]:
    if entry.generate is None:
        tables = {key: getattr(entry, key) for key in ("demand", "shifts", "staff")}
        return load_problem(entry.name, folder, {k: t and folder / t for k, t in tables.items()})
    name = "-".join(
        map(str, filter(None, ("generated", entry.generate, entry.size, str(entry.seed))))
    )
    keys = generated_keys(entry.generate, entry.seed, entry.size)
    return build_problem(registry.load("problem", entry.generate), keys, Path(name))


def cases_of(entries: Sequence[InstanceEntry], path: Path, target: float | None) -> list[Case]:
    """Load the instances of a study file."""
    cases: dict[str, Case] = {}
    for number, entry in enumerate(entries, 1):
        with placed(path, f"instance {number}"):
            problem = _problem(entry, path.parent)
        label = entry.label or problem.instance.name
        label += f" ({number})" if label in cases else ""
        own_target = target if entry.target is None else entry.target
        cases[label] = Case(label, problem, entry.best_known, own_target)
    return list(cases.values())


def cell_of(case: Case, entry: Configuration, spec: StudySpec, path: Path) -> Cell:
    """Settle a configuration on an instance, or say what is wrong with it."""
    with placed(path, f"'{entry.label}' on {case.label}"):
        setup = configure(
            case.problem,
            entry.name,
            operators=entry.operators,
            preset=entry.preset,
            parameters=entry.parameters,
            folder=path.parent,
        )
        return Cell(
            case, str(entry.label), setup, Budget(spec.seconds, spec.evaluations, case.target)
        )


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
    return [Job(cell, seed) for cell in cells.values() for seed in spec.seed_list]
