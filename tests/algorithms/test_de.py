import itertools

import pytest

from helpers import solve


def test_the_rosario_preset_and_a_replaced_operator():
    result = solve("rosario-shifts", preset="rosario", operators=["redraw"], evaluations=500)
    assert result.algorithm == "de" and result.parameters["rows"] == 400
    assert "redraw" in result.operators and "mutate-breaks" not in result.operators
    assert result.operator_counts["de-binomial"]["accepted"] > 0


def test_patience_counts_generations_from_the_last_improvement():
    options = {"population": 4, "generations": 10, "patience": 200, "infeasible": "reject"}
    result = solve("santos-14", "de", parameters=options | {"local_search": 0})
    improved = [
        row
        for above, row in itertools.pairwise(result.trace)
        if row["shortfall"] < above["shortfall"]
    ]
    assert result.stop_reason == "finished"
    assert abs(result.evaluations - improved[-1]["evaluations"] - 4 * 200) <= 4


@pytest.mark.parametrize("name", ["silva-team-a", "small-design"])
@pytest.mark.slow
def test_it_leaves_its_start_on_rosters_and_designs(name):
    result = solve(name, "de", evaluations=20_000)
    assert result.feasible and result.trace[-1]["evaluations"] > 100 and len(result.trace) > 5
