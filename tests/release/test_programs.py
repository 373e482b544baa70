"""A plugin written against a release keeps working. Each passed these tests with its release."""

from pathlib import Path

import pytest

import turnus
from helpers import brute_force, solve
from turnus.decomposition import VALUE, Planner

KIND = f"{(Path(__file__).parent / 'programs/kind_740dacd.py').as_posix()}:NoRepeat"
# Nights must alternate, so each person has two nights, and is wanted on the other two days' earlies.
# Ana then works three pairs of days in a row, at 2 each. A day off would save 4 at most, and cost 5.
PAIR = f"""\
problem = "roster"
description = "Generated: a made-up pair."
days = 4
shifts = [
    {{ name = "E", start = "06:00", length = "8:00" }},
    {{ name = "N", start = "22:00", length = "8:00" }},
]
staff = ["Ana", "Bento"]
rules = [
    {{ name = "nights", kind = "cover", shifts = ["N"], least = 1 }},
    {{ name = "earlies", kind = "cover", shifts = ["E"], least = 1, weight = 5 }},
    {{ name = "Ana's nights", kind = "request", who = ["Ana"], shifts = ["N"], weight = 1 }},
    {{ name = "single nights", kind = '{KIND}', shifts = ["N"] }},
    {{ name = "single days", kind = '{KIND}', who = ["Ana"], weight = 2 }},
]
"""
OPTIMUM = 3 * 2 + 2  # and Ana's wish for nights is unmet on two days


@pytest.fixture
def pair(write):
    return write("pair.toml", PAIR)


@pytest.mark.slow
def test_a_kind_s_integer_program_finds_the_optimum_of_its_plain_check(pair):
    assert min(brute_force(turnus.load(pair))) == (OPTIMUM,)
    result = solve(pair, "exact", parameters={"warm_start": False}, plain=True)
    assert result.feasible
    assert result.objectives["cost"] == result.bound == OPTIMUM


def test_a_kind_s_plan_reaches_the_state_that_operators_read(pair):
    state = turnus.load(pair).kernel(2).state
    assert state.lines.forbidden.tolist() == [[0, 0, 0], [0, 0, 0], [0, 0, 1]]


@pytest.mark.slow
def test_a_kind_s_compiled_table_agrees_with_its_plain_check(pair):
    report = turnus.check(KIND, instances=[pair])
    assert report.passed, report


@pytest.mark.slow
def test_a_kind_s_automaton_is_heeded_by_the_planner(pair):
    planner = Planner.of(turnus.load(pair).decomposition())
    planner.costs[:] = [0, -5, -6]  # a day off, an early and a night
    assert planner.plan(0, 0, 4, 0)
    assert sorted(planner.path[:, VALUE]) == [1, 1, 2, 2]
    assert planner.length == 2 * -5 + 2 * -6 + 3 * 2
