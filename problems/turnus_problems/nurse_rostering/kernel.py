"""The state of the compiled evaluator."""

from turnus.kernel import IntCube, IntMatrix
from turnus_problems.roster.kernel import RosterState


class NurseState(RosterState):
    """A roster of the benchmark.

    Attributes:
        wanted: By day and code, the people wanted.
        wishes: By person, day and code, the cost of requests.
    """

    wanted: IntMatrix
    wishes: IntCube
