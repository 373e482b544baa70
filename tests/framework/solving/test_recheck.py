"""No "optimal", bound or target is claimed falsely, in any unit of cost."""

import pytest

import turnus
from helpers import make, solve
from turnus import TurnusWarning


def priced(cost):
    """The Sunday, which needs 21 shifts."""
    base = turnus.load("rosario-shifts").parts()[2]
    types = tuple(each.model_copy(update={"cost": cost}) for each in base.instance.types)
    return type(base)(base.instance.model_copy(update={"types": types}))


@pytest.mark.parametrize("cost", [1e-10, 1e-7, 1 / 3, 1e9])
def test_the_unit_of_cost_changes_no_claim(cost):
    problem = priced(cost)
    start = solve(problem, evaluations=1, target=21 * cost)
    assert len(start.schedule) > 21 and start.stop_reason == "evaluations"
    assert start.bound == pytest.approx(21 * cost, rel=1e-9)
    assert start.gap == pytest.approx(1 - 21 / len(start.schedule))
    if cost > 1e-9:
        best = solve(problem, evaluations=3_000_000)
        assert (len(best.schedule), best.stop_reason, best.gap) == (21, "optimal", 0)


class FalseBound(turnus.Problem):
    def space(self):
        return turnus.Space(1, [1], [9])

    def construct(self, rng):
        return [[4]]

    def decode(self, solution):
        return [turnus.Shift(day=str(solution[0, 0]))]

    def evaluate(self, schedule):
        return turnus.Evaluation({"cost": int(schedule[0].day)})

    def bounds(self):
        return {"cost": 5}


def test_a_beaten_bound_is_loud_withdrawn_and_stops_nothing():
    with pytest.warns(
        TurnusWarning, match="bound of 5 on cost is false: a feasible schedule has 1"
    ):
        result = solve(FalseBound(turnus.Instance()), evaluations=200)
    assert (result.bound, result.gap, result.stop_reason) == (None, None, "evaluations")
    assert "is false" in result.notes[0]


def on_leave():
    limits = {"minutes": (480, 2400), "run": (1, 5), "pause": 1, "weekends": 1}
    staff = [{"name": "A", **limits}, {"name": "B", **limits, "days_off": list(range(7))}]
    shifts = [{"name": "E", "minutes": 480}]
    return make("nurse-rostering", days=7, shifts=shifts, staff=staff, cover=[(0, "E", 1, 100, 1)])


def test_a_constraint_with_no_variables_still_binds():
    result = solve(on_leave(), "exact")
    assert (result.feasible, result.stop_reason) == (False, "finished")
    assert (
        result.notes[0] == "HiGHS proved that no feasible schedule exists."
        and "conflict: hours" in result.notes[1]
    )


def test_nothing_infeasible_is_optimal_whoever_says_so():
    class Boastful(turnus.Algorithm):
        def search(self, run):
            run.candidate()
            run.stop_reason = "optimal"

    with pytest.warns(TurnusWarning, match="claimed an optimum"):
        assert solve(on_leave(), Boastful).stop_reason == "finished"
