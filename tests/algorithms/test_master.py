"""The master problem and its bound, against enumeration and against HiGHS on the same program."""

import functools
import itertools
import math
from collections import Counter
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import linprog

from decompositions import (
    as_python,  # noqa: F401
    every_line,
    level,
    line_cost,
    optimum,
    own_cost,
    random_model,
    solution_cost,
)
from turnus.compiler.routine import bind_plain
from turnus.decomposition import HARD, MARK, NODE, VALUE, Decomposition, Total, Totals
from turnus.kernel import Ledger, Random
from turnus_algorithms.column_generation import flows
from turnus_algorithms.column_generation.relaxation import Relaxation

pytestmark = pytest.mark.usefixtures("as_python")
cases = pytest.mark.parametrize("case", range(6))
LOOSE = 12  # the seed of a model in which a mix of lines gains by keeping totals only on average


class BareRun:
    """As much of a `Run` as a relaxation uses, with no problem behind it."""

    problem = SimpleNamespace(objectives=[SimpleNamespace(name="cost")])
    bind = staticmethod(bind_plain)

    def __init__(self):
        self.rng = Random.seeded(1)
        self.ledger = Ledger.empty((1, 1), np.ones(1), np.ones(1), 0)
        self.proved = []
        self.allow(10**9)

    def allow(self, evaluations):
        self.ledger.evaluations = 0
        self.ledger.budget = evaluations

    def running(self):
        self.ledger.slice_end = self.ledger.budget
        return self.ledger.running()

    def in_time(self, build, share):
        return build()

    def prove(self, objective, bound):
        self.proved.append(bound)


@functools.cache
def feasible_models():
    """Each with its optimum."""
    models = map(random_model, itertools.count())
    solved = ((model, optimum(model)) for model in models)
    return list(itertools.islice((pair for pair in solved if pair[1] < math.inf), 6))


def linear_optimum(model, cost=line_cost):
    """HiGHS's optimum with a variable for every line of finite `cost`, and two slacks a total."""
    rows = len(model.costs)
    lines = [
        (row, line)
        for row in range(rows)
        for line in every_line(model)
        if cost(model, row, line) < math.inf
    ]
    totals = Totals.of(model)  # it rounds hard limits inward, which is tested on its own
    levels = np.array([[level(total, *each) for each in lines] for total in model.totals])
    one = np.eye(len(levels))
    slack_costs = np.concatenate([totals.under, totals.over])
    is_in_row = np.array([[own == row for own, _ in lines] for row in range(rows)])
    result = linprog(
        [line_cost(model, *each) for each in lines] + np.nan_to_num(slack_costs, posinf=0).tolist(),
        A_ub=np.block([[-levels, -one, 0 * one], [levels, 0 * one, -one]]),
        b_ub=np.concatenate([-totals.least, totals.most]),
        A_eq=np.hstack([is_in_row, np.zeros((rows, len(slack_costs)))]),
        b_eq=np.ones(rows),
        bounds=[(0, None)] * len(lines)
        + [(0, 0 if each == HARD else None) for each in slack_costs],
    )
    assert result.success
    return result.fun


def assert_is_consistent(relaxation):
    """Each row has one whole flow, which no node gains or loses, and the levels are its sums."""
    master = relaxation.master
    rows, columns = master.solution.shape
    levels = np.zeros(len(relaxation.model.totals))
    for row in range(rows):
        arriving = {flows.NONE: flows.WHOLE}
        for column in range(columns):
            cell = row * columns + column
            first = master.flows.arc(cell, 0)
            leaving = Counter()
            reached = Counter()
            for arc in master.flows.arcs[first : first + master.flows.counts[cell]]:
                assert arc[flows.FLOW] > 0
                leaving[arc[flows.SOURCE]] += arc[flows.FLOW]
                reached[arc[NODE]] += arc[flows.FLOW]
                for number, total in enumerate(relaxation.model.totals):
                    levels[number] += arc[flows.FLOW] * added(total, row, column, arc)
            assert leaving == arriving
            arriving = reached
    assert master.lagrangian.levels == pytest.approx(levels / flows.WHOLE)


def added(total, row, column, arc):
    if row not in total.rows:
        return 0
    if total.marks:
        return arc[MARK]
    return total.coefficients[arc[VALUE]] if column in total.columns else 0


@cases
def test_the_bound_is_true_at_any_multipliers(case):
    model, best = feasible_models()[case]
    relaxation = Relaxation(BareRun(), model, stiffness=0.5)
    rng = np.random.default_rng(case)
    means = relaxation.master.lagrangian.means
    for spread in (0, 0.1, 1, 10, 100) * 4:
        means[:] = rng.normal(0, spread, len(means))
        relaxation.prove()
    assert len(relaxation.run.proved) == 20 and max(relaxation.run.proved) <= best
    assert relaxation.bound <= linear_optimum(relaxation.model)


def test_no_multiplier_makes_a_shortage_cost_more_than_its_weight():
    cover = Total(rows=(0, 1), columns=(0,), coefficients=(0, 1), least=5, most=5, under=10)
    model = Decomposition(costs=np.zeros((2, 1, 2)), totals=[cover])
    relaxation = Relaxation(BareRun(), model, stiffness=0.5)
    relaxation.master.lagrangian.means[:] = -1000
    assert relaxation.prove() == pytest.approx(30)


@cases
def test_the_bound_rises_to_the_linear_programs_optimum(case):
    model, best = feasible_models()[case]
    relaxation = Relaxation(BareRun(), model, stiffness=0.5)
    relaxation.relax(100)
    linear = linear_optimum(relaxation.model)
    assert linear - 0.05 <= relaxation.bound <= linear
    assert max(relaxation.run.proved) == math.ceil(linear - 1e-6) <= best
    assert_is_consistent(relaxation)


def test_tightening_reaches_the_optimum_over_lines_that_keep_their_own_totals():
    model = random_model(LOOSE)
    relaxation = Relaxation(BareRun(), model, stiffness=0.5)
    relaxation.relax(50)
    relaxation.run.allow(800)
    relaxation.tighten()
    tighter = linear_optimum(model.counting(5, cells=True), own_cost)
    assert tighter > linear_optimum(relaxation.model) + 0.5
    assert tighter - 0.05 <= relaxation.bound <= tighter <= optimum(model)


@cases
def test_a_dive_ends_in_a_legal_solution_and_proves_nothing_false(case):
    model, best = feasible_models()[case]
    relaxation = Relaxation(BareRun(), model, stiffness=0.5)
    relaxation.relax(20)
    relaxation.run.allow(600)
    costs = []
    relaxation.dive(
        2, offer=lambda rows: costs.append(solution_cost(model, rows.tolist())), keeping=0.25
    )
    assert min(costs) < math.inf
    assert_is_consistent(relaxation)
    relaxation.relax(10)
    assert_is_consistent(relaxation)
    assert max(relaxation.run.proved) <= best


@pytest.mark.parametrize(("pull", "planned"), [(0, 1), (2.9, 1), (3.1, 0)])
def test_the_pull_makes_a_value_in_the_mix_cheaper_to_plan(pull, planned):
    model = Decomposition(costs=np.array([[[0.0, 1.0]]]))
    master = Relaxation(BareRun(), model, stiffness=0.5).master
    master.visit(0)  # the whole mix is now value 0
    master.planner.cells[0, 0] = 4  # which then costs 3 more than value 1
    master.pull = pull
    master.visit(0)
    assert master.planner.path[0, VALUE] == planned


def test_a_bound_searches_all_the_paths_of_a_row_that_keeps_its_sum():
    model = random_model(LOOSE)
    free = Relaxation(BareRun(), model, stiffness=0.5)
    kept = Relaxation(BareRun(), model, stiffness=0.5)
    for row in range(2):
        kept._sums.keep(row, np.ones(4, np.int64))
    assert kept.prove() == free.prove()
    assert kept.master.planner.keeps_sum.all()


def test_a_cell_with_no_free_slot_takes_no_new_arc(monkeypatch):
    monkeypatch.setattr(flows, "_SLOTS", 2)
    fullest = 0
    for model, _ in feasible_models():
        relaxation = Relaxation(BareRun(), model, stiffness=0.5)
        relaxation.relax(15)
        assert_is_consistent(relaxation)
        fullest = max(fullest, relaxation.master.flows.counts.max())
    assert fullest == 2


@pytest.mark.filterwarnings("error")
def test_a_row_with_no_legal_path_stops_the_sweeps_and_proves_nothing():
    model = random_model(0)
    model.costs[1, 2] = HARD
    relaxation = Relaxation(BareRun(), model, stiffness=0.5)
    relaxation.relax()
    assert relaxation.sweeps == 0
    assert relaxation.prove() == -math.inf and not relaxation.run.proved
