"""The integer program (Curtois and Qu, 2014, section 2)."""

from collections import defaultdict

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import IntMatrix
from turnus_problems.nurse_rostering.instance import Ward
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.program import RosterProgram


class NurseProgram(RosterProgram):
    """The lines' rules, the requests, and the price of each person too few or too many."""

    def __init__(self, ward: Ward, held: IntMatrix, free: NDArray[np.bool_]) -> None:
        super().__init__(ward.grid, held, free)
        kept = np.where(free, OFF, held)
        self.constants[0] += float(np.take_along_axis(ward.wishes, kept[:, :, None], 2).sum())
        takers = defaultdict(list)
        for (person, day), choices in self.cells.items():
            wishes = ward.wishes[person, day].tolist()
            for code, variable in choices.items():
                self.costs[0][variable] = wishes[code] - wishes[OFF]
                takers[day, code].append((variable, 1.0))
        missing = ward.wanted.copy()
        np.subtract.at(missing, (np.indices(kept.shape)[1], kept), 1)
        for cell, terms in takers.items():
            slack = [(self.variable(ward.under[cell]), 1.0), (self.variable(ward.over[cell]), -1.0)]
            self.constrain(terms + slack, missing[cell], missing[cell])
            missing[cell] = 0
        self.constants[0] += float(
            np.where(missing > 0, ward.under, -ward.over).ravel() @ missing.ravel()
        )
