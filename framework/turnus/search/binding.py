"""Binds users' code to a run: compiled if numba can, as plain Python if not."""

import functools
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from turnus.compiler.checks import Checks
from turnus.compiler.routine import Routine, bind_plain, bind_soon, has_failed
from turnus.compiler.sources import source_function
from turnus.contracts.problem import Kernel, Problem, Rule
from turnus.contracts.task import Task
from turnus.diagnostics.advice import advice_on
from turnus.diagnostics.compiling import why_not_compiled
from turnus.errors import PluginError, TurnusWarning
from turnus.kernel import Move, Random, Score, Solution, Struct
from turnus.search.own_rules import bind_own_rules, constraints_of

_TRIAL_CHANGES = 30
_advice = functools.lru_cache(maxsize=256)(advice_on)


def bind_either(
    what: str, function: Callable[..., Any], *arguments: Any, checks: Checks = Checks.NONE
) -> Routine:
    """Compile `function`; if that fails, say so once and run it as Python, as any other callable is."""

    def warn(error: Exception) -> None:
        warnings.warn(
            f"{what} runs as plain Python, about 100 times slower than compiled, "
            f"because numba cannot compile it: {why_not_compiled(error)}.",
            TurnusWarning,
            stacklevel=2,
        )

    for text in _advice(source_function(function)):
        warnings.warn(text, TurnusWarning, stacklevel=2)
    if source_function(function) is None or has_failed(function):
        return bind_plain(function, *arguments)
    try:
        return bind_soon(function, *arguments, checks=checks, on_failure=warn)
    except TypeError as error:  # an argument that compiled code cannot take
        warn(error)
        return bind_plain(function, *arguments)


def bind_function(function: Callable[..., Any], *arguments: Any) -> Routine:
    """`bind_either`, for a function that has only its own name to go by."""
    return bind_either(f"The function {function.__name__}", function, *arguments)


class _NoState(Struct):
    """The plain rules keep nothing between moves."""


def rules_as_kernel(problem: Problem[Any]) -> Kernel:
    """For a problem that has no kernel: decode the solution and run its rules at every move."""

    def load(solution: Solution, score: Score, _: Struct) -> None:
        evaluation = problem.evaluate(problem.decode(solution))
        for place, objective in enumerate(problem.objectives):
            score.objectives[place] = evaluation.objectives[objective.name]
        score.set(0, max(evaluation.violation, not evaluation.feasible))

    def update(move: Move, score: Score, state: Struct) -> None:
        load(move.after, score, state)

    return Kernel(_NoState(), load, update)


def _breach_weight(problem: Problem[Any]) -> float:
    """A breach must cost more than changing one cell can gain; some trial changes say how much."""
    rng = Random.seeded(0)
    space = problem.space()
    solution = space.random(rng)
    values = []
    for _ in range(_TRIAL_CHANGES):
        row = rng.below(space.rows)
        column = rng.below(len(space.lower))
        solution[row, column] = rng.between(space.lower[column], space.upper[column])
        objectives = problem.evaluate(problem.decode(solution)).objectives
        values.append([each.weight * objectives.get(each.name, 0) for each in problem.objectives])
    return 2 * float(np.abs(np.diff(values, axis=0)).sum(axis=1).max()) or 1.0


def has_kernel(problem: Problem[Any]) -> bool:
    """Whether a problem gives a kernel, or must be searched by its plain rules."""
    return problem.kernel(problem.space().rows) is not None


def constraint_rules(task: Task) -> tuple[list[Rule], int]:
    """The rules behind a candidate's constraints, and how many of the first constraints are hard.

    The hard own rules come last, after the problem's soft ones, and are not in that count.
    """
    problem = task.problem
    if has_kernel(problem):
        rules = list(problem.rules())
    else:
        rules = [Rule("all hard rules", 1, _breach_weight(problem))]
    hardness = [rule.hard for rule in rules]
    if hardness != sorted(hardness, reverse=True):
        raise PluginError(f"{task.class_name}.rules() must list the hard rules first.")
    hard_count = sum(rule.count for rule in rules if rule.hard)
    own = [rule for rule in task.own_rules if rule.weight is None]
    if own:
        weight = max((rule.weight for rule in rules), default=0) or _breach_weight(problem)
        rules += [Rule(rule.name, constraints_of(task, rule), weight) for rule in own]
    return rules, hard_count


def bind_kernel(task: Task, move: Move, score: Score) -> tuple[Struct, Routine, Routine]:
    """A fresh kernel's state, and its `load` and `update` bound to one solution."""
    kernel = task.problem.kernel(len(move.before))
    if kernel is None:
        kernel = rules_as_kernel(task.problem)
        bind = functools.partial(bind_plain)
    else:
        bind = functools.partial(bind_either, f"The kernel of {task.class_name}")
        link = getattr(kernel.state, "link", None)
        if callable(link):
            link(score, bind)
    load = bind(kernel.load, move.before, score, kernel.state)
    update = bind(kernel.update, move, score, kernel.state)
    if task.own_rules:
        load, update = bind_own_rules(task, move, score, kernel.state, (load, update), bind_either)
    return kernel.state, load, update
