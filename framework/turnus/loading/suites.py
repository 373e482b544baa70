"""Fixed sets of generated instances, half for tuning and half for testing.

A problem has a suite for each TOML file in the folder `suites` of its bundled instances.
"""

import pkgutil
from dataclasses import dataclass
from typing import Any, Literal

from pydantic import Field

from turnus import registry
from turnus.contracts.problem import Problem
from turnus.errors import unknown
from turnus.files.model import Model, read_toml, validate

Half = Literal["tuning", "testing"]


class _Member(Model):
    seed: int
    size: int
    half: Half


class _File(Model):
    """`generator` is `module:function`, in place of the problem's `generate`. `algorithm` is the one
    that `ablate` uses, if the problem's default would hide what an operator does.
    """

    format: Literal[1] = 1
    description: str = ""
    generator: str | None = None
    algorithm: str | None = None
    instances: tuple[_Member, ...] = Field(min_length=1)


@dataclass(frozen=True)
class Suite:
    """Its instances run by their names: the suite's own, and a number from 01."""

    name: str
    problem: type[Problem[Any]]
    file: _File

    def names(self, half: Half | Literal["all"] = "all") -> list[str]:
        """The names of its instances."""
        members = enumerate(self.file.instances, 1)
        return [
            f"{self.name}-{number:02}" for number, each in members if half in ("all", each.half)
        ]

    def keys(self, name: str) -> dict[str, Any]:
        """An instance's keys."""
        member, given = self.file.instances[self.names().index(name)], self.file.generator
        generate = pkgutil.resolve_name(given) if given else self.problem.generate
        return dict(generate(member.seed, member.size) or {})


def suites() -> dict[str, Suite]:
    """Those of the installed problems."""
    found = {
        path.stem: Suite(path.stem, problem, validate(_File, read_toml(path), path))
        for problem in registry.load_all("problem").values()
        if vars(problem).get("bundled")
        for path in problem.bundled.glob("suites/*.toml")
    }
    return dict(sorted(found.items()))


def suite_named(name: str) -> Suite:
    """One suite."""
    if name not in (found := suites()):
        raise unknown("suite", name, found)
    return found[name]


def suite_of(instance: str) -> Suite | None:
    """The suite that has an instance of this name, if one has."""
    suite = suites().get(instance.rpartition("-")[0]) if instance[-1:].isdigit() else None
    return suite if suite and instance in suite.names() else None
