"""A run as pymoo sees it. Importing this imports pymoo, which takes about a second."""

from turnus.evolution.pymoo_problem import PymooProblem
from turnus.evolution.variation import Children, OutOfBudgetError, Variation

__all__ = ["Children", "OutOfBudgetError", "PymooProblem", "Variation"]
