"""A roster's list of rules, in each of its forms: the plain check, the kernel and the program."""

import dataclasses
import functools
import math
import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import numpy as np

from turnus import ListedRule, Objective, Rule, TurnusWarning, Violation
from turnus.decomposition import Decomposition, Planner, Window
from turnus.kernel import Score, Struct, zeros
from turnus_problems.roster.decomposition import decompose
from turnus_problems.roster.edit import Accounts, Edit
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kernel import RosterRows, RosterState, Rules
from turnus_problems.roster.kind import Kind
from turnus_problems.roster.kinds.balance import Balance
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.kinds.pattern import Pattern
from turnus_problems.roster.kinds.request import Request
from turnus_problems.roster.kinds.rest import Rest
from turnus_problems.roster.kinds.run import Run
from turnus_problems.roster.kinds.total import Total
from turnus_problems.roster.lines import Limits, Lines
from turnus_problems.roster.scope import Scope, Worked

_BUILT_IN: tuple[type[Kind], ...] = (Cover, Rest, Pattern, Run, Total, Request, Balance)
_LATE: tuple[type[Kind], ...] = (Total, Run, Pattern, Rest)

StateT = TypeVar("StateT", bound=RosterRows)
Scoped = Sequence[tuple[Kind, Scope]]


def limits_of(grid: Grid, rules: Scoped) -> Limits:
    """What some rules imply for a single line."""
    limits = Limits(grid)
    for rule, scope in rules:
        rule.plan(scope, limits)
    return limits


class _Plainly(Struct):
    """For a kind that has no table: its plain check is run on the whole roster at each change."""

    first: int


def _plain_table(rules: Scoped, accounts: Accounts) -> tuple[Struct, Any]:
    grid, unit = accounts.grid, 60
    name = type(rules[0][0]).__name__
    message = (
        f"The kind of rule {name} has no `table`, so it runs in full, as Python, at each move."
    )
    warnings.warn(message, TurnusWarning, stacklevel=2)
    opened = [accounts.open(scope, 1, unit) for _, scope in rules]

    def change(table: _Plainly, edit: Edit, score: Score) -> None:
        lines = edit.new.reshape(len(grid.names), -1)[:, edit.margin : edit.margin + edit.days]
        if (lines == edit.nothing).any():  # it is still being loaded
            return
        worked = Worked(grid, grid.decode(lines))
        for counter, ((rule, scope), account) in enumerate(
            zip(rules, opened, strict=True), table.first
        ):
            amounts = [breach.amount for breach in rule.breaches(scope, worked)]
            amount = sum(map(math.ceil, amounts)) if scope.is_hard else round(unit * sum(amounts))
            edit.charge(score, account, 0, amount - edit.counts[counter])
            score.put(edit.counts, counter, amount)

    return _Plainly(first=accounts.count(len(rules))), functools.partial(change)  # not to compile


class RuleList:
    """`objectives` are the problem's own, and then any others that its soft rules name."""

    def __init__(
        self,
        grid: Grid,
        rules: Sequence[ListedRule],
        objectives: Sequence[Objective],
        first_constraint: int = 0,
    ) -> None:
        self.grid, self._first, self.scoped = grid, first_constraint, list[tuple[Kind, Scope]]()
        unnamed, seen = Counter(rule.kind for rule in rules if not rule.name), Counter[str]()
        for rule in rules:
            if not isinstance(rule, Kind):
                raise rule.error("kind", f"{rule.kind} is not a kind of rule for rosters.")
            name = rule.name or rule.kind.rpartition(":")[2] or type(rule).__name__.lower()
            seen[rule.kind] += not rule.name
            name += f" {seen[rule.kind]}" * (not rule.name and unnamed[rule.kind] > 1)
            self.scoped.append((rule, rule.scope(grid, name)))
        named = {scope.objective: None for _, scope in self.scoped if not scope.is_hard}
        known = {objective.name for objective in objectives}
        self.objectives = (*objectives, *(Objective(name) for name in named if name not in known))

    def violations(self, worked: Worked, severity: int = 1) -> list[Violation]:
        """The plain check."""
        grid, found = self.grid, list(worked.faults)
        for person, day in worked.shifts:
            if worked.codes[person][day] == grid.other:
                name, message = (
                    grid.names[person],
                    f"has a shift on {grid.day_name(day)} that is none of those allowed",
                )
                found.append(
                    Violation(
                        "shift",
                        f"{name} {message}",
                        severity,
                        employee=name,
                        days=(grid.days[day],),
                    )
                )
        for rule, scope in self.scoped:
            for amount, message, who, days in rule.breaches(scope, worked):
                name = "" if who is None else grid.names[who]
                where: Any = {"employee": name, "days": tuple(grid.days[day] for day in days)}
                if scope.weight is None:
                    amount = math.ceil(amount) * scope.severity
                else:
                    where |= {
                        "hard": False,
                        "cost": amount * scope.weight,
                        "objective": scope.objective,
                    }
                found.append(Violation(scope.name, f"{name} {message}".lstrip(), amount, **where))
        return found

    def costs(self, violations: Sequence[Violation], own: Mapping[str, float]) -> dict[str, float]:
        """Each objective: the problem's `own` value, made worse by the soft breaches."""
        return {
            each.name: own.get(each.name, 0)
            + each.sign * math.fsum(v.cost for v in violations if v.objective == each.name)
            for each in self.objectives
        }

    @functools.cached_property
    def limits(self) -> Limits:
        """What the rules imply for a single line."""
        return limits_of(self.grid, self.scoped)

    @functools.cached_property
    def _tables(self) -> tuple[Accounts, list[tuple[Any, Any, bool]], int, list[int]]:
        """With each kind's part, how many of those in use are early, and the late constraints."""
        by_kind: dict[type[Kind], list[tuple[Kind, Scope]]] = {kind: [] for kind in _BUILT_IN}
        for rule, scope in self.scoped:
            by_kind.setdefault(type(rule), []).append((rule, scope))
        accounts = Accounts(
            self.grid, self.objectives, [scope for _, scope in self.scoped], self._first
        )
        parts: dict[type[Kind], Any] = {
            kind: (*(kind.table(rules, accounts) or _plain_table(rules, accounts)), bool(rules))
            for kind, rules in by_kind.items()
        }
        are_lines_apart = self.grid.cyclic != "rotation" and len(by_kind) == len(_BUILT_IN)
        late = [
            kind
            for kind in _LATE * are_lines_apart
            if by_kind[kind] and all(scope.is_hard for _, scope in by_kind[kind])
        ]
        early = [part for kind, part in parts.items() if kind not in late]
        firsts = {accounts.blocks[scope.name] for kind in late for _, scope in by_kind[kind]}
        count = sum(is_used for _, _, is_used in early)
        return accounts, [*early, *(parts[kind] for kind in late)], count, sorted(firsts)

    @functools.cached_property
    def decomposition(self) -> Decomposition:
        """The rules as automata and totals, with all their weights as one cost."""
        return decompose(self.scoped, self.limits, self._tables[0].target_of)

    @functools.cached_property
    def _planner(self) -> Planner:
        return Planner.of(self.decomposition)

    def constraints(self, weight: float) -> list[Rule]:
        """The kernel's hard constraints, where a breach starts at `weight`."""
        return [
            dataclasses.replace(rule, weight=weight * rule.weight) for rule in self._tables[0].rules
        ]

    def state(self, kind: type[StateT], **own: Any) -> StateT:
        """A fresh state for the kernel, with a subclass's `own` fields."""
        (accounts, parts, early, late), grid = self._tables, self.grid
        rules = Rules(
            edit=(edit := accounts.edit()),
            routines=[],
            early=early,
            late=np.array(late, np.int64),
            scale=accounts.scale,
            is_rotation=grid.cyclic == "rotation",
            blank_lines=edit.old.copy(),
            wanted=np.array([wanted for wanted, _, _ in accounts.targets]),
            at_first=np.reshape(accounts.at_first, (-1, 3)),
            empty=zeros(1, len(grid.days)),
        )
        if issubclass(kind, RosterState):
            own |= {"prices": self.limits.prices.reshape(-1, grid.other), "cover": parts[0][0]}
            own["window"] = Window.of(self._planner.copy())
        state = kind(lines=Lines.of(grid, self.limits), rules=rules, targets=edit.targets, **own)
        vars(state)["parts"] = parts
        return state

    def without_program(self) -> str | None:
        """The name of a rule that has no rows of an integer program, if there is one."""
        return next(
            (s.name for rule, s in self.scoped if type(rule).constrain is Kind.constrain), None
        )
