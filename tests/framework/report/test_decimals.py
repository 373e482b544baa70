from math import inf

import pytest

from turnus.report.decimals import Contest, column_texts, footer_texts, row_notations


@pytest.mark.parametrize(
    ("numbers", "texts"),
    [
        ([607.0, 12.0, 3e9], "607 12 3000000000"),
        ([1.5, 12.25, 3.0], "1.50 12.25 3.00"),
        ([1000 / 3, 2 / 3 + 1, 0.0], "333.33 1.67 0.00"),
        ([20_000, 0.35], "20000 0.35"),
        ([2**-30, 2**-7, 1.0, 1e-300], "9.31e-10 0.0078 1.0000 1.00e-300"),
        ([-0.0, -inf, inf, -1.5], "0.0 -∞ ∞ -1.5"),
        ([0.00041234, 1234567890.5, 12.3456789], "4.12e-4 1.235e9 12.35"),
        ([0.99987654], "0.9999"),
        ([0.1 + 0.2, 1e300], "0.3 1.000e300"),
    ],
)
def test_a_column(numbers, texts):
    assert column_texts(numbers) == texts.split()


def test_a_footer():
    assert footer_texts([1.0, 2.125, 1 / 3]) == ["1.00", "2.12", "0.33"]
    assert footer_texts([60.0, 3600]) == ["60", "3600"]
    assert footer_texts([0.004, 5.0]) == ["0.004", "5.000"]


def written(*rows, deviations=()):
    """The first number of each row is its best."""
    notations = row_notations([Contest(row[:1], row[1:], deviations, ()) for row in rows])
    return [" ".join(map(each.text, row)) for each, row in zip(notations, rows, strict=True)]


def test_rows_share_their_decimals():
    assert written([607.0, 610.0], [1000 / 3, 4000.0]) == ["607.0 610.0", "333.3 4000.0"]


def test_the_best_does_not_look_equal_to_a_worse():
    assert written([607.311, 607.314], [12.5, 13.0]) == ["607.311 607.314", "12.500 13.000"]
    assert written([1.851e9 + 0.5, 1.85104e9]) == ["1.85100e9 1.85104e9"]


def test_a_difference_that_takes_absurdly_many_digits_is_not_shown():
    assert written([607.5, 607.5 + 1e-9]) == ["607.5 607.5"]


def test_rows_of_very_different_sizes_each_keep_their_digits():
    rows = written([0.00041234, 0.0005], [0.85312, 0.9], [1234567890.5, 2e9])
    assert rows == ["4.123e-4 5.000e-4", "0.853 0.900", "1.235e9 2.000e9"]


def test_a_small_deviation_gets_a_decimal():
    assert written([607.0, 610.0], deviations=[0.02]) == ["607.00 610.00"]
