import shutil
from pathlib import Path

import openpyxl
import pytest

import turnus
from helpers import RELEASES, solve
from turnus import TurnusWarning
from turnus.files.export import write_table
from turnus.files.keeping import RECORD_FILE
from turnus.studies.manifest import Manifest, read_manifest
from turnus.studies.publishing import Publisher

pytestmark = pytest.mark.usefixtures("no_figures")


def run(seed=0, **options):
    return solve("santos-14", "construct", seed=seed, out="out", **options)


def kept():
    return {path.name: path.read_text() for path in Path("out").rglob("*.kept-*")}


def test_a_users_files_are_set_aside_and_a_runs_are_replaced(write):
    for name in ("schedule.csv", "report.html", "run.json"):
        write(f"out/{name}", "mine")
    with pytest.warns(TurnusWarning, match="kept as"):
        run()
    run(1)
    assert kept() == dict.fromkeys(
        ("schedule.kept-1.csv", "report.kept-1.html", "run.kept-1.json"), "mine"
    )


def test_an_edited_schedule_is_the_users(write):
    run()
    write("out/schedule.csv", "edited")
    with pytest.warns(TurnusWarning, match="edited"):
        run(1)
    assert kept() == {"schedule.kept-1.csv": "edited"}


def test_what_the_command_has_read_is_set_aside():
    run()
    start = Path("out/schedule.csv").read_text()
    with pytest.warns(TurnusWarning, match="has read it"):
        solve("santos-14", evaluations=5000, start="out/schedule.csv", out="out")
    assert kept() == {"schedule.kept-1.csv": start}


def test_a_workbook_keeps_its_other_sheets(write):
    book = openpyxl.Workbook()
    book.create_sheet("budget")
    book.save("plan.xlsx")
    with pytest.warns(TurnusWarning, match="plan.kept-1.xlsx"):
        turnus.staffing(write("c.csv", "time,mon\n08:00-09:00,9"), handle_time=60, out="plan.xlsx")
    assert "budget" in openpyxl.load_workbook("plan.kept-1.xlsx").sheetnames


def test_a_study_sets_a_users_tables_aside(write):
    for name in ("results.csv", "tables/summary.tex", "study.toml"):
        write(f"out/{name}", "mine")
    spec = {"instances": ["santos-14"], "seeds": 1, "evaluations": 10, "algorithms": ["sa"]}
    with pytest.warns(TurnusWarning, match="kept as"):
        turnus.study(spec, out="out", track=False)
    turnus.study(spec | {"seeds": 2}, out="out", track=False)
    assert kept() == dict.fromkeys(
        ("results.kept-1.csv", "summary.kept-1.tex", "study.kept-1.toml"), "mine"
    )


PUBLISHED = ("results.csv", "report.html", "figures/ranks.svg")


def publish(folder, text):
    path = Path(folder)
    manifest = read_manifest(path) if path.exists() else Manifest(name="made")
    Publisher(path, manifest).publish(dict.fromkeys(PUBLISHED, text))


def test_an_edit_is_kept_after_a_renaming_and_without_the_cache(write, monkeypatch):
    solve("santos-14", "construct", out="first")
    write("first/schedule.csv", "edited")
    Path("first").rename("out")
    monkeypatch.setattr("turnus.files.keeping.cache_folder", lambda: Path("empty"))
    with pytest.warns(TurnusWarning, match="edited"):
        run(1)
    assert kept() == {"schedule.kept-1.csv": "edited"}


def test_a_users_workbook_is_not_taken_for_an_earlier_runs(write):
    run()
    write("out/schedule.xlsx", "mine")
    with pytest.warns(TurnusWarning, match="kept as"):
        run(1)
    assert kept() == {"schedule.kept-1.xlsx": "mine"}


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_copied_study_keeps_its_edited_file_and_no_other(name, write):
    publish("first", "one")
    shutil.copytree("first", "out")
    write(f"out/{name}", "edited")
    with pytest.warns(TurnusWarning, match="edited"):
        publish("out", "two")
    assert list(kept().values()) == ["edited"]


def test_a_study_that_comes_back_with_other_line_ends_has_no_edits():
    publish("out", "one\n")
    Path("out").rename("away")
    publish("away", "two\n")
    Path("away").rename("out")
    Path("out/results.csv").write_bytes(b"two\r\n")
    publish("out", "three\n")
    assert kept() == {}


@pytest.mark.parametrize("record", [None, "{", "[]", '{"format": 2, "sha256": {}}'])
def test_a_study_without_a_usable_record_is_copied_first(record, write):
    publish("out", "one")
    Path("out", RECORD_FILE).unlink()
    if record:
        write(f"out/{RECORD_FILE}", record)
    write("out/report.html", "edited")
    publish("out", "one")
    assert Path("out/earlier/1/report.html").read_text() == "edited"
    assert kept() == {}


@pytest.mark.parametrize("release", RELEASES)
def test_a_releases_run_is_copied_first_and_only_once(release, write):
    shutil.copytree(RELEASES[release] / "stored/run", "out")
    write("out/schedule.csv", "edited")
    with pytest.warns(TurnusWarning, match="is copied to"):
        run()
    run(1)
    assert [path.name for path in Path("out/earlier").iterdir()] == ["1"]
    assert Path("out/earlier/1/schedule.csv").read_text() == "edited"
    assert kept() == {}


def test_a_single_table_leaves_nothing_beside_it():
    write_table(Path("out/plan.csv"), [["one"]])
    write_table(Path("out/plan.csv"), [["two"]])
    assert [path.name for path in Path("out").iterdir()] == ["plan.csv"]
