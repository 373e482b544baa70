"""The kind `rest`."""

import itertools
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from pydantic import field_validator

from turnus.decomposition import Automaton, Decomposition
from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct
from turnus.report import plain
from turnus.times import DAY, Minutes
from turnus_problems.roster.edit import Accounts, Edit
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Change, Kind
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.program import RosterProgram, total
from turnus_problems.roster.scope import Breach, Scope, Worked

_FEWEST_MINUTES = 100


class RestTable(Struct):
    """`starts` and `ends` are by code. `reach` is the most days to a shift that can be too soon."""

    by_person: Index
    codes: IntMatrix
    days: IntMatrix
    least: IntVector
    reach: IntVector
    accounts: IntVector
    starts: IntVector
    ends: IntVector

    def is_short(self, edit: Edit, rule: int, cells: IntVector, position: int) -> int:
        """1 if the rest after the shift at a position is too short."""
        code = cells[edit.wrap(position)]
        for later in range(1, self.reach[rule] + 1 if self.codes[rule, code] else 0):
            following = cells[edit.wrap(position + later)]
            if following != OFF:
                rest = (
                    later * DAY
                    + self.starts[min(following, len(self.starts) - 1)]
                    - self.ends[code]
                )
                return int(following < len(self.starts) and rest < self.least[rule])
        return 0


def change(table: RestTable, edit: Edit, score: Score) -> None:
    for rule in table.by_person.at(edit.person):
        first, end = edit.starts(table.reach[rule] + 1)
        for position in range(first, end):
            step = table.is_short(edit, rule, edit.new, position) - table.is_short(
                edit, rule, edit.old, position
            )
            if step != 0 and table.days[rule, edit.day_at[edit.wrap(position)]]:
                edit.charge(score, table.accounts[rule], edit.person_at[edit.wrap(position)], step)


@dataclass(frozen=True, kw_only=True)
class _RestAutomaton(Automaton):
    """A state is the day's earliest start, or 0. A value is a shift's start, and the next earliest."""

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        if value is None:
            return max(state - DAY, 0), 0
        return max(value[1] - DAY, 0) * column, 0 < state > value[0]


class Rest(Kind):
    """The time from the end of a shift to the start of the next. `shifts` and `days` are the first's."""

    follows_lines = True

    least: Minutes

    @field_validator("least", mode="before")
    @classmethod
    def _is_not_hours(cls, value: Any) -> Any:
        if isinstance(value, int | float) and 0 < value < _FEWEST_MINUTES:
            raise ValueError(f'a number is minutes; for hours write "{int(value)}:00"')
        return value

    def scope(self, grid: Grid, name: str) -> Scope:
        for shift in grid.shifts:
            if shift.start is None:
                raise self.error(
                    "kind",
                    f"a rest needs the shifts' times, and {shift.shift} has no start. Use a pattern.",
                )
        if OFF in (scope := super().scope(grid, name)).codes:
            raise self.error("shifts", "a rest follows a shift, not a day off.")
        return scope

    def demand(self, scope: Scope) -> str:
        return f"at least {plain(self.least / 60)} hours"

    def _too_soon(self, grid: Grid, later: int) -> IntMatrix:
        """By two codes, so many days apart: 1 if the rest between them is too short."""
        starts, ends = np.array([shift.span() for shift in grid.shifts]).T
        return np.pad(later * DAY + starts - ends[:, None] < self.least, (1, 0)).astype(np.int64)

    def _reach(self, grid: Grid) -> int:
        starts, ends = np.array([shift.span() for shift in grid.shifts]).T
        return int(self.least + ends.max() - starts.min() - 1) // DAY

    def has_whole_amounts(self) -> bool:
        return True

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        for person in scope.people:
            for day in (
                day for day in sorted(scope.days) if worked.code(person, day) in scope.codes
            ):
                then = next(
                    later for later in itertools.count(day + 1) if worked.code(person, later) != OFF
                )
                if then < 0 or worked.code(person, then) is None:
                    continue
                rest = (
                    (then - day) * DAY
                    + worked.shift(person, then).span()[0]
                    - worked.shift(person, day).span()[1]
                )
                if rest < self.least:
                    when = grid.day_name(then % len(grid.days))
                    message = f"rests {plain(rest / 60)} hours before {when}"
                    days = [each for each in (day, then) if 0 <= each < len(grid.days)]
                    yield Breach(
                        1, f"{message}; the least is {plain(self.least / 60)}", person, days
                    )

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        grid, scopes = accounts.grid, [scope for _, scope in rules]
        people = (
            (person, number) for number, scope in enumerate(scopes) for person in scope.people
        )
        table = RestTable(
            by_person=Index.of(len(grid.names), people),
            codes=accounts.code_masks(scope.codes for scope in scopes),
            days=accounts.day_masks(scopes),
            least=np.array([rule.least for rule, _ in rules]),
            reach=np.array([rule._reach(grid) for rule, _ in rules]),
            accounts=np.array([accounts.open(scope) for scope in scopes]),
            starts=np.array([0, *(shift.start or 0 for shift in grid.shifts)]),
            ends=np.array([0, *(shift.end or 0 for shift in grid.shifts)]),
        )
        return table, change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        grid, people = scope.grid, program.people(scope, self)
        for later in range(1, min(self._reach(grid), grid.cycle + max(map(len, grid.history))) + 1):
            barred = {
                code: frozenset(np.flatnonzero(row).tolist())
                for code, row in enumerate(self._too_soon(grid, later))
                if code in scope.codes and row.any()
            }
            for seconds in sorted(set(barred.values()), key=sorted):
                # A hard row may also take the shifts that bar more; a soft one would count them twice.
                firsts = {
                    c
                    for c, own in barred.items()
                    if own == seconds or (scope.is_hard and own > seconds)
                }
                steps = [firsts, *[{OFF}] * (later - 1), seconds]
                for person in people:
                    for first in program.starts(scope, person, later + 1):
                        if first in scope.days and first + later >= 0:
                            cells = (
                                program.has(person, first + n, codes)
                                for n, codes in enumerate(steps)
                            )
                            program.limit(scope, total((cell, 1) for cell in cells), most=later)

    def plan(self, scope: Scope, limits: Limits) -> None:
        if scope.is_hard and scope.has_everyone and not self.days:
            firsts = sorted(scope.codes - {scope.grid.other})
            limits.forbidden[firsts] |= self._too_soon(scope.grid, 1)[firsts]

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        spans = (
            (start, (end + self.least) * (code in scope.codes))
            for code, (start, end) in enumerate((each.span() for each in scope.grid.shifts), 1)
        )
        automaton = _RestAutomaton(
            columns=scope.day_flags, values=(None, *spans), weight=scope.price
        )
        scope.follow(model, automaton, 0, 0)
