"""What `total` and `balance` share: a sum for each person and window of days."""

import functools
import re
import warnings
from collections.abc import Sequence
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from turnus import TurnusWarning
from turnus.kernel import Index, IntMatrix, IntVector, Score, Struct, zeros
from turnus_problems.roster.edit import NONE, Accounts, Edit
from turnus_problems.roster.grid import OFF, SATURDAY, SUNDAY, Grid
from turnus_problems.roster.kind import Bounded
from turnus_problems.roster.lines import NO_LIMIT
from turnus_problems.roster.program import RosterProgram, Sum, total
from turnus_problems.roster.scope import Scope, Worked

FIRST, WINDOWS, COUNTERS, SHAPE, LEAST, MOST, ROUNDING, ACCOUNT, IS_WHOLE = range(9)


def _number(value: Any) -> Any:
    found = isinstance(value, str) and re.fullmatch(r"(\d+):([0-5]\d)(?::00)?", value)
    return int(found[1]) + int(found[2]) / 60 if found else value


Amount = Annotated[float, BeforeValidator(_number), Field(ge=0, le=10**7)]
"""A count, or hours: 37.5 or "37:30"."""


class SumTable(Struct):
    """A rule's counters are by person and then window. A whole one has a single window of every day.

    `by_day` has, for a shape of windows and a day, its rows of `memberships`: the counter, from the
    person's first, and the other day of its weekend if that counts in the same window.
    """

    by_person: Index
    by_day: Index
    memberships: IntMatrix
    values: IntMatrix
    rules: IntMatrix
    slots: IntMatrix
    owners: IntVector
    first: int

    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        """By how much a counter's window breaks the rule."""
        raise NotImplementedError

    def add(self, edit: Edit, score: Score, rule: int, window: int, step: int) -> None:
        row, counter = self.rules[rule], self.slots[rule, edit.person] + window
        counter += row[FIRST] + row[COUNTERS] * (counter < 0)  # from the last lines of a rotation
        before = self.amount(edit.counts, rule, counter)
        score.add(edit.counts, counter, step)
        after = self.amount(edit.counts, rule, counter)
        edit.charge(score, row[ACCOUNT], self.owners[counter - self.first], after - before)

    def add_day(self, edit: Edit, score: Score, rule: int, day: int, step: int) -> None:
        for entry in self.by_day.at(self.rules[rule, SHAPE] * edit.days + day):
            other = self.memberships[entry, 1]
            cells = edit.new if other < day else edit.old
            if other == NONE or not self.values[rule, cells[edit.origin + other]]:
                self.add(edit, score, rule, self.memberships[entry, 0], step)


def change(table: SumTable, edit: Edit, score: Score) -> None:
    for rule in table.by_person.at(edit.person):
        values, is_whole, whole = table.values[rule], table.rules[rule, IS_WHOLE], 0
        starts = table.by_day.starts[table.rules[rule, SHAPE] * edit.days :]
        for day in edit.changed_days():
            step = values[edit.new[edit.origin + day]] - values[edit.old[edit.origin + day]]
            whole += step
            if not is_whole and step * (starts[day + 1] - starts[day]) != 0:
                table.add_day(edit, score, rule, day, step)
        if is_whole and whole != 0:
            table.add(edit, score, rule, 0, whole)


@functools.lru_cache(maxsize=256)
def _windows(
    days: tuple[int, ...], count: int, starts: range, width: int, weekday: int | None
) -> list[list[list[int]]]:
    """By window, the groups of days that count once: each day, or given `weekday` each weekend."""
    windows, chosen = [], set(days)
    for start in starts:
        groups: dict[tuple[int, int], list[int]] = {}
        for day in (day for day in range(start, start + width) if day % count in chosen):
            line, own = divmod(day, count)
            if weekday is None:
                groups[line, own] = [day]
            elif (weekday + own) % 7 in (SATURDAY, SUNDAY):
                groups.setdefault((line, (weekday + own) // 7), []).append(day)
        windows.append(list(groups.values()))
    return windows


class Summed(Bounded):
    """The sum is over the horizon, or over each week from Monday, or each `rolling` so many days."""

    least: Amount | None = None
    most: Amount | None = None
    measure: Literal["shifts", "hours", "weekends"] = "shifts"
    per: Literal["week"] | None = None
    rolling: int | None = Field(default=None, ge=1, le=10**6)

    @property
    def unit(self) -> int:
        """Hours are summed in minutes."""
        return 60 if self.measure == "hours" else 1

    def bounds(self) -> tuple[int | None, int | None]:
        """The least and the most, as they are summed."""
        least, most = (
            None if each is None else round(each * self.unit) for each in (self.least, self.most)
        )
        return least, most

    def has_whole_amounts(self) -> bool:
        return self.measure != "hours"

    def _starts(self, grid: Grid) -> tuple[range, int]:
        days = len(grid.days)
        if self.rolling:
            return range(days if grid.cyclic else days - self.rolling + 1), self.rolling
        monday = 0 if grid.weeks_from_day_1 else -grid.first_weekday % 7
        return (range(monday, days - 6, 7), 7) if self.per else (range(1), days)

    def windows(self, scope: Scope) -> list[list[list[int]]]:
        """By window, the groups of days that count once. On a cycle, a day may be past the last."""
        grid = scope.grid
        weekday = grid.first_weekday if self.measure == "weekends" else None
        return _windows(tuple(scope.horizon), len(grid.days), *self._starts(grid), weekday)

    def scope(self, grid: Grid, name: str) -> Scope:
        scope, (starts, width) = super().scope(grid, name), self._starts(grid)
        for key, each in (("least", self.least), ("most", self.most)):
            if each is not None and abs(each * self.unit - round(each * self.unit)) > 1e-6:
                raise self.error(
                    key,
                    f"{each:g} is not a whole number of {'minutes' if self.unit > 1 else self.measure}.",
                )
        if self.per and self.rolling:
            raise self.error("rolling", "give either per or rolling, not both.")
        if self.measure == "hours" and (
            OFF in scope.codes or not any(map(grid.minutes, grid.shifts))
        ):
            raise self.error("measure", "hours need shifts, each with its length.")
        if (
            self.rolling
            and grid.cyclic
            and (
                self.rolling > grid.cycle or (grid.cyclic == "rotation" and not scope.has_everyone)
            )
        ):
            raise self.error(
                "rolling", "on a cycle, a window must fit in it, and on a rotation be for everyone."
            )
        left = [
            day + 1
            for day in scope.horizon
            if not starts or not starts[0] <= day < starts[-1] + width
        ]
        if left:
            days = ", ".join(map(str, left))
            message = f"the rule {name} ignores days {days}, which are in no whole window."
            warnings.warn(
                str(self.error("per" if self.per else "rolling", message)),
                TurnusWarning,
                stacklevel=2,
            )
        return scope

    def owner(self, scope: Scope, person: int) -> int:
        """Whose constraint a person's sum is charged to."""
        return person

    def where(self, scope: Scope, window: Sequence[Sequence[int]]) -> tuple[str, list[int]]:
        """A window in words, and its days; none for the whole horizon."""
        grid, days = (
            scope.grid,
            [day for group in window for day in group if day < len(scope.grid.days)],
        )
        if not days or not (self.per or self.rolling or self.days):
            return "", []
        return (
            f" from {grid.day_name(days[0])} to {grid.day_name(window[-1][-1] % len(grid.days))}",
            days,
        )

    def noun(self, scope: Scope) -> str:
        """What is counted."""
        if self.measure == "shifts" and scope.codes == {OFF}:
            return "days off"
        return self.measure + (
            "" if scope.codes == scope.grid.work else f" on {' or '.join(self.shifts)}"
        )

    def plain_sum(
        self, scope: Scope, worked: Worked, person: int, window: Sequence[Sequence[int]]
    ) -> int:
        """One person's sum in one window."""
        line, count = worked.codes[person], len(scope.grid.days)
        days = [
            [
                day
                for day in group
                if (line[day] if day < count else worked.code(person, day)) in scope.codes
            ]
            for group in window
        ]
        if self.measure == "hours":
            return sum(
                scope.grid.minutes(worked.shift(person, day)) for group in days for day in group
            )
        return sum(map(bool, days))

    def program_sum(
        self, scope: Scope, program: RosterProgram, person: int, window: Sequence[Sequence[int]]
    ) -> Sum:
        """That sum in the program, in hours if those are the measure."""
        if self.measure != "hours":
            return total(
                (program.any_of([program.has(person, d, scope.codes) for d in group]), 1)
                for group in window
            )
        return total((program.hours(person, day, scope.codes), 1) for (day,) in window)


def sum_tables(rules: Sequence[tuple[Summed, Scope]], accounts: Accounts) -> dict[str, Any]:
    """The fields of a `SumTable`."""
    grid, days, first = accounts.grid, len(accounts.grid.days), accounts.counters
    lengths = np.array([0, *map(grid.minutes, grid.shifts), 0, 0])
    values, slots = (
        accounts.code_masks(scope.codes for _, scope in rules),
        zeros(len(rules), len(grid.names)),
    )
    rows, owners, shapes = list[list[int]](), list[int](), dict[int, tuple[int, Any]]()
    memberships, by_day, by_person = (
        list[tuple[int, int]](),
        list[tuple[int, int]](),
        list[tuple[int, int]](),
    )
    for number, (rule, scope) in enumerate(rules):
        windows, is_hours = rule.windows(scope), rule.measure == "hours"
        if id(windows) not in shapes:
            shape = len(shapes)
            shapes[id(windows)] = shape, windows
            for place, window in enumerate(windows):
                for group in window:
                    for day in group:
                        earlier = day // days * (grid.cyclic == "rotation")
                        other = next((each % days for each in group if each != day), NONE)
                        by_day.append((shape * days + day % days, len(memberships)))
                        memberships.append((place - earlier * len(windows), other))
        values[number] *= lengths if is_hours else 1
        slots[number, scope.people] = len(windows) * np.arange(len(scope.people))
        by_person += [(person, number) for person in scope.people]
        is_whole = scope.has_every_day and not (
            rule.per or rule.rolling or rule.measure == "weekends"
        )
        owners += [rule.owner(scope, person) for person in scope.people for _ in windows]
        (least, most), count = rule.bounds(), len(windows) * len(scope.people)
        share = (
            1 / max(lengths[1:-2].mean() / 60, 1) if is_hours else 1
        )  # a shift's hours are one breach
        account, rounding = (
            accounts.open(scope, unit=rule.unit, share=share),
            rule.unit if scope.is_hard else 1,
        )
        limits = least or 0, NO_LIMIT if most is None else most
        rows.append(
            [
                accounts.count(count),
                len(windows),
                count,
                shapes[id(windows)][0],
                *limits,
                rounding,
                account,
                is_whole,
            ]
        )
        accounts.at_first += [
            (account, p, len(windows) * -(-least // rounding)) for p in scope.people if least
        ]
    return {
        "by_person": Index.of(len(grid.names), by_person),
        "by_day": Index.of(len(shapes) * days, by_day),
        "memberships": np.reshape(memberships, (-1, 2)),
        "values": values,
        "rules": np.reshape(rows, (-1, 9)),
        "slots": slots,
        "owners": np.array(owners),
        "first": first,
    }
