"""What several test files need."""

import itertools
from pathlib import Path

import numpy as np

import turnus
from turnus import registry
from turnus.solving.instances import build_problem

DATA = Path(__file__).parent / "data"
ROOT = Path(__file__).parent.parent
RELEASE = Path(__file__).parent / "release" / "0.1.0"


def make(problem, **keys):
    return build_problem(registry.load("problem", problem), keys, Path("made"))


def solve(instance, algorithm=None, **options):
    return turnus.solve(instance, algorithm, track=False, **options)


def every_solution(problem):
    space = problem.space()
    rows = itertools.product(*map(range, space.lower, space.upper + 1))
    return map(np.array, itertools.product(list(rows), repeat=space.rows))


def brute_force(problem, solutions=None):
    """The objectives of every feasible solution, by the plain rules."""
    judged = (problem.evaluate(problem.decode(s)) for s in solutions or every_solution(problem))
    return [tuple(each.objectives.values()) for each in judged if each.feasible]


def front_of(result):
    return [tuple(point.objectives.values()) for point in result.front]


def hard_rules(evaluation):
    return sorted(violation.rule for violation in evaluation.violations if violation.hard)
