import itertools
from collections import Counter

import pytest

import turnus
from helpers import DATA, make, solve
from turnus import InputError
from turnus_problems.shift_design.problem import ShiftDesign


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


@pytest.mark.parametrize("saturday", [0.5, 0.1, 0.9, 0])
def test_the_space_holds_an_optimum_whose_split_needs_more_than_the_peak(saturday):
    days = dict.fromkeys(("monday", "saturday", "sunday"), (0, 10, 0))
    problem = make(
        "shift-design", demand={"step": 480, "days": days}, slot=480, equal_weekdays=True,
        weights={"shortage": 100, "excess": 1}, weekend_split={"saturday": saturday, "tolerance": 1},
        templates=[{"starts": ["08:00"], "lengths": (480, 480)}],
    )  # fmt: skip
    teams = itertools.product(range(110), repeat=2)
    best = min(
        sum(max(n - 10, 100 * (10 - n)) for n in (sat + sun, sat, sun))
        for sat, sun in teams
        if abs(sat - saturday * (sat + sun)) <= 1 + 1e-9
    )
    exact = solve(problem, "exact")
    assert (exact.objectives["cost"], exact.stop_reason) == (best, "optimal")
    assert (problem.encode(exact.schedule) <= problem.space().upper).all()
