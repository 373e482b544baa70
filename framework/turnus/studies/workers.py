"""Carries out runs here, in local processes or on a Dask cluster, all through `perform`.

A worker is sent everything that it needs, users' code included, and sends back the run's files.
So it needs no shared disk, and only the driver writes.
"""

import collections
import concurrent.futures
import contextlib
import functools
import logging
import threading
import traceback
import warnings
import weakref
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import cloudpickle

from turnus.errors import InputError, TurnusError, TurnusWarning
from turnus.results.run_files import run_files
from turnus.results.run_report import run_report
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.solving.execute import execute
from turnus.solving.processes import check_workers, local_pool
from turnus.studies.jobs import Job
from turnus.studies.provenance import (
    Listings,
    Parts,
    difference,
    environment,
    forget_sources,
    listings_of,
    search_parts,
    task_parts,
)

_CONNECT_SECONDS, _ANSWER_SECONDS, _POLL_SECONDS = 10, 60, 1
_OTHER_CODE = (
    "A worker of {} differs from this process in {}, so its runs would not be this code's. Install "
    "the same Turnus, plugins and libraries on the workers, and restart them."
)
_one_at_a_time = threading.Lock()  # a Dask worker may have threads, and they would share a core


@dataclass(frozen=True)
class WorkersCode:
    """What a worker has of the parts of a run's key, and what those are made of."""

    parts: Parts
    listings: Listings

    def difference_from(self, expected: Parts) -> str:
        """In words, for the driver. It is empty if the worker has the driver's code."""
        drivers = {key: expected.get(key, "") for key in self.parts}
        found = difference(drivers, self.parts, {**listings_of(expected), **self.listings})
        if found is None:
            return ""
        return found.said_with()


@dataclass(frozen=True)
class Outcome:
    """A run's files, or else why it failed; and the warnings that it gave.

    A worker that differs from the driver makes no run, and gives its `other_code`.
    """

    files: Mapping[str, str | bytes] = field(default_factory=dict)
    error: str = ""
    warnings: Sequence[str] = ()
    other_code: WorkersCode | None = None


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
    ours = [str(each.message) for each in caught if issubclass(each.category, TurnusWarning)]
    return Outcome(run_files(result, run_report(result)), warnings=ours)


@functools.lru_cache(maxsize=8)
def _unpacked(packed: bytes) -> Any:
    """Only ever what our own driver packed. A problem is kept, for the sake of its bounds."""
    return cloudpickle.loads(packed)


@functools.lru_cache(maxsize=64)
def _own_parts(task: bytes, setup: bytes) -> Parts:
    """Hashed before any run, which may fill a cache of the plugin's own."""
    return {**task_parts(_unpacked(task)), **search_parts(_unpacked(setup))}


def _own_environment() -> WorkersCode:
    parts = environment()
    return WorkersCode(parts, listings_of(parts))


def _other_code(task: bytes, setup: bytes, expected: Parts) -> WorkersCode | None:
    """This worker's code, if it is not the driver's."""
    # The libraries come first: another Python may crash on the driver's bytecode.
    if not environment().items() <= expected.items():
        return _own_environment()
    if _own_parts(task, setup).items() <= expected.items():
        return None
    # A notebook may have edited a class that this worker was sent, and hashed, for an earlier study.
    forget_sources()
    _own_parts.cache_clear()
    parts = _own_parts(task, setup)
    if parts.items() <= expected.items():
        return None
    return WorkersCode(parts, listings_of(parts))


def _perform_packed(task: bytes, setup: bytes, seed: int, budget: Budget, parts: Parts) -> Outcome:
    with _one_at_a_time:
        other_code = _other_code(task, setup, parts)
        if other_code is not None:
            return Outcome(other_code=other_code)
        return perform(replace(_unpacked(setup), task=_unpacked(task)), seed, budget)


class Workers:
    """`count` local processes, or the cluster of a `scheduler`. One local worker is this process."""

    def __init__(self, count: int = 1, scheduler: str | None = None) -> None:
        self._count = check_workers(count)
        self.scheduler = scheduler
        self._client: Any = None
        self._pool: Any = None
        self._packed: weakref.WeakKeyDictionary[Any, bytes] = weakref.WeakKeyDictionary()

    def _executor(self) -> Any:
        if self._pool is None and self.scheduler:
            self._client = _connect(self.scheduler)
            self._pool = self._client.get_executor(pure=False)
        elif self._pool is None:
            self._pool = local_pool(self._count)
        return self._pool

    @property
    def width(self) -> int:
        """How many runs can be under way at once."""
        if self.scheduler and self._executor():
            with self._answering():
                return max(sum(self._client.nthreads(callback_timeout=_ANSWER_SECONDS).values()), 1)
        return self._count

    @contextlib.contextmanager
    def _answering(self) -> Iterator[None]:
        """Whatever goes wrong with a scheduler that is gone becomes one message."""
        try:
            if self._client.status != "running":
                raise OSError
            yield
        except Exception as error:
            raise InputError(
                f"The Dask scheduler at {self.scheduler} has stopped answering. The runs that "
                "finished are kept: start it again, and the same command goes on from them."
            ) from error

    def close(self) -> None:
        """Stop any runs under way."""
        if self._client is not None:
            with contextlib.suppress(Exception):  # its scheduler may be gone
                if self._client.status == "running":
                    self._pool.shutdown(wait=False)
                self._client.close(timeout=_CONNECT_SECONDS)
        elif self._pool is not None:
            self._pool.shutdown(kill_workers=True)
        self._client = self._pool = None

    def _submit(self, job: Job) -> Any:
        cell = job.cell
        try:
            if cell.case not in self._packed:
                self._packed[cell.case] = cloudpickle.dumps(cell.case.task)
            if cell not in self._packed:
                self._packed[cell] = cloudpickle.dumps(replace(cell.setup, task=None))  # type: ignore[arg-type]
        except Exception as error:  # pickling can raise anything
            raise InputError(f"'{cell.label}' cannot be sent to a worker: {error!r}") from error
        packed = self._packed[cell.case], self._packed[cell]
        call = _perform_packed, *packed, job.seed, cell.budget, cell.parts
        if self.scheduler and self._executor():
            with self._answering():
                return self._pool.submit(*call)
        try:
            return self._executor().submit(*call)
        except concurrent.futures.BrokenExecutor:
            self.close()
            return self._executor().submit(*call)

    def _checked(self, job: Job, outcome: Outcome) -> Outcome:
        """A run by other code must never be stored under this code's key."""
        if outcome.other_code is None:
            return outcome
        mismatch = outcome.other_code.difference_from(job.cell.parts)
        if self.scheduler:
            raise InputError(_OTHER_CODE.format(self.scheduler, mismatch))
        message = (
            f"A new process would have other code than this one has: {mismatch}. So those "
            "runs are made here, one at a time. Restart Python to use the workers."
        )
        outcome = perform(job.cell.setup, job.seed, job.cell.budget)
        return replace(outcome, warnings=[message, *outcome.warnings])

    def _finished(self, futures: Collection[Any]) -> set[Any]:
        """Wait for a run, and meanwhile see that the scheduler, if any, is still there."""
        while self.width:
            if done := concurrent.futures.wait(futures, _POLL_SECONDS, "FIRST_COMPLETED").done:
                return done
        return set()

    def outcomes(self, jobs: Sequence[Job]) -> Iterator[tuple[Job, Outcome]]:
        """Each job's outcome, as it comes."""
        if self._count == 1 and not self.scheduler:
            yield from ((job, perform(job.cell.setup, job.seed, job.cell.budget)) for job in jobs)
            return
        waiting, running, suspects = collections.deque(jobs), dict[Any, Job](), list[Job]()
        while waiting or running:
            ready = [
                future for future in running if future.done()
            ]  # stored before anything can fail
            while not ready and waiting and len(running) < 2 * self.width:
                job = waiting.popleft()
                running[self._submit(job)] = job
            for future in ready or self._finished(running):
                job = running.pop(future)
                if future.cancelled() or future.exception():
                    suspects.append(job)
                else:
                    yield job, self._checked(job, future.result())
        # One crash takes a local pool's other runs with it, so each is tried again on its own.
        for job in suspects:
            (future,) = self._finished([self._submit(job)])
            if future.cancelled() or future.exception():
                cause = " ".join(repr(future.cancelled() or future.exception()).split())[:300]
                if self.width:
                    yield job, Outcome(error=f"Its worker died or could not load it: {cause}")
            else:
                yield job, self._checked(job, future.result())


def _connect(address: str) -> Any:
    """A client of a cluster whose present workers have the driver's Turnus and libraries."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask: pip install "turnus[cluster]"') from None
    for name in ("distributed.client", "distributed.batched"):  # we say it in one line
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {address}: {error}") from None
    try:
        answers = client.run(_own_environment).values()
        faults = [code.difference_from(environment()) for code in answers]
    except Exception as error:  # an older Turnus, or none
        faults = [f"Turnus's own code ({' '.join(repr(error).split())[:200]})"]
    if any(faults):
        client.close()
        raise InputError(_OTHER_CODE.format(address, max(faults)))
    return client
