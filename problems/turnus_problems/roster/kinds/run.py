"""The kind `run`."""

import functools
import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import Self

import numpy as np

from turnus.kernel import IntMatrix, IntVector, Score, Struct
from turnus_problems.roster.edit import Accounts, Edit, Index
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Bounded, Change, Count, limit_text, range_text
from turnus_problems.roster.lines import NO_LIMIT, Limits
from turnus_problems.roster.program import RosterProgram, Sum, total
from turnus_problems.roster.scope import Breach, Scope, Worked


class RunTable(Struct):
    """`by_person` has each person's rules; the rest is by rule."""

    by_person: Index
    codes: IntMatrix
    days: IntMatrix
    least: IntVector
    most: IntVector
    accounts: IntVector

    def is_on(self, edit: Edit, rule: int, cells: IntVector, position: int) -> int:
        position = edit.wrap(position)
        return self.codes[rule, cells[position]] & self.days[rule, edit.day_at[position]]

    def charge_runs(self, edit: Edit, score: Score, rule: int, cells: IntVector, sign: int) -> None:
        """Charge, or take back, the runs that touch the change."""
        position = beside = edit.origin + edit.first - 1
        if self.is_on(edit, rule, cells, position):
            while beside - position < edit.ring and self.is_on(edit, rule, cells, position - 1):
                position -= 1
        stop = min(edit.origin + edit.last + 2, position + edit.ring)
        while position < stop:
            start = position
            while position - start < edit.ring and self.is_on(edit, rule, cells, position):
                position += 1
            length = position - start
            amount = max(length - self.most[rule], 0)
            if length == edit.ring:  # it never ends
                start, amount = edit.ring_start, length * (self.most[rule] < NO_LIMIT)
            elif 0 < length < self.least[rule]:
                is_open = edit.nothing in (cells[edit.wrap(start - 1)], cells[edit.wrap(position)])
                amount = 0 if is_open else self.least[rule] - length
            if amount:
                edit.charge(
                    score, self.accounts[rule], edit.person_at[edit.wrap(start)], sign * amount
                )
            position += 1


def change(table: RunTable, edit: Edit, score: Score) -> None:
    for rule in table.by_person.at(edit.person):
        differs = False
        for position in range(edit.origin + edit.first, edit.origin + edit.last + 1):
            was = edit.old[position]
            differs |= (
                table.codes[rule, was] != table.codes[rule, edit.new[position]]
                or was == edit.nothing
            )
        for sign in range(-1 if differs else 2, 2, 2):
            table.charge_runs(edit, score, rule, edit.old if sign < 0 else edit.new, sign)


class Run(Bounded):
    """The length of each unbroken run of days on the shifts.

    A run that touches the last day, or the first with nothing known before it, is never too short.
    Days before the horizon count toward a run's length, but are never themselves too many.
    """

    follows_lines = True

    least: Count | None = None
    most: Count | None = None

    def scope(self, grid: Grid, name: str) -> Scope:
        self.check_limits(self.least, self.most)
        return super().scope(grid, name)

    def demand(self, scope: Scope) -> str:
        return f"{range_text(self.least, self.most)} days in a row on {' or '.join(self.shifts)}"

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid

        def is_on(person: int, day: int) -> bool:
            return (
                worked.code(person, day) in scope.codes and grid.step(person, day)[1] in scope.days
            )

        verb = {grid.work: "works", frozenset({OFF}): "is off for"}.get(
            scope.codes, f"has {' or '.join(self.shifts)} for"
        )
        for person in scope.people:
            if grid.cyclic and all(is_on(person, day) for day in range(grid.cycle)):
                if self.most is not None:
                    yield Breach(
                        len(grid.days), f"{verb} every day without end", person, scope.horizon
                    )
                continue
            for first in range(-len(grid.history[person]), len(grid.days)):
                if not is_on(person, first) or is_on(person, first - 1):
                    continue
                end = next(day for day in itertools.count(first) if not is_on(person, day))
                length, amount = end - first, 0
                if self.most is not None:
                    amount = max(length - max(self.most, -first), 0)
                is_open = worked.code(person, end) is None or (
                    first == 0 and worked.code(person, -1) is None
                )
                if length < (self.least or 0) and end >= 0 and not is_open:
                    amount = (self.least or 0) - length
                if amount:
                    since = grid.day_name(first) if first >= 0 else "before the first day"
                    limit = limit_text(length, self.least, self.most)
                    message = (
                        f"{verb} {length} day{'s' * (length > 1)} in a row from {since}; {limit}"
                    )
                    yield Breach(
                        amount,
                        message,
                        person,
                        range(max(first, 0), min(max(end, 1), len(grid.days))),
                    )

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        scopes = [scope for _, scope in rules]
        people = (
            (person, number) for number, scope in enumerate(scopes) for person in scope.people
        )
        table = RunTable(
            by_person=Index.of(len(accounts.grid.names), people),
            codes=accounts.code_masks(scope.codes for scope in scopes),
            days=accounts.day_masks(scopes),
            least=np.array([rule.least or 0 for rule, _ in rules]),
            most=np.array([NO_LIMIT if rule.most is None else rule.most for rule, _ in rules]),
            accounts=np.array([accounts.open(scope) for scope in scopes]),
        )
        return table, change

    def constrain(self, scope: Scope, program: RosterProgram) -> None:
        grid, days = scope.grid, len(scope.grid.days)

        def on(person: int, day: int) -> Sum:
            return (
                program.has(person, day, scope.codes)
                if grid.step(person, day)[1] in scope.days
                else ([], 0)
            )

        for person in program.people(scope, self):
            known = len(grid.history[person])
            if self.most is not None:  # a day is one too many if it ends a window that is all on
                width = min(self.most + 1, grid.cycle) if grid.cyclic else self.most + 1
                for first in program.starts(scope, person, width):
                    if grid.cyclic or (-known <= first and 0 < first + width <= days):
                        window = total((on(person, day), 1) for day in range(first, first + width))
                        program.limit(scope, window, most=width - 1)
            for first in (
                program.starts(scope, person, self.least or 0, 1) if (self.least or 0) > 1 else ()
            ):
                is_ended = any(not on(person, day)[1] for day in range(first, 0))
                if not (
                    is_ended or first < -known or (first == 0 and not known and not grid.cyclic)
                ):
                    self._at_least(scope, program, first, functools.partial(on, person))

    def _at_least(
        self, scope: Scope, program: RosterProgram, first: int, on: Callable[[int], Sum]
    ) -> None:
        """A run that begins on a day goes on. From the day that it has ended, each is one too few."""
        grid, least, ended = scope.grid, self.least or 0, None
        last = min(least - 1, grid.cycle if grid.cyclic else len(grid.days) - 1 - first)
        for later in range(1, last + 1):
            stops = total(((on(first), 1), (on(first - 1), -1), (on(first + later), -1)))
            if scope.is_hard:
                program.limit(scope, stops, most=0)
            elif ended is not None or stops[1] + sum(max(c, 0) for _, c in stops[0]) > 0:
                variable = program.variable(upper=1)
                program.constrain([*stops[0], (variable, -1)], upper=-stops[1])
                if ended is not None:
                    program.constrain([(ended, 1), (variable, -1)], upper=0)
                program.price(scope, ([(variable, 1 if later < last else least - last)], 0))
                ended = variable

    def plan(self, scope: Scope, limits: Limits) -> None:
        people = list(scope.people)
        if scope.is_hard and scope.has_every_day and scope.codes in (scope.grid.work, {OFF}):
            shortest = limits.shortest_pauses if OFF in scope.codes else limits.shortest_runs
            shortest[people] = np.maximum(shortest[people], self.least or 0)
            if self.most is not None and OFF not in scope.codes:
                limits.longest_runs[people] = np.minimum(limits.longest_runs[people], self.most)
