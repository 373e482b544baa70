"""Carries out runs here, in local processes or on a Dask cluster, all through `perform`.

A worker is sent everything that it needs, users' code included, and sends back the run's files.
So it needs no shared disk, and only the driver writes.
"""

import collections
import concurrent.futures
import functools
import os
import signal
import threading
import time
import traceback
import warnings
import weakref
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import cloudpickle

from turnus.errors import InputError, TurnusError, TurnusWarning
from turnus.report.run_report import run_report
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.solving.execute import execute
from turnus.solving.folder import run_files
from turnus.studies.jobs import Job

_MOST_WORKERS = 1024
_CONNECT_SECONDS = 10
_NO_RESTARTS = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e15"}  # loky would take compiled code for a leak
_one_at_a_time = threading.Lock()  # a Dask worker may have threads, and they would share a core


@dataclass(frozen=True)
class Outcome:
    """A run's files, or else why it failed; and the warnings that it gave."""

    files: Mapping[str, str | bytes] = field(default_factory=dict)
    error: str = ""
    warnings: Sequence[str] = ()


def perform(setup: Setup, seed: int, budget: Budget) -> Outcome:
    """One run. Its report has no figures: they would take longer than many a run."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", TurnusWarning)
        try:
            result = execute(setup, seed, budget)
        except (Exception, SystemExit) as error:
            cause = str(error) if isinstance(error, TurnusError) else repr(error)
            return Outcome(error=f"{cause}\n\n{traceback.format_exc()}")
    if result.stop_reason == "interrupted":
        raise KeyboardInterrupt
    ours = [str(each.message) for each in caught if each.category is TurnusWarning]
    return Outcome(run_files(result, run_report(result)), warnings=ours)


@functools.lru_cache(maxsize=8)
def _unpacked(packed: bytes) -> Any:
    """Only ever what our own driver packed. A problem is kept, for the sake of its bounds."""
    return cloudpickle.loads(packed)


def _perform_packed(problem: bytes, setup: bytes, seed: int, budget: Budget) -> Outcome:
    with _one_at_a_time:
        return perform(replace(_unpacked(setup), problem=_unpacked(problem)), seed, budget)


def _serve(driver: int) -> None:
    """A local worker leaves Ctrl-C to the driver, and does not outlive it."""

    def watch() -> None:
        while os.getppid() == driver:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


class Workers:
    """`count` local processes, or the cluster of a `scheduler`. One local worker is this process."""

    def __init__(self, count: int = 1, scheduler: str | None = None) -> None:
        if not 1 <= count <= _MOST_WORKERS:
            raise InputError(f"The workers must be from 1 to {_MOST_WORKERS}, not {count}.")
        self._count, self._scheduler = count, scheduler
        self._client: Any = None
        self._pool: Any = None
        self._packed: weakref.WeakKeyDictionary[Any, bytes] = weakref.WeakKeyDictionary()

    def _executor(self) -> Any:
        if self._pool is None and self._scheduler:
            self._client = _connect(self._scheduler)
            self._pool = self._client.get_executor(pure=False)
        elif self._pool is None:
            import loky

            self._pool = loky.ProcessPoolExecutor(
                self._count, initializer=_serve, initargs=(os.getpid(),), env=_NO_RESTARTS
            )
        return self._pool

    @property
    def width(self) -> int:
        """How many runs can be under way at once."""
        if self._scheduler and self._executor():
            return max(sum(self._client.nthreads().values()), 1)
        return self._count

    def close(self) -> None:
        """Stop any runs under way."""
        if self._client is not None:
            self._pool.shutdown(wait=False)
            self._client.close()
        elif self._pool is not None:
            self._pool.shutdown(kill_workers=True)
        self._client = self._pool = None

    def _submit(self, job: Job) -> Any:
        cell = job.cell
        try:
            if cell.case not in self._packed:
                self._packed[cell.case] = cloudpickle.dumps(cell.case.problem)
            if cell not in self._packed:
                self._packed[cell] = cloudpickle.dumps(replace(cell.setup, problem=None))  # type: ignore[arg-type]
        except Exception as error:  # pickling can raise anything
            raise InputError(f"'{cell.label}' cannot be sent to a worker: {error!r}") from error
        task = _perform_packed, self._packed[cell.case], self._packed[cell], job.seed, cell.budget
        try:
            return self._executor().submit(*task)
        except concurrent.futures.BrokenExecutor:
            self.close()
            return self._executor().submit(*task)

    def outcomes(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Outcome]]:
        """Each job's outcome, as it comes."""
        if self._count == 1 and not self._scheduler:
            yield from ((job, perform(job.cell.setup, job.seed, job.cell.budget)) for job in jobs)
            return
        waiting, running, suspects = collections.deque(jobs), dict[Any, Job](), list[Job]()
        while waiting or running:
            while waiting and len(running) < 2 * self.width:
                job = waiting.popleft()
                running[self._submit(job)] = job
            done, _ = concurrent.futures.wait(running, return_when="FIRST_COMPLETED")
            for future in done:
                job = running.pop(future)
                if future.cancelled() or future.exception():
                    suspects.append(job)
                else:
                    yield job, future.result()
        # One crash takes a local pool's other runs with it, so each is tried again on its own.
        for job in suspects:
            try:
                yield job, self._submit(job).result()
            except (Exception, concurrent.futures.CancelledError) as error:
                cause = " ".join(repr(error).split())[:300]
                yield job, Outcome(error=f"Its worker died or could not load it: {cause}")


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install "turnus[cluster]"') from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {address}: {error}") from None
