"""Asks each kind of rule for its part of the kernel, and settles the order in which the parts run."""

import functools
import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from turnus import TurnusWarning
from turnus.kernel import Score, Struct, zeros
from turnus_problems.roster.accounts import Accounts, Charge
from turnus_problems.roster.compiled_rules import CompiledRules, Part
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Change, Kind, Scoped
from turnus_problems.roster.kinds.balance import Balance
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.kinds.pattern import Pattern
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.kinds.rest import Rest
from turnus_problems.roster.kinds.run import RunLength
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.scope import Scope, Worked

_BUILT_IN: tuple[type[Kind], ...] = (Cover, Rest, Pattern, RunLength, Total, Request, Balance)

_MAY_BE_LATE: tuple[type[Kind], ...] = (Total, RunLength, Pattern, Rest)
"""The kinds that read only the changed line, in the order in which they run when they are late."""

_PLAIN_UNIT = 60
"""A soft amount from a plain check is charged in sixtieths, so that hours are exact to the minute."""


@dataclass(frozen=True, kw_only=True)
class KernelParts:
    """The fixed tables of a list of rules, which all of its states share.

    Attributes:
        accounts: The accounts that the kinds have opened.
        parts: Each kind's part, in the order in which they run: the early ones, and then the late.
        early_count: The number of early parts that have any rules.
        late_constraints: For each block of constraints that a late part charges, that of person 0.
    """

    accounts: Accounts
    parts: Mapping[type[Kind], Part]
    early_count: int
    late_constraints: list[int]

    def compiled_rules(self) -> CompiledRules:
        """Fresh state for one solution, on these tables."""
        accounts = self.accounts
        edit = accounts.edit()
        rules = CompiledRules(
            edit=edit,
            routines=[],
            early_count=self.early_count,
            late_constraints=np.array(self.late_constraints, np.int64),
            scale=accounts.scale,
            is_rotation=accounts.grid.cyclic == "rotation",
            blank_lines=accounts.blank_lines(),
            wanted=np.array([wanted for wanted, _, _ in accounts.targets]),
            at_first=np.reshape(accounts.at_first, (-1, len(Charge._fields))),
            days_off=zeros(1, len(accounts.grid.days)),
        )
        rules.use(list(self.parts.values()))
        return rules


def build_parts(rules: Scoped, accounts: Accounts) -> KernelParts:
    """Have every built-in kind, and any other that the rules use, build its table."""
    by_kind: dict[type[Kind], list[tuple[Kind, Scope]]] = {kind: [] for kind in _BUILT_IN}
    for rule, scope in rules:
        by_kind.setdefault(type(rule), []).append((rule, scope))

    parts = {}
    for kind, own in by_kind.items():
        table, change = kind.table(own, accounts) or _plain_table(own, accounts)
        parts[kind] = Part(table=table, change=change, has_rules=bool(own))

    late = _late_kinds(by_kind, accounts.grid)
    early = [kind for kind in parts if kind not in late]
    late_constraints = {accounts.blocks[scope.name] for kind in late for _, scope in by_kind[kind]}
    return KernelParts(
        accounts=accounts,
        parts={kind: parts[kind] for kind in early + late},
        early_count=sum(parts[kind].has_rules for kind in early),
        late_constraints=sorted(late_constraints),
    )


def _late_kinds(by_kind: Mapping[type[Kind], Scoped], grid: Grid) -> list[type[Kind]]:
    """The kinds that may be left out once a move has lost: those with only hard rules on one line.

    While there are late kinds, the early ones see the other changed lines of `Edit.old` as they were
    before the move. So none is late on a rotation, or beside a user's kind, which may read those.
    """
    if grid.cyclic == "rotation" or any(kind not in _BUILT_IN for kind in by_kind):
        return []
    return [
        kind
        for kind in _MAY_BE_LATE
        if by_kind[kind] and all(scope.is_hard for _, scope in by_kind[kind])
    ]


class _PlainTable(Struct):
    """From `first_counter` on, `Edit.counts` has the amount that each rule was last charged."""

    first_counter: int


def _plain_amount(rule: Kind, scope: Scope, worked: Worked) -> int:
    """The amount by which a rule's plain check finds it broken, in the units that are charged."""
    amounts = [breach.amount for breach in rule.breaches(scope, worked)]
    if scope.is_hard:
        return sum(map(math.ceil, amounts))
    return round(_PLAIN_UNIT * sum(amounts))


def _plain_table(rules: Scoped, accounts: Accounts) -> tuple[Struct, Change]:
    """Stand in for a kind that has no `table`, by running its plain check at every change."""
    grid = accounts.grid
    first_rule, _ = rules[0]
    name = type(first_rule).__name__
    message = (
        f"The kind of rule {name} has no `table`, so it runs in full, as Python, at each move."
    )
    warnings.warn(message, TurnusWarning, stacklevel=2)
    opened = [accounts.open(scope, places=1, unit=_PLAIN_UNIT) for _, scope in rules]

    def change(table: _PlainTable, edit: Edit, score: Score) -> None:
        lines = edit.new.reshape(len(grid.names), -1)
        solution = lines[:, edit.margin : edit.margin + edit.days]
        if (solution == edit.nothing).any():  # It is still being loaded.
            return
        worked = Worked(grid, grid.decode(solution))
        for number, (rule, scope) in enumerate(rules):
            amount = _plain_amount(rule, scope, worked)
            counter = table.first_counter + number
            edit.charge(score, opened[number], 0, amount - edit.counts[counter])
            score.put(edit.counts, counter, amount)

    # Only a plain function is ever compiled, so the wrapper keeps this one as Python.
    return _PlainTable(first_counter=accounts.count(len(rules))), functools.partial(change)
