"""What each release stored opens whole. `record.py` wrote these files with it.

A test with the parameter `release` has that release's files in its folder.
"""

import csv
import json
import warnings
from pathlib import Path

import optuna
import pytest
from optuna.storages.journal import JournalFileBackend, JournalStorage

import turnus
from helpers import RELEASES, front_of, solve
from turnus import TurnusWarning
from turnus.tracking.store import open_client

CLINIC = "instances/clinic.toml"
STUDIES = [
    ("fba07e9", "study"),
    ("740dacd", "study"),
    ("740dacd", "own-study"),
    ("740dacd", "front-study"),
    ("740dacd", "ablation"),
]
# On several objectives, both releases had these of the first objective alone.
BY_HYPERVOLUME = ("success %", "gap %", "objective", "goal", "goal is", "gap from", "which is")
TRIALS = {"fba07e9": [22, 18, 17], "740dacd": [8, 24, 7]}
TUNED_TEMPERATURE = {"fba07e9": 0.5545996722, "740dacd": 1.7916622338}

pytestmark = pytest.mark.usefixtures("released_files", "no_figures")
each_release = pytest.mark.parametrize("release", RELEASES)


@pytest.fixture
def unwarned():
    """Whether Turnus warns that it kept runs or replaced tables depends on what has changed since."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", TurnusWarning)
        yield


def rows_of(path):
    return list(csv.DictReader(Path(path).read_text("utf-8").splitlines()))


def columns_of(path):
    """A table's columns by their names, with numbers cut to eight digits."""
    rows = rows_of(path)
    return {name: [row[name][:8] for row in rows] for name in rows[0]}


def replace_in(file, old, new):
    text = Path(file).read_text("utf-8")
    assert old in text
    Path(file).write_text(text.replace(old, new), "utf-8")


def holds(new, old):
    """Whether some JSON has all that the old had. It may have gained keys."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == pytest.approx(old)


def stored_instances():
    for release, folder in RELEASES.items():
        values = json.loads((folder / "stored/instances.json").read_text())
        for name, judged in values.items():
            yield pytest.param(release, name, *judged, id=f"{release}-{name}")


@pytest.mark.parametrize(
    ("release", "name", "problem", "objectives", "violation"), list(stored_instances())
)
def test_an_instance_of_each_problem_and_its_schedule(name, problem, objectives, violation):
    judged = turnus.evaluate(f"instances/{name}.toml", f"instances/{name}-schedule.csv")
    assert (judged.to_dict()["objectives"], judged.violation) == (objectives, violation)
    assert solve(f"instances/{name}.toml", "construct").problem == problem


@each_release
def test_every_run_opens_with_all_that_its_files_have():
    paths = list(Path().rglob("run.json"))
    assert len(paths) > 10
    for path in paths:
        record = json.loads(path.read_text("utf-8"))
        del record["format"]
        run = turnus.load_run(path.parent)
        opened = run.to_dict()
        assert [key for key in record if not holds(opened[key], record[key])] == [], path
        assert len(run.schedule) == len(rows_of(path.with_name("schedule.csv"))), path
        trace = rows_of(path.with_name("trace.csv"))
        numbers = [{key: float(cell) for key, cell in row.items()} for row in trace]
        assert holds(run.trace, numbers), path


@pytest.mark.parametrize(
    ("release", "stabilities"), [("fba07e9", [82.44, 82.14, 80.6]), ("740dacd", [93.15, 91.67])]
)
def test_a_run_with_a_front(stabilities):
    run = turnus.load_run("run")
    assert (run.algorithm, run.evaluations, run.parameters["population"]) == ("nsga2", 3000, 10)
    assert [round(stability, 2) for stability, _ in front_of(run)] == stabilities
    for point in (run, *run.front):
        judged = turnus.evaluate("instances/silva-team-a.toml", point.schedule)
        assert judged.feasible and judged.objectives == pytest.approx(point.objectives)
    assert run.trace[-1]["unfairness"] == pytest.approx(12 / 49)


@each_release
def test_a_run_is_drawn_again_with_its_instance_s_figures():
    page = turnus.redraw("run").read_text("utf-8")
    assert "Pareto front" in page and "Days off" in page
    with pytest.raises(turnus.InputError, match="this run is not of"):
        turnus.redraw("run", "team.toml")


@pytest.mark.parametrize("release", ["740dacd"])
def test_a_run_with_a_rule_from_a_file(unwarned):
    run = turnus.load_run("rule-run")
    judged = turnus.evaluate(CLINIC, run.schedule, rules=["mine.py:days_worked"])
    assert judged.feasible and judged.objectives == run.objectives == {"cost": 28}
    assert "days_worked" in turnus.redraw("rule-run").read_text("utf-8")


@pytest.mark.parametrize("release", ["740dacd"])
def test_a_run_from_a_start(unwarned):
    run = turnus.load_run("start-run")
    assert (run.objectives, run.details["changes"]) == ({"cost": 14}, 4)
    judged = turnus.evaluate(CLINIC, run.schedule, rules=["sick.toml"])
    assert judged.feasible and judged.objectives == {"cost": 14 - 4}
    assert "Célia" in turnus.redraw("start-run").read_text("utf-8")


@pytest.mark.parametrize(
    ("release", "folder", "means"),
    [
        ("fba07e9", "study", [15.5, 48, 96.875, 93.75]),
        ("740dacd", "study", [7.5, 46, 96.875, 93.75]),
        ("740dacd", "own-study", [28, 34]),
        ("740dacd", "front-study", [86.755952, 86.755952]),
        ("740dacd", "ablation", [8, 8]),
    ],
)
def test_a_study_opens(folder, means):
    study = turnus.load_study(folder)
    assert study.summary["mean"].tolist() == pytest.approx(means)
    stored = rows_of(f"{folder}/results.csv")
    for name in ("instance", "algorithm", "seed", "evaluations", "stop_reason", "folder"):
        assert study.results[name].astype(str).tolist() == [row[name] for row in stored]


@pytest.mark.parametrize(("release", "folder"), STUDIES)
def test_a_study_is_drawn_again_with_the_same_figures_in_its_tables(folder, unwarned):
    paths = [Path(folder, "tables", f"{name}.csv") for name in ("summary", "indicators", "goals")]
    old = {path: columns_of(path) for path in paths if path.exists()}
    assert paths[0] in old
    with_fronts = set(old.get(paths[1], {}).get("instance", ()))
    assert turnus.redraw(folder).is_file()
    for path, columns in old.items():
        new = columns_of(path)
        for name, cells in columns.items():
            for instance, before, now in zip(columns["instance"], cells, new[name], strict=True):
                is_corrected = instance in with_fronts and name in BY_HYPERVOLUME
                assert is_corrected or now == before, (path, name)


@pytest.mark.parametrize("release", ["fba07e9"])
def test_tables_that_have_changed_are_set_aside():
    tables = turnus.load_study("study").tables
    with pytest.warns(TurnusWarning, match="earlier ones are in"):
        turnus.redraw("study")
    assert turnus.load_study("study").tables == tables
    assert len(rows_of("study/earlier/1/tables/ranks.csv")) == 2


@pytest.mark.parametrize(("release", "folder"), STUDIES)
def test_a_study_s_runs_are_kept(folder, unwarned):
    source = "ablation/study.toml" if folder == "ablation" else f"{folder}.toml"
    stored = [row["folder"] for row in rows_of(f"{folder}/results.csv")]
    kept = turnus.study(source, out=folder, keep_runs=True, track=False)
    assert (kept.done, kept.results["folder"].tolist()) == (0, stored)


@each_release
def test_a_study_takes_another_seed(unwarned):
    stored = {row["folder"] for row in rows_of("study/results.csv")}
    replace_in("study.toml", "seeds = 2", "seeds = 3")
    longer = turnus.study("study.toml", out="study", keep_runs=True, track=False)
    assert longer.done == 4 and stored < set(longer.results["folder"])


@pytest.mark.parametrize("release", ["fba07e9"])
def test_a_study_of_format_1_says_why_its_runs_are_kept_or_made_again():
    with pytest.warns(TurnusWarning, match="8 stored runs are kept although an earlier Turnus"):
        turnus.study("study.toml", out="study", keep_runs=True, track=False)
    with pytest.warns(
        TurnusWarning, match="8 of 8 runs are made again: 8 because an earlier Turnus"
    ):
        assert turnus.study("study.toml", out="study", track=False).done == 8


@each_release
@pytest.mark.parametrize(
    ("file", "old", "new", "made"),
    [
        ("study.toml", "500", "400", 4),
        ("study.toml", "2000", "2001", 8),
        ("team.toml", "[1, 0]", "[2, 0]", 4),
    ],
)
def test_old_runs_of_another_request_are_not_kept(file, old, new, made):
    replace_in(file, old, new)
    with pytest.warns(TurnusWarning):
        assert turnus.study("study.toml", out="study", keep_runs=True, track=False).done == made


@pytest.mark.parametrize("release", ["740dacd"])
def test_a_reproduction_s_runs_are_kept(unwarned):
    runs = Path("reproductions/paper/runs")
    stored = sorted(runs.iterdir())
    [done] = turnus.reproduce("paper.toml", out="reproductions", keep_runs=True, track=False)
    assert [(claim.published, claim.obtained) for claim in done.claims] == [(15, 7.5)]
    assert sorted(runs.iterdir()) == stored


@each_release
def test_a_tuning_s_journal_and_its_winner(release):
    storage = JournalStorage(JournalFileBackend("tuning/tuning.journal"))
    study = optuna.load_study(study_name=None, storage=storage)
    assert [trial.value for trial in study.trials] == TRIALS[release]
    result = solve("instances/small-design.toml", "tuning/best.toml", evaluations=10)
    assert result.parameters["initial_temperature"] == pytest.approx(TUNED_TEMPERATURE[release])
    assert turnus.study("tuning/best.toml", track=False).results["algorithm"].tolist() == ["tuned"]


@each_release
def test_a_tuning_opens_is_drawn_and_goes_on(release, unwarned):
    tuning = turnus.load_study("tuning")
    assert tuning.trials["cost"].tolist() == TRIALS[release]
    assert tuning.parameters == {"initial_temperature": pytest.approx(TUNED_TEMPERATURE[release])}

    best = Path("tuning/best.toml").read_text()
    turnus.redraw("tuning")
    assert Path("tuning/best.toml").read_text() == best

    kept = turnus.tune("tuning.toml", out="tuning", keep_runs=True, track=False)
    assert kept.done == 0 and kept.trials.equals(tuning.trials)

    replace_in("tuning.toml", "trials = 3", "trials = 4")
    longer = turnus.tune("tuning.toml", out="tuning", keep_runs=True, track=False)
    assert len(longer.trials) == 4 and longer.trials["cost"][:3].tolist() == TRIALS[release]


@pytest.mark.parametrize(
    ("release", "stability", "runs"), [("fba07e9", 80.595238, 18), ("740dacd", 91.666667, 21)]
)
def test_the_store_opens_and_takes_another_run(stability, runs, released_files, monkeypatch):
    monkeypatch.setenv("TURNUS_HOME", str(released_files / "home"))
    old = turnus.load_run("run")
    new = turnus.solve("team.toml", "construct")
    client = open_client(old.mlflow["uri"])
    run = client.get_run(old.mlflow["run_id"])
    assert new.mlflow["uri"] == old.mlflow["uri"]
    assert run.data.metrics["stability"] == pytest.approx(stability)
    assert "schedule.csv" in [each.path for each in client.list_artifacts(run.info.run_id)]
    assert len(client.search_runs([run.info.experiment_id])) == runs + 1
