"""The plain rules (Rosário et al., section 2; Barboza et al., section 4.2)."""

import functools
from collections import Counter

from turnus import Evaluation, Schedule, Violation
from turnus_problems.coverage.shift_types import TypeRules
from turnus_problems.coverage.timeline import Timeline
from turnus_problems.shift_determination.instance import DeterminationInstance, is_open


def evaluate(instance: DeterminationInstance, timeline: Timeline, schedule: Schedule) -> Evaluation:
    """Each shift is of an allowed type, no type passes its cap, and the demand is covered."""
    types, violations = TypeRules(instance.types, instance.slot), []
    closed = functools.cache(instance.closed_around)
    worked: Counter[tuple[int, int]] = Counter()
    for shift in schedule:
        kind, faults = types.check(shift)
        violations += faults
        worked[timeline.day_of(shift), kind] += 1
        if not is_open(closed(timeline.days[timeline.day_of(shift)]), *shift.span()):
            violations.append(Violation("closed", f"{shift} runs into the closed hours"))
    cost = 0.0
    for (day, kind), count in worked.items():
        each = instance.types[kind]
        cost += count * each.cost
        if each.cap is not None and count > each.cap:
            message = (
                f"{timeline.day_name(day)} has {count} {each.name} shifts; the cap is {each.cap}"
            )
            violations.append(Violation("cap", message, count - each.cap))
    violations += timeline.shortages(timeline.staffing(schedule))
    return Evaluation({"cost": cost}, violations, {"shifts": len(schedule)})
