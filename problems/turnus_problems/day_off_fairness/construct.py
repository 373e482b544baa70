"""Assigns the fewest shifts that cover the demand, sparing those who have worked most."""

import numpy as np

from turnus.kernel import IntMatrix, Random, zeros
from turnus_problems.day_off_fairness.instance import Month
from turnus_problems.roster.grid import OFF


def assign_shifts(month: Month, rng: Random) -> IntMatrix:
    """Every line is legal. A shift that nobody may take is left out."""
    grid = month.grid
    solution, is_off = zeros(2, len(grid.people), len(grid.days))
    for person, contract in enumerate(grid.people):
        is_off[person, list(contract.days_off)] = 1
    worked = np.array([person.days_worked for person in month.people])
    lots = np.array([rng.bits() for _ in grid.people])
    longest, most = grid.people[0].longest_run, grid.periods[0].most
    for (day, code), wanted in month.latest_shifts.items():
        yesterday = solution[:, day - 1] * (day > 0)
        this_week = np.count_nonzero(solution[:, day - day % 7 : day], axis=1)
        lately = np.count_nonzero(solution[:, max(day - longest, 0) : day], axis=1)
        able = (solution[:, day] == OFF) & (is_off[:, day] == 0) & (this_week < most)
        able &= (lately < longest) & (grid.forbidden[yesterday, code] == 0)
        order = np.lexsort((lots, worked, np.abs(yesterday - code), lately + this_week))
        chosen = order[able[order]][:wanted]
        solution[chosen, day] = code
        worked[chosen] += 1
    return solution
