import pytest

import turnus
from helpers import brute_force, hard_rules, make, solve
from turnus import InputError
from turnus_studies.common import DATA as PRINTED


def test_table_5_scores_4_and_has_six_short_rests():
    lax, strict = (
        turnus.evaluate(n, PRINTED / "santos-table-5.csv") for n in ("santos-14", "santos-14-rest")
    )
    assert lax.feasible and lax.objectives == {"shortfall": 4}
    assert hard_rules(strict) == ["rest"] * 6


@pytest.mark.parametrize(
    ("name", "optimum"), [("santos-14", 4), ("santos-16", 0), ("santos-14-rest", 4)]
)
def test_santos_optima(name, optimum):
    result = solve(name, evaluations=3_000_000)
    assert (result.objectives["shortfall"], result.bound, result.feasible) == (
        optimum,
        optimum,
        True,
    )


def test_the_patterns_of_hours_are_the_thesis_s_8_and_13():
    week = turnus.load("santos-14")
    assert list(map(len, week.week.patterns)) == [8, 13]
    with pytest.raises(InputError, match="no 5 of the shapes add up to 60 hours"):
        make("weekly-roster", **dict(week.instance) | {"hours": "60:00"})


def test_closing_sunday_at_21_gives_3():
    week = dict(turnus.load("santos-14").instance)
    days = week["demand"].days | {"sunday": (4,) * 15 + (0,)}
    keys = {"demand": dict(week["demand"]) | {"days": days}, "open_on": {"sunday": "06:00-21:00"}}
    result = solve(make("weekly-roster", **week | keys), evaluations=3_000_000)
    assert (result.objectives["shortfall"], result.bound) == (3, 3)


def test_weekly_program_against_brute_force():
    days = {"sunday": [1, 0, 1], "monday": [1, 2, 1], "tuesday": [0, 1, 2]}
    keys = {"slot": 240, "open": "08:00-20:00", "hours": 720, "days_worked": 2, "rest": 840}
    demand = {"step": 240, "start": 480, "days": days}
    problem = make("weekly-roster", demand=demand, staff=2, shapes=["4", "4-4-4"], **keys)
    assert solve(problem, "exact").objectives == {"shortfall": min(brute_force(problem))[0]}


@pytest.mark.parametrize("staff", [14, 200])
def test_a_generated_shop_needs_most_of_its_staff_s_hours(staff):
    keys = type(turnus.load("santos-14")).generate(1, staff)
    need = make("weekly-roster", **keys).week.timeline.need
    assert need.sum() == pytest.approx(0.95 * 44 * staff, rel=0.02)
    assert need[0].sum() < 0.7 * need[1:].sum(axis=1).min()
