"""The plain rules (Silva, sections 6 and 7.3.1)."""

from collections import Counter
from collections.abc import Sequence
from statistics import fmean

from turnus import Evaluation, Schedule, Violation
from turnus_problems.day_off_fairness.instance import Month
from turnus_problems.roster.rules import Line, lines_of


def _steadiness(line: Line, period: range) -> float:
    """The percentage of a period's shifts at their commonest start; 100 if there are none."""
    starts = Counter(shift.start for day, shift in line.items() if day in period)
    return 100 * max(starts.values()) / starts.total() if starts else 100


def mean_deviation(days: Sequence[float]) -> float:
    """The mean absolute deviation, which is the same for days worked as for days off."""
    mean = fmean(days)
    return fmean(abs(each - mean) for each in days)


def evaluate(month: Month, schedule: Schedule) -> Evaluation:
    """Each line is legal, and the demand is covered with no more shifts than it needs."""
    lines, violations = lines_of(month.grid, schedule)
    violations += month.timeline.shortages(month.timeline.staffing(schedule))
    if (extra := len(schedule) - month.needed) > 0:
        message = f"there are {len(schedule)} shifts, and the demand needs only {month.needed}"
        violations.append(Violation("shifts", message, extra * month.grid.severity))
    worked = [len(line) + p.days_worked for line, p in zip(lines, month.people, strict=True)]
    stability = fmean(_steadiness(line, period) for line in lines for period in month.periods)
    return Evaluation(
        {"stability": stability, "unfairness": mean_deviation(worked)},
        violations,
        {"shifts": len(schedule), "shifts needed": month.needed},
    )
