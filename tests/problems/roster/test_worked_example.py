"""The example in docs/architecture-rosters.md, through each form of its rule. Nothing is compiled."""

import math

import numpy as np
import pytest

from helpers import make
from turnus.compiler.routine import bind_plain, is_all_plain
from turnus.decomposition import VALUE, Planner
from turnus.kernel import Move, Score
from turnus.program import minimise
from turnus_problems.roster import kernel

OFF, EARLY, NIGHT = range(3)
ANA, BENTO = range(2)
RULES = [
    {"name": "nights", "kind": "run", "shifts": ["N"], "least": 2, "most": 3, "weight": 15},
    {"name": "no early after a night", "kind": "pattern", "sequence": ["N", "E"]},
]


@pytest.fixture
def problem():
    staff = [{"name": "Ana", "before": ["N"]}, "Bento"]
    return make("roster", days=7, shifts=["E", "N"], staff=staff, rules=RULES)


def roster(ana="NNN-N--"):
    return np.array([["-EN".index(cell) for cell in line] for line in (ana, "EE--EE-")])


class Loaded:
    """The kernel on the example's roster."""

    def __init__(self, problem):
        space = problem.space()
        self.state = problem.listed.state(kernel.RosterRows)
        self.edit = self.state.rules.edit
        self.score = Score.empty(1, weights=np.full(2, 30.0), hard_count=2)
        self.move = Move.on(roster(), space.lower, space.upper, optional_rows=False)
        self.state.link(self.score, bind_plain)
        kernel.load(self.move.before, self.score, self.state)
        self.score.commit()

    def price(self, *cells, limit=math.inf):
        for person, day, code in cells:
            self.move.set(person, day, code)
        self.score.limit = limit
        self.score.scale = 1
        kernel.update(self.move, self.score, self.state)


def test_the_plain_check(problem):
    violations = problem.evaluate(problem.decode(roster())).violations
    assert [(each.days, each.cost) for each in violations] == [(("1", "2", "3"), 15), (("5",), 15)]
    assert [rule.weight for rule in problem.rules()] == [30]


def test_the_loaded_edit_and_its_accounts(problem):
    loaded = Loaded(problem)
    assert loaded.edit.old[:11].tolist() == [4, 3, 2, 2, 2, 2, 0, 2, 0, 0, 4]
    assert loaded.edit.accounts.tolist() == [[0, -1, 1], [-1, 0, 1]]
    assert loaded.edit.weights.tolist() == [0, 900]
    assert loaded.edit.costs.tolist() == [1800]
    assert loaded.score.objectives.tolist() == [30]


def test_an_edit_is_priced_and_undone(problem):
    loaded = Loaded(problem)
    cells = loaded.edit.old.tolist()
    loaded.price((ANA, 3, NIGHT))
    assert (loaded.edit.origin, loaded.edit.changed_days().tolist()) == (3, [3])
    assert loaded.edit.costs.tolist() == [2700]
    assert loaded.score.objectives.tolist() == [45]
    assert loaded.edit.old[6] == loaded.edit.new[6] == NIGHT
    loaded.score.undo()
    assert loaded.edit.old.tolist() == loaded.edit.new.tolist() == cells
    assert loaded.edit.costs.tolist() == [1800]


@pytest.mark.parametrize(
    ("limit", "is_lost", "amounts"), [(40, True, [1, 0]), (50, True, [1, 1]), (80, False, [1, 1])]
)
def test_a_late_rule_stops_once_the_move_has_lost(problem, limit, is_lost, amounts):
    loaded = Loaded(problem)
    assert (loaded.state.rules.early_count, loaded.state.rules.count) == (1, 2)
    loaded.price((ANA, 3, NIGHT), (ANA, 5, EARLY), (BENTO, 0, NIGHT), limit=limit)
    assert loaded.score.is_lost == is_lost
    assert loaded.score.amounts.tolist() == amounts


def test_the_integer_program(problem):
    program = problem.program()
    for variable, value in program.values_of(roster()).items():
        program.constrain([(variable, 1)], value, value)
    assert minimise(program, [1]).bound == pytest.approx(30)


def test_the_automaton(problem):
    automaton, starts = problem.decomposition().automata[0]
    assert starts == {ANA: (1, False), BENTO: (0, True)}
    state = starts[ANA]
    steps = []
    for day, code in enumerate(roster()[ANA]):
        state, breaches = automaton.step(state, automaton.columns[day], automaton.values[code])
        steps.append((state.length, breaches))
    assert steps == [(2, 0), (3, 0), (3, 1), (0, 0), (1, 0), (0, 1), (0, 0)]


def test_the_planner(problem):
    token = is_all_plain.set(True)
    try:
        planner = Planner.of(problem.decomposition())
    finally:
        is_all_plain.reset(token)
    planner.costs[:] = (10, 12, 12)
    planner.costs[range(7), roster()[ANA]] = 0
    assert planner.plan(ANA, begin=0, until=7, start=planner.graphs.start_of[ANA])
    assert planner.length == 20
    assert planner.path[:, VALUE].tolist() == roster("NN-----")[ANA].tolist()
