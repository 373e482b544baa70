"""The command that reproduces a paper."""

from pathlib import Path
from typing import Annotated

from typer import Argument

import turnus
from turnus.cli import options, output
from turnus.cli.options import KeepRuns, Scheduler, option


def reproduce(
    paper: Annotated[
        str, Argument(metavar="PAPER", help="A name from `list papers`, a TOML file, or all.")
    ],
    data: Annotated[
        Path | None, option(help="A TOML paper's instances and figures.", metavar="DIR")
    ] = None,
    quick: Annotated[bool, option("--quick", help="Fewer runs, and all the claims.")] = False,
    out: options.Out = None,
    workers: Annotated[
        int | None, option(help="Local processes. Default: the cores, up to 8.", metavar="N")
    ] = None,
    scheduler: Scheduler = None,
    no_track: options.NoTrack = False,
    keep_runs: KeepRuns = False,
) -> None:
    """Rebuild a paper's tables, and say which of its claims hold."""
    from turnus.limits import usable_cores

    workers = min(len(usable_cores()), 8) if workers is None else workers
    done = turnus.reproduce(
        paper, data=data, quick=quick, out=out, workers=workers,
        scheduler=scheduler, track=not no_track, progress=True, keep_runs=keep_runs,
    )  # fmt: skip
    for each in done:
        table = each.table()
        output.print_table(each.paper, table.columns[:4], [row[:4] for row in table.rows])
    output.say("")
    reports = {each.paper: str(each.folder / "report.html") for each in done}
    output.print_pairs(reports | output.tracking_hint(done[-1].mlflow_uri if done else None))
