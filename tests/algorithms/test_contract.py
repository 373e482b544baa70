import pytest

from turnus import registry
from turnus.testing import assert_sound


@pytest.mark.slow
@pytest.mark.parametrize("name", registry.names("algorithm"))
def test_algorithm(name):
    instance = (
        "rosario-tours" if name in ("nsga2", "nsga3", "moead", "sms-emoa") else "barboza-shifts"
    )
    instance = "small-ward" if name == "column-generation" else instance
    assert assert_sound(f"algorithm:{name}", instances=[instance], moves=400).checks
