"""Arguments and options that several commands share."""

import itertools
import os
import time
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from turnus.errors import InputError

NOT_FEASIBLE, BAD_INPUT = 1, 2


def option(*names: str, help: str, metavar: str | None = None) -> Any:
    """An option whose default is not worth printing."""
    return Option(*names, help=help, metavar=metavar, show_default=False)


Instance = Annotated[
    str, Argument(metavar="INSTANCE", help="A bundled name, a TOML file or a benchmark file.")
]
Demand = Annotated[Path | None, option(help="Replace the instance's demand.", metavar="FILE")]
Shifts = Annotated[Path | None, option(help="Replace the instance's shifts.", metavar="FILE")]
Staff = Annotated[Path | None, option(help="Replace the instance's staff.", metavar="FILE")]
Rules = Annotated[
    list[str] | None,
    option("--rule", help="Add a TOML file of rules, or file.py:function.", metavar="RULE"),
]
Columns = Annotated[
    list[str] | None,
    option(
        "--column", help="What a table's heading means, or `ignore`.", metavar="HEADING=MEANING"
    ),
]
Encoding = Annotated[
    str | None, option(help="The code page of tables that are not Unicode.", metavar="NAME")
]
Out = Annotated[
    Path | None, option(help="The folder to write. Default: under runs/.", metavar="DIR")
]
Algorithm = Annotated[
    str | None,
    option(
        "-a",
        "--algorithm",
        help="A name, file.py:Class, or the TOML that `tune` wrote. Default: the problem's best.",
        metavar="NAME",
    ),
]
Evaluations = Annotated[int | None, option(help="A budget that repeats exactly.", metavar="N")]
Seed = Annotated[int, Option(help="The random seed.", metavar="N")]
NoTrack = Annotated[bool, option("--no-track", help="Do not log to MLflow.")]
Json = Annotated[bool, option("--json", help="Print JSON in place of the summary.")]
Workers = Annotated[int, Option(help="Local processes.", metavar="N")]
Scheduler = Annotated[str | None, option(help="A Dask scheduler to use.", metavar="ADDRESS")]
KeepRuns = Annotated[
    bool, option("--keep-runs", help="Take the stored runs although the code or a default changed.")
]


def parse_settings(pairs: list[str] | None) -> dict[str, str]:
    """`KEY=VALUE` options as a mapping."""
    settings = {}
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not equals or not key.strip():
            raise InputError(f"Write a parameter as KEY=VALUE, not '{pair}'.")
        settings[key.strip()] = value.strip()
    return settings


def fresh_folder(instance: str) -> Path:
    """A folder under runs/ that does not exist yet."""
    from turnus.places import slug

    stem = f"{slug(Path(instance).stem)}-{time.strftime('%Y%m%d-%H%M%S')}-{os.getpid()}"
    names = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
    return next(path for name in names if not (path := Path("runs", name)).exists())


def parse_columns(pairs: list[str] | None) -> dict[str, str]:
    """`HEADING=MEANING` options as a mapping."""
    columns = {}
    for pair in pairs or ():
        name, _, meaning = (part.strip() for part in pair.rpartition("="))
        if not name or not meaning:
            raise InputError(f"Write a column as HEADING=MEANING, not '{pair}'.")
        columns[name] = meaning
    return columns
