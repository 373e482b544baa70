"""The compiled update of `total` and `balance`.

Each rule has a counter in `Edit.counts` for each of its people and windows. An edit adds to the
counters of the windows that have the changed days, and is charged the change in their amounts.
"""

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.accounts import Accounts, Charge
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kinds.sums import DayGroups, Summed
from turnus_problems.roster.lines import NO_LIMIT
from turnus_problems.roster.scope import Scope

_USUAL_WINDOW = 14  # days


class _Row(NamedTuple):
    """A row of `SumTable.rules`.

    Attributes:
        first_counter: The first of the rule's counters, which are by person and then window.
        windows: The number of its windows.
        counters: The number of its counters.
        shape: The number of its list of windows. Rules with the same windows share one.
        least: The least sum, in minutes if hours are measured.
        most: The most sum, in the same unit.
        rounding: 60 if a breach in minutes is rounded up to whole hours, and otherwise 1.
        account: Its account.
        is_whole: Whether it has one window, in which every day counts on its own.
    """

    first_counter: int
    windows: int
    counters: int
    shape: int
    least: int
    most: int
    rounding: int
    account: int
    is_whole: bool


FIRST_COUNTER = _Row._fields.index("first_counter")
WINDOWS = _Row._fields.index("windows")
COUNTERS = _Row._fields.index("counters")
SHAPE = _Row._fields.index("shape")
LEAST = _Row._fields.index("least")
MOST = _Row._fields.index("most")
ROUNDING = _Row._fields.index("rounding")
ACCOUNT = _Row._fields.index("account")
IS_WHOLE = _Row._fields.index("is_whole")


class _Membership(NamedTuple):
    """A row of `SumTable.memberships`, which says that a day counts in some windows in a row.

    Attributes:
        first_window: The first one's counter, from the person's first. On a rotation it is negative
            for a window that began on an earlier line.
        end_of_windows: The one after the last.
        first_partner: Where the other days of its weekend begin in `SumTable.partners`.
        end_of_partners: Where they end. A day that counts on its own has none.
    """

    first_window: int
    end_of_windows: int
    first_partner: int
    end_of_partners: int


_FIRST_WINDOW = _Membership._fields.index("first_window")
_END_OF_WINDOWS = _Membership._fields.index("end_of_windows")
_FIRST_PARTNER = _Membership._fields.index("first_partner")
_END_OF_PARTNERS = _Membership._fields.index("end_of_partners")


class SumTable(Struct):
    """All of a roster's rules of one summed kind. A subclass says what a counter's amount is.

    Attributes:
        rules_of: By person, the rules on them.
        memberships_of: By shape and then day, the rows of `memberships` that the day has.
        memberships: The rows of `_Membership`.
        partners: The days that count once together with another.
        values: By rule and code, what a cell adds to a sum.
        rules: By rule, its `_Row`.
        offsets: By rule and person, that person's first counter, from the rule's first.
        owners: By counter, from `first_counter`, the person whose constraint it is charged to.
        first_counter: The first counter of the first rule.
        differences: Scratch, which is all 0 between edits. By window, from `lowest_window`: how much
            more an edit adds to it than to the one before.
        lowest_window: The least number that a window has.
    """

    rules_of: Index
    memberships_of: Index
    memberships: IntMatrix
    partners: IntVector
    values: IntMatrix
    rules: IntMatrix
    offsets: IntMatrix
    owners: IntVector
    first_counter: int
    differences: IntVector
    lowest_window: int

    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        """By how much a counter's window breaks the rule."""
        raise NotImplementedError

    def rounded(self, rule: int, amount: int) -> int:
        """An amount as it is charged: a hard rule's minutes become whole hours."""
        if self.rules[rule, ROUNDING] > 1:
            return (amount + 59) // 60
        return amount

    def counter_of(self, rule: int, person: int, window: int) -> int:
        """The counter of a person's sum in one window."""
        offset = self.offsets[rule, person] + window
        if offset < 0:  # On a rotation, the lines before the first are the last.
            offset += self.rules[rule, COUNTERS]
        return self.rules[rule, FIRST_COUNTER] + offset

    def add(self, edit: Edit, score: Score, rule: int, window: int, step: int) -> None:
        """Add to the edited person's sum in one window, and charge the change in its amount."""
        counter = self.counter_of(rule, edit.person, window)
        before = self.amount(edit.counts, rule, counter)
        score.add(edit.counts, counter, step)
        after = self.amount(edit.counts, rule, counter)
        owner = self.owners[counter - self.first_counter]
        edit.charge(score, self.rules[rule, ACCOUNT], owner, after - before)

    def is_counted_by_partner(self, edit: Edit, rule: int, day: int, membership: int) -> bool:
        """Whether another day of its weekend makes that count, whatever this day has."""
        first = self.memberships[membership, _FIRST_PARTNER]
        counted = 0
        for place in range(first, self.memberships[membership, _END_OF_PARTNERS]):
            partner = self.partners[place]
            # Days are added in order, so an earlier one has changed and a later one has not.
            position = edit.origin + partner
            code = edit.new[position] if partner < day else edit.old[position]
            counted += self.values[rule, code]
        return counted > 0

    def add_to_windows(self, edit: Edit, score: Score, rule: int) -> None:
        """Add an edit's net step to each window of a rule, once."""
        values = self.values[rule]
        first_key = self.rules[rule, SHAPE] * edit.days
        starts = self.memberships_of.starts[first_key:]
        differences = self.differences
        begin = len(differences)
        end = 0
        for day in edit.changed_days():
            step = values[edit.new[edit.origin + day]] - values[edit.old[edit.origin + day]]
            # The product asks, with one branch, whether the day has both a step and a window.
            if step * (starts[day + 1] - starts[day]) == 0:
                continue
            for membership in self.memberships_of.at(first_key + day):
                if not self.is_counted_by_partner(edit, rule, day, membership):
                    first = self.memberships[membership, _FIRST_WINDOW] - self.lowest_window
                    until = self.memberships[membership, _END_OF_WINDOWS] - self.lowest_window
                    differences[first] += step
                    differences[until] -= step
                    begin = min(begin, first)
                    end = max(end, until + 1)
        net_step = 0
        for place in range(begin, end):
            net_step += differences[place]
            differences[place] = 0
            if net_step != 0:
                self.add(edit, score, rule, place + self.lowest_window, net_step)


def change(table: SumTable, edit: Edit, score: Score) -> None:
    """Charge an edit to the rules of one summed kind."""
    for rule in table.rules_of.at(edit.person):
        if not table.rules[rule, IS_WHOLE]:
            table.add_to_windows(edit, score, rule)
            continue
        values = table.values[rule]
        net_step = 0
        for day in edit.changed_days():
            net_step += values[edit.new[edit.origin + day]] - values[edit.old[edit.origin + day]]
        if net_step != 0:
            table.add(edit, score, rule, 0, net_step)


class _Shapes:
    """The distinct lists of windows, and the windows that each of their days counts in."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._shapes: list[Sequence[DayGroups]] = []
        self._numbers: dict[int, int] = {}
        self._keys: list[int] = []
        self._memberships: list[_Membership] = []
        self.partners: list[int] = []

    def number_of(self, windows: Sequence[DayGroups]) -> int:
        """The shape of a list of windows. `Summed.windows` is cached, so equal lists are one object."""
        if id(windows) not in self._numbers:
            shape = len(self._shapes)
            self._numbers[id(windows)] = shape
            self._shapes.append(windows)  # While it is kept, no other list can have its id.
            since: dict[
                tuple[int, ...], int
            ] = {}  # by group, the first window of those that have it
            for place, window in enumerate([*windows, ()]):
                groups = set(window)
                for group in sorted(since.keys() - groups):
                    self._add_group(shape, range(since.pop(group), place), group)
                since |= dict.fromkeys(groups - since.keys(), place)
        return self._numbers[id(windows)]

    def _add_group(self, shape: int, windows: range, group: Sequence[int]) -> None:
        days = len(self._grid.days)
        for day in group:
            if day < 0:
                continue
            lines_on, own_day = divmod(day, days)
            back = 0
            if self._grid.cyclic == "rotation":
                back = lines_on * len(self._shapes[shape])
            first_partner = len(self.partners)
            self.partners += [other - lines_on * days for other in group if other != day]
            self._keys.append(shape * days + own_day)
            self._memberships.append(
                _Membership(
                    first_window=windows.start - back,
                    end_of_windows=windows.stop - back,
                    first_partner=first_partner,
                    end_of_partners=len(self.partners),
                )
            )

    def index(self) -> Index:
        """`SumTable.memberships_of`."""
        pairs = ((key, row) for row, key in enumerate(self._keys))
        return Index.of(len(self._shapes) * len(self._grid.days), pairs)

    def memberships(self) -> IntMatrix:
        """`SumTable.memberships`."""
        return np.reshape(self._memberships, (-1, len(_Membership._fields)))


def _open(
    rule: Summed, scope: Scope, accounts: Accounts, shapes: _Shapes, shift_hours: float
) -> _Row:
    """Open a rule's account, and reserve its counters."""
    windows = rule.windows(scope)
    counters = len(windows) * len(scope.people)
    least, most = rule.bounds()
    rounding = rule.unit if scope.is_hard else 1
    # The hours of an average shift weigh as much as one breach of any other hard rule.
    share = 1 / max(shift_hours, 1) if rule.measure == "hours" else 1
    # One shift too many breaks every window that has it, which would make a long window a wall.
    share *= min(_USUAL_WINDOW / (rule.rolling or 1), 1)
    account = accounts.open(scope, unit=rule.unit, share=share)
    has_one_window = not (rule.per or rule.rolling)
    return _Row(
        first_counter=accounts.count(counters),
        windows=len(windows),
        counters=counters,
        shape=shapes.number_of(windows),
        least=least or 0,
        most=NO_LIMIT if most is None else most,
        rounding=rounding,
        account=account,
        is_whole=has_one_window and scope.has_every_day and rule.measure != "weekends",
    )


def _charge_at_first(
    table: SumTable, rules: Sequence[tuple[Summed, Scope]], accounts: Accounts
) -> None:
    """Start each counter from what came before the horizon, and charge what that alone costs."""
    counts = zeros(accounts.counters)
    for number, (rule, scope) in enumerate(rules):
        row = _Row(*table.rules[number].tolist())
        windows = rule.windows(scope)
        cells = itertools.product(scope.people, windows)
        for counter, (person, window) in enumerate(cells, row.first_counter):
            first_sum = rule.first_sum(scope, person, window)
            if first_sum:
                counts[counter] = first_sum
                accounts.first_counts[counter] = first_sum
        for person in scope.people:
            if rule.owner(scope, person) == person:
                first = row.first_counter + table.offsets[number, person]
                own = range(first, first + row.windows)
                amount = sum(table.amount(counts, number, counter) for counter in own)
                if amount:
                    accounts.at_first.append(Charge(row.account, place=person, change=amount))


TableT = TypeVar("TableT", bound=SumTable)


def build(
    kind: type[TableT],
    rules: Sequence[tuple[Summed, Scope]],
    accounts: Accounts,
    **own: Any,
) -> TableT:
    """A table of the class `kind`, with its `own` fields. It opens an account for each rule."""
    grid = accounts.grid
    first_counter = accounts.counters
    minutes = zeros(accounts.width)
    minutes[1 : grid.other] = [grid.minutes(shift) for shift in grid.shifts]
    shift_hours = minutes[1 : grid.other].mean() / 60

    values = accounts.code_masks(scope.codes for _, scope in rules)
    offsets = zeros(len(rules), len(grid.names))
    shapes = _Shapes(grid)
    rows = []
    owners = []
    person_and_rule = []
    for number, (rule, scope) in enumerate(rules):
        row = _open(rule, scope, accounts, shapes, shift_hours)
        rows.append(row)
        if rule.measure == "hours":
            values[number] *= minutes
        offsets[number, scope.people] = row.windows * np.arange(len(scope.people))
        for person in scope.people:
            person_and_rule.append((person, number))
            owners += [rule.owner(scope, person)] * row.windows
    memberships = shapes.memberships()
    lowest_window = int(memberships[:, _FIRST_WINDOW].min(initial=0))
    end_of_windows = int(memberships[:, _END_OF_WINDOWS].max(initial=0))
    table = kind(
        rules_of=Index.of(len(grid.names), person_and_rule),
        memberships_of=shapes.index(),
        memberships=memberships,
        partners=np.array(shapes.partners, np.int64),
        values=values,
        rules=np.reshape(rows, (-1, len(_Row._fields))),
        offsets=offsets,
        owners=np.array(owners),
        first_counter=first_counter,
        differences=zeros(end_of_windows + 1 - lowest_window),
        lowest_window=lowest_window,
        **own,
    )
    _charge_at_first(table, rules, accounts)
    return table
