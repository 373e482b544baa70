"""A stored run finds its task again, whatever was added to the instance, and runs no code for it."""

import pytest

import turnus
from helpers import solve
from turnus.results.reloading import task_of_run, task_of_run_on

RULE = '[[rules]]\nkind = "total"\nmost = 1\nweight = 7\n'


@pytest.fixture
def ward(tmp_path, monkeypatch, no_figures):
    turnus.new("instance", "ward", like="small-ward")
    solve("ward.toml", "sa", evaluations=200, out="first")
    return "ward.toml"


def reloaded(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path / "first")
    return task_of_run(turnus.load_run(tmp_path / "out"))


@pytest.mark.parametrize(
    "options",
    [
        {"start": "first/schedule.csv"},
        {"start": "first/schedule.csv", "keep_until": 3, "change_cost": 0.5},
        {"rules": ["more.toml"]},
    ],
)
def test_a_run_finds_its_task_from_another_folder(ward, options, write, monkeypatch, tmp_path):
    write("more.toml", RULE)
    result = solve(ward, "sa", evaluations=2000, seed=1, out="out", **options)
    assert result.source["instance"] == str(tmp_path / ward)
    task = reloaded(monkeypatch, tmp_path)
    assert task.evaluate(result.schedule).objectives == result.objectives


def test_a_run_that_was_replanned_in_place_keeps_its_start(ward, tmp_path):
    with pytest.warns(turnus.TurnusWarning, match="has read it"):
        solve(
            ward, "sa", evaluations=20_000, start="first/schedule.csv", change_cost=0.5, out="first"
        )
    run = turnus.load_run("first")
    assert run.details["changes"] > 0 and task_of_run(run) is not None
    (tmp_path / ward).rename("moved.toml")
    assert task_of_run(run) is None
    assert task_of_run_on(run, "moved.toml").evaluate(run.schedule).objectives == run.objectives


def test_no_code_is_run_to_find_it(ward, write, monkeypatch, tmp_path):
    write("own.py", "open('loaded', 'w').close()\ndef free(row):\n    return 0\n")
    write("more.toml", '[[rules]]\nkind = "own.py:free"\n')
    solve(ward, "construct", rules=["more.toml"], out="out")
    assert reloaded(monkeypatch, tmp_path) is None
    assert not (tmp_path / "first/loaded").exists()


def test_a_changed_instance_is_not_taken_for_it(ward, write, monkeypatch, tmp_path):
    write("more.toml", RULE)
    solve(ward, "sa", evaluations=2000, rules=["more.toml"], out="out")
    write("more.toml", RULE.replace("7", "8"))
    assert reloaded(monkeypatch, tmp_path) is None
