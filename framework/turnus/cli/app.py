"""The `turnus` program."""

import atexit
import gc
import io
import logging
import sys
import warnings
from typing import Annotated, Any

import typer

import turnus
from turnus.cli import output, plugins, research, runs
from turnus.cli.options import BAD_INPUT
from turnus.errors import TurnusError, TurnusWarning
from turnus.files.reading import LOG
from turnus.progress import announcing

_OBJECTS_A_COLLECTION = 100_000  # imports make hundreds of thousands, and none is garbage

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
    research.study,
    research.tune,
    research.ablate,
    research.report,
    research.reproduce,
    plugins.new,
    plugins.check,
):
    app.command()(command)
app.command("compile")(plugins.compile_)


def _show_warnings() -> None:
    usual, shown = warnings.showwarning, set()

    def show(message: Any, category: type[Warning], *rest: Any, **more: Any) -> None:
        if not issubclass(category, TurnusWarning):
            usual(message, category, *rest, **more)
        elif str(message) not in shown:
            shown.add(str(message))
            output.say(f"Warning: {message}", "yellow", stderr=True)

    warnings.showwarning = show


class _Tables(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        output.say(record.getMessage(), "dim", stderr=True)


def main() -> None:
    """The entry point. Our own errors end in one message and exit status 2."""
    gc.set_threshold(_OBJECTS_A_COLLECTION)
    atexit.register(gc.freeze)  # or Python walks every library's objects once more as it exits
    _show_warnings()
    LOG.setLevel(logging.INFO)
    LOG.handlers, LOG.propagate = [_Tables()], False
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a name may not fit the terminal's encoding
    try:
        with announcing(True):
            app(prog_name="turnus")
    except TurnusError as error:
        output.say(f"Error: {error}", "red", stderr=True)
        sys.exit(BAD_INPUT)
    except MemoryError:
        output.say(
            "Error: out of memory. Try a smaller instance or population.", "red", stderr=True
        )
        sys.exit(BAD_INPUT)
