"""Each test against known values, and its error rate by seeded simulation."""

import numpy as np
import pytest
from scipy import stats

from made_up_runs import analysed, compared
from turnus.studies import statistics
from turnus.studies.verdict_tables import across_table, pairwise_table, ranks_table


def test_known_values():
    assert statistics.holm([0.01, 0.04, 0.03]) == pytest.approx([0.03, 0.06, 0.06])
    first, second = np.array([1.0, 2, 3, 4, 5, 6]), np.array([2.0, 4, 6, 8, 10, 12])
    assert statistics.signed_rank(first - second) == pytest.approx((2 / 2**6, -21))
    assert statistics.signed_rank(first - first)[0] == 1
    assert statistics.a12(first, second) == stats.mannwhitneyu(second, first).statistic / 36
    assert statistics.typical_difference(first - second) == (-3.5, -6, -1)
    assert statistics.typical_difference(first[:5]) == (3, None, None)
    assert statistics.friedman(np.ones((4, 14))).critical == pytest.approx(
        1.25, abs=0.005
    )  # Demšar


@pytest.mark.parametrize("count", [9, 30, 300])
def test_the_signed_rank_test_agrees_with_scipy(count):
    if count == 9:
        pytest.importorskip("scipy", "1.15", reason="an older SciPy is not exact with ties")
    gaps = np.random.default_rng(count).normal(0.3, size=count)
    gaps = gaps.round() if count == 9 else gaps  # with ties
    assert statistics.signed_rank(gaps)[0] == pytest.approx(stats.wilcoxon(gaps[gaps != 0]).pvalue)


def test_the_winner_is_named_from_the_ranks_that_were_tested():
    gaps = np.array([0] * 150 + [-1] * 29 + [5] * 24)  # ranking the zeros too would favour A
    assert stats.rankdata(abs(gaps)) @ np.sign(gaps) < 0
    (row,) = pairwise_table(analysed(compared([gaps, 0 * gaps]))).rows
    assert row[7] == "B is better"


@pytest.mark.parametrize("unit", [1e-12, 1e12])
def test_any_unit_of_cost_and_infeasible_runs(unit):
    costs = unit * np.array([[1, 2, 3, 4, 5, 6, np.inf], [2, 3, 4, 5, 6, np.inf, np.inf]])
    (row,) = pairwise_table(analysed(compared(costs))).rows
    assert row[7] == "A is better" and row[8] == pytest.approx(-unit)


def rate(trial, count=600):
    rng = np.random.default_rng(0)
    return np.mean([trial(rng) for _ in range(count)])


def finds_a_winner(table, column):
    return any("is better" in row[column] for row in table.rows)


@pytest.mark.parametrize("draw", ["normal", "poisson"])
def test_the_error_rate_within_an_instance(draw):
    def trial(rng):
        costs = getattr(rng, draw)(2, size=(3, 12))
        return finds_a_winner(pairwise_table(analysed(compared(costs))), 7)

    assert 0.01 < rate(trial) < 0.065


def equals_that_suit_different_instances(rng, count):
    costs = [rng.normal(size=(3, 1)) + 0.3 * rng.normal(size=(3, 10)) for _ in range(count)]
    return analysed(*(compared(each, n) for n, each in enumerate(costs)))


@pytest.mark.parametrize("count", [5, 12])
def test_the_error_rates_across_instances(count):
    def trial(rng):
        instances = equals_that_suit_different_instances(rng, count)
        ranks = instances.ranks
        spread = np.ptp(list(ranks.means.values()))
        found = finds_a_winner(across_table(instances), 5)
        return [ranks.p < 0.05, spread > ranks.critical, found]

    rng = np.random.default_rng(0)
    friedman, nemenyi, wilcoxon = np.mean([trial(rng) for _ in range(200)], axis=0)
    assert 0.01 < friedman < 0.08 and nemenyi < 0.08 and wilcoxon < 0.08


def test_few_instances_support_no_claim_across_them():
    instances = equals_that_suit_different_instances(np.random.default_rng(0), 4)
    table = ranks_table(instances)
    assert {row[3] for row in table.rows} == set("0123") and "own instance only" in table.caption
    assert not across_table(instances).rows


def test_a_real_difference_is_found_across_instances():
    rng = np.random.default_rng(0)
    instances = [
        compared(10.0**n * (rng.normal(size=(2, 10)) + np.c_[[0, 2]]), n) for n in range(8)
    ]
    assert across_table(analysed(*instances)).rows[0][5] == "A is better"


@pytest.mark.parametrize("count", [8, 250, 2500])
def test_an_interval_covers_the_true_difference(count):
    def trial(rng):
        _, low, high = statistics.typical_difference(3 + rng.laplace(size=count))
        return low <= 3 <= high

    assert 0.92 < rate(trial, 400) < 0.985
