"""The kind `run`."""

import functools
import itertools
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from turnus.decomposition import Automaton, Decomposition
from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.edit import Accounts, Edit
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Bounded, Change, Count, limit_text, range_text
from turnus_problems.roster.lines import NO_LIMIT, Limits
from turnus_problems.roster.program import RosterProgram, Sum, total
from turnus_problems.roster.scope import Breach, Scope, Worked


class RunTable(Struct):
    """Rules whose sets of codes are equal or have nothing in common share one scan of a line.

    `sets` has, by scan and code, the number of its set, or 0. `by_set` has a set's rules, and `free` the
    least and most length that breaks none of them. `days` is by scan, and the rest by rule.
    """

    by_person: Index
    by_set: Index
    sets: IntMatrix
    days: IntMatrix
    free: IntMatrix
    has_days: bool
    least: IntVector
    most: IntVector
    accounts: IntVector

    def set_at(self, edit: Edit, scan: int, cells: IntVector, position: int) -> int:
        position = edit.wrap(position)
        found = self.sets[scan, cells[position]]
        return found * self.days[scan, edit.day_at[position]] if self.has_days else found

    def charge_run(
        self,
        edit: Edit,
        score: Score,
        found: int,
        cells: IntVector,
        start: int,
        end: int,
        sign: int,
    ) -> None:
        length = end - start
        is_open = edit.nothing in (cells[edit.wrap(start - 1)], cells[edit.wrap(end)])
        person = edit.person_at[edit.ring_start if length == edit.ring else edit.wrap(start)]
        for rule in self.by_set.at(found):
            amount = max(length - self.most[rule], 0 if is_open else self.least[rule] - length, 0)
            if length == edit.ring:  # it never ends
                amount = length * (self.most[rule] < NO_LIMIT)
            edit.charge(score, self.accounts[rule], person, sign * amount)

    def charge_runs(
        self,
        edit: Edit,
        score: Score,
        scan: int,
        cells: IntVector,
        first: int,
        last: int,
        sign: int,
    ) -> None:
        """Charge, or take back, the runs that touch the positions `first` to `last`."""
        end, ring = first - 1, edit.ring
        following = self.set_at(edit, scan, cells, end)
        while (
            following
            and first - end <= ring
            and self.set_at(edit, scan, cells, end - 1) == following
        ):
            end -= 1
        stop = min(last + 2, end + ring if edit.is_cyclic else edit.origin + edit.days)
        while end < stop:
            start, found = end, following
            limit = start + ring if found else stop
            while following == found and end < limit:
                end += 1
                following = self.set_at(edit, scan, cells, end)
            length = end - start
            if (length < self.free[found, 0]) | (length > self.free[found, 1]) | (length == ring):
                self.charge_run(edit, score, found, cells, start, end, sign)


def change(table: RunTable, edit: Edit, score: Score) -> None:
    for scan in table.by_person.at(edit.person):
        first, last = edit.days, -1
        for day in edit.changed_days():
            was, now = edit.old[edit.origin + day], edit.new[edit.origin + day]
            differs = (table.sets[scan, was] != table.sets[scan, now]) | (was == edit.nothing)
            first, last = min(first, day if differs else first), day if differs else last
        for sign in range(-1 if last >= 0 else 2, 2, 2):
            cells = edit.old if sign < 0 else edit.new
            table.charge_runs(
                edit, score, scan, cells, edit.origin + first, edit.origin + last, sign
            )


Scan = tuple[tuple[int, ...], ...]
"""For each of its sets of codes, the numbers of the rules on it."""


def _scans(numbers: Sequence[int], scopes: Sequence[Scope]) -> list[Scan]:
    """One person's rules, in few scans."""
    scans: list[tuple[Scope, dict[frozenset[int], list[int]]]] = []
    for number in sorted(numbers, key=lambda number: -len(scopes[number].codes)):
        own = scopes[number]
        fitting = (
            sets
            for first, sets in scans
            if first.days == own.days and all(s == own.codes or not s & own.codes for s in sets)
        )
        if (sets := next(fitting, None)) is None:
            scans.append((own, sets := {}))
        sets.setdefault(own.codes, []).append(number)
    return [tuple(map(tuple, sets.values())) for _, sets in scans]


@dataclass(frozen=True, kw_only=True)
class _RunAutomaton(Automaton):
    """A state is the length so far, and whether the run may have begun before what is known."""

    least: int
    most: int | None

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        length, is_open = state
        if not (column and value):
            return (0, False), max(self.least - length, 0) if length and not is_open else 0
        longer = min(length + 1, max(self.least, self.most or 0))
        return (
            longer,
            is_open and longer < self.least,
        ), self.most is not None and length >= self.most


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

    def has_whole_amounts(self) -> bool:
        return True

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
        scopes, own = [scope for _, scope in rules], [list[int]() for _ in accounts.grid.names]
        for number, scope in enumerate(scopes):
            for person in scope.people:
                own[person].append(number)
        found = {numbers: _scans(numbers, scopes) for numbers in dict.fromkeys(map(tuple, own))}
        scans = {scan: n for n, scan in enumerate(dict.fromkeys(itertools.chain(*found.values())))}
        people = ((p, scans[scan]) for p, each in enumerate(own) for scan in found[tuple(each)])
        least = np.array([rule.least or 0 for rule, _ in rules])
        most = np.array([NO_LIMIT if rule.most is None else rule.most for rule, _ in rules])
        masks = accounts.code_masks(scope.codes for scope in scopes)
        sets, members = zeros(len(scans), accounts.width), [list[int]()]
        for row, scan in zip(sets, scans, strict=True):
            for numbers in scan:
                row += len(members) * masks[numbers[0]]
                members.append(list(numbers))
        table = RunTable(
            by_person=Index.of(len(own), people),
            by_set=Index.of(len(members), ((n, r) for n, each in enumerate(members) for r in each)),
            sets=sets,
            days=accounts.day_masks([scopes[scan[0][0]] for scan in scans]),
            free=np.array(
                [(least[m].max(initial=0), most[m].min(initial=NO_LIMIT)) for m in members]
            ),
            has_days=any(rule.days for rule, _ in rules),
            least=least,
            most=most,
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

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        longest = len(scope.grid.days) + max(map(len, scope.grid.history))
        automaton = _RunAutomaton(
            columns=scope.day_flags,
            values=scope.code_flags,
            weight=scope.price,
            least=self.least or 0,
            most=self.most if self.most is None or self.most < longest else None,
        )
        scope.follow(model, automaton, (0, False), (0, True))
