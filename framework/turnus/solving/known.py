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
from turnus.contracts.extended import base_of, own_rules_of
from turnus.contracts.problem import Problem
from turnus.errors import InputError
from turnus.files.model import Model, validate
from turnus.files.table import read_table
from turnus.files.values import parse_number
from turnus.places import cache_folder, write_atomically
from turnus.solving.result import Result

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


class _File(Model):
    format: Literal[1] = 1
    instances: dict[str, Known]


def plain_data(value: Any, kinds: dict[type, None] | None) -> Any:
    """Data, less where it was read from. With `kinds`, defaults count too, and classes are noted."""
    if isinstance(value, BaseModel):
        names = [
            name
            for name, field in type(value).model_fields.items()
            if (field.repr or not field.exclude)
            and (kinds is not None or repr(getattr(value, name)) != repr(field.default))
        ]
    elif dataclasses.is_dataclass(value) and not isinstance(value, type):
        names = [field.name for field in dataclasses.fields(value) if field.compare]
    elif isinstance(value, Mapping):
        return {key: plain_data(each, kinds) for key, each in value.items()}
    else:
        return (
            [plain_data(each, kinds) for each in value]
            if isinstance(value, list | tuple)
            else value
        )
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
    return validate(_File, json.loads(text), path).instances


def read_known(path: Path) -> dict[str, Known]:
    """A file's entries, by `data_key`; none if it is absent."""
    return dict(_parsed(path.read_text("utf-8"), path)) if path.is_file() else {}


def write_known(path: Path, entries: Mapping[str, Known]) -> None:
    """An entry on each line."""
    lines = [
        f'"{key}": {each.model_dump_json(exclude_defaults=True)}' for key, each in entries.items()
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, '{"format": 1, "instances": {\n' + ",\n".join(lines) + "\n}}\n")


def _proven_here(problem: Problem[Any]) -> Path:
    code = digest(type(base_of(problem))).text
    return cache_folder() / f"proven-{data_key(problem)}-{code}.json"


def known_of(problem: Problem[Any], bundled_only: bool = False) -> Known | None:
    """The bounds, best value or front that are known of an instance's data, if any are.

    Args:
        problem: As `load` returns it.
        bundled_only: Leave out the fronts that have been proven on this machine.
    """
    if own_rules_of(problem):
        return None
    key, kind = data_key(problem), type(base_of(problem))
    # A subclass may have other rules for the same data.
    found = (
        read_known(folder / KNOWN_FILE).get(key) if (folder := vars(kind).get("bundled")) else None
    )
    if len(problem.objectives) > 1 and not (bundled_only or (found and found.exact)):
        with contextlib.suppress(OSError, ValueError, InputError):
            return read_known(_proven_here(problem)).get(key, found)
    return found


def _remember(problem: Problem[Any], points: Sequence[Iterable[float]]) -> None:
    if points and not own_rules_of(problem):
        front = Known(front=tuple(map(tuple, points)), exact=True)
        with contextlib.suppress(OSError):
            write_known(_proven_here(problem), {data_key(problem): front})


def remember_front(problem: Problem[Any], result: Result) -> None:
    """Keep a proven front for the reports of later runs."""
    if result.stop_reason == "optimal":
        _remember(problem, [point.objectives.values() for point in result.front])


def reference_front(problem: Problem[Any]) -> dict[str, Any] | None:
    """The `points` of the exact front, or else of the best known, and which of these it `is`."""
    known = known_of(problem)
    if known and known.front:
        return {"is": "exact" if known.exact else "best known", "points": [*map(list, known.front)]}
    points = [[*map(float, point)] for point in problem.exact_front()]
    _remember(problem, points)
    return {"is": "exact", "points": points} if points else None


def given_points(source: Any, problem: Problem[Any], folder: Path = Path()) -> Any:
    """A front, from a list of points or a table with a column for each objective."""
    names = [objective.name for objective in problem.objectives]
    if isinstance(source, str | Path):
        rows = read_table(folder / source).records(dict.fromkeys(names, ()), names)
        source = [[row[name].parse(parse_number) for name in names] for row in rows]
    if not len(source) or any(len(point) != len(names) for point in source):
        raise InputError(f"A reference point needs one number for each of {', '.join(names)}.")
    return [[*map(float, point)] for point in source]
