"""`turnus evaluate`."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from turnus.contracts.evaluation import Evaluation
from turnus.files.reading import reading
from turnus.files.schedule import Schedule
from turnus.loading.rules import RuleSource
from turnus.loading.tasks import InstanceSource, TablePath, load_task


def evaluate(
    instance: InstanceSource,
    schedule: str | os.PathLike[str] | Schedule,
    *,
    demand: TablePath = None,
    shifts: TablePath = None,
    staff: TablePath = None,
    rules: Sequence[RuleSource] = (),
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> Evaluation:
    """Judge a schedule by the instance's plain rules.

    Args:
        instance: As in `load`.
        schedule: A table's file, or a list of `Shift`, such as a result's.
        demand: As in `load`.
        shifts: As in `load`.
        staff: As in `load`.
        rules: As in `load`.
        columns: As in `load`.
        encoding: As in `load`.
    """
    tables = {"demand": demand, "shifts": shifts, "staff": staff}
    with reading(columns, encoding):
        task = load_task(instance, tables=tables, rules=rules)
        if isinstance(schedule, str | os.PathLike):
            schedule = task.problem.read_schedule(Path(schedule))
    return task.evaluate(schedule)
