"""Binds users' code to a run: compiled if numba can, as plain Python if not."""

import functools
import re
import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from turnus.compiler.checks import Checks
from turnus.compiler.routine import Routine, bind_plain, bind_soon, has_failed
from turnus.compiler.sources import source_function
from turnus.contracts.extended import Extended, base_of
from turnus.contracts.problem import Kernel, Problem, Rule
from turnus.errors import PluginError, TurnusWarning
from turnus.kernel import Move, Random, Score, Solution, Struct
from turnus.search.advice import advice_on
from turnus.search.own_rules import bind_own_rules, constraints_of

_NOISE = re.compile(r"Failed in|During:|File \"|<source|No implementation|There are|- |^>>>")
_TRIAL_CHANGES = 30
_advice = functools.lru_cache(maxsize=256)(advice_on)


def _reason(error: Exception) -> str:
    """The line of numba's long message that names the cause, and where it is."""
    text = re.sub(r"\x1b\[[0-9;]*m|_[0-9a-f]{24}", "", str(error))
    text = re.sub(r"Raised from (.*) \((\d+)\)", r'\nFile "\1", line \2', text)
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    cause = next((line for line in lines if not _NOISE.match(line)), type(error).__name__)
    if missing := re.search(r"No implementation of function .*?\n\s*>>> (.*)", text, re.DOTALL):
        cause = f"it has no version of {missing[1].splitlines()[0]}"
    inner = [
        Path(str(sys.modules[name].__file__)).resolve().parent
        for name in ("numba", "turnus")
        if name in sys.modules
    ]
    places = [
        f" ({Path(file).name}, line {line})"
        for file, line in re.findall(r'File "([^"]*)", line (\d+)', text)
        if not any(Path(file).resolve().is_relative_to(each) for each in inner)
    ]
    return cause[:200].rstrip(". ") + "".join(places[:1])


def bind_either(
    what: str, function: Callable[..., Any], *arguments: Any, checks: Checks = Checks.NONE
) -> Routine:
    """Compile `function`; if that fails, say so once and run it as Python, as any other callable is."""

    def warn(error: Exception) -> None:
        warnings.warn(
            f"{what} runs as plain Python, about 100 times slower than compiled, "
            f"because numba cannot compile it: {_reason(error)}.",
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
    rng, space = Random.seeded(0), problem.space()
    solution, values = space.random(rng), []
    for _ in range(_TRIAL_CHANGES):
        row, column = rng.below(space.rows), rng.below(len(space.lower))
        solution[row, column] = rng.between(space.lower[column], space.upper[column])
        objectives = problem.evaluate(problem.decode(solution)).objectives
        values.append([each.weight * objectives.get(each.name, 0) for each in problem.objectives])
    return 2 * float(np.abs(np.diff(values, axis=0)).sum(axis=1).max()) or 1.0


def has_kernel(problem: Problem[Any]) -> bool:
    """Whether a problem gives a kernel, or must be searched by its plain rules."""
    return problem.kernel(problem.space().rows) is not None


def constraint_rules(problem: Problem[Any]) -> tuple[list[Rule], int]:
    """The rules behind a candidate's constraints, and how many of the first constraints are hard."""
    base = base_of(problem)
    rules = (
        list(base.rules())
        if has_kernel(base)
        else [Rule("all hard rules", 1, _breach_weight(base))]
    )
    if [rule.hard for rule in rules] != sorted((rule.hard for rule in rules), reverse=True):
        raise PluginError(f"{type(base).__name__}.rules() must list the hard rules first.")
    hard_count = sum(rule.count for rule in rules if rule.hard)
    if isinstance(problem, Extended) and (
        hard := [r for r in problem.own_rules if r.weight is None]
    ):
        weight = max((rule.weight for rule in rules), default=0) or _breach_weight(base)
        rules += [Rule(rule.name, constraints_of(problem, rule.over), weight) for rule in hard]
    return rules, hard_count


def bind_kernel(problem: Problem[Any], move: Move, score: Score) -> tuple[Struct, Routine, Routine]:
    """A fresh kernel's state, and its `load` and `update` bound to one solution."""
    base = base_of(problem)
    if kernel := problem.kernel(len(move.before)):
        bind = functools.partial(bind_either, f"The kernel of {type(base).__name__}")
        if callable(link := getattr(kernel.state, "link", None)):
            link(score, bind)
    else:
        kernel, bind = rules_as_kernel(base), functools.partial(bind_plain)
    state = kernel.state
    routines = bind(kernel.load, move.before, score, state), bind(kernel.update, move, score, state)
    if isinstance(problem, Extended) and problem.own_rules:
        routines = bind_own_rules(problem, move, score, state, routines, bind_either)
    return state, *routines
