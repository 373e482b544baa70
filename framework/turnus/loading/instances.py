"""Finds an instance by its name or its path, and reads its keys."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from turnus import registry
from turnus.contracts.problem import Problem
from turnus.errors import InputError, PlacedError, PluginError, unknown
from turnus.files.model import read_toml, validate
from turnus.files.text import read_text
from turnus.files.user_code import is_reference, load_reference
from turnus.loading.suites import suite_of

INSTANCE_FORMAT = 1
_LARGEST_SIZE = 10_000


@dataclass(frozen=True)
class StatedInstance:
    """An instance as its file states it, before its keys are checked.

    Attributes:
        problem: The class of its problem.
        keys: Its data. The tables that these name have not been read.
        path: Its file, which messages name and to which its tables are relative.
        address: What finds it again from any folder: a name, or an absolute path.
    """

    problem: type[Problem[Any]]
    keys: Mapping[str, Any]
    path: Path
    address: str | None = None


def bundled_instances() -> dict[str, Path]:
    """The instances that come with the installed problems."""
    found: dict[str, Path] = {}
    for problem in registry.load_all("problem").values():
        if problem.bundled is None:
            continue
        for path in sorted(problem.bundled.glob("*.toml")):
            if found.setdefault(path.stem, path) != path:
                raise PluginError(
                    f"Two instances are named '{path.stem}': {found[path.stem]} and {path}."
                )
    return dict(sorted(found.items()))


def _from_toml(path: Path, address: str) -> StatedInstance:
    keys = read_toml(path)
    version = keys.get("format", INSTANCE_FORMAT)
    if version != INSTANCE_FORMAT:
        raise InputError(
            f"{path}: format {version!r} is not one that this Turnus reads ({INSTANCE_FORMAT})."
        )
    name = keys.pop("problem", None)
    if not isinstance(name, str):
        choices = ", ".join(registry.names("problem"))
        raise InputError(f'{path}: say which problem this is, with problem = "...": {choices}.')
    try:
        if is_reference(name):
            _, problem = load_reference(name, path.parent)
        else:
            problem = registry.load("problem", name)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return StatedInstance(problem, keys, path, address)


def _from_benchmark(path: Path, address: str) -> StatedInstance:
    """Ask each problem. Formats can look alike, so one reader's error waits for the others."""
    text = "" if path.suffix.lower() == ".xlsx" else read_text(path)
    refusals = []
    for problem in registry.load_all("problem").values():
        try:
            keys = problem.read_benchmark(text, path)
        except InputError as error:
            refusals.append(error)
            continue
        if keys is not None:
            return StatedInstance(problem, keys, path, address)
    if refusals:
        raise refusals[0]
    raise InputError(
        f"{path}: this is neither a TOML instance nor in a benchmark format that Turnus knows. "
        "A table goes with an instance, as in: turnus solve rosario-shifts --demand FILE"
    )


def find_instance(source: str, folder: Path) -> StatedInstance:
    """The instance that `source` stands for.

    In order, that is a file relative to `folder`, a bundled instance, one of a suite, or a benchmark's
    instance that is spread over several files.
    """
    path = folder / source
    absolute = str(path.absolute())
    if os.path.isfile(path):
        if path.suffix.lower() == ".toml":
            return _from_toml(path, absolute)
        return _from_benchmark(path, absolute)
    bundled = bundled_instances()
    if source in bundled:
        return _from_toml(bundled[source], source)
    suite = suite_of(source)
    if suite is not None:
        return StatedInstance(suite.problem, suite.keys(source), Path(source), source)
    for problem in registry.load_all("problem").values():
        keys = problem.find_benchmark(path)
        if keys is not None:
            return StatedInstance(problem, keys, path, absolute)
    looks_like_a_path = path.suffix or path.name != Path(source).as_posix()
    if looks_like_a_path:
        raise InputError(f"{path}: there is no such file.")
    raise unknown("instance", source, bundled)


def build_problem(problem: type[Problem[Any]], keys: Mapping[str, Any], path: Path) -> Problem[Any]:
    """Check an instance's keys, which came from `path`, and make its problem.

    An error that does not say where it is gets the instance's name.
    """
    instance = validate(problem.instance_model, {"name": path.stem, **keys}, path)
    try:
        return problem(instance)
    except PlacedError:
        raise
    except InputError as error:
        raise InputError(f"{instance.name}: {error}") from None


def generated_keys(name: str, seed: int, size: int | None) -> dict[str, Any]:
    """The keys of a random instance of a problem."""
    is_good_size = size is None or 1 <= size <= _LARGEST_SIZE
    if not (0 <= seed < 1 << 63 and is_good_size):
        raise InputError(f"The seed must be 0 or more, and the size from 1 to {_LARGEST_SIZE:,}.")
    keys = registry.load("problem", name).generate(seed, size)
    if keys is None:
        problems = registry.load_all("problem")
        able = [other for other, problem in problems.items() if "generate" in vars(problem)]
        raise InputError(f"{name} has no generator. These have one: {', '.join(able)}.")
    return keys
