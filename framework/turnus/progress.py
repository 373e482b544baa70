"""Progress bars, on standard error."""

import contextlib
import contextvars
import time
from collections.abc import Callable, Iterator, Sequence

from rich.console import Console

Update = Callable[[float | None, str], None]

_LOG_SECONDS = 5.0
_NAMES_SHOWN = 12

listeners = contextvars.ContextVar[tuple[Callable[[Sequence[str]], None], ...]](
    "listeners", default=()
)
"""Each is given the names of the functions that are about to be compiled, and then none."""


@contextlib.contextmanager
def on_compiling(*added: Callable[[Sequence[str]], None]) -> Iterator[None]:
    """Add to the `listeners` meanwhile."""
    token = listeners.set(tuple(dict.fromkeys((*listeners.get(), *added))))
    try:
        yield
    finally:
        listeners.reset(token)


class _StandardError(Console):
    """A console that prints text as it is, and whose closed pipe does not end the user's program."""

    def __init__(self) -> None:
        super().__init__(stderr=True, markup=False, highlight=False)

    def on_broken_pipe(self) -> None:
        self.quiet = True


def _announce(names: Sequence[str]) -> None:
    if names:
        text = f"Compiling, once: {', '.join(names[:_NAMES_SHOWN])}"
        if len(names) > _NAMES_SHOWN:
            text += f" and {len(names) - _NAMES_SHOWN} more"
        _StandardError().print(text, style="dim", soft_wrap=True)


def announcing(shown: bool) -> contextlib.AbstractContextManager[None]:
    """A block in which the user is told what is being compiled."""
    if shown:
        return on_compiling(_announce)
    return contextlib.nullcontext()


@contextlib.contextmanager
def progress_bar(label: str, shown: bool) -> Iterator[Update]:
    """Yields a function of the fraction done and a status. A log file gets a line now and then."""
    console = _StandardError()
    if not (shown and (console.is_terminal or console.is_jupyter)):
        due = time.monotonic() + 1

        def log(fraction: float | None, status: str) -> None:
            nonlocal due
            if shown and time.monotonic() >= due:
                due = time.monotonic() + _LOG_SECONDS
                done = "" if fraction is None else f" {fraction:.0%}"
                console.print(f"{label}{done}: {status}", soft_wrap=True)

        yield log
        return
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.fields[status]}", markup=False),
    )
    with Progress(*columns, console=console, transient=True, refresh_per_second=5) as bar:
        task = bar.add_task(label, total=None, status="starting")

        def show(fraction: float | None, status: str) -> None:
            total = None if fraction is None else 1.0
            bar.update(task, total=total, completed=fraction or 0, status=status)

        yield show
