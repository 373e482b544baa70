"""Who works for whom."""

import dataclasses
from collections import defaultdict

from turnus import Schedule
from turnus.report import Figure, Section, Table
from turnus_problems.coverage.report import coverage_figure
from turnus_problems.roster.report import day_labels, name_grid
from turnus_problems.team_borrowing.instance import Teams
from turnus_problems.team_borrowing.rules import staffing

Loans = dict[tuple[int, int], list[int]]
"""By the team that borrows and the person who is lent, the days."""


def _loans(teams: Teams, schedule: Schedule) -> Loans:
    grid = teams.grid
    days_lent: Loans = defaultdict(list)
    for shift in schedule:
        person, day = grid.cell_of(shift)
        team = teams.team_of(grid.code_of(shift))
        if not teams.is_member[team, person]:
            days_lent[team, person].append(day)
    return days_lent


def _loans_figure(teams: Teams, days_lent: Loans) -> Figure:
    grid = teams.grid
    lines = {person: [""] * len(grid.days) for person in sorted({each for _, each in days_lent})}
    for (team, person), days in days_lent.items():
        for day in days:
            lines[person][day] = teams.names[team]
    lent = [teams.people[person] for person in lines]
    labels = [f"{person.employee} ({person.team})" for person in lent]
    figure = name_grid(labels, day_labels(grid), list(lines.values()))
    caption = (
        "A row is a person who is lent, with their own team. A cell names the team that borrows "
        "them on that day."
    )
    return dataclasses.replace(figure, title="Days on loan", caption=caption)


def _loans_table(teams: Teams, days_lent: Loans) -> Table:
    grid = teams.grid
    rows = []
    for (team, person), days in sorted(days_lent.items()):
        lent = teams.people[person]
        labels = ", ".join(grid.days[day] for day in sorted(days))
        rows.append((lent.employee, lent.team, teams.names[team], len(days), labels))
    caption = "Each shift that is worked for another team is a loan." if rows else "Nobody is lent."
    return Table("Loans", ("employee", "from", "to", "shifts", "days"), rows, caption)


def team_sections(teams: Teams, schedule: Schedule) -> list[Section]:
    """The loans, and each team's coverage."""
    days_lent = _loans(teams, schedule)
    sections: list[Section] = [_loans_figure(teams, days_lent)] if days_lent else []
    sections.append(_loans_table(teams, days_lent))
    for name, month, staff in zip(
        teams.names, teams.months, staffing(teams, schedule), strict=True
    ):
        sections.append(coverage_figure(month.timeline, staff, f"Coverage of team {name}"))
    return sections
