"""A configuration as a file states it: an algorithm, its parameters and its operators."""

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
    """A configuration; with a `grid`, one for each combination of its values."""

    name: Any = None
    label: str | None = None
    preset: str | None = None
    operators: tuple[Any, ...] = ()
    parameters: dict[str, Any] = Field(default_factory=dict)
    grid: dict[str, Any] = Field(default_factory=dict)
    _common: tuple[Any, ...] = ()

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
        if not all(isinstance(each, str) or callable(each) for each in self.operators):
            raise ValueError("each operator must be a name, or file.py:function")
        return self

    @property
    def size(self) -> int:
        """How many configurations it stands for."""
        return math.prod(map(len, flatten(self.grid).values()))

    def configurations(self) -> Iterator["Configuration"]:
        """Each configuration, with its label."""
        name = short_name(self.name)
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
            return rebase(source, old, new) if is_file else source

        changes = {"name": moved(self.name), "operators": tuple(map(moved, self.operators))}
        return self.model_copy(update=changes)

    def unfolded(self, folder: Path) -> "Configuration":
        """If it names a stored file, such as `tune` writes, that file's settings under its own."""
        if not str(self.name).endswith(".toml"):
            return self
        path = folder / self.name
        file = validate(_Stored, read_toml(path), path)
        stored, *others = (each for entry in file.algorithms for each in entry.configurations())
        if others or str(stored.name).endswith(".toml"):
            raise InputError(f"{path}: to serve as an algorithm, it must name one, with no grid.")
        stored = stored.rebased(path.parent, None)
        changes = {
            "name": stored.name,
            "preset": self.preset or stored.preset,
            "operators": stored.operators + self.operators,
            "parameters": stored.parameters | flatten(self.parameters),
        }
        unfolded = self.model_copy(update=changes)
        unfolded._common = (
            Configuration(operators=file.operators).rebased(path.parent, None).operators
        )
        return unfolded

    @property
    def common(self) -> tuple[Any, ...]:
        """The operators that the stored file gave all of its configurations."""
        return self._common


def rebase(path: str | Path, old: Path, new: Path | None) -> str:
    """A path that was relative to `old`, relative to `new` or else absolute."""
    whole = (old / path).resolve()
    return str(whole) if new is None else os.path.relpath(whole, new.resolve())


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
