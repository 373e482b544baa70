"""Chooses the operators of a run: the defaults, and those that take their place."""

import dataclasses
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.contracts.operator import ChosenOperator, Operator
from turnus.contracts.task import Task
from turnus.errors import InputError, TurnusWarning
from turnus.files.user_code import is_reference, load_reference
from turnus.search.algorithm import Algorithm

OperatorSource = str | Operator | Callable[..., None]

DEFAULTS = "default"
"""In a list of operators, this stands for the default ones."""

START_ROLES = ("construction", "repair")
"""The roles that make a starting solution. Every algorithm uses them."""


def find_operator(source: OperatorSource, folder: Path = Path()) -> tuple[str, Operator]:
    """The name and the operator that a name, a file reference or a function stands for."""
    if not isinstance(source, str):
        operator = _as_operator(source)
        return operator.__name__, operator
    if is_reference(source):
        name, found = load_reference(source, folder)
        return name, _as_operator(found)
    return source, registry.load("operator", source)


def _as_operator(function: Any) -> Operator:
    return function if isinstance(function, Operator) else Operator(function)


def unsuitable(operator: Operator, task: Task) -> str | None:
    """What an operator needs and a task lacks, if anything."""
    space = task.space()
    if operator.optional_rows and not space.optional_rows:
        return "rows that can be switched off"
    if "state" in operator.extras:
        kernel = task.problem.kernel(space.rows)
        if kernel is None or not isinstance(kernel.state, operator.state):
            return f"a kernel whose state is a {operator.state.__name__}"
        if operator.lacks:
            return operator.lacks(kernel.state)
    return None


def with_values(
    operators: Sequence[ChosenOperator], values: Mapping[str, Any]
) -> list[ChosenOperator]:
    """The operators with those of `values` that are theirs, as `name.parameter`, checked and set."""
    changed = []
    for chosen in operators:
        own = dict(chosen.values)
        for key, declared in chosen.declared().items():
            if key in values:
                own[key.rpartition(".")[2]] = declared.check(key, values[key])
        changed.append(dataclasses.replace(chosen, values=own))
    return changed


def _in_place_of(default: ChosenOperator, named: ChosenOperator) -> ChosenOperator:
    """An operator that is named although it is a default, or has a default's name, keeps its weight."""
    if named.operator.function is default.operator.function:
        values = dict(default.values)
    else:
        message = f"Your operator {named.name} takes the place of the default of that name."
        warnings.warn(message, TurnusWarning, stacklevel=2)
        values = dict(named.values)
    values["weight"] = default.values["weight"] or 1.0  # one that was off is wanted now
    return dataclasses.replace(named, values=values)


def _joined(operators: Sequence[ChosenOperator], named: ChosenOperator) -> list[ChosenOperator]:
    """The operators with one more. If it is among them, by its name or its code, it keeps its place."""
    joined = list(operators)
    for place, default in enumerate(operators):
        if default.operator.function is named.operator.function or default.name == named.name:
            joined[place] = _in_place_of(default, named)
            return joined
    return [*joined, named]


@dataclass(frozen=True)
class OperatorChoice:
    """Chooses operators for one algorithm on one task. Files are relative to `folder`."""

    task: Task
    algorithm: Algorithm
    algorithm_name: str
    folder: Path

    @property
    def roles(self) -> tuple[str, ...]:
        """The roles that the run has a use for."""
        return (*self.algorithm.roles_in_use(), *START_ROLES)

    def defaults(self) -> list[ChosenOperator]:
        """The problem's operators, and the algorithm's for any role that those leave empty."""
        chosen: list[ChosenOperator] = []
        for weights in (
            self.task.operators or self.task.problem.operators,
            self.algorithm.operators,
        ):
            open_roles = set(self.roles) - {each.operator.role for each in chosen}
            for source, weight in weights.items():
                name, operator = find_operator(source)
                if operator.role in open_roles and not unsuitable(operator, self.task):
                    chosen.append(ChosenOperator.of(name, operator, weight))
        return chosen

    def named(self, sources: Sequence[OperatorSource]) -> list[ChosenOperator]:
        """The operators that someone has asked for. One that cannot serve is an error."""
        named: dict[str, ChosenOperator] = {}
        for source in sources:
            if source == DEFAULTS:
                continue
            name, operator = find_operator(source, self.folder)
            self._check(name, operator)
            if name in named and named[name].operator.function is not operator.function:
                raise InputError(f"Two of the operators given are named {name}. Rename one.")
            named[name] = ChosenOperator.of(name, operator)
        return list(named.values())

    def _check(self, name: str, operator: Operator) -> None:
        if operator.role not in self.roles:
            raise InputError(
                f"The operator {name} is a {operator.role}, and {self.algorithm_name} with these "
                f"settings uses only: {', '.join(self.roles)}."
            )
        need = unsuitable(operator, self.task)
        if need:
            raise InputError(
                f"The operator {name} needs {need}, which {self.task.problem_name} does not have."
            )

    def replaced(
        self, operators: Sequence[ChosenOperator], sources: Sequence[OperatorSource]
    ) -> list[ChosenOperator]:
        """Those of `sources` replace the operators of their roles, or with `default` join them."""
        named = self.named(sources)
        chosen = list(operators)
        if DEFAULTS not in sources:
            roles = {each.operator.role for each in named}
            chosen = [each for each in operators if each.operator.role not in roles]
        for each in named:
            chosen = _joined(chosen, each)
        return chosen

    def shared(
        self, operators: Sequence[ChosenOperator], common: Sequence[OperatorSource]
    ) -> list[ChosenOperator]:
        """Give their roles to the operators that a study has in `common` for every configuration.

        One whose role this algorithm does not use is passed over. Here `default` stands for the plain
        defaults of every role, without what a preset or the problem's settings would change.
        """
        usable = [
            source
            for source in common
            if source == DEFAULTS or find_operator(source, self.folder)[1].role in self.roles
        ]
        if DEFAULTS in common:
            return self.replaced(self.defaults(), usable)
        shared = self.replaced([], usable)
        roles = {each.operator.role for each in shared}
        kept = [each for each in operators if each.operator.role not in roles]
        return [*kept, *shared]

    def without_constructions(
        self, operators: Sequence[ChosenOperator], sources: Sequence[OperatorSource]
    ) -> list[ChosenOperator]:
        """A construction would rewrite the user's start. To have asked for one too is an error."""
        for each in self.named(sources):
            if each.operator.role == "construction":
                raise InputError(f"Give either a start or the construction {each.name}, not both.")
        return [each for each in operators if each.operator.role != "construction"]
