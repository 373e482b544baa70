import itertools

import numpy as np
import pytest

import turnus
from helpers import make


def steadiest(month):
    """The greatest stability of a feasible roster, by enumeration."""
    shape = month.space().blank().shape
    cells = range(shape[0] * shape[1])
    codes = range(1, len(month.grid.shifts) + 1)
    best = None
    for places in itertools.combinations(cells, month.month.needed):
        for chosen in itertools.product(codes, repeat=len(places)):
            solution = np.zeros(shape, dtype=int)
            solution.flat[list(places)] = chosen
            schedule = month.decode(solution)
            timeline = month.month.timeline
            if (timeline.staffing(schedule) >= timeline.need).all():
                judged = month.evaluate(schedule)
                if judged.feasible:
                    best = max(best or 0, judged.objectives["stability"])
    return best


def small_month(needs, **keys):
    demand = {"step": 360, "days": {str(day): need for day, need in enumerate(needs, 1)}}
    return make("day-off-fairness", demand=demand, slot=360, length=720, rest=0, periods=1, **keys)


def test_one_odd_shift_among_three_costs_a_third():
    month = small_month([[1, 1, 0, 0], [1, 1, 0, 0], [0, 0, 1, 1]], staff=1)
    assert month.bounds()["stability"] == pytest.approx(200 / 3) == steadiest(month)


def test_the_bound_knows_that_a_shift_may_start_earlier():
    month = small_month([[0, 1, 1, 0], [0, 0, 1, 0]], staff=1)
    assert month.bounds()["stability"] == 100 == steadiest(month)


@pytest.mark.slow
def test_no_roster_beats_the_bound():
    rng = np.random.default_rng(1)
    gaps = []
    while len(gaps) < 25:
        needs = (rng.random((4, 4)) < 0.4).astype(int).tolist()
        month = small_month(
            needs, staff=int(rng.integers(1, 3)), days_off_a_week=int(rng.integers(6))
        )
        best = steadiest(month) if 0 < month.month.needed <= 4 else None
        if best is not None:
            bound = month.bounds()["stability"]
            assert bound >= best - 1e-6
            gaps.append((bound, best))
    assert sum(bound < 100 for bound, _ in gaps) >= 5


def test_the_bound_on_team_a():
    assert turnus.load("silva-team-a").bounds()["stability"] == pytest.approx(97.857, abs=1e-3)
