from pathlib import Path

import numpy as np
import pytest

import turnus
from helpers import solve
from turnus.report.fronts import knee_of


@pytest.mark.parametrize(
    ("points", "signs", "knee"),
    [
        ([(0, 1000), (1, 300), (5, 100), (10, 0)], (1, 1), 1),
        ([(0, -1000), (1, -300), (5, -100), (10, 0)], (1, -1), 1),
        ([(0, 10), (5, 5), (10, 0)], (1, 1), None),
        ([(0, 10), (9, 9), (10, 0)], (1, 1), None),
        ([(0, 9, 9), (9, 0, 9), (2, 2, 2), (9, 9, 0), (1, 8, 5)], (1, 1, 1), 2),
    ],
)
def test_the_knee(points, signs, knee):
    assert knee_of(np.array(points, dtype=float), np.array(signs)) == knee


def test_a_stored_front_is_found_by_the_data_and_kept_with_the_run(no_figures, monkeypatch):
    monkeypatch.setattr("turnus_problems.tour_assignment.problem.quick_front", None)
    plan = type(turnus.load("wide-tours")).bundled / "generated-wide-plan.csv"
    result = solve("rosario-tours", "construct", shifts=plan, out="run")
    assert result.reference["is"] == "exact" and len(result.reference["points"]) == 60
    assert turnus.load_run("run").reference == result.reference
    assert turnus.known_of(turnus.load("rosario-tours", rules=[lambda row: 0])) is None


def test_a_given_front_that_the_run_beats_is_called_out(write):
    write("front.csv", "variation,employees\n90000,105\n80000,200\n")
    solve("rosario-tours", "construct", reference_front="front.csv", out="run")
    assert "lie past the given front" in Path("run/report.html").read_text("utf-8")


def late_weekdays(row):
    return row[1]


@pytest.mark.slow
def test_three_objectives_in_a_study():
    rule = turnus.rule(objective="late")(late_weekdays)
    algorithms = [
        {"name": "nsga3", "parameters": {"population": 6, "local_search": 200}},
        {"name": "sa", "parameters": {"sweep": "weights", "sweep_steps": 4, "archive": 5}},
    ]
    keys = {"instances": ["rosario-tours"], "rules": [rule], "algorithms": algorithms}
    study = turnus.study(keys | {"seeds": 1, "evaluations": 4000}, out="study", track=False)
    assert all(row[3] > 0 and row[-2].count(",") >= 2 for row in study.tables["Indicators"].rows)
    figures = {path.stem for path in Path("study/figures").iterdir()}
    assert "fronts" in figures and "attainment-surfaces" not in figures
