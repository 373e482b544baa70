from helpers import make, solve
from turnus_problems.day_off_fairness.problem import DayOffFairness


def test_pl1_and_pl2_each_improve_their_own_objective():
    month = make("day-off-fairness", **DayOffFairness.generate(1, 12))
    csi = solve(month, "construct", operators=["csi"]).objectives
    pl1, pl2 = (solve(month, preset=name).objectives for name in ("pl1", "pl2"))
    assert pl1["stability"] > csi["stability"] and pl1["unfairness"] == csi["unfairness"]
    assert pl2["unfairness"] < csi["unfairness"]
