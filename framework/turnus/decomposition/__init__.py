"""A problem as rows that can be planned one at a time, and sums that tie them together."""

from turnus.decomposition.model import HARD, Automaton, Decomposition, Total
from turnus.decomposition.planner import MARK, NODE, VALUE, Planner
from turnus.decomposition.sums import RunningSums
from turnus.decomposition.totals import Totals
from turnus.decomposition.window import Window

__all__ = [
    "HARD", "MARK", "NODE", "VALUE", "Automaton", "Decomposition", "Planner", "RunningSums", "Total",
    "Totals", "Window",
]  # fmt: skip
