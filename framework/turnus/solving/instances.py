"""Turns a bundled name, a TOML file or a benchmark file into a problem."""

import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.contracts.problem import Problem
from turnus.errors import InputError, PluginError, unknown
from turnus.files.model import read_toml, validate
from turnus.files.text import read_text
from turnus.solving.result import Result
from turnus.solving.user_code import is_reference, load_reference

Source = str | os.PathLike[str] | Problem[Any]
Table = str | os.PathLike[str] | None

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
    if path.suffix or os.sep in source:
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
        is_placed = ", row " in str(error) or ", line " in str(error)
        raise (error if is_placed else InputError(f"{instance.name}: {error}")) from None


def generated_keys(name: str, seed: int, size: int | None) -> dict[str, Any]:
    """The keys of a random instance of a problem."""
    if not (0 <= seed < 1 << 63 and (size is None or 1 <= size <= _LARGEST_SIZE)):
        raise InputError(f"The seed must be 0 or more, and the size from 1 to {_LARGEST_SIZE:,}.")
    if (data := registry.load("problem", name).generate(seed, size)) is None:
        able = [n for n, p in registry.load_all("problem").items() if "generate" in vars(p)]
        raise InputError(f"{name} has no generator. These have one: {', '.join(able)}.")
    return data


def load_problem(source: Source, folder: Path, tables: Mapping[str, Table]) -> Problem[Any]:
    """`source` is relative to `folder`; `tables` replace the instance's own."""
    given = {key: Path(table).absolute() for key, table in tables.items() if table is not None}
    if isinstance(source, Problem):
        if not given:
            return source
        problem, data, path = type(source), dict(source.instance), Path(source.instance.name)
    else:
        path = _locate(os.fspath(source), folder)
        problem, data = (
            _from_toml(path) if path.suffix.lower() == ".toml" else _from_benchmark(path)
        )
    for key, table in given.items():
        if key not in problem.instance_model.model_fields:
            name = registry.name_of("problem", problem)
            raise InputError(f"--{key} does not apply: the problem {name} has no {key} table.")
        data[key] = table
    if given:  # it is no longer the instance that its name and description speak of
        files = [table.name for table in given.values()]
        base = data.get("name", path.stem)
        data["name"] = f"{base} with {', '.join(files)}"
        generated = " Its own data is generated." * str(data.get("description")).startswith(
            "Generated"
        )
        data["description"] = f"The rules of {base}, with {' and '.join(files)}.{generated}"
    built = build_problem(problem, data, path)
    if not isinstance(source, Problem):
        name = os.fspath(source)
        where = str(path.absolute()) if os.path.isfile(folder / name) else name
        vars(built)["_source"] = {"instance": where} | {k: str(v) for k, v in given.items()}
    return built


def load(
    instance: Source, *, demand: Table = None, shifts: Table = None, staff: Table = None
) -> Problem[Any]:
    """The problem of a bundled name, a TOML file or a benchmark file, with any table replaced."""
    return load_problem(instance, Path(), {"demand": demand, "shifts": shifts, "staff": staff})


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
        path = _locate(str(tables.pop("instance", result.instance)), Path())
        if path.suffix.lower() == ".toml" and is_reference(str(read_toml(path).get("problem"))):
            return None
        problem = load_problem(path, Path(), tables)
    except InputError:
        return None
    return problem if is_result_of(result, problem) else None
