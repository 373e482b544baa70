"""Integer programs, and HiGHS to solve them."""

from turnus.program.front import has_whole_steps, quick_front, trace_front
from turnus.program.model import Program, Subprogram, Values, build_if_cheap, ones
from turnus.program.solver import Outcome, minimise, relaxation_bound, restrict_to_relaxation

__all__ = [
    "Outcome", "Program", "Subprogram", "Values", "build_if_cheap", "has_whole_steps",
    "minimise", "ones", "quick_front", "relaxation_bound", "restrict_to_relaxation", "trace_front",
]  # fmt: skip
