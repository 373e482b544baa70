"""The commands that make a study."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer
from typer import Argument, Option

import turnus
from turnus.cli import options, output
from turnus.cli.options import NOT_FEASIBLE, KeepRuns, Scheduler, Workers, option
from turnus.errors import PluginError, TurnusError

if TYPE_CHECKING:
    from turnus.contracts.sections import Table
    from turnus.studies.report import Study

StudyT = TypeVar("StudyT", bound="Study")

_ROWS_SHOWN = 40
_DIFFERENCES_SHOWN = 20
_DIFFERENCES = "Differences"
# Titles are the keys of `Study.tables`, which scripts use too.
_TABLES_SHOWN = (
    "Ranges",
    "Best trial",
    "Tuning effort",
    _DIFFERENCES,
    "Summary",
    "Indicators",
    "Time to quality",
    "Pairwise tests",
    "Tests across instances",
    "Tests of the objective",
    "Overall",
    "By instance",
    "Effects",
    "Ablation",
)

StudyFile = Annotated[str, Argument(metavar="STUDY", help="A TOML file, or a bundled name.")]
Added = Annotated[
    list[str] | None,
    option("-o", "--operator", help="As in `solve`, for every configuration.", metavar="OPERATOR"),
]
Data = Annotated[
    Path | None,
    option(help="Where a public suite's files are. Default: TURNUS_DATA.", metavar="FOLDER"),
]


def _print_table(table: "Table") -> None:
    from turnus.contracts.sections import AccentedTable
    from turnus.report.cells import text_rows

    rows = text_rows(table)
    if isinstance(table, AccentedTable):  # its last rows sum it up, so it is never cut short
        output.print_table(table.title, table.columns, rows)
        output.say(table.caption, "dim")
        return
    output.print_table(table.title, table.columns, rows[:_ROWS_SHOWN])
    if len(rows) > _ROWS_SHOWN:
        output.say(f"... and {len(rows) - _ROWS_SHOWN} more rows in the report")


def _print(study: "Study", more: dict[str, str]) -> None:
    """The answer comes last, where a terminal leaves it in view."""
    for title in _TABLES_SHOWN:
        table = study.tables.get(title)
        if table is None or not table.rows:
            continue
        if title == _DIFFERENCES and len(table.rows) > _DIFFERENCES_SHOWN:
            output.say("The configurations differ in many settings, which the report lists.", "dim")
        else:
            _print_table(table)
    output.say("")
    for note in study.notes:
        output.say(f"  {note}", "dim")
    output.say("\n" + " ".join(study.answer) + "\n", "bold")

    runs = f"{study.done} made, {study.reused} reused"
    failed = len(study.tables["Failed runs"].rows)
    if failed:
        runs += f", {failed} FAILED"
    pairs = {"runs": runs, **more, "report": str(study.folder / "report.html")}
    if study.earlier:
        pairs["earlier tables"] = str(study.earlier)
    output.print_pairs(pairs | output.tracking_hint(study.mlflow_uri))


def _made(make: Callable[[], StudyT], json: bool) -> StudyT:
    """With `json`, a script reads on standard output why there is no study, too."""
    try:
        return make()
    except TurnusError as error:
        if json:
            kind = "plugin" if isinstance(error, PluginError) else "input"
            output.print_json({"error": {"kind": kind, "message": str(error)}})
        raise


def _end(study: "Study", json: bool, **more: str) -> None:
    if json:
        output.print_json(study.to_dict())
    else:
        _print(study, more)
    raise typer.Exit(0 if study.results["feasible"].any() else NOT_FEASIBLE)


def study(
    source: StudyFile,
    operators: Added = None,
    out: options.Out = None,
    workers: Workers = 1,
    scheduler: Scheduler = None,
    no_track: options.NoTrack = False,
    keep_runs: KeepRuns = False,
    data: Data = None,
    json: options.Json = False,
) -> None:
    """Run instances by configurations by seeds, and write tables, tests and figures."""

    def make() -> "Study":
        return turnus.study(
            source,
            operators=operators or (),
            out=out,
            workers=workers,
            scheduler=scheduler,
            track=not no_track,
            progress=True,
            keep_runs=keep_runs,
            data=data,
        )

    _end(_made(make, json), json)


def tune(
    source: StudyFile,
    operators: Added = None,
    out: options.Out = None,
    workers: Workers = 1,
    scheduler: Scheduler = None,
    no_track: options.NoTrack = False,
    keep_runs: KeepRuns = False,
    data: Data = None,
    json: options.Json = False,
) -> None:
    """Tune a study's algorithm with optuna, and test the outcome on fresh seeds."""

    def make() -> "turnus.Tuning":
        return turnus.tune(
            source,
            operators=operators or (),
            out=out,
            workers=workers,
            scheduler=scheduler,
            track=not no_track,
            progress=True,
            keep_runs=keep_runs,
            data=data,
        )

    tuning = _made(make, json)
    settings = "best.toml" if tuning.verdict else "tuned"
    _end(tuning, json, settings=str(tuning.folder / settings))


def ablate(
    operator: Annotated[
        str | None,
        Argument(metavar="OPERATOR", help="A name, or file.py:function. With --each, none."),
    ] = None,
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
    data: Data = None,
    json: options.Json = False,
    each: Annotated[
        bool, Option("--each", help="Leave out each of the algorithm's operators in turn.")
    ] = False,
    operators: Added = None,
) -> None:
    """Test whether an operator helps: the default ones with it, and without."""
    if each and operator is not None:  # every argument is an instance
        instances = [operator, *(instances or ())]
        operator = None

    def make() -> "Study":
        return turnus.ablate(
            operator,
            instances or (),
            algorithm,
            each=each,
            operators=operators or (),
            suite=suite,
            seeds=seeds,
            time=time,
            out=out,
            evaluations=evaluations,
            workers=workers,
            track=not no_track,
            progress=True,
            keep_runs=keep_runs,
            data=data,
        )

    _end(_made(make, json), json)
