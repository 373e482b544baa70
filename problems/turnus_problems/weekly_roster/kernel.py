"""The compiled evaluator."""

import numpy as np

from turnus.kernel import IntMatrix, IntVector, Random, Score, zeros
from turnus_problems.coverage.kernel import SHORTAGE, Coverage
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import Lines, RosterRows
from turnus_problems.weekly_roster.instance import Week

START, BREAK, RESUME, END = range(4)
_SUNDAY_RULE = 0


class WeeklyState(RosterRows):
    """`times` is by code, in slots. The codes of equal hours run from `peers[code, 0]` to `[.., 1]`.

    A row of `patterns` or `sunday_patterns` has a code for each day worked; their hours add up.
    """

    coverage: Coverage
    times: IntMatrix
    peers: IntMatrix
    patterns: IntMatrix
    sunday_patterns: IntMatrix
    day_length: int
    slot_hours: float
    sunday: int
    least_on_sunday: int
    most_on_sunday: int
    on_sunday: IntVector

    def peer(self, rng: Random, code: int) -> int:
        """Any shift with the same hours of work."""
        return rng.between(self.peers[code, 0], self.peers[code, 1])

    def clear(self, score: Score) -> None:
        self.coverage.clear(score)
        self.on_sunday.fill(0)

    def change(
        self, score: Score, person: int, old: IntVector, new: IntVector, first: int, last: int
    ) -> None:
        for day in range(first, last + 1):
            if old[day] != new[day]:
                was, now, at = self.times[old[day]], self.times[new[day]], day * self.day_length
                for begin in (START, RESUME):
                    old_start, old_end = at + was[begin], at + was[begin + 1]
                    self.coverage.slide(
                        score, old_start, old_end, at + now[begin], at + now[begin + 1]
                    )
        sunday = self.sunday
        score.add(self.on_sunday, 0, int(new[sunday] != OFF) - int(old[sunday] != OFF))

    def settle(self, score: Score) -> None:
        working = self.on_sunday[0]
        score.set(
            _SUNDAY_RULE, max(self.least_on_sunday - working, working - self.most_on_sunday, 0)
        )
        score.objectives[0] = self.slot_hours * self.coverage.totals[SHORTAGE]


def build(week: Week) -> WeeklyState:
    """A fresh state. The constraints are Sunday's, and then the lines'."""
    timeline, lines = week.timeline, Lines.of(week.grid, _SUNDAY_RULE + 1)
    times = [
        (shift.start, *(shift.breaks[0] if shift.breaks else (shift.end, shift.end)), shift.end)
        for shift in week.grid.shifts
    ]
    firsts, ends = (lines.lengths.searchsorted(lines.lengths, side) for side in ("left", "right"))
    usual, on_sunday = (lines.lengths.searchsorted(each or [()]) for each in week.patterns)
    return WeeklyState(
        lines=lines,
        coverage=Coverage.of(timeline, constrained=False, summed=True),
        times=np.array([(0, 0, 0, 0), *times]) // timeline.slot,
        peers=np.column_stack((firsts, ends - 1)),
        patterns=usual,
        sunday_patterns=on_sunday,
        day_length=timeline.position(1, 0),
        slot_hours=timeline.slot / 60,
        sunday=week.sunday,
        least_on_sunday=week.on_sunday[0],
        most_on_sunday=week.on_sunday[1],
        on_sunday=zeros(1),
    )
