"""Which shifts to have, and how many people on each."""

from turnus_problems.coverage.timeline import NOWHERE as NOWHERE
from turnus_problems.shift_design.kernel import NO_ROW as NO_ROW, DesignState as DesignState
from turnus_problems.shift_design.problem import ShiftDesign as ShiftDesign
