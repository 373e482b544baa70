"""What a study does with stored runs when something has changed, and what it says."""

import csv
import json
import shutil
import tomllib
import warnings
from pathlib import Path

import pytest

import turnus
from turnus import InputError, TurnusWarning
from turnus.tracking.store import open_client

OPERATOR = "import lib.steps\ndef hop(solution, move, rng):\n    move.set(0, 1, lib.steps.size())\n"
STUDY = """
instances = [{ name = "barboza-shifts", demand = "demand.csv" }]
seeds = 2
evaluations = 300
algorithms = ["sa", { name = "sa", label = "mine", operators = ["default", "mine.py:hop"] }]
"""

pytestmark = pytest.mark.usefixtures("no_figures")


@pytest.fixture
def first(write):
    write("in/lib/__init__.py", "")
    write("in/lib/steps.py", "def size():\n    return 1\n")
    write("in/mine.py", OPERATOR)
    write("in/demand.csv", "time,day\n08:00,20\n12:00,9\n")
    return turnus.study(write("in/study.toml", STUDY), out="out", track=False)


def again(**options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", TurnusWarning)
        study = turnus.study("in/study.toml", **{"out": "out", "track": False} | options)
    return study.done, " ".join(str(w.message) for w in caught if w.category is TurnusWarning)


def test_an_edit_is_named_and_counted_and_the_earlier_tables_are_kept(first, write):
    write("in/mine.py", f"# a comment\n{OPERATOR}")
    assert again() == (0, "") and not Path("out/earlier").exists()
    before = Path("out/results.csv").read_text()
    write("in/lib/steps.py", "def size():\n    return 2\n")
    done, said = again()
    assert done == 2 and "2 of 4 runs are made again: 2 because the operator hop changed" in said
    assert (
        Path("out/earlier/1/results.csv").read_text()
        == before
        != Path("out/results.csv").read_text()
    )


def test_keep_runs_overlooks_code_and_defaults_and_says_so(first, write, monkeypatch):
    write("in/lib/steps.py", "def size():\n    return 2\n")
    monkeypatch.setattr(type(turnus.load("barboza-shifts")), "settings", lambda *_: None)
    done, said = again(keep_runs=True)
    assert done == 0 and "stored runs are kept although the problem's code and the settings" in said
    assert "stored runs are kept" in Path("out/report.html").read_text()
    assert turnus.load_study("out").results.equals(first.results)


@pytest.mark.parametrize(
    ("file", "old", "new", "count", "why"),
    [
        ("study.toml", "300", "301", 4, "the budget changed"),
        (
            "study.toml",
            '"mine",',
            '"mine", parameters = { reheats = 1 },',
            2,
            "the settings changed",
        ),
        ("demand.csv", "20", "19", 4, "the instance's data changed"),
    ],
)
def test_keep_runs_never_takes_a_run_of_another_request(first, file, old, new, count, why):
    Path("in", file).write_text(Path("in", file).read_text().replace(old, new))
    done, said = again(keep_runs=True)
    assert done == count and why in said


@pytest.mark.filterwarnings("ignore:.*runs as plain Python")
def test_code_that_cannot_be_hashed_is_never_reused(write):
    write(
        "mine.py",
        "import threading\nlock = threading.Lock()\ndef hop(solution, move, rng):\n    lock\n",
    )
    spec = {"instances": ["barboza-shifts"], "seeds": 1, "evaluations": 5, "algorithms": ["sa"]}
    with pytest.warns(TurnusWarning, match="made again|plain Python"):
        made = [turnus.study(spec, operators=["mine.py:hop"], track=False).done for _ in range(2)]
    assert made == [1, 1]


def test_a_folder_stands_alone_and_keeps_its_study_file(first):
    assert tomllib.loads(Path("out/study.toml").read_text())["evaluations"] == 300
    assert turnus.study("out/study.toml", out="out", track=False).done == 0
    shutil.rmtree("in")
    loaded = turnus.load_study(Path("out").rename("moved"))
    assert loaded.tables == first.tables and (loaded.done, loaded.reused) == (0, 4)
    Path("moved/report.html").unlink()
    assert turnus.redraw("moved").is_file() and not Path("moved/earlier").exists()


def test_a_study_that_lacks_runs_says_so(first):
    shutil.rmtree(Path("out", first.results["folder"][1]))
    with pytest.warns(TurnusWarning, match="not whole: 1 of its seeds"):
        assert turnus.load_study("out").results["seed"].tolist() == [0, 0]


def test_a_run_deleted_in_mlflow_stays_deleted(first):
    study = turnus.study("in/study.toml", out="out")
    folder = Path("out", study.results["folder"][0])
    open_client(study.mlflow_uri).delete_run(run_id := turnus.load_run(folder).mlflow["run_id"])
    turnus.study("in/study.toml", out="out")
    assert turnus.load_run(folder).mlflow["run_id"] == run_id


SHIFTS = {
    "instances": ["rosario-shifts"],
    "seeds": 1,
    "evaluations": 10,
    "algorithms": ["sa", "tighten"],
}


def test_differences_are_shown_and_one_key_removes_those_of_operators():
    usual = turnus.study(SHIFTS, track=False)
    rows = {row[1]: row[2:] for row in usual.tables["Differences"].rows}
    assert rows["move-break.weight"] == (12, 5) and rows["relieve-shortage.weight"] == ("-", 5)
    assert "nudge.weight" not in rows and "different operators" in " ".join(usual.notes)
    for common, weight in ((["default"], 12), (["move-break", "nudge"], 1)):
        same = turnus.study(SHIFTS | {"operators": common}, out=f"out{weight}", track=False)
        assert not [row for row in same.tables["Differences"].rows if row[1].endswith(".weight")]
        run = turnus.load_run(same.folder / same.results["folder"][1])
        assert run.parameters["move-break.weight"] == weight
    with pytest.raises(InputError, match="no configuration uses a crossover"):
        turnus.study(SHIFTS | {"operators": ["row-crossover"]})


TEAM = {"instances": ["silva-team-a"], "seeds": 1, "evaluations": 2000, "algorithms": ["sa"]}


def test_a_study_s_own_reference_point_and_front(write):
    write("front.csv", "unfairness,stability\n0,100\n")
    study = turnus.study(
        TEAM | {"reference_point": [0, 5], "reference_front": "front.csv"}, track=False
    )
    points = [
        p.objectives for p in turnus.load_run(study.folder / study.results["folder"][0]).front
    ]
    borders = [5, *(point["unfairness"] for point in points)]
    volume = sum(
        p["stability"] * (top - p["unfairness"]) for p, top in zip(points, borders, strict=False)
    )
    nearest = min(((100 - p["stability"]) ** 2 + p["unfairness"] ** 2) ** 0.5 for p in points)
    (row,) = study.tables["Indicators"].rows
    assert (row[3], row[5], *row[7:]) == (
        pytest.approx(volume),
        pytest.approx(nearest),
        "(0, 5)",
        "given",
    )
    with pytest.raises(InputError, match="one number for each of stability, unfairness"):
        turnus.study(TEAM | {"reference_point": [0, 5, 1]})


def test_the_exact_front_is_stored_and_gives_the_same_figures():
    spec = TEAM | {"instances": ["rosario-tours"]}
    first = turnus.study(spec, out="out", track=False)
    (stored,) = json.loads(Path("out/study.json").read_text())["instances"]
    assert (len(stored["front"]), stored["front_is"], len(stored["point"])) == (7, "exact", 2)
    assert (
        len(list(csv.reader(Path("out/tables/reference-fronts.csv").read_text().splitlines()))) == 8
    )
    assert (
        turnus.load_study("out").tables
        == turnus.study(spec, out="out", track=False).tables
        == first.tables
    )
