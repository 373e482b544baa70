"""The kind `pattern`: a sequence of shifts that should not occur."""

from collections.abc import Collection, Iterator, Sequence
from typing import Self

import numpy as np
from pydantic import Field

from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct, zeros
from turnus.tables import name_key
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.forms import LineAutomaton
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Change, Kind, Names
from turnus_problems.roster.program import RosterProgram, total
from turnus_problems.roster.scope import Breach, Scope, Worked


class PatternTable(Struct):
    """All of a roster's patterns. A step is one day of a pattern, with the codes that fit it.

    Attributes:
        by_first: By person and then code, the rules whose first step it fits.
        may_begin: By two codes in a row, 1 if any rule begins with them. Few pairs do.
        steps: By step and code, 1 if the code fits. Each rule's steps are consecutive.
        starts: By rule, its first step; and last, the number of steps.
        days: By rule and `Edit.day_at`, 1 if a match may start on that day.
        accounts: By rule, its account.
        longest: The most steps in a rule.
    """

    by_first: Index
    may_begin: IntMatrix
    steps: IntMatrix
    starts: IntVector
    days: IntMatrix
    accounts: IntVector
    longest: int

    def charge_matches(
        self, edit: Edit, score: Score, cells: IntVector, start: int, sign: int
    ) -> None:
        """Charge each pattern that matches from a position. With a `sign` of -1, take it back."""
        here = edit.wrap(start)
        for rule in self.by_first.at(edit.person * self.steps.shape[1] + cells[here]):
            step = self.starts[rule] + 1
            end = self.starts[rule + 1]
            position = start + 1
            while step < end and self.steps[step, cells[edit.wrap(position)]]:
                step += 1
                position += 1
            if step == end and self.days[rule, edit.day_at[here]]:
                edit.charge(score, self.accounts[rule], edit.person_at[here], sign)


def change(table: PatternTable, edit: Edit, score: Score) -> None:
    """Take back the old line's matches that overlap an edit, and charge the new line's."""
    first, end = edit.starts(table.longest)
    for sign in (-1, 1):
        cells = edit.old if sign < 0 else edit.new
        for start in range(first, end):
            if table.may_begin[cells[edit.wrap(start)], cells[edit.wrap(start + 1)]]:
                table.charge_matches(edit, score, cells, start, sign)


class Pattern(Kind):
    """A sequence of shifts on consecutive days that should not occur. `days` are where it may start."""

    sequence: tuple[Names, ...] = Field(min_length=1, max_length=1000)

    def _steps(self, grid: Grid) -> list[frozenset[int]]:
        """For each day of the sequence, the codes that fit it."""
        return [self._fitting(grid, names) for names in self.sequence]

    def _fitting(self, grid: Grid, names: Sequence[str]) -> frozenset[int]:
        """The word `any` stands for any shift or none, unless a shift has that name."""
        if any(name_key(name) == "any" and not grid.has_shift(name) for name in names):
            return grid.work | {OFF}
        return self.codes_of(grid, names, "sequence")

    def scope(self, grid: Grid, name: str) -> Scope:
        if "shifts" in self.model_fields_set:
            raise self.error("shifts", "a pattern's shifts are in its sequence.")
        self._steps(grid)  # It refuses an unknown shift.
        return super().scope(grid, name)

    def demand(self, scope: Scope) -> str:
        return "never " + ", then ".join(" or ".join(names) for names in self.sequence)

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        steps = self._steps(grid)
        starts = [day for day in sorted(scope.days) if day + len(steps) > 0]
        for person in scope.people:
            line = worked.codes[person]
            for first in starts:
                if first >= 0 and line[first] not in steps[0]:
                    continue
                codes = [worked.code(person, first + step) for step in range(len(steps))]
                if all(code in fitting for code, fitting in zip(codes, steps, strict=True)):
                    found = ", ".join(name_of(grid, code or OFF) for code in codes)
                    since = grid.day_name(first) if first >= 0 else "before the first day"
                    days = range(max(first, 0), min(first + len(steps), len(line)))
                    yield Breach(1, f"has {found} from {since}", person=person, days=days)

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        grid = accounts.grid
        scopes = [scope for _, scope in rules]
        steps = [rule._steps(grid) for rule, _ in rules]
        firsts = (
            (person * accounts.width + code, number)
            for number, scope in enumerate(scopes)
            for code in steps[number][0] - {grid.other}
            for person in scope.people
        )
        may_begin = zeros(accounts.width, accounts.width)
        for own in steps:
            seconds = own[1] if len(own) > 1 else range(accounts.width)
            may_begin[np.ix_(sorted(own[0]), sorted(seconds))] = 1
        table = PatternTable(
            may_begin=may_begin,
            by_first=Index.of(len(grid.names) * accounts.width, firsts),
            steps=accounts.code_masks(codes for each in steps for codes in each),
            starts=np.cumsum([0, *map(len, steps)]),
            days=accounts.day_masks(scopes),
            accounts=np.array([accounts.open(scope) for scope in scopes]),
            longest=max(map(len, steps), default=0),
        )
        return table, change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        steps = self._steps(scope.grid)
        if scope.is_hard and len(steps) == 2:
            # Any other code that may not come before all of the seconds tightens the same row.
            seconds = sorted(steps[1] - {scope.grid.other})
            if seconds:
                bars_them_all = program.limits.forbidden[:, seconds].all(axis=1)
                steps[0] |= set(np.flatnonzero(bars_them_all).tolist())
        for person in program.people(scope, self):
            forbid_sequence(scope, program, person, steps)

    def automaton(self, scope: Scope) -> LineAutomaton:
        """A state has, for each match under way, the number of steps that it has matched."""
        steps = self._steps(scope.grid)
        whole = len(steps)

        def step(matched: tuple[int, ...], day: int, code: int) -> tuple[tuple[int, ...], int]:
            under_way = (0, *matched) if day in scope.days else matched
            lengths = [length + 1 for length in under_way if code in steps[length]]
            return tuple(length for length in lengths if length < whole), lengths.count(whole)

        return LineAutomaton(start=(), step=step, day_key=scope.days.__contains__)


def forbid_sequence(
    scope: Scope, program: RosterProgram, person: int, steps: Sequence[Collection[int]]
) -> None:
    """From each of a scope's days, a person's cells may fit all but one of the steps at most."""
    for first in program.starts(scope, person, len(steps)):
        reaches_horizon = first + len(steps) > 0
        if first in scope.days and reaches_horizon:
            fits = [program.has(person, day, codes) for day, codes in enumerate(steps, first)]
            program.limit(scope, total((fit, 1) for fit in fits), most=len(steps) - 1)


def name_of(grid: Grid, code: int) -> str:
    """A code in a message. It may be that of a shift which is none of the roster's."""
    return "work" if code == grid.other else grid.code_name(code)
