"""Tour assignment, tour scheduling and the pymoo algorithms."""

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


def test_nsga2_finds_the_front_and_repeats():
    first, second = (solve("rosario-tours", evaluations=400_000, seed=1) for _ in range(2))
    assert first.algorithm == "nsga2" and front_of(first)[:2] == FRONT[:2]
    assert first.front == second.front


def test_nsga2_repeats_among_infeasible_individuals():
    options = {"parameters": {"local_search": 0, "staff-post.weight": 0}, "evaluations": 600}
    runs = [
        solve("rosario-tours", "nsga2", operators=["random-start"], **options) for _ in range(2)
    ]
    assert not runs[0].feasible and runs[0].schedule == runs[1].schedule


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


def test_one_stage_reaches_both_bounds():
    result = solve("rosario-integrated", evaluations=3_000_000)
    assert (front_of(result), result.stop_reason) == ([(105, 0)], "optimal")


def test_exact_and_search_agree_in_one_stage():
    days = {"weekday": [0, 1, 1, 0], "saturday": [1, 1, 0, 0], "sunday": [0, 0, 1, 0]}
    keys = {"weeks": 2, "saturdays": 1, "sundays": 1, "slot": 360, "types": [{"length": 720}]}
    problem = make("tour-scheduling", demand={"step": 360, "days": days}, **keys)
    assert front_of(solve(problem, "exact"))[0] == (2, 4)
    assert front_of(solve(problem, evaluations=50_000))[0] == (2, 4)
