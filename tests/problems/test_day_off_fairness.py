import itertools

import numpy as np
import pytest

import turnus
from helpers import hard_rules, make, solve
from turnus import InputError
from turnus_studies.common import DATA as PRINTED


def test_the_annex_roster():
    judged = turnus.evaluate("silva-team-a", PRINTED / "silva-annex-1.csv")
    assert judged.objectives == pytest.approx({"stability": 76.79, "unfairness": 0.449}, abs=0.005)
    assert [v.message.split()[1] for v in judged.violations] == ["2", "8", "10"]
    assert judged.details == {"shifts": 80, "shifts needed": 82}


def test_team_a_gets_a_fair_and_steady_roster():
    result = solve("silva-team-a", evaluations=1_000_000)
    assert result.feasible and len(result.schedule) == 82
    assert result.objectives["stability"] > 95
    assert result.objectives["unfairness"] == pytest.approx(0.2449, abs=1e-4)


def test_a_team_too_small_keeps_its_rules_and_lists_the_gaps(write):
    staff = write("staff.csv", "Nome;Folgas;Dias trabalhados\nA;4-5, 7;3\nB;;0\nC;;\n")
    result = solve("silva-team-a", staff=staff, evaluations=50_000)
    assert set(hard_rules(result)) == {"cover"}
    assert not [s for s in result.schedule if s.employee == "A" and s.day in ("4", "5", "7")]


def test_idle_people_and_earlier_months_count_toward_fairness():
    people = [{"employee": "A", "days_worked": 3}, {"employee": "B"}]
    demand = {"step": 30, "start": 480, "days": {"1": [1], "2": [1]}}
    result = solve(make("day-off-fairness", demand=demand, staff={"people": people}), "exact")
    assert {shift.employee for shift in result.schedule} == {"B"}
    assert result.objectives["unfairness"] == 0.5
    assert any("stand-in" in note for note in result.notes)


def test_several_teams_need_a_choice(write):
    keys = dict(turnus.load("silva-team-a").instance)
    keys["staff"] = write("staff.csv", "employee,team\nP,x\nQ,y\nR,y\n")
    assert make("day-off-fairness", **keys | {"team": "Y"}).grid.names == ["Q", "R"]
    with pytest.raises(InputError, match="the teams 'x', 'y'"):
        make("day-off-fairness", **keys)


def test_the_month_s_rules_hold_in_its_last_days():
    demand = {"step": 720, "days": {str(day): [0, 0] for day in range(1, 14)}}
    month = make("day-off-fairness", demand=demand, staff=1, slot=720, length=720, longest_run=4)
    for line in itertools.product("01", repeat=8):
        cells, text = np.array([[0] * 5 + [*map(int, line)]]), "".join(line)
        rules = hard_rules(month.evaluate(month.decode(cells)))
        assert ("longest run" in rules) == ("11111" in text)
        assert ("days worked" in rules) == (text[2:] == "111111")
    late_then_early = np.array([[0] * 11 + [2, 1]])
    assert "rest" in hard_rules(month.evaluate(month.decode(late_then_early)))
