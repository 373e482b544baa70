"""What the benchmarks share."""

import math
import multiprocessing
import os
import statistics
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from turnus import InputError
from turnus.limits import usable_cores
from turnus.report import plain


@dataclass(frozen=True)
class Settings:
    """The command line's options."""

    data: Path | None
    seeds: int
    nurse_seeds: int
    time_scale: float

    def public(self, name: str) -> Path:
        """A public data set's file or folder."""
        if self.data is None or not (self.data / name).exists():
            raise InputError(f"it needs {name} in the folder that --data names.")
        return self.data / name


def spread(values: Sequence[float], digits: int = 3) -> str:
    """The median, then the least and the most."""
    low, middle, high = (
        plain(float(f"{value:.{digits}g}"))
        for value in (min(values), statistics.median(values), max(values))
    )
    return middle if low == high else f"{middle} ({low} to {high})"


def _pinned(core: int, function: Callable[..., Any], arguments: Sequence[Any]) -> tuple[Any, float]:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {core})
    result = function(*arguments)
    status = Path("/proc/self/status")  # getrusage would count the parent's memory as well
    if not status.exists():
        return result, math.nan
    return result, int(status.read_text().partition("VmHWM:")[2].split()[0]) / 1024


def isolated(tasks: Sequence[Sequence[Any]], cores: int | None = None) -> list[tuple[Any, float]]:
    """Each task, a function and its arguments, in a fresh process on one core; with its peak MB."""
    idle: SimpleQueue[int] = SimpleQueue()
    for core in usable_cores()[:cores]:
        idle.put(core)

    def run(task: Sequence[Any]) -> tuple[Any, float]:
        core = idle.get()
        try:
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
                return process.submit(_pinned, core, task[0], task[1:]).result()
        finally:
            idle.put(core)

    with ThreadPoolExecutor(idle.qsize()) as threads:
        return list(threads.map(run, tasks))
