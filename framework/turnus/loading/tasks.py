"""Makes a task from an instance, with the user's own tables and rules."""

import dataclasses
import os
import typing
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from turnus import registry
from turnus.contracts.origin import Origin
from turnus.contracts.problem import Problem
from turnus.contracts.rule import ListedRule, OwnRule
from turnus.contracts.task import Task
from turnus.contracts.view import task_of, view_of
from turnus.errors import InputError
from turnus.files.reading import current, reading
from turnus.files.user_code import short_name
from turnus.kernel import Random
from turnus.loading.instances import StatedInstance, build_problem, find_instance
from turnus.loading.rules import AnyRule, RuleSource, is_rule_file, rules_from, with_rules

InstanceSource = str | os.PathLike[str] | Problem[Any]
TablePath = str | os.PathLike[str] | None

_READING_KEYS = ("columns", "encoding")


def _with_tables(stated: StatedInstance, tables: Mapping[str, Path]) -> StatedInstance:
    """The instance with the user's tables in place of its own."""
    for key in tables:
        field = stated.problem.instance_model.model_fields.get(key)
        if field is None or typing.get_origin(field.annotation) is tuple:
            name = registry.name_of("problem", stated.problem)
            message = f"--{key} does not apply: the problem {name} has no {key} table."
            if key == "shifts":
                message += " To start from a schedule, use --start."
            raise InputError(message)
    return dataclasses.replace(stated, keys={**stated.keys, **tables})


def _renamed(
    stated: StatedInstance, tables: Mapping[str, Path], rules: Sequence[RuleSource]
) -> StatedInstance:
    """With other tables or more rules, it is no longer the instance that its name speaks of."""
    additions = [table.name for table in tables.values()]
    for source in rules:
        if not isinstance(source, Mapping | ListedRule):
            additions.append(Path(short_name(source)).name)
    if not additions:
        return stated
    original = stated.keys.get("name", stated.path.stem)
    description = f"The rules of {original}, with {' and '.join(additions)}."
    if stated.keys.get("description"):  # it may say that the data is generated
        description += f" Of {original} itself: {stated.keys['description']}"
    name = f"{original} with {', '.join(additions)}"
    keys = {**stated.keys, "name": name, "description": description}
    return dataclasses.replace(stated, keys=keys)


def _built(stated: StatedInstance, added: Sequence[AnyRule]) -> Task:
    """Read the instance's tables, as its keys `columns` and `encoding` say, and make its problem."""
    problem = stated.problem
    keys = dict(stated.keys)
    settings = {}
    for key in _READING_KEYS:
        if key in keys and key not in problem.instance_model.model_fields:
            settings[key] = keys.pop(key)
    with reading(**settings) as read:
        keys, own_rules = with_rules(problem, keys, stated.path, added)
        built = build_problem(problem, keys, stated.path)
        for table in list(read.accounts):
            if table.parent == problem.bundled:  # only the user's tables need an account
                del read.accounts[table]
    return Task(built, own_rules)


def _origin(
    address: str | None, folder: Path, tables: Mapping[str, Path], rules: Sequence[Any]
) -> Origin | None:
    """None if the task cannot be loaded again from files of data alone."""
    if address is None or not all(map(is_rule_file, rules)):
        return None
    return Origin(
        instance=address,
        tables={key: str(path) for key, path in tables.items()},
        rules=tuple(str((folder / source).absolute()) for source in rules),
        columns=dict(current().columns),
        encoding=current().encoding,
    )


def tried(task: Task) -> Task:
    """Run the own rules once, so that a mistake in one shows now, with its line."""
    if task.own_rules:
        solution = np.asarray(task.construct(Random.seeded(0)))
        list(task.own_breaches(solution))
    return task


def load_task(
    source: InstanceSource,
    *,
    folder: Path = Path(),
    tables: Mapping[str, TablePath] | None = None,
    rules: Sequence[RuleSource] = (),
) -> Task:
    """The task of an instance.

    Args:
        source: As the instance of `load`.
        folder: What the paths of `source` and `rules` are relative to.
        tables: Files to use in place of the instance's own tables. None leaves one as it is.
        rules: As in `load`. A single path or function need not be in a list.
    """
    replaced = {
        key: Path(path).absolute() for key, path in (tables or {}).items() if path is not None
    }
    if isinstance(rules, str | os.PathLike) or callable(rules):
        rules = [rules]
    added = [rule for each in rules for rule in rules_from(each, folder)]

    if isinstance(source, Problem):
        given = task_of(source)
        if not replaced and not added:
            return given
        added = [*given.own_rules, *added]
        own_rules = tuple(rule for rule in added if isinstance(rule, OwnRule))
        if not replaced and len(own_rules) == len(added):  # the problem itself does not change
            return tried(Task(given.problem, own_rules))
        instance = given.problem.instance
        stated = StatedInstance(type(given.problem), dict(instance), Path(instance.name))
    else:
        stated = find_instance(os.fspath(source), folder)

    stated = _with_tables(stated, replaced)
    stated = _renamed(stated, replaced, rules)
    task = _built(stated, added)
    origin = _origin(stated.address, folder, replaced, rules)
    return tried(dataclasses.replace(task, source=origin))


def load(
    instance: InstanceSource,
    *,
    demand: TablePath = None,
    shifts: TablePath = None,
    staff: TablePath = None,
    rules: Sequence[RuleSource] = (),
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Problem[Any]:
    """Read an instance, and return its problem.

    Args:
        instance: A bundled name, a TOML or benchmark file, or a `Problem`.
        demand: A table to use in place of the instance's demand.
        shifts: One in place of its shifts.
        staff: One in place of its staff.
        rules: Rules to add: TOML files that list some, `file.py:function`, functions, or mappings with
            a listed rule's keys.
        columns: What headings of the tables mean, as `{"Urlaub": "days off"}`.
        encoding: The code page of tables that are not in Unicode.
    """
    tables = {"demand": demand, "shifts": shifts, "staff": staff}
    with reading(columns, encoding):
        task = load_task(instance, tables=tables, rules=rules)
    problem = view_of(task)
    problem.loaded_from = task.source
    return problem
