"""An algorithm knows no problem: it drives a `Run`."""

import dataclasses
import typing
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

from turnus.contracts.parameter import Parameter, declaration

if TYPE_CHECKING:
    from turnus.contracts.problem import Problem
    from turnus.search.run import Run


@dataclass(frozen=True)
class Preset:
    """Settings, such as a paper's. Its operators replace the defaults of the same role."""

    description: str = ""
    parameters: Mapping[str, Any] = field(default_factory=dict)
    operators: tuple[str, ...] = ()


@dataclass(frozen=True)
class Algorithm(ABC):
    """A frozen dataclass whose fields, made with `parameter`, are the algorithm's settings.

    `roles` names the roles of the operators that it uses. `operators` gives, with their weights,
    those to use for a role that neither the user nor the problem fills.
    """

    roles: ClassVar[tuple[str, ...]] = ("move",)
    operators: ClassVar[Mapping[str, float]] = {}
    presets: ClassVar[Mapping[str, Preset]] = {}

    def __post_init__(self) -> None:
        for name, declared in self.declared().items():
            object.__setattr__(self, name, declared.check(name, getattr(self, name)))

    @classmethod
    def declared(cls) -> dict[str, Parameter]:
        """The parameters, by name."""
        hints = typing.get_type_hints(cls)
        return {each.name: declaration(each, hints[each.name]) for each in dataclasses.fields(cls)}

    def roles_in_use(self) -> tuple[str, ...]:
        """`roles`, less any that these settings leave idle."""
        return self.roles

    def missing(self, problem: "Problem[Any]") -> str | None:
        """What this algorithm needs and the problem lacks, if anything."""
        return None

    def default_seconds(self) -> float | None:
        """The time limit when the user sets no budget; None if the search ends by itself."""
        return 10.0

    @abstractmethod
    def search(self, run: "Run") -> None:
        """Search until the run's budget is spent. The run keeps the best that it sees."""
