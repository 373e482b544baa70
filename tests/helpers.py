"""What several test files need."""

import itertools
import math
from fractions import Fraction
from pathlib import Path

import numpy as np

import turnus
from turnus import registry
from turnus.loading.instances import build_problem

DATA = Path(__file__).parent / "data"
ROOT = Path(__file__).parent.parent
RELEASES = {commit: ROOT / "tests" / "release" / commit for commit in ("fba07e9", "740dacd")}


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


def register(site, package, **entries):
    """Install a package's entry points, as in `operators="name = module:object"`."""
    info = site / f"{package}-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {package}\nVersion: 1.0\n")
    groups = (f"[turnus.{group}]\n{entry}\n" for group, entry in entries.items())
    (info / "entry_points.txt").write_text("".join(groups))
    registry.refresh()


def textbook_erlang_c(agents, load, patience):
    last = Fraction(load) ** agents / math.factorial(agents) * agents / (agents - Fraction(load))
    delay = last / (last + sum(Fraction(load) ** k / math.factorial(k) for k in range(agents)))
    return 1 - float(delay) * math.exp(-(agents - load) * patience)
