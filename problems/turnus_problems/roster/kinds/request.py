"""The kind `request`: a wish, a leave or a lock on some cells."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Self

import numpy as np

from turnus.decomposition import HARD, Decomposition
from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Change, Kind
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.program import RosterProgram, Sum, total
from turnus_problems.roster.scope import Breach, Scope, Worked


class RequestTable(Struct):
    """All of a roster's requests.

    Attributes:
        by_cell: By person and then day, the rules on that cell.
        unmet: By rule and code, 1 if the code fails the rule.
        accounts: By rule, its account.
    """

    by_cell: Index
    unmet: IntMatrix
    accounts: IntVector


def change(table: RequestTable, edit: Edit, score: Score) -> None:
    """Charge an edit to the requests."""
    for day in edit.changed_days():
        was = edit.old[edit.origin + day]
        now = edit.new[edit.origin + day]
        for rule in table.by_cell.at(edit.person * edit.days + day):
            step = table.unmet[rule, now] - table.unmet[rule, was]
            edit.charge(score, table.accounts[rule], edit.person, step)


class Request(Kind):
    """On each of the days, a person is on one of the shifts; or with `avoid`, on none of them."""

    _table_needs = ("who", "days", "shifts")

    avoid: bool = False

    def scope(self, grid: Grid, name: str) -> Scope:
        """The scope's codes are those that meet the request."""
        scope = super().scope(grid, name)
        if self.avoid:
            return dataclasses.replace(scope, codes=(grid.work | {OFF}) - scope.codes)
        return scope

    def demand(self, scope: Scope) -> str:
        shifts = " or ".join(self.shifts)
        return f"not {shifts}" if self.avoid else shifts

    def has_whole_amounts(self) -> bool:
        return True

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        wish = "where it must be" if scope.is_hard else "against a request for"
        for person in scope.people:
            for day in scope.horizon:
                code = worked.codes[person][day]
                if code not in scope.codes:
                    what = f"{_doing(grid, code)} on {grid.day_name(day)}"
                    message = f"{what}, {wish} {self.demand(scope)}"
                    yield Breach(1, message, person=person, days=[day])

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        grid = accounts.grid
        scopes = [scope for _, scope in rules]
        cells = (
            (person * len(grid.days) + day, number)
            for number, scope in enumerate(scopes)
            for person in scope.people
            for day in scope.horizon
        )
        table = RequestTable(
            by_cell=Index.of(len(grid.names) * len(grid.days), cells),
            unmet=accounts.code_masks((grid.work | {OFF}) - scope.codes for scope in scopes),
            accounts=np.array([accounts.open(scope) for scope in scopes]),
        )
        return table, change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        for person in scope.people:
            for day in scope.horizon:
                met = program.has(person, day, scope.codes)
                if scope.is_hard:
                    program.limit(scope, met, least=1)
                else:
                    always: Sum = ([], 1)
                    program.price(scope, total([(always, 1), (met, -1)]))

    def plan(self, scope: Scope, limits: Limits) -> None:
        """A soft request becomes prices. A hard one goes into the first table that can express it."""
        days = scope.horizon
        met = scope.codes - {scope.grid.other}
        unmet = _unmet_codes(scope)
        unmet_shifts = [code for code in unmet if code != OFF]
        if scope.weight is not None:
            limits.prices[np.ix_(scope.people, days, unmet)] += scope.weight
        elif scope.codes == {OFF}:
            limits.is_off[np.ix_(scope.people, days)] = 1
        elif len(met) == 1:
            limits.only[np.ix_(scope.people, days)] = min(met)
        elif scope.has_everyone:
            limits.is_closed[np.ix_(days, unmet_shifts)] = 1
        elif scope.has_every_day:
            limits.most_of[np.ix_(scope.people, unmet_shifts)] = 0

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        """The model's costs begin as the prices that `plan` wrote, so only a hard request is left."""
        if scope.is_hard:
            model.costs[np.ix_(scope.people, scope.horizon, _unmet_codes(scope))] = HARD


def _unmet_codes(scope: Scope) -> list[int]:
    return [code for code in range(scope.grid.other) if code not in scope.codes]


def _doing(grid: Grid, code: int) -> str:
    """What a person does in a cell, in words."""
    if code == OFF:
        return "is off"
    if code == grid.other:
        return "works"
    return f"has {grid.code_name(code)}"
