"""Tracks one run from another process, which loads MLflow and opens the store during the search."""

import contextlib
import gc
import json
import os
import queue
import subprocess
import sys
import threading
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Self

from turnus.errors import TurnusWarning
from turnus.limits import usable_cores
from turnus.progress import on_compiling

if TYPE_CHECKING:
    from turnus.results.result import Result


class BackgroundTracker:
    """As `Tracker`, which it falls back on. The process is gone when the block ends."""

    def __init__(self, enabled: bool, busy_cores: int) -> None:
        self.enabled, self._busy_cores, self._has_compiled = enabled, busy_cores, False
        self._process: subprocess.Popen[str] | None = None
        self._stack = contextlib.ExitStack()

    def __enter__(self) -> Self:
        self._stack.enter_context(on_compiling(self._make_way))
        self._stack.callback(self.stop)
        self.start(self._busy_cores)
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def _make_way(self, compiling: Sequence[str]) -> None:
        """The first and longest round of compiling has a better use for the core."""
        if not compiling:
            self._has_compiled = True
            self.start(self._busy_cores)
        elif not self._has_compiled and len(compiling) > 1:
            self.stop()

    def start(self, busy_cores: int) -> None:
        """Begin loading, if that takes no core from the search."""
        if self.enabled and self._process is None and len(usable_cores()) > busy_cores:
            with contextlib.suppress(OSError):
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    text=True,
                    start_new_session=True,  # Ctrl-C is for the search
                )

    def stop(self) -> None:
        """End the other process, so that its core is free."""
        if process := self._process:
            self._process = None
            process.kill()
            process.communicate()

    def track(self, result: "Result") -> None:
        """Log a saved result with its files."""
        if self._process is None or self._process.poll() is not None:
            from turnus.tracking.tracker import Tracker

            Tracker(self.enabled).track(result)
            return
        assert self._process.stdin and self._process.stdout
        try:
            print(
                json.dumps(str(Path(result.folder or "").absolute())),
                file=self._process.stdin,
                flush=True,
            )
            result.mlflow, messages = json.loads(self._process.stdout.readline())
        except (OSError, ValueError):
            messages = ["Tracking failed, but the results are kept: its process has died."]
        for message in messages:
            warnings.warn(message, TurnusWarning, stacklevel=2)


def _serve() -> None:
    folders, answer, sys.stdout = queue.SimpleQueue[str](), sys.stdout, sys.stderr

    def listen() -> None:
        for line in sys.stdin:
            folders.put(json.loads(line))
        os._exit(0)  # the command has ended, or was killed

    threading.Thread(target=listen, daemon=True).start()
    from turnus.results.folder import read_run
    from turnus.tracking.tracker import Tracker

    with warnings.catch_warnings(record=True) as caught:
        tracker = Tracker()
        with tracker.guarded():
            _ = tracker.experiment
        tracker.track(result := read_run(Path(folders.get()), schedules=False))
    messages = [str(each.message) for each in caught if issubclass(each.category, TurnusWarning)]
    print(json.dumps([result.mlflow, messages]), file=answer, flush=True)


if __name__ == "__main__":
    gc.disable()  # it only slows the imports of a process that is soon gone
    _serve()
