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
        list[str] | None,
        option(
            "-i",
            "--instance",
            help="Draw a study's figures for this one; it may be repeated. Or a run's, if it has moved.",
            metavar="INSTANCE",
        ),
    ] = None,
    width: Annotated[
        str | None,
        option(
            help="Draw each figure this wide, as 3.3in, 8.4cm, 84mm or 240pt.", metavar="LENGTH"
        ),
    ] = None,
) -> None:
    """Draw a stored report again, without making any run."""
    from turnus.commands.redraw import copy_folder
    from turnus.report.widths import Width
    from turnus.results.run_files import RUN_FILE

    written = {"report": str(turnus.redraw(folder, instance, width))}
    labels = [] if (folder / RUN_FILE).is_file() else list(dict.fromkeys(instance or ()))
    if width or labels:
        copy = copy_folder(Width.of(width) if width else None, labels)
        written["figures"] = f"{folder / 'figures'}, and kept in {folder / copy}"
    output.print_pairs(written)
