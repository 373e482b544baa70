"""The rules (Santos, 2016, section 4): a list, and the shortfall."""

from turnus import Evaluation, ListedRule, Schedule
from turnus_problems.coverage.cost import cover_totals
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.kinds.rest import Rest
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.overlap import overlap_rules
from turnus_problems.roster.rule_list import RuleList
from turnus_problems.roster.scope import Worked
from turnus_problems.roster.staff import days_off_rules
from turnus_problems.weekly_roster.instance import Week, WeeklyInstance


def rules_of(instance: WeeklyInstance, week: Week) -> list[ListedRule]:
    """Sunday has its share of the staff, and each line is legal."""
    grid, (least, most), days = week.grid, week.on_sunday, instance.days_worked
    rules: list[ListedRule] = [
        Cover(name="sunday", days=(week.sunday + 1,), least=least, most=most)
    ]
    if instance.rest is not None:
        rules.append(Rest.model_construct(name="rest", least=instance.rest))
    for due in week.patterns_of:
        who = tuple(
            name for name, minutes in zip(grid.names, week.minutes, strict=True) if minutes == due
        )
        rules.append(Total(name="hours", who=who, measure="hours", least=due / 60, most=due / 60))
    if week.others:
        rules.append(
            Total(
                name="days worked",
                days=tuple(day + 1 for day in week.others),
                least=days,
                most=days,
            )
        )
    rules += [
        Request(name="closed", days=(day,), shifts=tuple(map(grid.code_name, codes)), avoid=True)
        for day, codes in enumerate(week.closed, 1)
        if codes
    ]
    rules += overlap_rules(grid, [*rules, *instance.rules])
    return rules + days_off_rules(week.people)


def evaluate(week: Week, listed: RuleList, schedule: Schedule) -> Evaluation:
    """The shortfall is in staff-hours."""
    timeline, violations = week.timeline, listed.violations(Worked(week.grid, schedule))
    staff = timeline.staffing(schedule)
    violations += timeline.shortages(staff, hard=False)
    shortage = cover_totals(timeline.need, staff, len(schedule))["shortage"]
    return Evaluation(
        listed.costs(violations, {"shortfall": shortage * timeline.slot / 60}), violations
    )
