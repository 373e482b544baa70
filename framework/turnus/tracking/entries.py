"""A run's parameters and metrics, under keys that MLflow accepts and that never collide."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from turnus.contracts.evaluation import column_of
from turnus.results.result import Result

_TRACE_POINTS = 50
_LONGEST_KEY = 250
_LONGEST_NAME = 100  # so that two of them, and a suffix, fit in a key


class Metric(NamedTuple):
    """One value of a metric. Its step is the number of evaluations."""

    name: str
    value: float
    step: int = 0


def safe_key(name: str) -> str:
    """A name without the characters that MLflow refuses."""
    return re.sub(r"[^\w\-. ]|\.(?=\.)|^\.", "_", name)[:_LONGEST_KEY]


def distinct_keys(names: Iterable[str]) -> dict[str, str]:
    """A key for each of a user's names. Those that would share one are numbered."""
    keys: dict[str, str] = {}
    for name in names:
        stem = safe_key(name)[:_LONGEST_NAME]
        key = stem
        number = 1
        while key in keys.values():
            number += 1
            key = f"{stem}-{number}"
        keys[name] = key
    return keys


def parameters_of(result: Result) -> dict[str, Any]:
    """A plugin's parameter that has one of our own names, such as `seed`, is `parameter.seed`."""
    ours: dict[str, Any] = {
        "problem": result.problem,
        "instance": result.instance,
        "algorithm": result.algorithm,
        "preset": result.preset,
        "operators": " ".join(result.operators),
        "seed": result.seed,
    }
    for name, limit in result.budget.items():
        if limit is not None:
            ours[f"budget.{name}"] = limit
    theirs = {}
    for name, value in result.parameters.items():
        theirs[f"parameter.{name}" if name in ours else name] = value
    return theirs | ours


def _objective_keys(names: Collection[str], ours: Collection[str]) -> dict[str, str]:
    """An objective whose name could be taken for another metric's is `objective.NAME`."""
    keys = distinct_keys(names)
    taken = {*ours, "violation", "best_violation", *(f"best_{key}" for key in keys.values())}
    return {name: f"objective.{key}" if key in taken else key for name, key in keys.items()}


def _thinned(trace: Sequence[Mapping[str, float]]) -> Sequence[Mapping[str, float]]:
    if len(trace) <= _TRACE_POINTS:
        return trace
    return [trace[i * (len(trace) - 1) // (_TRACE_POINTS - 1)] for i in range(_TRACE_POINTS)]


def metrics_of(result: Result) -> list[Metric]:
    """The final figures, and as `best_NAME` a thinned trace of each objective."""
    final: dict[str, float | None] = {
        "feasible": result.feasible,
        "evaluations": result.evaluations,
        "seconds": result.seconds,
        "bound": result.bound,
        "gap": result.gap,
        "front_size": len(result.front) or None,
        "generations": result.figures.get("generations"),
    }
    keys = _objective_keys(result.objectives, final)
    for name, key in keys.items():
        final[key] = result.objectives[name]
    metrics = [
        Metric(name, value, result.evaluations)
        for name, value in final.items()
        if value is not None
    ]
    feasible = [row for row in result.trace if not row["violation"]]
    for row in _thinned(feasible or result.trace):
        step = int(row["evaluations"])
        if row["violation"]:
            metrics.append(Metric("best_violation", row["violation"], step))
        else:
            for name, key in keys.items():
                metrics.append(Metric(f"best_{key}", row[column_of(name)], step))
    return metrics
