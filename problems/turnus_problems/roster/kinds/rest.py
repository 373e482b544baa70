"""The kind `rest`: the least time between one shift and the next."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Self

import numpy as np

from turnus.decomposition import Automaton, Decomposition
from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct, zeros
from turnus.report import plain
from turnus.times import DAY, WITHIN_A_WEEK, Minutes
from turnus_problems.roster.accounts import Accounts
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kind import Change, Kind
from turnus_problems.roster.kinds.pattern import forbid_sequence
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.scope import Breach, Scope, Worked


class RestTable(Struct):
    """All of a roster's rules on rests.

    Attributes:
        by_person: By person, the rules on them.
        codes: By rule and code, 1 if the rule is about the rest after that shift.
        days: By rule and `Edit.day_at`, 1 if it is about the rest after that day's shift.
        least: By rule, the least rest in minutes.
        reach: By rule, the most days from one shift to another that can be too soon.
        accounts: By rule, its account.
        starts: By code, its start in minutes from the day's midnight.
        ends: By code, its end in minutes from the same midnight.
    """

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
        if not self.codes[rule, code]:
            return 0
        for later in range(1, self.reach[rule] + 1):
            following = cells[edit.wrap(position + later)]
            if following >= len(self.starts):  # The line has ended, or the cell is not yet known.
                return 0
            if following != OFF:
                rest = later * DAY + self.starts[following] - self.ends[code]
                return int(rest < self.least[rule])
        return 0


def change(table: RestTable, edit: Edit, score: Score) -> None:
    """Charge an edit to the rules on rests."""
    for rule in table.by_person.at(edit.person):
        first, end = edit.starts(table.reach[rule] + 1)
        for position in range(first, end):
            is_short = table.is_short(edit, rule, edit.new, position)
            was_short = table.is_short(edit, rule, edit.old, position)
            if is_short != was_short:
                here = edit.wrap(position)
                if table.days[rule, edit.day_at[here]]:
                    step = is_short - was_short
                    edit.charge(score, table.accounts[rule], edit.person_at[here], step)


@dataclass(frozen=True, kw_only=True)
class _RestAutomaton(Automaton):
    """A state is the earliest minute of the day at which a shift may start.

    A column says whether the rule has the day. A value is None for a day off. For a shift it is its
    start, and the minute at which the rest after it is over, which is 0 if the rule asks for none.
    """

    def step(self, state: Any, column: Any, value: Any) -> tuple[Hashable, int]:
        if value is None:
            return max(state - DAY, 0), 0
        start, rested_at = value
        is_too_soon = state > 0 and start < state
        earliest_tomorrow = max(rested_at - DAY, 0) if column else 0
        return earliest_tomorrow, int(is_too_soon)


class Rest(Kind):
    """The time from the end of a shift to the start of the next. `shifts` and `days` are the first's."""

    follows_lines = True

    least: Annotated[Minutes, WITHIN_A_WEEK]

    def scope(self, grid: Grid, name: str) -> Scope:
        for shift in grid.shifts:
            if shift.start is None:
                raise self.error(
                    "kind",
                    f"a rest needs the shifts' times, and {shift.shift} has no start. Use a pattern.",
                )
        scope = super().scope(grid, name)
        if OFF in scope.codes:
            raise self.error("shifts", "a rest follows a shift, not a day off.")
        return scope

    def demand(self, scope: Scope) -> str:
        if not self.least:
            return "one shift at a time"
        return f"at least {plain(self.least / 60)} hours"

    def _too_soon(self, grid: Grid, later: int) -> IntMatrix:
        """By two codes that are `later` days apart, 1 if the rest between them is too short."""
        starts, ends = np.array([shift.span() for shift in grid.shifts]).T
        rests = later * DAY + starts - ends[:, None]
        too_soon = zeros(grid.other, grid.other)
        too_soon[1:, 1:] = rests < self.least
        return too_soon

    def _reach(self, grid: Grid) -> int:
        """The most days from one shift to another that can be too soon."""
        starts, ends = np.array([shift.span() for shift in grid.shifts]).T
        return int(self.least + ends.max() - starts.min() - 1) // DAY

    def has_whole_amounts(self) -> bool:
        return True

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        for person in scope.people:
            for day in sorted(scope.days):
                if worked.code(person, day) not in scope.codes:
                    continue
                next_day = day + 1
                while worked.code(person, next_day) == OFF:
                    next_day += 1
                if next_day < 0 or worked.code(person, next_day) is None:
                    continue  # The next shift is in the previous roster, or in the following one.
                _, end = worked.shift(person, day).span()
                start, _ = worked.shift(person, next_day).span()
                rest = (next_day - day) * DAY + start - end
                if rest < self.least:
                    when = grid.day_name(next_day % len(grid.days))
                    limit = f"the least is {plain(self.least / 60)}"
                    message = f"rests {plain(rest / 60)} hours before {when}; {limit}"
                    if not self.least:
                        message = (
                            f"is on two shifts at once for {plain(-rest / 60)} hours on {when}"
                        )
                    days = [each for each in (day, next_day) if 0 <= each < len(grid.days)]
                    yield Breach(1, message, person=person, days=days)

    @classmethod
    def table(
        cls, rules: Sequence[tuple[Self, Scope]], accounts: Accounts
    ) -> tuple[Struct, Change]:
        grid = accounts.grid
        scopes = [scope for _, scope in rules]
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
        """A short rest is a forbidden sequence: a shift, perhaps days off, and one that is too soon."""
        grid = scope.grid
        people = program.people(scope, self)
        reach = min(self._reach(grid), grid.cycle + grid.longest_history)
        for later in range(1, reach + 1):
            days_off = [{OFF}] * (later - 1)
            for firsts, seconds in self._barred_pairs(scope, later):
                for person in people:
                    forbid_sequence(scope, program, person, [firsts, *days_off, seconds])

    def _barred_pairs(self, scope: Scope, later: int) -> Iterator[tuple[set[int], frozenset[int]]]:
        """Pairs of sets of codes, where each of the second is too soon `later` days after the first."""
        barred_by = {
            code: frozenset(np.flatnonzero(row).tolist())
            for code, row in enumerate(self._too_soon(scope.grid, later))
            if code in scope.codes and row.any()
        }
        for seconds in sorted(set(barred_by.values()), key=sorted):
            firsts = {code for code, barred in barred_by.items() if barred == seconds}
            if scope.is_hard:
                # Shifts that bar more tighten the row. A soft rule would charge for them twice.
                firsts |= {code for code, barred in barred_by.items() if barred > seconds}
            yield firsts, seconds

    def plan(self, scope: Scope, limits: Limits) -> None:
        if scope.is_hard and scope.has_everyone and not self.days:
            firsts = sorted(scope.codes - {scope.grid.other})
            limits.forbidden[firsts] |= self._too_soon(scope.grid, 1)[firsts]

    def decompose(self, scope: Scope, model: Decomposition) -> None:
        values: list[tuple[int, int] | None] = [None]
        for code, shift in enumerate(scope.grid.shifts, 1):
            start, end = shift.span()
            rested_at = end + self.least if code in scope.codes else 0
            values.append((start, rested_at))
        automaton = _RestAutomaton(
            columns=scope.day_flags, values=tuple(values), weight=scope.price
        )
        scope.follow(model, automaton, start=0, unknown=0)
