"""Other people's results, and the public suites."""

import json
import shutil
from pathlib import Path

import pytest

import turnus
from helpers import DATA, solve
from turnus import InputError, TurnusWarning
from turnus.cli.app import app
from turnus.loading.suites import suite_named
from turnus.studies.jobs import cases_of
from turnus.studies.published import published_columns
from turnus.studies.spec import read_spec

SPEC = {"instances": ["small-ward", "santos-14"], "algorithms": ["construct"], "seeds": 1}

pytestmark = pytest.mark.filterwarnings("ignore::turnus.studies.design.WeakDesignWarning")


def columns(data=None, **keys):
    spec, path = read_spec(SPEC | keys, data)
    return published_columns(
        spec, path, cases_of(spec.instances + spec.entries(), spec, path), ["ours"]
    )


def theirs(**keys):
    return {"published": [{"label": "Smith"} | keys]}


def test_a_table_of_figures_as_people_save_it(write):
    write(
        "smith.csv",
        "Table 3\n\nInstance;Cost;Seed\nSmall-Ward.toml;101,5;1\nsmall-ward;infeasible;2\nsantos-14;-;1\nother;3;1\n",
    )
    with pytest.warns(TurnusWarning) as caught:
        (column,) = columns(**theirs(file="smith.csv", seconds=60))
    assert (column.values, column.seconds, column.rechecked) == (
        {"small-ward": (101.5, None)},
        60,
        False,
    )
    said = " ".join(str(each.message) for each in caught)
    assert "not in this study: other" in said and "not reported, on santos-14" in said


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        ("instance,value\nsmall-ward,12*\n", {}, "row 2, column 2: '12\\*' is not a number"),
        ("instance,value\nnowhere,12\n", {}, "no row has a value for an instance of this study"),
        (
            "instance,value\nsilva-team-a,12\n",
            {"instances": ["silva-team-a"]},
            "depends on its reference point",
        ),
        (
            "instance,value\nsmall-ward,12\n",
            theirs(file="smith.csv", label="ours"),
            "two columns have the label",
        ),
        ("", theirs(), "either a file of figures, or a folder"),
        ("", {"literature": "all"}, "the study names none"),
    ],
)
def test_what_cannot_be_a_column_is_refused(write, text, keys, message):
    write("smith.csv", text)
    with pytest.raises(InputError, match=message):
        columns(**theirs(file="smith.csv") | keys)


def test_the_mean_is_the_value_unless_the_entry_chooses_another_column(write):
    write("smith.csv", "Instance,Best,Mean\nsmall-ward,400,412\n")
    with pytest.warns(TurnusWarning, match='write columns = { "Best" = "MEANING" }'):
        (column,) = columns(**theirs(file="smith.csv"))
    assert column.values == {"small-ward": (412,)}
    (column,) = columns(**theirs(file="smith.csv", columns={"Best": "value", "Mean": "ignore"}))
    assert column.values == {"small-ward": (400,)}


def test_advice_on_a_heading_names_the_key_of_the_study_file(write):
    write("smith.csv", "Case,Penalty\nsmall-ward,400\n")
    with pytest.raises(InputError, match='with columns = { "HEADING" = "instance" }'):
        columns(**theirs(file="smith.csv"))


def test_schedules_are_rechecked():
    legal = solve("small-ward", "sa", evaluations=50_000)
    turnus.write_schedule(legal.schedule, "smith/small-ward.1.csv")
    turnus.write_schedule(legal.schedule[:3], "smith/small-ward.2.csv")
    with pytest.warns(
        TurnusWarning, match="small-ward.2.csv: this counts as infeasible, since it breaks"
    ):
        (column,) = columns(**theirs(schedules="smith"))
    assert column.rechecked and column.values == {"small-ward": (legal.objectives["cost"], None)}


def test_on_several_objectives_the_schedules_are_one_front(no_figures):
    run = solve("silva-team-a", "sa", evaluations=20_000, out="smith/silva-team-a")
    (column,) = columns(instances=["silva-team-a"], **theirs(schedules="smith"))
    (front,) = column.fronts["silva-team-a"]
    assert [each for point in front for each in point] == pytest.approx(
        [value for point in run.front for value in point.objectives.values()]
    )


def test_a_stored_study_keeps_its_published_columns(write, no_figures, capsys):
    write("smith.csv", "instance,value\nsmall-ward,1\n")
    text = 'instances = ["small-ward"]\nalgorithms = ["construct"]\nseeds = 1\n'
    write("study.toml", text + '[[published]]\nlabel = "Smith"\nfile = "smith.csv"\nseconds = 60\n')
    app(["study", "study.toml", "--out", "out", "--no-track", "--json"], standalone_mode=False)
    printed = json.loads(capsys.readouterr().out)
    assert [row["Smith"] for row in printed["by_instance"][:2]] == [1, 60]
    Path("smith.csv").unlink()
    assert turnus.load_study("out").to_dict()["by_instance"] == printed["by_instance"]


def test_a_public_suite_says_where_its_files_must_be(monkeypatch, tmp_path):
    monkeypatch.delenv("TURNUS_DATA", raising=False)
    with pytest.raises(InputError, match="Instance1.txt and the rest, with --data"):
        columns(suite="nurses")
    with pytest.raises(InputError, match="none of the files of the suite inrc2"):
        columns(tmp_path, suite="inrc2")
    with pytest.raises(InputError, match="Did you mean 'Instance7'"):
        columns(suite="nurses", only=["instance7"])


def test_a_file_of_the_benchmark_s_name_with_other_data_gets_none_of_its_figures(tmp_path):
    shutil.copy(DATA / "tiny-ward.txt", "Instance1.txt")
    with pytest.warns(TurnusWarning) as caught:
        assert columns(tmp_path, suite="nurses") == ()
    assert "Instance2" in str(caught[0].message) and "not those of the benchmark" in str(
        caught[1].message
    )


def test_the_literature_is_on_the_suite_s_instances(public_data):
    found = columns(public_data, suite="nurses", only=["Instance1", "Instance8"], instances=[])
    gurobi = next(column for column in found if column.label == "Gurobi 1 h")
    assert (gurobi.seconds, gurobi.values) == (3600, {"Instance1": (607,), "Instance8": (1323,)})
    (alns,) = columns(public_data / "inrc2", suite="inrc2", only=["n030w4_1_6-2-9-1"], instances=[])
    assert (alns.seconds, alns.values) == (960, {"n030w4_1_6-2-9-1": (1695,)})


@pytest.mark.slow
@pytest.mark.parametrize("name", ["nurses", "inrc1", "inrc2"])
def test_every_public_instance_has_its_best_known_value(name, public_data):
    """It is found by a hash of the data, so a change to a reader could lose it."""
    suite = suite_named(name)
    paths = suite.paths(public_data)
    assert list(paths) == suite.names()
    for instance, path in paths.items():
        known = turnus.known_of(turnus.load(path))
        published = [
            each.values[instance] for each in suite.file.published if instance in each.values
        ]
        assert known.name == instance and all(known.best <= value for value in published)
