"""An operator says what changes. It never computes a cost and never undoes anything."""

import inspect
import typing
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, overload

from turnus.compiler.struct import Struct
from turnus.contracts.parameter import Parameter, declaration
from turnus.errors import PluginError, unknown

ROLES = {
    "move": "one step of a local search",
    "perturbation": "a kick out of a local optimum",
    "construction": "rewrites the problem's own starting solution",
    "repair": "one step toward feasibility; repeated until it stops helping",
    "crossover": "mixes in rows of `parents`, each with probability `move.rate`",
    "mutation": "changes each row with probability `move.rate`",
    "switch-off": "switches each row off with probability `move.rate`",
    "switch-on": "switches each row on with probability `move.rate`",
    "destroy": "clears about `move.rate` of the solution",
    "rebuild": "one attempt to mend some of the cells that were `removed`",
    "neighbourhood": "marks in `free` the cells that an exact solver may change",
}

WEIGHT = Parameter(1.0, "How often it is drawn.", low=0, high=1e6, tune=(0.1, 10), log=True)
SUPPLIED = ("state", "parents", "free", "removed", "run")
_SHAPE = "def name(solution, move, rng), then any of state, parents, free, removed, then parameters"

Lacks = Callable[[Any], str | None]
"""Given a kernel's state, it says what an operator needs and does not find there, if anything."""


class Operator:
    """A function `(solution, move, rng)` that writes edits with `move.set`. See `operator`."""

    __turnus_kind__ = "operator"

    def __init__(
        self,
        function: Callable[..., None],
        role: str = "move",
        optional_rows: bool = False,
        lacks: Lacks | None = None,
    ) -> None:
        if not isinstance(role, str) or (
            role not in ROLES and get_close_matches(role, ROLES, 1, 0.88)
        ):
            raise PluginError(str(unknown("role", str(role), ROLES)))
        function = getattr(function, "py_func", function)
        if not inspect.isfunction(function):
            raise PluginError(f"{function!r} is not a function. An operator is {_SHAPE}.")
        self.py_func = function  # `py_func` is numba's name for it
        self.__name__, self.__doc__ = function.__name__, function.__doc__
        self.role, self.optional_rows = role, optional_rows
        self.lacks = lacks
        try:
            hints = typing.get_type_hints(function)
        except NameError:
            hints = {}
        arguments = list(inspect.signature(function).parameters.values())
        self.extras = [argument.name for argument in arguments[3:]]
        self.state: type[Struct] = hints.get("state", Struct)
        self.parameters: dict[str, Parameter] = {
            argument.name: declaration(argument.default, hints.get(argument.name))
            for argument in arguments[3:]
            if argument.name not in SUPPLIED
            and (role in ROLES or argument.default is not argument.empty)
        }
        if len(arguments) < 3 or any(a.kind != a.POSITIONAL_OR_KEYWORD for a in arguments):
            raise PluginError(f"The operator {self.__name__} must look like {_SHAPE}.")
        for name, declared in self.parameters.items():
            if declared.kind not in (int, float, bool) or name == "weight":
                raise PluginError(
                    f"The argument '{name}' of the operator {self.__name__} must be one of "
                    f"{', '.join(SUPPLIED)}, or a parameter with a number or a flag as its "
                    "default and a name other than 'weight'."
                )

    @property
    def function(self) -> Callable[..., None]:
        """The plain function."""
        return self.py_func

    def __call__(self, *arguments: Any, **keywords: Any) -> None:
        """Run the function as plain Python."""
        self.py_func(*arguments, **keywords)

    def __repr__(self) -> str:
        return f"<{self.role} operator {self.__name__}>"


@overload
def operator(function: Callable[..., None], /) -> Operator: ...
@overload
def operator(
    *, role: str = "move", optional_rows: bool = False, lacks: Lacks | None = None
) -> Callable[[Callable[..., None]], Operator]: ...
def operator(
    function: Callable[..., None] | None = None,
    /,
    *,
    role: str = "move",
    optional_rows: bool = False,
    lacks: Lacks | None = None,
) -> Any:
    """Mark a function `(solution, move, rng)` as an operator.

    `solution` is read-only and does not show the edits that `move.set` writes. An argument named
    `state` receives the kernel's state; annotate it with the state's class, so that the operator is
    refused on other problems. Arguments with defaults are parameters: see `parameter`. An operator that
    takes `run` is plain Python.

    Args:
        function: The function, when this is used as `@operator`.
        role: What algorithms use it for. It may be any name that an algorithm has in its `roles`; that
            algorithm then supplies the arguments that have no default.
        optional_rows: Whether it only makes sense where rows can be switched off.
        lacks: For an operator that suits only some states of its class. It is given the state, and
            returns what is needed in a few words, such as "one team", or None if the state will do.
    """
    if function is None:
        return lambda function: Operator(function, role, optional_rows, lacks)
    return Operator(function, role, optional_rows, lacks)


@dataclass(frozen=True)
class ChosenOperator:
    """An operator with its name, its weight and the values of its parameters."""

    name: str
    operator: Operator
    values: Mapping[str, Any]

    @classmethod
    def of(cls, name: str, operator: Operator, weight: float = 1.0) -> "ChosenOperator":
        """An operator with its parameters at their defaults."""
        values = {key: declared.default for key, declared in operator.parameters.items()}
        return cls(name, operator, {"weight": float(weight)} | values)

    def declared(self) -> dict[str, Parameter]:
        """Its parameters, by their full names."""
        own = {"weight": WEIGHT} | self.operator.parameters
        return {f"{self.name}.{key}": declared for key, declared in own.items()}
