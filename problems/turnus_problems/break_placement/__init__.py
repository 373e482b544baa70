"""The breaks of given shifts."""

from turnus_problems.break_placement.kernel import PlacementState as PlacementState
from turnus_problems.break_placement.problem import BreakPlacement as BreakPlacement
from turnus_problems.coverage.timeline import NOWHERE as NOWHERE
