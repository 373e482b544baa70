"""The plain rules (Santos, 2016, section 4)."""

from turnus import Evaluation, Schedule, Violation
from turnus_problems.coverage.cost import cover_totals
from turnus_problems.roster.rules import lines_of
from turnus_problems.weekly_roster.instance import Week


def evaluate(week: Week, schedule: Schedule) -> Evaluation:
    """Each line is legal and Sunday has its share of the staff. The shortfall is in staff-hours."""
    timeline, (least, most) = week.timeline, week.on_sunday
    lines, violations = lines_of(week.grid, schedule)
    working = sum(week.sunday in line for line in lines)
    if working != (due := min(max(working, least), most)):
        message = f"{working} people work on Sunday, not {due}"
        violations.append(Violation("sunday", message, abs(working - due)))
    staff = timeline.staffing(schedule)
    violations += timeline.shortages(staff, hard=False)
    shortage = cover_totals(timeline.need, staff, len(schedule))["shortage"]
    return Evaluation({"shortfall": shortage * timeline.slot / 60}, violations)
