"""Rules that a user adds to a problem: functions of a row or a column, and kinds of listed rule."""

import copy
import inspect
import math
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, Any, ClassVar, Literal, overload

from pydantic import BeforeValidator, Field, ValidationInfo

from turnus import registry
from turnus.errors import InputError, PlacedError, PluginError
from turnus.files.model import Model, Weight, line_of, validate
from turnus.files.user_code import describe, is_reference, load_reference
from turnus.limits import LARGEST_WEIGHT

_SHAPE = "def name(row) or def name(column), then perhaps its number, then perhaps state"


class OwnRule:
    """A function of one row or one column that returns by how much a rule is broken. See `rule`."""

    __turnus_kind__ = "rule"

    def __init__(
        self,
        function: Callable[..., float],
        over: Literal["row", "column"] | None = None,
        weight: float | None = None,
        objective: str = "cost",
        name: str = "",
    ) -> None:
        self.py_func = function = getattr(function, "py_func", function)
        if not inspect.isfunction(function):
            raise PluginError(f"{function!r} is not a function. A rule is {_SHAPE}.")
        arguments = inspect.signature(function).parameters.values()
        first, *rest = [each.name for each in arguments if each.default is each.empty] or [""]
        self.has_state, self.has_number = rest[-1:] == ["state"], rest[:1] not in ([], ["state"])
        self.over = over or ("column" if first == "column" else "row")
        if (
            not first
            or len(rest) > self.has_state + self.has_number
            or self.over not in ("row", "column")
        ):
            raise PluginError(f"The rule {function.__name__} must look like {_SHAPE}.")
        if weight is not None and not 0 <= weight <= LARGEST_WEIGHT:
            raise PluginError(f"The weight of the rule {function.__name__} must be from 0 to 1e9.")
        self.__name__, self.__doc__ = function.__name__, function.__doc__
        self.name, self.objective = name or function.__name__, objective
        self.weight = 1.0 if weight is None and objective != "cost" else weight

    def __call__(self, *arguments: Any, **keywords: Any) -> float:
        """Run the function as plain Python."""
        return self.py_func(*arguments, **keywords)

    def amount(self, cells: Any, number: int, state: Any) -> float:
        """By how much one row or column breaks it, as plain Python. A hard amount is rounded up."""
        where = f"The rule {self.name}, on {self.over} {number}"
        arguments = [cells]
        if self.has_number:
            arguments.append(number)
        if self.has_state:
            arguments.append(state)
        try:
            amount = float(self(*arguments))
        except Exception as error:
            cause = describe(error, self.py_func.__code__.co_filename)
            raise PluginError(f"{where}, failed to give a number: {cause}") from error
        if not 0 <= amount < 1e15:
            raise PluginError(
                f"{where}, gave {amount}. An amount is 0 if the rule holds, or else more."
            )
        return math.ceil(amount) if self.weight is None else amount


@overload
def rule(function: Callable[..., float], /) -> OwnRule: ...
@overload
def rule(
    *,
    over: Literal["row", "column"] | None = None,
    weight: float | None = None,
    objective: str = "cost",
    name: str = "",
) -> Callable[[Callable[..., float]], OwnRule]: ...
def rule(function: Callable[..., float] | None = None, /, **settings: Any) -> Any:
    """Mark a function of one row of a solution, or of one column, as a rule for any problem.

    It returns an amount: 0 if the rule holds. A second argument gets the row's or column's number, and
    one named `state` the kernel's state, of which only the fixed tables may be read.

    Args:
        function: The function, when this is used as `@rule`.
        **settings: With a `weight` or an `objective` the rule is soft: weight times amount goes to that
            objective, which may be a new one. `over="column"` gives it columns, as naming its first
            argument `column` does. `name` is what messages call it.
    """
    if function is None:
        return lambda function: OwnRule(function, **settings)
    return OwnRule(function, **settings)


class ListedRule(Model):
    """A rule as a TOML file lists it. A subclass is a kind of rule, with the keys that it takes.

    Attributes:
        kind: A registered name, or `file.py:Class`.
        name: What messages call it.
        weight: The cost of a unit of breach. With neither this nor `objective`, it is hard.
        objective: Where that cost goes.
        origin: Its file and its place in that file's list; or else only a description of where it is.
    """

    __turnus_kind__: ClassVar[str] = "rule"

    kind: str = ""
    name: str = ""
    weight: Weight | None = None
    objective: str | None = Field(default=None, min_length=1)
    origin: tuple[str, int | None] = Field(default=("", None), exclude=True, repr=False)

    def error(self, key: str, message: str) -> InputError:
        """An error that points at one of its keys."""
        file, number = self.origin
        if number is not None and Path(file).is_file():
            file += line_of(Path(file), ("rules", number, key))
        if file:
            return PlacedError(f"{file}: {message}")
        if number is not None:
            return InputError(f"rule {number + 1}: {message}")
        return InputError(f"{self.name or self.kind}: {message}")

    @classmethod
    def expanded(cls, keys: Mapping[str, Any], path: Path, number: int) -> list["ListedRule"]:
        """The rules that one entry stands for. A kind that reads a table gives several."""
        return [validate(cls, {**keys, "origin": (str(path), number)}, path, ("rules", number))]


def find_rule(source: Any, folder: Path = Path()) -> "OwnRule | type[ListedRule]":
    """What a registered name, `file.py:name` or a function stands for."""
    if isinstance(source, str):
        is_file = is_reference(source)
        source = load_reference(source, folder)[1] if is_file else registry.load("rule", source)
    is_kind = isinstance(source, type) and issubclass(source, ListedRule)
    return source if is_kind or isinstance(source, OwnRule) else OwnRule(source)


def listed_rules(entries: Any, path: Path) -> list[OwnRule | ListedRule]:
    """The rules of a `rules` key in the file at `path`. Each entry's `kind` says what it is."""
    if not isinstance(entries, list | tuple):
        raise InputError(f"{path}{line_of(path, ('rules',))}: write each rule under [[rules]].")
    rules: list[OwnRule | ListedRule] = []
    kinds: dict[Any, Any] = {}
    for number, keys in enumerate(entries):
        if isinstance(keys, OwnRule | ListedRule):
            rules.append(keys)
            continue
        entry = ListedRule(origin=(str(path), number))
        if not isinstance(keys, Mapping) or not isinstance(kind := keys.get("kind"), str):
            raise entry.error("kind", f"a rule needs a kind: {', '.join(registry.names('rule'))}.")
        try:
            found = kinds[kind] = kinds.get(kind) or find_rule(kind, path.parent)
        except InputError as error:
            raise entry.error("kind", str(error)) from None
        if isinstance(found, OwnRule):
            (stated,), own = ListedRule.expanded(keys, path, number), copy.copy(found)
            own.name, own.objective = stated.name or own.name, stated.objective or own.objective
            given = (stated.weight, own.weight, stated.objective and 1.0)
            own.weight = next((each for each in given if isinstance(each, float | int)), None)
            rules.append(own)
        else:
            rules += found.expanded(keys, path, number)
    return rules


def _only_listed(entries: Any, info: ValidationInfo) -> Any:
    rules = listed_rules(entries, (info.context or {}).get("folder", Path()) / "rules")
    if any(isinstance(each, OwnRule) for each in rules):
        raise ValueError("a rule in Python is added with turnus.load(instance, rules=[...])")
    return rules


TAKES_RULES = BeforeValidator(_only_listed)
Rules = Annotated[tuple[ListedRule, ...], TAKES_RULES]
"""The type of an instance's `rules`, if its problem takes listed ones."""
