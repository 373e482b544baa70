"""The plain rules (Curtois and Qu, 2014, section 2)."""

from collections import Counter

from turnus import Evaluation, Schedule, Violation
from turnus_problems.nurse_rostering.instance import NurseInstance
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.rules import lines_of


def evaluate(instance: NurseInstance, grid: Grid, schedule: Schedule) -> Evaluation:
    """The hard rules are each person's limits. The cost is unmet requests and missed cover."""
    lines, violations = lines_of(grid, schedule)
    worked = {
        (name, day, shift.shift)
        for name, line in zip(grid.names, lines, strict=True)
        for day, shift in line.items()
    }
    costs = []
    for requests, is_wanted in ((instance.on_requests, True), (instance.off_requests, False)):
        for name, day, shift, weight in requests:
            if ((name, day, shift) in worked) != is_wanted:
                message = (
                    f"{name} asked {'for' if is_wanted else 'not to have'} {shift} on day {day + 1}"
                )
                costs.append(Violation("request", message, weight, hard=False))
    staffed = Counter((day, shift) for _, day, shift in worked)
    for day, shift, wanted, under, over in instance.cover:
        if gap := staffed[day, shift] - wanted:
            rule, amount = ("overcover", gap * over) if gap > 0 else ("undercover", -gap * under)
            message = f"{shift} on day {day + 1} has {staffed[day, shift]} people, not {wanted}"
            costs.append(Violation(rule, message, amount, hard=False))
    details = dict.fromkeys(("request", "undercover", "overcover"), 0)
    for each in costs:
        details[each.rule] += each.amount
    return Evaluation({"cost": sum(details.values())}, violations + costs, details)
