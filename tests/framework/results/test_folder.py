import dataclasses
import errno
import os
from pathlib import Path

import pytest

import turnus
from helpers import solve
from turnus import InputError


def test_a_full_disk_leaves_the_earlier_result_whole(monkeypatch):
    earlier = solve("barboza-preferences", "construct", out="run")
    names = set(os.listdir("run"))
    write_bytes = Path.write_bytes

    def full(path, content):
        if path.name == "1":
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", full)
    with pytest.raises(InputError, match="No space left"):
        solve("barboza-preferences", out="run")
    assert turnus.load_run("run").schedule == earlier.schedule
    assert set(os.listdir("run")) == names


def test_a_run_folder_reads_back_whole(tmp_path):
    result = solve("rosario-tours", "sa", evaluations=20_000, out=tmp_path / "run", xlsx=True)
    loaded = turnus.load_run(tmp_path / "run")
    assert dataclasses.replace(loaded, trace=result.trace) == result
    assert turnus.read_schedule(tmp_path / "run/schedule.xlsx") == list(result.schedule)
    page = (tmp_path / "run/report.html").read_text()
    assert "exact front" in page and "could not be drawn" not in page


def test_another_problem_s_run_leaves_no_grid_behind(no_figures, write):
    solve("small-ward", "construct", out="out")
    notes = write("out/start.csv", "mine")
    assert notes.with_name("grid.csv").exists()
    solve("rosario-shifts", "construct", out="out")
    assert notes.read_text() == "mine" and not notes.with_name("grid.csv").exists()
