"""When two cells are alike, for the kinds `together` and `same`."""

from turnus_problems.roster.grid import OFF
from turnus_problems.roster.scope import Scope

NO_SHIFT = -1
"""The type of all the cells that are on none of a rule's shifts."""


def types_of(scope: Scope) -> list[int]:
    """By code, its type. Cells are alike if they have the same shift, in whichever skill."""
    grid = scope.grid
    first_of_family: dict[str, int] = {}
    types = []
    for code in range(grid.other + 1):
        if code not in scope.codes:
            types.append(NO_SHIFT)
        elif grid.families and code not in (OFF, grid.other):
            types.append(first_of_family.setdefault(grid.families[code - 1], code))
        else:
            types.append(code)
    return types
