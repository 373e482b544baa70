"""Day-off fairness, the retail week and nurse rostering."""

import itertools
import re

import numpy as np
import pytest

import turnus
from helpers import DATA, brute_force, every_solution, hard_rules, make, solve
from turnus import InputError
from turnus.program.solver import minimise
from turnus.search.budget import Budget
from turnus.search.run import Run
from turnus.solving.settings import configure
from turnus_problems.day_off_fairness.problem import DayOffFairness
from turnus_problems.roster.program import RosterProgram
from turnus_studies.common import DATA as PRINTED


def test_the_annex_roster():
    judged = turnus.evaluate("silva-team-a", PRINTED / "silva-annex-1.csv")
    assert judged.objectives == pytest.approx({"stability": 76.79, "unfairness": 0.449}, abs=0.005)
    assert [v.message.split()[1] for v in judged.violations] == ["2", "8", "10"]
    assert judged.details == {"shifts": 80, "shifts needed": 82}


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


def test_team_a_gets_a_fair_and_steady_roster():
    result = solve("silva-team-a", evaluations=1_000_000)
    assert result.feasible and len(result.schedule) == 82
    assert result.objectives["stability"] > 95
    assert result.objectives["unfairness"] == pytest.approx(0.2449, abs=1e-4)


def test_pl1_and_pl2_each_improve_their_own_objective():
    month = make("day-off-fairness", **DayOffFairness.generate(1, 12))
    csi = solve(month, "construct", operators=["csi"]).objectives
    pl1, pl2 = (solve(month, preset=name).objectives for name in ("pl1", "pl2"))
    assert pl1["stability"] > csi["stability"] and pl1["unfairness"] == csi["unfairness"]
    assert pl2["unfairness"] < csi["unfairness"]


@pytest.mark.parametrize(("number", "line"), [("2", "wwwww--www"), ("1", "wwwww-w-ww")])
def test_csi_gives_days_off_by_odd_and_even_ids(number, line):
    demand = {"step": 30, "start": 480, "days": {str(day): [1] for day in range(1, 11)}}
    staff = {"people": [{"employee": "A", "id": number}]}
    month = make("day-off-fairness", demand=demand, staff=staff, periods=1, days_off_a_week=1)
    days = {shift.day for shift in solve(month, "construct", operators=["csi"]).schedule}
    assert "".join("w" if str(day) in days else "-" for day in range(1, 11)) == line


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


def ward(days=8, **limits):
    nurse = {"name": "A", "minutes": (0, 10**6), "run": (0, 99), "pause": 0, "weekends": 9} | limits
    shifts = [{"name": "E", "minutes": 480}]
    return make("nurse-rostering", days=days, shifts=shifts, staff=[nurse], cover=[])


@pytest.mark.parametrize(
    ("limits", "is_broken"),
    [
        ({"run": (0, 3)}, lambda line: "1111" in line),
        ({"run": (3, 99)}, lambda line: re.search("01{1,2}0", line)),
        ({"pause": 3}, lambda line: re.search("10{1,2}1", line)),
        ({"weekends": 0}, lambda line: "1" in line[5:7]),
        ({"minutes": (960, 1500)}, lambda line: line.count("1") not in (2, 3)),
        ({"days_off": [7]}, lambda line: line[7] == "1"),
        ({"most": {"E": 2}}, lambda line: line.count("1") > 2),
    ],
)
def test_each_rule_on_every_line_in_the_rules_and_the_program(limits, is_broken):
    problem = ward(**limits)
    blank = problem.space().blank()
    program = RosterProgram(problem.grid, blank, blank == 0)
    rows = list(itertools.pairwise(program.row_starts))
    for solution in every_solution(problem):
        is_legal = not is_broken("".join(map(str, solution[0])))
        assert problem.evaluate(problem.decode(solution)).feasible == is_legal
        if "weekends" not in limits:  # its program has variables beyond the cells
            known = program.values_of(solution)
            terms = np.array(program.coefficients) * [known[column] for column in program.columns]
            sums = np.array([terms[first:end].sum() for first, end in rows])
            assert ((program.row_lower <= sums) & (sums <= program.row_upper)).all() == is_legal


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


def test_nurse_program_and_search_against_brute_force():
    problem = turnus.load(DATA / "tiny-ward.txt")
    best = min(brute_force(problem))[0]
    assert solve(problem, "exact").objectives == {"cost": best}
    assert solve(problem, evaluations=20_000).objectives == {"cost": best}


def test_weekly_program_against_brute_force():
    days = {"sunday": [1, 0, 1], "monday": [1, 2, 1], "tuesday": [0, 1, 2]}
    keys = {"slot": 240, "open": "08:00-20:00", "hours": 720, "days_worked": 2, "rest": 840}
    demand = {"step": 240, "start": 480, "days": days}
    problem = make("weekly-roster", demand=demand, staff=2, shapes=["4", "4-4-4"], **keys)
    assert solve(problem, "exact").objectives == {"shortfall": min(brute_force(problem))[0]}


@pytest.mark.parametrize(
    "name", ["small-ward", "santos-14-rest", "amca-week", "amca-breaks", "barboza-shifts"]
)
def test_a_subprogram_prices_the_whole_solution(name):
    problem = turnus.load(name)
    solution = Run(configure(problem, "construct"), 0, Budget()).candidate().move.before
    free = np.zeros(solution.shape, dtype=bool)
    free[1:5, :6] = True
    part = problem.subprogram(solution, free)
    outcome = minimise(part.program, [1], start=part.start)
    before, after = (
        problem.evaluate(problem.decode(s)) for s in (solution, part.solution(outcome.values))
    )
    assert after.feasible and [*after.objectives.values()] <= [*before.objectives.values()]
    if name != "barboza-shifts":  # its program leaves out the cost of the shifts that are held
        assert [*after.objectives.values()] == pytest.approx([outcome.bound])


def test_a_cut_off_benchmark_file_is_named_with_its_line(write):
    text = (DATA / "tiny-ward.txt").read_text()
    with pytest.raises(InputError, match="line 34: the file is cut off"):
        turnus.load(write("cut.txt", text[: text.index("6,L")]))


def test_the_shared_rosters_have_their_stated_costs(public_data):
    rosters = sorted((public_data / "nurse-rostering/rosters").glob("*.csv"))
    assert len(rosters) == 5
    for path in rosters:
        name, cost = path.name.split(".")[:2]
        judged = turnus.evaluate(public_data / f"nurse-rostering/{name}.txt", path)
        assert judged.feasible and judged.objectives == {"cost": int(cost)}
