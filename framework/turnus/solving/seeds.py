"""Runs several seeds side by side, and keeps the best, or merges their fronts."""

import collections
import concurrent.futures
import dataclasses
import math
import tempfile
import time
import warnings
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

import cloudpickle
import numpy as np

from turnus.errors import InputError, TurnusError, TurnusWarning
from turnus.files.values import plain
from turnus.limits import usable_cores
from turnus.results.result import Result
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.solving.execute import check_seed, execute
from turnus.solving.processes import local_pool
from turnus.solving.recheck import gap_of, non_dominated
from turnus.solving.termination import is_terminating

_POLL_SECONDS = 0.2
_GRACE_SECONDS = 10.0  # for the workers after SIGTERM; by default, Slurm kills a job 30 s after it


def _perform(packed: bytes, seed: int, budget: Budget, stop: Path) -> tuple[Result, list[str]]:
    """In a worker. `packed` is only ever what our own driver packed."""

    def listen(run: Run) -> None:
        if stop.exists():
            run.stop_reason = "interrupted"

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", TurnusWarning)
        result = execute(cloudpickle.loads(packed), seed, budget, on_slice=listen)
    return result, [
        str(each.message) for each in caught if issubclass(each.category, TurnusWarning)
    ]


def _best(setup: Setup, budget: Budget, results: Sequence[Result]) -> Result:
    """The best is feasible, then on target, and then has the least weighted sum."""
    objectives = setup.task.objectives
    signs = np.array([each.sign for each in objectives])
    weights = setup.parameters().get("objective_weights") or [each.weight for each in objectives]

    def rank(result: Result) -> tuple[float, ...]:
        signed = signs * [result.objectives[each.name] for each in objectives]
        misses_target = budget.target is not None and signed[0] > signs[0] * budget.target
        weighted_sum = float(f"{signed @ weights:.12g}")
        return not result.feasible, result.violation, misses_target, weighted_sum, *signed

    return min(results, key=rank)


def _note_on_seeds(results: Sequence[Result], best: Result) -> str:
    name = next(iter(best.objectives))
    values = []
    for result in results:
        value = plain(result.objectives[name])
        values.append(value if result.feasible else f"{value} (infeasible)")
    pooled = "evaluations and the front" if any(each.front for each in results) else "evaluations"
    return (
        f"The best of {len(results)} runs from seed {results[0].seed} on, each with the whole budget; "
        f"their {name} was {', '.join(values)}. The {pooled} are of all of them, and the trace is of "
        f"seed {best.seed}."
    )


def _merged(setup: Setup, budget: Budget, results: Sequence[Result]) -> Result:
    """The best result, with the tightest bounds, the whole front and the counts of all."""
    objectives = setup.task.objectives
    best = _best(setup, budget, results)
    bounds = {}
    for objective in objectives:
        found = [each.bounds[objective.name] for each in results if objective.name in each.bounds]
        if found:
            bounds[objective.name] = min(found) if objective.maximise else max(found)
    counts = {name: collections.Counter[str]() for name in best.operator_counts}
    for result in results:
        for name, own in result.operator_counts.items():
            counts[name].update(own)
    points = [point for result in results for point in result.front]
    notes = dict.fromkeys(note for result in (best, *results) for note in result.notes)
    first = objectives[0].name
    is_interrupted = any(each.stop_reason == "interrupted" for each in results)
    return dataclasses.replace(
        best,
        bounds=bounds,
        bound=bounds.get(first),
        gap=gap_of(best.objectives[first], bounds.get(first)) if best.feasible else None,
        stop_reason="interrupted" if is_interrupted else best.stop_reason,
        evaluations=sum(each.evaluations for each in results),
        seconds=max(each.seconds for each in results),
        operator_counts={name: dict(own) for name, own in counts.items()},
        front=non_dominated(points, np.array([each.sign for each in objectives])),
        figures={**best.figures, "seeds": len(results)},
        notes=[*notes, _note_on_seeds(results, best)],
    )


def _wait(futures: Collection[Any], own: Result, stop: Path) -> None:
    """Wait for the workers. One Ctrl-C tells them to end with what they have; a second leaves them.

    SIGTERM tells them the same, and leaves those that do not answer soon.
    """
    deadline = math.inf
    while not all(future.done() for future in futures) and time.monotonic() < deadline:
        if is_terminating():
            own.stop_reason = "interrupted"
            deadline = min(deadline, time.monotonic() + _GRACE_SECONDS)
        if own.stop_reason == "interrupted":
            stop.touch()
        try:
            concurrent.futures.wait(futures, _POLL_SECONDS)
        except KeyboardInterrupt:
            if stop.exists():
                return
            own.stop_reason = "interrupted"


def _results_of(futures: Mapping[int, Any]) -> list[Result]:
    """The results of the seeds that have finished. Their warnings are given again here."""
    results = []
    for seed, future in futures.items():
        if not future.done():
            continue
        fault = future.exception()
        if isinstance(fault, TurnusError):
            raise fault
        if fault is None:
            result, messages = future.result()
            results.append(result)
        else:
            messages = [f"Seed {seed} failed: {fault!r}"]
        for message in messages:
            warnings.warn(message, TurnusWarning, stacklevel=4)
    return results


def best_of_seeds(
    setup: Setup, seed: int, budget: Budget, count: int, on_slice: Callable[[Run], None]
) -> Result:
    """Run `count` seeds from `seed` on. This process runs the first, and a worker each of the next."""
    check_seed(check_seed(seed) + count - 1)
    cores = len(usable_cores())
    if count > cores and budget.evaluations is None:
        message = (
            f"{count} workers share {cores} cores, so each makes fewer evaluations in its time."
        )
        warnings.warn(message, TurnusWarning, stacklevel=3)
    try:
        packed = cloudpickle.dumps(setup)
    except Exception as error:  # pickling can raise anything
        raise InputError(f"This run cannot be sent to a worker: {error!r}") from error
    pool = local_pool(count - 1)
    try:
        with tempfile.TemporaryDirectory() as folder:
            stop = Path(folder, "stop")
            futures = {
                other: pool.submit(_perform, packed, other, budget, stop)
                for other in range(seed + 1, seed + count)
            }
            own = execute(setup, seed, budget, on_slice=on_slice)
            _wait(futures.values(), own, stop)
            results = [own, *_results_of(futures)]
    finally:
        pool.shutdown(kill_workers=True)
    return _merged(setup, budget, results)
