"""Assigns the fewest shifts that cover the demand, sparing those who have worked most."""

import numpy as np

from turnus.kernel import IntMatrix, Random, zeros
from turnus_problems.day_off_fairness.instance import Month
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.lines import MOST, Limits


def assign_shifts(month: Month, limits: Limits, rng: Random) -> IntMatrix:
    """Every line is legal. A shift that nobody may take is left out."""
    grid = month.grid
    solution, is_off = zeros(len(grid.names), len(grid.days)), limits.is_off
    before = np.array([[OFF, *codes][-1] for codes in grid.history])
    worked = np.array([person.days_worked for person in month.people])
    lots = np.array([rng.bits() for _ in grid.names])
    longest, most = limits.longest_runs.min(), limits.period_limits[0, MOST]
    for (day, code), wanted in month.latest_shifts.items():
        yesterday = solution[:, day - 1] if day else before
        this_week = np.count_nonzero(solution[:, day - day % 7 : day], axis=1)
        lately = np.count_nonzero(solution[:, max(day - longest, 0) : day], axis=1)
        able = (solution[:, day] == OFF) & (is_off[:, day] == 0) & (this_week < most)
        able &= (lately < longest) & (limits.forbidden[yesterday, code] == 0)
        order = np.lexsort((lots, worked, np.abs(yesterday - code), lately + this_week))
        chosen = order[able[order]][:wanted]
        solution[chosen, day] = code
        worked[chosen] += 1
    return solution
