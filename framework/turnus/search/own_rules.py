"""Compiles a user's own rules, and runs them after the problem's kernel where a move has touched."""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from turnus.compiler.checks import Checks
from turnus.contracts.rule import OwnRule
from turnus.contracts.task import Task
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
    """What the search keeps of one own rule.

    Attributes:
        amounts: By how much each row, or each column, breaks it.
        total: In one cell, the sum of a soft rule's amounts.
        cells: Room for a column of the rows in use.
        row: Room for a row in its canonical form.
        objective: The number of the objective that a soft rule adds to, or `_HARD`.
        factor: What one unit of a soft rule adds.
        first: The first of a hard rule's constraints.
        count: How many constraints it has.
    """

    amounts: FloatVector
    total: FloatVector
    cells: IntVector
    row: IntVector
    objective: int
    factor: float
    first: int
    count: int

    def enter(self, score: Score, place: int, amount: float) -> None:
        """Record the amount of one row or column, so that rejecting the move undoes it."""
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
    """The problem's kernel, and the `count` own rules that run after it.

    A kernel may add to an objective or assign it, so it must never see what the rules have added.
    `own` keeps the objectives as the kernel left them, and they are put back before it runs again.
    """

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
            row = place if whole else move.rows[place]
            amount = 0.0
            if not move.optional_rows or solution[row, SWITCH] == 1:
                amount = amount_of(row_of(state, solution, row, rule.row), row, state)
            rule.enter(score, row, amount)

    def columns(move: Move, score: Score, rule: Amounts, state: Any, whole: bool) -> None:
        solution = move.after
        first = len(rule.amounts)
        last = -1
        for row in move.changed_rows():
            first = min(first, move.first_column[row])
            last = max(last, move.last_column[row])
        # A switch changes every column, and one break may move the next.
        is_all = whole or tidies or (move.optional_rows and first == SWITCH)
        if is_all:
            first = 0
            last = len(rule.amounts) - 1
        for column in range(first, last + 1):
            is_touched = is_all
            for row in move.changed_rows():
                is_touched |= move.before[row, column] != solution[row, column]
            if not is_touched:
                continue
            count = 0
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


def constraints_of(task: Task, rule: OwnRule) -> int:
    """How many constraints a hard rule has, each with its own adaptive weight."""
    space = task.space()
    return space.rows if rule.over == "row" else len(space.lower)


def _amounts_of_rules(task: Task, move: Move, score: Score) -> list[Amounts]:
    """One for each own rule. The hard ones have the score's last constraints, in their order."""
    names = [objective.name for objective in task.objectives]
    rows, columns = move.before.shape
    hard_count = sum(constraints_of(task, rule) for rule in task.own_rules if rule.weight is None)
    first = len(score.amounts) - hard_count
    found = []
    for rule in task.own_rules:
        amounts = Amounts(
            amounts=np.zeros(rows if rule.over == "row" else columns),
            total=np.zeros(1),
            cells=zeros(rows),
            row=zeros(columns),
            objective=_HARD,
            factor=0.0,
            first=first,
            count=constraints_of(task, rule),
        )
        if rule.weight is None:
            first += amounts.count
        else:
            amounts.objective = names.index(rule.objective)
            amounts.factor = rule.weight * task.objectives[amounts.objective].sign
        found.append(amounts)
    return found


def bind_own_rules(
    task: Task,
    move: Move,
    score: Score,
    state: Struct,
    kernel: tuple[Routine, Routine],
    bind: Callable[..., Routine],
) -> tuple[Routine, Routine]:
    """The `load` and the `update` that run those of the problem's `kernel`, and then the rules."""
    every_amounts = _amounts_of_rules(task, move, score)
    has_soft = any(rule.weight is not None for rule in task.own_rules)
    own = np.zeros(len(task.objectives) if has_soft else 0)
    tidies = hasattr(state, "tidy")

    def chained(routine: Routine, whole: bool) -> Routine:
        rules = []
        for rule, amounts in zip(task.own_rules, every_amounts, strict=True):
            function = _evaluator(rule.py_func, rule.over, rule.has_number, rule.has_state, tidies)
            arguments = (move, score, amounts, state, whole)
            rules.append(
                bind(f"The rule {rule.name}", function, *arguments, checks=Checks.DIVISION)
            )
        chain = Chain(kernel=routine, rules=rules, count=len(rules), own=own)
        return bind("The chain of rules", _run_chain, chain, score, whole)

    load, update = kernel
    return chained(load, whole=True), chained(update, whole=False)
