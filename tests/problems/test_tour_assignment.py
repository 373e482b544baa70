import itertools
from collections import Counter

import numpy as np
import pytest

import turnus
from helpers import brute_force, front_of, hard_rules, make, solve
from turnus import InputError

FRONT = [(105, 1404), (106, 1350), (107, 1314), (108, 1278), (109, 1242), (110, 1206), (111, 1188)]


def plan(**starts):
    shifts = [(day, 60 * hour) for day, hours in starts.items() for hour in hours]
    return {"shifts": [{"day": day, "start": start, "end": start + 480} for day, start in shifts]}


def test_exact_gives_the_seven_points():
    result = solve("rosario-tours", "exact")
    assert (front_of(result), result.stop_reason) == (FRONT, "optimal")
    assert Counter(Counter(s.employee for s in result.schedule).values()) == {25 + 3 + 1: 105}


@pytest.mark.parametrize("rest", [0, 480, 660])
def test_exact_front_against_brute_force(rest):
    shifts = plan(weekday=[9, 14], saturday=[9, 15], sunday=[6])
    problem = make("tour-assignment", shifts=shifts, weeks=2, saturdays=1, sundays=1, rest=rest)
    rows = [(1, *row) for row in itertools.product(*map(range, problem.space().upper[1:] + 1))]
    teams = itertools.combinations_with_replacement(rows, 4)
    result = solve(problem, "exact")
    assert result.feasible and front_of(result)[0] == min(
        brute_force(problem, map(np.array, teams))
    )


def test_a_plan_from_solve_is_staffed(tmp_path):
    turnus.write_schedule(solve("rosario-shifts", evaluations=100).schedule, "plan.csv")
    result = solve("rosario-tours", "construct", shifts="plan.csv")
    assert result.feasible and result.objectives["employees"] == result.bound


def test_the_rules_notice_a_missing_day():
    schedule = solve("rosario-tours", "construct").schedule
    sunday = next(shift for shift in schedule if int(shift.day) % 7 == 0)
    judged = turnus.evaluate("rosario-tours", [shift for shift in schedule if shift is not sunday])
    assert hard_rules(judged) == ["cover", "days worked"]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"shifts": plan(weekday=[8], holiday=[8])}, "the day 'holiday' is none of"),
        ({"shifts": plan(weekday=[8], saturday=[8])}, "no shift on 'sunday'"),
        (
            {"shifts": plan(weekday=[8], saturday=[8], sunday=[8]), "sundays": 0},
            "nobody can staff it",
        ),
        (
            {"shifts": plan(weekday=[18], saturday=[6], sunday=[8]), "rest": 660},
            "under 660 minutes",
        ),
    ],
)
def test_a_plan_that_cannot_be_staffed_says_why(keys, message):
    with pytest.raises(InputError, match=message):
        make("tour-assignment", **keys)


def test_other_labels_can_be_mapped():
    shifts, days = plan(busy=[8], sábado=[9]), {"weekday": "busy"}
    problem = make("tour-assignment", shifts=shifts, days=days, sundays=0)
    assert front_of(solve(problem, "exact")) == [(2, 72)]
