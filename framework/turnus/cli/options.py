"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from turnus.errors import InputError


def option(*names: str, help: str, metavar: str | None = None) -> Any:
    """An option whose default is not worth printing."""
    return Option(*names, help=help, metavar=metavar, show_default=False)


Instance = Annotated[
    str, Argument(metavar="INSTANCE", help="A bundled name, a TOML file or a benchmark file.")
]
Demand = Annotated[Path | None, option(help="Replace the instance's demand.", metavar="FILE")]
Shifts = Annotated[Path | None, option(help="Replace the instance's shifts.", metavar="FILE")]
Staff = Annotated[Path | None, option(help="Replace the instance's staff.", metavar="FILE")]
Out = Annotated[
    Path | None, option(help="The folder to write. Default: under runs/.", metavar="DIR")
]
Seed = Annotated[int, Option(help="The random seed.", metavar="N")]
NoTrack = Annotated[bool, option("--no-track", help="Do not log to MLflow.")]
Json = Annotated[bool, option("--json", help="Print JSON in place of the summary.")]


def parse_settings(pairs: list[str] | None) -> dict[str, str]:
    """`KEY=VALUE` options as a mapping."""
    settings = {}
    for pair in pairs or ():
        key, equals, value = pair.partition("=")
        if not equals or not key.strip():
            raise InputError(f"Write a parameter as KEY=VALUE, not '{pair}'.")
        settings[key.strip()] = value.strip()
    return settings
