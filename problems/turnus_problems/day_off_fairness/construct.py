"""Assigns the fewest shifts that cover the demand, sparing those who have worked most."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import IntMatrix, Random, zeros
from turnus_problems.day_off_fairness.instance import Month
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.lines import MOST, Limits
from turnus_problems.roster.staff import Person


class Assigner:
    """Fills `solution` with legal lines. Give it the shifts in order of their days."""

    def __init__(self, grid: Grid, people: Sequence[Person], limits: Limits, rng: Random) -> None:
        self.solution = zeros(len(grid.names), len(grid.days))
        self._limits = limits
        self._before = np.array([[OFF, *codes][-1] for codes in grid.history])
        self._worked = np.array([person.days_worked for person in people])
        self._lots = np.array([rng.bits() for _ in grid.names])

    def give(self, day: int, code: int, wanted: int, among: NDArray[np.bool_]) -> int:
        """Give a shift to so many of some people. It returns how many could not be found."""
        solution, limits = self.solution, self._limits
        longest, most = limits.longest_runs.min(), limits.period_limits[0, MOST]
        yesterday = solution[:, day - 1] if day else self._before
        this_week = np.count_nonzero(solution[:, day - day % 7 : day], axis=1)
        lately = np.count_nonzero(solution[:, max(day - longest, 0) : day], axis=1)
        able = among & (solution[:, day] == OFF) & (limits.is_off[:, day] == 0)
        able &= (this_week < most) & (lately < longest) & (limits.forbidden[yesterday, code] == 0)
        order = np.lexsort((self._lots, self._worked, np.abs(yesterday - code), lately + this_week))
        chosen = order[able[order]][:wanted]
        solution[chosen, day] = code
        self._worked[chosen] += 1
        return wanted - len(chosen)


def assign_shifts(month: Month, limits: Limits, rng: Random) -> IntMatrix:
    """Every line is legal. A shift that nobody may take is left out."""
    assigner = Assigner(month.grid, month.people, limits, rng)
    everyone = np.full(len(month.people), True)
    for (day, code), wanted in month.latest_shifts.items():
        assigner.give(day, code, wanted, everyone)
    return assigner.solution
