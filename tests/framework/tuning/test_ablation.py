import pytest

import turnus
from turnus.tuning.ablation import greedy_order

GAINS = {"small": 1, "large": 5, "child": 9, "harmful": -2}


def score(names):
    return -sum(GAINS[name] for name in names)


def test_the_best_change_goes_first_and_a_child_waits_for_its_parent():
    def is_possible(names):
        return names[-1] != "child" or "small" in names

    order = greedy_order(list(GAINS), is_possible, score)
    assert order == [("large",), ("small",), ("child",), ("harmful",)]


def test_changes_that_are_only_possible_together_make_one_step():
    order = greedy_order(list(GAINS), lambda names: names[-1] in ("small", "large"), score)
    assert order == [("large",), ("small",), ("child", "harmful")]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::turnus.TurnusWarning")
@pytest.mark.parametrize("algorithm", ["sa", "all"])
def test_a_tuning_finds_the_change_that_mattered(no_figures, algorithm):
    too_hot = {"initial_temperature": 1000, "final_temperature": 1000}
    fixed = {"weight_period": 999, "initial_temperature": 0.5}
    table = {"algorithm": algorithm, "trials": 1, "test_seeds": 7, "held_out": ["breaks-02"]}
    spec = {
        "instances": ["breaks-01"],
        "algorithms": [{"name": "sa", "parameters": too_hot}],
        "seeds": 1,
        "evaluations": 3000,
        "tune": table | {"only": ["weight_step"], "parameters": fixed, "ablation": True},
    }
    first, second = turnus.tune(spec, out="out", track=False).to_dict()["ablation"]
    assert (first["parameter"], first["verdict"]) == ("initial_temperature", "better")
    assert first["effect %"] == first["so far %"] < first["high"] < -10
    assert second["parameter"] == "weight_period" and abs(second["effect %"]) < 5
    turnus.pack("out", "a.zip")
    found = turnus.verify("a.zip")
    assert found.ok, found.differences + found.unchecked
