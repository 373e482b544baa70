"""Compiles a user's own rules, and runs them after the problem's kernel where a move has touched."""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from turnus.compiler.checks import Checks
from turnus.contracts.extended import Extended
from turnus.kernel import (
    SWITCH,
    FloatVector,
    IntVector,
    Move,
    Routine,
    Score,
    Solution,
    Struct,
    zeros,
)

_HARD = -1


class Amounts(Struct):
    """One rule's amount for each row or column. A hard one has `count` constraints from `first`."""

    amounts: FloatVector
    total: FloatVector
    cells: IntVector
    row: IntVector
    objective: int
    factor: float
    first: int
    count: int

    def enter(self, score: Score, place: int, amount: float) -> None:
        if not 0 <= amount < 1e15:
            raise ValueError("a rule's amount must be 0 or more")
        amount = math.ceil(amount) if self.objective == _HARD else amount
        change = amount - self.amounts[place]
        if change != 0:
            score.put(self.amounts, place, amount)  # type: ignore[arg-type]
            if self.objective == _HARD:
                # These come after the problem's soft constraints, so the score takes them for soft.
                constraint = self.first + place % self.count
                score.set(constraint, score.amounts[constraint] + int(change))
                score.violation += int(change)
            else:
                score.add(self.total, 0, change)  # type: ignore[arg-type]


class Chain(Struct):
    """`own` has the objectives as the problem's kernel left them, which may add to them or assign."""

    kernel: Routine
    rules: list[Routine]
    count: int
    own: FloatVector


def _run_chain(chain: Chain, score: Score, whole: bool) -> None:
    for objective in range(0 if whole else len(chain.own)):
        score.objectives[objective] = chain.own[objective]
    chain.kernel.call()
    for objective in range(len(chain.own)):
        if chain.own[objective] != score.objectives[objective]:
            score.put(chain.own, objective, score.objectives[objective])  # type: ignore[arg-type]
    for place in range(chain.count):
        chain.rules[place].call()


def _as_it_is(state: Any, solution: Solution, row: int, buffer: IntVector) -> Any:
    return solution[row]


def _tidied(state: Any, solution: Solution, row: int, buffer: IntVector) -> Any:
    for column in range(len(buffer)):
        buffer[column] = solution[row, column]
    state.tidy(solution, row, buffer)
    return buffer


@functools.lru_cache(maxsize=64)
def _evaluator(function: Any, over: str, has_number: bool, has_state: bool, tidies: bool) -> Any:
    """A function for `bind`. With `whole` it evaluates every row or column, from nothing."""
    row_of = _tidied if tidies else _as_it_is
    amount_of: Callable[..., float] = (
        lambda cells, number, state: function(cells),
        lambda cells, number, state: function(cells, number),
        lambda cells, number, state: function(cells, state),
        lambda cells, number, state: function(cells, number, state),
    )[has_number + 2 * has_state]

    def rows(move: Move, score: Score, rule: Amounts, state: Any, whole: bool) -> None:
        solution = move.after
        for place in range(len(solution) if whole else move.row_count):
            row, amount = place if whole else move.rows[place], 0.0
            if not move.optional_rows or solution[row, SWITCH] == 1:
                amount = amount_of(row_of(state, solution, row, rule.row), row, state)
            rule.enter(score, row, amount)

    def columns(move: Move, score: Score, rule: Amounts, state: Any, whole: bool) -> None:
        solution, first, last = move.after, len(rule.amounts), -1
        for row in move.changed_rows():
            first, last = min(first, move.first_column[row]), max(last, move.last_column[row])
        # A switch changes every column, and one break may move the next.
        is_all = whole or tidies or (move.optional_rows and first == SWITCH)
        for column in range(0 if is_all else first, len(rule.amounts) if is_all else last + 1):
            is_touched, count = is_all, 0
            for row in move.changed_rows():
                is_touched |= move.before[row, column] != solution[row, column]
            if is_touched:
                for row in range(len(solution)):
                    if not move.optional_rows or solution[row, SWITCH] == 1:
                        rule.cells[count] = row_of(state, solution, row, rule.row)[column]
                        count += 1
                rule.enter(score, column, amount_of(rule.cells[:count], column, state))

    chosen = rows if over == "row" else columns

    def evaluate(move: Move, score: Score, rule: Amounts, state: Any, whole: bool) -> None:
        if whole:
            rule.amounts.fill(0.0)
            rule.total.fill(0.0)
        chosen(move, score, rule, state, whole)
        if rule.objective != _HARD:
            score.objectives[rule.objective] += rule.factor * rule.total[0]

    return evaluate


def constraints_of(problem: Extended, over: str) -> int:
    """How many constraints a hard rule has, each with its own adaptive weight."""
    space = problem.space()
    return space.rows if over == "row" else len(space.lower)


def bind_own_rules(
    problem: Extended,
    move: Move,
    score: Score,
    state: Struct,
    kernel: tuple[Routine, Routine],
    bind: Any,
) -> tuple[Routine, Routine]:
    """The `load` and the `update` that run those of the problem's `kernel`, and then the rules."""
    names, (rows, columns) = [each.name for each in problem.objectives], move.before.shape
    hard = [constraints_of(problem, r.over) for r in problem.own_rules if r.weight is None]
    first, bound = len(score.amounts) - sum(hard), list[list[Routine]]()
    for rule in problem.own_rules:
        objective = _HARD if rule.weight is None else names.index(rule.objective)
        count = constraints_of(problem, rule.over)
        amounts = Amounts(
            amounts=np.zeros(rows if rule.over == "row" else columns),
            total=np.zeros(1),
            cells=zeros(rows),
            row=zeros(columns),
            objective=objective,
            factor=(rule.weight or 0) * problem.objectives[objective].sign,
            first=first,
            count=count,
        )
        first += count * (rule.weight is None)
        function = _evaluator(
            rule.py_func, rule.over, rule.has_number, rule.has_state, hasattr(state, "tidy")
        )
        what = f"The rule {rule.name}"
        bound.append(
            [
                bind(what, function, move, score, amounts, state, whole, checks=Checks.DIVISION)
                for whole in (True, False)
            ]
        )
    own = np.zeros(len(names) * (len(hard) < len(bound)))
    load, update = (
        bind(
            "The chain of rules",
            _run_chain,
            Chain(kernel=base, rules=list(rules), count=len(bound), own=own),
            score,
            whole,
        )
        for base, rules, whole in zip(kernel, zip(*bound, strict=True), (True, False), strict=True)
    )
    return load, update
