"""What is known of an instance from other runs: bounds, best values and fronts.

It is found by the instance's data, whatever that is called. Only reports and studies read it; no
search does.
"""

import contextlib
import dataclasses
import functools
import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel

from turnus.compiler.fingerprint import digest
from turnus.contracts.evaluation import beats
from turnus.contracts.problem import Problem
from turnus.contracts.task import Task
from turnus.contracts.view import task_of
from turnus.errors import InputError
from turnus.files.model import Model, validate
from turnus.files.table import read_table
from turnus.files.values import parse_number, plain
from turnus.places import cache_folder, write_atomically

KNOWN_FILE = "known.json"
UNNAMED = {"name": "", "description": ""}


class Known(Model):
    """What other runs have found on an instance.

    Attributes:
        name: The instance's name.
        bounds: True bounds, by objective.
        best: The first objective's best value.
        front: The best front, a point a row.
        exact: Whether `best` or `front` is proven.
        by: Which run found it.
    """

    name: str = ""
    bounds: dict[str, float] = {}  # noqa: RUF012
    best: float | None = None
    front: tuple[tuple[float, ...], ...] = ()
    exact: bool = False
    by: str = ""

    def bundle(self, problem: Problem[Any]) -> None:
        """For a problem's author: store this in its folder `bundled`, for that instance."""
        if problem.bundled is None:
            raise InputError(f"{type(problem).__name__} has no folder of bundled instances.")
        path = problem.bundled / KNOWN_FILE
        write_known(path, read_known(path) | {data_key(problem): self})


class _KnownFile(Model):
    format: Literal[1] = 1
    instances: dict[str, Known]


def _fields_of(model: BaseModel, with_defaults: bool) -> list[str]:
    names = []
    for name, field in type(model).model_fields.items():
        is_data = field.repr or not field.exclude  # the others say where it was read
        if is_data and (with_defaults or repr(getattr(model, name)) != repr(field.default)):
            names.append(name)
    return names


def plain_data(value: Any, kinds: dict[type, None] | None) -> Any:
    """An instance's data as plain lists and mappings, without where it was read from.

    Values at their defaults are left out, unless `kinds` is given. That then collects their classes.
    """
    if isinstance(value, BaseModel):
        names = _fields_of(value, with_defaults=kinds is not None)
    elif dataclasses.is_dataclass(value) and not isinstance(value, type):
        names = [field.name for field in dataclasses.fields(value) if field.compare]
    elif isinstance(value, Mapping):
        return {key: plain_data(each, kinds) for key, each in value.items()}
    elif isinstance(value, list | tuple):
        return [plain_data(each, kinds) for each in value]
    else:
        return value
    if kinds is not None:
        kinds[type(value)] = None
    return {name: plain_data(getattr(value, name), kinds) for name in names}


def data_key(problem: Problem[Any]) -> str:
    """A hash of an instance's data that is the same on any machine, and in later releases."""
    data = plain_data(problem.instance.model_copy(update=UNNAMED), None)
    stated = {key: each for key, each in data.items() if key not in UNNAMED}
    return hashlib.sha256(repr(sorted(stated.items())).encode()).hexdigest()[:16]


@functools.lru_cache(maxsize=64)
def _parsed(text: str, path: Path) -> dict[str, Known]:
    return validate(_KnownFile, json.loads(text), path).instances


def read_known(path: Path) -> dict[str, Known]:
    """A file's entries, by `data_key`; none if it is absent."""
    return dict(_parsed(path.read_text("utf-8"), path)) if path.is_file() else {}


def write_known(path: Path, entries: Mapping[str, Known]) -> None:
    """Write the entries as JSON with one on each line, so that a change to one is easy to see."""
    lines = [
        f'"{key}": {each.model_dump_json(exclude_defaults=True)}' for key, each in entries.items()
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, '{"format": 1, "instances": {\n' + ",\n".join(lines) + "\n}}\n")


def _proven_here(problem: Problem[Any]) -> Path:
    code = digest(type(problem)).text
    return cache_folder() / f"proven-{data_key(problem)}-{code}.json"


def known_of(problem: Problem[Any], bundled_only: bool = False) -> Known | None:
    """The bounds, best value or front that are known of an instance's data, if any are.

    Args:
        problem: As `load` returns it.
        bundled_only: Leave out the fronts that have been proven on this machine.
    """
    task = task_of(problem)
    if task.own_rules:
        return None
    key = data_key(task.problem)
    # The folder is not inherited, since a subclass may have other rules for the same data.
    folder = vars(type(task.problem)).get("bundled")
    bundled = read_known(folder / KNOWN_FILE).get(key) if folder else None
    if bundled_only or len(task.objectives) == 1 or (bundled and bundled.exact):
        return bundled
    try:
        return read_known(_proven_here(task.problem)).get(key, bundled)
    except (OSError, ValueError):
        return bundled


def beaten_note(task: Task, points: Sequence[Sequence[float]]) -> str | None:
    """A sentence, if the objectives of some feasible schedules are better than what is known."""
    known = known_of(task.problem) if points and not task.own_rules else None
    if known is None:
        return None
    signs = [-1 if objective.maximise else 1 for objective in task.objectives]
    if len(signs) == 1:
        value = points[0][0]
        if known.best is None or not beats(value, known.best, signs[0]):
            return None
        name = task.objectives[0].name
        return f"Its {name} of {plain(value)} beats the best known value, {plain(known.best)}."

    def is_beyond(point: Sequence[float]) -> bool:
        """Whether no known point is as good in every objective."""
        return all(any(map(beats, point, other, signs)) for other in known.front)

    count = sum(map(is_beyond, points)) if known.front else 0
    if not count:
        return None
    return f"It beats the best known front: no point of that matches {count} of its {len(points)}."


def remember_front(task: Task, points: Sequence[Iterable[float]]) -> None:
    """Keep a proven front in the cache, for the reports of later runs."""
    if points and not task.own_rules:
        front = Known(front=tuple(map(tuple, points)), exact=True)
        with contextlib.suppress(OSError):
            write_known(_proven_here(task.problem), {data_key(task.problem): front})


def reference_front(task: Task) -> dict[str, Any] | None:
    """The `points` of the exact front, or else of the best known, and which of these it `is`."""
    if task.own_rules:
        return None
    known = known_of(task.problem)
    if known and known.front:
        points = [list(point) for point in known.front]
        return {"is": "exact" if known.exact else "best known", "points": points}
    points = [list(map(float, point)) for point in task.problem.exact_front()]
    remember_front(task, points)
    return {"is": "exact", "points": points} if points else None


def given_points(source: Any, task: Task, folder: Path = Path()) -> Any:
    """A front, from a list of points or a table with a column for each objective."""
    names = [objective.name for objective in task.objectives]
    if isinstance(source, str | Path):
        rows = read_table(folder / source).records(dict.fromkeys(names, ()), names)
        source = [[row[name].parse(parse_number) for name in names] for row in rows]
    if not len(source) or any(len(point) != len(names) for point in source):
        raise InputError(f"A reference point needs one number for each of {', '.join(names)}.")
    return [[*map(float, point)] for point in source]
