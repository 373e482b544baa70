"""From calls to a demand, and matching people to shifts."""

import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import turnus
from helpers import every_solution, make, solve
from turnus import InputError
from turnus.calls import erlang
from turnus.calls.durations import durations_of
from turnus.calls.reader import read_calls
from turnus_problems.preference_matching.problem import PreferenceMatching

pytestmark = pytest.mark.filterwarnings("ignore:In . of . intervals")


def textbook(agents, load, patience):
    last = Fraction(load) ** agents / math.factorial(agents) * agents / (agents - Fraction(load))
    delay = last / (last + sum(Fraction(load) ** k / math.factorial(k) for k in range(agents)))
    return 1 - float(delay) * math.exp(-(agents - load) * patience)


@pytest.mark.parametrize(("agents", "load"), [(1, 0.5), (14, 10), (260, 250.5), (2020, 2000)])
def test_erlang_c_against_the_textbook(agents, load):
    assert erlang.service_level(agents, load, 1 / 9) == pytest.approx(textbook(agents, load, 1 / 9))


@pytest.mark.parametrize("level", [0.97, 97, "97%", "0,97"])
def test_the_fewest_agents_and_the_spellings_of_a_level(write, level):
    calls = write("calls.csv", "time,monday\n08:00,100\n08:30,0\n")
    result = turnus.staffing(calls, handle_time=180, service_level=level, out="demand.csv")
    agents, none = turnus.Demand.read(calls.with_name("demand.csv")).days["monday"]
    assert textbook(agents - 1, 10, 1 / 9) < 0.97 <= textbook(agents, 10, 1 / 9)
    assert none == 0 and result.intervals[0].staff == agents


def test_shrinkage_is_rounded_up(write):
    calls = write("calls.csv", "time,day\n08:00,100\n08:30,0\n")
    first = turnus.staffing(calls, handle_time=180, shrinkage="10%").intervals[0]
    assert (first.agents, first.staff) == (14, 16)


def test_a_long_simulation_agrees_with_erlang_c_and_a_short_one_needs_fewer(write):
    long = write("long.csv", "time,d\n00:00,14400\n12:00,0\n")
    first = turnus.staffing(long, method="simulation", handle_time=30, within=3).intervals[0]
    assert first.low <= textbook(first.agents, 10, 0.1) <= first.high
    assert abs(first.agents - erlang.agents_needed(10, 0.1, 0.8)) <= 1
    short = write("short.csv", "time,d\n00:00,50\n00:05,0\n")
    runs = [turnus.staffing(short, method="simulation", handle_time=300) for _ in range(2)]
    assert runs[0] == runs[1]
    assert runs[0].intervals[0].agents < erlang.agents_needed(50, 20 / 300, 0.8)


def test_the_three_forms_of_calls_agree(write):
    table = write("a.csv", "time,2024-04-13,2024-04-14\n08:00,2,0\n08:30,1,1\n")
    rows = "Data;Hora;Chamadas\n13/04/2024;8h00;2\n13/04/2024;8h30;1\n14/04/2024;8h00;0\n14/04/2024;8h30;1"
    log = write(
        "c.csv",
        "timestamp,duration,outcome\n2024-04-13 08:01:10,60,AGENT\n2024-04-13 08:29:59,0:02:00,AGENT\n"
        "2024-04-13 08:30:00,0,HANG\n2024-04-13 08:31:00,5,PHANTOM\n2024-04-14T08:45:00,90,AGENT\n",
    )
    wanted, logged = read_calls(table), read_calls(log)
    assert read_calls(write("b.csv", rows)) == wanted
    assert {day: counts[16:18] for day, counts in logged.days.items()} == wanted.days
    assert turnus.staffing(log).handle_time == pytest.approx(90)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("03/04/2024,08:00,1\n03/04/2024,08:30,1", "row 2, column 1.*may be 3 April or 4 March"),
        ("mon,08:00,1\nmon,08:00,2", "row 3, column 2.*given twice"),
        ("mon,08:00,1\nmon,08:30,1\nmon,09:00,1\nmon,10:00,2", "row 5, column 2.*09:30 is missing"),
        ("mon,08:00,-1", "row 2, column 3.*negative"),
    ],
)
def test_ambiguous_calls_are_refused(write, rows, message):
    with pytest.raises(InputError, match=message):
        read_calls(write("calls.csv", f"date,time,calls\n{rows}\n"))


def test_durations_from_each_source(write):
    classes = durations_of(write("f.csv", "from,to,count\n0,10,1\n10,30,3\n"), None, ())
    assert (classes.mean(), np.median(classes)) == pytest.approx((16.25, 10 + 20 / 3), rel=1e-3)
    assert set(durations_of(write("s.csv", "10\n30\n"), 40, ()).round(6)) == {20, 60}
    named = durations_of("lognormal:0.5", 100, ())
    assert (named.mean(), named.std()) == pytest.approx((100, 50), rel=1e-2)


def test_the_real_log_goes_through_to_a_schedule(public_data):
    staffed = turnus.staffing(public_data / "calls/bank-1999-02-calls.csv", out="demand.csv")
    totals = turnus.staffing(public_data / "calls/bank-1999-02-half-hours.csv", handle_time=180)
    assert [each.calls for each in staffed.intervals] == [each.calls for each in totals.intervals]
    assert solve("rosario-shifts", demand="demand.csv", evaluations=1000).feasible


starts = st.sampled_from([480, 540, 600])


@settings(max_examples=25)
@given(
    st.lists(starts, min_size=1, max_size=3),
    st.lists(st.tuples(st.integers(0, 30), st.lists(starts, unique=True)), min_size=1, max_size=4),
)
def test_matching_against_brute_force(plan, staff):
    shifts = [{"day": "d", "start": start, "end": start + 240} for start in plan]
    people = [
        {"employee": str(number), "contract": 240, "months": months, "choices": choices}
        for number, (months, choices) in enumerate(staff)
    ]
    problem = make("preference-matching", shifts={"shifts": shifts}, staff={"people": people})
    judged = (problem.evaluate(problem.decode(each)) for each in every_solution(problem))
    ours = problem.evaluate(problem.solve_directly())
    assert (ours.violation, ours.objectives["cost"]) == min(
        (j.violation, j.objectives["cost"]) for j in judged
    )


def test_weights_bans_and_a_shift_that_nobody_may_take(write):
    staff = write(
        "staff.csv",
        "Nome;Contrato;Admissão;Turno atual;Opção 1;Opção 2\n"
        "007;4h;2001-01;08:00;;\nNA;4;03/2001;;08:00;09:00-13:00\nC;6:00;2001-01;;10:00;\n",
    )
    plan = write("plan.csv", "day,start,end\nd,08:00,12:00\nd,09:00,13:00\nd,10:00,14:00\n")
    result = solve("barboza-preferences", shifts=plan, staff=staff, out="run")
    assert [(s.employee, s.start) for s in result.schedule] == [("007", 480), ("NA", 540)]
    assert result.objectives == {"cost": 1 + (1 + 2 + 10)} and result.details["spare"] == 1
    assert [v.message for v in result.violations] == [
        "the shift d 10:00-14:00 lacks 1 of 1; nobody may take it"
    ]


def test_the_bundled_preferences_are_generated_and_annealing_nears_their_optimum():
    bundled = turnus.load("barboza-preferences")
    assert (
        bundled.instance.staff
        == make("preference-matching", **PreferenceMatching.generate(0)).instance.staff
    )
    best = solve(bundled).objectives["cost"]
    assert best <= solve(bundled, "sa", evaluations=1_000_000).objectives["cost"] <= 1.01 * best
