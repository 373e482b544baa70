"""The kind `request`: a wish, a leave or a lock on some cells."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import AfterValidator

from turnus.decomposition import HARD, Decomposition
from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Change, Kind, Scoped
from turnus_problems.roster.kinds import absence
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
    """On each of the days, a person is on one of the shifts; or with `avoid`, on none of them.

    With `away`, they are on none of the shifts during that time of those days.
    """

    _table_needs = ("who", "days", "shifts")

    avoid: bool = False
    away: Annotated[str, AfterValidator(absence.checked_span)] | None = None

    def _as_stated(self, grid: Grid, name: str) -> Scoped:
        if self.away:
            return self._absences(grid, name)
        times = self.shifts[0]
        if self.avoid and len(self.shifts) == 1 and absence.is_span_of_no_shift(grid, times):
            message = (
                f"no shift is {times}, so those that overlap it are avoided. To say so, use `away`."
            )
            self._warn("shifts", message)
            return self._as(Request, away=times, shifts=("work",))._absences(grid, name)
        return super()._as_stated(grid, name)

    def _absences(self, grid: Grid, name: str) -> Scoped:
        """Requests to avoid the shifts that overlap `away`, on the days when they would."""
        assert self.away is not None
        scope = super().scope(grid, name)
        if "avoid" in self.model_fields_set and not self.avoid:
            raise self.error("avoid", "a time that one is `away` is always avoided.")
        if OFF in scope.codes:
            raise self.error("shifts", "a day off overlaps no time. Leave `shifts` out.")
        for code, shift in enumerate(grid.shifts, 1):
            if code in scope.codes and shift.start is None:
                message = f"`away` needs the shifts' times, and {shift.shift} has no start."
                raise self.error("away", message)
        barred = absence.barred_cells(scope, self.away)
        for person in scope.people:
            history = grid.history[person]
            if history and history[-1] in barred.get((person, -1), ()):
                message = f"{grid.names[person]}'s last shift `before` runs into {self.away}"
                self._warn("away", f"{message}. That is not counted against this roster.")
        every_code = grid.work | {OFF}
        scopes = [
            dataclasses.replace(scope, people=people, days=days, codes=every_code - codes)
            for people, days, codes in absence.gathered(grid, barred)
        ]
        if not scopes:  # No shift overlaps the time, so every code meets the request.
            scopes = [dataclasses.replace(scope, codes=every_code)]
        return [(self, each) for each in scopes]

    def scope(self, grid: Grid, name: str) -> Scope:
        """The scope's codes are those that meet the request."""
        scope = super().scope(grid, name)
        if self.avoid:
            return dataclasses.replace(scope, codes=(grid.work | {OFF}) - scope.codes)
        return scope

    def demand(self, scope: Scope) -> str:
        if self.away:
            return f"no shift during {self.away}"
        shifts = " or ".join(self.shifts)
        return f"not {shifts}" if self.avoid else shifts

    def has_whole_amounts(self) -> bool:
        return True

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        wish = "where it must be" if scope.is_hard else "against a request for"
        if self.away and scope.is_hard:
            wish = "and may have"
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
