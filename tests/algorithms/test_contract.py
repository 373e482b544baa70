import pytest

from turnus import registry
from turnus.testing import assert_sound


@pytest.mark.parametrize("name", registry.names("algorithm"))
def test_algorithm(name):
    instance = {"nsga2": "rosario-tours", "sms-emoa": "rosario-tours"}.get(name, "barboza-shifts")
    assert assert_sound(f"algorithm:{name}", instances=[instance], moves=400).checks
