"""Fixed sets of instances, half for tuning and half for testing.

A problem has a suite for each TOML file in the folder `suites` of its bundled instances. A generated
suite makes its instances. A public suite lists the files of a benchmark, which the user has fetched.
"""

import os
import pkgutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from turnus import registry
from turnus.contracts.problem import Problem
from turnus.errors import InputError, unknown
from turnus.files.model import Model, read_toml, validate

Half = Literal["tuning", "testing"]


class _Generated(Model):
    seed: int
    size: int
    half: Half


class _Public(Model):
    """An instance of a benchmark. If `file` is only a name, it `needs` another file or a folder."""

    file: str
    needs: str | None = None
    half: Half

    @property
    def name(self) -> str:
        return Path(self.file).stem


class SuiteColumn(Model):
    """Published results on a public suite: a value for each of some instances, by its name.

    Its `seconds` are one time limit, or one for each instance. A study has the `usual` ones unless it
    chooses others.
    """

    label: str
    source: str
    seconds: float | dict[str, float] | None = None
    usual: bool = False
    values: dict[str, float]


class _SuiteFile(Model):
    """A suite's file.

    Attributes:
        generator: `module:function`, in place of the problem's `generate`.
        algorithm: The one that `ablate` uses, if the problem's default would hide what an operator does.
        instances: Those of a generated suite.
        files: Those of a public suite.
        folder: The usual name of the folder that has the files.
        source: Whose benchmark it is, and where its best known values are from.
        published: The literature's results on it.
    """

    format: Literal[1] = 1
    description: str = ""
    generator: str | None = None
    algorithm: str | None = None
    instances: tuple[_Generated, ...] = ()
    files: tuple[_Public, ...] = ()
    folder: str = ""
    source: str = ""
    published: tuple[SuiteColumn, ...] = Field(default=(), repr=False)

    @model_validator(mode="after")
    def _is_of_one_sort(self) -> Self:
        if bool(self.instances) == bool(self.files):
            raise ValueError("give a suite either instances to generate, or public files")
        return self


@dataclass(frozen=True)
class Suite:
    """A generated suite's instances run by their names: the suite's own, and a number from 01."""

    name: str
    problem: type[Problem[Any]]
    file: _SuiteFile

    @property
    def is_public(self) -> bool:
        """Whether its instances are files that the user must have."""
        return bool(self.file.files)

    def names(self, half: Half | Literal["all"] = "all") -> list[str]:
        """The names of its instances."""
        halves = {each.name: each.half for each in self.file.files}
        for number, each in enumerate(self.file.instances, 1):
            halves[f"{self.name}-{number:02}"] = each.half
        return [name for name, own in halves.items() if half in ("all", own)]

    def keys(self, name: str) -> dict[str, Any]:
        """A generated instance's keys."""
        member = self.file.instances[self.names().index(name)]
        generate = self.problem.generate
        if self.file.generator:
            generate = pkgutil.resolve_name(self.file.generator)
        return dict(generate(member.seed, member.size) or {})

    def paths(self, data: Path | None) -> dict[str, Path]:
        """Where a public suite's instances are, by name. Those that are missing are left out.

        They are in `data`, or else in `TURNUS_DATA`, or in a folder of the usual name within that.
        """
        given = data or os.environ.get("TURNUS_DATA")
        example = self.file.files[0].needs or self.file.files[0].file
        if not given:
            raise InputError(
                f"The suite {self.name} is a public benchmark, whose files do not come with Turnus. "
                f"Name the folder that has {example} and the rest, with --data FOLDER or TURNUS_DATA. "
                f"{self.file.source}"
            )
        paths: dict[str, Path] = {}
        for each in self.file.files:
            for folder in (Path(given), Path(given, self.file.folder)):
                if (folder / (each.needs or each.file)).exists():
                    paths.setdefault(each.name, folder.absolute() / each.file)
        if not paths:
            raise InputError(
                f"{given}: none of the files of the suite {self.name}, such as {example}, is here or "
                f"in a folder {self.file.folder} here."
            )
        return paths


def suites() -> dict[str, Suite]:
    """Those of the installed problems."""
    found = {}
    for problem in registry.load_all("problem").values():
        if vars(problem).get("bundled"):  # a subclass does not inherit them
            for path in problem.bundled.glob("suites/*.toml"):
                found[path.stem] = Suite(
                    path.stem, problem, validate(_SuiteFile, read_toml(path), path)
                )
    return dict(sorted(found.items()))


def suite_named(name: str) -> Suite:
    """One suite."""
    found = suites()
    if name not in found:
        raise unknown("suite", name, found)
    return found[name]


def suite_of(instance: str) -> Suite | None:
    """The generated suite that has an instance of this name, if one has."""
    if not instance[-1:].isdigit():
        return None
    suite = suites().get(instance.rpartition("-")[0])
    return suite if suite and not suite.is_public and instance in suite.names() else None
