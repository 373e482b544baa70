"""Asks each kind of rule for its part of the kernel, and settles the order in which the parts run."""

import functools
import math
import warnings
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from turnus import TurnusWarning
from turnus.kernel import Score, Struct, zeros
from turnus_problems.roster.accounts import Accounts, Charge
from turnus_problems.roster.compiled_rules import CompiledRules, Part
from turnus_problems.roster.derived import day_sums, line_table
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.kind import Change, Kind, Scoped, exact_steps, steps_of, sums_of
from turnus_problems.roster.kinds.balance import Balance
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.kinds.pattern import Pattern
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.kinds.run import RunLength
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.paths import Paths
from turnus_problems.roster.scope import Scope, Worked

_BUILT_IN: tuple[type[Kind], ...] = (Cover, Pattern, RunLength, Total, Request, Balance)
"""The built-in kinds that have a table of their own."""

# The parts that serve every rule whose update is derived.
_SOFT_AUTOMATA = "soft automata"
_HARD_AUTOMATA = "hard automata"
_DAY_SUMS = "day sums"

_HARD_TOTALS = "hard totals"  # They are apart from the soft ones, so that they can be late.

_MAY_BE_LATE: tuple[Hashable, ...] = (_HARD_TOTALS, RunLength, Pattern, _HARD_AUTOMATA)
"""The parts that read only the changed line, in the order in which they run when they are late."""

_IN_GRAPHS: tuple[Hashable, ...] = (RunLength, Pattern, _HARD_AUTOMATA, _SOFT_AUTOMATA)
"""The parts whose rules are the automata of the planner's graphs."""

_PLAIN_UNIT = 60
"""A soft amount from a plain check is charged in sixtieths, so that hours are exact to the minute."""


@dataclass(frozen=True, kw_only=True)
class KernelParts:
    """The fixed tables of a list of rules, which all of its states share.

    Attributes:
        accounts: The accounts that the kinds have opened.
        parts: The part of each kind that has a table, and the derived parts.
        scopes: By the same keys, the scopes of each part's rules.
        may_wait: Whether any part may run after the others have seen every changed line. Those then
            find the other changed lines of `Edit.old` as they were before the move, which will not
            do on a rotation, or beside a part that may read them.
    """

    accounts: Accounts
    parts: Mapping[Hashable, Part]
    scopes: Mapping[Hashable, Sequence[Scope]]
    may_wait: bool

    def scopes_in_graphs(self) -> list[Scope]:
        """The scopes of the rules that the planner states as automata, if they are not too large."""
        return [scope for key in _IN_GRAPHS for scope in self.scopes[key]]

    def compiled_rules(self, paths: Paths, has_exact_paths: bool) -> CompiledRules:
        """Fresh state for one solution. Exact paths have all of `scopes_in_graphs`, and no more."""
        late: list[Hashable] = []
        last: list[Hashable] = []
        if self.may_wait:
            if has_exact_paths:
                last = [key for key in _IN_GRAPHS if self.scopes[key]]
            for key in _MAY_BE_LATE:
                is_hard = all(scope.is_hard for scope in self.scopes[key])
                if self.scopes[key] and is_hard and key not in last:
                    late.append(key)
        early = [key for key in self.parts if key not in late + last]
        early_count = sum(self.parts[key].has_rules for key in early)

        accounts = self.accounts
        late_names = {scope.name for key in late for scope in self.scopes[key]}
        rules = CompiledRules(
            edit=accounts.edit(),
            routines=[],
            early_count=early_count,
            late_end=early_count + len(late),
            paths=paths,
            late_constraints=np.array(sorted(accounts.blocks[name] for name in late_names)),
            scale=accounts.scale,
            is_rotation=accounts.grid.cyclic == "rotation",
            blank_lines=accounts.blank_lines(),
            wanted=np.array([wanted for wanted, _, _ in accounts.targets]),
            at_first=np.reshape(accounts.at_first, (-1, len(Charge._fields))),
            first_counts=np.reshape(list(accounts.first_counts.items()), (-1, 2)),
            days_off=zeros(1, len(accounts.grid.days)),
        )
        rules.use([self.parts[key] for key in early + late + last])
        return rules


class _Builder:
    """Gathers the parts, one kind at a time.

    Attributes:
        parts: The parts, by a kind or by the name of a derived part.
        scopes: By the same keys, the scopes of each part's rules.
        has_foreign_part: Whether a part is a user's table, or runs a plain check.
    """

    def __init__(self, accounts: Accounts) -> None:
        self._accounts = accounts
        self._line_rules: list[line_table.LineRule] = []
        self._day_rules: list[day_sums.DayRule] = []
        self.parts: dict[Hashable, Part] = {}
        self.scopes: dict[Hashable, list[Scope]] = {}
        self.has_foreign_part = False

    def _add(self, key: Hashable, table: Struct, change: Change, scopes: list[Scope]) -> None:
        self.parts[key] = Part(table=table, change=change, has_rules=bool(scopes))
        self.scopes[key] = scopes

    def add_totals(self, rules: Scoped) -> None:
        """Add one part for the soft totals, and one for the hard."""
        for key, is_hard in ((Total, False), (_HARD_TOTALS, True)):
            own: Any = [(rule, scope) for rule, scope in rules if scope.is_hard == is_hard]
            self._add(key, *Total.table(own, self._accounts), [scope for _, scope in own])

    def add_kind(self, kind: type[Kind], rules: Scoped) -> None:
        """Take a kind's own table. Failing that derive its rules, or else run their plain checks."""
        stated = kind.table(rules, self._accounts)
        if stated:
            self._add(kind, *stated, [scope for _, scope in rules])
            self.has_foreign_part |= kind not in _BUILT_IN
            return
        plain = [(rule, scope) for rule, scope in rules if not self._derive(rule, scope)]
        if plain:
            self._add(kind, *_plain_table(plain, self._accounts), [scope for _, scope in plain])
            self.has_foreign_part = True

    def _derive(self, rule: Kind, scope: Scope) -> bool:
        """Open an account for a rule whose update can be derived, and return whether it can."""
        steps = exact_steps(rule, scope)
        if steps:
            self._line_rules.append(line_table.LineRule(scope, steps, self._accounts.open(scope)))
            return True
        sums = sums_of(rule, scope)
        if sums is not None:
            account = self._accounts.open(scope, places=len(scope.horizon))
            self._day_rules.append(day_sums.DayRule(scope, sums, account))
        return sums is not None

    def add_derived(self) -> None:
        """Add the parts of all the rules that were derived."""
        table: Struct = day_sums.build(self._day_rules, self._accounts)
        self._add(_DAY_SUMS, table, day_sums.change, [rule.scope for rule in self._day_rules])
        for key, is_hard in ((_SOFT_AUTOMATA, False), (_HARD_AUTOMATA, True)):
            rules = [rule for rule in self._line_rules if rule.scope.is_hard == is_hard]
            table = line_table.build(rules, self._accounts)
            self._add(key, table, line_table.change, [rule.scope for rule in rules])


def build_parts(rules: Scoped, accounts: Accounts) -> KernelParts:
    """Build the part of every built-in kind, and of any other that the rules use."""
    by_kind: dict[type[Kind], list[tuple[Kind, Scope]]] = {kind: [] for kind in _BUILT_IN}
    for rule, scope in rules:
        by_kind.setdefault(type(rule), []).append((rule, scope))

    builder = _Builder(accounts)
    for kind, own in by_kind.items():
        if kind is Total:
            builder.add_totals(own)
        else:
            builder.add_kind(kind, own)
    builder.add_derived()

    return KernelParts(
        accounts=accounts,
        parts=builder.parts,
        scopes=builder.scopes,
        may_wait=accounts.grid.cyclic != "rotation" and not builder.has_foreign_part,
    )


def _why_plain(rule: Kind, scope: Scope) -> str:
    """Why a rule has no compiled update, as the start of a sentence."""
    if steps_of(rule, scope):
        return f"On a cycle, the automaton of the rule {scope.name} does not forget its first state"
    if rule.automaton(scope):
        return f"The automaton of the rule {scope.name} has too many states"
    return f"The kind of rule {type(rule).__name__} has no `automaton`, `day_sums` or `table`"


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
    """Stand in for the compiled update of some rules, by running their plain check at every change."""
    grid = accounts.grid
    message = f"{_why_plain(*rules[0])}, so it runs in full, as Python, at each move."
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
