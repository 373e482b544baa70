"""Which stored run may stand for a job. The runs are made up, so nothing is searched."""

import json
from pathlib import Path

import pytest

from turnus.studies.jobs import cases_of, jobs_of
from turnus.studies.provenance import differences, label_of, parts_of_format_1
from turnus.studies.spec import read_spec
from turnus.studies.stored import KEY_FILE, StoredRuns, key_text

FOLDER = Path("study")


def job(seeds=(0,), evaluations=10, **configuration):
    keys = {"instances": ["santos-14"], "seeds": seeds, "evaluations": evaluations}
    spec, path = read_spec(keys | {"algorithms": [{"name": "sa", "label": "mine"} | configuration]})
    return jobs_of(cases_of(spec.instances, spec, path), spec.configurations(), spec, path)[0]


def store(made, key="0" * 12, **changed_parts):
    """A run of a job, as if made when some of its parts were otherwise."""
    folder = FOLDER / "runs" / f"{made.stem}-{key}"
    folder.mkdir(parents=True)
    record = json.loads(key_text(made))
    record["parts"] |= changed_parts
    (folder / KEY_FILE).write_text(json.dumps(record))
    (folder / "run.json").write_text("{}")
    return folder


def test_a_run_is_found_by_its_key_under_any_label():
    folder = store(job(), key=job().key)
    stored = StoredRuns(FOLDER, ())
    assert stored.folder_of(job(label="renamed")) == folder
    assert not stored.folder_of(job(seeds=[1])).exists()


def test_a_run_by_other_code_is_what_was_asked_for():
    folder = store(job(), algorithm="another hash")
    earlier = StoredRuns(FOLDER, ()).earlier(job(label="renamed"), by_label=False)
    assert (earlier.folder, earlier.is_asked_for) == (folder, True)
    assert earlier.reason == "the algorithm's code changed"


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"evaluations": 11}, "the budget changed"),
        ({"parameters": {"reheats": 4}}, "the settings changed"),
    ],
)
def test_a_run_of_another_request_is_only_named(change, reason):
    store(job())
    stored = StoredRuns(FOLDER, ())
    assert stored.earlier(job(**change), by_label=False) is None
    earlier = stored.earlier(job(**change), by_label=True)
    assert (earlier.reason, earlier.is_asked_for) == (reason, False)


def test_the_run_of_the_last_report_comes_before_a_later_one():
    listed = store(job(), key="1" * 12, algorithm="first")
    store(job(), key="2" * 12, algorithm="second")
    assert StoredRuns(FOLDER, [listed.name]).earlier(job(), by_label=False).folder == listed


def test_a_run_that_was_cut_short_stands_for_nothing():
    (store(job(), algorithm="another hash") / "run.json").unlink()
    assert StoredRuns(FOLDER, ()).earlier(job(), by_label=True) is None


def test_the_phrases_of_format_1_become_keys():
    old = {"the instance's data": "a", "the operator my:move": "b", "the version of numpy": "1.26"}
    parts = parts_of_format_1(old)
    assert parts == {"data": "a", "operator:my:move": "b", "version:numpy": "1.26"}
    assert list(map(label_of, parts)) == list(old)
    newer = parts | {"operator:my:move": "c", "version:numpy": "2.0"}
    assert differences(parts, newer) == ["the version of numpy (1.26 and 2.0)"]
