import numpy as np
from hypothesis import given, settings, strategies as st

from turnus.kernel.front import Front


def offered(points, length):
    front = Front.empty(length, points.shape[1], (1, points.shape[1]))
    for point in points:
        front.point[:] = point
        front.offer(point[None].astype(int))
    assert (front.solutions[: front.size, 0] == front.points[: front.size]).all()
    return front, front.points[: front.size]


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.integers(2, 4), st.integers(4, 40))
def test_it_keeps_the_non_dominated_points_and_never_drops_an_end(seed, objectives, length):
    points = np.random.default_rng(seed).integers(0, 20, (60, objectives))
    points[:, 0] = 80 - points[:, 1:].sum(axis=1) + points[:, 0] // 8
    front, kept = offered(points, length)
    true = {
        tuple(p) for p in points if not ((points <= p).all(axis=1) & (points < p).any(axis=1)).any()
    }
    assert (kept.min(axis=0) == points.min(axis=0)).all() and len(kept) <= length
    assert front.dropped or {*map(tuple, kept)} == true


def test_a_full_archive_stays_spread():
    places = np.random.default_rng(0).permutation(200)
    _, kept = offered(np.column_stack((places, 199 - places)), 11)
    assert len(kept) == 11 and np.diff(np.sort(kept[:, 0])).max() <= 2 * 199 / 10
