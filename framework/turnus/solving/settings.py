"""Settles which algorithm runs, with which parameters and operators, before any budget is spent."""

import dataclasses
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.contracts.operator import ChosenOperator
from turnus.contracts.parameter import Preset
from turnus.contracts.problem import Problem
from turnus.contracts.task import Task
from turnus.contracts.view import view_of
from turnus.errors import InputError, TurnusWarning, unknown
from turnus.files.user_code import is_reference, load_reference
from turnus.search.algorithm import GIVEN_FIELD, Algorithm, Setup, given_to
from turnus.solving.configuration import Configuration, flatten
from turnus.solving.operators import OperatorChoice, OperatorSource, with_values

AlgorithmSource = str | Algorithm | type[Algorithm] | None


class OverruledParameterWarning(TurnusWarning):
    """The other parameters leave one that the user gave without effect, or hold it down."""


def _preset_owner(preset: str, usual: str) -> str:
    """The algorithm that has a preset. If several have, it is the problem's `usual` one."""
    algorithms = registry.load_all("algorithm")
    owners = [name for name, algorithm in algorithms.items() if preset in algorithm.presets]
    if not owners:
        every = {name for algorithm in algorithms.values() for name in algorithm.presets}
        raise unknown("preset", preset, every)
    if usual in owners:
        return usual
    if len(owners) > 1:
        raise InputError(f"Choose with -a whose preset '{preset}' you mean: {', '.join(owners)}.")
    return owners[0]


def _refuse_an_operator(name: str) -> None:
    """Papers call a construction an algorithm, so its name is easily given as one."""
    if name in registry.names("algorithm") or name not in registry.names("operator"):
        return
    is_construction = registry.load("operator", name).role == "construction"
    options = f"-a construct -o {name}" if is_construction else f"-o {name}"
    raise InputError(f"'{name}' is an operator, not an algorithm. Use it with {options}.")


def _find_algorithm(source: AlgorithmSource, folder: Path) -> tuple[str, type[Algorithm]]:
    """The name and the class that a name, a file reference, a class or an object stands for."""
    found: Any = source
    if isinstance(source, str):
        if not is_reference(source):
            _refuse_an_operator(source)
            return source, registry.load("algorithm", source)
        _, found = load_reference(source, folder)
    kind = found if isinstance(found, type) else type(found)
    if not issubclass(kind, Algorithm):
        raise InputError(f"{source} is not a turnus.Algorithm.")
    return registry.name_of("algorithm", kind), kind


def _without_unusable(settings: Preset, kind: type[Algorithm]) -> Preset:
    """A subclass may refuse what suits its base class, as one that cannot sweep refuses a sweep."""
    never_used = {key for key, declared in kind.declared().items() if not declared.is_ever_used}
    usable = {key: value for key, value in settings.parameters.items() if key not in never_used}
    return dataclasses.replace(settings, parameters=usable)


def _suggested(
    problem: Problem[Any], name: str, kind: type[Algorithm], preset: str | None
) -> Preset:
    """The named preset, or else the problem's settings for the algorithm or its nearest base class."""
    if preset is not None:
        if preset not in kind.presets:
            raise unknown(f"preset of {name}", preset, kind.presets)
        return kind.presets[preset]
    for base in kind.__mro__:
        settings = problem.settings(registry.name_of("algorithm", base))
        if settings is not None:
            return _without_unusable(settings, kind)
    return Preset()


def _warn_of_overruled(
    algorithm: Algorithm, name: str, problem: Problem[Any], given: Mapping[str, Any]
) -> None:
    for key in sorted(algorithm.unused(problem) & given.keys()):
        message = f"The parameter {key} has no effect with {name}'s other settings."
        warnings.warn(message, OverruledParameterWarning, stacklevel=3)
    for key, declared in algorithm.declared().items():
        if not declared.at_most or key not in given:
            continue
        value = getattr(algorithm, key)
        if value != declared.check(key, given[key]):
            message = f"The parameter {key} is held down to {declared.at_most}, {value:g}."
            warnings.warn(message, OverruledParameterWarning, stacklevel=3)


def _operators(
    choice: OperatorChoice,
    suggested: Preset,
    common: Sequence[OperatorSource],
    named: Sequence[OperatorSource],
    given: Mapping[str, Any],
) -> list[ChosenOperator]:
    """The defaults, replaced in turn by the `suggested`, the study's `common` and the user's `named`."""
    operators = choice.replaced(choice.defaults(), suggested.operators)
    operators = with_values(operators, suggested.parameters)
    if common:
        # The suggested weights must not reach these, which are to be the same for every algorithm.
        operators = choice.shared(operators, common)
        operators = choice.replaced(operators, named)
    else:
        operators = choice.replaced(operators, named)
        operators = with_values(operators, suggested.parameters)

    declared = Setup(choice.task, choice.algorithm_name, choice.algorithm, operators).declared()
    for key in given:
        if key not in declared:
            raise unknown(f"parameter of {choice.algorithm_name}", key, declared)
    operators = with_values(operators, given)

    if choice.task.start is not None:
        operators = choice.without_constructions(operators, named)
    operators = [each for each in operators if each.values["weight"]]
    has_move = any(each.operator.role == "move" for each in operators)
    if "move" in choice.roles and not has_move:
        raise InputError(
            f"{choice.algorithm_name} needs at least one move operator with a weight above 0."
        )
    return operators


def configure(
    task: Task,
    algorithm: AlgorithmSource = None,
    *,
    operators: Sequence[OperatorSource] = (),
    preset: str | None = None,
    parameters: Mapping[str, Any] | None = None,
    common: Sequence[OperatorSource] = (),
    folder: Path = Path(),
) -> Setup:
    """Settle a run's algorithm and operators, or say why they cannot serve the task.

    A parameter has the user's value, or else the preset's, or else its default. Without a preset,
    the problem's settings take its place.

    Args:
        task: What is to be solved.
        algorithm: As in `solve`.
        operators: As in `solve`.
        preset: As in `solve`.
        parameters: As in `solve`.
        common: A study's operators for every configuration. `operators` replace them in turn.
        folder: What the paths of plugins' files are relative to.
    """
    named = [operators] if isinstance(operators, str) else list(operators)
    given = given_to(algorithm) | flatten(parameters or {})
    given.pop(GIVEN_FIELD, None)  # `dataclasses.asdict` of an algorithm has it
    if isinstance(algorithm, str) and algorithm.endswith(".toml"):
        stored = Configuration(name=algorithm, preset=preset).unfolded(folder)
        algorithm = stored.name
        preset = stored.preset
        named = [*stored.operators, *named]
        given = stored.parameters | given
        common = common or stored.common

    problem = view_of(task)
    if algorithm is None:
        algorithm = problem.algorithm
        if preset is not None:
            algorithm = _preset_owner(preset, usual=algorithm)
    name, kind = _find_algorithm(algorithm, folder)
    suggested = _suggested(problem, name, kind, preset)

    values = {**suggested.parameters, **given}
    built = kind(**{key: values[key] for key in kind.declared() if key in values})
    _warn_of_overruled(built, name, problem, given)
    need = built.missing(problem)
    if need:
        raise InputError(f"{name} needs {need}, which {task.problem_name} does not have.")

    choice = OperatorChoice(task, built, name, folder)
    return Setup(task, name, built, _operators(choice, suggested, common, named, given), preset)
