import json
import subprocess
import sys

import pytest

import turnus
from helpers import solve
from turnus import InputError, registry
from turnus.testing import assert_sound


@pytest.mark.slow
def test_each_kind_is_scaffolded_installed_listed_checked_and_used(site, cli):
    names = {"operator": "my-move", "algorithm": "my-search", "problem": "my-rota"}
    folders = [f"./{turnus.new(kind, name)}" for kind, name in names.items()]
    install = ["pip", "install", "--quiet", "--no-deps", "--no-build-isolation", "--no-index"]
    subprocess.run([sys.executable, "-m", *install, "--target", site, *folders], check=True)
    listed = json.loads(cli("list", "--json", PYTHONPATH=str(site)).stdout)
    assert {*names.values(), "my-rota-example"} <= {entry["name"] for entry in listed}
    registry.refresh()
    for name in ("my-move", "my-search"):
        assert_sound(name, instances=["barboza-shifts"], moves=30)
    assert_sound("my-rota", moves=30)
    options = {
        "operators": ["default", "my-move"],
        "parameters": {"my-move.width": 3, "memory": 20},
    }
    result = solve("my-rota-example", "my-search", evaluations=3000, **options)
    assert result.objectives == {"load": 36} and result.versions["my-move"] == "0.1.0"
    with pytest.raises(InputError, match="nothing is overwritten|already an installed"):
        turnus.new("operator", "my-move")


def test_new_instances_and_studies_work_and_overwrite_nothing():
    for name, options in {
        "a": {},
        "b": {"like": "silva-team-a"},
        "c": {"generate": "shift-design"},
    }.items():
        assert solve(turnus.new("instance", name, **options), "construct").feasible
    for kind, name in (("study", "a"), ("operator", "../up")):
        with pytest.raises(InputError, match="exists already|cannot be a name"):
            turnus.new(kind, name)
