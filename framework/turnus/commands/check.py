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
from turnus.contracts.extended import Extended, base_of, name_of, own_rules_of
from turnus.contracts.operator import SUPPLIED, ChosenOperator
from turnus.contracts.problem import Problem
from turnus.contracts.rule import ListedRule, OwnRule
from turnus.errors import InputError, unknown
from turnus.files.user_code import is_reference, load_reference
from turnus.search.algorithm import Algorithm
from turnus.solving.execute import check_seed
from turnus.solving.instances import Source, bundled_instances, load
from turnus.solving.settings import configure, find_operator, unsuitable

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


def _as(named: type[Problem[Any]], problem: Problem[Any]) -> Problem[Any]:
    """An instance's file names a problem of its own, which may not be the one to check."""
    instance, model = problem.instance, named.instance_model
    if type(base_of(problem)) is named:
        return problem
    if not isinstance(instance, model):
        if type(instance).__qualname__ != model.__qualname__:  # a file is loaded afresh each time
            raise InputError(
                f"{named.__name__} cannot be checked on {instance.name}, which is an instance of "
                f"{name_of(problem)}. Name one with --instance whose `problem` is your class."
            )
        instance = model.model_construct(**dict(instance))
    rules = own_rules_of(problem)
    return Extended(named(instance), rules, None) if rules else named(instance)


def _problems(kind: str, plugin: Any, instances: Sequence[Source]) -> list[Problem[Any]]:
    added = [plugin] if kind == "rule" and not isinstance(plugin, type) else []
    if given := [load(instance, rules=added) for instance in instances]:
        if kind == "rule" and not added:  # a kind, which the instances must list themselves
            return [
                p
                for p in given
                if plugin.__name__ in (type(r).__name__ for r in getattr(p.instance, "rules", ()))
            ]
        return given
    if kind == "rule":  # only its author knows which problems it is for
        return []
    if kind == "problem":
        return (
            [load(path) for path in sorted(plugin.bundled.glob("*.toml"))] if plugin.bundled else []
        )
    return [load(path) for path in bundled_instances().values()]


def _of_problem(problem: Problem[Any], moves: int, seed: int) -> Passed:
    chosen = [ChosenOperator.of(*find_operator(name), w) for name, w in problem.operators.items()]
    # Any plugin may write any cell, so the kernel must follow more than its own operators.
    chosen += [ChosenOperator.of(*find_operator(name)) for name in ("reassign", "swap-block")]
    walking = [each for each in chosen if each.operator.role == "move"]
    yield from check_moves(problem, walking, moves, seed)
    yield from check_results(configure(problem, "sa"), _EVALUATIONS_PER_MOVE * moves, seed)


def _checks(
    kind: str, name: str, plugin: Any, problem: Problem[Any], moves: int, seed: int
) -> Passed | None:
    """None if the plugin does not serve this problem."""
    if kind in ("problem", "rule"):
        return _of_problem(_as(plugin, problem) if kind == "problem" else problem, moves, seed)
    if kind == "operator":
        chosen = [ChosenOperator.of(name, plugin)]
        return None if unsuitable(plugin, problem) else check_moves(problem, chosen, moves, seed)
    try:
        return check_search(configure(problem, plugin), _EVALUATIONS_PER_MOVE * moves, seed)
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
    plugin: Any, *, instances: Sequence[Source] = (), moves: int = 200, seed: int = 0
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
    for problem in _problems(kind, found, instances):
        with forced():
            made = functools.partial(_checks, kind, name, found, problem, moves, check_seed(seed))
            checks += _gathered(problem.instance.name, made)
        if checks and checks[-1].name == ENDS:  # it would only hang again
            break
    if not checks:
        raise InputError(f"There is no instance to check {name} on. Name one with --instance.")
    # An operator may rightly have nothing to do on some instances, such as those without breaks.
    if any(each.passed for each in checks if each.name == CHANGES):
        checks = [dataclasses.replace(c, passed=True) if c.name == CHANGES else c for c in checks]
    return CheckReport(name, kind, seed, checks)
