"""The commands that make a study."""

from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

import turnus
from turnus.cli import options, output
from turnus.cli.options import NOT_FEASIBLE, KeepRuns, Scheduler, Workers, option

if TYPE_CHECKING:
    from turnus.studies.report import Study

_ROWS_SHOWN, _DIFFERENCES_SHOWN = 40, 20
_TABLES_SHOWN = (
    "Winner",
    "Differences",
    "Summary",
    "Indicators",
    "Overall",
    "Time to quality",
    "Pairwise tests",
    "Tests across instances",
)

StudyFile = Annotated[str, Argument(metavar="STUDY", help="A TOML file, or a bundled name.")]
Added = Annotated[
    list[str] | None,
    option("-o", "--operator", help="As in `solve`, for every configuration.", metavar="OPERATOR"),
]


def _show(study: "Study", **more: str) -> None:
    for title in _TABLES_SHOWN:
        table = study.tables.get(title)
        if table and title == "Differences" and len(table.rows) > _DIFFERENCES_SHOWN:
            output.say("The configurations differ in many settings, which the report lists.", "dim")
        elif table and table.rows:
            output.print_table(title, table.columns, table.rows[:_ROWS_SHOWN], brief=True)
            if len(table.rows) > _ROWS_SHOWN:
                output.say(f"... and {len(table.rows) - _ROWS_SHOWN} more rows in the report")
    failed = len(study.tables["Failed runs"].rows)
    runs = f"{study.done} made, {study.reused} reused" + (f", {failed} FAILED" if failed else "")
    pairs = {"runs": runs, **more, "report": str(study.folder / "report.html")}
    pairs |= {"earlier tables": str(study.earlier)} if study.earlier else {}
    output.say("")
    output.say(" ".join(study.answer), "bold")
    for note in study.notes:
        output.say(f"  {note}", "dim")
    output.print_pairs(pairs | output.tracking_hint(study.mlflow_uri))
    raise typer.Exit(0 if study.results["feasible"].any() else NOT_FEASIBLE)


def study(
    source: StudyFile,
    operators: Added = None,
    out: options.Out = None,
    workers: Workers = 1,
    scheduler: Scheduler = None,
    no_track: options.NoTrack = False,
    keep_runs: KeepRuns = False,
) -> None:
    """Run instances by configurations by seeds, and write tables, tests and figures."""
    _show(
        turnus.study(
            source, operators=operators or (), out=out, workers=workers, scheduler=scheduler,
            track=not no_track, progress=True, keep_runs=keep_runs,
        )
    )  # fmt: skip


def tune(
    source: StudyFile,
    operators: Added = None,
    out: options.Out = None,
    workers: Workers = 1,
    scheduler: Scheduler = None,
    no_track: options.NoTrack = False,
    keep_runs: KeepRuns = False,
) -> None:
    """Tune a study's algorithm with optuna, and test the winner on fresh seeds."""
    tuning = turnus.tune(
        source, operators=operators or (), out=out, workers=workers, scheduler=scheduler,
        track=not no_track, progress=True, keep_runs=keep_runs,
    )  # fmt: skip
    _show(tuning, winner=str(tuning.folder / "best.toml"))


def ablate(
    operator: Annotated[str, Argument(metavar="OPERATOR", help="A name, or file.py:function.")],
    instances: Annotated[
        list[str] | None, Argument(metavar="[INSTANCE...]", help="Default: a suite that it fits.")
    ] = None,
    algorithm: options.Algorithm = None,
    suite: Annotated[str | None, option(help="One of `list suites`.", metavar="NAME")] = None,
    seeds: Annotated[int, Option(help="Runs of each side on each instance.", metavar="N")] = 10,
    time: Annotated[
        float | None, option(help="For each run. Default: 1.", metavar="SECONDS")
    ] = None,
    evaluations: options.Evaluations = None,
    out: options.Out = None,
    workers: Workers = 1,
    no_track: options.NoTrack = False,
    keep_runs: KeepRuns = False,
) -> None:
    """Test whether an operator helps: the default ones with it, and without."""
    _show(
        turnus.ablate(
            operator, instances or (), algorithm, suite=suite, seeds=seeds, time=time, out=out,
            evaluations=evaluations, workers=workers, track=not no_track, progress=True,
            keep_runs=keep_runs,
        )
    )  # fmt: skip
