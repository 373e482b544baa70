from helpers import solve


def test_the_rosario_preset_and_a_replaced_operator():
    result = solve("rosario-shifts", preset="rosario", operators=["redraw"], evaluations=500)
    assert result.algorithm == "de" and result.parameters["rows"] == 400
    assert "redraw" in result.operators and "mutate-breaks" not in result.operators
    assert result.operator_counts["de-binomial"]["accepted"] > 0
