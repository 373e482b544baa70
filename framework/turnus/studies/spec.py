"""The study file."""

import os
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from turnus import registry
from turnus.errors import InputError, TurnusWarning, unknown
from turnus.files.model import Model, read_toml, validate
from turnus.files.reading import some
from turnus.files.user_code import short_name
from turnus.limits import LIMITS, check_limit
from turnus.loading.suites import suite_named
from turnus.solving.configuration import Configuration, Configurations, as_table, settings_text

StudySource = str | os.PathLike[str] | Mapping[str, Any]
Seed = Annotated[int, Field(ge=0, lt=1 << 62)]

_FIRST_FRESH_SEED = 1_000_000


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
    rules: tuple[Any, ...] = ()
    columns: dict[str, str] | None = None
    encoding: str | None = None
    target: float | None = None
    reference_point: tuple[float, ...] | None = None
    reference_front: Path | tuple[tuple[float, ...], ...] | None = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        is_named = isinstance(self.name, str | os.PathLike) or hasattr(self.name, "instance")
        if is_named == (self.generate is not None):
            raise ValueError("give an instance either a name or a problem to generate")
        return self


Instances = tuple[Annotated[InstanceEntry, BeforeValidator(as_table)], ...]


class PublishedEntry(Model):
    """Other people's results: a `file` of their figures, or a folder of their `schedules`."""

    label: str = Field(min_length=1)
    file: Path | None = None
    schedules: Path | None = None
    seconds: float | None = Field(default=None, gt=0)
    source: str = ""
    columns: dict[str, str] | None = None
    encoding: str | None = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.file is None) == (self.schedules is None):
            raise ValueError(
                "give published results either a file of figures, or a folder of schedules"
            )
        return self


class TuneTable(Model):
    """What `turnus tune` does. `docs/tuning.md` explains each key."""

    algorithm: str | None = None
    mode: Literal["race", "pareto"] = "race"
    trials: int = Field(default=40, ge=1, le=LIMITS["runs in a study"])
    batch: int = Field(default=1, ge=1, le=1000)
    objectives: tuple[str, ...] = ()
    operators: bool | tuple[str, ...] = False
    budget: tuple[Annotated[float, Field(gt=0)], Annotated[float, Field(gt=0)]] | None = None
    sampler: Literal["tpe", "random", "nsga2"] = "tpe"
    seed: int = Field(default=0, ge=0, lt=1 << 31)
    only: tuple[str, ...] = ()
    parameters: dict[str, Any] = Field(default_factory=dict)
    held_out: Instances = ()
    ablation: bool = False
    test_seeds: int = Field(default=10, ge=1, le=LIMITS["runs in a study"])


class StudySpec(Model):
    """A study's file. `docs/studies.md` explains each key."""

    format: Literal[1] = 1
    name: str = "study"
    description: str = ""
    instances: Instances = ()
    suite: str | None = None
    half: Literal["all", "tuning", "testing"] = "all"
    only: tuple[str, ...] = ()
    algorithms: Configurations = Field(min_length=1)
    control: str | None = None
    effects: bool = False
    published: tuple[PublishedEntry, ...] = ()
    literature: bool | Literal["all"] | tuple[str, ...] = True
    seeds: Any = 10
    evaluations: int | None = Field(default=None, ge=1, le=1 << 62)
    seconds: float | None = Field(default=None, gt=0)
    target: float | None = None
    reference_point: tuple[float, ...] | None = None
    reference_front: Path | tuple[tuple[float, ...], ...] | None = None
    operators: tuple[str | Callable[..., None], ...] = ()
    rules: tuple[Any, ...] = ()
    tune: TuneTable = TuneTable()
    _data: Path | None = None  # where a public suite's files are; it belongs to the machine

    @model_validator(mode="after")
    def _has_seeds(self) -> Self:
        if not (self.instances or self.suite):
            raise ValueError("give the study some instances, or a suite")
        if self.half != "all" and not self.suite:
            raise ValueError("only a suite has a half")
        if not self.suite and (self.only or "literature" in self.model_fields_set):
            raise ValueError(
                "`only` and `literature` choose from a suite, and the study names none"
            )
        if self.effects and (self.control is None or len(self.configurations()) < 2):
            raise ValueError("`effects` needs a control, and another configuration")
        seeds = self.seeds
        if isinstance(seeds, list | tuple | range):
            is_good = all(type(seed) is int and 0 <= seed < 1 << 62 for seed in seeds)
            is_good = is_good and 0 < len(set(seeds)) == len(seeds)
        else:
            is_good = type(seeds) is int and seeds > 0
        if not is_good:
            raise ValueError("seeds must be a count above 0, or a list of different whole numbers")
        return self

    def suite_names(self, half: Any = None) -> list[str]:
        """The names of the suite's instances that the study has, of its own half or of this one."""
        if self.suite is None:
            return []
        suite = suite_named(self.suite)
        for name in self.only:
            if name not in suite.names(self.half):
                scope = "" if self.half == "all" else f"the {self.half} half of "
                raise unknown(f"instance of {scope}{suite.name}", name, suite.names(self.half))
        names = suite.names(half or self.half)
        return [name for name in names if name in self.only or not self.only]

    def entries(self, half: Any = None) -> tuple[InstanceEntry, ...]:
        """The entries of `suite_names`. One whose public file is missing is left out and said."""
        names = self.suite_names(half)
        if not (names and self.suite and suite_named(self.suite).is_public):
            return tuple(InstanceEntry(name=name) for name in names)
        paths = suite_named(self.suite).paths(self._data)
        missing = [name for name in names if name not in paths]
        if missing:
            text = f"The folder of the suite {self.suite} has no files for {some(missing)}"
            if self.only or missing == names:
                raise InputError(f"{text}.")
            warnings.warn(f"{text}, so they are left out.", TurnusWarning, stacklevel=2)
        return tuple(InstanceEntry(name=paths[name], label=name) for name in names if name in paths)

    @property
    def seed_list(self) -> list[int]:
        """The seeds."""
        return list(range(self.seeds) if isinstance(self.seeds, int) else self.seeds)

    @property
    def fresh_seeds(self) -> list[int]:
        """The seeds of a tuning's final comparison, which no trial has."""
        first = max(_FIRST_FRESH_SEED, max(self.seed_list) + 1)
        return list(range(first, first + self.tune.test_seeds))

    def configurations(self) -> list[Configuration]:
        """Every configuration. Those that would share a label are told apart by their settings."""
        entries = [each for entry in self.algorithms for each in entry.configurations()]
        labels, named = [each.label for each in entries], {}
        for number, entry in enumerate(entries, 1):
            label = str(entry.label)
            if labels.count(label) > 1:
                operators = map(short_name, entry.operators)
                label = " ".join(filter(None, (label, *operators, settings_text(entry.parameters))))
            label += f" ({number})" if label in named else ""
            named[label] = entry.model_copy(update={"label": label})
        return list(named.values())


def bundled_studies() -> dict[str, Path]:
    """The studies that come with the installed papers."""
    folders = [paper.bundled for paper in registry.load_all("paper").values() if paper.bundled]
    return {path.stem: path for path in sorted({p for f in folders for p in f.glob("*.toml")})}


def read_spec(source: StudySource, data_folder: Path | None = None) -> tuple[StudySpec, Path]:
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
    spec._data = data_folder
    instances = len(spec.instances) + len(spec.suite_names())
    count = seeds * instances * sum(entry.size for entry in spec.algorithms)
    check_limit("runs in a study", count, str(path))
    return spec, path
