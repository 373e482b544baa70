import pytest

from helpers import front_of, solve
from turnus import InputError


def test_the_best_seed_is_kept_and_can_be_run_alone():
    alone = [solve("barboza-shifts", "sa", seed=seed, evaluations=3000) for seed in (4, 5, 6)]
    both = solve("barboza-shifts", "sa", seed=4, evaluations=3000, workers=3)
    best = min(alone, key=lambda each: each.objectives["cost"])
    assert (both.seed, both.schedule, both.evaluations) == (best.seed, best.schedule, 9000)
    assert sum(each["tried"] for each in both.operator_counts.values()) >= 9000
    assert "The best of 3 runs" in both.notes[-1]


def test_fronts_are_merged():
    fronts = [front_of(solve("wide-tours", "sa", seed=seed, evaluations=3000)) for seed in (0, 1)]
    points = {*fronts[0], *fronts[1]}
    kept = {p for p in points if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points)}
    assert front_of(solve("wide-tours", "sa", evaluations=3000, workers=2)) == sorted(kept)


def test_no_workers():
    with pytest.raises(InputError, match="workers must be from 1"):
        solve("barboza-shifts", workers=0)
