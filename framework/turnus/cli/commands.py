"""The commands of the `turnus` program, by name."""

from typing import Annotated

import typer

import turnus
from turnus.cli import artifacts, papers, plugins, reports, runs, studies

app = typer.Typer(
    help="Metaheuristic research on staff scheduling. Try: turnus solve rosario-shifts",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"turnus {turnus.__version__}")
        raise typer.Exit


@app.callback()
def _common(
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version)
    ] = False,
) -> None:
    pass


app.command("list")(runs.list_)
for command in (
    runs.solve,
    runs.evaluate,
    runs.staffing,
    studies.study,
    studies.tune,
    studies.ablate,
    reports.report,
    papers.reproduce,
    artifacts.pack,
    artifacts.verify,
    plugins.new,
    plugins.check,
):
    app.command()(command)
app.command("compile")(plugins.compile_)
