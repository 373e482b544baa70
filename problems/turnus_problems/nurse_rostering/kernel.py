"""The state of the compiled evaluator."""

from turnus.kernel import IntCube, IntMatrix
from turnus_problems.roster.kernel import RosterState


class NurseState(RosterState):
    """`wanted` is the cover by day and code. `wishes` is the cost of requests, by person too."""

    wanted: IntMatrix
    wishes: IntCube
