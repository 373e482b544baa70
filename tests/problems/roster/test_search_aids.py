"""What speeds and steers a search on a roster: the paths, the stand-in for a balance, and moves."""

import math

import numpy as np
import pytest

from helpers import make, solve
from turnus.compiler.routine import bind_plain, is_all_plain
from turnus.kernel import Move, Random, Score
from turnus_operators.exchanges import exchange_blocks
from turnus_problems.roster import kernel

RULES = [
    {"kind": "run", "shifts": ["N"], "least": 2, "weight": 15},
    {"kind": "run", "most": 4},
    {"kind": "pattern", "sequence": ["N", "E"]},
    {"kind": "total", "measure": "hours", "least": 40, "most": 60},
]
SHIFTS = [
    {"name": "E", "start": "06:00", "length": "8:00"},
    {"name": "N", "start": "22:00", "length": "8:00"},
]
LINES = ["EENN--EE--", "NN--EEN---", "--EEE--NNN"]


@pytest.fixture(autouse=True)
def as_python():
    token = is_all_plain.set(True)
    yield
    is_all_plain.reset(token)


class Loaded:
    def __init__(self, rules, lines):
        self.problem = make(
            "roster", days=len(lines[0]), shifts=SHIFTS, staff=len(lines), rules=rules
        )
        solution = np.array([["-EN".index(cell) for cell in line] for line in lines])
        space = self.problem.space()
        count = sum(rule.count for rule in self.problem.rules())
        self.state = self.problem.state()
        self.score = Score.empty(1, weights=np.full(count, 100.0), hard_count=count)
        self.score.scale = 1
        self.move = Move.on(solution, space.lower, space.upper, optional_rows=False)
        self.state.link(self.score, bind_plain)
        kernel.load(self.move.before, self.score, self.state)
        self.score.commit()

    def rise(self, *cells):
        """What some edits add to the search's cost. They are then dropped."""
        score = self.score
        for cell in cells:
            self.move.set(*cell)
        kernel.update(self.move, score, self.state)
        rise = score.objectives[0] - score.saved_objectives[0] + score.penalty - score.saved_penalty
        score.undo()
        self.move.discard()
        return rise


@pytest.mark.parametrize(
    ("line", "least_rise"), [("EEN---EE--", 15), ("EENN-EEE--", 0), ("EENNE-EE--", 100)]
)
def test_the_paths_tell_what_a_line_will_be_charged(line, least_rise):
    loaded = Loaded(RULES, LINES)
    codes = np.array(["-EN".index(cell) for cell in line])
    assert loaded.state.rules.paths.least_rise(loaded.score, 0, codes, 3, 5) == least_rise


def test_the_paths_give_no_bound_where_a_hard_rule_may_be_mended():
    loaded = Loaded(RULES, ["EENE--EE--"])
    mended = np.array([1, 1, 2, 2, 0, 0, 1, 1, 0, 0])
    assert loaded.state.rules.paths.least_rise(loaded.score, 0, mended, 3, 3) == -math.inf


@pytest.mark.parametrize(("limit", "is_lost"), [(14, True), (16, False)])
def test_a_move_is_given_up_for_a_soft_rule_that_has_not_been_run(limit, is_lost):
    loaded = Loaded(RULES, LINES)
    loaded.score.limit = limit
    assert loaded.rise((0, 3, 0)) == (0 if is_lost else 15)
    assert loaded.score.is_lost == is_lost


def test_exchanged_blocks_keep_the_cover_and_every_hard_rule():
    loaded = Loaded(RULES, LINES)
    move = loaded.move
    rng = Random.seeded(0)
    seen = set()
    for _ in range(150):
        exchange_blocks.function(move.before, move, rng, loaded.state, 10, 20, 10, 0.0)
        assert loaded.problem.evaluate(loaded.problem.decode(move.after)).feasible
        assert (np.sort(move.after, axis=0) == np.sort(move.before, axis=0)).all()
        seen.add(move.after.tobytes())
        move.discard()
    assert len(seen) > 20


def test_the_stand_in_for_a_balance_rewards_a_step_that_the_spread_does_not_show():
    rules = [{"kind": "balance", "shifts": ["N"], "weight": 10}]
    loaded = Loaded(rules, ["NNNN", "NNNN", "----", "----"])
    hand_over_a_night = [(0, 0, 0), (2, 0, 2)]
    assert loaded.rise(*hand_over_a_night) == 0
    loaded.state.targets.guide(0.2, 1.0)
    assert loaded.rise(*hand_over_a_night) == pytest.approx(-4)


@pytest.mark.parametrize("algorithm", [None, "sa"])
@pytest.mark.slow
def test_people_who_must_be_alike_change_together(algorithm):
    is_all_plain.set(False)
    problem = make(
        "roster",
        days=5,
        cyclic="person",
        staff=2,
        shifts=[{"name": "M", "start": "00:30", "length": "7:23"}],
        rules=[
            {"kind": "total", "measure": "hours", "least": 14.5, "weight": 5},
            {"kind": "balance", "measure": "hours", "rolling": 4, "weight": 30},
            {"kind": "pattern", "sequence": ["M", "M"], "weight": 10},
            {"kind": "run", "shifts": ["off"], "least": 2, "most": 2, "weight": 5},
        ],
    )
    best = solve(problem, "exact").objectives
    assert solve(problem, algorithm, evaluations=200_000).objectives == best
