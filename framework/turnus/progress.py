"""Progress bars, on standard error."""

import contextlib
import time
from collections.abc import Callable, Iterator

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

Update = Callable[[float | None, str], None]

_LOG_SECONDS = 5.0


@contextlib.contextmanager
def progress_bar(label: str, shown: bool) -> Iterator[Update]:
    """Yields a function of the fraction done and a status. A log file gets a line now and then."""
    console = Console(stderr=True, markup=False, highlight=False)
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
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.fields[status]}", markup=False),
    )
    with Progress(*columns, console=console, transient=True, refresh_per_second=5) as bar:
        task = bar.add_task(label, total=None, status="starting (a first run compiles)")

        def show(fraction: float | None, status: str) -> None:
            total = None if fraction is None else 1.0
            bar.update(task, total=total, completed=fraction or 0, status=status)

        yield show
