"""Moreira's integer program for a shop's week, as Santos prints it in equations 4.1 to 4.18.

Day 0 is Sunday, and an hour is counted from the opening. Equations 4.10, 4.12 and 4.14 always hold
as they are printed, so they have no rows.
"""

import itertools
from dataclasses import dataclass
from typing import Any

import numpy as np

from turnus import Algorithm, Program, Run, Schedule
from turnus.program import Values, minimise, ones
from turnus_problems.weekly_roster.problem import WeeklyRoster

OBJECTIVE = "objective of Moreira's program"
BOUND = "its bound"

_OPENING = 6
_HOURS = 16
_SUNDAY = 0
_DAY_OFF = 0


class MoreiraProgram(Program):
    """`takes` is the paper's X, by person, day and code. `works` is its Y, by person, day and hour."""

    def __init__(self, shop: WeeklyRoster) -> None:
        super().__init__()
        self._shop = shop
        people, days = len(shop.grid.names), len(shop.grid.days)
        self.takes = self._binaries(people, days, 1 + len(shop.grid.shifts))
        self.works = self._binaries(people, days, _HOURS)
        self._pattern = self._hours_of_shifts()
        for person in range(people):
            self._state_line(person)
            self._state_rests(person)
        for person in range(people - shop.week.on_sunday[1]):  # 4.5: these worked last Sunday
            self.constrain([(self.takes[person, _SUNDAY, _DAY_OFF], 1)], lower=1)
        self._state_cover()
        self.decode = self._schedule

    def _binaries(self, *shape: int) -> Any:
        return np.reshape([self.variable(upper=1) for _ in np.ndindex(shape)], shape)

    def _hours_of_shifts(self) -> Any:
        """The paper's MTH: by code and hour, whether the shift is at work."""
        grid, timeline = self._shop.grid, self._shop.week.timeline
        pattern = np.zeros((1 + len(grid.shifts), _HOURS), dtype=int)
        for code in range(1, len(pattern)):
            alone = self._shop.space().blank()
            alone[0, _SUNDAY] = code
            pattern[code] = timeline.staffing(grid.decode(alone))[_SUNDAY, _OPENING:][:_HOURS]
        return pattern

    def _state_line(self, person: int) -> None:
        takes, works = self.takes[person], self.works[person]
        lengths = self._pattern.sum(axis=1)
        hours = [term for day in takes for term in zip(day, lengths, strict=True)]
        deviations = [(self.variable(1), 1), (self.variable(1), -1)]
        due = self._shop.week.minutes[person] / 60
        self.constrain([*hours, *deviations], due, due)  # 4.3
        for day in takes:
            self.constrain(ones(day), 1, 1)  # 4.4
        self.constrain([(works[_SUNDAY, -1], 1)], upper=0)  # 4.7
        self.constrain(ones(takes[:, _DAY_OFF]), lower=1)  # 4.8
        for day, hour in np.ndindex(works.shape):
            at_work = zip(takes[day], self._pattern[:, hour], strict=True)
            self.constrain([*at_work, (works[day, hour], -1)], 0, 0)  # 4.9

    def _state_rests(self, person: int) -> None:
        days = zip(self.takes[person], itertools.pairwise(self.works[person]), strict=False)
        for takes, (today, tomorrow) in days:
            self.constrain([*ones(tomorrow[:5]), (takes[_DAY_OFF], 4)], upper=5)  # 4.11
            self.constrain([*ones(tomorrow[:3]), (today[-1], 2)], upper=3)  # 4.13
            self.constrain([*ones(tomorrow[:2]), (today[-2], 1)], upper=2)  # 4.15
            self.constrain(ones([tomorrow[0], today[-3]]), upper=1)  # 4.16

    def _state_cover(self) -> None:
        """Equation 4.6, but for the hour in which 4.7 closes the shop."""
        need = self._shop.week.timeline.need[:, _OPENING : _OPENING + _HOURS]
        for (day, hour), people in np.ndenumerate(need):
            if (day, hour) != (_SUNDAY, _HOURS - 1):
                self.constrain(
                    ones([*self.works[:, day, hour], self.variable(1)]), lower=int(people)
                )

    def _schedule(self, values: Values) -> Schedule:
        return self._shop.decode(np.asarray(values)[self.takes].argmax(axis=2))


@dataclass(frozen=True)
class Moreira(Algorithm):
    """Solves Moreira's program with HiGHS. A node of its search counts as an evaluation.

    Its rules are not the instance's, so its schedule may be infeasible there. The run's figures have
    the program's own objective and bound.
    """

    roles = ()

    def weight_steps(self) -> None:
        return None

    def search(self, run: Run) -> None:
        assert isinstance(run.problem, WeeklyRoster)
        program = MoreiraProgram(run.problem)
        outcome = minimise(
            program, [1], nodes=run.budget.evaluations, seed=run.seed, keep_going=run.running
        )
        run.ledger.evaluations += outcome.nodes
        run.figures[BOUND] = program.rounded_up(0, outcome.bound)
        if outcome.values is not None:
            run.figures[OBJECTIVE] = round(float(np.dot(program.costs[0], outcome.values)))
            run.offer(program.decode(outcome.values))
