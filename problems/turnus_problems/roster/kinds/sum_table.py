"""The compiled update of `total` and `balance`.

Each rule has a counter in `Edit.counts` for each of its people and windows. An edit adds to the
counters of the windows that have the changed days, and is charged the change in their amounts.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.accounts import Accounts, Charge
from turnus_problems.roster.edit import NONE, Edit
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kinds.sums import DayGroups, Summed
from turnus_problems.roster.lines import NO_LIMIT
from turnus_problems.roster.scope import Scope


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
    """A row of `SumTable.memberships`, which says that a day counts in a window.

    Attributes:
        window: The window's counter, from the person's first. On a rotation it is negative for a
            window that began on an earlier line.
        partner: The other day of its weekend, if the two count once together, or else `NONE`.
    """

    window: int
    partner: int


_WINDOW = _Membership._fields.index("window")
_PARTNER = _Membership._fields.index("partner")


class SumTable(Struct):
    """All of a roster's rules of one summed kind. A subclass says what a counter's amount is.

    Attributes:
        rules_of: By person, the rules on them.
        memberships_of: By shape and then day, the rows of `memberships` that the day has.
        memberships: The rows of `_Membership`.
        values: By rule and code, what a cell adds to a sum.
        rules: By rule, its `_Row`.
        offsets: By rule and person, that person's first counter, from the rule's first.
        owners: By counter, from `first_counter`, the person whose constraint it is charged to.
        first_counter: The first counter of the first rule.
    """

    rules_of: Index
    memberships_of: Index
    memberships: IntMatrix
    values: IntMatrix
    rules: IntMatrix
    offsets: IntMatrix
    owners: IntVector
    first_counter: int

    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        """By how much a counter's window breaks the rule."""
        raise NotImplementedError

    def rounded(self, rule: int, amount: int) -> int:
        """An amount as it is charged: a hard rule's minutes become whole hours."""
        if self.rules[rule, ROUNDING] > 1:
            return (amount + 59) // 60
        return amount

    def add(self, edit: Edit, score: Score, rule: int, window: int, step: int) -> None:
        """Add to the edited person's sum in one window, and charge the change in its amount."""
        row = self.rules[rule]
        offset = self.offsets[rule, edit.person] + window
        if offset < 0:  # On a rotation, the lines before the first are the last.
            offset += row[COUNTERS]
        counter = row[FIRST_COUNTER] + offset
        before = self.amount(edit.counts, rule, counter)
        score.add(edit.counts, counter, step)
        after = self.amount(edit.counts, rule, counter)
        owner = self.owners[counter - self.first_counter]
        edit.charge(score, row[ACCOUNT], owner, after - before)

    def add_day(self, edit: Edit, score: Score, rule: int, day: int, step: int) -> None:
        """Add to each window that a day counts in, unless its weekend is counted by the other day."""
        for membership in self.memberships_of.at(self.rules[rule, SHAPE] * edit.days + day):
            partner = self.memberships[membership, _PARTNER]
            # Days are added in order, so an earlier one has changed already and a later one has not.
            cells = edit.new if partner < day else edit.old
            if partner == NONE or not self.values[rule, cells[edit.origin + partner]]:
                self.add(edit, score, rule, self.memberships[membership, _WINDOW], step)


def change(table: SumTable, edit: Edit, score: Score) -> None:
    """Charge an edit to the rules of one summed kind."""
    for rule in table.rules_of.at(edit.person):
        values = table.values[rule]
        is_whole = table.rules[rule, IS_WHOLE]
        # The difference of two neighbours here is the number of windows that a day counts in.
        starts = table.memberships_of.starts[table.rules[rule, SHAPE] * edit.days :]
        net_step = 0
        for day in edit.changed_days():
            step = values[edit.new[edit.origin + day]] - values[edit.old[edit.origin + day]]
            net_step += step
            # The product asks, with one branch, whether the day has both a step and a window.
            if not is_whole and step * (starts[day + 1] - starts[day]) != 0:
                table.add_day(edit, score, rule, day, step)
        if is_whole and net_step != 0:
            table.add(edit, score, rule, 0, net_step)


class _Shapes:
    """The distinct lists of windows, and the windows that each of their days counts in."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._shapes: list[Sequence[DayGroups]] = []
        self._numbers: dict[int, int] = {}
        self._keys: list[int] = []
        self._memberships: list[_Membership] = []

    def number_of(self, windows: Sequence[DayGroups]) -> int:
        """The shape of a list of windows. `Summed.windows` is cached, so equal lists are one object."""
        if id(windows) not in self._numbers:
            shape = len(self._shapes)
            self._numbers[id(windows)] = shape
            self._shapes.append(windows)  # While it is kept, no other list can have its id.
            for place, window in enumerate(windows):
                for group in window:
                    self._add_group(shape, place, group)
        return self._numbers[id(windows)]

    def _add_group(self, shape: int, place: int, group: Sequence[int]) -> None:
        days = len(self._grid.days)
        for day in group:
            lines_on, own_day = divmod(day, days)
            window = place
            if self._grid.cyclic == "rotation":
                window -= lines_on * len(self._shapes[shape])
            partner = next((other % days for other in group if other != day), NONE)
            self._keys.append(shape * days + own_day)
            self._memberships.append(_Membership(window=window, partner=partner))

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
    """Open a rule's account, reserve its counters, and charge its least while nobody works."""
    windows = rule.windows(scope)
    counters = len(windows) * len(scope.people)
    least, most = rule.bounds()
    rounding = rule.unit if scope.is_hard else 1
    # The hours of an average shift weigh as much as one breach of any other hard rule.
    share = 1 / max(shift_hours, 1) if rule.measure == "hours" else 1
    account = accounts.open(scope, unit=rule.unit, share=share)
    if least:
        amount = len(windows) * ((least + rounding - 1) // rounding)
        accounts.at_first += [
            Charge(account, place=person, change=amount) for person in scope.people
        ]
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


TableT = TypeVar("TableT", bound=SumTable)


def build(
    kind: type[TableT], rules: Sequence[tuple[Summed, Scope]], accounts: Accounts, **own: IntVector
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
    return kind(
        rules_of=Index.of(len(grid.names), person_and_rule),
        memberships_of=shapes.index(),
        memberships=shapes.memberships(),
        values=values,
        rules=np.reshape(rows, (-1, len(_Row._fields))),
        offsets=offsets,
        owners=np.array(owners),
        first_counter=first_counter,
        **own,
    )
