"""The plain rules (Silva, sections 6 and 7.3.1)."""

from collections import Counter
from collections.abc import Sequence
from statistics import fmean

from turnus import Evaluation, ListedRule, Schedule, Violation
from turnus_problems.day_off_fairness.instance import FairnessInstance, Month
from turnus_problems.roster.kinds.rest import Rest
from turnus_problems.roster.kinds.run import RunLength
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.rule_list import RuleList
from turnus_problems.roster.scope import Worked
from turnus_problems.roster.staff import days_off_rules, most_hours_rules


def line_rules(instance: FairnessInstance, month: Month) -> list[ListedRule]:
    """The rules on each line. A last, short week has the same most."""
    days, severity, most = len(month.grid.days), month.severity, 7 - instance.days_off_a_week
    weeks = [range(first + 1, min(first + 7, days) + 1) for first in range(0, days, 7)]
    return [
        Rest.model_construct(name="rest", least=instance.rest, severity=severity),
        RunLength(name="longest run", most=instance.longest_run, severity=severity),
        *(
            Total(name="days worked", days=tuple(week), most=most, severity=severity)
            for week in weeks
        ),
        *days_off_rules(month.people, severity),
        *most_hours_rules(month.people, month.grid, severity),
    ]


def _steadiness(worked: Worked, person: int, period: range) -> float:
    """The percentage of a period's shifts at their commonest start; 100 if there are none."""
    starts = Counter(
        worked.shifts[person, day].start for day in period if worked.codes[person][day]
    )
    return 100 * max(starts.values()) / starts.total() if starts else 100


def mean_deviation(days: Sequence[float]) -> float:
    """The mean absolute deviation, which is the same for days worked as for days off."""
    mean = fmean(days)
    return fmean(abs(each - mean) for each in days)


def evaluate(month: Month, listed: RuleList, schedule: Schedule) -> Evaluation:
    """Each line is legal, and the demand is covered with no more shifts than it needs."""
    cells = Worked(month.grid, schedule)
    violations = listed.violations(cells, month.severity)
    violations += month.timeline.shortages(month.timeline.staffing(schedule))
    if (extra := len(schedule) - month.needed) > 0:
        message = f"there are {len(schedule)} shifts, and the demand needs only {month.needed}"
        violations.append(Violation("shifts", message, extra * month.severity))
    worked = [
        sum(map(bool, line)) + p.days_worked
        for line, p in zip(cells.codes, month.people, strict=True)
    ]
    stability = fmean(
        _steadiness(cells, person, period)
        for person in range(len(worked))
        for period in month.periods
    )
    return Evaluation(
        listed.costs(violations, {"stability": stability, "unfairness": mean_deviation(worked)}),
        violations,
        {"shifts": len(schedule), "shifts needed": month.needed},
    )
