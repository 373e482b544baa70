"""Every built-in plugin, found through the registry, passes `turnus check`."""

import pytest

from turnus import registry
from turnus.testing import assert_sound


@pytest.mark.parametrize("name", registry.names("problem"))
def test_kernel_equals_rules_after_any_moves_and_undos(name):
    assert assert_sound(f"problem:{name}", moves=150).checks
