import pytest

import turnus
from helpers import solve, textbook_erlang_c
from turnus.calls import erlang


@pytest.mark.parametrize("level", [0.97, 97, "97%", "0,97"])
def test_the_fewest_agents_and_the_spellings_of_a_level(write, level):
    calls = write("calls.csv", "time,monday\n08:00,100\n08:30,0\n")
    result = turnus.staffing(calls, handle_time=180, service_level=level, out="demand.csv")
    agents, none = turnus.Demand.read(calls.with_name("demand.csv")).days["monday"]
    assert textbook_erlang_c(agents - 1, 10, 1 / 9) < 0.97 <= textbook_erlang_c(agents, 10, 1 / 9)
    assert none == 0 and result.intervals[0].staff == agents


def test_a_margin_is_rounded_up(write):
    calls = write("calls.csv", "time,day\n08:00,100\n08:30,0\n")
    first = turnus.staffing(calls, handle_time=180, margin="10%").intervals[0]
    assert (first.agents, first.staff) == (14, 16)


def test_a_long_simulation_agrees_with_erlang_c_and_a_short_one_needs_fewer(write):
    long = write("long.csv", "time,d\n00:00,14400\n12:00,0\n")
    first = turnus.staffing(long, method="simulation", handle_time=30, within=3).intervals[0]
    assert first.low <= textbook_erlang_c(first.agents, 10, 0.1) <= first.high
    assert abs(first.agents - erlang.agents_needed(10, 0.1, 0.8)) <= 1
    short = write("short.csv", "time,d\n00:00,50\n00:05,0\n")
    runs = [turnus.staffing(short, method="simulation", handle_time=300) for _ in range(2)]
    assert runs[0] == runs[1]
    assert runs[0].intervals[0].agents < erlang.agents_needed(50, 20 / 300, 0.8)


def test_the_real_log_goes_through_to_a_schedule(public_data):
    staffed = turnus.staffing(public_data / "calls/bank-1999-02-calls.csv", out="demand.csv")
    totals = turnus.staffing(public_data / "calls/bank-1999-02-half-hours.csv", handle_time=180)
    assert [each.calls for each in staffed.intervals] == [each.calls for each in totals.intervals]
    assert solve("rosario-shifts", demand="demand.csv", evaluations=1000).feasible


def test_shrinkage_is_a_share_of_the_staff(write):
    calls = write("calls.csv", "time,mon\n09:00,100\n09:30,1000\n")
    found = turnus.staffing(calls, handle_time=180, shrinkage=30).intervals
    assert [(each.agents, each.staff) for each in found] == [(14, 20), (107, 153)]


@pytest.mark.parametrize("method", ["erlang-c", "simulation"])
def test_each_interval_has_its_own_handle_time(write, method):
    def staff(text, **options):
        return [
            each.staff
            for each in turnus.staffing(write("c.csv", text), method=method, **options).intervals
        ]

    apart = [staff("time,mon\n09:00-09:30,100\n", handle_time=each)[0] for each in (180, 360)]
    assert staff("time,calls,aht\n09:00,100,3:00\n09:30,100,360\n") == apart
    assert apart[1] > apart[0] + 8
