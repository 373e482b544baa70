import hashlib
import logging
import os
from pathlib import Path

import mlflow
import pytest

import turnus
from turnus.tracking.store import open_client, own_uri

OPERATOR = "def hop(solution, move, rng):\n    move.set(0, 1, 1)\n"
SPEC = {
    "instances": ["barboza-shifts"],
    "seeds": 1,
    "evaluations": 100,
    "algorithms": ["sa", {"name": "sa", "label": "mine", "operators": ["default", "mine.py:hop"]}],
}

pytestmark = pytest.mark.usefixtures("no_figures")


def tracked(study, row):
    folder = study.folder / study.results["folder"][row]
    return open_client(study.mlflow_uri).get_run(turnus.load_run(folder).mlflow["run_id"])


def test_a_parent_has_its_study_and_a_child_leads_back_to_its_source(write):
    write("mine.py", OPERATOR)
    study = turnus.study(SPEC, out="out")
    client = open_client(study.mlflow_uri)
    usual, mine = (tracked(study, row).data.tags for row in (0, 1))
    assert Path(mine["folder"]).samefile(study.folder / study.results["folder"][1])
    assert mine["plugin.hop.file"] == "mine.py" and "plugins" not in usual
    assert mine["plugin.hop.sha256"] == hashlib.sha256(OPERATOR.encode()).hexdigest()
    sources = mlflow.artifacts.download_artifacts(
        mine["plugins"], dst_path="down", tracking_uri=study.mlflow_uri
    )
    assert Path(sources, "mine.py").read_text() == OPERATOR

    parent_id = mine["mlflow.parentRunId"]
    parent = client.get_run(parent_id).data
    assert (parent.params["seeds"], parent.params["mine.operators"]) == ("0", "default, hop")
    assert parent.metrics["mine.mean"] == study.summary["mean"][1]
    assert parent.tags["mlflow.note.content"] == " ".join(study.answer)
    tables = [each.path for each in client.list_artifacts(parent_id, "tables")]
    assert "tables/by-instance.tex" in tables

    client.set_tag(parent_id, "mlflow.note.content", "My own words.")
    assert turnus.study(SPEC | {"seeds": 2}, out="out").mlflow_uri
    parent = client.get_run(parent_id).data
    assert (parent.params["seeds.v2"], parent.tags["mlflow.note.content"]) == (
        "0, 1",
        "My own words.",
    )


def test_our_runs_go_under_the_user_s_and_nothing_of_theirs_changes(monkeypatch):
    client = open_client(own_uri())
    theirs = client.create_experiment("my-paper", Path("artifacts").absolute().as_uri())
    monkeypatch.setenv("MLFLOW_TRACKING_URI", own_uri())
    with mlflow.start_run(experiment_id=theirs) as active:
        before = dict(os.environ), logging.getLogger("mlflow").level
        single = turnus.solve("barboza-shifts", "construct")
        study = turnus.study(SPEC | {"algorithms": ["construct"]})
        assert (dict(os.environ), logging.getLogger("mlflow").level) == before
        assert mlflow.active_run() is active
        assert client.get_run(active.info.run_id).info.status == "RUNNING"
    for run_id in (single.mlflow["run_id"], tracked(study, 0).data.tags["mlflow.parentRunId"]):
        run = client.get_run(run_id)
        assert run.info.experiment_id == theirs
        assert run.data.tags["mlflow.parentRunId"] == active.info.run_id
    assert client.get_experiment(theirs).tags == {}

    monkeypatch.setenv("MLFLOW_EXPERIMENT_ID", theirs)  # as `mlflow.set_experiment` does
    alone = client.get_run(turnus.solve("barboza-shifts", "construct").mlflow["run_id"])
    assert alone.info.experiment_id == theirs and "mlflow.parentRunId" not in alone.data.tags


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (None, "custom_model_development"),
        ("genai_development", "genai_development"),
        ("genai_development_inferred", "custom_model_development"),
    ],
)
def test_our_experiment_is_tagged_with_its_kind_unless_the_user_has_chosen(before, after):
    client = open_client(own_uri())
    run = client.get_run(turnus.solve("barboza-shifts", "construct").mlflow["run_id"])
    ours = run.info.experiment_id
    client.delete_experiment_tag(ours, "mlflow.experimentKind")
    if before:
        client.set_experiment_tag(ours, "mlflow.experimentKind", before)
    turnus.solve("barboza-shifts", "construct")
    assert client.get_experiment(ours).tags["mlflow.experimentKind"] == after


def test_a_single_run_names_its_folder_only_if_that_stays():
    kept = turnus.solve("barboza-shifts", "construct", out="run").mlflow
    gone = turnus.solve("barboza-shifts", "construct").mlflow
    client = open_client(kept["uri"])
    assert Path(client.get_run(kept["run_id"]).data.tags["folder"]).samefile("run")
    assert "folder" not in client.get_run(gone["run_id"]).data.tags
