"""Writes a problem or a rule that a script gave as an object, as the keys of a file."""

import dataclasses
import datetime
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomli_w
from pydantic import BaseModel

from turnus import registry
from turnus.contracts.origin import Origin
from turnus.contracts.problem import Problem
from turnus.contracts.rule import ListedRule, OwnRule
from turnus.contracts.task import Task
from turnus.errors import InputError
from turnus.files.reading import reading
from turnus.loading.known import data_key
from turnus.loading.tasks import load_task
from turnus.places import slug
from turnus.studies.copies.inputs import INSTANCES, Inputs, seen_from


def class_name(kind: str, plugin: type, inputs: Inputs, folder: str = "") -> str:
    """A class's registered name, or else the reference to its source for a file in `folder`."""
    name = registry.name_of(kind, plugin)
    if name in registry.names(kind) and registry.load(kind, name) is plugin:
        return name
    return seen_from(folder, inputs.plugin(plugin, Path()))


def keys_of(value: Any, inputs: Inputs, folder: str = "") -> Any:
    """Checked data as a TOML file in `folder` would state it. What has its default is left out."""
    if isinstance(value, BaseModel):
        keys = {}
        for name, field in type(value).model_fields.items():
            each = getattr(value, name)
            says_where_from = field.exclude and not field.repr
            if not says_where_from and repr(each) != repr(field.default):
                keys[field.alias or name] = each
        if isinstance(value, ListedRule) and (not value.kind or ":" in value.kind):
            keys["kind"] = class_name("rule", type(value), inputs, folder)
        return keys_of(keys, inputs, folder)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        names = [field.name for field in dataclasses.fields(value) if field.compare]
        return keys_of({name: getattr(value, name) for name in names}, inputs, folder)
    if isinstance(value, Mapping):
        return {str(k): keys_of(v, inputs, folder) for k, v in value.items() if v is not None}
    if isinstance(value, list | tuple | range | set | frozenset):
        return [keys_of(each, inputs, folder) for each in value]
    if hasattr(value, "tolist"):  # one of NumPy's
        return value.tolist()
    if isinstance(value, str | int | float | datetime.date | datetime.time):
        return value
    raise TypeError(f"TOML has no form for its {type(value).__name__}")


def origin_if_unchanged(task: Task) -> Origin | None:
    """Where a task was read from, if those files still give its data."""
    origin = task.source
    if origin is None:
        return None
    try:
        with warnings.catch_warnings(action="ignore"), reading(origin.columns, origin.encoding):
            again = load_task(origin.instance, tables=origin.tables, rules=origin.rules)
    except InputError:
        return None
    is_same_class = type(again.problem).__name__ == type(task.problem).__name__
    return origin if is_same_class and data_key(again.problem) == data_key(task.problem) else None


def _own_rule(rule: OwnRule, inputs: Inputs) -> dict[str, Any]:
    keys = {"kind": seen_from(INSTANCES, inputs.plugin(rule, Path())), "name": rule.name}
    if rule.weight is None:
        return keys
    return {**keys, "weight": rule.weight, "objective": rule.objective}


def instance_file(task: Task, inputs: Inputs) -> str:
    """Write a task as a TOML instance that holds all its data, and return that file's name."""
    problem: Problem[Any] = task.problem
    name = f"{slug(problem.instance.name)}.toml"
    try:
        keys = {"problem": class_name("problem", type(problem), inputs, INSTANCES)}
        keys["name"] = problem.instance.name
        document: dict[str, Any] = keys | keys_of(problem.instance, inputs, INSTANCES)
        if task.own_rules:
            own = [_own_rule(rule, inputs) for rule in task.own_rules]
            document["rules"] = [*document.get("rules", ()), *own]
        return inputs.add(INSTANCES, name, tomli_w.dumps(document).encode())
    except TypeError as error:
        inputs.lack(f"The instance {problem.instance.name}", error)
        return f"{INSTANCES}/{name}"
