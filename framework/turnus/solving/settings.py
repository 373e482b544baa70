"""Settles which algorithm runs, with which parameters and operators, before any budget is spent."""

import dataclasses
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.contracts.extended import Extended, name_of
from turnus.contracts.operator import ChosenOperator, Operator
from turnus.contracts.parameter import Preset
from turnus.contracts.problem import Problem
from turnus.errors import InputError, TurnusWarning, unknown
from turnus.files.user_code import is_reference, load_reference
from turnus.search.algorithm import Algorithm, Setup, given_to
from turnus.solving.configuration import Configuration, flatten

AlgorithmSource = str | Algorithm | type[Algorithm] | None
OperatorSource = str | Operator | Callable[..., None]

DEFAULTS = "default"
START_ROLES = ("construction", "repair")


def _preset_owner(preset: str, usual: str) -> str:
    algorithms = registry.load_all("algorithm")
    owners = [name for name, algorithm in algorithms.items() if preset in algorithm.presets]
    if not owners:
        raise unknown("preset", preset, {p for a in algorithms.values() for p in a.presets})
    if len(owners) > 1 and usual not in owners:
        raise InputError(f"Choose with -a whose preset '{preset}' you mean: {', '.join(owners)}.")
    return usual if usual in owners else owners[0]


def _algorithm(source: AlgorithmSource, folder: Path) -> tuple[str, type[Algorithm]]:
    if isinstance(source, str) and not is_reference(source):
        return source, registry.load("algorithm", source)
    found = load_reference(source, folder)[1] if isinstance(source, str) else source
    kind = found if isinstance(found, type) else type(found)
    if not issubclass(kind, Algorithm):
        raise InputError(f"{source} is not a turnus.Algorithm.")
    return registry.name_of("algorithm", kind), kind


def find_operator(source: OperatorSource, folder: Path = Path()) -> tuple[str, Operator]:
    """The name and the operator that a name, a file reference or a function stands for."""
    if isinstance(source, str) and not is_reference(source):
        return source, registry.load("operator", source)
    name, found = load_reference(source, folder) if isinstance(source, str) else ("", source)
    operator = found if isinstance(found, Operator) else Operator(found)
    return name or operator.__name__, operator


def unsuitable(operator: Operator, problem: Problem[Any]) -> str | None:
    """Why an operator cannot serve a problem, if it cannot."""
    if operator.optional_rows and not problem.space().optional_rows:
        return "rows that can be switched off"
    if "state" in operator.extras:
        kernel = problem.kernel(problem.space().rows)
        if kernel is None or not isinstance(kernel.state, operator.state):
            return f"a kernel whose state is a {operator.state.__name__}"
    return None


def _defaults(problem: Problem[Any], algorithm: Algorithm) -> list[ChosenOperator]:
    chosen: list[ChosenOperator] = []
    for weights in (problem.operators, algorithm.operators):
        filled = {each.operator.role for each in chosen}
        for source, weight in weights.items():
            name, operator = find_operator(source)
            is_wanted = operator.role not in filled and operator.role in _roles(algorithm)
            if is_wanted and not unsuitable(operator, problem):
                chosen.append(ChosenOperator.of(name, operator, weight))
    return chosen


def _roles(algorithm: Algorithm) -> tuple[str, ...]:
    return (*algorithm.roles_in_use(), *START_ROLES)


def _named(setup: Setup, sources: Sequence[OperatorSource], folder: Path) -> list[ChosenOperator]:
    named: dict[str, ChosenOperator] = {}
    for name, operator in (find_operator(s, folder) for s in sources if s != DEFAULTS):
        if operator.role not in _roles(setup.algorithm):
            raise InputError(
                f"The operator {name} is a {operator.role}, and {setup.name} with these settings "
                f"uses only: {', '.join(_roles(setup.algorithm))}."
            )
        if need := unsuitable(operator, setup.problem):
            problem = name_of(setup.problem)
            raise InputError(f"The operator {name} needs {need}, which {problem} does not have.")
        if name in named and named[name].operator.function is not operator.function:
            raise InputError(f"Two of the operators given are named {name}. Rename one.")
        named[name] = ChosenOperator.of(name, operator)
    return list(named.values())


def _replace(setup: Setup, sources: Sequence[OperatorSource], folder: Path) -> Setup:
    """Named operators take the place of those of the same role, unless `default` is among them.

    Then one that is a default already keeps its place, its weight and its parameters.
    """
    named = _named(setup, sources, folder)
    replaced = set() if DEFAULTS in sources else {each.operator.role for each in named}
    operators = [each for each in setup.operators if each.operator.role not in replaced]
    for new in named:
        for place, old in enumerate(operators):
            is_same = old.operator.function is new.operator.function
            if is_same or old.name == new.name:
                values = old.values if is_same else {**new.values, "weight": old.values["weight"]}
                weight = {"weight": values["weight"] or 1.0}  # one that was off is wanted now
                operators[place] = dataclasses.replace(new, values={**values, **weight})
                if not is_same:
                    message = (
                        f"Your operator {new.name} takes the place of the default of that name."
                    )
                    warnings.warn(message, TurnusWarning, stacklevel=2)
                break
        else:
            operators.append(new)
    return dataclasses.replace(setup, operators=operators)


def _share(setup: Setup, common: Sequence[OperatorSource], folder: Path) -> Setup:
    """Give some roles the operators that every configuration has.

    Here `default` is the problem's own operators, without a preset's or those that the problem
    adds for one algorithm.
    """
    usable = [
        each
        for each in common
        if each == DEFAULTS or find_operator(each, folder)[1].role in _roles(setup.algorithm)
    ]
    own = _defaults(setup.problem, setup.algorithm) if DEFAULTS in common else []
    shared = _replace(dataclasses.replace(setup, operators=own), usable, folder).operators
    roles = {each.operator.role for each in shared}
    if DEFAULTS in common:
        roles = set(_roles(setup.algorithm))
    kept = [each for each in setup.operators if each.operator.role not in roles]
    return dataclasses.replace(setup, operators=[*kept, *shared])


def _set_operators(setup: Setup, values: Mapping[str, Any]) -> Setup:
    operators = []
    for chosen in setup.operators:
        declared = chosen.declared()
        keys = declared.keys() & values.keys()
        changed = {key.rpartition(".")[2]: declared[key].check(key, values[key]) for key in keys}
        operators.append(dataclasses.replace(chosen, values={**chosen.values, **changed}))
    return dataclasses.replace(setup, operators=operators)


def _without_constructions(setup: Setup, named: Sequence[ChosenOperator]) -> Setup:
    """A start that the user gave must not be rewritten."""
    for each in named:
        if each.operator.role == "construction":
            raise InputError(f"Give either a start or the construction {each.name}, not both.")
    kept = [each for each in setup.operators if each.operator.role != "construction"]
    return dataclasses.replace(setup, operators=kept)


def _suited(problem: Problem[Any], kind: type[Algorithm]) -> Preset:
    settings = (problem.settings(registry.name_of("algorithm", each)) for each in kind.__mro__)
    return next(filter(None, settings), Preset())


def configure(
    problem: Problem[Any],
    algorithm: AlgorithmSource = None,
    *,
    operators: Sequence[OperatorSource] = (),
    preset: str | None = None,
    parameters: Mapping[str, Any] | None = None,
    common: Sequence[OperatorSource] = (),
    folder: Path = Path(),
) -> Setup:
    """The user's parameters come first, then the preset's or else the problem's, then defaults.

    `common` are a study's operators for every configuration. They replace the preset's and the
    problem's, and `operators` replace them in turn.
    """
    if isinstance(algorithm, str) and algorithm.endswith(".toml"):
        stored = Configuration(name=algorithm, preset=preset).unfolded(folder)
        algorithm, preset, operators = stored.name, stored.preset, [*stored.operators, *operators]
        parameters, common = stored.parameters | flatten(parameters or {}), common or stored.common
    if algorithm is None:
        algorithm = _preset_owner(preset, problem.algorithm) if preset else problem.algorithm
    name, kind = _algorithm(algorithm, folder)
    if preset is not None and preset not in kind.presets:
        raise unknown(f"preset of {name}", preset, kind.presets)
    base = kind.presets[preset] if preset else _suited(problem, kind)
    given = given_to(algorithm) | flatten(parameters or {})
    own = {
        key: value for key, value in {**base.parameters, **given}.items() if key in kind.declared()
    }
    built = kind(**own)
    for key in sorted(built.unused(problem) & given.keys()):
        message = f"The parameter {key} has no effect with {name}'s other settings."
        warnings.warn(message, TurnusWarning, stacklevel=2)
    for key, declared in kind.declared().items():
        if (
            declared.at_most
            and key in given
            and getattr(built, key) != declared.check(key, given[key])
        ):
            message = (
                f"The parameter {key} is held down to {declared.at_most}, {getattr(built, key):g}."
            )
            warnings.warn(message, TurnusWarning, stacklevel=2)
    if need := built.missing(problem):
        problem_name = name_of(problem)
        raise InputError(f"{name} needs {need}, which {problem_name} does not have.")
    setup = Setup(problem, name, built, _defaults(problem, built), preset)
    setup, suggested = _replace(setup, base.operators, folder), dict(base.parameters)
    setup = _set_operators(setup, suggested)
    if common:
        setup, suggested = _share(setup, common, folder), {}
    operators = [operators] if isinstance(operators, str) else operators
    setup = _replace(setup, operators, folder)
    for key in given.keys() - setup.declared().keys():
        raise unknown(f"parameter of {setup.name}", key, setup.declared())
    setup = _set_operators(setup, suggested | given)
    if isinstance(problem, Extended) and problem.start is not None:
        setup = _without_constructions(setup, _named(setup, operators, folder))
    setup = dataclasses.replace(setup, operators=[c for c in setup.operators if c.values["weight"]])
    if "move" in built.roles_in_use() and not any(
        c.operator.role == "move" for c in setup.operators
    ):
        raise InputError(f"{name} needs at least one move operator with a weight above 0.")
    return setup
