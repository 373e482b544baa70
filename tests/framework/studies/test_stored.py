"""Which stored run may stand for a job. The runs are made up, so nothing is searched."""

import json
from pathlib import Path

import pytest

from turnus.studies.jobs import cases_of, jobs_of
from turnus.studies.listings import CODE_FILE, read_listings
from turnus.studies.provenance import difference, forget_sources, label_of, parts_of_format_1
from turnus.studies.spec import read_spec
from turnus.studies.stored import KEY_FILE, StoredRuns, key_text
from turnus_algorithms import sa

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
    assert difference(parts, newer, {}).parts == "the version of numpy (1.26 and 2.0)"


IDEA = """
def size():
    return {size}

def pick():
    return size()

def hop(solution, move, rng):
    move.set(0, 0, pick())
"""


def stored_with_its_code(made):
    store(made)
    StoredRuns(FOLDER, ()).add(made)
    forget_sources()


def reason_for(made):
    return StoredRuns(FOLDER, ()).earlier(made, by_label=False).reason


def test_the_first_function_that_has_changed_is_named(write):
    write("idea.py", IDEA.format(size=0))
    stored_with_its_code(job(operators=["idea.py:hop"]))
    write("idea.py", IDEA.format(size=1))
    assert reason_for(job(operators=["idea.py:hop"])) == (
        "the operator hop changed, first in the function idea.size or a value that it uses"
    )


def test_a_function_of_turnus_is_named_too(monkeypatch):
    stored_with_its_code(job())
    monkeypatch.setattr(sa, "_SAMPLES", 7)
    reason = reason_for(job())
    forget_sources()
    assert "algorithm's code changed, first in the function turnus_algorithms.sa." in reason


def test_a_library_of_another_version_is_named(write, monkeypatch):
    write("idea.py", "import pymoo\ndef hop(solution, move, rng):\n    pymoo.get_version()\n")
    monkeypatch.setattr("pymoo.__version__", "1.0")
    stored_with_its_code(job(operators=["idea.py:hop"]))
    monkeypatch.setattr("pymoo.__version__", "2.0")
    assert reason_for(job(operators=["idea.py:hop"])) == (
        "the operator hop changed, first in the library pymoo (1.0 and 2.0)"
    )


@pytest.mark.parametrize("text", ["", "[]", '{"format": 2}', '{"format": 1, "listings": 3}'])
def test_without_a_readable_listing_the_part_is_still_named(text, write):
    write("idea.py", IDEA.format(size=0))
    stored_with_its_code(job(operators=["idea.py:hop"]))
    (FOLDER / CODE_FILE).write_text(text)
    write("idea.py", IDEA.format(size=1))
    assert reason_for(job(operators=["idea.py:hop"])) == "the operator hop changed"


def test_code_is_listed_once_for_all_runs_and_not_in_their_keys():
    stored_with_its_code(job())
    listed = (FOLDER / CODE_FILE).read_bytes()
    StoredRuns(FOLDER, ()).add(job(seeds=[1], evaluations=20))
    assert (FOLDER / CODE_FILE).read_bytes() == listed
    assert (
        "function turnus.solving.execute.execute"
        in read_listings(FOLDER)[job().cell.parts["turnus"]]
    )
    assert len(key_text(job())) < 1500
