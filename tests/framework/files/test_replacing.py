"""Files that cannot be replaced. A mock refuses what Windows refuses while a file is open."""

import os
from pathlib import Path

import pytest

import turnus
from helpers import solve
from turnus import InputError, TurnusWarning
from turnus.files.export import write_table
from turnus.files.replacing import FileInUseError, replace_together
from turnus.studies.manifest import Manifest
from turnus.studies.publishing import Publisher

pytestmark = pytest.mark.usefixtures("no_figures")


@pytest.fixture
def opened(monkeypatch):
    """The paths in this set cannot be renamed, replaced or removed."""
    paths = set()

    def refusing(function):
        def call(*arguments, **options):
            if paths & {Path(each).as_posix() for each in arguments}:
                raise PermissionError(13, "Access is denied")
            return function(*arguments, **options)

        return call

    for name in ("replace", "rename", "unlink"):
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))
    return paths


def contents(folder):
    files = [path for path in Path(folder).rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


OLD = {"end": b"old", "changed": b"old", "edited": b"mine", "removed": b"old"}
NEW = {"end": "new", "changed": "new", "added": "new", "edited": "new", "removed": None}


def replace_all():
    replace_together(Path("out"), NEW, last="end", kept={"edited": Path("out/kept")})


@pytest.mark.parametrize("name", OLD)
def test_one_refusal_leaves_every_file_as_it_was(name, opened):
    replace_together(Path("out"), OLD)
    opened.add(f"out/{name}")
    with pytest.raises(FileInUseError) as refusal:
        replace_all()
    assert refusal.value.path == Path("out", name)
    assert contents("out") == OLD


@pytest.mark.parametrize("count", range(1, 6))
def test_a_signal_after_any_move_leaves_every_file_as_it_was(count, monkeypatch):
    replace_together(Path("out"), OLD)
    replace = os.replace
    moves = []

    def interrupted(source, target):
        replace(source, target)
        moves.append(target)
        if len(moves) == count:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        replace_all()
    assert contents("out") == OLD


def test_the_last_file_is_absent_while_the_others_move(monkeypatch):
    replace_together(Path("out"), OLD)
    replace = os.replace
    was_there = []

    def watched(source, target):
        was_there.append(Path("out/end").exists())
        replace(source, target)

    monkeypatch.setattr(os, "replace", watched)
    replace_all()
    assert was_there == [False] * 5
    new = dict.fromkeys(("end", "changed", "added", "edited"), b"new")
    assert contents("out") == new | {"kept": b"mine"}


@pytest.mark.parametrize("name", ["schedule.csv", "trace.csv", "run.json"])
def test_an_open_file_costs_neither_run(name, opened):
    solve("santos-14", "construct", out="run")
    before = contents("run")
    opened.add(f"run/{name}")
    with pytest.warns(TurnusWarning, match=f"{name} cannot be replaced.*new-1"):
        result = solve("santos-16", "construct", out="run")
    assert result.folder == Path("run/new-1")
    assert turnus.load_run(result.folder).schedule == list(result.schedule)
    assert {k: v for k, v in contents("run").items() if not k.startswith("new-1/")} == before


def test_a_table_is_saved_beside_an_open_one(opened):
    write_table(Path("plan.csv"), [["old"]])
    opened.add("plan.csv")
    with pytest.raises(InputError, match=r"saved as plan\.new-1\.csv"):
        write_table(Path("plan.csv"), [["new"]])
    assert contents(".") == {"plan.csv": b"old\n", "plan.new-1.csv": b"new\n"}


def test_a_study_writes_all_but_its_open_files_and_catches_up_later(opened):
    publisher = Publisher(Path("out"), Manifest(name="made"))
    publisher.publish(dict.fromkeys(("results.csv", "report.html", "tables/gone.csv"), "old"))
    new = dict.fromkeys(("results.csv", "report.html"), "new")
    opened.update(("out/results.csv", "out/tables/gone.csv"))
    with pytest.warns(TurnusWarning, match="is out of date") as warned:
        publisher.publish(new)
    assert len(warned) == 2
    found = contents("out")
    assert found["results.csv"] == found["tables/gone.csv"] == b"old"
    assert found["results.new-1.csv"] == found["report.html"] == b"new"

    opened.clear()
    publisher.publish(new)
    assert Path("out/results.csv").read_text() == "new"
    assert not Path("out/tables/gone.csv").exists()
    assert not list(Path("out").rglob("*.kept-*"))
