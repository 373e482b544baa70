"""Work outside the search's loop is held to its share, and is charged alike in every run."""

import dataclasses
import time

import pytest

import turnus
from helpers import make, solve
from made_up_runs import analysed, run
from turnus.contracts.task import Task
from turnus.deadline import OutOfTimeError, deadline, within
from turnus.program import relaxation_bound
from turnus.search.bounds import allowance_for_bounds, bounds_of
from turnus.search.budget import Budget
from turnus.studies.comparison import Comparison
from turnus.studies.manifest import Reference
from turnus.studies.notes import study_notes
from turnus_problems.roster.problem import Roster


def ward(days=7, rules=()):
    cover = {"kind": "cover", "least": 3, "weight": 10}
    return make("roster", days=days, staff=2, shifts=["E"], rules=[cover, *rules])


@pytest.fixture
def clock(monkeypatch):
    """A clock that goes on by a hundredth of a second whenever it is read."""
    ticks = iter(range(10**9))
    monkeypatch.setattr(time, "perf_counter", lambda: next(ticks) / 100)


def test_a_deadline_holds_only_in_its_block(clock):
    with within(0.015) as outer:
        deadline().check()
        with within(None):
            deadline().check()
        with pytest.raises(OutOfTimeError):
            deadline().check()
    assert outer.was_missed and not deadline().was_missed


def test_a_bound_that_is_out_of_time_is_weaker_and_says_so(clock):
    task = Task(ward())
    assert bounds_of(task, 0.05)[:2] == ({"cost": 0}, True)
    assert bounds_of(task, 1000)[:2] == ({"cost": 70}, False)


def test_a_run_gets_the_same_bound_and_charge_whatever_ran_before(clock):
    task = Task(ward(days=28))
    first = bounds_of(task, 0.5)
    assert task.bounds == {"cost": 280}
    assert bounds_of(task, 0.5) == first
    assert (first.values, first.charge) == ({"cost": 0}, 0.25)


def test_the_clock_has_no_say_in_the_bounds_that_a_search_may_read(clock):
    problem = ward()
    with within(0):
        assert relaxation_bound(problem.program) is None
        assert problem.known_bounds == {"cost": 70}


@pytest.mark.parametrize(
    ("budget", "finds_bounds", "seconds"),
    [
        (Budget(seconds=20), False, 3),
        (Budget(seconds=1), False, 0.25),
        (Budget(seconds=20), True, 0.25),
        (Budget(evaluations=1000), False, None),
    ],
)
def test_the_share_of_the_bounds(budget, finds_bounds, seconds):
    assert allowance_for_bounds(budget, finds_bounds) == seconds


def test_a_start_from_the_linear_program_is_charged_or_left_out():
    options = {"operators": ["lp-start"], "algorithm": "construct"}
    charged = solve("barboza-shifts", evaluations=10**7, **options)
    assert charged.evaluations == 20 * len(turnus.load("barboza-shifts").program().columns)
    left_out = solve("barboza-shifts", evaluations=charged.evaluations, **options)
    assert left_out.evaluations == 0
    assert any("more than its share of the evaluations" in note for note in left_out.notes)


def test_weights_may_be_far_apart():
    rules = [
        {"kind": "cover", "least": 1, "weight": 1_000_000},
        {"kind": "request", "shifts": ["off"], "weight": 0.01},
    ]
    problem = make("roster", days=2, staff=2, shifts=["E"], rules=rules)
    assert solve(problem, evaluations=1000).objectives["cost"] == pytest.approx(0.02)


def test_a_rule_that_is_too_large_for_the_planner_is_named_and_still_heeded(monkeypatch):
    monkeypatch.setattr(Roster, "bounds", lambda _: {})  # or annealing would soon meet the bound
    rule = {"name": "long window", "kind": "total", "rolling": 100, "most": 90}
    result = solve(ward(days=200, rules=[rule]), evaluations=100_000)
    assert result.feasible
    assert any(
        "too large for the planner" in note and "long window" in note for note in result.notes
    )


@pytest.mark.parametrize(("slower", "is_noted"), [(2.0, False), (8.0, True)])
def test_a_study_by_evaluations_tells_of_unequal_seconds(slower, is_noted):
    records = [
        dataclasses.replace(run("i", label, seed, 5 + seed), seconds=seconds)
        for label, seconds in (("A", 1.0), ("B", slower))
        for seed in range(3)
    ]
    comparison = Comparison(Reference(label="i", senses={"cost": "minimise"}), records, ())
    notes = " ".join(study_notes(analysed(comparison)))
    assert ("B took 8 times as long as A" in notes) == is_noted
