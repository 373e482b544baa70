import numpy as np
import pytest

import turnus
from helpers import front_of, solve
from turnus.search import front_history
from turnus.search.front_history import FrontHistory

SIGNS = np.array([1.0, -1.0])


def test_only_a_point_that_its_own_stage_dominates_is_dropped():
    history = FrontHistory(SIGNS)
    history.extend(
        np.array([[10, 0, 9, 1], [1000, 1, 8, 1], [1001, 1, 9, 5], [1002, 1, 7, 2]], float)
    )
    assert history.rows()[:, 0].tolist() == [10, 1001, 1002]


def test_the_rows_do_not_depend_on_the_slices(monkeypatch):
    rng = np.random.default_rng(0)
    entries = np.column_stack((np.arange(500), np.zeros(500), rng.normal(size=(500, 2))))
    whole = FrontHistory(SIGNS)
    whole.extend(entries)
    monkeypatch.setattr(front_history, "_MOST_WAITING", 20)
    sliced = FrontHistory(SIGNS)
    for rows in np.array_split(entries, 70):
        sliced.extend(rows)
    assert np.array_equal(sliced.rows(), whole.rows())


@pytest.mark.parametrize("algorithm", ["sa", "nsga2"])
def test_a_run_records_when_each_point_of_its_front_came(algorithm, no_figures):
    result = solve("silva-team-a", algorithm, evaluations=20_000, out="out")
    rows = np.array(turnus.load_run("out").front_trace)
    assert rows[:, 0].tolist() == sorted(rows[:, 0]) and 0 < rows[-1, 0] <= 20_000
    assert len(rows) > len(result.front)
    for point in front_of(result):
        assert np.isclose(rows[:, 2:], point).all(axis=1).any()
