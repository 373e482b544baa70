import pytest

from helpers import solve
from turnus.search.scheduler import Scheduler


@pytest.mark.parametrize("algorithm", ["sa", "ils", "de", "tighten"])
def test_slices_do_not_change_the_result(algorithm, monkeypatch):
    usual = solve("rosario-shifts", algorithm, evaluations=3000, seed=4)
    monkeypatch.setattr(Scheduler, "slice_length", lambda self: 7)
    sliced = solve("rosario-shifts", algorithm, evaluations=3000, seed=4)
    assert (sliced.schedule, sliced.operator_counts) == (usual.schedule, usual.operator_counts)
    assert usual.evaluations == 3000


def test_a_target_stops_the_run():
    result = solve("rosario-shifts", target=125, evaluations=10**8)
    assert (result.stop_reason, result.feasible) == ("target", True)
    assert result.objectives["cost"] <= 125 and result.evaluations < 10**7
