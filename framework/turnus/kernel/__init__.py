"""The parts that kernels, operators and search loops are written with."""

from turnus.kernel.candidate import Candidate, Operators
from turnus.kernel.ledger import TOLERANCE, Ledger
from turnus.kernel.move import SWITCH, Move, copy_matrix
from turnus.kernel.parents import Parents
from turnus.kernel.random import Random
from turnus.kernel.routine import bind
from turnus.kernel.score import Score
from turnus.kernel.struct import (
    FloatMatrix,
    FloatVector,
    IntCube,
    IntMatrix,
    IntVector,
    Solution,
    Struct,
    zeros,
)
from turnus.kernel.targets import Targets
from turnus.kernel.weights import Weights

__all__ = [
    "SWITCH",
    "TOLERANCE",
    "Candidate",
    "FloatMatrix",
    "FloatVector",
    "IntCube",
    "IntMatrix",
    "IntVector",
    "Ledger",
    "Move",
    "Operators",
    "Parents",
    "Random",
    "Score",
    "Solution",
    "Struct",
    "Targets",
    "Weights",
    "bind",
    "copy_matrix",
    "zeros",
]
