"""TOML files checked by pydantic, with errors that name the file, the line and the mend."""

import datetime
import os
import re
import tomllib
import typing
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from turnus.errors import InputError, PlacedError, unknown
from turnus.files.text import read_text
from turnus.files.values import DAY, parse_time
from turnus.limits import LARGEST_WEIGHT


class Model(BaseModel):
    """Checked, unchanging data. An unknown key is an error."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class TableModel(Model):
    """Data that a TOML file gives in place, or as the name of a table file beside it."""

    @classmethod
    def read(cls, path: Path) -> Self:
        """Read the table file."""
        raise NotImplementedError

    @model_validator(mode="before")
    @classmethod
    def _from_file(cls, value: Any, info: ValidationInfo) -> Any:
        if isinstance(value, str | Path):
            return dict(cls.read((info.context or {}).get("folder", Path()) / value))
        return value


def _minutes(value: Any) -> Any:
    if isinstance(value, datetime.time):
        value = value.isoformat()
    return parse_time(value) if isinstance(value, str) else value


def _duration(value: Any) -> Any:
    if isinstance(value, str) and (
        found := re.fullmatch(r"(\d{1,5})[:h]([0-5]\d)?(?::00)?", value.strip())
    ):
        return 60 * int(found[1]) + int(found[2] or 0)
    if isinstance(value, str) and not value.strip().isdigit():
        raise ValueError(f"'{value}' is not a duration; write minutes, such as 380, or \"6:20\"")
    return _minutes(value) if isinstance(value, datetime.time) else value


def _divides_a_day(minutes: int) -> int:
    if DAY % minutes:
        raise ValueError(f"{minutes} minutes do not divide a day; try 5, 10, 15, 30 or 60")
    return minutes


Clock = Annotated[int, BeforeValidator(_minutes), Field(ge=0, le=DAY)]
"""A time of day: "08:30", held as minutes since midnight."""

Minutes = Annotated[int, BeforeValidator(_duration), Field(ge=0, le=1000 * DAY)]
"""A duration: minutes, or "6:20"."""

Slot = Annotated[Minutes, Field(ge=1), AfterValidator(_divides_a_day)]
"""The length of a time slot."""

Weight = Annotated[float, Field(ge=0, le=LARGEST_WEIGHT)]
"""A cost or a weight."""

M = TypeVar("M", bound=BaseModel)
_DEEP_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){64}""")


def read_toml(path: Path) -> dict[str, Any]:
    """The content of a TOML file."""
    text = read_text(path)
    if deep := _DEEP_KEY.search(text):  # the parser's memory grows with the square of its parts
        line = 1 + text.count("\n", 0, deep.start())
        raise InputError(f"{path}, line {line}: a key has too many dotted parts; the limit is 64.")
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"{path}: this is not valid TOML: {error}.") from None


def _keys_at(model: Any, location: tuple[Any, ...]) -> list[str]:
    """The keys that the table at `location` may have."""
    if not (isinstance(model, type) and issubclass(model, BaseModel)):
        return [key for inner in typing.get_args(model) for key in _keys_at(inner, location)]
    names = [part for part in location if part in model.model_fields]
    if not names:
        return list(model.model_fields)
    rest = location[location.index(names[0]) + 1 :]
    return _keys_at(model.model_fields[names[0]].annotation, rest)


def line_of(path: Path, location: tuple[Any, ...]) -> str:
    """Where a key is written, found by following its tables down the file."""
    lines, at, place = read_text(path).split("\n") if os.path.isfile(path) else [], 0, ""
    end = len(lines)
    for depth, key in enumerate(location):
        if not isinstance(key, str):
            continue
        name = re.escape(key)
        pattern = re.compile(rf'(?<![\w-])"?{name}"?\s*=|^\s*\[+(?:[\w.-]+\.)?{name}\]')
        hits = [
            (number, found)
            for number, line in enumerate(lines[at:end], at)
            if (found := pattern.search(line.partition("#")[0]))
        ]
        if not hits:
            break
        (at, found), index = hits[0], location[depth + 1] if depth + 1 < len(location) else None
        if isinstance(index, int):  # one of [[tables]], or of a list with a { table } on each line
            entries = [n for n, _ in hits] if "[[" in found[0] else _inline_tables(lines, at)
            if index < len(entries):
                at, end = entries[index], [*entries, end][index + 1]
                end += end == at
        place = f", line {at + 1}"
        if at == hits[0][0]:
            place += f", column {found.start() + 1}"
    return place


def _inline_tables(lines: list[str], first: int) -> list[int]:
    """The line on which each table of a list begins."""
    starts, depth = [], 0
    for number, line in enumerate(lines[first:], first):
        for mark in re.findall(r"[][{}]", re.sub(r'"[^"]*"|\'[^\']*\'|#.*', "", line)):
            if mark == "{" and depth == 1:
                starts.append(number)
            depth += 1 if mark in "[{" else -1
        if depth <= 0:
            break
    return starts


def validate(model: type[M], data: dict[str, Any], path: Path, within: tuple[Any, ...] = ()) -> M:
    """Check `data`, which came from the file at `path`, perhaps from `within` some of its keys."""
    try:
        return model.model_validate(data, context={"folder": path.parent})
    except ValidationError as error:
        # A misspelt key also makes the right one missing; the spelling is the cause.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    cause, location = fault.get("ctx", {}).get("error"), fault["loc"]
    if isinstance(cause, InputError):
        raise cause
    place = f"{path}{line_of(path, (*within, *location))}"
    key = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in location).lstrip(".")
    if fault["type"] == "extra_forbidden":
        message = str(unknown("key", str(location[-1]), _keys_at(model, location[:-1])))
    elif fault["type"] == "missing":
        message = f"the key '{key}' is missing."
    else:
        reason = str(cause) if cause else f"{fault['msg'].lower()}, not {fault['input']!r:.60}"
        message = f"{key}: {reason}." if key else f"{reason}."
    raise PlacedError(f"{place}: {message}")
