"""`turnus check`."""

import dataclasses
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.checking.plugins import Passed, check_moves, check_results, check_search
from turnus.checking.report import CHANGES, Check, CheckFailedError, CheckReport
from turnus.compiler.routine import forget_addresses
from turnus.contracts.operator import ChosenOperator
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
        return _of_problem(problem, moves, seed)
    if kind == "operator":
        chosen = [ChosenOperator.of(name, plugin)]
        return None if unsuitable(plugin, problem) else check_moves(problem, chosen, moves, seed)
    try:
        return check_search(configure(problem, plugin), _EVALUATIONS_PER_MOVE * moves, seed)
    except InputError:
        return None


def _gathered(instance: str, passed: Passed) -> Iterator[Check]:
    try:
        for name, detail in passed:
            yield Check(name, instance, True, detail)
    except CheckFailedError as failure:
        yield Check(failure.name, instance, False, str(failure))


def check(
    plugin: Any, *, instances: Sequence[Source] = (), moves: int = 200, seed: int = 0
) -> CheckReport:
    """Hold an operator, an algorithm, a problem or a rule to its contract.

    `plugin` is a registered name, `file.py:name`, or the thing itself. Without `instances`, a
    problem is checked on its bundled ones, and the others on every bundled one that they serve. A rule,
    or a TOML file of rules, is added to each instance; a kind of rule must be listed in it.
    """
    if not 1 <= moves <= 1_000_000:
        raise InputError(f"The moves must be from 1 to 1,000,000, not {moves}.")
    forget_addresses()
    kind, name, found = _plugin(plugin)
    checks: list[Check] = []
    for problem in _problems(kind, found, instances):
        if passed := _checks(kind, name, found, problem, moves, check_seed(seed)):
            checks += _gathered(problem.instance.name, passed)
    if not checks:
        raise InputError(f"There is no instance to check {name} on. Name one with --instance.")
    # An operator may rightly have nothing to do on some instances, such as those without breaks.
    if any(each.passed for each in checks if each.name == CHANGES):
        checks = [dataclasses.replace(c, passed=True) if c.name == CHANGES else c for c in checks]
    return CheckReport(name, kind, seed, checks)
