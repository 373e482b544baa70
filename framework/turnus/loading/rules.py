"""The rules that a user adds to an instance, as with `--rule`.

They are of two sorts. A listed rule is data, and joins the instance's own `rules`. An own rule is a
Python function, and stays beside the problem in its task.
"""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.contracts.problem import Problem
from turnus.contracts.rule import TAKES_RULES, ListedRule, OwnRule, find_rule, listed_rules
from turnus.errors import InputError
from turnus.files.model import read_toml

RuleSource = str | os.PathLike[str] | Mapping[str, Any] | Callable[..., float] | ListedRule
AnyRule = OwnRule | ListedRule


def is_rule_file(source: RuleSource) -> bool:
    """Whether a source of rules is a TOML file that lists some."""
    if isinstance(source, str):
        return source.lower().endswith(".toml")
    return isinstance(source, os.PathLike)


def _from_file(path: Path) -> list[AnyRule]:
    keys = read_toml(path)
    if keys.keys() - {"format"} != {"rules"} or keys.get("format", 1) != 1:
        raise InputError(f"{path}: a file of rules has only [[rules]], each with its kind.")
    return listed_rules(keys["rules"], path)


def rules_from(source: RuleSource, folder: Path) -> list[AnyRule]:
    """The rules of a TOML file, or the one that a name, `file.py:name` or a function stands for."""
    if isinstance(source, Mapping | ListedRule):
        return listed_rules([source], folder / "rules")
    if isinstance(source, str | os.PathLike) and is_rule_file(source):
        return _from_file(folder / source)
    found = find_rule(source, folder)
    if not isinstance(found, OwnRule):
        raise InputError(
            f"{source} is a kind of rule. List it, with its keys, in a TOML file of [[rules]]."
        )
    return [found]


def with_rules(
    problem: type[Problem[Any]], keys: Mapping[str, Any], path: Path, added: Sequence[AnyRule]
) -> tuple[dict[str, Any], tuple[OwnRule, ...]]:
    """An instance's keys with all its listed rules, and the own rules, which cannot be among them.

    The instance's file, at `path`, may itself have rules of both sorts. They come before the `added`.
    """
    keys = dict(keys)
    field = problem.instance_model.model_fields.get("rules")
    takes_listed = field is not None and TAKES_RULES in field.metadata
    rules = list(added)
    if field is None or takes_listed:  # otherwise the key means something of the problem's own
        rules = [*listed_rules(keys.pop("rules", ()), path), *added]
    listed = [rule for rule in rules if isinstance(rule, ListedRule)]
    if takes_listed:
        keys["rules"] = listed
    elif listed:
        name = registry.name_of("problem", problem)
        raise listed[0].error("kind", f"{name} is no roster, so it takes only rules in Python.")
    return keys, tuple(rule for rule in rules if isinstance(rule, OwnRule))
