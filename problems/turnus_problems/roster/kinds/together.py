"""The kind `together`: some people have the same shift, or are off, on the same days."""

from collections.abc import Iterator

from turnus_problems.roster.forms import DaySum
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.kind import Kind
from turnus_problems.roster.kinds.alike import types_of
from turnus_problems.roster.scope import Breach, Scope, Worked


class Together(Kind):
    """One for each day on which the people's cells differ. Cells on none of the shifts are alike."""

    def scope(self, grid: Grid, name: str) -> Scope:
        scope = super().scope(grid, name)
        if len(scope.people) < 2:
            raise self.error("who", "it takes two people or more to be together.")
        return scope

    def demand(self, scope: Scope) -> str:
        return "the same shifts"

    def breaches(self, scope: Scope, worked: Worked) -> Iterator[Breach]:
        grid = scope.grid
        types = types_of(scope)
        first, *others = scope.people
        for day in scope.horizon:
            own = types[worked.codes[first][day]]
            apart = [grid.names[each] for each in others if types[worked.codes[each][day]] != own]
            if apart:
                message = f"is apart from {', '.join(apart)} on {grid.day_name(day)}"
                yield Breach(1, f"{grid.names[first]} {message}", days=[day])

    def day_sums(self, scope: Scope, day: int) -> list[DaySum]:
        """For each type of cell: if the first person has it, so has each of the others."""
        codes_of: dict[int, list[int]] = {}
        for code, cell_type in enumerate(types_of(scope)[: scope.grid.other]):
            codes_of.setdefault(cell_type, []).append(code)
        first, *others = scope.people
        sums = []
        for other in others:
            for codes in codes_of.values():
                terms = {(first, code): 1 for code in codes} | {(other, code): -1 for code in codes}
                sums.append(DaySum(terms=terms))
        return sums
