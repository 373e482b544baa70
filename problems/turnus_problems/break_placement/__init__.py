"""The breaks of given shifts."""

from turnus_problems.break_placement.problem import BreakPlacement as BreakPlacement
