"""The integer program. Stability is a mean of ratios, so a linear measure stands in for it."""

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import IntMatrix
from turnus.program import ones
from turnus_problems.coverage.program import require_cover
from turnus_problems.day_off_fairness.instance import Month
from turnus_problems.roster.program import RosterProgram, total


class FairnessProgram(RosterProgram):
    """A feasible roster has exactly the shifts needed, so the mean of the days worked is known."""

    def __init__(self, month: Month, held: IntMatrix, free: NDArray[np.bool_]) -> None:
        super().__init__(month.grid, held, free, objectives=2)
        self.caveat = (
            "The integer program maximises a linear stand-in for stability: the share of all "
            "shifts that are at their person's usual start. So nothing is proven about stability."
        )
        require_cover(self, *self.cover_terms(month.timeline))
        people, days = month.people, range(len(month.grid.days))
        worked = [self.works(person, days) for person in range(len(people))]
        self.require(total((each, 1) for each in worked), upper=month.needed)
        all_days = month.needed + sum(person.days_worked for person in people)
        for number, (terms, constant) in enumerate(worked):
            # The deviation times the head count is whole, which lets the front be traced in steps.
            deviation = self.variable(0, 1 / len(people) ** 2)
            above = len(people) * (constant + people[number].days_worked) - all_days
            for sign in (1, -1):
                scaled = [(variable, -sign * len(people) * c) for variable, c in terms]
                self.constrain([(deviation, 1), *scaled], lower=sign * above)
            for period in month.periods if terms else ():
                self._reward_usual_start(number, period, 100 / max(month.needed, 1))

    def _reward_usual_start(self, person: int, period: range, reward: float) -> None:
        choices = []
        for code in range(1, len(self.grid.shifts) + 1):
            terms, held = total((self.has(person, day, [code]), 1) for day in period)
            if terms or held:
                is_usual, matches = self.variable(upper=1), self.variable(reward)
                self.constrain([*terms, (matches, -1)], lower=-held)
                self.constrain([(is_usual, len(terms) + held), (matches, -1)], lower=0)
                choices.append(is_usual)
        self.constrain(ones(choices), upper=1)
