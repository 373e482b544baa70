"""Who works for whom."""

from collections import defaultdict

from turnus import Schedule
from turnus.report import Section, Table
from turnus_problems.coverage.report import coverage_figure
from turnus_problems.team_borrowing.instance import Teams
from turnus_problems.team_borrowing.rules import staffing


def _loans_table(teams: Teams, schedule: Schedule) -> Table:
    grid = teams.grid
    days_lent: dict[tuple[int, int], list[int]] = defaultdict(list)
    for shift in schedule:
        person, day = grid.cell_of(shift)
        team = teams.team_of(grid.code_of(shift))
        if not teams.is_member[team, person]:
            days_lent[team, person].append(day)
    rows = []
    for (team, person), days in sorted(days_lent.items()):
        lent = teams.people[person]
        labels = ", ".join(grid.days[day] for day in sorted(days))
        rows.append((lent.employee, lent.team, teams.names[team], len(days), labels))
    caption = "Each shift that is worked for another team is a loan." if rows else "Nobody is lent."
    return Table("Loans", ("employee", "from", "to", "shifts", "days"), rows, caption)


def team_sections(teams: Teams, schedule: Schedule) -> list[Section]:
    """The loans, and each team's coverage."""
    sections: list[Section] = [_loans_table(teams, schedule)]
    for name, month, staff in zip(
        teams.names, teams.months, staffing(teams, schedule), strict=True
    ):
        sections.append(coverage_figure(month.timeline, staff, f"Coverage of team {name}"))
    return sections
