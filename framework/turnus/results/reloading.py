"""Finds the task of a stored run again, and holds the run to its plain rules."""

import math
from collections.abc import Mapping

from turnus.contracts.evaluation import Evaluation
from turnus.contracts.origin import Origin
from turnus.contracts.task import Task
from turnus.errors import InputError
from turnus.files.reading import reading
from turnus.files.user_code import without_user_code
from turnus.loading.starts import started
from turnus.loading.tasks import load_task
from turnus.results.record import RunRecord


def _has_objectives(evaluation: Evaluation, recorded: Mapping[str, float]) -> bool:
    return all(
        math.isclose(evaluation.objectives.get(name, math.nan), value, rel_tol=1e-9)
        for name, value in recorded.items()
    )


def is_result_of(result: RunRecord, task: Task) -> bool:
    """Whether a task's plain rules say of a run's schedules what the run recorded."""
    try:
        best = task.evaluate(result.schedule)
        front = [task.evaluate(point.schedule) for point in result.front]
    except InputError:
        return False
    if best.violation != result.violation or not _has_objectives(best, result.objectives):
        return False
    return all(
        _has_objectives(evaluation, point.objectives)
        for evaluation, point in zip(front, result.front, strict=True)
    )


def _loaded(origin: Origin) -> Task:
    with without_user_code(), reading(origin.columns, origin.encoding):
        task = load_task(origin.instance, tables=origin.tables, rules=origin.rules)
        if not origin.change_cost:  # otherwise a start does not change what a schedule costs
            return task
        return started(task, origin.start, origin.keep_until, origin.change_cost)


def task_of_run(result: RunRecord) -> Task | None:
    """A stored run's task, if its files can be found and still give that result.

    A problem or a rule in a user's own file is left alone, since opening a run must run no code.
    """
    origin = Origin.from_dict({"instance": result.instance, **(result.source or {})})
    try:
        task = _loaded(origin)
    except InputError:
        return None
    return task if is_result_of(result, task) else None
