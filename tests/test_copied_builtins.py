"""A built-in of each kind, copied out of the project, works as anyone's plugin."""

import inspect
import shutil
from pathlib import Path

import turnus
from helpers import register, solve
from turnus import registry
from turnus.report import formats


def source_of(kind, name):
    plugin = registry.load(kind, name)
    return Path(inspect.getfile(getattr(plugin, "function", plugin)))


def test_an_algorithm_and_an_operator(site):
    shutil.copy(source_of("algorithm", "tighten"), site / "my_tighten.py")
    shutil.copy(source_of("operator", "move-break"), site / "my_breaks.py")
    entries = {"algorithms": "mine = my_tighten:Tighten", "operators": "hop = my_breaks:move_break"}
    register(site, "copies", **entries)
    settings = {"temperature": 0.02, "weight_step": 0.1, "weight_period": 200}
    ours, theirs = (
        solve("rosario-shifts", name, operators=[move], parameters=settings, evaluations=5000)
        for name, move in (("tighten", "move-break"), ("mine", "hop"))
    )
    assert theirs.schedule == ours.schedule and theirs.versions["copies"] == "1.0"
    assert theirs.operator_counts["hop"] == ours.operator_counts["move-break"]


def test_a_problem(site):
    copy = shutil.copytree(source_of("problem", "preference-matching").parent, site / "my_matching")
    for path in copy.glob("*.py"):  # a package must know its own name
        text = path.read_text().replace("turnus_problems.preference_matching", "my_matching")
        assert "turnus_problems" not in text
        path.write_text(text)
    instance = (copy / "data/barboza-preferences.toml").rename(copy / "data/my-staff.toml")
    instance.write_text(instance.read_text().replace("preference-matching", "mine"))
    register(site, "copies", problems="mine = my_matching:PreferenceMatching")
    ours, theirs = (solve(name) for name in ("barboza-preferences", "my-staff"))
    assert (theirs.problem, theirs.schedule) == ("mine", ours.schedule)


def test_a_paper(site, monkeypatch):
    monkeypatch.setattr(formats, "render_figure", lambda *_: {})
    shutil.copy(source_of("paper", "barboza"), site / "my_paper.py")
    register(site, "copies", papers="mine = my_paper:Barboza")
    claim = turnus.reproduce("mine", quick=True, track=False)[0].claims[0]
    assert (claim.obtained, claim.verdict) == (30_684, "reproduced")
