import numpy as np
import pytest

from turnus.kernel import Ledger, Move, Score, zeros
from turnus.kernel.ledger import ACCEPTED, TRACE_EVALUATIONS


def new_ledger(signs=(1.0,), operators=3):
    return Ledger.empty((2, 1), np.array(signs), np.ones(len(signs)), operators)


def new_move():
    return Move.on(zeros(2, 1), zeros(1), np.array([999]), optional_rows=False)


def score_of(objectives, violation=0):
    score = Score.empty(len(objectives), np.zeros(0), 0)
    score.objectives[:] = objectives
    score.violation = violation
    return score


def observe(ledger, objectives, violation=0, move=None):
    score = score_of(objectives, violation)
    return ledger.observe(score, ledger.value(score.objectives), move or new_move())


@pytest.mark.parametrize("sign", [1.0, -1.0])
@pytest.mark.parametrize("seed", range(5))
def test_the_best_has_the_least_violation_and_then_the_best_objective(seed, sign):
    rng = np.random.default_rng(seed)
    ledger = new_ledger([sign])
    moves = [new_move(), new_move()]
    best = (np.inf, np.inf)
    improvements = []
    for step in range(1, 80):
        move = moves[rng.integers(2)]
        move.set(rng.integers(2), 0, step)
        score = score_of([rng.integers(50)], violation=rng.integers(6))
        value = sign * score.objectives[0]
        is_better = (score.violation, value) < best
        if is_better:
            best = (score.violation, value)
            solution = move.after.copy()
            improvements.append(step)
        ledger.evaluations = step
        assert ledger.may_keep(score, value) == is_better
        assert ledger.observe(score, value, move) == is_better
        assert (ledger.best_violation, ledger.best_value) == best
        assert (ledger.best == solution).all()
        move.commit()
    assert ledger.trace[: ledger.trace_length, TRACE_EVALUATIONS].tolist() == improvements


def test_the_front_takes_only_feasible_points_that_nothing_dominates():
    ledger = new_ledger([1.0, -1.0])
    assert observe(ledger, [1, 5]) and observe(ledger, [4, 6])
    assert not observe(ledger, [5, 6]) and not observe(ledger, [0, 9], violation=1)
    assert ledger.front.points[: ledger.front.size].tolist() == [[1, -5], [4, -6]]


@pytest.mark.parametrize("limit", ["goal", "floor"])
def test_only_a_feasible_solution_at_the_goal_or_the_floor_ends_the_search(limit):
    ledger = new_ledger()
    ledger.slice_end = 10
    setattr(ledger, limit, 5.0)
    observe(ledger, [4], violation=1)
    observe(ledger, [6])
    assert ledger.running() and not ledger.is_solved
    observe(ledger, [5])
    assert ledger.finished and ledger.is_solved and not ledger.running()


def test_a_value_that_disproves_the_floor_does_not_end_the_search():
    ledger = new_ledger()
    ledger.floor = 5.0
    ledger.beaten = 4.9
    assert observe(ledger, [3]) and not ledger.finished


def test_an_aim_steers_the_search_but_does_not_choose_the_best():
    ledger = new_ledger([1.0, 1.0])
    ledger.is_aimed = True
    ledger.aim.scales[:] = [1, 0]
    ledger.aim.limited = 1
    ledger.aim.limit = 4.0
    ledger.aim.price = 10.0
    assert [ledger.value(np.array([2.0, second])) for second in (3.0, 6.0)] == [2, 22]
    observe(ledger, [2, 6])
    assert ledger.best_value == 8


def test_evaluations_decide_what_is_spent_if_they_are_limited():
    ledger = new_ledger()
    ledger.time_fraction = 0.9
    ledger.spend(30)
    assert ledger.has_budget() and ledger.spent() == 0.9
    ledger.budget = 100
    ledger.stage_start = 0.2
    ledger.stage_share = 0.5
    assert ledger.has_budget() and ledger.fraction() == pytest.approx(0.2)
    ledger.spend(500)
    assert ledger.evaluations == 100 and not ledger.has_budget()


def test_every_operator_in_a_move_is_credited():
    ledger = new_ledger(operators=4)
    ledger.operator = 1
    ledger.contributors = 0b1001
    ledger.credit(ACCEPTED, 2)
    assert ledger.counts[:, ACCEPTED].tolist() == [2, 2, 0, 2, 0] and ledger.counts.sum() == 6


def test_a_full_trace_ends_the_slice_and_keeps_the_latest_best():
    ledger = new_ledger()
    ledger.slice_end = 10
    ledger.trace_length = len(ledger.trace) - 1
    for objective in (8, 7):
        observe(ledger, [objective])
    assert not ledger.running() and not ledger.finished and ledger.trace[-1, -1] == 7
