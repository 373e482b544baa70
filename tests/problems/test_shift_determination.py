import itertools
from collections import Counter

import numpy as np
import pytest

import turnus
from helpers import brute_force, hard_rules, make, solve
from turnus import InputError, Shift


def test_rosario_has_26_starts_and_206_patterns():
    catalogue = turnus.load("rosario-shifts").catalogue
    genes = itertools.product(range(30), repeat=3)
    assert len({tuple(catalogue.shapes[0].pattern(each)) for each in genes}) == 206
    assert len(catalogue.options) == 3 * 26


@pytest.mark.slow
def test_exact_proves_120():
    result = solve("rosario-shifts", "exact")
    assert (result.objectives["cost"], result.bound, result.stop_reason) == (120, 120, "optimal")
    assert Counter(s.day for s in result.schedule) == {"weekday": 61, "saturday": 38, "sunday": 21}


def test_the_default_search_reaches_120():
    assert solve("rosario-shifts", evaluations=8_000_000).objectives == {"cost": 120}


@pytest.mark.parametrize("seed", range(4))
def test_exact_against_brute_force(seed):
    needs = np.random.default_rng(seed).integers(0, 3, 6).tolist()
    types = [
        {
            "name": "long",
            "length": 960,
            "cost": 3,
            "breaks": [{"length": 240, "window": (240, 480)}],
        },
        {"name": "short", "length": 480, "cost": 2, "cap": 1},
    ]
    demand = {"step": 240, "days": {"day": needs}}
    problem = make("shift-determination", demand=demand, slot=240, overnight="wrap", types=types)
    rows = [(1, option, gene) for option in range(12) for gene in range(2 if option < 6 else 1)]
    plans = itertools.combinations_with_replacement([(0, 0, 0), *rows], 4)
    assert (
        solve(problem, "exact").objectives["cost"]
        == min(brute_force(problem, map(np.array, plans)))[0]
    )


def test_barboza_with_and_without_caps():
    problem = turnus.load("barboza-shifts")
    published = turnus.load("barboza-preferences").instance.shifts.shifts
    assert (
        problem.evaluate(published).objectives
        == solve(problem, "exact").objectives
        == {"cost": 30684}
    )
    types = [dict(each) | {"cap": None} for each in problem.instance.types]
    free = make("shift-determination", **dict(problem.instance) | {"types": types})
    assert solve(free, "exact").objectives == {"cost": 28624}


def test_demand_that_no_shift_covers_names_the_time():
    instance = dict(turnus.load("rosario-shifts").instance)
    with pytest.raises(InputError, match="at 00:00 on weekday"):
        make("shift-determination", **instance | {"closed": ["00:00-06:00"]})


def test_the_rules_name_each_fault():
    breaks = ((430, 440), (520, 540), (630, 640))
    good = Shift(day="sunday", start=360, end=740, breaks=breaks)
    late = Shift(day="sunday", start=370, end=750, breaks=((380, 390), *breaks[1:]))
    assert set(hard_rules(turnus.evaluate("rosario-shifts", [good]))) == {"cover"}
    assert set(hard_rules(turnus.evaluate("rosario-shifts", [late]))) == {
        "breaks",
        "cover",
        "start",
    }
