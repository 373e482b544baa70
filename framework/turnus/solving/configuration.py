"""A configuration as a file states it: an algorithm, its parameters and its operators."""

import contextlib
import itertools
import math
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from turnus.errors import InputError
from turnus.files.model import Model, read_toml, validate
from turnus.files.user_code import is_reference, short_name
from turnus.files.values import plain
from turnus.search.algorithm import Algorithm, given_to


def flatten(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """TOML reads `nudge.weight = 2` as a nested table; this undoes that."""
    flat: dict[str, Any] = {}
    for key, value in parameters.items():
        if isinstance(value, Mapping):
            flat |= {f"{key}.{inner}": each for inner, each in value.items()}
        else:
            flat[key] = value
    return flat


class Configuration(Model):
    """A configuration; with a `grid`, one for each combination of its values.

    `common` stands in for the `operators` of a study that has none. It holds those of the study in
    which the configuration was tuned.
    """

    name: Any = None
    label: str | None = None
    preset: str | None = None
    operators: tuple[Any, ...] = ()
    parameters: dict[str, Any] = Field(default_factory=dict)
    grid: dict[str, Any] = Field(default_factory=dict)
    common: tuple[Any, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _from_object(cls, keys: Any) -> Any:
        """An algorithm's object is its class with parameters."""
        if isinstance(keys, Mapping) and isinstance(made := keys.get("name"), Algorithm):
            parameters = given_to(made) | keys.get("parameters", {})
            return {**keys, "name": type(made), "parameters": parameters}
        return keys

    @model_validator(mode="after")
    def _is_well_formed(self) -> Self:
        for key, values in flatten(self.grid).items():
            if not isinstance(values, list | tuple) or not values:
                raise ValueError(f"the grid's {key} must be a list of values, such as [1, 2]")
        if not all(
            isinstance(each, str) or callable(each) for each in self.operators + self.common
        ):
            raise ValueError("each operator must be a name, or file.py:function")
        return self

    @property
    def size(self) -> int:
        """How many configurations it stands for."""
        return math.prod(map(len, flatten(self.grid).values()))

    @property
    def is_stored(self) -> bool:
        """Whether it names a file, such as `tune` writes, in place of an algorithm."""
        return str(self.name).endswith(".toml")

    def configurations(self) -> Iterator["Configuration"]:
        """Each configuration, with its label."""
        name = short_name(self.name)
        if self.is_stored and os.path.isabs(self.name):  # a label goes into a paper
            name = Path(self.name).name
        label, grid = self.label or " ".join(filter(None, (name, self.preset))), flatten(self.grid)
        for values in itertools.product(*grid.values()):
            chosen = dict(zip(grid, values, strict=True))
            full = " ".join(filter(None, (label, settings_text(chosen)))) or "default"
            parameters = flatten(self.parameters) | chosen
            yield self.model_copy(update={"label": full, "parameters": parameters, "grid": {}})

    def rebased(self, old: Path, new: Path | None) -> "Configuration":
        """With its files, which were relative to `old`, relative to `new` or else absolute."""

        def moved(source: Any) -> Any:
            is_file = isinstance(source, str) and (is_reference(source) or source.endswith(".toml"))
            return _rebased(source, old, new) if is_file else source

        changes = {
            "name": moved(self.name),
            "operators": tuple(map(moved, self.operators)),
            "common": tuple(map(moved, self.common)),
        }
        return self.model_copy(update=changes)

    def unfolded(self, folder: Path) -> "Configuration":
        """If it names a stored file, such as `tune` writes, that file's settings under its own."""
        if not self.is_stored:
            return self
        path = folder / self.name
        file = validate(_Stored, read_toml(path), path)
        stored, *others = (each for entry in file.algorithms for each in entry.configurations())
        if others or stored.is_stored:
            raise InputError(f"{path}: to serve as an algorithm, it must name one, with no grid.")
        stored = stored.model_copy(update={"common": file.operators or stored.common})
        stored = stored.rebased(path.parent, None)
        changes = {
            "name": stored.name,
            "preset": self.preset or stored.preset,
            "operators": stored.operators + self.operators,
            "parameters": stored.parameters | flatten(self.parameters),
            "common": self.common or stored.common,
        }
        return self.model_copy(update=changes)


def _rebased(source: str, old: Path, new: Path | None) -> str:
    """A path that was relative to `old`, relative to `new` or else absolute, with forward slashes."""
    file = source
    name = ""
    if ".py:" in source:
        file, _, name = source.rpartition(":")
    path = (old / file).resolve()
    if new is not None:
        with contextlib.suppress(ValueError):  # on Windows, no relative path leads to another drive
            path = Path(os.path.relpath(path, new.resolve()))
    return f"{path.as_posix()}:{name}" if name else path.as_posix()


def settings_text(settings: Mapping[str, Any]) -> str:
    """Parameters, for a label."""
    return " ".join(f"{k}={plain(v) if isinstance(v, float) else v}" for k, v in settings.items())


def as_table(value: Any) -> Any:
    """A name alone is short for a table with only that name."""
    return value if isinstance(value, Mapping | Model) else {"name": value}


Configurations = tuple[Annotated[Configuration, BeforeValidator(as_table)], ...]


class _Stored(Model, extra="ignore"):
    format: Literal[1] = 1
    algorithms: Configurations = Field(min_length=1)
    operators: tuple[str, ...] = ()
