"""The compiled update of the kind `cover`.

An *entry* is one count of people on one day, with the number that is wanted. It is one of the edit's
`Targets`. A least and a most that are equal share an entry, so that annealing can smooth its cost.
A *group* is a set of people and a set of codes, which together say whom an entry counts.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from turnus.kernel import Index, IntMatrix, Score, Struct, Targets, zeros
from turnus_problems.roster.accounts import Accounts, Charge, Target
from turnus_problems.roster.edit import NONE, Edit
from turnus_problems.roster.scope import Scope


class _Entry(NamedTuple):
    """A row of `CoverTable.entries`: its group, and where too few and too many are charged."""

    group: int
    under_account: int = NONE
    under_place: int = 0
    over_account: int = NONE
    over_place: int = 0


_GROUP = _Entry._fields.index("group")
_UNDER = _Entry._fields.index("under_account")
_OVER = _Entry._fields.index("over_account")


class CoverTable(Struct):
    """All of a roster's rules on cover.

    Attributes:
        by_cell: By day and then code, the entries that count it.
        entries: The rows of `_Entry`.
        groups: By group and person, 1 if the group has the person.
        sets: By group and code, 1 if the group has the code.
        first: The number, among the edit's targets, of the first entry.
    """

    by_cell: Index
    entries: IntMatrix
    groups: IntMatrix
    sets: IntMatrix
    first: int

    def count(self, edit: Edit, score: Score, day: int, code: int, other: int, step: int) -> None:
        """Count the edited person in or out of a code's entries, unless they have the `other` too."""
        for entry in self.by_cell.at(day * self.sets.shape[1] + code):
            row = self.entries[entry]
            target = self.first + entry
            if self.groups[row[_GROUP], edit.person] and not self.sets[row[_GROUP], other]:
                is_short_without_them = edit.targets.surplus[target] + min(step, 0) < 0
                edit.targets.add(score, target, step)
                side = _UNDER if is_short_without_them else _OVER
                account = row[side]
                if account != NONE:
                    place = row[side + 1]
                    edit.charge(score, account, place, -step if is_short_without_them else step)

    def has_least(self, entry: int) -> bool:
        """Whether too few in an entry break a rule."""
        return self.entries[entry, _UNDER] != NONE

    def price(self, targets: Targets, person: int, day: int, code: int, held: int) -> float:
        """What the search sees it cost to put a person on a code, once they are off the one `held`."""
        price = 0.0
        for entry in self.by_cell.at(day * self.sets.shape[1] + code):
            group = self.entries[entry, _GROUP]
            if self.groups[group, person]:
                price += targets.seen_cost(self.first + entry, -self.sets[group, held])
        return price


def change(table: CoverTable, edit: Edit, score: Score) -> None:
    """Charge an edit to the rules on cover."""
    for day in edit.changed_days():
        was = edit.old[edit.origin + day]
        now = edit.new[edit.origin + day]
        table.count(edit, score, day, was, now, -1)
        table.count(edit, score, day, now, was, 1)


class Builder:
    """Makes a `CoverTable`, one rule at a time."""

    def __init__(self, accounts: Accounts) -> None:
        self._accounts = accounts
        self._first_target = len(accounts.targets)
        self._groups: dict[tuple[tuple[int, ...], frozenset[int]], int] = {}
        self._entries: list[_Entry] = []
        self._targets: list[Target] = []
        self._latest_entry: dict[tuple[int, int, int], int] = {}
        self._cell_and_entry: list[tuple[int, int]] = []

    def add(self, scope: Scope, limits: Sequence[tuple[int | None, int | None]]) -> None:
        """Add a rule, with the least and the most of each of its days."""
        accounts = self._accounts
        group = self._groups.setdefault((tuple(scope.people), scope.codes), len(self._groups))
        account = accounts.open(scope, places=len(scope.horizon))
        weight = accounts.felt(scope)
        entries = self._entries
        for place, day in enumerate(scope.horizon):
            least, most = limits[place]
            if least is not None:
                entry = self._entry_for(scope, group, day, least, side=_UNDER)
                entries[entry] = entries[entry]._replace(under_account=account, under_place=place)
                self._targets[entry] = self._targets[entry]._replace(under=weight)
                accounts.at_first.append(Charge(account, place=place, change=least))
            if most is not None:
                entry = self._entry_for(scope, group, day, most, side=_OVER)
                entries[entry] = entries[entry]._replace(over_account=account, over_place=place)
                self._targets[entry] = self._targets[entry]._replace(over=weight)

    def _entry_for(self, scope: Scope, group: int, day: int, wanted: int, side: int) -> int:
        """An entry for a rule's day whose `side` is still free: the latest that fits, or a new one."""
        accounts = self._accounts
        entry = self._latest_entry.get((group, day, wanted))
        if entry is None or self._entries[entry][side] != NONE:
            entry = len(self._entries)
            self._latest_entry[group, day, wanted] = entry
            self._entries.append(_Entry(group))
            self._targets.append(Target(wanted))
            for code in scope.codes - {accounts.grid.other}:
                self._cell_and_entry.append((day * accounts.width + code, entry))
        accounts.target_of[scope, day] = self._first_target + entry
        return entry

    def finish(self) -> CoverTable:
        """Give the accounts their targets, and return the table."""
        accounts = self._accounts
        accounts.targets += self._targets
        members = zeros(len(self._groups), len(accounts.grid.names))
        for group, (people, _) in enumerate(self._groups):
            members[group, list(people)] = 1
        return CoverTable(
            by_cell=Index.of(len(accounts.grid.days) * accounts.width, self._cell_and_entry),
            entries=np.reshape(self._entries, (-1, len(_Entry._fields))),
            groups=members,
            sets=accounts.code_masks(codes for _, codes in self._groups),
            first=self._first_target,
        )
