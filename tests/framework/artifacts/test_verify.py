"""Pack a folder, and see what `verify` says of it and of tampered copies."""

import hashlib
import json
import os
import re
import shutil
import zipfile
from pathlib import Path

import pytest

import turnus

pytestmark = [
    pytest.mark.usefixtures("no_figures"),
    pytest.mark.filterwarnings("ignore::turnus.TurnusWarning"),
]

HOP = "import lib.steps\ndef hop(solution, move, rng):\n    move.set(0, 1, lib.steps.size())\n"
SMALL = {"instances": ["barboza-shifts"], "seeds": 2, "evaluations": 300, "algorithms": ["sa"]}
MINE = SMALL | {
    "instances": [{"name": "rosario-shifts", "demand": "in/demand.csv"}],
    "algorithms": [{"name": "sa", "operators": ["default", "in/mine.py:hop"]}],
}
BENCHMARK = """SECTION_HORIZON\n7\nSECTION_SHIFTS\nD,480,\nSECTION_STAFF\nA,D=7,3360,0,7,1,1,1
SECTION_DAYS_OFF\nA,0\nSECTION_SHIFT_ON_REQUESTS\nSECTION_SHIFT_OFF_REQUESTS\nSECTION_COVER
""" + "".join(f"{day},D,1,100,1\n" for day in range(7))


def members(archive="a.zip"):
    with zipfile.ZipFile(archive) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


def tampered(pattern, change, mend_checksums=True):
    """A copy in which the first matching member is changed, or with None all of them are removed."""
    files = members()
    names = [name for name in files if re.search(pattern, name)]
    for name in names[:1] if change else names:
        old = files.pop(name)
        if change:
            files[name] = change(old.decode()).encode()
            assert files[name] != old
    index = json.loads(files.pop("artifact.json"))
    if mend_checksums:
        index["files"] = {name: hashlib.sha256(each).hexdigest() for name, each in files.items()}
    with zipfile.ZipFile("b.zip", "w") as zipped:
        for name, content in {**files, "artifact.json": json.dumps(index)}.items():
            zipped.writestr(name, content)
    return "b.zip"


def said(findings):
    return "\n".join(map(str, findings))


def assert_verified(reruns, **options):
    found = turnus.verify("a.zip", rerun=True, **options)
    assert found.ok, said(found.differences + found.unchecked)
    assert [each.verdict for each in found.findings if each.kind == "rerun"] == ["agrees"] * reruns


@pytest.fixture
def project(write):
    write("in/lib/steps.py", "def size():\n    return 1\n")
    write("in/mine.py", HOP)
    write("in/demand.csv", "time,day\n08:00,20\n12:00,9\n")


@pytest.fixture
def packed(project):
    study = turnus.study(MINE, out="out", track=False)
    assert study.results["evaluations"].tolist() == [300, 300]  # or a rerun would show nothing
    return turnus.pack("out", "a.zip")


def test_an_archive_stands_alone_and_holds_no_path(packed, tmp_path):
    shutil.rmtree("in")
    shutil.rmtree("out")
    files = members()
    assert {"plugins/lib/steps.py", "instances/demand.csv", "README.md"} < files.keys()
    assert not [name for name, content in files.items() if str(tmp_path).encode() in content]
    assert b"numba==" in files["requirements.txt"] and b"runs were made on" in files["README.md"]
    assert_verified(reruns=2)
    assert_verified(reruns=1, sample=1)


def test_tampering_is_found_although_the_checksums_are_mended(packed):
    def without_last_line(text):
        return "".join(text.splitlines(True)[:-1])

    def cheaper(text):
        return json.dumps(json.loads(text) | {"objectives": {"cost": 1}})

    for pattern, change, expected in [
        ("schedule.csv", without_last_line, "the rules give schedule.csv"),
        ("run.json", cheaper, "not 1"),
        ("tables/summary.csv", without_last_line, "tables/summary.csv: row 2"),
        ("tables/summary.tex", without_last_line, "tables/summary.tex: row"),
        ("/trace.csv", lambda text: text + "300,9,0,-1\n", "beats the result"),
        ("instances/demand.csv", lambda text: text.replace("20", "40"), "the rules give"),
        ("runs/.*-sa-1-", None, "the run is missing"),
        ("study.toml", lambda text: text.replace("seeds = 2", "seeds = 3"), "seed 2: the run is"),
        ("study.toml", lambda text: text.replace("300", "200"), "its budget is not the study's"),
    ]:
        assert expected in said(turnus.verify(tampered(pattern, change)).differences), pattern


def test_an_edited_plugin_is_found_by_its_checksum_or_by_a_rerun(packed):
    def edit(text):
        return text.replace("move.set(0, 1, lib.steps.size())", "rng.below(9)")

    found = turnus.verify(tampered("mine.py", edit, mend_checksums=False))
    assert said(found.differences) == "plugins/mine.py: changed since packing"
    assert "must be identical" in said(
        turnus.verify(tampered("mine.py", edit), rerun=True).differences
    )


def test_a_study_may_name_no_file_outside_its_archive(packed):
    outside = Path("in/demand.csv").resolve().as_posix()
    found = turnus.verify(
        tampered("study.toml", lambda t: t.replace("instances/demand.csv", outside))
    )
    assert not found.ok and "which is outside it" in said(found.unchecked)


def test_no_code_runs_unasked_and_what_needs_it_is_not_counted(write, monkeypatch):
    write("calm.py", "import os\nos.environ['HAS_RUN'] = 'yes'\ndef calm(row):\n    return 0\n")
    monkeypatch.setenv("HAS_RUN", "no")
    spec = SMALL | {"instances": ["small-ward"], "rules": ["calm.py:calm"], "seeds": 1}
    turnus.study(spec, out="out", track=False)
    turnus.pack("out", "a.zip")
    monkeypatch.setenv("HAS_RUN", "no")
    found = turnus.verify("a.zip")
    assert not found.ok and not found.differences and len(found.unchecked) == 1
    assert os.environ["HAS_RUN"] == "no"
    assert turnus.verify("a.zip", run_code=True).ok


def test_a_timed_run_is_judged_by_its_closeness():
    turnus.study(SMALL | {"evaluations": None, "seconds": 0.01, "seeds": 1}, out="out", track=False)
    found = turnus.verify(turnus.pack("out"), rerun=True)
    (again,) = [each for each in found.findings if each.kind == "rerun"]
    assert found.ok and again.verdict in ("close", "not close")
    assert "evaluations then" in again.detail


def test_an_archive_may_be_unpacked_or_zipped_again(packed, write, caplog):
    shutil.unpack_archive(packed, "journal/supplement")
    write("journal/supplement/runs/.DS_Store", "")
    write("journal/supplement/plugins/__pycache__/mine.pyc", "")
    write("journal/__MACOSX/._supplement", "")
    caplog.clear()
    with caplog.at_level("INFO", "turnus.tables"):
        assert turnus.verify("journal/supplement").ok
    assert not caplog.records
    assert turnus.verify(shutil.make_archive("again", "zip", "journal")).ok
    write("journal/supplement/results.csv", "")
    assert "results.csv: changed" in said(turnus.verify("journal/supplement").differences)
    with pytest.raises(turnus.InputError, match="no unpacked archive"):
        turnus.verify("out")


def test_each_point_of_a_front_is_rechecked():
    turnus.study(
        SMALL | {"instances": ["silva-team-a"], "seeds": 1, "evaluations": 2000},
        out="out",
        track=False,
    )
    turnus.pack("out", "a.zip")
    assert_verified(reruns=1)
    found = turnus.verify(
        tampered("front/001.csv", lambda text: "".join(text.splitlines(True)[:-1]))
    )
    assert "front/001.csv" in said(found.differences)


def test_public_files_are_named_by_checksum_unless_asked_for(write, monkeypatch, tmp_path):
    monkeypatch.delenv("TURNUS_DATA", raising=False)
    write("public/deep/Tiny.txt", BENCHMARK)
    write("wrong/Tiny.txt", BENCHMARK + "\n")
    turnus.study(
        SMALL | {"instances": ["public/deep/Tiny.txt"], "seeds": 1}, out="out", track=False
    )
    turnus.pack("out", "a.zip")
    everything = b"".join(members().values())
    assert b"SECTION_COVER" not in everything and str(tmp_path).encode() not in everything
    assert "--data" in said(turnus.verify("a.zip").unchecked)
    assert "not the one that was run" in said(turnus.verify("a.zip", data="wrong").differences)
    assert_verified(reruns=1, data="public")
    assert turnus.verify(turnus.pack("out", "b.zip", with_data=True)).ok


def test_published_schedules_are_rechecked(write):
    run = turnus.solve("barboza-shifts", "sa", evaluations=300, track=False)
    Path("theirs").mkdir()
    turnus.write_schedule(run.schedule, "theirs/barboza-shifts.csv")
    turnus.study(
        SMALL | {"published": [{"label": "T", "schedules": "theirs"}]}, out="out", track=False
    )
    assert turnus.verify(turnus.pack("out", "a.zip")).ok
    found = turnus.verify(tampered("^published/", lambda text: "".join(text.splitlines(True)[:2])))
    assert "the published column T" in said(found.differences)


def test_a_failed_run_loses_its_paths(write, tmp_path):
    write(
        "bad.py",
        "import turnus\nclass Bad(turnus.Algorithm):\n    def search(self, run):\n        raise OSError(__file__)\n",
    )
    turnus.study(SMALL | {"algorithms": ["sa", "bad.py:Bad"], "seeds": 1}, out="out", track=False)
    found = turnus.verify(turnus.pack("out", "a.zip"))
    assert found.ok and "1 of the runs failed" in " ".join(found.notes)
    assert not [name for name, content in members().items() if tmp_path.name.encode() in content]


def test_a_tuning_with_its_trials(project):
    tune = {"trials": 3, "test_seeds": 1, "only": ["initial_temperature"], "operators": True}
    tuning = turnus.tune(MINE | {"seeds": 1, "tune": tune}, out="out", track=False)
    turnus.pack("out", "a.zip")
    assert_verified(reruns=tuning.done)

    def with_better_scores(text):
        return re.sub(r'"values": ?\[[^\]]+\]', '"values":[1.0]', text)

    def with_other_draws(text):
        return re.sub(
            r'("initial_temperature", ?"param_value_internal": ?)[^,]+', r"\g<1>2.5", text
        )

    found = turnus.verify(tampered("tuning.journal", with_better_scores))
    assert "trial 1: its score (cost) is 1, and its runs give" in said(found.differences)
    found = turnus.verify(tampered("tuning.journal", with_other_draws))
    assert re.search("trial 1: runs/.* has another initial_temperature", said(found.differences))


def trial_verdicts(archive):
    found = turnus.verify(archive)
    assert found.ok, said(found.differences + found.unchecked)
    return [each.verdict for each in found.findings if each.kind == "trial"]


@pytest.mark.slow
def test_pruned_trials_and_the_winners_files_are_checked():
    tune = {"trials": 5, "test_seeds": 1, "only": ["initial_temperature"], "sampler": "random"}
    spec = SMALL | {"instances": ["breaks-01", "breaks-02"], "evaluations": 2000}
    tuning = turnus.tune(spec | {"seeds": 4, "tune": tune}, out="out", track=False)
    assert "pruned" in tuning.trials["state"].tolist()
    assert trial_verdicts(turnus.pack("out", "a.zip")) == ["agrees"] * 6
    edited = tampered("tuned.toml", lambda t: t.replace("temperature = ", "temperature = 1"))
    assert "tuned.toml has another initial_temperature" in said(turnus.verify(edited).differences)


@pytest.mark.slow
def test_trials_on_fronts_with_budgets_of_their_own():
    tune = {"trials": 3, "test_seeds": 1, "mode": "pareto", "budget": [500, 1000]}
    instance = {"generate": "day-off-fairness", "size": 6}
    spec = SMALL | {"instances": [instance], "evaluations": 1000, "tune": tune}
    turnus.tune(spec, out="out", track=False)
    assert trial_verdicts(turnus.pack("out")) == ["agrees"] * 4


def test_a_reproduction(project, write):
    table = 'name = "T"\nalgorithm = "sa"\noperators = ["default", "mine.py:hop"]\nseeds = 2\nevaluations = 300'
    rows = 'published = [{ instance = "barboza-shifts", value = 500 }]'
    paper = write("in/theirs.toml", f'citation = "Made up"\n[[tables]]\n{table}\n{rows}\n')
    turnus.reproduce(paper, out="out", track=False)
    shutil.rmtree("in")
    turnus.pack("out/theirs", "a.zip")
    assert_verified(reruns=2)
    found = turnus.verify(tampered("^claims.csv", lambda t: t.replace("500", "501")), run_code=True)
    assert "claims.csv: row 2" in said(found.differences)


@pytest.mark.parametrize(
    ("release", "folder"),
    [("740dacd", "study"), ("740dacd", "tuning"), ("fba07e9", "study"), ("fba07e9", "tuning")],
)
def test_a_folder_of_a_release(released_files, release, folder):
    found = turnus.verify(turnus.pack(folder, "a.zip"))
    assert not found.differences, said(found.differences)
    lacks_its_instance = (release, folder) == ("fba07e9", "study")
    assert found.ok != lacks_its_instance, said(found.unchecked)


def test_an_unreadable_run_does_not_make_the_tables_look_wrong(packed):
    found = turnus.verify(tampered(r"runs/.*-0-.*/trace.csv", None))
    assert {each.kind for each in found.differences} == {"run"}
    assert "a run is missing or cannot be read" in said(found.unchecked)


def test_a_secret_in_an_error_is_gone_though_its_variable_is_unset_at_packing(write, monkeypatch):
    write(
        "leak.py",
        "import os\ndef leak(solution, move, rng, run):\n    raise ValueError(os.environ['MY_TOKEN'])\n",
    )
    monkeypatch.setenv("MY_TOKEN", "madeup12345abc")
    leaking = {"name": "sa", "label": "leaking", "operators": ["leak.py:leak"]}
    turnus.study(SMALL | {"algorithms": ["sa", leaking]}, out="out", track=False)
    monkeypatch.delenv("MY_TOKEN")
    turnus.pack("out", "a.zip")
    files = members()
    assert b"[secret]" in files["results.csv"] and b"2 of them failed" in files["README.md"]
    assert not any(b"madeup12345abc" in content for content in files.values())
