"""The plain rules (Mecánica Computacional XXIX, 2010, section 2.3)."""

from collections import Counter

from turnus import Evaluation, Schedule, Violation
from turnus.times import span_text
from turnus_problems.break_placement.instance import PlacementInstance
from turnus_problems.coverage.breaks import break_violations
from turnus_problems.coverage.cost import cover_totals
from turnus_problems.coverage.timeline import Timeline


def evaluate(instance: PlacementInstance, timeline: Timeline, schedule: Schedule) -> Evaluation:
    """The shifts are the plan's, and each has its breaks in their windows."""
    violations = [
        v for shift in schedule for v in break_violations(shift, instance.breaks_of(shift))
    ]
    worked = Counter((timeline.day_of(shift), shift.span()) for shift in schedule)
    worked.subtract((timeline.day_of(shift), shift.span()) for shift in instance.shifts.shifts)
    for (day, span), extra in worked.items():
        if extra:
            count = f"{abs(extra)} {'more' if extra > 0 else 'fewer'} at {span_text(*span)}"
            message = f"{timeline.day_name(day)} has {count} than the plan"
            violations.append(Violation("plan", message, abs(extra)))
    staff = timeline.staffing(schedule)
    totals = cover_totals(timeline.need, staff, len(schedule))
    squares = float(((staff - timeline.need) ** 2).sum())
    cost = squares if instance.measure == "squared" else instance.weights.cost(totals)
    violations += timeline.shortages(staff, hard=False)
    return Evaluation({"cost": cost}, violations, totals | {"squared deviation": squares})
