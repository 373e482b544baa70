"""The compiled evaluator."""

from turnus.kernel import IntCube, IntMatrix, IntVector, Score, Targets
from turnus_problems.nurse_rostering.instance import Ward
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import Lines, RosterRows


class NurseState(RosterRows):
    """`targets` are the cover, by day and then code."""

    wanted: IntMatrix
    wishes: IntCube
    targets: Targets

    def price(self, person: int, day: int, code: int, held: int) -> float:
        """What the search sees a shift cost for a person, were they taken off the one `held`."""
        cover = self.targets.seen_cost(day * self.wanted.shape[1] + code, -int(code == held))
        return self.wishes[person, day, code] + cover

    def clear(self, score: Score) -> None:
        days, codes = self.wanted.shape
        for day in range(days):
            for person in range(len(self.wishes)):
                score.objectives[0] += self.wishes[person, day, OFF]
            for code in range(codes):
                self.targets.surplus[day * codes + code] = -self.wanted[day, code]
                score.objectives[0] += (
                    self.wanted[day, code] * self.targets.under[day * codes + code]
                )

    def change(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        change, codes = 0.0, self.wanted.shape[1]
        for day in range(first, last + 1):
            was, now = old[day], new[day]
            if was != now:
                change += self.wishes[person, day, now] - self.wishes[person, day, was]
                if was != OFF:
                    change += self.targets.add(score, day * codes + was, -1)
                if now != OFF:
                    change += self.targets.add(score, day * codes + now, 1)
        score.objectives[0] += change  # whole numbers, so no error builds up

    def settle(self, score: Score) -> None:
        pass


def build(ward: Ward) -> NurseState:
    """A fresh state."""
    targets = Targets.of(ward.under, ward.over)
    return NurseState(
        lines=Lines.of(ward.grid), wanted=ward.wanted, wishes=ward.wishes, targets=targets
    )
