"""Where each rule's breaches are charged. It is settled once, while the kinds build their tables."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from turnus import Objective, Rule
from turnus.kernel import IntMatrix, IntVector, Targets, zeros
from turnus_problems.roster.edit import NONE, Edit
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.scope import Scope

_MOST_DECIMALS = 5


class Account(NamedTuple):
    """A row of `Edit.accounts`. A hard rule has no objective, and a soft one no constraint."""

    first_constraint: int = NONE
    objective: int = NONE
    severity: int = 1


class Target(NamedTuple):
    """A number of people that is wanted, and the costs of one too few and of one too many."""

    wanted: int
    under: float = 0
    over: float = 0


class Charge(NamedTuple):
    """The arguments of one call of `Edit.charge`."""

    account: int
    place: int
    change: int


def _decimals_of(weights: Sequence[float]) -> int | None:
    """The fewest decimals in which all the weights can be written, or None if they need too many."""
    for decimals in range(_MOST_DECIMALS + 1):
        if np.allclose(np.round(weights, decimals), weights, rtol=1e-14, atol=0):
            return decimals
    return None


class Accounts:
    """Gives the kinds their constraints, counters and targets while they build their tables.

    A kind opens an account for each of its rules. Its compiled code then passes the account's number
    to `Edit.charge`, and need not know whether the rule is hard or soft.

    Attributes:
        grid: The roster's people, days and shifts.
        margin: The number of positions in front of each line of an `Edit`.
        width: The number of codes that a cell of an `Edit` may have.
        scale: Costs are kept times this. It makes them whole numbers, even those of one minute, so
            that no rounding error builds up from move to move.
        rules: The hard rules, each with its number of constraints.
        blocks: By the name of a hard rule that has a constraint for each person, the first of those.
        counters: The number of counters that have been reserved in `Edit.counts`.
        first_counts: By counter, what it starts from, if that is not 0.
        targets: For each target: the count that is wanted, and the costs of one too few and of one
            too many.
        target_of: By a rule's scope and a day, the number of its target.
        at_first: What is charged before any cell is known, such as the whole of a cover's least.
            Each entry has the account, the place and the change that `Edit.charge` takes.
    """

    def __init__(
        self, grid: Grid, objectives: Sequence[Objective], scopes: Sequence[Scope], first: int
    ) -> None:
        """`first` is the number of the first constraint that is not the problem's own."""
        self.grid = grid
        self._objectives = list(objectives)
        self._next_constraint = first
        # In front of the longest history are a cell that marks its start, and an unknown one.
        self.margin = 0 if grid.cyclic else 2 + grid.longest_history
        # After a day off and the shifts come `grid.other`, as that mark, and `Edit.nothing`.
        self.width = grid.other + 2
        self._decimals = _decimals_of(list({scope.weight or 0 for scope in scopes}))
        self.scale = 60.0 * 10 ** (self._decimals or 0)
        self.rules: list[Rule] = []
        self.blocks: dict[str, int] = {}
        self.counters = 0
        self.first_counts: dict[int, int] = {}
        self.targets: list[tuple[int, float, float]] = []
        self.target_of: dict[tuple[Scope, int], int] = {}
        self.at_first: list[tuple[int, int, int]] = []
        self._accounts: list[Account] = []
        self._weights: list[float] = []

    def open(self, scope: Scope, places: int | None = None, unit: int = 1, share: float = 1) -> int:
        """Open an account for a rule, and return its number.

        Args:
            scope: The rule's scope.
            places: The number of a hard rule's constraints. By default it has one for each person,
                and shares them with the other such rules of the same name.
            unit: How many of the units that are charged make one of a soft rule's amount. It is 60
                where minutes are charged and the weight is that of an hour.
            share: What one unit of a hard rule weighs, as a share of the usual penalty.
        """
        if scope.weight is None:
            first = self._constraints_for(scope, places, share)
            self._accounts.append(Account(first_constraint=first, severity=scope.severity))
            self._weights.append(0)
        else:
            objective = [each.name for each in self._objectives].index(scope.objective)
            weight = scope.weight * self.scale / unit
            if self._decimals is not None:
                weight = round(weight)
            self._accounts.append(Account(objective=objective))
            self._weights.append(self._objectives[objective].sign * weight)
        return len(self._accounts) - 1

    def _constraints_for(self, scope: Scope, places: int | None, share: float) -> int:
        """Reserve a hard rule's constraints, unless it shares some, and return the first."""
        first = self._next_constraint
        if places is None:
            if scope.name in self.blocks:
                return self.blocks[scope.name]
            self.blocks[scope.name] = first
            places = len(self.grid.names)
        self._next_constraint += places
        self.rules.append(Rule(scope.name, count=places, weight=share / scope.severity))
        return first

    def felt(self, scope: Scope) -> float:
        """What one unit of a rule adds to the weighted sum of the objectives; 0 for a hard rule."""
        if not scope.weight:
            return 0.0
        weights = {objective.name: objective.weight for objective in self._objectives}
        return scope.weight * weights[scope.objective]

    def count(self, counters: int) -> int:
        """Reserve so many counters in `Edit.counts`, and return the index of the first."""
        first = self.counters
        self.counters += counters
        return first

    def code_masks(self, sets: Iterable[Collection[int]]) -> IntMatrix:
        """A row for each set of codes, with 1 in the column of each code that it has.

        `grid.other` is always left out, since in an `Edit` it marks the start of a history.
        """
        listed = list(sets)
        masks = zeros(len(listed), self.width)
        for mask, codes in zip(masks, listed, strict=True):
            mask[[code for code in codes if code != self.grid.other]] = 1
        return masks

    def day_masks(self, scopes: Iterable[Scope]) -> IntMatrix:
        """A row for each scope, with 1 for each of its days. `Edit.day_at` gives the column."""
        listed = list(scopes)
        masks = zeros(len(listed), self.margin + len(self.grid.days) + 1)
        for mask, scope in zip(masks, listed, strict=True):
            mask[[self.margin + day for day in scope.days if day >= -self.margin]] = 1
        return masks

    def blank_lines(self) -> IntVector:
        """The cells of an `Edit` in which only the histories are known.

        The cell in front of a history has `grid.other`. That is in no mask, and yet is not unknown,
        so the first run of a history counts as whole.
        """
        grid = self.grid
        nothing = self.width - 1
        length = self.margin + len(grid.days)
        if not grid.cyclic:
            length += 1  # An unknown cell follows the last day.
        lines = np.full((len(grid.names), length), nothing)
        for line, history in zip(lines, grid.history, strict=True):
            if history:
                start = self.margin - len(history)
                line[start - 1] = grid.other
                line[start : self.margin] = history
        return lines.ravel()

    def edit(self) -> Edit:
        """A fresh `Edit`. Call this only after every kind has built its table."""
        grid = self.grid
        cells = self.blank_lines()
        line_length = len(cells) // len(grid.names)
        positions = np.arange(len(cells))
        _, under, over = np.reshape(self.targets, (-1, len(Target._fields))).T
        return Edit(
            old=cells,
            new=cells.copy(),
            person_at=positions // line_length,
            day_at=positions % line_length,
            changed=zeros(len(grid.days) + 1),
            nothing=self.width - 1,
            days=len(grid.days),
            margin=self.margin,
            ring=grid.cycle if grid.cyclic else line_length,
            is_cyclic=bool(grid.cyclic),
            counts=zeros(self.counters),
            targets=Targets.of(under, over),
            costs=np.zeros(len(self._objectives)),
            accounts=np.reshape(self._accounts, (-1, len(Account._fields))),
            weights=np.array(self._weights),
        )
