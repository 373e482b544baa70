"""Writes what the installed Turnus stores and offers into a folder, for the tests to hold.

Run it with a release installed: cd tests && python -m release.record MANUAL_CHECKOUT FOLDER
The folder `inputs` has the files that a user would have written.
"""

import contextlib
import json
import os
import re
import shutil
import sqlite3
import sys
import tempfile
from pathlib import Path

import turnus
from release import surface

ROOT_MARK = "{ROOT}"
EXAMPLE = re.compile(r"<!-- (?:run|file: \S+) -->\n```\w+\n.*?```", re.DOTALL)
INPUTS = Path(__file__).parent / "inputs"
LIKE = [
    "rosario-shifts",
    "rosario-tours",
    "rosario-integrated",
    "rosario-breaks",
    "small-design",
    "silva-team-a",
    "santos-14",
    "barboza-preferences",
    "small-ward",
    "made-up-ward",
]
CLINIC = "instances/clinic.toml"
# Turnus never reads these back, and they are large.
DRAWN = (".html", ".png", ".pdf", ".xlsx", ".md", ".tex")


def by_line(record):
    lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in record.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def write_instances():
    """Each with the first shifts of a schedule, which are enough to see its data through."""
    for name in LIKE:
        turnus.new("instance", name, like=name)
    values = {}
    for name in (*LIKE, "clinic"):
        result = turnus.solve(f"{name}.toml", "construct", track=False)
        turnus.write_schedule(result.schedule[:35], f"{name}-schedule.csv")
        judged = turnus.evaluate(f"{name}.toml", f"{name}-schedule.csv")
        values[name] = [result.problem, judged.to_dict()["objectives"], judged.violation]
    return values


def write_tracked():
    """A run with a front, a study and a tuning, and the store that tracks them."""
    settings = {"population": 10, "local_search": 50}
    turnus.solve("silva-team-a", "nsga2", parameters=settings, evaluations=3000, out="run")
    turnus.study("study.toml", out="study")
    turnus.tune("tuning.toml", out="tuning")
    with contextlib.closing(sqlite3.connect("home/mlflow.db")) as store:
        Path("mlflow.sql").write_text("\n".join(store.iterdump()) + "\n")


def write_untracked():
    """The other things that a command stores. Tracking them would only make the store larger."""
    options = {"evaluations": 5000, "track": False}
    turnus.solve(CLINIC, "sa", rules=["mine.py:days_worked"], out="rule-run", **options)
    turnus.solve(
        CLINIC,
        "sa",
        rules=["sick.toml"],
        start="rule-run/schedule.csv",
        keep_until=3,
        change_cost=2,
        out="start-run",
        **options,
    )
    turnus.study("own-study.toml", out="own-study", track=False)
    turnus.study("front-study.toml", out="front-study", track=False)
    turnus.ablate("mine.py:copy_day", CLINIC, "sa", seeds=1, out="ablation", **options)
    turnus.reproduce("paper.toml", out="reproductions", track=False)


def is_kept(path, run_id):
    """Of the store's own folder, only the first run's artifacts are."""
    if path.suffix in DRAWN or path.name.endswith((".lock", ".pyc")):
        return False
    return path.parts[0] != "home" or run_id in path.parts


def write_stored(folder):
    """Make everything in a scratch folder, and copy it with a mark in place of that folder's path."""
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        root = Path.cwd()
        os.environ["TURNUS_HOME"] = str(root / "home")
        shutil.copytree(INPUTS, root, dirs_exist_ok=True)
        with contextlib.chdir("instances"):
            (root / "instances.json").write_text(by_line(write_instances()))
        write_tracked()
        write_untracked()
        run_id = turnus.load_run("run").mlflow["run_id"]
        for path in Path().rglob("*"):
            if path.is_file() and is_kept(path, run_id):
                (folder / path).parent.mkdir(parents=True, exist_ok=True)
                content = path.read_bytes().replace(bytes(root), ROOT_MARK.encode())
                (folder / path).write_bytes(content)


def write_surface(checkout, folder):
    for part in surface.PARTS:
        (folder / f"{part.__name__}.json").write_text(by_line(part()))
    (folder / "manual").mkdir()
    for page in (checkout / "README.md", *checkout.glob("docs/*.md")):
        if examples := EXAMPLE.findall(page.read_text()):
            (folder / "manual" / f"{page.stem}.txt").write_text("\n\n".join(examples) + "\n")


def main(checkout, folder):
    folder.mkdir()
    write_surface(checkout, folder)
    write_stored(folder / "stored")


if __name__ == "__main__":
    main(*(Path(each).absolute() for each in sys.argv[1:]))
