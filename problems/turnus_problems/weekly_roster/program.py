"""The integer program."""

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import IntMatrix
from turnus_problems.coverage.program import price_cover
from turnus_problems.roster.program import RosterProgram, total
from turnus_problems.weekly_roster.instance import Week


class WeeklyProgram(RosterProgram):
    """The lines' rules, Sunday's share, and the missing staff-hours."""

    def __init__(self, week: Week, held: IntMatrix, free: NDArray[np.bool_]) -> None:
        super().__init__(week.grid, held, free)
        price_cover(self, *self.cover_terms(week.timeline), week.timeline.slot / 60, 0)
        on_sunday = total((self.works(person, [week.sunday]), 1) for person in range(len(held)))
        self.require(on_sunday, *week.on_sunday)
