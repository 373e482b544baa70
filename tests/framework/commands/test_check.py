import dataclasses
import random
import time

import pytest

import turnus
from turnus import Algorithm, Kernel
from turnus.checking import report
from turnus.kernel import IntVector, Struct, zeros
from turnus.testing import assert_sound

pytestmark = pytest.mark.filterwarnings("ignore:.*runs as plain Python")


def writes_outside(solution, move, rng):
    move.set(-1, 0, 0)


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
