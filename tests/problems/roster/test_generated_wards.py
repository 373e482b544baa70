"""Each generated ward has a legal roster, and the default search finds one on tight wards."""

import numpy as np
import pytest

from helpers import ROOT, make, solve
from turnus_problems.roster.generated.wards import generate, generate_with_roster

MADE_UP = ROOT / "studies/turnus_studies/benchmarks/made_up_wards"


def with_skills(problem, keys, planted):
    """The planted roster in the problem's codes. The first people on a shift lead it, as needed."""
    grid = problem.grid
    solution = np.zeros_like(planted)
    for number, shift in enumerate(keys["shifts"], 1):
        name = shift["name"]
        leaders = [0] * 7
        for rule in keys["rules"]:
            if rule["name"] == f"seniors on {name}":
                leaders = rule["least"]
        (lead,), (care,) = (grid.codes_named(f"{name}/{skill}") for skill in ("lead", "care"))
        for day in range(planted.shape[1]):
            people = np.flatnonzero(planted[:, day] == number)
            solution[people, day] = care
            solution[people[: leaders[day % 7]], day] = lead
    return solution


@pytest.mark.parametrize("seed", range(12))
def test_the_planted_roster_is_legal(seed):
    keys, planted = generate_with_roster(seed, people=(1, 12, 20)[seed % 3])
    problem = make("roster", **keys)
    solution = with_skills(problem, keys, planted) if "skills" in keys else planted
    evaluation = problem.evaluate(problem.decode(solution))
    assert [each.message for each in evaluation.violations if each.hard] == []
    assert keys["description"].startswith("Generated")


def test_a_seed_gives_one_ward_and_seeds_give_many_shapes():
    wards = [generate(seed, 10) for seed in range(8)]
    assert wards[0] == generate(0, 10)
    assert len({(ward["days"], len(ward["shifts"]), "skills" in ward) for ward in wards}) >= 5


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "best_found"),
    [
        ("icu-30", 6),
        ("doctors-24", 48),
        ("care-home-40", 19),
        ("emergency-60", 955),
        ("priorities-32", 1015),
    ],
)
def test_a_tight_ward_soon_has_a_legal_roster_and_a_true_bound(name, best_found):
    result = solve(MADE_UP / f"{name}.toml", evaluations=3_000_000)
    assert result.feasible and result.bound <= best_found
    first_legal = next(row for row in result.trace if row["violation"] == 0)
    assert first_legal["evaluations"] <= 750_000


@pytest.mark.slow
def test_a_long_ward_with_a_few_tight_weeks_is_improved_and_stays_legal():
    """Annealing that has left the legal rosters does not find its way back through the leave."""
    shifts = [
        {"name": name, "start": start, "length": "8:00"}
        for name, start in (("E", "06:00"), ("L", "14:00"), ("N", "22:00"))
    ]
    rules = [
        {"kind": "cover", "shifts": name, "least": people, "most": people}
        for name, people in (("E", 3), ("L", 2), ("N", 2))
    ]
    for number in range(12):
        days = f"{100 + 7 * number}-{113 + 7 * number}"
        rules.append({"kind": "request", "who": f"P{number}", "days": days, "shifts": "off"})
    rules += [
        {"kind": "rest", "least": "11:00"},
        {"kind": "run", "most": 5},
        {"kind": "total", "measure": "hours", "rolling": 119, "most": 620},
        {"kind": "run", "shifts": "off", "least": 2, "weight": 3},
        {"kind": "run", "shifts": "N", "least": 2, "most": 4, "weight": 5},
    ]
    staff = [f"P{number}" for number in range(12)]
    problem = make("roster", days=364, staff=staff, shifts=shifts, rules=rules)
    result = solve(problem, evaluations=1_000_000)
    first_legal = next(row for row in result.trace if row["violation"] == 0)
    assert result.feasible and result.objectives["cost"] < first_legal["cost"] / 4
