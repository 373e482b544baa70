import numpy as np
import pytest

from turnus.kernel import Score, Targets


def short_by_one():
    targets = Targets.of(under=[100], over=[4])
    targets.surplus[0] = -1
    return targets, Score.empty(1, np.zeros(0), 0)


def test_counting_in_gives_the_true_costs_and_is_undone():
    targets, score = short_by_one()
    assert [targets.add(score, 0, step) for step in (1, 1, -1, -1, -1)] == [-100, 4, -4, 100, 100]
    assert (targets.surplus[0], score.penalty) == (-2, 0)
    score.undo()
    assert targets.surplus[0] == -1


def test_smoothing_shows_a_share_of_the_slope_through_the_penalty():
    targets, score = short_by_one()
    targets.adapt(0.025, 0)
    cost = targets.add(score, 0, 1)
    assert cost == -100 and cost + score.penalty == pytest.approx(-2.6)  # 2.5 % of 100 + 4
    assert targets.seen_cost(0, 0) == pytest.approx(2.6)


def test_the_price_of_a_lasting_shortage_rises_to_the_true_cost_and_no_further():
    targets, _ = short_by_one()
    targets.adapt(0.025, 0.5)
    assert targets.prices[0] == pytest.approx(1.3)
    for _ in range(200):
        targets.adapt(0.025, 0.5)
    assert (targets.prices[0], targets.seen_under[0]) == (100, 100)
    targets.adapt(1, 0)
    assert (targets.seen_under[0], targets.seen_over[0]) == (100, 4)
