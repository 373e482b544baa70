"""The compiled update of the kind `run`.

To price an edit, it takes back what the runs that touch the change cost in the old line, and charges
what they cost in the new one. It keeps nothing between moves.

A *scan* is one pass along a line. It serves all of a person's rules that have the same days, and
whose sets of codes are either equal or disjoint. Rules on runs of work and on runs of days off thus
share a scan, and one on runs of nights needs another. Within a scan, a cell is in at most one set.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.kind import Bounded
from turnus_problems.roster.lines import LEAST, MOST, NO_LIMIT
from turnus_problems.roster.scope import Scope

NO_SET = 0
"""The set of a cell that no rule of a scan counts. It has no rules, and any length is free."""


class RunTable(Struct):
    """All of a roster's rules on runs. The sets of all the scans are numbered together, from 1.

    Attributes:
        scans_of: By person, their scans.
        rules_of: By set, the rules on it.
        sets: By scan and code, the set that has the code, or `NO_SET`.
        days: By scan and `Edit.day_at`, 1 if the scan's rules have the day.
        has_days: Whether any rule names its days. If none does, `days` is not read.
        free_lengths: By set, the least and the most length that breaks none of its rules.
        least: By rule, its least length, or 0.
        most: By rule, its most length, or `NO_LIMIT`.
        is_closed: By rule, 1 if a run at an end of the horizon can be too short.
        accounts: By rule, its account.
    """

    scans_of: Index
    rules_of: Index
    sets: IntMatrix
    days: IntMatrix
    free_lengths: IntMatrix
    has_days: bool
    least: IntVector
    most: IntVector
    is_closed: IntVector
    accounts: IntVector

    def set_at(self, edit: Edit, scan: int, cells: IntVector, position: int) -> int:
        """The set that a cell is in, for one scan."""
        position = edit.wrap(position)
        found = self.sets[scan, cells[position]]
        if self.has_days:
            found *= self.days[scan, edit.day_at[position]]  # Any other day gives `NO_SET`.
        return found

    def charge_runs(
        self,
        edit: Edit,
        score: Score,
        scan: int,
        cells: IntVector,
        first: int,
        last: int,
        sign: int,
    ) -> None:
        """Charge each run that overlaps or adjoins the positions `first` to `last`.

        With a `sign` of -1, take back what they were charged.
        """
        ring = edit.ring
        # Go back to where the run before the change begins, but at most once round a cycle.
        position = first - 1
        current_set = self.set_at(edit, scan, cells, position)
        while (
            current_set != NO_SET
            and first - position <= ring
            and self.set_at(edit, scan, cells, position - 1) == current_set
        ):
            position -= 1

        # The last run that matters begins just after the change.
        line_end = position + ring if edit.is_cyclic else edit.origin + edit.days
        stop = min(last + 2, line_end)
        while position < stop:
            start = position
            run_set = current_set
            # A run is followed to its end. A gap between runs is followed only as far as `stop`.
            limit = stop if run_set == NO_SET else start + ring
            while current_set == run_set and position < limit:
                position += 1
                current_set = self.set_at(edit, scan, cells, position)
            length = position - start
            is_short = length < self.free_lengths[run_set, LEAST]
            is_long = length > self.free_lengths[run_set, MOST]
            # Most runs are free. With `|` that takes one branch to find, where `or` would take three.
            if is_short | is_long | (length == ring):
                self.charge_run(edit, score, run_set, cells, start, position, sign)

    def charge_run(
        self,
        edit: Edit,
        score: Score,
        run_set: int,
        cells: IntVector,
        start: int,
        end: int,
        sign: int,
    ) -> None:
        """Charge the run from the position `start` up to `end` to each rule on its set.

        The plain check excuses the days of a history that are too many, and this does not. No edit
        changes those days, so they are charged as often as they are taken back.
        """
        length = end - start
        is_endless = length == edit.ring
        is_open = edit.nothing in (cells[edit.wrap(start - 1)], cells[edit.wrap(end)])
        is_loading = cells[edit.origin] == edit.nothing  # Then a history's last run may yet go on.
        person = edit.person_at[edit.ring_start if is_endless else edit.wrap(start)]
        for rule in self.rules_of.at(run_set):
            if is_endless:
                amount = length if self.most[rule] < NO_LIMIT else 0
            elif is_open and (is_loading or not self.is_closed[rule]):
                amount = max(length - self.most[rule], 0)
            else:
                amount = max(length - self.most[rule], self.least[rule] - length, 0)
            edit.charge(score, self.accounts[rule], person, sign * amount)


def change(table: RunTable, edit: Edit, score: Score) -> None:
    """Charge an edit to the rules on runs."""
    for scan in table.scans_of.at(edit.person):
        # Find the days that matter to this scan. An early turned into a late leaves a run of work as
        # it was. A cell that was unknown always matters, since it left the runs beside it open.
        first = edit.days
        last = -1
        for day in edit.changed_days():
            was = edit.old[edit.origin + day]
            now = edit.new[edit.origin + day]
            if (table.sets[scan, was] != table.sets[scan, now]) | (was == edit.nothing):
                first = min(first, day)
                last = day
        if last < 0:
            continue
        for sign in range(-1, 2, 2):  # -1 and then 1, in a loop so that the scan is inlined once.
            cells = edit.old if sign < 0 else edit.new
            table.charge_runs(
                edit, score, scan, cells, edit.origin + first, edit.origin + last, sign
            )


Scan = tuple[tuple[int, ...], ...]
"""For each of a scan's sets of codes, the numbers of the rules on it."""


@dataclass
class _GrowingScan:
    """A scan to which rules are still being added. `first` is the scope of its first rule."""

    first: Scope
    rules_by_codes: dict[frozenset[int], list[int]] = field(default_factory=dict)

    def can_take(self, scope: Scope) -> bool:
        """Whether a rule has this scan's days, and codes that equal or avoid each of its sets."""
        if scope.days != self.first.days:
            return False
        return all(
            codes == scope.codes or codes.isdisjoint(scope.codes) for codes in self.rules_by_codes
        )

    def finished(self) -> Scan:
        """The scan, in a form that is equal for people with the same rules."""
        return tuple(tuple(rules) for rules in self.rules_by_codes.values())


def _share_scans(rules: Sequence[int], scopes: Sequence[Scope]) -> list[Scan]:
    """Put each of a person's rules into the first scan that can take it, the widest rules first."""
    scans: list[_GrowingScan] = []
    for rule in sorted(rules, key=lambda rule: -len(scopes[rule].codes)):
        scope = scopes[rule]
        scan = next((each for each in scans if each.can_take(scope)), None)
        if scan is None:
            scan = _GrowingScan(first=scope)
            scans.append(scan)
        scan.rules_by_codes.setdefault(scope.codes, []).append(rule)
    return [scan.finished() for scan in scans]


def _scans_of_everyone(scopes: Sequence[Scope], people: int) -> tuple[list[Scan], Index]:
    """The distinct scans, and by person the numbers of theirs."""
    rules_by_person: list[list[int]] = [[] for _ in range(people)]
    for rule, scope in enumerate(scopes):
        for person in scope.people:
            rules_by_person[person].append(rule)

    scans_by_rules: dict[tuple[int, ...], list[Scan]] = {}
    numbers: dict[Scan, int] = {}
    pairs = []
    for person, rules in enumerate(map(tuple, rules_by_person)):
        if rules not in scans_by_rules:
            scans_by_rules[rules] = _share_scans(rules, scopes)
        for scan in scans_by_rules[rules]:
            number = numbers.setdefault(scan, len(numbers))
            pairs.append((person, number))
    return list(numbers), Index.of(people, pairs)


def build(
    rules: Sequence[tuple[Bounded, Scope]], is_closed: Sequence[bool], accounts: Accounts
) -> RunTable:
    """The table of some rules on runs. It opens an account for each."""
    scopes = [scope for _, scope in rules]
    least = np.array([rule.least or 0 for rule, _ in rules])
    most = np.array([NO_LIMIT if rule.most is None else rule.most for rule, _ in rules])
    masks = accounts.code_masks(scope.codes for scope in scopes)
    scans, scans_of = _scans_of_everyone(scopes, len(accounts.grid.names))

    sets = zeros(len(scans), accounts.width)
    free_lengths = [(0, NO_LIMIT)]  # Those of `NO_SET`.
    set_and_rule = []
    for number, scan in enumerate(scans):
        for members in map(list, scan):
            new_set = len(free_lengths)
            sets[number, masks[members[0]] == 1] = new_set
            free_lengths.append((least[members].max(), most[members].min()))
            set_and_rule += [(new_set, rule) for rule in members]

    first_rules = [scan[0][0] for scan in scans]  # All the rules of a scan have the same days.
    return RunTable(
        scans_of=scans_of,
        rules_of=Index.of(len(free_lengths), set_and_rule),
        sets=sets,
        days=accounts.day_masks(scopes[rule] for rule in first_rules),
        free_lengths=np.array(free_lengths),
        has_days=any(rule.days for rule, _ in rules),
        least=least,
        most=most,
        is_closed=np.array(is_closed, np.int64),
        accounts=np.array([accounts.open(scope) for scope in scopes]),
    )
