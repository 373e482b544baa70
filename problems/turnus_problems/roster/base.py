"""What every roster problem does in the same way."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from turnus import Instance, Kernel, Problem, Schedule, Space, Subprogram
from turnus.kernel import IntMatrix, Random, Solution
from turnus.report import Section
from turnus.times import clock
from turnus_problems.roster import kernel
from turnus_problems.roster.grid import Grid
from turnus_problems.roster.program import RosterProgram
from turnus_problems.roster.report import days_off_figure, name_grid, start_grid

InstanceT = TypeVar("InstanceT", bound=Instance)


class RosterProblem(Problem[InstanceT]):
    """A subclass sets `grid`, and gives its rules, its kernel's state and its program."""

    grid: Grid

    @abstractmethod
    def state(self) -> kernel.RosterRows:
        """A fresh state for the kernel."""

    @abstractmethod
    def program_of(self, held: IntMatrix, free: NDArray[np.bool_]) -> RosterProgram:
        """The integer program of the free cells."""

    def space(self) -> Space:
        return self.grid.space()

    def construct(self, rng: Random) -> IntMatrix:
        """The empty roster; the problem's construction operator fills it."""
        return self.space().blank()

    def decode(self, solution: Solution) -> Schedule:
        return self.grid.decode(solution)

    def kernel(self, rows: int) -> Kernel:
        return Kernel(self.state(), kernel.load, kernel.update)

    def program(self) -> RosterProgram:
        blank = self.space().blank()
        return self.program_of(blank, blank == 0)

    def subprogram(self, solution: Solution, free: NDArray[np.bool_]) -> Subprogram:
        return self.program_of(solution.copy(), free).as_subprogram()

    def report(self, schedule: Schedule) -> Sequence[Section]:
        grid = self.grid
        starts = np.full((len(grid.people), len(grid.days)), np.nan)
        texts = [[""] * len(grid.days) for _ in grid.people]
        for shift in schedule:
            person, day = grid.cell_of(shift)
            starts[person, day] = (shift.start or 0) / 60
            texts[person][day] = shift.shift if grid.lengths else clock(shift.span()[0])
            if len(grid.days) <= 7 and not grid.lengths:
                texts[person][day] += f"-{clock(shift.span()[1])}"
        if grid.lengths:
            roster = name_grid(grid.names, grid.days, texts)
        else:
            roster = start_grid("Roster", grid.names, grid.days, starts, texts)
        return [roster, days_off_figure(grid.names, np.isnan(starts).sum(axis=1).tolist())]
