"""The plain rules (Silva, sections 6 and 7.3.1)."""

from collections import Counter
from collections.abc import Hashable, Sequence
from statistics import fmean

from turnus import Evaluation, ListedRule, Schedule, Violation
from turnus_problems.day_off_fairness.instance import Month, MonthRules
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kinds.rest import Rest
from turnus_problems.roster.kinds.run import RunLength
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.rule_list import RuleList
from turnus_problems.roster.scope import Worked
from turnus_problems.roster.staff import Person, days_off_rules, most_hours_rules

Line = dict[int, Hashable]
"""By each day that a person works, what tells that shift from another."""


def line_rules(
    instance: MonthRules, grid: Grid, people: Sequence[Person], severity: int
) -> list[ListedRule]:
    """The rules on each line. A last, short week has the same most."""
    days, most = len(grid.days), 7 - instance.days_off_a_week
    weeks = [range(first + 1, min(first + 7, days) + 1) for first in range(0, days, 7)]
    return [
        Rest.model_construct(name="rest", least=instance.rest, severity=severity),
        RunLength(name="longest run", most=instance.longest_run, severity=severity),
        *(
            Total(name="days worked", days=tuple(week), most=most, severity=severity)
            for week in weeks
        ),
        *days_off_rules(people, severity),
        *most_hours_rules(people, grid, severity),
    ]


def _steadiness(line: Line, period: range) -> float:
    """The percentage of a period's shifts that are the commonest; 100 if there are none."""
    counts = Counter(line[day] for day in period if day in line)
    return 100 * max(counts.values()) / counts.total() if counts else 100


def mean_deviation(days: Sequence[float]) -> float:
    """The mean absolute deviation, which is the same for days worked as for days off."""
    mean = fmean(days)
    return fmean(abs(each - mean) for each in days)


def objectives(
    lines: Sequence[Line], people: Sequence[Person], periods: Sequence[range]
) -> dict[str, float]:
    """The stability and the unfairness of some people's lines."""
    worked = [len(line) + person.days_worked for line, person in zip(lines, people, strict=True)]
    return {
        "stability": fmean(_steadiness(line, period) for line in lines for period in periods),
        "unfairness": mean_deviation(worked),
    }


def extra_shifts(schedule: Schedule, needed: int, severity: int) -> list[Violation]:
    """The violation of having more shifts than the demand needs, if there are more."""
    extra = len(schedule) - needed
    message = f"there are {len(schedule)} shifts, and the demand needs only {needed}"
    return [Violation("shifts", message, extra * severity)] if extra > 0 else []


def evaluate(month: Month, listed: RuleList, schedule: Schedule) -> Evaluation:
    """Each line is legal, and the demand is covered with no more shifts than it needs."""
    cells = Worked(month.grid, schedule)
    violations = listed.violations(cells, month.severity)
    violations += month.timeline.shortages(month.timeline.staffing(schedule))
    violations += extra_shifts(schedule, month.needed, month.severity)
    lines: list[Line] = [{} for _ in month.people]
    for (person, day), shift in cells.shifts.items():
        lines[person][day] = shift.start
    return Evaluation(
        listed.costs(violations, objectives(lines, month.people, month.periods)),
        violations,
        {"shifts": len(schedule), "shifts needed": month.needed},
    )
