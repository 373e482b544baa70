"""A rule of the kind `cover` whose limits are percentages, such as a share of seniors."""

import dataclasses
import math
from collections.abc import Iterator
from fractions import Fraction

from turnus_problems.roster.forms import DaySum
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Kind
from turnus_problems.roster.scope import Breach, Scope, Worked

Cells = set[tuple[int, int]]
"""Some pairs of a person and a code."""


def _fraction(percentage: str) -> Fraction:
    return Fraction(percentage.rstrip("% ").replace(",", ".")) / 100


class Share(Kind):
    """On each day, of all who are on the shifts, the share who are among `who` and in the `skills`.

    The amount is the people too few or too many, rounded up. The scope has everyone who is counted.
    """

    least: str | None = None
    most: str | None = None

    def scope(self, grid: Grid, name: str) -> Scope:
        for key, limit in (("least", self.least), ("most", self.most)):
            if limit and _fraction(limit) > 1:
                raise self.error(key, f"a share is 100% at most, and not {limit}.")
        if self.least and self.most and _fraction(self.least) > _fraction(self.most):
            raise self.error("least", f"the least, {self.least}, is above the most, {self.most}.")
        if not (self.who or self.skills):
            key = "least" if self.least else "most"
            raise self.error(key, "say whose share it is, with `who` or `skills`.")
        in_any_skill = self.model_copy(update={"skills": None}).codes_of(grid, self.shifts)
        everyone = list(range(len(grid.names)))
        return dataclasses.replace(super().scope(grid, name), people=everyone, codes=in_any_skill)

    def _part(self, grid: Grid) -> Cells:
        """The cells whose share is limited."""
        codes = self.codes_of(grid, self.shifts)
        return {(person, code) for person in self._people_in(grid) for code in codes}

    def _whose(self) -> str:
        return " as ".join(" or ".join(names) for names in (self.who, self.skills) if names)

    def demand(self, scope: Scope) -> str:
        limits = [f"at least {self.least}"] if self.least else []
        if self.most:
            limits.append(f"at most {self.most}")
        return f"{' and '.join(limits)} {self._whose()} on {' or '.join(self.shifts)}"

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        part = self._part(scope.grid)
        least = _fraction(self.least or "0%")
        most = _fraction(self.most or "100%")
        for day in scope.horizon:
            cells = [(person, worked.codes[person][day]) for person in scope.people]
            whole = sum(code in scope.codes for _, code in cells)
            count = sum(cell in part for cell in cells)
            too_few = math.ceil(least * whole - count)
            too_many = math.ceil(count - most * whole)
            if too_few > 0 or too_many > 0:
                limit = f"the least is {self.least}" if too_few > 0 else f"the most is {self.most}"
                where = f"{' or '.join(self.shifts)} on {scope.grid.day_name(day)}"
                message = f"{where} has {count} of {self._whose()} among {whole}; {limit}"
                yield Breach(max(too_few, too_many), message, days=[day])

    def day_sums(self, scope: Scope, day: int) -> list[DaySum]:
        part = self._part(scope.grid)
        whole = [(person, code) for person in scope.people for code in sorted(scope.codes)]
        sums = []
        for limit, sign in ((self.least, 1), (self.most, -1)):
            if limit:
                numerator, denominator = _fraction(limit).as_integer_ratio()
                terms = {cell: sign * (numerator - denominator * (cell in part)) for cell in whole}
                sums.append(DaySum(terms=terms, divisor=denominator))
        return sums
