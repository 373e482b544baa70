"""On random lists of rules, the plain check, the kernel and the integer program are equal."""

import os
import random

import numpy as np
import pytest

from helpers import ROOT, brute_force, make, solve
from turnus import InputError
from turnus.checking.walk import Walk
from turnus.contracts.operator import ChosenOperator
from turnus.contracts.task import Task
from turnus.program import minimise
from turnus.search.factory import Factory
from turnus.solving.operators import find_operator

pytestmark = pytest.mark.filterwarnings("ignore:.*in no whole window")

LISTS = int(os.environ.get("TURNUS_RULE_LISTS", 40))
SHIFTS = [
    {"name": "E", "start": "06:00", "length": "7:30"},
    {"name": "N", "start": "22:00", "length": "10:00"},
    {"name": "L", "start": "14:00", "length": "8:00"},
]
OWN = ROOT / "tests/problems/roster/own_kinds.py"


class Draw:
    """Draws one rule. Each method with a kind's name gives that kind's own keys."""

    KINDS = ("cover", "request", "run", "pattern", "rest", "total", "balance")
    OWN_KINDS = ("variety", "arbitrary", "load")

    def __init__(self, lots, people, days, shifts, skills):
        self.lots = lots
        self.people = people
        self.days = days
        self.shifts = shifts
        self.skills = skills

    def some(self, items):
        return self.lots.sample(list(items), self.lots.randint(1, len(items)))

    def cells(self):
        choices = [["work"], ["off"], self.some(self.shifts), self.some([*self.shifts, "off"])]
        return self.lots.choice(choices)

    def limits(self, top, step=1):
        low, high = sorted(step * self.lots.randint(0, top) for _ in range(2))
        return self.lots.choice([{"least": low}, {"most": high}, {"least": low, "most": high}])

    def perhaps(self, chance, **keys):
        return keys if self.lots.random() < chance else {}

    def perhaps_derived(self, name):
        return self.perhaps(0.3, kind=f"{OWN}:Derived{name}")

    def cover(self):
        return self.limits(len(self.people))

    def request(self):
        return {"avoid": self.lots.random() < 0.5, "days": self.some(range(1, self.days + 1))[:2]}

    def run(self):
        return self.limits(self.days + 1) | self.perhaps_derived("Run")

    def pattern(self):
        sequence = [self.cells() for _ in range(self.lots.randint(1, 4))]
        return {"sequence": sequence, "shifts": None} | self.perhaps_derived("Pattern")

    def rest(self):
        keys = {"least": 60 * self.lots.choice([9, 16, 24, 40, 70])}
        return keys | {"shifts": self.some(self.shifts)} | self.perhaps_derived("Rest")

    def sums(self):
        measure = self.lots.choice(["shifts", "hours", "weekends"])
        keys = self.limits(4, 7.25) if measure == "hours" else self.limits(3)
        keys |= self.lots.choice(
            [{}, {"per": "week"}, {"rolling": self.lots.randint(1, self.days)}]
        )
        return keys | {"measure": measure}

    def total(self):
        return self.sums()

    def balance(self):
        return self.sums() | {"least": None}

    def variety(self):
        within = self.lots.randint(1, 3)
        return {"kind": f"{OWN}:Variety", "within": within, "most": self.lots.randint(0, 2)}

    def arbitrary(self):
        return {"kind": f"{OWN}:Arbitrary", "seed": self.lots.randrange(1000)}

    def load(self):
        each = self.lots.choice([-2, -1, 1, 3])
        keys = {"each": each, "most": self.lots.randint(-2, 3), "per": self.lots.choice([1, 1, 2])}
        return keys | {"kind": f"{OWN}:Load"}

    def rule(self, hard_share):
        kind = self.lots.choice([*self.KINDS, *self.OWN_KINDS])
        rule = {"kind": kind, "shifts": self.cells()} | getattr(self, kind)()
        rule |= self.perhaps(0.3, who=self.some([*self.people, "first"]))
        rule |= self.perhaps(0.25, days=self.some([*range(1, self.days + 1), "weekend", "monday"]))
        if self.skills:
            rule |= self.perhaps(0.3, skills=self.some(self.skills))
        if self.lots.random() > hard_share:
            rule["weight"] = self.lots.choice([1, 3, 0.25, 17])
            rule["objective"] = self.lots.choice(["cost", "cost", "other"])
        return {key: value for key, value in rule.items() if value is not None}


def random_roster(lots, people, days, shifts, rules, hard_share, skills=()):
    names, kinds = list("ABCD"[:people]), [each["name"] for each in SHIFTS[:shifts]]
    cyclic = lots.choice([None, None, None, "person", "rotation"])
    staff = [
        {
            "name": name,
            "groups": ["first"] * (name < "C"),
            "skills": lots.sample(skills, lots.randint(1, 2)) if skills else [],
            "before": [] if cyclic else lots.choices([*kinds, "off"], k=lots.randint(0, 4)),
        }
        for name in names
    ]
    keys = {"days": days, "shifts": SHIFTS[:shifts], "staff": staff, "cyclic": cyclic}
    keys |= {"first": f"2024-01-0{lots.randint(1, 7)}", "skills": skills, "rules": []}
    draw = Draw(lots, names, days, kinds, skills)
    while len(keys["rules"]) < rules:
        listed = [*keys["rules"], draw.rule(hard_share)]
        try:
            problem = make("roster", **keys | {"rules": listed})
        except InputError:  # such as a rest after a day off
            continue
        keys["rules"] = listed
    return problem


def larger(seed, hard_share):
    lots = random.Random(seed)
    sizes = [lots.randint(1, top) for top in (4, 16, 3, 7)]
    return random_roster(lots, *sizes, hard_share, lots.choice([(), (), ("x", "y")]))


@pytest.mark.parametrize("seed", range(LISTS))
def test_the_kernel_after_moves_and_undos(seed):
    problem = larger(seed, 0.5)
    names = ["change-shifts", "swap-runs", "swap-lines", "reassign", "redraw-genes"]
    walk = Walk(Task(problem), [ChosenOperator.of(*find_operator(name)) for name in names], seed)
    walk.go(40)  # it raises at the first difference
    assert len(walk.history) == 40


@pytest.mark.parametrize("seed", range(LISTS))
def test_the_program_with_its_cells_fixed(seed):
    problem, lots = larger(seed, 0.15), np.random.default_rng(seed)
    space = problem.space()
    for share in (0.2, 0.6, 0.95):
        solution = lots.integers(1, space.upper + 1, space.blank().shape)
        solution *= lots.random(solution.shape) < share
        judged = problem.evaluate(problem.decode(solution))
        # A part of a roster is asked only to keep the hard rules that it had kept.
        free = lots.random(solution.shape) < (0.4 if judged.feasible and share > 0.5 else 2)
        program = problem.program_of(solution.copy(), free)
        for variable, value in program.values_of(solution).items():
            program.constrain([(variable, 1)], value, value)
        for place, value in enumerate(judged.objectives.values()):
            outcome = minimise(program, np.eye(len(judged.objectives))[place])
            assert outcome.status == ("optimal" if judged.feasible else "infeasible")
            assert not judged.feasible or outcome.bound == pytest.approx(value, abs=1e-5)


@pytest.mark.parametrize("seed", range(LISTS))
def test_the_optimum_by_enumeration(seed):
    lots = random.Random(seed)
    sizes = lots.choice([(1, 8, 1), (1, 5, 2), (2, 4, 1), (3, 2, 1), (1, 4, 3), (2, 2, 2)])
    problem = random_roster(lots, *sizes, lots.randint(2, 6), 0.3)
    feasible, program = brute_force(problem), problem.program()
    outcome = minimise(program, [1] * len(problem.objectives))
    assert outcome.status == ("optimal" if feasible else "infeasible")
    if feasible:
        assert outcome.bound == pytest.approx(min(map(sum, feasible)), abs=1e-5)
        assert problem.evaluate(program.decode(outcome.values)).feasible
        for name, values in zip(problem.known_bounds, zip(*feasible, strict=True), strict=True):
            assert problem.known_bounds[name] <= min(values) + 1e-9
    else:
        assert "conflict" in solve(problem, "construct").notes[-1]


def tiny(seed):
    """One objective, and no cycle: what column generation takes."""
    lots = random.Random(seed)
    while True:
        sizes = lots.choice([(1, 8, 1), (1, 5, 2), (2, 4, 1), (3, 2, 1), (1, 4, 3), (2, 2, 2)])
        problem = random_roster(lots, *sizes, lots.randint(2, 6), 0.3)
        if problem.decomposition():
            return problem


@pytest.mark.parametrize("seed", range(LISTS))
def test_column_generation_bounds_the_enumerated_optimum(seed):
    if feasible := brute_force(problem := tiny(seed)):
        parameters = {"warm_up": 1, "relaxation": 0.8}  # long enough to tighten the bound
        result = solve(problem, "column-generation", evaluations=10_000, parameters=parameters)
        assert not any("is false" in note for note in result.notes)
        assert result.bound <= min(feasible)[0] + 1e-9


def test_a_line_keeps_its_hours_where_a_mix_of_lines_need_not():
    """Each may work one night of ten hours, or a night and a half on average."""
    rules = [
        {"kind": "total", "measure": "hours", "most": 15},
        {"kind": "cover", "shifts": ["N"], "least": 2, "weight": 10},
    ]
    staff = [{"name": "A"}, {"name": "B"}]
    problem = make("roster", days=2, shifts=SHIFTS[:2], staff=staff, rules=rules)
    result = solve(problem, "column-generation", evaluations=50_000, parameters={"warm_up": 1})
    assert result.bound == 20


def test_that_bound_is_mostly_the_optimum():
    ratios = [
        solve(problem, "column-generation", evaluations=4000, parameters={"warm_up": 1}).bound
        / best
        for problem in map(tiny, range(30))
        if (best := min(brute_force(problem), default=[0])[0])
    ]
    assert len(ratios) > 5 and np.median(ratios) > 0.9


@pytest.mark.slow
def test_giving_up_on_a_lost_move_changes_no_search(monkeypatch):
    problems = [
        each for each in (larger(seed, 0.6) for seed in range(LISTS)) if len(each.objectives) == 1
    ]
    runs = [[solve(each, "sa", evaluations=3000) for each in problems]]
    monkeypatch.setattr(Factory, "may_give_up", False)
    runs.append([solve(each, "sa", evaluations=3000) for each in problems])
    same = [a.operator_counts == b.operator_counts for a, b in zip(*runs, strict=True)]
    assert len(same) > 10 and all(same)
