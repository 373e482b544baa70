"""The accounts, and the edit that charges them. Compiled methods run here as Python."""

import numpy as np
import pytest

from turnus import Objective, Shift
from turnus.kernel import Score
from turnus_problems.roster import Accounts, Scope
from turnus_problems.roster.grid import Grid

OBJECTIVES = [Objective("cost"), Objective("joy", maximise=True, weight=3)]


def grid_of(**keys):
    """Two people over four days. The codes are 1 and 2, `other` is 3, and an unknown cell is 4."""
    shifts = [Shift(day="", shift="E"), Shift(day="", shift="N")]
    return Grid(names="AB", days="1234", shifts=shifts, lengths={"E": 0, "N": 0}, **keys)


def scope_of(grid, name="rule", weight=None, objective="cost", severity=1, days=range(4)):
    return Scope(grid, name, [0, 1], days, grid.work, weight, objective, severity)


def edit_of(**keys):
    return Accounts(grid_of(**keys), OBJECTIVES, [], first=0).edit()


def test_hard_rules_of_one_name_share_a_constraint_for_each_person():
    grid = grid_of()
    scopes = [
        scope_of(grid, "runs"),
        scope_of(grid, "cover"),
        scope_of(grid, "runs"),
        scope_of(grid, "locks", severity=10),
    ]
    accounts = Accounts(grid, OBJECTIVES, scopes, first=1)
    runs = accounts.open(scopes[0])
    cover = accounts.open(scopes[1], places=3)
    more_runs = accounts.open(scopes[2])
    locks = accounts.open(scopes[3], share=0.5)
    rules = [(rule.name, rule.count, rule.weight) for rule in accounts.rules]
    assert rules == [("runs", 2, 1), ("cover", 3, 1), ("locks", 2, 0.05)]

    edit = accounts.edit()
    score = Score.empty(2, weights=np.ones(8), hard_count=8)
    edit.charge(score, runs, place=1, change=2)
    edit.charge(score, more_runs, place=1, change=3)
    edit.charge(score, cover, place=2, change=1)
    edit.charge(score, locks, place=0, change=1)
    assert score.amounts.tolist() == [0, 0, 5, 0, 0, 1, 10, 0]
    assert not edit.costs.any()
    score.undo()
    assert not score.amounts.any()


def test_soft_costs_are_whole_numbers_and_lower_an_objective_that_is_maximised():
    grid = grid_of()
    hours = scope_of(grid, weight=0.07)
    wishes = scope_of(grid, weight=2, objective="joy")
    accounts = Accounts(grid, OBJECTIVES, [hours, wishes], first=0)
    by_the_minute = accounts.open(hours, unit=60)
    by_the_wish = accounts.open(wishes)
    edit = accounts.edit()
    score = Score.empty(2, weights=np.ones(0), hard_count=0)
    edit.charge(score, by_the_minute, place=0, change=90)
    edit.charge(score, by_the_wish, place=0, change=1)
    assert accounts.scale == 6000
    assert edit.costs.tolist() == [630, -12000]  # An hour and a half at 0.07, and one wish at 2.
    assert accounts.felt(wishes) == 6
    assert accounts.rules == []


def test_a_weight_with_many_decimals_is_not_rounded():
    grid = grid_of()
    scope = scope_of(grid, weight=1 / 7)
    accounts = Accounts(grid, OBJECTIVES, [scope], first=0)
    accounts.open(scope)
    assert accounts.edit().weights[0] / accounts.scale == pytest.approx(1 / 7, rel=1e-12)


def test_counters_are_reserved_one_block_after_another():
    accounts = Accounts(grid_of(), OBJECTIVES, [], first=0)
    assert accounts.count(3) == 0
    assert accounts.count(2) == 3
    assert len(accounts.edit().counts) == 5


def test_each_line_follows_its_history_and_has_an_unknown_cell_at_both_ends():
    edit = edit_of(before={0: ["N", "off"], 1: ["E"]})
    assert edit.old.reshape(2, -1).tolist() == [
        [4, 3, 2, 0, 4, 4, 4, 4, 4],
        [4, 4, 3, 1, 4, 4, 4, 4, 4],
    ]
    assert (edit.margin, edit.ring, edit.nothing) == (4, 9, 4)
    assert (edit.person_at[13], edit.day_at[13]) == (1, edit.margin)


def test_masks_have_neither_the_mark_before_a_history_nor_unknown_cells():
    grid = grid_of(before={0: ["N"]})
    accounts = Accounts(grid, OBJECTIVES, [], first=0)
    assert accounts.code_masks([grid.work, {0}]).tolist() == [[0, 1, 1, 0, 0], [1, 0, 0, 0, 0]]
    masks = accounts.day_masks([scope_of(grid, days={-1, 0, 3})])
    assert masks.tolist() == [[0, 0, 1, 1, 0, 0, 1, 0]]


@pytest.mark.parametrize(
    ("cyclic", "ring_start", "wrapped"),
    [(None, 7, [-1, 3, 8, 17]), ("person", 4, [7, 7, 4, 5]), ("rotation", 0, [7, 3, 0, 1])],
)
def test_a_position_wraps_only_round_a_cycle(cyclic, ring_start, wrapped):
    edit = edit_of(cyclic=cyclic)
    edit.ring_start = ring_start
    assert [edit.wrap(position) for position in (-1, 3, 8, 17)] == wrapped


def test_the_stretches_that_overlap_a_change_stay_in_its_line():
    edit = edit_of()
    edit.ring_start = 7
    edit.origin = 9
    edit.first = 1
    edit.last = 2
    assert edit.starts(reach=1) == (10, 12)
    assert edit.starts(reach=3) == (8, 12)
    assert edit.starts(reach=30) == (7, 12)


def test_on_a_cycle_no_stretch_is_met_twice():
    edit = edit_of(cyclic="person")
    first, end = edit.starts(reach=30)
    assert sorted(edit.wrap(position) for position in range(first, end)) == [0, 1, 2, 3]
