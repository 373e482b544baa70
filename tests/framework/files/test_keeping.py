from pathlib import Path

import openpyxl
import pytest

import turnus
from helpers import solve
from turnus import TurnusWarning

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
