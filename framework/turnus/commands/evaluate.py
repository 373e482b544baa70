"""`turnus evaluate`."""

import os
from pathlib import Path

from turnus.contracts.evaluation import Evaluation
from turnus.files.schedule import Schedule
from turnus.solving.instances import Source, Table, load


def evaluate(
    instance: Source,
    schedule: str | os.PathLike[str] | Schedule,
    *,
    demand: Table = None,
    shifts: Table = None,
    staff: Table = None,
) -> Evaluation:
    """Judge a schedule, from a file or a result, by the instance's plain rules."""
    problem = load(instance, demand=demand, shifts=shifts, staff=staff)
    if isinstance(schedule, str | os.PathLike):
        schedule = problem.read_schedule(Path(schedule))
    return problem.evaluate(schedule)
