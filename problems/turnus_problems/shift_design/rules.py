"""The plain rules (Mecánica Computacional XXIX, 2010, section 2; Musliu et al., EJOR 153, 2004)."""

import math
from collections import Counter
from collections.abc import Iterator

from turnus import Evaluation, Schedule, Violation
from turnus_problems.coverage.cost import cover_totals
from turnus_problems.shift_design.instance import DesignInstance, Designs, WeekendSplit

Staffing = Counter[tuple[int, int]]


def _split_violations(
    split: WeekendSplit, staff: int, saturday: int, sunday: int
) -> Iterator[Violation]:
    due = split.saturday * staff
    if (off := math.ceil(abs(saturday - due) - split.tolerance - 1e-9)) > 0:
        message = f"{saturday} work on Saturday, which is not within {split.tolerance:g} of {due:g}"
        yield Violation("weekend split", message, off)
    if saturday + sunday != staff:
        message = f"the weekend's {saturday} + {sunday} is not the weekday's {staff}"
        yield Violation("weekend split", message, abs(saturday + sunday - staff))


def evaluate(instance: DesignInstance, designs: Designs, schedule: Schedule) -> Evaluation:
    """Each shift fits a template, and the weekdays and the weekend are staffed as required."""
    timeline, violations = designs.timeline, []
    by_day: list[Staffing] = [Counter() for _ in timeline.days]
    for shift in schedule:
        by_day[timeline.day_of(shift)][shift.span()] += 1
        if shift.span() not in designs.names:
            violations.append(Violation("template", f"{shift} fits no template"))
    for first, *others in designs.groups:
        for day in others:
            if by_day[day] != by_day[first]:
                message = (
                    f"{timeline.day_name(day)} is not staffed as {timeline.day_name(first)} is"
                )
                violations.append(Violation("equal weekdays", message))
    if instance.weekend_split:
        staff = [by_day[days[0]].total() for days in designs.groups]
        violations += _split_violations(instance.weekend_split, *staff)
    totals = cover_totals(timeline.need, timeline.staffing(schedule), len(schedule))
    totals["distinct"] = len(set().union(*by_day))
    return Evaluation({"cost": instance.slot_weights.cost(totals)}, violations, totals)
