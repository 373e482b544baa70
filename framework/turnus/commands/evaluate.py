"""`turnus evaluate`."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from turnus.contracts.evaluation import Evaluation
from turnus.files.reading import reading
from turnus.files.schedule import Schedule
from turnus.solving.instances import RuleSource, Source, Table, load


def evaluate(
    instance: Source,
    schedule: str | os.PathLike[str] | Schedule,
    *,
    demand: Table = None,
    shifts: Table = None,
    staff: Table = None,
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
    with reading(columns, encoding):
        problem = load(instance, demand=demand, shifts=shifts, staff=staff, rules=rules)
        if isinstance(schedule, str | os.PathLike):
            schedule = problem.read_schedule(Path(schedule))
    return problem.evaluate(schedule)
