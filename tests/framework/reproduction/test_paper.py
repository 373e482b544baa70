import pytest

from turnus import Claim


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        (Claim("c", 10, 10.04, tolerance=0.05), "reproduced"),
        (Claim("c", 10, 9, better="lower"), "improved"),
        (Claim("c", 10, 11, better="lower"), "differs"),
        (Claim("c", 10, 9), "differs"),
        (Claim("c", 10, None, better="lower"), "differs"),
        (Claim("c", 10, 10, stand_in=True), "data-unpublished"),
        (Claim.of_samples("c", [4, 4, 5, 4], [4, 5, 4, 5]), "reproduced"),
        (Claim.of_samples("c", [5, 6, 7, 6, 5], [1, 2, 1, 2, 3], better="lower"), "improved"),
    ],
)
def test_verdicts_follow_from_the_figures(claim, verdict):
    assert claim.verdict == verdict
