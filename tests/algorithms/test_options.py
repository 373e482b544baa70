"""Each option changes the search, and the search still works."""

import pytest

from helpers import solve

COOLED = {"cooling_rate": 0.5, "moves_per_temperature": 100}


@pytest.mark.parametrize(
    ("algorithm", "base", "option"),
    [
        ("sa", {}, {"initial_temperature": "auto"}),
        ("sa", {}, {"final_temperature": "auto"}),
        ("sa", {}, COOLED),
        ("sa", COOLED, {"when_frozen": "stay"}),
        ("sa", COOLED, {"reheat_share": 0.5}),
        ("sa", {}, {"reheats": 2}),
        ("sa", {}, {"adaptive_operators": True}),
        ("sa", {}, {"weight_step": 0}),
        ("sa", {}, {"pressure_step": 0}),
        ("ils", {}, {"acceptance": "always"}),
        ("ils", {"acceptance": "threshold"}, {"threshold": 500}),
        ("ils", {}, {"keep_feasible": True}),
        ("de", {"penalty": 20}, {"infeasible": "reject"}),
        ("descent", {"patience": 200}, {"strategy": "best"}),
        ("lns", {}, {"warm_up": 1 / 7}),
    ],
)
def test_an_option_changes_the_search(algorithm, base, option):
    start = solve("barboza-shifts", "construct")
    without, given = (
        solve("barboza-shifts", algorithm, parameters=parameters, evaluations=150_000)
        for parameters in (base, base | option)
    )
    assert given.operator_counts != without.operator_counts
    assert given.feasible and given.objectives["cost"] < start.objectives["cost"]
