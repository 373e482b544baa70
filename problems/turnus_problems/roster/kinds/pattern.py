"""The kind `pattern`."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from pydantic import Field

from turnus.decomposition import Automaton, Decomposition
from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.edit import Accounts, Edit
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Change, Kind, Names
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.program import RosterProgram, total
from turnus_problems.roster.scope import Breach, Scope, Worked


class PatternTable(Struct):
    """`by_first` has, by person and code, the rules that begin so. A rule's `steps` are consecutive.

    `may_begin` says of two codes in a row whether any rule begins with them, which few do.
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
        here = edit.wrap(start)
        for rule in self.by_first.at(edit.person * self.steps.shape[1] + cells[here]):
            step, end, position = self.starts[rule] + 1, self.starts[rule + 1], start + 1
            while step < end and self.steps[step, cells[edit.wrap(position)]]:
                step, position = step + 1, position + 1
            if step == end and self.days[rule, edit.day_at[here]]:
                edit.charge(score, self.accounts[rule], edit.person_at[here], sign)


def change(table: PatternTable, edit: Edit, score: Score) -> None:
    first, end = edit.starts(table.longest)
    for sign in (-1, 1):
        cells = edit.old if sign < 0 else edit.new
        for start in range(first, end):
            if table.may_begin[cells[edit.wrap(start)], cells[edit.wrap(start + 1)]]:
                table.charge_matches(edit, score, cells, start, sign)


@dataclass(frozen=True, kw_only=True)
class _PatternAutomaton(Automaton):
    """A state is the lengths of the matches under way. A value says which steps a code fits."""

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        lengths = [length + 1 for length in (*[0] * column, *state) if value[length]]
        return tuple(each for each in lengths if each < len(value)), len(value) in lengths


class Pattern(Kind):
    """A sequence of shifts on consecutive days that should not occur. `days` are where it may start."""

    follows_lines = True

    sequence: tuple[Names, ...] = Field(min_length=1, max_length=1000)

    def _steps(self, grid: Grid) -> list[frozenset[int]]:
        return [self.codes_of(grid, names, "sequence") for names in self.sequence]

    def scope(self, grid: Grid, name: str) -> Scope:
        if "shifts" in self.model_fields_set:
            raise self.error("shifts", "a pattern's shifts are in its sequence.")
        self._steps(grid)
        return super().scope(grid, name)

    def demand(self, scope: Scope) -> str:
        return "never " + ", then ".join(" or ".join(names) for names in self.sequence)

    def has_whole_amounts(self) -> bool:
        return True

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid, steps = scope.grid, self._steps(scope.grid)
        starts = [day for day in sorted(scope.days) if day + len(steps) > 0]
        for person in scope.people:
            line = worked.codes[person]
            for first in (day for day in starts if day < 0 or line[day] in steps[0]):
                codes = [worked.code(person, first + step) for step in range(len(steps))]
                if all(code in each for code, each in zip(codes, steps, strict=True)):
                    found = ", ".join(
                        "work" if code == grid.other else grid.code_name(code or 0)
                        for code in codes
                    )
                    since = grid.day_name(first) if first >= 0 else "before the first day"
                    days = range(max(first, 0), min(first + len(steps), len(line)))
                    yield Breach(1, f"has {found} from {since}", person, days)

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        grid, scopes = accounts.grid, [scope for _, scope in rules]
        steps = [rule._steps(grid) for rule, _ in rules]
        firsts = (
            (person * accounts.width + code, number)
            for number, scope in enumerate(scopes)
            for code in steps[number][0] - {grid.other}
            for person in scope.people
        )
        may_begin = zeros(accounts.width, accounts.width)
        for first, second, *_ in ([*each, range(accounts.width)] for each in steps):
            may_begin[np.ix_(sorted(first), sorted(second))] = 1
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
        grid, steps = scope.grid, self._steps(scope.grid)
        if scope.is_hard and len(steps) == 2 and (seconds := sorted(steps[1] - {grid.other})):
            # Whatever else may not come before all of these joins the row, which tightens it.
            steps[0] |= set(
                np.flatnonzero(program.limits.forbidden[:, seconds].all(axis=1)).tolist()
            )
        for person in program.people(scope, self):
            for first in program.starts(scope, person, len(steps)):
                if first in scope.days and first + len(steps) > 0:
                    cells = (program.has(person, first + n, codes) for n, codes in enumerate(steps))
                    program.limit(scope, total((cell, 1) for cell in cells), most=len(steps) - 1)

    def plan(self, scope: Scope, limits: Limits) -> None:
        grid = scope.grid
        if scope.is_hard and len(self.sequence) == 2 and scope.has_everyone and not self.days:
            limits.forbidden[
                np.ix_(*(sorted(each - {grid.other}) for each in self._steps(grid)))
            ] = 1

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        steps = self._steps(scope.grid)
        fits = tuple(tuple(code in each for each in steps) for code in range(scope.grid.other))
        automaton = _PatternAutomaton(columns=scope.day_flags, values=fits, weight=scope.price)
        scope.follow(model, automaton, (), ())
