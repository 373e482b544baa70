"""The `turnus` program."""

import atexit
import gc
import io
import logging
import sys
import warnings
from typing import Any

from turnus.cli import output
from turnus.cli.commands import app as app
from turnus.cli.options import BAD_INPUT
from turnus.errors import TurnusError, TurnusWarning
from turnus.files.reading import LOG
from turnus.progress import announcing
from turnus.solving.pipes import tolerate_closed_pipes
from turnus.solving.termination import Terminated

_OBJECTS_A_COLLECTION = 100_000  # imports make hundreds of thousands, and none is garbage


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
    tolerate_closed_pipes()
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
    except Terminated:
        message = (
            "Ended by SIGTERM. Any finished runs are kept, and the same command goes on from them."
        )
        output.say(message, "yellow", stderr=True)
        raise
    except MemoryError:
        output.say(
            "Error: out of memory. Try a smaller instance or population.", "red", stderr=True
        )
        sys.exit(BAD_INPUT)
