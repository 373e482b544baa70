import pytest

import turnus
from helpers import register
from turnus import PluginError, TurnusWarning, registry


def test_a_broken_plugin_is_named_and_the_others_load(site):
    register(site, "broken", operators="oops = no_such_module:move")
    with pytest.warns(TurnusWarning, match="'oops'.*broken.*failed to load"):
        assert "nudge" in {entry["name"] for entry in turnus.list("operators")}


def test_two_plugins_with_one_name_are_both_named(site):
    register(site, "rival", operators="nudge = rival:nudge")
    with pytest.raises(PluginError, match=r"rival:nudge from rival and .* from turnus"):
        registry.load("operator", "nudge")
