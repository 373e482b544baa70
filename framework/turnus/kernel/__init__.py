"""The parts that kernels, operators and search loops are written with."""

from turnus.compiler.checks import unchecked
from turnus.compiler.routine import Routine, bind
from turnus.compiler.struct import (
    FloatMatrix,
    FloatVector,
    IntCube,
    IntMatrix,
    IntVector,
    Solution,
    Struct,
    zeros,
)
from turnus.kernel.candidate import Candidate, Operators
from turnus.kernel.index import Index
from turnus.kernel.ledger import TOLERANCE, Ledger
from turnus.kernel.move import SWITCH, Move, copy_matrix
from turnus.kernel.parents import PARENT_COUNT, Parents
from turnus.kernel.random import Random
from turnus.kernel.removed import Removed
from turnus.kernel.score import Score
from turnus.kernel.targets import Targets
from turnus.kernel.weights import Weights

__all__ = [
    "PARENT_COUNT",
    "SWITCH",
    "TOLERANCE",
    "Candidate",
    "FloatMatrix",
    "FloatVector",
    "Index",
    "IntCube",
    "IntMatrix",
    "IntVector",
    "Ledger",
    "Move",
    "Operators",
    "Parents",
    "Random",
    "Removed",
    "Routine",
    "Score",
    "Solution",
    "Struct",
    "Targets",
    "Weights",
    "bind",
    "copy_matrix",
    "unchecked",
    "zeros",
]  # fmt: skip
