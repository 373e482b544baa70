"""Assigns each day's shifts to the teams' own people, and borrows for those that are left."""

from collections import defaultdict

from turnus.kernel import IntMatrix, Random
from turnus_problems.day_off_fairness.construct import Assigner
from turnus_problems.roster.lines import Limits
from turnus_problems.team_borrowing.instance import Teams


def assign_shifts(teams: Teams, limits: Limits, rng: Random) -> IntMatrix:
    """Every line is legal. A shift that nobody may take is left out."""
    assigner = Assigner(teams.grid, teams.people, limits, rng)
    by_day: dict[int, dict[int, int]] = defaultdict(dict)
    for (day, code), wanted in sorted(teams.latest_shifts.items()):
        by_day[day][code] = wanted
    for day, missing in by_day.items():
        for takers in (teams.is_member, teams.may_borrow):
            for code, wanted in missing.items():
                missing[code] = assigner.give(day, code, wanted, takers[teams.team_of(code)])
    return assigner.solution
