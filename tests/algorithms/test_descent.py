import pytest

from helpers import make, solve
from turnus_problems.day_off_fairness.problem import DayOffFairness


def test_pl1_and_pl2_each_improve_their_own_objective():
    month = make("day-off-fairness", **DayOffFairness.generate(1, 12))
    csi = solve(month, "construct", operators=["csi"]).objectives
    pl1, pl2 = (solve(month, preset=name).objectives for name in ("pl1", "pl2"))
    assert pl1["stability"] > csi["stability"] and pl1["unfairness"] == csi["unfairness"]
    assert pl2["unfairness"] < csi["unfairness"]


@pytest.mark.parametrize(("keep_days_off", "days"), [(True, set()), (False, {"7"})])
def test_pl2_gives_no_shift_on_an_assigned_day_off(keep_days_off, days):
    """A works days 1 to 5, and CSI assigns them 6 and 7. The rules alone would let them work 7."""
    needs = [1, 1, 1, 1, 1, 0, 1]
    demand = {"step": 30, "start": 480, "days": {str(n): [k] for n, k in enumerate(needs, 1)}}
    people = [
        {"employee": "A", "id": "2"},
        {"employee": "B", "days_worked": 20, "days_off": ["1", "2", "3", "4", "5"]},
    ]
    month = make("day-off-fairness", demand=demand, staff=people, periods=1, days_off_a_week=1)
    changed = {} if keep_days_off else {"keep_days_off": False}
    schedule = solve(month, preset="pl2", parameters=changed).schedule
    assert {shift.day for shift in schedule if shift.employee == "A"} == {*"12345", *days}
