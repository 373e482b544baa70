"""The plain rules: those of day-off fairness, with a cover for each team, and who may work for it."""

import dataclasses
from itertools import compress
from typing import Any

from turnus import Evaluation, ListedRule, Schedule, Shift, Violation
from turnus.kernel import IntMatrix
from turnus_problems.day_off_fairness.rules import Line, extra_shifts, objectives
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.rule_list import RuleList
from turnus_problems.roster.scope import Worked
from turnus_problems.team_borrowing.instance import Teams

_LOANS = "loans to {}"
_SKILL = "skill for {}"


def borrowing_rules(teams: Teams) -> list[ListedRule]:
    """Each shift that an outsider works for a team is a loan. Without the skill, it is a breach too."""
    rules: list[ListedRule] = []
    for team, name in enumerate(teams.names):
        is_outsider = ~teams.is_member[team]
        outsiders = tuple(compress(teams.grid.names, is_outsider))
        unskilled = tuple(compress(teams.grid.names, is_outsider & ~teams.may_borrow[team]))
        no_shift: dict[str, Any] = {"skills": (name,), "most": 0}
        loans: dict[str, Any] = {"name": _LOANS.format(name), "weight": 1, "objective": "loans"}
        rules.append(Total(who=outsiders, **loans, **no_shift))
        if unskilled:
            skill: dict[str, Any] = {"name": _SKILL.format(name), "severity": teams.severity}
            rules.append(Total(who=unskilled, **skill, **no_shift))
    return rules


def _reworded(violation: Violation, teams: Teams, cells: Worked) -> Violation:
    """A lack of skill in terms of teams, with its days. Any other breach is left as it is."""
    grid = teams.grid
    for team, name in enumerate(teams.names):
        if violation.rule == _SKILL.format(name):
            line = cells.codes[grid.names.index(violation.employee)]
            days = tuple(
                label
                for day, label in enumerate(grid.days)
                if line[day] != OFF and teams.team_of(line[day]) == team
            )
            message = f"{violation.employee} works for team {name} without its skill"
            return dataclasses.replace(violation, message=message, days=days)
    return violation


def staffing(teams: Teams, schedule: Schedule) -> list[IntMatrix]:
    """By team, the people at work for it, by day and slot."""
    grid = teams.grid
    by_team: list[list[Shift]] = [[] for _ in teams.names]
    for shift in schedule:
        code = grid.code_of(shift)
        _, day = grid.cell_of(shift)
        team = teams.team_of(code)
        label = teams.months[team].grid.days[day]
        by_team[team].append(dataclasses.replace(grid.shifts[code - 1], day=label))
    return [month.timeline.staffing(own) for month, own in zip(teams.months, by_team, strict=True)]


def evaluate(teams: Teams, listed: RuleList, schedule: Schedule) -> Evaluation:
    """Each line is legal, and each team's demand is covered, with no more shifts than they need."""
    cells = Worked(teams.grid, schedule)
    violations = [
        _reworded(each, teams, cells) for each in listed.violations(cells, teams.severity)
    ]
    for name, month, staff in zip(
        teams.names, teams.months, staffing(teams, schedule), strict=True
    ):
        for shortage in month.timeline.shortages(staff):
            message = f"team {name}: {shortage.message}"
            violations.append(dataclasses.replace(shortage, message=message))
    violations += extra_shifts(schedule, teams.needed, teams.severity)
    lines: list[Line] = [{} for _ in teams.people]
    for (person, day), shift in cells.shifts.items():
        lines[person][day] = shift.shift
    # A loan counts in its objective, but it breaks no rule.
    loans = {_LOANS.format(name) for name in teams.names}
    return Evaluation(
        listed.costs(violations, objectives(lines, teams.people, teams.months[0].periods)),
        [each for each in violations if each.rule not in loans],
        {"shifts": len(schedule), "shifts needed": teams.needed},
    )
