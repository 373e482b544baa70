"""Shift determination, break placement and shift design."""

import itertools
from collections import Counter

import numpy as np
import pytest

import turnus
from helpers import DATA, brute_force, hard_rules, make, solve
from turnus import InputError, Shift
from turnus_problems.shift_design.problem import ShiftDesign


def test_rosario_has_26_starts_and_206_patterns():
    catalogue = turnus.load("rosario-shifts").catalogue
    genes = itertools.product(range(30), repeat=3)
    assert len({tuple(catalogue.shapes[0].pattern(each)) for each in genes}) == 206
    assert len(catalogue.options) == 3 * 26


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


def test_rosario_breaks_reach_zero():
    assert solve("rosario-breaks", evaluations=3_000_000).objectives == {"cost": 0}


@pytest.mark.parametrize("measure", ["linear", "squared"])
def test_break_program_against_brute_force(measure):
    shifts = [{"day": "d", "start": start, "end": start + 720} for start in (0, 120, 120, 480)]
    problem = make(
        "break-placement",
        demand={"step": 120, "days": {"d": [1, 3, 1, 2, 4, 4, 1, 1, 1, 0, 0, 0]}},
        shifts={"shifts": shifts},
        slot=120,
        measure=measure,
        weights={"shortage": 1.5, "excess": 1.2, "shifts": 1},
        breaks=[{"length": 120, "window": (120, 480)}],
    )
    assert solve(problem, "exact").objectives["cost"] == pytest.approx(min(brute_force(problem))[0])


def test_a_shift_too_short_for_its_breaks_is_named(write):
    plan = write("plan.csv", "day,start,end\nweekday,06:00,12:20\nweekday,07:00,09:00\n")
    with pytest.raises(InputError, match=r"plan.csv, row 3.*too short"):
        turnus.load("rosario-breaks", shifts=plan)


def test_design_then_breaks_then_evaluate(tmp_path):
    design = solve("amca-week", evaluations=200_000, out="design")
    placed = solve("amca-breaks", shifts="design/schedule.csv", evaluations=1000, out="breaks")
    judged = turnus.evaluate("amca-breaks", "breaks/schedule.csv", shifts="design/schedule.csv")
    assert design.feasible and judged.feasible
    assert judged.objectives == pytest.approx(placed.objectives)
    assert [s.span() for s in placed.schedule] == [s.span() for s in design.schedule]
    assert all(len(shift.breaks) == 1 for shift in placed.schedule)
    assert "allocated" in (tmp_path / "design/report.html").read_text()


def test_the_amca_methods_keep_the_split_and_beat_the_start():
    start = solve("amca-week", "construct").objectives["cost"]
    for preset in ("amca", "ajusta-coordenadas"):
        result = solve("amca-week", preset=preset, evaluations=30_000)
        staff = Counter(shift.day for shift in result.schedule)
        assert result.objectives["cost"] < start
        assert staff["saturday"] + staff["sunday"] == staff["monday"] == staff["friday"]
        assert abs(staff["saturday"] - 0.6 * staff["monday"]) <= 2


def test_amca_week_is_its_generator_with_the_published_totals():
    week = turnus.load("amca-week")
    assert week.instance.demand == turnus.Demand(**ShiftDesign.generate(0)["demand"])
    assert week.timeline.need.sum(axis=1).tolist() == [7480, 8148, 7554, 7720, 7840, 5746, 3752]


def test_a_tu_wien_file_wraps_round_the_week():
    # The night shift of the last day covers the first morning, so two shifts fit exactly.
    for algorithm in ("exact", None):
        result = solve(DATA / "tiny-design.txt", algorithm, evaluations=20_000)
        assert result.objectives == {"cost": 240} and result.details["distinct"] == 2


def test_a_cut_off_tu_wien_file_is_named_with_its_line(write):
    lines = (DATA / "tiny-design.txt").read_text().splitlines()
    with pytest.raises(
        InputError, match=r"line 13: the file is cut off: it ends before template 2"
    ):
        turnus.load(write("cut.txt", "\n".join(lines[:13]).encode("latin-1")))


@pytest.mark.parametrize(("number", "optimum"), [(1, 480), (3, 600), (5, 480)])
def test_tu_wien_optima(public_data, number, optimum):
    result = solve(public_data / f"shift-design/set1/RandomExample{number}.txt", "exact")
    assert (result.objectives["cost"], result.bound) == (optimum, optimum)
