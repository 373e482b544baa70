"""Column generation with diving, for a problem that has a `Decomposition`.

**The linear program.** A solution gives each row one path through its graph. The Dantzig-Wolfe
relaxation lets a row be a convex combination of paths, a *mix*. Its optimum, that of the *master
problem*, is a lower bound. The paths are the linear program's columns, generated as they are needed by
the shortest-path `Planner`. In this code, though, "column" always means a column of the solution.

**Prices.** Only the totals tie the rows together, and the method of multipliers relaxes them. Each
total has a *multiplier*, an estimate of its dual value that changes slowly. Its *price* is the
multiplier plus a correction for how far the total is now off its limits. Rows are planned at prices.

**A sweep** visits every row once: it plans the row's cheapest path, and moves some of the row's mix
onto it. The multipliers move between sweeps. No linear solver is used.

**The bound** is Lagrange's, and is true at any multipliers, whether or not the sweeps have converged.

**A dive** is a series of sweeps with a growing reward for mixes that are nearly one path. It ends with
each row's heaviest path. The best such solution that it passes is repaired by a short annealing.

| module | its job |
|---|---|
| `flows` | holds each row's mix, as a flow through its graph |
| `lagrangian` | holds the totals' levels, multipliers and prices |
| `master` | the compiled visits and sweeps |
| `relaxation` | schedules the sweeps: to converge, to prove a bound, and to dive |
| `bands` | has a dive even out the sums that a rule wants alike |
| `diver` | makes one dive after another, and repairs each |
| `annealer` | the annealings before and after the dives |
| `algorithm` | the parameters, and the phases of a run |
"""

from turnus_algorithms.column_generation.algorithm import ColumnGeneration

__all__ = ["ColumnGeneration"]
