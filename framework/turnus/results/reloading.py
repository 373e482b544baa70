"""Finds the task of a stored run again, and holds the run to its plain rules."""

import contextlib
import math
from collections.abc import Mapping
from pathlib import Path

from turnus.contracts.evaluation import Evaluation
from turnus.contracts.origin import START_FILE, Origin
from turnus.contracts.task import Task
from turnus.contracts.view import view_of
from turnus.errors import InputError
from turnus.files.reading import reading
from turnus.files.user_code import without_user_code
from turnus.loading.starts import started
from turnus.loading.tasks import InstanceSource, load_task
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


def _with_additions(result: RunRecord, instance: InstanceSource) -> Task:
    """An instance with the tables, the rules and the start that a run had."""
    origin = Origin.from_dict({"instance": result.instance, **(result.source or {})})
    with reading(origin.columns, origin.encoding):
        task = load_task(instance, tables=origin.tables, rules=origin.rules)
    if not origin.is_replanned:
        return task
    start = Path(result.folder or "", START_FILE)
    return started(task, start, origin.keep_until, origin.change_cost)


def task_of_run(result: RunRecord) -> Task | None:
    """A stored run's task, if its files can be found and still give that result.

    A problem or a rule in a user's own file is left alone, since opening a run must run no code.
    """
    instance = str((result.source or {}).get("instance", result.instance))
    try:
        with without_user_code():
            task = _with_additions(result, instance)
    except InputError:
        return None
    return task if is_result_of(result, task) else None


def task_of_run_on(result: RunRecord, instance: InstanceSource) -> Task:
    """A stored run's task, from an instance that the user names because it has moved."""
    task = load_task(instance)
    with contextlib.suppress(InputError), without_user_code():
        whole = _with_additions(result, view_of(task))
        if is_result_of(result, whole):
            return whole
    if is_result_of(result, task):  # its file may have the additions by now
        return task
    name = task.problem.instance.name
    raise InputError(f"{result.folder}: this run is not of {name}, whose rules judge it otherwise.")
