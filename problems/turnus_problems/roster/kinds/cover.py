"""The kind `cover`."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Self

import numpy as np

from turnus.decomposition import Decomposition, Total
from turnus.kernel import Index, IntMatrix, Score, Struct, Targets, zeros
from turnus_problems.roster.edit import NONE, Accounts, Edit
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Bounded, Change, Count, limit_text, miss, range_text
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked

_GROUP, _UNDER, _UNDER_PLACE, _OVER, _OVER_PLACE = range(5)


class CoverTable(Struct):
    """An entry is one of the edit's targets. `by_cell` has those that count a day's code.

    `groups` says which people an entry counts, and `sets` which codes, by the same number.
    """

    by_cell: Index
    entries: IntMatrix
    groups: IntMatrix
    sets: IntMatrix
    first: int

    def count(self, edit: Edit, score: Score, day: int, code: int, other: int, step: int) -> None:
        """Count the person in or out of a code's entries, but for those that have `other` too."""
        for entry in self.by_cell.at(day * self.sets.shape[1] + code):
            row, target = self.entries[entry], self.first + entry
            if self.groups[row[_GROUP], edit.person] and not self.sets[row[_GROUP], other]:
                is_short = edit.targets.surplus[target] + min(step, 0) < 0
                edit.targets.add(score, target, step)
                side = _UNDER if is_short else _OVER
                if row[side] != NONE:
                    edit.charge(score, row[side], row[side + 1], -step if is_short else step)

    def has_least(self, entry: int) -> bool:
        """Whether too few break a rule."""
        return self.entries[entry, _UNDER] != NONE

    def price(self, targets: Targets, person: int, day: int, code: int, held: int) -> float:
        """What the search sees one more on a code cost, were the person taken off the one `held`."""
        price = 0.0
        for entry in self.by_cell.at(day * self.sets.shape[1] + code):
            group = self.entries[entry, _GROUP]
            if self.groups[group, person]:
                price += targets.seen_cost(self.first + entry, -self.sets[group, held])
        return price


def change(table: CoverTable, edit: Edit, score: Score) -> None:
    for day in edit.changed_days():
        was, now = edit.old[edit.origin + day], edit.new[edit.origin + day]
        table.count(edit, score, day, was, now, -1)
        table.count(edit, score, day, now, was, 1)


class Cover(Bounded):
    """On each day, how many of the people are on any of the shifts."""

    least: Count | tuple[Count, ...] | None = None
    most: Count | tuple[Count, ...] | None = None

    def limits(self, grid: Grid, day: int) -> tuple[int | None, int | None]:
        """A list has a number for every day of the horizon, or for each of Monday to Sunday."""
        least, most = (
            each[day if len(each) == len(grid.days) else grid.weekday(day)]
            if isinstance(each, tuple)
            else each
            for each in (self.least, self.most)
        )
        return least, most

    def scope(self, grid: Grid, name: str) -> Scope:
        scope = super().scope(grid, name)
        for key, each in (("least", self.least), ("most", self.most)):
            if isinstance(each, tuple) and len(each) not in (7, len(grid.days)):
                raise self.error(key, f"a list needs 7 numbers, from Monday, or {len(grid.days)}.")
        for day in scope.horizon or [0]:
            self.check_limits(*self.limits(grid, day))
        return scope

    def has_whole_amounts(self) -> bool:
        return True

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid, what = (
            scope.grid,
            " or ".join(self.shifts) + "".join(f" as {s}" for s in self.skills or ()),
        )
        counts = np.isin(worked.matrix[scope.people], list(scope.codes)).sum(axis=0).tolist()
        for day in scope.horizon:
            if amount := miss(counts[day], *(limits := self.limits(grid, day))):
                among = "people" if scope.has_everyone else f"of {', '.join(self.who or ())}"
                message = f"{what} on {grid.day_name(day)} has {counts[day]} {among}"
                yield Breach(amount, f"{message}; {limit_text(counts[day], *limits)}", None, [day])

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[CoverTable, Change]:
        """A least and a most that are equal become one target, so that annealing can smooth it."""
        grid, first = accounts.grid, len(accounts.targets)
        groups: dict[tuple[tuple[int, ...], frozenset[int]], int] = {}
        entries, targets, places = (
            list[list[int]](),
            list[list[float]](),
            dict[tuple[int, ...], int](),
        )
        cells: list[tuple[int, int]] = []
        for rule, scope in rules:
            group = groups.setdefault((tuple(scope.people), scope.codes), len(groups))
            account, weight = accounts.open(scope, len(scope.horizon)), accounts.felt(scope)
            for place, day in enumerate(scope.horizon):
                for side, wanted in zip((_UNDER, _OVER), rule.limits(grid, day), strict=True):
                    if wanted is None:
                        continue
                    entry = places.get((group, day, wanted))
                    if entry is None or entries[entry][side] != NONE:
                        entry = places[group, day, wanted] = len(entries)
                        entries.append([group, NONE, 0, NONE, 0])
                        targets.append([wanted, 0, 0])
                        cells += [
                            (day * accounts.width + c, entry) for c in scope.codes - {grid.other}
                        ]
                    entries[entry][side : side + 2] = account, place
                    targets[entry][1 if side == _UNDER else 2] = weight
                    accounts.target_of[scope, day] = first + entry
                    accounts.at_first += [(account, place, wanted)] * (side == _UNDER)
        accounts.targets += [(int(wanted), under, over) for wanted, under, over in targets]
        members = zeros(len(groups), len(grid.names))
        for row, (people, _) in zip(members, groups, strict=True):
            row[list(people)] = 1
        table = CoverTable(
            by_cell=Index.of(len(grid.days) * accounts.width, cells),
            entries=np.reshape(entries, (-1, 5)),
            groups=members,
            sets=accounts.code_masks(codes for _, codes in groups),
            first=first,
        )
        return table, change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        for day, staff in program.staff(scope):
            program.limit(scope, staff, *self.limits(scope.grid, day))

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        rows, ones = tuple(scope.people), tuple(map(int, scope.code_flags))
        for day in scope.horizon:
            limits = scope.limits(*self.limits(scope.grid, day), scope.price)
            model.totals.append(Total(rows=rows, columns=(day,), coefficients=ones, **limits))

    def pieces(self, scope: Scope) -> list[Scope]:
        return [dataclasses.replace(scope, days=[day]) for day in scope.horizon]

    def demand(self, scope: Scope) -> str:
        limits = {self.limits(scope.grid, day) for day in scope.horizon}
        return (
            f"{range_text(*limits.pop())} on {' or '.join(self.shifts)}" if len(limits) == 1 else ""
        )
