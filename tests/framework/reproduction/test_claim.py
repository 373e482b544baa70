import numpy as np
import pytest

from turnus import Claim
from turnus.reproduction.claim import Sample

RUNS = [126, 127, 128, 127, 126, 127] * 3


def with_infeasible(values, count):
    sample = Sample(values)
    sample.infeasible = count
    return sample


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        (Claim("c", 10, 10.04, tolerance=0.05), "reproduced"),
        (Claim("c", 10, 9, better="lower"), "improved"),
        (Claim("c", 10, 11, better="lower"), "differs"),
        (Claim("c", 10, 9), "differs"),
        (Claim("c", 1e-10, 2e-10), "differs"),
        (Claim("c", 10, None, better="lower"), "differs"),
        (Claim("c", 10, 10, stand_in=True), "data-unpublished"),
        (Claim("c", 10, 500, p=0.1), "inconclusive"),
        (Claim("c", 10, 500, p=0.01), "differs"),
        (Claim.of_samples("c", RUNS, RUNS), "reproduced"),
        (Claim.of_samples("c", RUNS, RUNS, tolerance=0.1), "inconclusive"),
        (Claim.of_samples("c", [4, 4, 4], [400, 500, 600]), "inconclusive"),
        (Claim.of_samples("c", [4, 4, 4], [400, 500, 600, 450, 550]), "differs"),
        (Claim.of_best("c", 4, [5, 6], runs=10), "inconclusive"),
        (Claim.of_best("c", 4, [5, 6], runs=2), "differs"),
        (Claim.of_best("c", 4, [4, 6], runs=10), "reproduced"),
        (Claim.of_samples("c", [4, 4, 4], [4, 4, 4]), "inconclusive"),
        (Claim.of_samples("c", RUNS, [9999]), "inconclusive"),
        (Claim.of_samples("c", [4, 5] * 5, [4, 4, 500, 600]), "inconclusive"),
        (Claim.of_samples("c", [5] * 10, [4] * 9 + [100], better="lower"), "inconclusive"),
        (Claim.of_samples("c", [5, 6, 7, 6, 5], [1, 2, 1, 2, 3], better="lower"), "improved"),
        (Claim.of_samples("c", RUNS, with_infeasible(RUNS, 2)), "inconclusive"),
        (Claim.of_samples("c", RUNS, [*RUNS, None]), "inconclusive"),
        (Claim.of_samples("c", RUNS, with_infeasible([1, 2, 1], 7), better="lower"), "differs"),
    ],
)
def test_verdicts_follow_from_the_figures(claim, verdict):
    assert claim.verdict == verdict


@pytest.mark.parametrize(("gap", "wrong"), [(1.001, "reproduced"), (0.999, "differs")])
def test_the_error_rate_at_the_margin(gap, wrong):
    rng = np.random.default_rng(0)
    pairs = ((rng.normal(0, 0.5, 10), rng.normal(gap, 1, 20)) for _ in range(1000))
    verdicts = [
        Claim.of_samples("c", a.tolist(), b.tolist(), tolerance=1).verdict for a, b in pairs
    ]
    assert 0.03 < verdicts.count(wrong) / len(verdicts) < 0.07
