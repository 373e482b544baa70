"""Parameters that carry their meaning, their legal range and the range worth tuning."""

import dataclasses
import math
import types
import typing
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from turnus.errors import InputError, unknown
from turnus.files.values import plain

_TRUTH = {"true": True, "yes": True, "on": True, "1": True}
_TRUTH |= {"false": False, "no": False, "off": False, "0": False}
_LARGEST_WHOLE = 1 << 53


@dataclass(frozen=True)
class Parameter:
    """The declaration of one parameter."""

    default: Any
    meaning: str = ""
    low: float | None = None
    high: float | None = None
    tune: tuple[float, float] | bool = False
    log: bool = False
    choices: Sequence[str] = ()
    kind: Any = float
    optional: bool = False
    when: Callable[[Any], object] | None = None
    at_most: str | None = None
    is_ever_used: bool = True

    def typed(self, annotation: Any) -> "Parameter":
        """This declaration with the type of its annotation, or else of its default."""
        options = [annotation]
        if typing.get_origin(annotation) in (typing.Union, types.UnionType):
            options = list(typing.get_args(annotation))
        kind = typing.get_origin(options[0]) or options[0]
        if kind not in (bool, int, float, str, tuple):
            kind = type(self.default)
        return dataclasses.replace(self, kind=kind, optional=type(None) in options)

    def allowed(self) -> str:
        """The legal values, in words."""
        if self.choices:
            return f"one of {', '.join(self.choices)}"
        names = {bool: "true or false", int: "a whole number", tuple: "numbers", str: "text"}
        text = names.get(self.kind, "a number")
        if self.low is not None and self.high is not None:
            text += f" from {plain(self.low)} to {plain(self.high)}"
        elif self.low is not None:
            text += f" of at least {plain(self.low)}"
        elif self.high is not None:
            text += f" of at most {plain(self.high)}"
        return f"{text}, or auto" if self.optional else text

    def _number(self, value: Any) -> float:
        number = float(value)
        too_low = self.low is not None and number < self.low
        too_high = self.high is not None and number > self.high
        if isinstance(value, bool) or not math.isfinite(number) or too_low or too_high:
            raise ValueError
        return number

    def _convert(self, value: Any) -> Any:
        if self.optional and (value is None or str(value).lower() in ("auto", "none")):
            return None
        if self.kind is bool:
            return _TRUTH[str(value).lower()]
        if self.kind is tuple:
            items = value.strip("[]()").split(",") if isinstance(value, str) else value
            return tuple(map(self._number, items))
        if self.kind is str:
            if self.choices and value not in self.choices:
                raise ValueError
            return str(value)
        number = self._number(value)
        if self.kind is int and (number != int(number) or abs(number) > _LARGEST_WHOLE):
            raise ValueError
        return self.kind(number)

    def check(self, name: str, value: Any) -> Any:
        """`value` in this parameter's type. Text, as from a command line, is converted."""
        try:
            return self._convert(value)
        except (ValueError, TypeError, KeyError, OverflowError):
            message = f"The parameter {name} must be {self.allowed()}, not {value!r}."
            raise InputError(f"{message} {self.meaning}".strip()) from None


def parameter(
    default: Any,
    meaning: str,
    *,
    low: float | None = None,
    high: float | None = None,
    tune: tuple[float, float] | bool = False,
    log: bool = False,
    choices: Sequence[str] = (),
    when: Callable[[Any], object] | None = None,
    at_most: str | None = None,
) -> Any:
    """Declare a field of an algorithm, or a keyword argument of an operator.

    Args:
        default: Its value unless another is given. None stands for "auto".
        meaning: One sentence, for `turnus list`.
        low: The least legal value.
        high: The greatest.
        tune: The range that `turnus tune` searches. For a flag or a choice, True searches every value.
        log: Whether that range is searched on a logarithmic scale.
        choices: The legal values of a text.
        when: A function of the algorithm: whether its other parameters leave this one any effect.
        at_most: The name of another parameter, to whose value this one is held down.
    """
    declared = Parameter(
        default, meaning, low, high, tune, log, tuple(choices), when=when, at_most=at_most
    )
    return dataclasses.field(default=default, metadata={"turnus": declared})


def never_used(base: type, name: str) -> Any:
    """Declare again a parameter that an algorithm inherits, to say that it can never use it.

    The parameter is then neither listed nor tuned. It is still accepted, in the same place among the
    arguments and with the same legal values, and whoever sets it is warned that it has no effect.

    Args:
        base: The class that the parameter is inherited from.
        name: Its name, as in `sweep_steps: int = never_used(Sweeping, "sweep_steps")`.
    """
    fields = {each.name: each for each in dataclasses.fields(base)}
    if name not in fields:
        raise unknown(f"parameter of {base.__name__}", name, fields)
    inherited = fields[name]
    declared = dataclasses.replace(
        _declared_by(inherited), tune=False, when=_never, is_ever_used=False
    )
    return dataclasses.field(
        default=inherited.default, kw_only=bool(inherited.kw_only), metadata={"turnus": declared}
    )


def _never(algorithm: Any) -> bool:
    return False


def _declared_by(field: dataclasses.Field[Any]) -> Parameter:
    return field.metadata.get("turnus") or Parameter(field.default)


def declaration(default: Any, annotation: Any) -> Parameter:
    """The declaration behind a field or an argument, whether or not `parameter` made it."""
    if isinstance(default, dataclasses.Field):
        return _declared_by(default).typed(annotation)
    return Parameter(default).typed(annotation)


@dataclass(frozen=True)
class Preset:
    """Named settings, such as a paper's.

    Attributes:
        description: Where they come from.
        parameters: Values, by name.
        operators: Names. They replace the defaults of their roles, unless "default" is among them.
    """

    description: str = ""
    parameters: Mapping[str, Any] = dataclasses.field(default_factory=dict)
    operators: tuple[str, ...] = ()
