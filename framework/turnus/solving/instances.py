"""Turns a bundled name, a TOML file or a benchmark file into a problem."""

import math
import os
import typing
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.contracts.extended import Extended, base_of, own_rules_of
from turnus.contracts.problem import Problem
from turnus.contracts.rule import TAKES_RULES, ListedRule, OwnRule, find_rule, listed_rules
from turnus.errors import InputError, PluginError, unknown
from turnus.files.model import read_toml, validate
from turnus.files.reading import reading
from turnus.files.text import read_text
from turnus.files.user_code import is_reference, load_reference, short_name
from turnus.solving.result import Result
from turnus.solving.suites import suite_of

Source = str | os.PathLike[str] | Problem[Any]
Table = str | os.PathLike[str] | None
RuleSource = str | os.PathLike[str] | Mapping[str, Any] | Callable[..., float] | ListedRule

INSTANCE_FORMAT = 1
_LARGEST_SIZE = 10_000


def bundled_instances() -> dict[str, Path]:
    """The instances that come with the installed problems."""
    found: dict[str, Path] = {}
    for problem in registry.load_all("problem").values():
        for path in sorted(problem.bundled.glob("*.toml")) if problem.bundled else ():
            if found.setdefault(path.stem, path) != path:
                raise PluginError(
                    f"Two instances are named '{path.stem}': {found[path.stem]} and {path}."
                )
    return dict(sorted(found.items()))


def _locate(source: str, folder: Path) -> Path:
    path = folder / source
    if os.path.isfile(path):
        return path
    bundled = bundled_instances()
    if source in bundled:
        return bundled[source]
    if path.suffix or path.name != Path(source).as_posix():
        raise InputError(f"{path}: there is no such file.")
    raise unknown("instance", source, bundled)


def _from_toml(path: Path) -> tuple[type[Problem[Any]], dict[str, Any]]:
    data = read_toml(path)
    version = data.get("format", INSTANCE_FORMAT)
    if version != INSTANCE_FORMAT:
        raise InputError(
            f"{path}: format {version!r} is not one that this Turnus reads ({INSTANCE_FORMAT})."
        )
    name = data.pop("problem", None)
    if not isinstance(name, str):
        choices = ", ".join(registry.names("problem"))
        raise InputError(f'{path}: say which problem this is, with problem = "...": {choices}.')
    try:
        if is_reference(name):
            return load_reference(name, path.parent)[1], data
        return registry.load("problem", name), data
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _from_benchmark(path: Path) -> tuple[type[Problem[Any]], dict[str, Any]]:
    text = "" if path.suffix.lower() == ".xlsx" else read_text(path)
    for problem in registry.load_all("problem").values():
        if (data := problem.read_benchmark(text, path)) is not None:
            return problem, data
    raise InputError(
        f"{path}: this is neither a TOML instance nor in a benchmark format that Turnus knows. "
        "A table goes with an instance, as in: turnus solve rosario-shifts --demand FILE"
    )


def build_problem(problem: type[Problem[Any]], data: Mapping[str, Any], path: Path) -> Problem[Any]:
    """Check an instance's keys, which came from `path`, and make its problem."""
    instance = validate(problem.instance_model, {"name": path.stem, **data}, path)
    try:
        return problem(instance)
    except InputError as error:
        is_placed = (
            ", row " in str(error) or ", line " in str(error) or str(error).startswith(str(path))
        )
        raise (error if is_placed else InputError(f"{instance.name}: {error}")) from None


def generated_keys(name: str, seed: int, size: int | None) -> dict[str, Any]:
    """The keys of a random instance of a problem."""
    if not (0 <= seed < 1 << 63 and (size is None or 1 <= size <= _LARGEST_SIZE)):
        raise InputError(f"The seed must be 0 or more, and the size from 1 to {_LARGEST_SIZE:,}.")
    if (data := registry.load("problem", name).generate(seed, size)) is None:
        able = [n for n, p in registry.load_all("problem").items() if "generate" in vars(p)]
        raise InputError(f"{name} has no generator. These have one: {', '.join(able)}.")
    return data


def _read(source: str, folder: Path) -> tuple[type[Problem[Any]], dict[str, Any], Path]:
    if not os.path.isfile(path := folder / source) and source not in bundled_instances():
        if suite := suite_of(source):
            return suite.problem, suite.keys(source), Path(source)
        for problem in registry.load_all("problem").values():
            if (data := problem.find_benchmark(path)) is not None:
                return problem, data, path
    path = _locate(source, folder)
    return *(_from_toml(path) if path.suffix.lower() == ".toml" else _from_benchmark(path)), path


def _rules_from(source: RuleSource, folder: Path) -> list[OwnRule | ListedRule]:
    """The rules of a TOML file, or the one that a name, `file.py:name` or a function stands for."""
    if isinstance(source, Mapping | ListedRule):
        return listed_rules([source], folder / "rules")
    if isinstance(source, os.PathLike) or (
        isinstance(source, str) and source.lower().endswith(".toml")
    ):
        data = read_toml(path := folder / source)
        if "rules" not in data or data.keys() - {"rules", "format"} or data.get("format", 1) != 1:
            raise InputError(f"{path}: a file of rules has only [[rules]], each with its kind.")
        return listed_rules(data["rules"], path)
    if isinstance(found := find_rule(source, folder), OwnRule):
        return [found]
    raise InputError(
        f"{source} is a kind of rule. List it, with its keys, in a TOML file of [[rules]]."
    )


def _add_rules(
    problem: type[Problem[Any]], data: dict[str, Any], path: Path, added: list[OwnRule | ListedRule]
) -> list[OwnRule]:
    """Put the listed rules into an instance's keys, and return those that are in Python."""
    field = problem.instance_model.model_fields.get("rules")
    takes_listed = field is not None and TAKES_RULES in field.metadata
    if field is None or takes_listed:  # or else the key means something of the problem's own
        added = [*listed_rules(data.pop("rules", ()), path), *added]
    listed = [each for each in added if isinstance(each, ListedRule)]
    if takes_listed:
        data["rules"] = listed
    elif listed:
        name = registry.name_of("problem", problem)
        raise listed[0].error("kind", f"{name} is no roster, so it takes only rules in Python.")
    return [each for each in added if isinstance(each, OwnRule)]


def load_problem(
    source: Source, folder: Path, tables: Mapping[str, Table], rules: Sequence[RuleSource] = ()
) -> Problem[Any]:
    """`source` and `rules` are relative to `folder`; `tables` replace the instance's own."""
    given = {key: Path(table).absolute() for key, table in tables.items() if table is not None}
    sources = [rules] if isinstance(rules, str | os.PathLike) or callable(rules) else rules
    added = [rule for each in sources for rule in _rules_from(each, folder)]
    if isinstance(source, Problem):
        added = [*own_rules_of(source), *added]
        if not given and all(isinstance(each, OwnRule) for each in added):
            return Extended(base_of(source), added, None) if sources else source  # type: ignore[arg-type]
        problem, data, path = (
            type(base_of(source)),
            dict(source.instance),
            Path(source.instance.name),
        )
    else:
        problem, data, path = _read(os.fspath(source), folder)
    for key, table in given.items():
        field = problem.instance_model.model_fields.get(key)
        if field is None or typing.get_origin(field.annotation) is tuple:
            name = registry.name_of("problem", problem)
            hint = " To start from a schedule, use --start." * (key == "shifts")
            raise InputError(
                f"--{key} does not apply: the problem {name} has no {key} table.{hint}"
            )
        data[key] = table
    files = [table.name for table in given.values()]
    files += [
        Path(short_name(each)).name
        for each in sources
        if not isinstance(each, Mapping | ListedRule)
    ]
    if files:  # it is no longer the instance that its name and description speak of
        base = data.get("name", path.stem)
        data["name"] = f"{base} with {', '.join(files)}"
        generated = " Its own data is generated." * str(data.get("description")).startswith(
            "Generated"
        )
        data["description"] = f"The rules of {base}, with {' and '.join(files)}.{generated}"
    keys = {
        key for key in ("columns", "encoding") if key not in problem.instance_model.model_fields
    }
    with reading(**{key: data.pop(key) for key in keys & data.keys()}) as read:
        own = _add_rules(problem, data, path, added)
        built = build_problem(problem, data, path)
        for table in [each for each in read.accounts if each.parent == problem.bundled]:
            del read.accounts[table]
    if not isinstance(source, Problem) and not own and not sources:
        where = (
            str(path.absolute())
            if path == folder / source and not suite_of(path.name)
            else os.fspath(source)
        )
        vars(built)["_source"] = {"instance": where} | {k: str(v) for k, v in given.items()}
    return Extended(built, own, None) if own else built


def load(
    instance: Source,
    *,
    demand: Table = None,
    shifts: Table = None,
    staff: Table = None,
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
    with reading(columns, encoding):
        tables = {"demand": demand, "shifts": shifts, "staff": staff}
        return load_problem(instance, Path(), tables, rules)


def is_result_of(result: Result, problem: Problem[Any]) -> bool:
    """Whether a problem's plain rules say of a run's schedules what the run recorded."""
    points: list[Any] = [result, *result.front]
    try:
        judged = [problem.evaluate(each.schedule) for each in points]
    except InputError:
        return False
    return judged[0].violation == sum(v.amount for v in result.violations if v.hard) and all(
        math.isclose(found.objectives.get(name, math.nan), value, rel_tol=1e-9)
        for found, each in zip(judged, points, strict=True)
        for name, value in each.objectives.items()
    )


def problem_of(result: Result) -> Problem[Any] | None:
    """A stored run's problem, if it can be found and still gives that result.

    A problem in a user's own file is left alone, since opening a run must not run any code.
    """
    tables: dict[str, Any] = dict(result.source or {})
    try:
        source = str(tables.pop("instance", result.instance))
        if source.lower().endswith(".toml") and ".py" in repr(read_toml(Path(source))):
            return None
        problem = load_problem(source, Path(), tables)
    except InputError:
        return None
    return problem if is_result_of(result, problem) else None
