import dataclasses

import numpy as np
import pytest

from made_up_runs import front_run, run
from turnus.studies.manifest import Reference
from turnus.tuning.scores import Scorer

SENSES = {"a": "minimise", "b": "minimise"}
EXACT = ((0, 10), (5, 5), (10, 0))  # the reference point is (11, 11), and the volume 46


def scorer(goal, defaults, relative=False, **known):
    reference = Reference(label="i", senses=SENSES, **known)
    return Scorer(reference, [front_run("i", "defaults", 0, defaults)], [goal], relative)


def score(of, points):
    return of(front_run("i", "trial", 0, points))[0]


@pytest.mark.parametrize("defaults", [[(6, 6)], [(500, 500)]])
def test_a_known_front_fixes_the_score_whatever_the_defaults_find(defaults):
    quality = scorer("quality", defaults, front=EXACT, front_is="exact")
    assert (score(quality, EXACT), score(quality, [(5, 5)])) == (-46, -36)


def test_fronts_with_no_volume_are_ordered_and_beat_an_infeasible_run():
    quality = scorer("quality", [(20, 20)], relative=True, front=EXACT, front_is="exact")
    scores = [score(quality, [(x, x)]) for x in (10, 12, 20, 1e6)]
    infeasible = dataclasses.replace(run("i", "trial", 0, np.inf), violation=1)
    assert np.all(np.diff([*scores, *quality(infeasible)]) > 0)
    assert scores[2] == 0 and scores[0] > -100


def test_efforts_follow_the_hypervolume_and_not_the_first_objective():
    """A made-up run has its best first objective at 100 evaluations, and a new point in each 100."""
    known = {"front": EXACT, "front_is": "exact"}
    assert score(scorer("effort", [(6, 6)], **known), EXACT) == 300
    assert score(scorer("effort", [(6, 6)], **known), [(20, 20)]) == 1000
    expected = scorer("expected-effort", [(6, 6)], **known)
    assert (score(expected, EXACT), score(expected, EXACT[:2])) == (300, 2000)


def test_with_no_known_front_the_target_is_the_defaults_median_volume():
    expected = scorer("expected-effort", [(0, 10), (10, 0)])
    assert (score(expected, [(0, 10), (1, 9), (10, 0)]), score(expected, [(0, 10)])) == (300, 2000)


def test_the_expected_effort_is_all_the_effort_over_the_successes():
    reference = Reference(label="i", senses={"cost": "minimise"}, best_known=5)
    runs = [run("i", "defaults", 0, 5, reached_at=200), run("i", "defaults", 1, 6)]
    assert Scorer(reference, runs, ["expected-effort"], False).overall(runs) == [1200]
