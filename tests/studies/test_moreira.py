import numpy as np
import pytest

import turnus
from turnus.program import minimise
from turnus_studies.moreira import MoreiraProgram


def cost_of(shop, solution):
    """The program's objective with every cell fixed, or None if it forbids the roster."""
    program = MoreiraProgram(shop)
    for (person, day), code in np.ndenumerate(solution):
        program.constrain([(program.takes[person, day, code], 1)], lower=1)
    values = minimise(program, [1]).values
    return None if values is None else round(np.dot(program.costs[0], values))


@pytest.mark.slow
def test_hours_and_cover_are_soft_and_rest_is_hard():
    shop = turnus.load("santos-14")
    codes = {
        shift.span(): code for code, shift in enumerate(shop.grid.shifts, 1) if not shift.breaks
    }
    roster = shop.space().blank()
    empty = 14 * 44 + 4 * (7 * 16 - 1)
    assert cost_of(shop, roster) == empty
    roster[0, 1] = codes[960, 1320]
    assert cost_of(shop, roster) == empty - 2 * 6
    roster[0, 2] = codes[360, 720]
    assert cost_of(shop, roster) is None
