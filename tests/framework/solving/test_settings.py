import pytest

from helpers import solve
from turnus import InputError


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "anealing"}, "Unknown algorithm"),
        ({"algorithm": "nsga"}, "Did you mean 'nsga2'"),
        ({"algorithm": "nsga2"}, "nsga2 needs several objectives"),
        ({"algorithm": "de", "parameters": {"CR": 2}}, "CR must be a number from 0 to 1"),
        ({"parameters": {"temperatur": 1}}, "Did you mean 'temperature'"),
        ({"operators": ["hire"]}, "needs a kernel whose state"),
        ({"evaluations": 0}, "Evaluations must be"),
        ({"seed": -1}, "seed must be"),
    ],
)
def test_refusals_name_the_cause(options, message):
    with pytest.raises(InputError, match=message):
        solve("rosario-shifts", **options)
