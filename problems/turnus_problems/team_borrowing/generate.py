"""A fortnight of three teams, of which the first has more work than its people may do."""

from typing import Any

from turnus.kernel import Random
from turnus_problems.day_off_fairness.generate import generate as generate_month

_DAYS = 14
_FEWEST_PEOPLE = 4  # in a team

# By team: its skill, and the share of its people that a day needs. They may work 5 days in 7.
_TEAMS = {"A": ("billing", 0.85), "B": ("sales", 0.5), "C": ("repairs", 0.55)}


def generate(seed: int, staff: int) -> dict[str, Any]:
    """Everyone has their own team's skill. Every second person of the others has the first's too."""
    rng = Random.seeded(seed)
    staff = max(staff, _FEWEST_PEOPLE * len(_TEAMS))
    first_skill, _ = _TEAMS["A"]
    teams = []
    people = []
    for place, (name, (skill, load)) in enumerate(_TEAMS.items()):
        size = len(range(place, staff, len(_TEAMS)))
        demand = generate_month(rng.below(1 << 30), size, _DAYS, load)["demand"]
        teams.append({"name": name, "skill": skill, "demand": demand})
        for number in range(1, size + 1):
            skills = [skill, first_skill] if place and number % 2 else [skill]
            people.append({"employee": f"{name}{number}", "team": name, "skills": skills})
    return {
        "description": f"Generated (seed {seed}): {staff} staff in three teams, of which A is short.",
        "teams": teams,
        "staff": {"people": people},
    }
