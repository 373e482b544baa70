"""The compiled update, the rows and the totals of every rule that is some sums on each day.

A rule's sums on one day are a *group*, whose amount is the greatest of theirs.
"""

import numbers
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from turnus.decomposition import Decomposition, Total
from turnus.errors import PluginError
from turnus.kernel import Index, IntMatrix, Score, Struct
from turnus_problems.roster.accounts import Accounts, Charge
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.forms import DaySum
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.program import RosterProgram, Sum, total
from turnus_problems.roster.scope import Scope


class DayRule(NamedTuple):
    """A rule's scope, its sums on each of that scope's days, and its account."""

    scope: Scope
    sums: Sequence[Sequence[DaySum]]
    account: int


class _Term(NamedTuple):
    """A row of `DayTable.terms`: a sum that a cell is in, and its row of `DayTable.coefficients`."""

    sum: int
    coefficients: int


class _Sum(NamedTuple):
    """A row of `DayTable.sums`: the fields of a `DaySum`, its group, and its rule's account."""

    most: int
    divisor: int
    first_of_group: int
    end_of_group: int
    account: int
    place: int


_SUM = _Term._fields.index("sum")
_COEFFICIENTS = _Term._fields.index("coefficients")
_MOST = _Sum._fields.index("most")
_DIVISOR = _Sum._fields.index("divisor")
_FIRST_OF_GROUP = _Sum._fields.index("first_of_group")
_END_OF_GROUP = _Sum._fields.index("end_of_group")
_ACCOUNT = _Sum._fields.index("account")
_PLACE = _Sum._fields.index("place")


class DayTable(Struct):
    """The sums of some rules.

    Attributes:
        terms_of: By person and then day, the terms on that cell.
        terms: The rows of `_Term`.
        coefficients: Each row has, by code, what a cell adds to a sum.
        sums: The rows of `_Sum`.
        first_counter: The counter that has the level of the first sum. The others follow it.
    """

    terms_of: Index
    terms: IntMatrix
    coefficients: IntMatrix
    sums: IntMatrix
    first_counter: int

    def amount(self, edit: Edit, member: int) -> int:
        """The amount of the group that a sum is in."""
        amount = 0
        for each in range(self.sums[member, _FIRST_OF_GROUP], self.sums[member, _END_OF_GROUP]):
            excess = edit.counts[self.first_counter + each] - self.sums[each, _MOST]
            if excess > 0:
                divisor = self.sums[each, _DIVISOR]
                amount = max(amount, (excess + divisor - 1) // divisor)
        return amount


def change(table: DayTable, edit: Edit, score: Score) -> None:
    """Charge an edit to the sums that its cells are in."""
    for day in edit.changed_days():
        was = edit.old[edit.origin + day]
        now = edit.new[edit.origin + day]
        for term in table.terms_of.at(edit.person * edit.days + day):
            coefficients = table.coefficients[table.terms[term, _COEFFICIENTS]]
            step = coefficients[now] - coefficients[was]
            if step != 0:
                member = table.terms[term, _SUM]
                before = table.amount(edit, member)
                score.add(edit.counts, table.first_counter + member, step)
                row = table.sums[member]
                edit.charge(score, row[_ACCOUNT], row[_PLACE], table.amount(edit, member) - before)


def check(day_sum: DaySum, scope: Scope) -> None:
    """Refuse a sum that the derived forms could not be equal to."""
    figures = (day_sum.most, day_sum.divisor, *day_sum.terms.values())
    if not all(isinstance(each, numbers.Integral) for each in figures) or day_sum.divisor < 1:
        raise PluginError(
            f"The sums of the rule {scope.name} need whole numbers, and a divisor of 1 or more."
        )
    people = set(scope.people)
    for person, code in day_sum.terms:
        if person not in people or not 0 <= code <= scope.grid.other:
            raise PluginError(
                f"A sum of the rule {scope.name} has the term {(person, code)}, which is not one of "
                "`scope.people` and a code."
            )


def _by_person(day_sum: DaySum, grid: Grid, width: int) -> dict[int, list[int]]:
    """By person and then code, what their cell adds to a sum."""
    coefficients: dict[int, list[int]] = defaultdict(lambda: [0] * width)
    for (person, code), coefficient in day_sum.terms.items():
        if code != grid.other:  # No solution has that code.
            coefficients[person][code] = coefficient
    return coefficients


def build(rules: Sequence[DayRule], accounts: Accounts) -> DayTable:
    """The table of some rules' sums. It charges what they cost while no cell is known."""
    grid = accounts.grid
    sums: list[_Sum] = []
    terms: list[_Term] = []
    rows: dict[tuple[int, ...], int] = {}
    cell_and_term = []
    for rule in rules:
        for place, (day, group) in enumerate(zip(rule.scope.horizon, rule.sums, strict=True)):
            first = len(sums)
            for day_sum in group:
                for person, coefficients in _by_person(day_sum, grid, accounts.width).items():
                    row = rows.setdefault(tuple(coefficients), len(rows))
                    cell_and_term.append((person * len(grid.days) + day, len(terms)))
                    terms.append(_Term(sum=len(sums), coefficients=row))
                described = _Sum(
                    most=day_sum.most,
                    divisor=day_sum.divisor,
                    first_of_group=first,
                    end_of_group=first + len(group),
                    account=rule.account,
                    place=place,
                )
                sums.append(described)
            at_first = max((day_sum.amount(0) for day_sum in group), default=0)
            accounts.at_first.append(Charge(rule.account, place=place, change=at_first))
    return DayTable(
        terms_of=Index.of(len(grid.names) * len(grid.days), cell_and_term),
        terms=np.reshape(terms, (-1, len(_Term._fields))),
        coefficients=np.reshape(list(rows), (-1, accounts.width)),
        sums=np.reshape(sums, (-1, len(_Sum._fields))),
        first_counter=accounts.count(len(sums)),
    )


def _level(day_sum: DaySum, program: RosterProgram, day: int) -> Sum:
    """A sum in the program's variables."""
    codes_of = defaultdict(set)
    for (person, code), coefficient in day_sum.terms.items():
        codes_of[person, coefficient].add(code)
    return total(
        (program.has(person, day, codes), coefficient)
        for (person, coefficient), codes in codes_of.items()
    )


def constrain(group: Sequence[DaySum], scope: Scope, program: RosterProgram, day: int) -> None:
    """Add the rows of one day. A soft rule has one variable, which is at least each sum's amount."""
    levels = [(day_sum, _level(day_sum, program, day)) for day_sum in group]
    if scope.is_hard:
        for day_sum, level in levels:
            program.limit(scope, level, most=day_sum.most)
    elif any(terms for _, (terms, _) in levels):
        amount = program.variable()
        for day_sum, (terms, constant) in levels:
            program.constrain([*terms, (amount, -day_sum.divisor)], upper=day_sum.most - constant)
        program.price(scope, ([(amount, 1)], 0))
    else:
        amounts = [day_sum.amount(round(constant)) for day_sum, (_, constant) in levels]
        program.price(scope, ([], max(amounts, default=0)))


def decompose(group: Sequence[DaySum], scope: Scope, model: Decomposition, day: int) -> None:
    """Add a day's total, if its group is one plain count. Leaving out any other only asks less.

    A planner's total weighs all of its people alike, and has no negative coefficients.
    """
    if len(group) != 1 or group[0].divisor != 1:
        return
    (day_sum,) = group
    by_person = _by_person(day_sum, scope.grid, scope.grid.other)
    distinct = {tuple(coefficients) for coefficients in by_person.values()}
    if len(distinct) != 1:
        return
    (coefficients,) = distinct
    if min(coefficients) >= 0 and day_sum.most >= 0:
        keys = scope.limits(None, day_sum.most, scope.price)
    elif max(coefficients) <= 0 and day_sum.most < 0:
        keys = scope.limits(-day_sum.most, None, scope.price)
    else:
        return
    sizes = tuple(map(abs, coefficients))
    model.totals.append(Total(rows=tuple(by_person), columns=(day,), coefficients=sizes, **keys))
