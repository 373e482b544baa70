"""A study's folder holds all that it needs to run again, anywhere."""

import linecache
import os
import shutil
import sys
import tomllib
import warnings
from pathlib import Path

import pytest

import turnus
from turnus.files.user_code import load_reference
from turnus.loading.known import data_key
from turnus.solving.configuration import Configuration
from turnus.studies.copies.as_run import IncompleteCopyWarning, write_files
from turnus.studies.copies.study_file import study_inputs
from turnus.studies.jobs import cases_of, jobs_of
from turnus.studies.spec import read_spec

pytestmark = [
    pytest.mark.usefixtures("no_figures"),
    pytest.mark.filterwarnings("ignore::turnus.studies.design.WeakDesignWarning"),
]

HOP = "import lib.steps\ndef hop(solution, move, rng):\n    move.set(0, 1, lib.steps.size())\n"
STEPS = "def size():\n    return 1\n"
DEMAND = "time,day\n08:00,20\n12:00,9\n"
SMALL = {"instances": ["barboza-shifts"], "seeds": 1, "evaluations": 300, "algorithms": ["sa"]}
STUDY = """
instances = [{ name = "barboza-shifts", demand = "demand.csv" }]
seeds = 1
evaluations = 300
algorithms = ["sa", { name = "sa", label = "mine", operators = ["default", "mine.py:hop"] }]
[tune]
algorithm = "mine"
trials = 2
test_seeds = 1
only = ["initial_temperature"]
"""
SCRIPT = """
from dataclasses import dataclass
import numpy as np
import turnus
from turnus_algorithms.sa import SimulatedAnnealing

PASSWORD = "not for the copy"
STEPS = np.array([1, 2])
REACH = 3

def step(rng):
    return STEPS[rng.below(2)] + REACH

@turnus.operator
def hop(solution, move, rng):
    PASSWORD = step(rng)
    move.set(0, 1, PASSWORD)

def calm(row):
    return 0

@dataclass(frozen=True)
class Mine(SimulatedAnnealing):
    pass
"""


def runs_of(source):
    """Each run's labels and key."""
    spec, path = read_spec(source)
    jobs = jobs_of(cases_of(spec.instances, spec, path), spec.configurations(), spec, path)
    return [(job.place, job.key) for job in jobs]


def copied(source):
    inputs = study_inputs(*read_spec(source))
    write_files(Path("copy"), inputs.files)
    return inputs


@pytest.fixture
def project(write):
    write("in/lib/steps.py", STEPS)
    write("in/mine.py", HOP)
    write("in/unused.py", "")
    write("in/demand.csv", DEMAND)
    return write("in/study.toml", STUDY)


@pytest.fixture
def script(write, monkeypatch):
    """The script's objects, while it is Python's main module."""
    module = type(sys)("__main__")
    module.__file__ = str(write("job.py", SCRIPT))
    monkeypatch.setitem(sys.modules, "__main__", module)
    exec(compile(SCRIPT, module.__file__, "exec"), vars(module))
    return module


def test_a_folder_runs_elsewhere_to_the_same_table(project):
    first = turnus.study(project, out="out", track=False)
    assert turnus.study(project, out="out", track=False).done == 0
    shutil.rmtree("in")
    os.renames("out", "far/away")
    kept = sorted(
        p.relative_to("far/away").as_posix() for p in Path("far").glob("*/plugins/**/*.*")
    )
    assert kept == ["plugins/lib/steps.py", "plugins/mine.py"]
    assert turnus.study("far/away/study.toml", out="far/away", track=False).done == 0
    assert not Path("far/away/earlier").exists()
    again = turnus.study("far/away/study.toml", out="again", track=False)
    assert again.results.drop(columns="seconds").equals(first.results.drop(columns="seconds"))


@pytest.mark.parametrize("place", ["in", "out/plugins"])
def test_the_earlier_tables_keep_the_source_that_made_them(project, write, place):
    turnus.study(project, out="out", track=False)
    write(f"{place}/lib/steps.py", STEPS.replace("1", "2"))
    with pytest.warns(turnus.TurnusWarning, match="the operator hop changed"):
        turnus.study(f"{Path(place).parts[0]}/study.toml", out="out", track=False)
    assert Path("out/earlier/1/plugins/lib/steps.py").read_text() == STEPS
    assert "return 2" in Path("out/plugins/lib/steps.py").read_text()


def test_a_users_own_files_in_the_folder_are_left_alone(project, write):
    write("in/plugins/mine.py", "def hop(solution, move, rng):\n    pass\n")
    with pytest.warns(turnus.TurnusWarning, match="kept as mine.kept-1.py"):
        turnus.study(project, out="in", track=False)
    assert project.read_text() == STUDY


def test_a_winner_runs_from_its_folder_alone(project):
    tuning = turnus.tune(project, out="out", track=False)
    shutil.rmtree("in")
    result = turnus.solve("barboza-shifts", "out/best.toml", evaluations=10, track=False)
    assert "hop" in result.operators
    assert runs_of("out/best.toml")[0][0][:2] == (tuning.results["instance"][0], "tuned")


def test_instances_tables_rules_and_namesakes_keep_their_labels_and_keys(write):
    ward = turnus.new("instance", "ward", like="small-ward")
    write("a/demand.csv", DEMAND)
    write("b/demand.csv", DEMAND.replace("20", "19"))
    write("a/mine.py", "def hop(solution, move, rng):\n    pass\n")
    write("b/mine.py", "def hop(solution, move, rng):\n    move.set(0, 0, 0)\n")
    write("calm.py", "def calm(row):\n    return 0\n")
    write(
        "kinds.py",
        "from turnus_problems.roster.kinds.total import Total\nclass Sum(Total):\n    pass\n",
    )
    write("a/rules.toml", '[[rules]]\nkind = "../calm.py:calm"\n')
    write("sums.toml", '[[rules]]\nkind = "kinds.py:Sum"\nmost = 12\n')
    spec = SMALL | {
        "instances": [
            {"name": "barboza-shifts", "demand": "a/demand.csv"},
            {"name": "barboza-shifts", "demand": Path("b/demand.csv").absolute()},
            {"name": ward, "rules": ["a/rules.toml", "sums.toml"]},
        ],
        "algorithms": [{"name": "sa", "operators": [f"{each}/mine.py:hop"]} for each in "ab"],
    }
    inputs = copied(spec)
    assert runs_of("copy/study.toml") == runs_of(spec)
    assert {"plugins/calm.py", "plugins/kinds.py", "plugins/2/mine.py"} < inputs.files.keys()
    assert study_inputs(*read_spec("copy/study.toml")).files == inputs.files


def test_a_tuned_configuration_is_written_out_under_its_label(write):
    tuned = '{ name = "sa", label = "tuned", parameters = { cooling_rate = 0.9 } }'
    write("best.toml", f'operators = ["nudge"]\nalgorithms = [{tuned}]')
    spec = SMALL | {
        "algorithms": ["best.toml", {"name": "best.toml", "grid": {"initial_temperature": [1, 2]}}]
    }
    expected = runs_of(spec)
    copied(spec)
    Path("best.toml").unlink()
    assert runs_of("copy/study.toml") == expected


@pytest.mark.parametrize(
    ("path", "file"),
    [
        ('Path(__file__).with_name("size.txt")', "code/lib/size.txt"),
        ('Path(__file__).parent.parent / "data" / "size.txt"', "code/data/size.txt"),
        ('Path(__file__).resolve().parents[2] / "data/size.txt"', "data/size.txt"),
        ('HERE.parent / "size.txt"', "code/size.txt"),
        ('os.path.join(os.path.dirname(__file__), "..", "..", "size.txt")', "size.txt"),
        ('HERE / "data" / f"size-{1 + 1}.txt"', "code/lib/data/size-2.txt"),
    ],
)
def test_a_helpers_data_is_copied_from_wherever_it_is(write, path, file):
    head = "import os\nfrom pathlib import Path\nHERE = Path(__file__).parent\n"
    write("in/code/lib/steps.py", f"{head}SIZE = Path({path}).read_text()\n")
    write("in/code/mine.py", "from lib.steps import SIZE\ndef hop(*_):\n    return SIZE\n")
    write(f"in/{file}", "7")
    inputs = copied(SMALL | {"operators": ["in/code/mine.py:hop"]})
    shutil.rmtree("in")
    (reference,) = read_spec("copy/study.toml")[0].operators
    assert load_reference(reference, Path("copy"))[1]() == "7"
    assert not inputs.lacking
    assert study_inputs(*read_spec("copy/study.toml")).files == inputs.files


def test_files_that_a_plugin_does_not_clearly_name_stay_behind(write):
    for name in ("in/.env", "in/salaries.csv", "in/job.toml", "above.csv"):
        write(name, "")
    names = 'HERE = __file__\nNAMES = ".env", f"{HERE}.csv", "*.csv", "above.csv"\n'
    write("in/mine.py", f'{names}if __name__ == "__main__":\n    open("job.toml")\n')
    inputs = copied(SMALL | {"operators": ["in/mine.py:hop"]})
    assert sorted(inputs.files) == ["plugins/mine.py", "study.toml"]


def test_data_that_is_read_from_the_present_folder_is_said_to_be_lacking(write):
    write("size.txt", "7")
    write("log.txt", "")
    write("mine.py", 'SIZE = open("size.txt").read()\nLOG = open("log.txt", "a")')
    (said,) = copied(SMALL | {"operators": ["mine.py:hop"]}).lacking
    assert "size.txt" in said and "mine.py looks for it in the present folder" in said


def test_a_scripts_objects_are_written_without_the_script(script):
    spec = SMALL | {
        "instances": [
            turnus.load("small-ward", rules=[script.calm]),
            turnus.load("barboza-shifts"),
        ],
        "algorithms": [script.Mine(reheats=2), script.SimulatedAnnealing],
        "operators": [script.hop],
        "rules": [turnus.rule(weight=2, name="soft")(script.calm)],
    }
    inputs = copied(spec)
    assert not inputs.lacking and b"not for the copy" not in b"".join(inputs.files.values())
    assert runs_of("copy/study.toml") == runs_of(spec)


def test_a_class_in_a_module_brings_its_file(write, monkeypatch):
    monkeypatch.syspath_prepend(write("lab/annealer.py", SCRIPT).parent)
    monkeypatch.setitem(sys.modules, "annealer", None)
    del sys.modules["annealer"]
    module = __import__("annealer")
    spec = SMALL | {"algorithms": [module.Mine], "operators": [module.hop]}
    assert copied(spec).files["plugins/annealer.py"] == SCRIPT.encode()
    assert runs_of("copy/study.toml") == runs_of(spec)
    write("lab/annealer.py", SCRIPT.replace("set(0, 1", "set(0, 2"))
    assert "edited since Python read it" in copied(spec).lacking[0]


def test_a_notebooks_cell_is_enough(monkeypatch):
    cell = "def hop(solution, move, rng):\n    return SIZE\n"
    monkeypatch.setitem(linecache.cache, "<cell-1>", (len(cell), None, cell.splitlines(True), ""))
    scope = {"__name__": "__main__", "SIZE": 7}
    exec(compile(cell, "<cell-1>", "exec"), scope)
    copied(SMALL | {"operators": [scope["hop"]]})
    (reference,) = tomllib.loads(Path("copy/study.toml").read_text())["operators"]
    assert load_reference(reference, Path("copy"))[1](0, 0, 0) == 7


def test_source_that_cannot_be_had_gives_one_warning():
    scope = {"__name__": "__main__"}
    exec("def hop(solution, move, rng):\n    move.set(0, 1, 1)\n", scope)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert turnus.study(SMALL, operators=[scope["hop"]], track=False).done == 1
    (said,) = [str(each.message) for each in caught if each.category is IncompleteCopyWarning]
    assert "The source of hop could not be written" in said


def test_every_bundled_problem_can_be_written_from_its_object(problems):
    for name, problem in problems.items():
        inputs = copied(SMALL | {"instances": [type(problem)(problem.instance)]})
        assert not inputs.lacking
        assert data_key(turnus.load(f"copy/instances/{name}.toml")) == data_key(problem), name


def test_another_drive_gives_an_absolute_path(monkeypatch):
    def relpath(*_):
        raise ValueError("path is on mount 'C:', start on mount 'D:'")

    monkeypatch.setattr(os.path, "relpath", relpath)
    moved = Configuration(operators=("idea.py:hop",)).rebased(Path(), Path("elsewhere"))
    assert moved.operators == (f"{Path('idea.py').resolve().as_posix()}:hop",)


def test_published_figures_and_the_schedules_that_are_read_are_copied(write):
    write("theirs.csv", "instance,value\nsmall-ward,12\n")
    write("solutions/small-ward.csv", "employee,day,shift\n")
    write("solutions/notes.txt", "no schedule")
    columns = [{"label": "A", "file": "theirs.csv"}, {"label": "B", "schedules": "solutions"}]
    inputs = copied(SMALL | {"instances": ["small-ward"], "published": columns})
    assert sorted(inputs.files) == [
        "published/solutions/small-ward.csv",
        "published/theirs.csv",
        "study.toml",
    ]
    stored = read_spec("copy/study.toml")[0].published
    assert (stored[0].file, stored[1].schedules) == (
        Path("published/theirs.csv"),
        Path("published/solutions"),
    )
