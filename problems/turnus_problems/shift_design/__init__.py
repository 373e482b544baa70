"""Which shifts to have, and how many people on each."""

from turnus_problems.shift_design.problem import ShiftDesign as ShiftDesign
