"""The compiled evaluator."""

from turnus.kernel import IntCube, IntMatrix, IntVector, Score, zeros
from turnus_problems.nurse_rostering.instance import Ward
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import Lines, RosterRows


class NurseState(RosterRows):
    """`surplus` is the people less those wanted, by day and then code. `cost` has one entry."""

    wanted: IntMatrix
    under: IntMatrix
    over: IntMatrix
    wishes: IntCube
    surplus: IntVector
    cost: IntVector

    def cost_of_one_more(self, day: int, code: int, others: int) -> int:
        """What one more person on a shift costs, once `others` have been added to it."""
        is_short = self.surplus[day * self.wanted.shape[1] + code] + others < 0
        return -self.under[day, code] if is_short else self.over[day, code]

    def price(self, person: int, day: int, code: int, held: int) -> int:
        """The cost of a shift for a person, were they taken off the one `held`."""
        return self.wishes[person, day, code] + self.cost_of_one_more(day, code, -int(code == held))

    def clear(self, score: Score) -> None:
        days, codes = self.wanted.shape
        self.cost[0] = 0
        for day in range(days):
            for person in range(len(self.wishes)):
                self.cost[0] += self.wishes[person, day, OFF]
            for code in range(codes):
                self.surplus[day * codes + code] = -self.wanted[day, code]
                self.cost[0] += self.wanted[day, code] * self.under[day, code]

    def change(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        change, codes = 0, self.wanted.shape[1]
        for day in range(first, last + 1):
            was, now = old[day], new[day]
            if was != now:
                change += self.price(person, day, now, was) - self.price(person, day, was, was)
                score.add(self.surplus, day * codes + was, -1)
                score.add(self.surplus, day * codes + now, 1)
        score.add(self.cost, 0, change)

    def settle(self, score: Score) -> None:
        score.objectives[0] = self.cost[0]


def build(ward: Ward) -> NurseState:
    """A fresh state."""
    return NurseState(
        lines=Lines.of(ward.grid),
        wanted=ward.wanted,
        under=ward.under,
        over=ward.over,
        wishes=ward.wishes,
        surplus=zeros(ward.wanted.size),
        cost=zeros(1),
    )
