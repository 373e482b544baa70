"""What the compiled part of a kind of rule works with: the change to one line, and its accounts."""

from collections.abc import Collection, Iterable, Sequence

import numpy as np

from turnus import Objective, Rule
from turnus.kernel import FloatVector, IntMatrix, IntVector, Score, Struct, Targets, zeros
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.scope import Scope

NONE = -1
_CONSTRAINT, _OBJECTIVE, _SEVERITY = range(3)
_MOST_DECIMALS = 6


class Edit(Struct):
    """One person's days `first` to `last` are changing.

    `old` and `new` hold all the lines end to end, each after its history, and this person's day 0 is
    at `origin`. Where nothing is known they have the code `nothing`, which is in no rule's scope.
    A solution is loaded as changes from such cells, so a kind needs no code for loading.
    """

    old: IntVector
    new: IntVector
    person_at: IntVector
    day_at: IntVector  # as a column of `Accounts.day_masks`
    nothing: int
    days: int
    margin: int
    person: int = 0
    origin: int = 0
    first: int = 0
    last: int = 0
    changed: IntVector
    changed_count: int = 0
    ring_start: int = 0
    ring: int = 0  # the length of the line or the cycle
    is_cyclic: bool
    counts: IntVector
    targets: Targets
    costs: FloatVector
    accounts: IntMatrix
    weights: FloatVector

    def changed_days(self) -> IntVector:
        """The days whose cells differ, in order."""
        return self.changed[: self.changed_count]

    def wrap(self, position: int) -> int:
        """A position on a cyclic roster, brought round into its cycle."""
        if self.is_cyclic:
            while position < self.ring_start:
                position += self.ring
            while position >= self.ring_start + self.ring:
                position -= self.ring
        return position

    def starts(self, reach: int) -> tuple[int, int]:
        """The range of positions from which something `reach` days long can touch the change."""
        first, end = self.origin + self.first - reach + 1, self.origin + self.last + 1
        return max(first, end - self.ring if self.is_cyclic else self.ring_start), end

    def charge(self, score: Score, account: int, place: int, change: int) -> None:
        """Change the amount by which a rule is broken. `place` picks a hard rule's constraint."""
        if change != 0:
            objective = self.accounts[account, _OBJECTIVE]
            if objective == NONE:
                constraint = self.accounts[account, _CONSTRAINT] + place
                score.set(
                    constraint,
                    score.amounts[constraint] + change * self.accounts[account, _SEVERITY],
                )
            else:
                self.costs[objective] += change * self.weights[account]  # already in the journal


class Accounts:
    """Gives the kinds their constraints, counters and targets while they build their tables.

    Costs are kept times `scale`, which makes them whole numbers, so that no error builds up.
    """

    def __init__(
        self, grid: Grid, objectives: Sequence[Objective], scopes: Sequence[Scope], first: int
    ) -> None:
        self.grid, self._objectives, self._first = grid, list(objectives), first
        self.margin = 0 if grid.cyclic else 2 + max(map(len, grid.history))
        self.width = grid.other + 2  # after the codes: where a history begins, and `nothing`
        weights = np.array(list({scope.weight or 0 for scope in scopes}))
        fits = (
            n for n in range(_MOST_DECIMALS) if np.allclose(weights.round(n), weights, 1e-14, 0)
        )
        self._decimals = next(fits, None)
        self.scale = 60.0 * 10 ** (self._decimals or 0)
        self.rules: list[Rule] = []
        self.blocks: dict[str, int] = {}
        """For a hard rule with a constraint for each person, the first of those."""
        self._rows: list[tuple[int, int, int]] = []
        self._weights: list[float] = []
        self.counters = 0
        self.targets: list[tuple[int, float, float]] = []
        """For each: the count that is wanted, and the costs of one too few and one too many."""
        self.target_of: dict[tuple[Scope, int], int] = {}
        """For a rule and a day, the number of its target."""
        self.at_first: list[tuple[int, int, int]] = []
        """What `Edit.charge` would be given before any cell is known."""

    def open(self, scope: Scope, places: int | None = None, unit: int = 1, share: float = 1) -> int:
        """An account for a rule. A hard one has so many constraints, or else one for each person.

        A soft amount is charged in `unit`ths. `share` is a hard one's part of the usual penalty.
        """
        names = [objective.name for objective in self._objectives]
        if scope.weight is not None:
            objective, weight = names.index(scope.objective), scope.weight * self.scale / unit
            self._rows.append((NONE, objective, 1))
            weight = weight if self._decimals is None else round(weight)
            self._weights.append(self._objectives[objective].sign * weight)
            return len(self._rows) - 1
        first = self.blocks.get(scope.name) if places is None else None
        if first is None:
            first, count = self._first, len(self.grid.names) if places is None else places
            self._first += count
            self.rules.append(Rule(scope.name, count, share / scope.severity))
            self.blocks |= {scope.name: first} if places is None else {}
        self._rows.append((first, NONE, scope.severity))
        self._weights.append(0)
        return len(self._rows) - 1

    def felt(self, scope: Scope) -> float:
        """What one unit of a rule adds to the sum that a search follows; 0 for a hard one."""
        weights = {objective.name: objective.weight for objective in self._objectives}
        return scope.weight * weights[scope.objective] if scope.weight else 0.0

    def count(self, counters: int) -> int:
        """The first of so many new counters in `Edit.counts`."""
        self.counters += counters
        return self.counters - counters

    def code_masks(self, sets: Iterable[Collection[int]]) -> IntMatrix:
        """By set and code: 1 if the set has it."""
        return self._masks(
            [[code for code in each if code != self.grid.other] for each in sets], self.width, 0
        )

    def day_masks(self, scopes: Iterable[Scope]) -> IntMatrix:
        """By scope and `Edit.day_at`: 1 if the scope has that day."""
        days = [[day for day in scope.days if day >= -self.margin] for scope in scopes]
        return self._masks(days, self.margin + len(self.grid.days) + 1, self.margin)

    def _masks(self, sets: Sequence[Sequence[int]], width: int, offset: int) -> IntMatrix:
        masks = zeros(len(sets), width)
        for mask, members in zip(masks, sets, strict=True):
            mask[[offset + each for each in members]] = 1
        return masks

    def blank_lines(self) -> IntVector:
        """The lines with only their history known."""
        grid, nothing = self.grid, self.width - 1
        lines = np.full(
            (len(grid.names), self.margin + len(grid.days) + bool(self.margin)), nothing
        )
        for line, codes in zip(lines, grid.history, strict=True):
            if codes:
                line[self.margin - len(codes) - 1 : self.margin] = grid.other, *codes
        return lines.ravel()

    def edit(self) -> Edit:
        """A fresh one, once every kind has built its table."""
        lines, people = self.blank_lines(), len(self.grid.names)
        person_at, day_at = np.divmod(np.arange(len(lines)), len(lines) // people)
        _, under, over = np.reshape(self.targets, (-1, 3)).T
        return Edit(
            old=lines,
            new=lines.copy(),
            person_at=person_at,
            day_at=day_at,
            changed=zeros(len(self.grid.days) + 1),
            nothing=self.width - 1,
            days=len(self.grid.days),
            margin=self.margin,
            ring=self.grid.cycle if self.grid.cyclic else len(lines) // people,
            is_cyclic=bool(self.grid.cyclic),
            counts=zeros(self.counters),
            targets=Targets.of(under, over),
            costs=np.zeros(len(self._objectives)),
            accounts=np.reshape(self._rows, (-1, 3)),
            weights=np.array(self._weights),
        )
