"""The cheapest shifts that cover a demand."""

from turnus_problems.coverage.timeline import NOWHERE as NOWHERE
from turnus_problems.shift_determination.kernel import (
    FIRST_GENE as FIRST_GENE,
    NO_OPTION as NO_OPTION,
    OPTION as OPTION,
    DeterminationState as DeterminationState,
)
from turnus_problems.shift_determination.problem import ShiftDetermination as ShiftDetermination
