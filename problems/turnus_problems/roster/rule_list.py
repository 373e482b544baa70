"""A roster's list of rules, in each of its forms: the plain check, the kernel and the planner."""

import dataclasses
import functools
import math
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar

from turnus import ListedRule, Objective, Rule, TurnusWarning, Violation
from turnus.decomposition import Decomposition, Planner, Window
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.decomposition import decompose
from turnus_problems.roster.derived.agreement import check_agreement
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kernel import RosterRows, RosterState
from turnus_problems.roster.kernel_parts import KernelParts, build_parts
from turnus_problems.roster.kind import Kind, Scoped, has_rows, steps_of
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.lines import Limits, LineState
from turnus_problems.roster.paths import Paths
from turnus_problems.roster.placing import placed
from turnus_problems.roster.rotation import bound_to_lines
from turnus_problems.roster.scope import Breach, Scope, Worked

_RULES_TRIED = 3
_NAMES_SHOWN = 10

StateT = TypeVar("StateT", bound=RosterRows)


def limits_of(grid: Grid, rules: Scoped) -> Limits:
    """What some rules imply for a single line."""
    limits = Limits(grid)
    for rule, scope in rules:
        rule.plan(scope, limits)
    return limits


def _names_of(rules: Sequence[ListedRule]) -> Iterator[str]:
    """Each rule's name. One that has none takes its kind's, with a number if there are several."""
    unnamed = Counter(rule.kind for rule in rules if not rule.name)
    seen: Counter[str] = Counter()
    for rule in rules:
        if rule.name:
            yield rule.name
            continue
        name = rule.kind.rpartition(":")[2] or type(rule).__name__.lower()
        seen[rule.kind] += 1
        if unnamed[rule.kind] > 1:
            name += f" {seen[rule.kind]}"
        yield name


def _violation(scope: Scope, breach: Breach) -> Violation:
    """A breach as the framework reports it, with names in place of numbers."""
    grid = scope.grid
    amount, message, person, days = breach  # A user's kind may yield a plain tuple.
    employee = "" if person is None else grid.names[person]
    message = f"{employee} {message}".lstrip()
    labels = tuple(grid.days[day] for day in days)
    if scope.weight is None:
        amount = math.ceil(amount) * scope.severity
        return Violation(scope.name, message, amount=amount, employee=employee, days=labels)
    return Violation(
        scope.name,
        message,
        amount=amount,
        hard=False,
        cost=amount * scope.weight,
        objective=scope.objective,
        employee=employee,
        days=labels,
    )


def _is_built_in(kind: type) -> bool:
    return kind.__module__.startswith(f"{__package__}.")


def _check_users_kinds(rules: Scoped) -> None:
    """Try the first few rules of each kind that is not built in."""
    tried: Counter[type] = Counter()
    for rule, scope in rules:
        kind = type(rule)
        if _is_built_in(kind) or tried[kind] == _RULES_TRIED:
            continue
        tried[kind] += 1
        if kind.breaches is Kind.breaches:
            raise rule.error("kind", f"{kind.__name__} needs a method `breaches`, its plain check.")
        steps = None if scope.grid.cyclic else steps_of(rule, scope)
        if steps:
            check_agreement(steps, rule.breaches, scope)


def _warn_of_lines(names: Sequence[str]) -> None:
    if names:
        message = (
            "On a rotation everyone works every line. A rule for some people holds only on the lines "
            f"that they start on, and so does not follow them: {', '.join(names[:_NAMES_SHOWN])}."
        )
        warnings.warn(message, TurnusWarning, stacklevel=3)


class RuleList:
    """The rules of one roster, and all that is derived from them.

    Attributes:
        grid: The roster's people, days and shifts.
        scoped: Each rule with its scope.
        objectives: The problem's own objectives, and then any others that its soft rules name.
    """

    def __init__(
        self,
        grid: Grid,
        rules: Sequence[ListedRule],
        objectives: Sequence[Objective],
        first_constraint: int = 0,
    ) -> None:
        """The constraints before `first_constraint` are left to the problem."""
        self.grid = grid
        self._first_constraint = first_constraint
        kinds = []
        for rule in rules:
            if not isinstance(rule, Kind):
                raise rule.error("kind", f"{rule.kind} is not a kind of rule for rosters.")
            kinds.append(rule)
        kinds = placed(kinds, grid)
        names = list(_names_of(kinds))
        self.scoped: list[tuple[Kind, Scope]] = [
            part
            for rule, name in zip(kinds, names, strict=True)
            for part in rule._as_stated(grid, name)
        ]
        _check_users_kinds(self.scoped)
        if grid.cyclic == "rotation":
            _warn_of_lines(list(dict.fromkeys(bound_to_lines(kinds, names, grid))))
        named = dict.fromkeys(scope.objective for _, scope in self.scoped if not scope.is_hard)
        known = {objective.name for objective in objectives}
        added = [Objective(name) for name in named if name not in known]
        self.objectives = (*objectives, *added)

    def violations(self, worked: Worked, severity: int = 1) -> list[Violation]:
        """The plain check. A shift that is none of the roster's counts `severity` times."""
        found = [*worked.faults, *self._unknown_shifts(worked, severity)]
        for rule, scope in self.scoped:
            found += [_violation(scope, breach) for breach in rule.breaches(scope, worked)]
        return found

    def _unknown_shifts(self, worked: Worked, severity: int) -> Iterator[Violation]:
        grid = self.grid
        for person, day in worked.shifts:
            if worked.codes[person][day] == grid.other:
                name = grid.names[person]
                yield Violation(
                    "shift",
                    f"{name} has a shift on {grid.day_name(day)} that is none of those allowed",
                    amount=severity,
                    employee=name,
                    days=(grid.days[day],),
                )

    def costs(self, violations: Sequence[Violation], own: Mapping[str, float]) -> dict[str, float]:
        """The value of each objective: the problem's `own` value, made worse by the soft breaches."""
        values = {}
        for objective in self.objectives:
            cost = math.fsum(each.cost for each in violations if each.objective == objective.name)
            values[objective.name] = own.get(objective.name, 0) + objective.sign * cost
        return values

    @functools.cached_property
    def limits(self) -> Limits:
        """What the rules imply for a single line."""
        return limits_of(self.grid, self.scoped)

    @functools.cached_property
    def kernel_parts(self) -> KernelParts:
        """The kinds' fixed tables, and their accounts."""
        scopes = [scope for _, scope in self.scoped]
        accounts = Accounts(self.grid, self.objectives, scopes, self._first_constraint)
        return build_parts(self.scoped, accounts)

    @functools.cached_property
    def decomposition(self) -> Decomposition:
        """The rules as automata and totals, with all their weights as one cost."""
        return decompose(self.scoped, self.limits, self.kernel_parts.accounts.target_of)

    @functools.cached_property
    def _planner(self) -> Planner:
        return Planner.of(self.decomposition)

    def _paths(self) -> Paths:
        blocks = self.kernel_parts.accounts.blocks
        hard = [scope for scope in self.kernel_parts.scopes_in_graphs() if scope.is_hard]
        pairs = {(person, blocks[scope.name] + person) for scope in hard for person in scope.people}
        return Paths.of(self._planner, sorted(pairs))

    def _has_exact_graphs(self) -> bool:
        """Whether the planner's graphs charge just what the kernel's rules on runs and patterns do."""
        is_one_cost = len(self.objectives) == 1 and not self.objectives[0].maximise
        if self.grid.cyclic or not is_one_cost or self._planner.graphs.left_out():
            return False
        in_graphs = {id(scope) for scope in self.kernel_parts.scopes_in_graphs()}
        for rule, scope in self.scoped:
            is_derived = type(rule).decompose is Kind.decompose
            if id(scope) in in_graphs and not (is_derived and steps_of(rule, scope)):
                return False
            if id(scope) not in in_graphs and not is_derived and not _is_built_in(type(rule)):
                return False
        return True

    def constraints(self, weight: float) -> list[Rule]:
        """The kernel's hard constraints. `weight` is the penalty of one breach as a search starts."""
        rules = self.kernel_parts.accounts.rules
        return [dataclasses.replace(rule, weight=weight * rule.weight) for rule in rules]

    def state(self, kind: type[StateT], **own: Any) -> StateT:
        """A fresh state of the class `kind`. `own` has the fields that a problem's subclass adds."""
        is_planned = issubclass(kind, RosterState)
        has_own_costs = kind.change is not RosterRows.change or kind.settle is not RosterRows.settle
        rules = self.kernel_parts.compiled_rules(
            paths=self._paths() if is_planned else Paths.none(),
            has_exact_paths=is_planned and not has_own_costs and self._has_exact_graphs(),
        )
        if is_planned:
            own["prices"] = self.limits.prices.reshape(-1, self.grid.other)
            own["cover"] = self.kernel_parts.parts[Cover].table
            own["window"] = Window.of(self._planner.copy())
        lines = LineState.of(self.grid, self.limits)
        return kind(lines=lines, rules=rules, targets=rules.edit.targets, **own)

    def without_program(self) -> str | None:
        """The name of a rule that cannot be put into an integer program, if there is such a rule."""
        for rule, scope in self.scoped:
            if not has_rows(rule, scope):
                return scope.name
        return None
