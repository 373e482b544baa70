from types import SimpleNamespace

import numpy as np
import pytest

from turnus.kernel import Score, Weights
from turnus.kernel.candidate import NEVER
from turnus.kernel.weights import Periodic, adapt_periodically


def weights_and_score(base, hard_count):
    base = np.array(base, dtype=float)
    weights = Weights(current=base.copy(), base=base, shares=np.ones(len(base)))
    return weights, Score.empty(1, weights.current, hard_count)


@pytest.mark.parametrize("seed", range(5))
def test_shares_keep_a_mean_of_one_and_the_penalty_follows_the_weights(seed):
    rng = np.random.default_rng(seed)
    weights, score = weights_and_score(rng.uniform(1, 9, 6), hard_count=3)
    for _ in range(50):
        score.set(rng.integers(6), rng.integers(2) * rng.integers(5))
        weights.adapt(score, step=0.3, pressure_step=0.1)
        assert weights.shares.mean() == pytest.approx(1) and weights.shares.min() > 0
        assert weights.current == pytest.approx(weights.base * weights.shares * weights.pressure)
        assert (
            score.penalty == score.saved_penalty == pytest.approx(score.amounts @ weights.current)
        )


def test_a_broken_constraint_gains_weight_and_gives_it_back_once_it_holds():
    weights, score = weights_and_score([1, 1], hard_count=2)
    score.set(0, 3)
    weights.adapt(score, step=1.0, pressure_step=0.0)
    assert weights.shares == pytest.approx([0.95 * 4 / 3 + 0.05, 0.95 * 2 / 3 + 0.05])
    score.set(0, 0)
    for _ in range(300):
        weights.adapt(score, step=1.0, pressure_step=0.0)
    assert weights.shares == pytest.approx([1, 1])


@pytest.mark.parametrize(("broken", "first", "last"), [(0, 2, 1e6), (1, 0.5, 0.1)])
def test_pressure_rises_only_for_a_hard_constraint_and_stays_within_limits(broken, first, last):
    weights, score = weights_and_score([1, 1], hard_count=1)
    score.set(broken, 1)
    pressures = []
    for _ in range(30):
        weights.adapt(score, step=0.1, pressure_step=1.0)
        pressures.append(weights.pressure)
    assert (pressures[0], pressures[-1]) == (first, last)


def test_a_problem_may_have_no_constraints():
    weights, score = weights_and_score([], hard_count=0)
    weights.adapt(score, step=0.1, pressure_step=0.1)
    assert (weights.adaptations, weights.pressure) == (1, 1)


def test_periodic_adaptation_stops_once_the_algorithm_adapts():
    weights, score = weights_and_score([1], hard_count=1)
    periodic = Periodic(weights=weights, step=0.1, pressure_step=0.1, period=50)
    candidate = SimpleNamespace(score=score, ledger=SimpleNamespace(evaluations=7))
    adapt_periodically(candidate, periodic)
    assert (weights.adaptations, candidate.adapt_at) == (1, 57)
    weights.adapt(score, step=0.1, pressure_step=0.1)
    adapt_periodically(candidate, periodic)
    assert (weights.adaptations, candidate.adapt_at) == (2, NEVER)
