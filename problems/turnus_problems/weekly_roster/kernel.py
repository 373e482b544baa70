"""The compiled evaluator."""

import numpy as np

from turnus.kernel import IntCube, IntMatrix, IntVector, Random, Score, zeros
from turnus_problems.coverage.kernel import SHORTAGE, Coverage
from turnus_problems.roster.kernel import RosterRows
from turnus_problems.roster.rule_list import RuleList
from turnus_problems.weekly_roster.instance import Week

START, BREAK, RESUME, END = range(4)


class WeeklyState(RosterRows):
    """A week's shifts, and the ways in which hours can add up.

    Attributes:
        coverage: Who is at work, against the demand.
        times: By code: its start, its break's start and end, and its end, in slots from midnight.
        peers: By code, the first and the last code with the same hours.
        patterns: A row has a code for each day worked, and their hours are someone's week.
        sunday_patterns: The same, for a week with its Sunday.
        own_patterns: By person and whether on Sunday, the range of the rows with that person's hours.
    """

    coverage: Coverage
    times: IntMatrix
    peers: IntMatrix
    patterns: IntMatrix
    sunday_patterns: IntMatrix
    own_patterns: IntCube
    day_length: int
    slot_hours: float
    sunday: int
    least_on_sunday: int
    most_on_sunday: int

    def peer(self, rng: Random, code: int) -> int:
        """Any shift with the same hours of work."""
        return rng.between(self.peers[code, 0], self.peers[code, 1])

    def clear(self, score: Score) -> None:
        self.coverage.clear(score)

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

    def settle(self, score: Score) -> None:
        score.objectives[0] = self.slot_hours * self.coverage.totals[SHORTAGE]


def build(week: Week, listed: RuleList) -> WeeklyState:
    """A fresh state."""
    timeline, lengths = week.timeline, np.array([0, *map(week.grid.minutes, week.grid.shifts)])
    times = [
        (shift.start, *(shift.breaks[0] if shift.breaks else (shift.end, shift.end)), shift.end)
        for shift in week.grid.shifts
    ]
    firsts, ends = (lengths.searchsorted(lengths, side) for side in ("left", "right"))
    usual, on_sunday = (lengths.searchsorted(each or [()]) for each in week.patterns)
    ranges, counts = {}, zeros(2)
    for due, own in week.patterns_of.items():
        ends_of_own = counts + np.array([*map(len, own)])
        ranges[due], counts = np.c_[counts, ends_of_own], ends_of_own
    return listed.state(
        WeeklyState,
        own_patterns=np.array([ranges[due] for due in week.minutes]),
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
    )
