import pytest

import turnus
from helpers import front_of, solve
from turnus import InputError, TurnusWarning


@pytest.mark.parametrize(
    ("algorithm", "sweep"),
    [("sa", "limit"), ("sa", "weights"), ("ils", "limit"), ("de", "weights")],
)
def test_a_sweep_reaches_both_ends_and_keeps_the_best_by_the_runs_own_weights(algorithm, sweep):
    parameters = {"sweep": sweep, "sweep_steps": 5}
    result = solve("rosario-tours", algorithm, parameters=parameters, evaluations=300_000)
    front = front_of(result)
    assert result.evaluations == 300_000 and result.stop_reason == "evaluations"
    assert front[0] == tuple(result.objectives.values()) and front[0][0] == 105
    assert front[-1][1] == 1188 and len(front) >= 6
    assert [row["employees"] for row in result.trace if not row["violation"]][-1] == 105


def test_a_small_archive_keeps_the_ends_and_says_so():
    parameters = {"sweep": "limit", "sweep_steps": 5, "archive": 3}
    result = solve("rosario-tours", "sa", parameters=parameters, evaluations=300_000)
    front = front_of(result)
    assert len(front) == 3 and (front[0][0], front[-1][1]) == (105, 1188)
    assert "full at 3 points" in result.notes[-1]


def test_the_space_holds_the_far_end():
    problem = turnus.load("wide-tours")
    assert problem.space().rows >= turnus.known_of(problem).front[-1][0] == 239


@pytest.mark.parametrize(
    ("instance", "parameters", "message"),
    [
        ("santos-14", {}, "several objectives to sweep"),
        ("rosario-tours", {"limited": "staff"}, "employees"),
    ],
)
def test_what_cannot_be_swept(instance, parameters, message):
    with pytest.raises(InputError, match=message):
        solve(instance, "sa", parameters={"sweep": "limit", **parameters}, evaluations=10)


def test_a_parameter_without_effect_is_said():
    with pytest.warns(TurnusWarning, match="sweep_steps has no effect"):
        solve("rosario-tours", "sa", parameters={"sweep_steps": 3}, evaluations=10)
