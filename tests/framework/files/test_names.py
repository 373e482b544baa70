import pytest

from turnus.files.names import is_same_value


@pytest.mark.parametrize(
    ("text", "wanted", "is_same"),
    [
        ("tabu  Search", "Tabu search", True),
        ("10.0", "10", True),
        ("0,50", 0.5, True),
        ("1234567", 1234567.0, True),
        ("\uff11\uff10", 10, True),
        ("007", "7", False),
        ("1.000", "1", False),
        ("tabu", 1, False),
    ],
)
def test_a_cell_has_a_value_however_it_is_typed(text, wanted, is_same):
    assert is_same_value(text, wanted) == is_same
