"""The plain rules: those of shift determination on every day, and those of a tour on everyone."""

import dataclasses
from collections.abc import Iterator

import numpy as np

from turnus import Evaluation, Schedule, Violation
from turnus_problems.coverage.shift_types import TypeRules
from turnus_problems.coverage.timeline import Timeline
from turnus_problems.tours.calendar import WEEKDAY, Calendar, kind_of_day
from turnus_problems.tours.rules import days_text, evaluate_tours, tours_of, work_of


def _staffing(timeline: Timeline, types: TypeRules, schedule: Schedule) -> Iterator[Violation]:
    for shift in {(each.employee, work_of(each)): each for each in schedule}.values():
        yield from types.check(shift)[1]
    staff = timeline.staffing(schedule)
    missing = np.maximum(timeline.need - staff, 0)
    alike: dict[object, list[tuple[int, Violation]]] = {}
    short_days = np.flatnonzero(missing.any(axis=1)).tolist()
    for day, violation in zip(short_days, timeline.shortages(staff), strict=True):
        # The same gap on many weekdays is one gap, since the same people would fill it.
        key = missing[day].tobytes() if kind_of_day(day + 1) == WEEKDAY else day
        alike.setdefault(key, []).append((day + 1, violation))
    for (_, violation), *others in alike.values():
        also = f"; likewise {days_text(day for day, _ in others)}" if others else ""
        yield dataclasses.replace(violation, message=violation.message + also)


def evaluate(
    calendar: Calendar, timeline: Timeline, types: TypeRules, schedule: Schedule
) -> Evaluation:
    """Each tour is legal, each shift is of an allowed type, and every day's demand is covered."""
    tours = tours_of(calendar, schedule)
    return evaluate_tours(calendar, tours, _staffing(timeline, types, schedule))
