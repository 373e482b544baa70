import numpy as np
import pytest
from scipy import stats

from turnus.studies import statistics


def test_statistics_against_known_values():
    assert statistics.holm([0.01, 0.04, 0.03]) == pytest.approx([0.03, 0.06, 0.06])
    first, second = np.array([1.0, 2, 3, 4, 5, 6]), np.array([2.0, 4, 6, 8, 10, 12])
    assert statistics.signed_rank(first, second) == pytest.approx(2 / 2**6)
    assert statistics.signed_rank(first, first) == 1
    assert statistics.a12(first, second) == pytest.approx(
        stats.mannwhitneyu(second, first).statistic / 36
    )
