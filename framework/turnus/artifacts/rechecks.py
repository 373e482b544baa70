"""Holds a stored run to the plain rules of its instance, and to its own trace."""

import math
from collections.abc import Iterator, Mapping

from turnus.contracts.evaluation import column_of
from turnus.contracts.task import Task
from turnus.files.values import plain
from turnus.results.result import Result


def is_close(first: float, second: float) -> bool:
    """Equal, but for the rounding of a sum or of a stored figure."""
    return math.isclose(first, second, rel_tol=1e-8, abs_tol=1e-8)


def _objective_faults(
    file: str, found: Mapping[str, float], recorded: Mapping[str, float]
) -> Iterator[str]:
    if found.keys() != recorded.keys():
        yield f"{file} has the objectives {', '.join(found)}, and the record {', '.join(recorded)}"
        return
    for name, value in recorded.items():
        if not is_close(found[name], value):
            yield f"the rules give {file} a {name} of {plain(found[name])}, not {plain(value)}"


def schedule_faults(result: Result, task: Task) -> Iterator[str]:
    """Where the plain rules contradict a run's record, on its schedule or on a point of its front."""
    best = task.evaluate(result.schedule)
    yield from _objective_faults("schedule.csv", best.objectives, result.objectives)
    if best.feasible != result.feasible or not is_close(best.violation, result.violation):
        claim = "feasible" if result.feasible else f"violation of {plain(result.violation)}"
        yield f"the rules give schedule.csv a violation of {plain(best.violation)}; recorded: {claim}"
    for file, point in zip(result.front_files(), result.front, strict=True):
        evaluation = task.evaluate(point.schedule)
        yield from _objective_faults(file, evaluation.objectives, point.objectives)
        if not evaluation.feasible:
            yield f"{file} is on the front, and breaks a hard rule"


def trace_faults(result: Result) -> Iterator[str]:
    """A trace has no schedules. But it cannot run backwards, or claim more than its run found."""
    counts = [row["evaluations"] for row in result.trace]
    if counts != sorted(counts) or max(counts, default=0) > result.evaluations:
        yield "the evaluations in trace.csv run backwards, or past those of the run"
    if len(result.objectives) > 1:
        return
    ((name, value),) = result.objectives.items()
    sign = -1 if result.senses[name] == "maximise" else 1
    for row in result.trace:
        claimed = row[column_of(name)]
        is_better = sign * claimed < sign * value and not math.isclose(
            claimed, value, rel_tol=1e-6, abs_tol=1e-6
        )
        if not row["violation"] and (is_better or not result.feasible):
            yield f"trace.csv has a feasible {name} of {plain(claimed)}, which beats the result"
            return
