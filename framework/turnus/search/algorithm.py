"""An algorithm knows no problem: it drives a `Run`."""

import dataclasses
import functools
import typing
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Self

from turnus.contracts.operator import ChosenOperator
from turnus.contracts.parameter import Parameter, Preset, declaration, parameter
from turnus.contracts.problem import Problem
from turnus.contracts.task import Task
from turnus.contracts.view import view_of

if TYPE_CHECKING:
    from turnus.search.run import Run

GIVEN_FIELD = "_given"


@dataclass(frozen=True)
class Algorithm(ABC):
    """A frozen dataclass whose fields, made with `parameter`, are the algorithm's settings.

    Attributes:
        roles: The roles of the operators that it uses, which may be its own.
        operators: With their weights, those to use for a role that neither the user nor the problem
            fills.
        presets: Its named settings.
        loops: Functions that it will drive, with their arguments annotated. Naming them only shortens
            a first run, since they are then compiled beside the kernel.
        finds_bounds: Whether it proves bounds itself. The problem's own bounds then get only a moment.
        usual_for: The roles of operator that `turnus ablate` tests with this algorithm, unless the
            user names another. A subclass does not inherit them.
    """

    __turnus_kind__ = "algorithm"
    roles: ClassVar[tuple[str, ...]] = ("move",)
    operators: ClassVar[Mapping[str, float]] = {}
    presets: ClassVar[Mapping[str, Preset]] = {}
    finds_bounds: ClassVar[bool] = False
    loops: ClassVar[tuple[Callable[..., None], ...]] = ()
    usual_for: ClassVar[tuple[str, ...]] = ()

    # The names of the parameters that the user gave, whose values the problem's settings leave alone.
    # It is a field so that `dataclasses.replace` hands it on to a copy.
    _given: tuple[str, ...] = dataclasses.field(default=(), kw_only=True, repr=False, compare=False)
    # Each object has its own, but this must not be a field: `__init__` would overwrite it.
    _named_in_call: ClassVar[tuple[str, ...]] = ()

    def __new__(cls, *values: Any, **named: Any) -> Self:
        """Note which parameters this call gives. `__init__` cannot tell them from their defaults."""
        self = super().__new__(cls)
        object.__setattr__(self, "_named_in_call", _named_in_call(cls, len(values), named))
        return self

    def __post_init__(self) -> None:
        object.__setattr__(self, GIVEN_FIELD, tuple(given_to(self)))
        parameters = self.declared()
        for name, declared in parameters.items():
            object.__setattr__(self, name, declared.check(name, getattr(self, name)))
        for name, declared in parameters.items():
            value = getattr(self, name)
            most = getattr(self, declared.at_most) if declared.at_most else None
            if value and most and value > most:
                object.__setattr__(self, name, most)

    @classmethod
    def declared(cls) -> dict[str, Parameter]:
        """The parameters, by name."""
        hints = typing.get_type_hints(cls)
        return {each.name: declaration(each, hints[each.name]) for each in _parameters(cls)}

    def roles_in_use(self) -> tuple[str, ...]:
        """`roles`, less any that these settings leave idle."""
        return self.roles

    def missing(self, problem: Problem[Any]) -> str | None:
        """What this algorithm needs and the problem lacks, if anything."""
        return None

    def default_seconds(self) -> float | None:
        """The time limit when the user sets no budget; None if the search ends by itself."""
        return 10.0

    def archive_size(self) -> int | None:
        """The most points of a front that the run keeps; None for the usual number."""
        return None

    def weight_steps(self) -> tuple[float, float, int] | None:
        """How the constraints' weights adapt by themselves, in a search on one candidate.

        It is `LocalSearch`'s `weight_step`, `pressure_step` and `weight_period`; None keeps them fixed.
        """
        return 0.1, 0.03, 500

    def unused(self, problem: Problem[Any]) -> set[str]:
        """The parameters that the problem, or the values of the others, leave without effect."""
        return {name for name, each in self.declared().items() if each.when and not each.when(self)}

    @abstractmethod
    def search(self, run: "Run") -> None:
        """Search until the run's budget is spent. The run keeps the best that it sees."""


@dataclass(frozen=True, kw_only=True)
class Archiving(Algorithm):
    """An algorithm whose user may size the archive."""

    archive: int | None = parameter(
        None, "The most points of a front that are kept. Auto: 1,000, if memory allows.", low=2
    )

    def archive_size(self) -> int | None:
        return self.archive

    def unused(self, problem: Problem[Any]) -> set[str]:
        return super().unused(problem) | ({"archive"} if len(problem.objectives) < 2 else set())


def _parameters(kind: type[Algorithm]) -> list[dataclasses.Field[Any]]:
    return [each for each in dataclasses.fields(kind) if each.name != GIVEN_FIELD]


def _named_in_call(kind: type[Algorithm], count: int, named: Mapping[str, Any]) -> tuple[str, ...]:
    """The parameters that a call gives, with `count` values by position and the `named` ones.

    `dataclasses.replace` names every field: first those to change, and then the rest in their order,
    which begins with `_given`. Of the rest, only what the original was given counts.
    """
    fields = _parameters(kind)
    if GIVEN_FIELD not in named:
        positional = [each.name for each in fields if not each.kw_only]
        return (*positional[:count], *named)
    changed = list(named)[: list(named).index(GIVEN_FIELD)]
    unusual = [each.name for each in fields if named.get(each.name, each.default) != each.default]
    return (*changed, *unusual)


def given_to(algorithm: Any) -> dict[str, Any]:
    """The parameters that an algorithm's object was made with. A name or a class has none."""
    if not isinstance(algorithm, Algorithm):
        return {}
    names = {*algorithm._given, *algorithm._named_in_call}
    return {name: getattr(algorithm, name) for name in sorted(names)}


@dataclass(frozen=True)
class Setup:
    """Everything that defines a run but its seed and its budget."""

    task: Task
    name: str
    algorithm: Algorithm
    operators: Sequence[ChosenOperator]
    preset: str | None = None

    @functools.cached_property
    def problem(self) -> Problem[Any]:
        """The task as the algorithm sees it."""
        return view_of(self.task)

    def declared(self) -> dict[str, Parameter]:
        """Every parameter that can be set: the algorithm's, then each operator's."""
        declared = self.algorithm.declared()
        for chosen in self.operators:
            declared |= chosen.declared()
        return declared

    def parameters(self) -> dict[str, Any]:
        """The value of every parameter."""
        values = {name: getattr(self.algorithm, name) for name in self.algorithm.declared()}
        for chosen in self.operators:
            values |= {f"{chosen.name}.{key}": value for key, value in chosen.values.items()}
        return values
