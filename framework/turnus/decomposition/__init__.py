"""A problem as rows that can be planned one at a time, and sums that tie them together.

A problem states itself as a `Decomposition`: a cost for each value of each cell, an `Automaton` for
each rule that reads one row, and a `Total` for each limit on a sum of cells.

A row's automata make a layered graph, in which a path is a whole row and has that row's cost. To
*plan* a row is to find its shortest path, which a `Planner` does by dynamic programming. The totals
are not in the graph. They are relaxed in Lagrange's way: each has a *price*, which a path pays for
every unit that it adds to the total. Whoever uses the planner chooses the prices. A `Window` does so
for a part of one row, and `RunningSums` lets a planner keep one total of a row exactly.
"""

from turnus.decomposition.model import HARD, Automaton, Decomposition, Spread, Total
from turnus.decomposition.planner import MARK, NODE, VALUE, Planner
from turnus.decomposition.sums import RunningSums
from turnus.decomposition.totals import Totals
from turnus.decomposition.window import Window

__all__ = [
    "HARD",
    "MARK",
    "NODE",
    "VALUE",
    "Automaton",
    "Decomposition",
    "Planner",
    "RunningSums",
    "Spread",
    "Total",
    "Totals",
    "Window",
]
