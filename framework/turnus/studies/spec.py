"""The study file."""

import itertools
import math
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from turnus import registry
from turnus.errors import InputError, unknown
from turnus.files.model import Model, read_toml, validate
from turnus.files.values import plain
from turnus.limits import LIMITS, check_limit
from turnus.search.setup import flatten
from turnus.search.user_code import is_reference

StudySource = str | os.PathLike[str] | Mapping[str, Any]
Seed = Annotated[int, Field(ge=0, lt=1 << 62)]


class InstanceEntry(Model):
    """An instance with any tables replaced, or else a problem to `generate` one of.

    `target` stops each run; with `best_known`, it is also what success and the gap are set against.
    """

    name: Any = None
    label: str | None = None
    demand: Path | None = None
    shifts: Path | None = None
    staff: Path | None = None
    generate: str | None = None
    seed: Seed = 0
    size: int | None = None
    best_known: float | None = None
    target: float | None = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        is_named = isinstance(self.name, str | os.PathLike) or hasattr(self.name, "instance")
        if is_named == (self.generate is not None):
            raise ValueError("give an instance either a name or a problem to generate")
        return self


class AlgorithmEntry(Model):
    """A configuration; with a `grid`, one for each combination of its values."""

    name: Any = None
    label: str | None = None
    preset: str | None = None
    operators: tuple[Any, ...] = ()
    parameters: dict[str, Any] = Field(default_factory=dict)
    grid: dict[str, Any] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _is_well_formed(self) -> Self:
        for key, values in flatten(self.grid).items():
            if not isinstance(values, list | tuple) or not values:
                raise ValueError(f"the grid's {key} must be a list of values, such as [1, 2]")
        if not all(isinstance(each, str) or callable(each) for each in self.operators):
            raise ValueError("each operator must be a name, or file.py:function")
        return self

    @property
    def size(self) -> int:
        """How many configurations it stands for."""
        return math.prod(map(len, flatten(self.grid).values()))

    def configurations(self) -> Iterator["AlgorithmEntry"]:
        """Each configuration, with its label."""
        name = getattr(self.name, "__name__", self.name)
        name = name.rpartition(":")[2] if isinstance(name, str) else name and type(name).__name__
        label, grid = self.label or " ".join(filter(None, (name, self.preset))), flatten(self.grid)
        for values in itertools.product(*grid.values()):
            chosen = dict(zip(grid, values, strict=True))
            full = " ".join(filter(None, (label, settings_text(chosen)))) or "default"
            parameters = flatten(self.parameters) | chosen
            yield self.model_copy(update={"label": full, "parameters": parameters, "grid": {}})

    def rebased(self, old: Path, new: Path | None) -> "AlgorithmEntry":
        """With its files, which were relative to `old`, relative to `new` or else absolute."""

        def moved(source: Any) -> Any:
            is_file = isinstance(source, str) and (is_reference(source) or source.endswith(".toml"))
            return rebase(source, old, new) if is_file else source

        changes = {"name": moved(self.name), "operators": tuple(map(moved, self.operators))}
        return self.model_copy(update=changes)


def rebase(path: str | Path, old: Path, new: Path | None) -> str:
    """A path that was relative to `old`, relative to `new` or else absolute."""
    whole = (old / path).resolve()
    return str(whole) if new is None else os.path.relpath(whole, new.resolve())


def settings_text(settings: Mapping[str, Any]) -> str:
    """Parameters, for a label."""
    return " ".join(f"{k}={plain(v) if isinstance(v, float) else v}" for k, v in settings.items())


def _as_table(value: Any) -> Any:
    return value if isinstance(value, Mapping | Model) else {"name": value}


Instances = tuple[Annotated[InstanceEntry, BeforeValidator(_as_table)], ...]


class TuneTable(Model):
    """What `turnus tune` does. `docs/studies.md` explains each key."""

    algorithm: str | None = None
    mode: Literal["race", "pareto"] = "race"
    trials: int = Field(default=40, ge=1, le=LIMITS["runs in a study"])
    objectives: tuple[str, ...] = ()
    sampler: Literal["tpe", "random", "nsga2"] = "tpe"
    seed: int = Field(default=0, ge=0, lt=1 << 31)
    only: tuple[str, ...] = ()
    parameters: dict[str, Any] = Field(default_factory=dict)
    held_out: Instances = ()
    test_seeds: int = Field(default=10, ge=1, le=LIMITS["runs in a study"])


class StudySpec(Model):
    """`seeds` is a count, for 0, 1 and so on, or a list."""

    format: Literal[1] = 1
    name: str = "study"
    description: str = ""
    instances: Instances = Field(min_length=1)
    algorithms: tuple[Annotated[AlgorithmEntry, BeforeValidator(_as_table)], ...] = Field(
        min_length=1
    )
    seeds: Any = 10
    evaluations: int | None = Field(default=None, ge=1, le=1 << 62)
    seconds: float | None = Field(default=None, gt=0)
    target: float | None = None
    tune: TuneTable = TuneTable()

    @model_validator(mode="after")
    def _has_seeds(self) -> Self:
        seeds = self.seeds
        if isinstance(seeds, list | tuple | range):
            is_good = all(type(seed) is int and 0 <= seed < 1 << 62 for seed in seeds)
            is_good = is_good and 0 < len(set(seeds)) == len(seeds)
        else:
            is_good = type(seeds) is int and seeds > 0
        if not is_good:
            raise ValueError("seeds must be a count above 0, or a list of different whole numbers")
        return self

    @property
    def seed_list(self) -> list[int]:
        """The seeds."""
        return list(range(self.seeds) if isinstance(self.seeds, int) else self.seeds)

    def configurations(self) -> list[AlgorithmEntry]:
        """Every configuration. Those that would share a label are told apart by their settings."""
        entries = [each for entry in self.algorithms for each in entry.configurations()]
        labels, named = [each.label for each in entries], {}
        for number, entry in enumerate(entries, 1):
            label = str(entry.label)
            if labels.count(label) > 1:
                operators = [
                    str(getattr(o, "__name__", o)).rpartition(":")[2] for o in entry.operators
                ]
                label = " ".join(filter(None, (label, *operators, settings_text(entry.parameters))))
            label += f" ({number})" if label in named else ""
            named[label] = entry.model_copy(update={"label": label})
        return list(named.values())


def bundled_studies() -> dict[str, Path]:
    """The studies that come with the installed papers."""
    folders = [paper.bundled for paper in registry.load_all("paper").values() if paper.bundled]
    return {path.stem: path for path in sorted({p for f in folders for p in f.glob("*.toml")})}


def read_spec(source: StudySource) -> tuple[StudySpec, Path]:
    """A study, from its file, its bundled name or a mapping; and the path of its file."""
    if isinstance(source, Mapping):
        path, data = Path("study"), dict(source)
    else:
        path = Path(source)
        if not os.path.isfile(path) and not path.suffix:
            studies = bundled_studies()
            if str(source) not in studies:
                raise unknown("study", str(source), studies)
            path = studies[str(source)]
        data = read_toml(path)
    spec = validate(StudySpec, {"name": path.stem, **data}, path)
    seeds = spec.seeds if isinstance(spec.seeds, int) else len(spec.seeds)
    count = seeds * len(spec.instances) * sum(entry.size for entry in spec.algorithms)
    check_limit("runs in a study", count, str(path))
    return spec, path


def stored_configuration(path: Path) -> AlgorithmEntry:
    """The one configuration in a study file, such as `tune` writes."""
    entry, *others = read_spec(path)[0].configurations()
    if others or str(entry.name).endswith(".toml"):
        raise InputError(
            f"{path}: to serve as an algorithm, it must name one itself, with no grid."
        )
    return entry.rebased(path.parent, None)
