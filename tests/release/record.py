"""Writes what the installed Turnus stores and offers into a folder, for the tests to hold.

Run it with a release installed: cd tests && python -m release.record MANUAL_CHECKOUT FOLDER
"""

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
LIKE = [
    "rosario-shifts", "rosario-tours", "rosario-integrated", "rosario-breaks", "small-design",
    "silva-team-a", "santos-14", "barboza-preferences", "small-ward",
]  # fmt: skip
STUDY = """\
name = "pinned"
instances = ["instances/small-design.toml", { name = "team.toml", label = "team" }]
seeds = 2
evaluations = 2000

[[algorithms]]
name = "sa"

[[algorithms]]
name = "sa"
label = "hot"
parameters = { initial_temperature = 500 }
"""
TUNING = """\
name = "pinned"
instances = ["instances/small-design.toml"]
seeds = 1
evaluations = 500
algorithms = ["sa"]

[tune]
trials = 3
only = ["initial_temperature"]
test_seeds = 2
"""
TEAM = """\
problem = "day-off-fairness"
description = "Generated: a made-up team."
staff = 4
slot = 180
demand = { step = 720, days = { 1 = [1, 1], 2 = [0, 1], 3 = [1, 0], 4 = [0, 1] } }
"""


def by_line(record):
    lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in record.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def write_instances():
    """Each with the first shifts of a schedule, which are enough to see its data through."""
    values = {}
    for name in LIKE:
        path = turnus.new("instance", name, like=name)
        result = turnus.solve(path, "construct", track=False)
        turnus.write_schedule(result.schedule[:35], f"{name}-schedule.csv")
        judged = turnus.evaluate(path, f"{name}-schedule.csv")
        values[name] = [result.problem, judged.to_dict()["objectives"], judged.violation]
    return values


def write_stored(root):
    os.environ["TURNUS_HOME"] = str(root / "home")
    (root / "instances").mkdir()
    os.chdir(root / "instances")
    (root / "instances.json").write_text(by_line(write_instances()))
    os.chdir(root)
    for name, text in (("study.toml", STUDY), ("tuning.toml", TUNING), ("team.toml", TEAM)):
        Path(name).write_text(text)
    settings = {"population": 10, "local_search": 50}
    turnus.solve("silva-team-a", "nsga2", parameters=settings, evaluations=3000, out="run")
    turnus.study("study.toml", out="study")
    turnus.tune("tuning.toml", out="tuning")
    with sqlite3.connect("home/mlflow.db") as store:
        Path("mlflow.sql").write_text("\n".join(store.iterdump()) + "\n")
    run_id = turnus.load_run("run").mlflow["run_id"]
    for path in list(root.rglob("*")):
        is_drawn = path.suffix in (".html", ".png", ".pdf", ".xlsx", ".md", ".tex", ".lock")
        is_spare = "home" in path.parts[len(root.parts) :] and run_id not in path.parts
        if path.is_file() and (is_drawn or is_spare or path.name == ".lock"):
            path.unlink()
        elif path.is_file():
            path.write_text(path.read_text().replace(str(root), ROOT_MARK))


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
    with tempfile.TemporaryDirectory() as scratch:
        write_stored(Path(scratch).resolve())
        shutil.copytree(scratch, folder / "stored")


if __name__ == "__main__":
    main(*(Path(each).absolute() for each in sys.argv[1:]))
