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
from turnus.times import WEEK

pytestmark = pytest.mark.filterwarnings(
    "ignore:On a rotation everyone",
    "ignore:`hours` is not checked",
    "ignore:.*(ignores days|is not used|make no difference|not counted against)",
)

LISTS = int(os.environ.get("TURNUS_RULE_LISTS", 40))
CYCLES = [None, None, None, "person", "rotation"]
BEFORE = [0, 0, 1, 2, 3, 4, 9, 16]
SHIFTS = [
    {"name": "E", "start": "06:00", "length": "9:00", "paid": "7:30"},
    {"name": "N", "start": "22:00", "length": "10:00"},
    {"name": "L", "start": "14:00", "length": "8:00"},
]
WEEKENDS = [["fri", "sat", "sun"], ["fri", "sat"], ["sun", "mon"], ["fri", "sun"], ["wed"]]
OWN = ROOT / "tests/problems/roster/own_kinds.py"


class Draw:
    """Draws one rule. Each method with a kind's name gives that kind's own keys."""

    KINDS = (
        *("cover", "share", "request", "absence", "run", "weekend_run", "pattern", "rest"),
        *("weekly_rest", "total", "total_from_before", "balance", "together", "same"),
    )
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

    def weekend(self, chance=0.4):
        return self.perhaps(chance, weekend=self.lots.choice(WEEKENDS))

    def cover(self):
        return self.limits(len(self.people))

    def share(self):
        limits = {key: f"{each}%" for key, each in self.limits(8, 12.5).items()}
        limits |= self.perhaps(0.15, most=1)
        return limits | {"kind": "cover", "who": self.some(self.people)}

    def request(self):
        return {"avoid": self.lots.random() < 0.5, "days": self.some(range(1, self.days + 1))[:2]}

    def absence(self):
        start, end = (f"{hour}:00" for hour in self.lots.sample(range(24), 2))
        return self.request() | {"kind": "request", "away": f"{start}-{end}", "avoid": None}

    def run(self):
        keys = self.limits(self.days + 1) | self.perhaps(0.5, edges="closed")
        return keys | self.perhaps_derived("Run")

    def weekend_run(self):
        keys = self.limits(3) | self.perhaps(0.4, edges="closed") | self.weekend()
        return keys | {"kind": "run", "measure": "weekends"}

    def pattern(self):
        steps = range(self.lots.randint(1, 4))
        sequence = [self.cells() if self.lots.random() < 0.8 else "any" for _ in steps]
        return {"sequence": sequence, "shifts": None} | self.perhaps_derived("Pattern")

    def rest(self):
        keys = {"least": 60 * self.lots.choice([9, 16, 24, 40, 70])}
        return keys | {"shifts": self.some(self.shifts)} | self.perhaps_derived("Rest")

    def weekly_rest(self):
        keys = {"least": 60 * self.lots.choice([17, 24, 35, 48, 70, 168]), "per": "week"}
        return keys | {"kind": "rest", "shifts": self.some(self.shifts)}

    def sums(self):
        measure = self.lots.choice(["shifts", "hours", "weekends"])
        keys = self.limits(4, 7.25) if measure == "hours" else self.limits(3)
        keys |= self.weekend(0.5 if measure == "weekends" else 0)
        rolling = self.lots.randint(1, self.days + 2)
        keys |= self.lots.choice([{}, {"per": "week"}, {"rolling": rolling}])
        return keys | {"measure": measure}

    def total(self):
        return self.sums()

    def total_from_before(self):
        return self.sums() | {"kind": "total", "from_before": True}

    def balance(self):
        return self.sums() | {"least": None} | self.perhaps(0.6, relative=True)

    def together(self):
        return {}

    def same(self):
        return self.weekend() | self.perhaps(0.5, measure="days")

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


def random_roster(lots, people, days, shifts, rules, hard_share, skills=(), cycles=CYCLES):
    names, kinds = list("ABCD"[:people]), [each["name"] for each in SHIFTS[:shifts]]
    cyclic = lots.choice(cycles)
    contracts = lots.choice([[None], [84, 70, 56.25, 37]])
    staff = [
        {
            "name": name,
            "groups": ["first"] * (name < "C"),
            "skills": lots.sample(skills, lots.randint(1, 2)) if skills else [],
            "before": [] if cyclic else lots.choices([*kinds, "off"], k=lots.choice(BEFORE)),
            "hours": lots.choice(contracts),
        }
        for name in names
    ]
    keys = {"days": days, "shifts": SHIFTS[:shifts], "staff": staff, "cyclic": cyclic}
    keys |= {"first": f"2024-01-0{lots.randint(1, 7)}", "skills": skills, "rules": []}
    if lots.random() < 0.4:
        keys |= {"week_starts": lots.choice(WEEK), "weekend": lots.choice(WEEKENDS)}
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
    sizes = [lots.randint(1, top) for top in (4, 24, 3, 7)]
    if lots.random() < 0.3:  # On a cycle, some rules on weekends need whole weeks.
        sizes[1] = lots.choice([7, 14, 21])
    return random_roster(lots, *sizes, hard_share, lots.choice([(), (), ("x", "y")]))


def walk(problem, seed, moves):
    """Make moves and undo some. It raises where the kernel first differs from the plain check."""
    names = ["change-shifts", "swap-runs", "swap-lines", "reassign", "redraw-genes"]
    walker = Walk(Task(problem), [ChosenOperator.of(*find_operator(name)) for name in names], seed)
    walker.go(moves)
    return walker.history


def check_program(problem, lots, share):
    """Hold the program to the plain check on a random roster, and return what that roster costs."""
    space = problem.space()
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
    return sum(judged.objectives.values())


def check_planner(problem, lots):
    """A roster costs no more in the decomposition than by the plain check, or bounds would be false."""
    model = problem.listed.decomposition
    solution = lots.integers(0, problem.space().upper + 1, problem.space().blank().shape)
    solution *= lots.random(solution.shape) < 0.7

    def breaches(automaton, state, line):
        count = 0
        for day, code in enumerate(line):
            state, amount = automaton.step(state, automaton.columns[day], automaton.values[code])
            count += amount
        return count

    charges = [(1, model.costs[cell][code]) for cell, code in np.ndenumerate(solution)]
    for automaton, starts in model.automata:
        for row, start in starts.items():
            charges.append((breaches(automaton, start, solution[row]), automaton.weight))
    for total in model.totals:
        if total.marks:
            level = breaches(total.marks, None, solution[total.rows[0]])
        else:
            cells = solution[np.ix_(total.rows, total.columns)].ravel()
            level = sum(total.coefficients[code] for code in cells)
        charges += [(total.least - level, total.under), (level - total.most, total.over)]
    cost = sum(amount * price for amount, price in charges if amount > 0 and price < np.inf)
    assert cost <= sum(problem.evaluate(problem.decode(solution)).objectives.values()) + 1e-9


@pytest.mark.parametrize("seed", range(LISTS))
def test_the_kernel_after_moves_and_undos(seed):
    assert len(walk(larger(seed, 0.5), seed, 40)) == 40


@pytest.mark.parametrize("seed", range(LISTS))
def test_the_program_with_its_cells_fixed(seed):
    problem = larger(seed, 0.15)
    lots = np.random.default_rng(seed)
    for share in (0.2, 0.6, 0.95):
        check_program(problem, lots, share)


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


@pytest.mark.parametrize("kind", [*Draw.KINDS, *Draw.OWN_KINDS])
def test_each_kind_alone_costs_the_same_in_every_form(kind, monkeypatch):
    """On long horizons, where enumeration cannot go, and with no other rule to hide a fault."""
    monkeypatch.setattr(Draw, "KINDS", [kind])
    monkeypatch.setattr(Draw, "OWN_KINDS", [])
    costs = []
    for seed in range(LISTS // 10):
        lots = random.Random(seed)
        cycles = [None] if kind in ("total_from_before", "arbitrary") else CYCLES
        sizes = (2, lots.choice([7, 14, 21, 21, 18, 27]), 3, 2)
        if kind in ("weekend_run", "same") and sizes[1] % 7:
            cycles = [None]
        problem = random_roster(lots, *sizes, hard_share=0, cycles=cycles)
        check_planner(problem, np.random.default_rng(seed))
        walk(problem, seed, 15)
        for share in (0.35, 0.8):
            costs.append(check_program(problem, np.random.default_rng(seed), share))
    assert any(costs)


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


@pytest.mark.slow
def test_that_bound_is_mostly_the_optimum():
    ratios = [
        solve(problem, "column-generation", evaluations=4000, parameters={"warm_up": 1}).bound
        / best
        for problem in map(tiny, range(60))
        if (best := min(brute_force(problem), default=[0])[0])
    ]
    assert len(ratios) > 5 and np.median(ratios) > 0.9


def steps(result):
    """A lost move cannot be a new best, so that count may differ."""
    return {name: counts | {"new_best": 0} for name, counts in result.operator_counts.items()}


@pytest.mark.slow
def test_giving_up_on_a_lost_move_changes_no_search(monkeypatch):
    problems = [
        each for each in (larger(seed, 0.6) for seed in range(LISTS)) if len(each.objectives) == 1
    ]
    runs = [[solve(each, "sa", evaluations=3000) for each in problems]]
    monkeypatch.setattr(Factory, "may_give_up", False)
    runs.append([solve(each, "sa", evaluations=3000) for each in problems])
    same = [steps(a) == steps(b) for a, b in zip(*runs, strict=True)]
    assert len(same) > 10 and all(same)
