"""The plugin author's kit: scaffolds, loose files, the registry, and checks that can fail."""

import dataclasses
import json
import random
import subprocess
import sys
import time

import pytest

import turnus
from helpers import solve
from turnus import Algorithm, InputError, Kernel, PluginError, TurnusWarning, registry
from turnus.checking import report
from turnus.kernel import IntVector, Struct, zeros
from turnus.testing import assert_sound

pytestmark = pytest.mark.filterwarnings("ignore:.*runs as plain Python")


@pytest.fixture
def site(tmp_path, monkeypatch):
    """A folder of installed packages, apart from the checkout."""
    (tmp_path / "site").mkdir()
    monkeypatch.syspath_prepend(tmp_path / "site")
    yield tmp_path / "site"
    registry.refresh()


def test_each_kind_is_scaffolded_installed_listed_checked_and_used(site, cli):
    names = {"operator": "my-move", "algorithm": "my-search", "problem": "my-rota"}
    folders = [f"./{turnus.new(kind, name)}" for kind, name in names.items()]
    install = ["pip", "install", "--quiet", "--no-deps", "--no-build-isolation", "--no-index"]
    subprocess.run([sys.executable, "-m", *install, "--target", site, *folders], check=True)
    listed = json.loads(cli("list", "--json", PYTHONPATH=str(site)).stdout)
    assert {*names.values(), "my-rota-example"} <= {entry["name"] for entry in listed}
    registry.refresh()
    for name in ("my-move", "my-search"):
        assert_sound(name, instances=["barboza-shifts"], moves=30)
    assert_sound("my-rota", moves=30)
    options = {
        "operators": ["default", "my-move"],
        "parameters": {"my-move.width": 3, "memory": 20},
    }
    result = solve("my-rota-example", "my-search", evaluations=3000, **options)
    assert result.objectives == {"load": 36} and result.versions["my-move"] == "0.1.0"
    with pytest.raises(InputError, match="nothing is overwritten|already an installed"):
        turnus.new("operator", "my-move")


def test_new_instances_and_studies_work_and_overwrite_nothing():
    for name, options in {
        "a": {},
        "b": {"like": "silva-team-a"},
        "c": {"generate": "shift-design"},
    }.items():
        assert solve(turnus.new("instance", name, **options), "construct").feasible
    for kind, name in (("study", "a"), ("operator", "../up")):
        with pytest.raises(InputError, match="exists already|cannot be a name"):
            turnus.new(kind, name)


def register(site, package, entry):
    info = site / f"{package}-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {package}\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text(f"[turnus.operators]\n{entry}\n")
    registry.refresh()


def test_a_broken_plugin_is_named_and_the_others_load(site):
    register(site, "broken", "oops = no_such_module:move")
    with pytest.warns(TurnusWarning, match="'oops'.*broken.*failed to load"):
        assert "nudge" in {entry["name"] for entry in turnus.list("operators")}


def test_two_plugins_with_one_name_are_both_named(site):
    register(site, "rival", "nudge = rival:nudge")
    with pytest.raises(PluginError, match=r"rival:nudge from rival and .* from turnus"):
        registry.load("operator", "nudge")


def test_an_edit_to_a_helper_takes_effect_at_the_next_run(write):
    write(
        "mine.py",
        "from beside import pick\ndef put(solution, move, rng):\n    move.set(0, 1, pick())\n",
    )
    write("beside.py", "def pick():\n    return 1\n")
    assert solve("barboza-shifts", "sa", operators=["mine.py:put"], evaluations=5).feasible
    write("beside.py", "def pick():\n    return 9999\n")
    with pytest.raises(PluginError, match="put wrote 9999 to row 0, column 1, whose bounds are"):
        solve("barboza-shifts", "sa", operators=["mine.py:put"], evaluations=5)


def test_what_numba_cannot_compile_runs_as_python_with_one_message():
    def formats(solution, move, rng):
        move.set(move.random_row(rng), 1, len(json.dumps([rng.below(9)])))

    with pytest.warns(
        TurnusWarning, match="formats runs as plain Python.*test_plugins.py"
    ) as caught:
        runs = [
            solve("barboza-shifts", "sa", operators=[formats], evaluations=50) for _ in range(2)
        ]
    assert len(caught) == 1 and runs[1].operator_counts["formats"]["tried"] == 50


def reads_outside(solution, move, rng):
    move.set(0, 0, solution[10**6, 0])


def never_stops(solution, move, rng):
    while True:
        move.set(0, 0, 1 - move.get(0, 0))


def writes_outside(solution, move, rng):
    move.set(-1, 0, 0)


@pytest.mark.parametrize(
    ("operator", "message"),
    [
        (reads_outside, "IndexError"),
        (never_stops, "too many edits"),
        (writes_outside, "wrote to row -1"),
    ],
)
def test_a_bad_operator_is_a_clear_error(operator, message):
    with pytest.raises(PluginError, match=f"{operator.__name__}.*{message}"):
        solve("barboza-shifts", "sa", operators=[operator], evaluations=5)


def own_generator(solution, move, rng):
    move.set(random.SystemRandom().randrange(len(solution)), 1, rng.below(50))


def does_nothing(solution, move, rng):
    pass


def sleeps(solution, move, rng):
    time.sleep(0.3)


class Spendthrift(Algorithm):
    def search(self, run):
        candidate = run.candidate()
        for _ in range(run.budget.evaluations + 1):
            candidate.evaluate()


class Total(Struct):
    total: IntVector


def load(solution, score, state):
    state.total[0] = score.objectives[0] = solution.sum()


def forgets_the_old_row(move, score, state):
    for row in move.changed_rows():
        score.add(state.total, 0, move.after[row, 0])
    score.objectives[0] = state.total[0]


def skips_the_journal(move, score, state):
    for row in move.changed_rows():
        state.total[0] += move.after[row, 0] - move.before[row, 0]
    score.objectives[0] = state.total[0]


class Sum(turnus.Problem):
    update = None

    def space(self):
        return turnus.Space(3, [1], [9])

    def decode(self, solution):
        return [turnus.Shift(day=str(value)) for value in solution[:, 0]]

    def evaluate(self, schedule):
        return turnus.Evaluation({"cost": sum(int(shift.day) for shift in schedule)})


def with_kernel(update):
    return type(
        "Faulty", (Sum,), {"kernel": lambda *_: Kernel(Total(total=zeros(1)), load, update)}
    )


class FalseBound(Sum):
    def bounds(self):
        return {"cost": 30}


class Unwritable(Sum):
    def decode(self, solution):
        return [dataclasses.replace(shift, source=shift.day) for shift in super().decode(solution)]

    def evaluate(self, schedule):
        return turnus.Evaluation({"cost": sum(len(shift.source) for shift in schedule)})


@pytest.mark.parametrize(
    ("plugin", "check", "detail"),
    [
        (writes_outside, report.BOUNDS, "move 1: The operator writes_outside wrote to row -1"),
        (own_generator, report.REPEATS, "differed between two walks"),
        (does_nothing, report.CHANGES, "left the solution as it was"),
        (sleeps, report.SPEED, "one move takes"),
        (Spendthrift, report.BUDGET, "101 evaluations on a budget of 100"),
        (
            with_kernel(forgets_the_old_row),
            report.INCREMENTAL,
            r"set \(., 0\) = .*kernel has \d+.*rules give \d+",
        ),
        (with_kernel(skips_the_journal), report.UNDO, "undone and made again"),
        (FalseBound, report.TRUE_BOUNDS, "the bound on cost is 30"),
        (Unwritable, report.ROUND_TRIP, "its file"),
    ],
)
def test_each_check_can_fail(plugin, check, detail):
    is_problem = isinstance(plugin, type) and issubclass(plugin, Sum)
    instance = plugin(turnus.Instance()) if is_problem else "barboza-shifts"
    with pytest.raises(
        AssertionError, match=f"{plugin.__name__} fails '{check}' .* seed 7: .*{detail}"
    ):
        assert_sound(plugin, instances=[instance], moves=1 if plugin is sleeps else 20, seed=7)
