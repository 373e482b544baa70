"""The kind `request`."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Self

import numpy as np

from turnus.decomposition import HARD, Decomposition
from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct
from turnus_problems.roster.edit import Accounts, Edit
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Change, Kind
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked


class RequestTable(Struct):
    """`by_cell` has the rules on each person's day, and `unmet` the codes that fail each."""

    by_cell: Index
    unmet: IntMatrix
    accounts: IntVector


def change(table: RequestTable, edit: Edit, score: Score) -> None:
    for day in edit.changed_days():
        was, now = edit.old[edit.origin + day], edit.new[edit.origin + day]
        for rule in table.by_cell.at(edit.person * edit.days + day):
            step = table.unmet[rule, now] - table.unmet[rule, was]
            edit.charge(score, table.accounts[rule], edit.person, step)


class Request(Kind):
    """On each of the days, a person is on one of the shifts; or with `avoid`, on none of them."""

    avoid: bool = False

    def scope(self, grid: Grid, name: str) -> Scope:
        """Its codes are those that meet it."""
        scope = super().scope(grid, name)
        return (
            dataclasses.replace(scope, codes=(grid.work | {OFF}) - scope.codes)
            if self.avoid
            else scope
        )

    def demand(self, scope: Scope) -> str:
        return ("not " * self.avoid) + " or ".join(self.shifts)

    def has_whole_amounts(self) -> bool:
        return True

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        for person in scope.people:
            for day in scope.horizon:
                if (code := worked.codes[person][day]) not in scope.codes:
                    has = (
                        "is off"
                        if code == OFF
                        else "works"
                        if code == grid.other
                        else f"has {grid.code_name(code)}"
                    )
                    wish = (
                        "against a request for" if scope.weight is not None else "where it must be"
                    )
                    yield Breach(
                        1,
                        f"{has} on {grid.day_name(day)}, {wish} {self.demand(scope)}",
                        person,
                        [day],
                    )

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        grid, scopes = accounts.grid, [scope for _, scope in rules]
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
                    program.price(scope, ([(variable, -c) for variable, c in met[0]], 1 - met[1]))

    def plan(self, scope: Scope, limits: Limits) -> None:
        grid, days = scope.grid, scope.horizon
        unmet = [code for code in range(grid.other) if code not in scope.codes]
        if scope.weight is not None:
            limits.prices[np.ix_(scope.people, days, unmet)] += scope.weight
        elif scope.codes == {OFF}:
            limits.is_off[np.ix_(scope.people, days)] = 1
        elif len(met := scope.codes - {grid.other}) == 1:
            limits.only[np.ix_(scope.people, days)] = min(met)
        elif scope.has_everyone:
            limits.is_closed[np.ix_(days, [code for code in unmet if code != OFF])] = 1
        elif scope.has_every_day:
            limits.most_of[np.ix_(scope.people, [code for code in unmet if code != OFF])] = 0

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        """A soft one is in the limits' prices already."""
        if scope.is_hard:
            unmet = [code for code in range(scope.grid.other) if code not in scope.codes]
            model.costs[np.ix_(scope.people, scope.horizon, unmet)] = HARD
