"""`turnus check`."""

import dataclasses
import functools
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.checking.plugins import Passed, check_moves, check_results, check_search
from turnus.checking.report import (
    BOUNDS,
    CHANGES,
    ENDS,
    Check,
    CheckFailedError,
    CheckReport,
    error_text,
)
from turnus.compiler.checks import forced
from turnus.compiler.routine import forget_addresses
from turnus.contracts.operator import SUPPLIED, ChosenOperator
from turnus.contracts.problem import Problem
from turnus.contracts.rule import ListedRule, OwnRule
from turnus.contracts.task import Task
from turnus.errors import InputError, unknown
from turnus.files.user_code import is_reference, load_reference
from turnus.loading.instances import bundled_instances
from turnus.loading.tasks import InstanceSource, load_task
from turnus.search.algorithm import Algorithm
from turnus.solving.execute import check_seed
from turnus.solving.operators import find_operator, unsuitable
from turnus.solving.settings import configure

_KINDS = ("operator", "algorithm", "problem", "rule")
_EVALUATIONS_PER_MOVE = 5


def _plugin(plugin: Any) -> tuple[str, str, Any]:
    """The kind, the name and the object."""
    if isinstance(plugin, str | Path) and str(plugin).lower().endswith(".toml"):
        return "rule", str(plugin), plugin
    if isinstance(plugin, str) and not is_reference(plugin):
        prefix, _, name = plugin.rpartition(":")
        kinds = [k for k in _KINDS if name in registry.names(k) and prefix in ("", k)]
        if not kinds:
            raise unknown("plugin", plugin, [n for kind in _KINDS for n in registry.names(kind)])
        if len(kinds) > 1:
            raise InputError(f"Say which you mean: {' or '.join(f'{k}:{name}' for k in kinds)}.")
        return kinds[0], name, registry.load(kinds[0], name)
    found = load_reference(plugin)[1] if isinstance(plugin, str) else plugin
    for kind, contract in (("algorithm", Algorithm), ("problem", Problem)):
        if isinstance(found, type) and issubclass(found, contract):
            return kind, registry.name_of(kind, found), found
    if isinstance(found, OwnRule) or (isinstance(found, type) and issubclass(found, ListedRule)):
        return "rule", getattr(found, "name", found.__name__), found
    return "operator", *find_operator(found)


def _as_task_of(named: type[Problem[Any]], task: Task) -> Task:
    """The task with the problem that is being checked, which its file may not have named."""
    if type(task.problem) is named:
        return task
    instance = task.problem.instance
    model = named.instance_model
    if not isinstance(instance, model):
        if type(instance).__qualname__ != model.__qualname__:  # a file is loaded afresh each time
            raise InputError(
                f"{named.__name__} cannot be checked on {instance.name}, which is an instance of "
                f"{task.problem_name}. Name one with --instance whose `problem` is your class."
            )
        instance = model.model_construct(**dict(instance))
    return Task(named(instance), task.own_rules)


def _lists_kind(task: Task, kind: type[ListedRule]) -> bool:
    """Classes are compared by name, since a file is loaded afresh each time."""
    listed = getattr(task.problem.instance, "rules", ())
    return any(type(rule).__name__ == kind.__name__ for rule in listed)


def _tasks(kind: str, plugin: Any, instances: Sequence[InstanceSource]) -> list[Task]:
    """What to check a plugin on. A rule has no default: only its author knows what it is for."""
    if kind == "rule" and isinstance(plugin, type):
        return [task for task in map(load_task, instances) if _lists_kind(task, plugin)]
    if kind == "rule":
        return [load_task(instance, rules=[plugin]) for instance in instances]
    if not instances and kind != "problem":
        instances = list(bundled_instances().values())
    elif not instances and plugin.bundled:
        instances = sorted(plugin.bundled.glob("*.toml"))
    return [load_task(instance) for instance in instances]


def _of_problem(task: Task, moves: int, seed: int) -> Passed:
    # Any plugin may write any cell, so the kernel must follow more than its own operators.
    weights = [*task.problem.operators.items(), ("reassign", 1.0), ("swap-block", 1.0)]
    chosen = [ChosenOperator.of(*find_operator(name), weight) for name, weight in weights]
    walking = [each for each in chosen if each.operator.role == "move"]
    yield from check_moves(task, walking, moves, seed)
    yield from check_results(configure(task, "sa"), _EVALUATIONS_PER_MOVE * moves, seed)


def _checks(kind: str, name: str, plugin: Any, task: Task, moves: int, seed: int) -> Passed | None:
    """The checks of a plugin on one task, or None if it does not serve that task."""
    if kind == "problem":
        return _of_problem(_as_task_of(plugin, task), moves, seed)
    if kind == "rule":
        return _of_problem(task, moves, seed)
    if kind == "operator":
        if unsuitable(plugin, task):
            return None
        return check_moves(task, [ChosenOperator.of(name, plugin)], moves, seed)
    try:
        return check_search(configure(task, plugin), _EVALUATIONS_PER_MOVE * moves, seed)
    except InputError:
        return None


def _gathered(instance: str, checks: Callable[[], Passed | None]) -> Iterator[Check]:
    try:
        for name, detail in checks() or ():
            yield Check(name, instance, True, detail)
    except CheckFailedError as failure:
        yield Check(failure.name, instance, False, str(failure))
    except InputError:
        raise
    except Exception as error:
        yield Check(BOUNDS, instance, False, error_text(error))


def check(
    plugin: Any, *, instances: Sequence[InstanceSource] = (), moves: int = 200, seed: int = 0
) -> CheckReport:
    """Hold an operator, an algorithm, a problem or a rule to its contract.

    Args:
        plugin: A registered name, `file.py:name`, a TOML file of rules, or the thing itself.
        instances: By default, a problem's bundled ones, or every bundled one that the plugin serves. A
            rule is added to each; a kind of rule must be listed in it.
        moves: The length of the walk on each. An algorithm gets five times as many evaluations.
        seed: It decides every draw, so a failure comes again.
    """
    if not 1 <= moves <= 1_000_000:
        raise InputError(f"The moves must be from 1 to 1,000,000, not {moves}.")
    forget_addresses()
    kind, name, found = _plugin(plugin)
    own = {*found.extras} - {*found.parameters, *SUPPLIED} if kind == "operator" else ()
    for argument in sorted(own):
        raise InputError(
            f"The operator {name} takes '{argument}' from an algorithm. List it in that algorithm's "
            "`operators`, and check that algorithm."
        )
    checks: list[Check] = []
    for task in _tasks(kind, found, instances):
        with forced():
            made = functools.partial(_checks, kind, name, found, task, moves, check_seed(seed))
            checks += _gathered(task.problem.instance.name, made)
        if checks and checks[-1].name == ENDS:  # it would only hang again
            break
    if not checks:
        raise InputError(f"There is no instance to check {name} on. Name one with --instance.")
    # An operator may rightly have nothing to do on some instances, such as those without breaks.
    if any(each.passed for each in checks if each.name == CHANGES):
        checks = [dataclasses.replace(c, passed=True) if c.name == CHANGES else c for c in checks]
    return CheckReport(name, kind, seed, checks)
