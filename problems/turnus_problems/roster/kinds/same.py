"""The kind `same`: a person has one shift, or is off, throughout a weekend or a stretch of days."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from turnus_problems.roster.forms import LineAutomaton
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kinds.alike import NO_SHIFT, types_of
from turnus_problems.roster.kinds.on_weekends import OnWeekends
from turnus_problems.roster.kinds.pattern import name_of
from turnus_problems.roster.scope import Breach, Scope, Worked
from turnus_problems.roster.weeks import WeekendDay, weekends_of


class _SoFar(NamedTuple):
    """What has been read of a stretch: the types of its cells, in rising order, and how many days."""

    types: tuple[int, ...] = ()
    days: int = 0


_DIFFERS = _SoFar(days=1)
"""The state of a stretch that has been charged, and can cost no more."""


class Same(OnWeekends):
    """One for each weekend, or each unbroken stretch of `days`, on which a person's cells differ.

    Cells that are on none of the shifts are alike. With `measure = "days"`, each shift that a stretch
    has counts the days of it that lack the shift. What a history had already cost is not charged.
    """

    measure: Literal["stretches", "days"] = "stretches"

    def scope(self, grid: Grid, name: str) -> Scope:
        if self.days and self.weekend:
            raise self.error("weekend", "give either days or weekend, not both.")
        scope = super().scope(grid, name)
        if not self.days:
            self.check_whole_weeks(grid)
            self.check_weekend(scope, is_measured=True)
        elif grid.cyclic and scope.has_every_day:
            raise self.error("days", "on a cycle, a stretch of all the days would never end.")
        return scope

    def demand(self, scope: Scope) -> str:
        return "one shift throughout" if self.days else "one shift throughout a weekend"

    def _stretches(self, scope: Scope, person: int) -> list[list[int]]:
        """The days of each stretch that begins in a person's history or line."""
        grid = scope.grid
        days = len(grid.days)
        known = range(-len(grid.history[person]), days)
        if grid.cyclic:
            known = range(-days, 2 * days)
        if self.days:
            stretches = _unbroken([day for day in known if grid.step(person, day)[1] in scope.days])
        else:
            stretches = weekends_of(grid, self.weekend_on(grid), known)
        if grid.cyclic:
            return [stretch for stretch in stretches if 0 <= stretch[0] < days]
        return stretches

    def _amount(self, types: Sequence[int]) -> int:
        if self.measure == "stretches":
            return int(len(set(types)) > 1)
        return sum(len(types) - types.count(each) for each in set(types) - {NO_SHIFT})

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        types = types_of(scope)
        for person in scope.people:
            for stretch in self._stretches(scope, person):
                codes = [worked.code(person, day) or 0 for day in stretch]
                found = [types[code] for code in codes]
                days_before = sum(day < 0 for day in stretch)
                amount = self._amount(found) - self._amount(found[:days_before])
                if amount:
                    since = "before the first day" if days_before else grid.day_name(stretch[0])
                    message = f"has {', '.join(name_of(grid, code) for code in codes)} from {since}"
                    marked = [day for day in stretch if 0 <= day < len(grid.days)]
                    yield Breach(amount, message, person=person, days=marked)

    def _read(self, so_far: _SoFar, cell_type: int) -> tuple[_SoFar, int]:
        """Add a cell to a stretch, and say by how much that raises its amount."""
        if self.measure == "stretches":
            if so_far == _DIFFERS:
                return _DIFFERS, 0
            if so_far.types in ((), (cell_type,)):
                return _SoFar(types=(cell_type,)), 0
            return _DIFFERS, 1
        types = set(so_far.types)
        amount = len(types - {cell_type})  # This day lacks those shifts.
        if cell_type != NO_SHIFT and cell_type not in types:
            amount += so_far.days  # The earlier days lack this one.
            types.add(cell_type)
        return _SoFar(types=tuple(sorted(types)), days=so_far.days + 1), amount

    def automaton(self, scope: Scope) -> LineAutomaton:
        grid = scope.grid
        types = types_of(scope)
        weekend = () if self.days else self.weekend_on(grid)

        def place_of(day: int) -> WeekendDay:
            if weekend:
                return WeekendDay.of(grid, weekend, day)
            _, tomorrow = grid.step(0, day + 1)
            return WeekendDay(is_in=day in scope.days, is_last=tomorrow not in scope.days)

        def step(so_far: _SoFar, day: int, code: int) -> tuple[_SoFar, int]:
            today = place_of(day)
            amount = 0
            if today.is_in:
                so_far, amount = self._read(so_far, types[code])
            if today.is_last:
                so_far = _SoFar()
            return so_far, amount

        return LineAutomaton(start=_SoFar(), step=step, day_key=place_of)


def _unbroken(days: Sequence[int]) -> list[list[int]]:
    """Some days in rising order, in stretches without a gap."""
    stretches: list[list[int]] = []
    for day in days:
        if stretches and stretches[-1][-1] == day - 1:
            stretches[-1].append(day)
        else:
            stretches.append([day])
    return stretches
