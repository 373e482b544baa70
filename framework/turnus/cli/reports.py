"""The command that draws a stored report again."""

from pathlib import Path
from typing import Annotated

from typer import Argument

import turnus
from turnus.cli import output
from turnus.cli.options import option


def report(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="Of a run, a study or a tuning.")],
    instance: Annotated[
        str | None, option("-i", "--instance", help="A run's, if it has moved.", metavar="INSTANCE")
    ] = None,
) -> None:
    """Draw a stored report again, without making any run."""
    output.print_pairs({"report": str(turnus.redraw(folder, instance))})
