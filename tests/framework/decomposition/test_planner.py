"""The planner, its running sums and its window, against enumeration on small random models."""

import dataclasses
import math

import numpy as np
import pytest

from decompositions import (
    as_python,  # noqa: F401
    breaches,
    every_line,
    level,
    line_cost,
    own_cost,
    random_model,
    rule_costs,
    total_cost,
)
from turnus.decomposition import (
    HARD,
    MARK,
    VALUE,
    Decomposition,
    Planner,
    RunningSums,
    Total,
    Totals,
    Window,
    product,
)

pytestmark = pytest.mark.usefixtures("as_python")
seeds = pytest.mark.parametrize("seed", range(15))


def set_random_prices(planner, seed):
    planner.prices[:] = np.random.default_rng(seed).uniform(-2, 2, len(planner.prices))


def priced_cost(model, prices, row, line):
    levels = [level(total, row, line) for total in model.totals]
    return line_cost(model, row, line) + prices @ levels


def plan_whole(planner, row):
    planner.price_cells(row)
    return planner.plan(row, 0, len(planner.line), planner.graphs.start_of[row])


def planned_line(planner):
    return tuple(planner.path[:, VALUE].tolist())


def assert_is_cheapest(planner, model, row, lines):
    costs = [priced_cost(model, planner.prices, row, line) for line in lines]
    least = min(costs, default=math.inf)
    assert plan_whole(planner, row) == (least < math.inf)
    assert planner.length == pytest.approx(least)
    if least < math.inf:
        line = planned_line(planner)
        assert line in lines
        assert priced_cost(model, planner.prices, row, line) == pytest.approx(least)
        assert planner.arc_costs.tolist() == rule_costs(model, row, line)
        marks = model.totals[planner.totals.marked[row]].marks
        assert planner.path[:, MARK].tolist() == breaches(marks, None, line)


def state_before(planner, row, line, column):
    state = planner.graphs.start_of[row]
    for earlier in range(column):
        state = planner.graphs.next_states[
            planner.graphs.step_at(row, earlier, state, line[earlier])
        ]
    return state


def differing_only_in(model, line, begin, until):
    return [
        other
        for other in every_line(model)
        if other[:begin] == line[:begin] and other[until:] == line[until:]
    ]


def legal_cases(seed, cost):
    """A model, and for each of its rows that has one, a random line of finite cost and a window."""
    model = random_model(seed, rows=3, columns=5)
    rng = np.random.default_rng(seed)
    for row in range(3):
        legal = [line for line in every_line(model) if cost(model, row, line) < math.inf]
        if legal:
            begin = int(rng.integers(0, 3))
            until = int(rng.integers(begin + 2, 6))
            yield model, row, legal[rng.integers(len(legal))], begin, until


@seeds
def test_a_plan_is_the_cheapest_line_at_any_prices(seed):
    model = random_model(seed, rows=3)
    planner = Planner.of(model)
    set_random_prices(planner, seed)
    for row in range(3):
        assert_is_cheapest(planner, model, row, every_line(model))


@seeds
def test_a_plan_of_some_columns_heeds_those_before_and_after(seed):
    for model, row, line, begin, until in legal_cases(seed, line_cost):
        planner = Planner.of(model)
        set_random_prices(planner, seed)
        planner.line[:] = line
        planner.price_cells(row)
        assert planner.plan(row, begin, until, state_before(planner, row, line, begin))
        planned = line[:begin] + planned_line(planner)[begin:until] + line[until:]
        others = differing_only_in(model, line, begin, until)
        least = min(priced_cost(model, planner.prices, row, other) for other in others)
        assert priced_cost(model, planner.prices, row, planned) == pytest.approx(least)


def test_a_graph_that_is_too_large_leaves_rules_out_and_never_overstates(monkeypatch):
    models = [random_model(seed) for seed in range(20)]

    def lengths():
        planners = [Planner.of(model) for model in models]
        for planner in planners:
            plan_whole(planner, 0)
        return np.array([planner.length for planner in planners])

    exact = lengths()
    monkeypatch.setattr(product, "_MOST_STEPS", 6)
    relaxed = lengths()
    assert (relaxed <= exact).all() and (relaxed < exact).any()


@seeds
@pytest.mark.parametrize("cells", [False, True])
def test_counting_in_the_states_changes_no_cost(seed, cells):
    model = random_model(seed)
    counted = model.counting(1, cells=cells)
    assert len(model.totals) - len(counted.totals) == (4 if cells else 2)
    for line in every_line(model):
        assert own_cost(counted, 0, line) == own_cost(model, 0, line)


@seeds
def test_a_total_costs_the_same_in_its_table_at_every_level_that_a_line_has(seed):
    model = random_model(seed)
    totals = Totals.of(model)
    lines = [line for line in every_line(model) if line_cost(model, 0, line) < math.inf]
    for number, total in enumerate(model.totals):
        if 0 in total.rows:
            for amount in {level(total, 0, line) for line in lines}:
                assert totals.cost(number, amount) == total_cost(total, amount)


def hours_model(costs, least, most):
    """One row, whose value 1 is a shift of eight hours."""
    hours = Total(
        rows=(0,),
        columns=range(len(costs)),
        coefficients=(0, 8),
        least=least,
        most=most,
        under=HARD,
        over=HARD,
    )
    return Decomposition(costs=np.array([[(0.0, cost) for cost in costs]]), totals=[hours])


def test_hard_limits_move_in_to_levels_that_a_row_can_have():
    totals = Totals.of(hours_model([0] * 5, least=10, most=36))
    assert (totals.least[0], totals.most[0]) == (16, 32)


def keeping_hours(model, row):
    hours = model.totals[3 * row]
    return [line for line in every_line(model) if not total_cost(hours, level(hours, row, line))]


@seeds
def test_with_all_running_sums_a_plan_is_the_cheapest_that_keeps_the_total(seed):
    model = random_model(seed, rows=3)
    sums = RunningSums(model, math.inf)
    set_random_prices(sums.planner, seed)
    for row in np.flatnonzero(sums.totals >= 0):
        assert_is_cheapest(sums.planner, model, row, keeping_hours(model, row))


@seeds
def test_near_a_line_that_keeps_the_total_a_plan_keeps_it_and_is_no_worse(seed):
    for model, row, line, _, _ in legal_cases(seed, own_cost):
        sums = RunningSums(model, reach=1)
        planner = sums.planner
        set_random_prices(planner, seed)
        sums.keep(row, np.array(line))
        assert plan_whole(planner, row)
        planned = planned_line(planner)
        assert planned in keeping_hours(model, row)
        assert planner.length == pytest.approx(priced_cost(model, planner.prices, row, planned))
        assert planner.length <= priced_cost(model, planner.prices, row, line) + 1e-9


def test_a_row_that_misses_its_total_is_found_and_brought_within_it():
    sums = RunningSums(hours_model([3, 1, 5, 2, 4] * 4, least=96, most=96), reach=1)
    idle = np.zeros((1, 20), np.int64)
    assert sums.broken(idle).tolist() == [0]
    sums.keep(0, idle[0])
    assert plan_whole(sums.planner, 0)
    assert sum(planned_line(sums.planner)) == 12
    assert sums.broken(sums.planner.path[None, :, VALUE]).tolist() == []


def replanned(model, row, line, begin, until, rounds=1):
    window = Window.of(Planner.of(model))
    window.planner.line[:] = line
    window.planner.price_cells(row)
    window.replan(row, begin, until, rounds, 10.0)
    return window, line[:begin] + tuple(window.best[begin:until].tolist()) + line[until:]


@seeds
def test_without_totals_a_window_finds_the_best_values(seed):
    for model, row, line, begin, until in legal_cases(seed, line_cost):
        model = dataclasses.replace(model, totals=[])
        _, best = replanned(model, row, line, begin, until)
        others = differing_only_in(model, line, begin, until)
        assert line_cost(model, row, best) == min(line_cost(model, row, each) for each in others)


@seeds
def test_a_window_counts_the_levels_of_the_whole_line(seed):
    for model, row, line, begin, until in legal_cases(seed, own_cost):
        window, best = replanned(model, row, line, begin, until)
        for number in window.planner.totals.by_row.at(row):
            assert window.levels[number] == level(model.totals[number], row, best)


@pytest.mark.parametrize(
    ("costs", "best"),
    [
        ([9, 3, 1, 5, 2, 9], (1, 0, 1, 0, 1, 0)),  # without a price it would work too little
        ([9, -3, -1, -5, -2, 9], (1, 1, 0, 1, 0, 0)),  # and here too much
    ],
)
def test_a_window_moves_the_price_until_the_total_is_kept(costs, best):
    model = hours_model(costs, least=24, most=24)
    line = (1, 0, 0, 0, 0, 0)
    assert replanned(model, 0, line, 1, 5, rounds=1)[1] != best
    assert replanned(model, 0, line, 1, 5, rounds=30)[1] == best


def test_a_window_bars_a_value_that_has_no_room_left():
    model = hours_model([0, 0, -5, -5], least=0, most=16)
    assert replanned(model, 0, (1, 1, 0, 0), 2, 4)[1] == (1, 1, 0, 0)


def test_a_window_with_no_legal_plan_leaves_the_line():
    model = hours_model([0, 0, 0], least=0, most=24)
    model.costs[0, 1] = HARD
    assert replanned(model, 0, (0, 1, 1), 1, 3)[1] == (0, 1, 1)
