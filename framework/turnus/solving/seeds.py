"""Runs several seeds side by side, and keeps the best, or merges their fronts."""

import collections
import concurrent.futures
import dataclasses
import tempfile
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path

import cloudpickle
import numpy as np

from turnus.errors import InputError, TurnusError, TurnusWarning
from turnus.files.values import plain
from turnus.limits import usable_cores
from turnus.search.algorithm import Setup
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.solving.execute import check_seed, execute
from turnus.solving.processes import local_pool
from turnus.solving.recheck import gap_of, non_dominated
from turnus.solving.result import Result


def _perform(packed: bytes, seed: int, budget: Budget, stop: Path) -> tuple[Result, list[str]]:
    """In a worker. `packed` is only ever what our own driver packed."""

    def listen(run: Run) -> None:
        if stop.exists():
            run.stop_reason = "interrupted"

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", TurnusWarning)
        result = execute(cloudpickle.loads(packed), seed, budget, on_slice=listen)
    return result, [str(each.message) for each in caught if each.category is TurnusWarning]


def _merged(setup: Setup, budget: Budget, results: Sequence[Result]) -> Result:
    objectives = setup.problem.objectives
    signs = np.array([each.sign for each in objectives])
    weights = setup.parameters().get("objective_weights") or [each.weight for each in objectives]

    def rank(result: Result) -> tuple[float, ...]:
        signed = signs * [result.objectives[each.name] for each in objectives]
        violation = sum(each.amount for each in result.violations if each.hard)
        misses = budget.target is not None and signed[0] > signs[0] * budget.target
        return not result.feasible, violation, misses, float(f"{signed @ weights:.12g}"), *signed

    best, first = min(results, key=rank), objectives[0].name
    bounds = {
        each.name: (min if each.maximise else max)(found)
        for each in objectives
        if (found := [r.bounds[each.name] for r in results if each.name in r.bounds])
    }
    counts = {name: collections.Counter[str]() for name in best.operator_counts}
    for result in results:
        for name, own in result.operator_counts.items():
            counts[name].update(own)
    points = [point for result in results for point in result.front]
    ends = ", ".join(
        plain(each.objectives[first]) + " (infeasible)" * (not each.feasible) for each in results
    )
    note = (
        f"The best of {len(results)} runs from seed {results[0].seed} on, each with the whole budget; "
        f"their {first} was {ends}. The evaluations{' and the front' * bool(points)} are of all of "
        f"them, and the trace is of seed {best.seed}."
    )
    is_cut = any(each.stop_reason == "interrupted" for each in results)
    return dataclasses.replace(
        best,
        bounds=bounds,
        bound=bounds.get(first),
        gap=gap_of(best.objectives[first], bounds.get(first)) if best.feasible else None,
        stop_reason="interrupted" if is_cut else best.stop_reason,
        evaluations=sum(each.evaluations for each in results),
        seconds=max(each.seconds for each in results),
        operator_counts={name: dict(own) for name, own in counts.items()},
        front=non_dominated(points, signs),
        figures={**best.figures, "seeds": len(results)},
        notes=[*dict.fromkeys(note for each in (best, *results) for note in each.notes), note],
    )


def best_of_seeds(
    setup: Setup, seed: int, budget: Budget, count: int, on_slice: Callable[[Run], None]
) -> Result:
    """This process runs the first seed, and a worker each of the next."""
    check_seed(check_seed(seed) + count - 1)
    if count > (cores := len(usable_cores())) and budget.evaluations is None:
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
            stop, others = Path(folder, "stop"), range(seed + 1, seed + count)
            futures = [pool.submit(_perform, packed, each, budget, stop) for each in others]
            results = [execute(setup, seed, budget, on_slice=on_slice)]
            while not all(each.done() for each in futures):
                if results[0].stop_reason == "interrupted":
                    stop.touch()
                try:
                    concurrent.futures.wait(futures)
                except KeyboardInterrupt:
                    if stop.exists():  # a second one does not wait for the others
                        break
                    results[0].stop_reason = "interrupted"
            for other, future in zip(others, futures, strict=True):
                if not future.done():
                    continue
                if isinstance(fault := future.exception(), TurnusError):
                    raise fault
                result, messages = (
                    (None, [f"Seed {other} failed: {fault!r}"]) if fault else future.result()
                )
                results += filter(None, [result])
                for message in messages:
                    warnings.warn(message, TurnusWarning, stacklevel=3)
    finally:
        pool.shutdown(kill_workers=True)
    return _merged(setup, budget, results)
