"""The compiled evaluator. A post is one shift of the plan in one week; weekdays have one week."""

import numpy as np

from turnus import Kernel
from turnus.kernel import SWITCH, IntVector, Move, Score, Solution, zeros
from turnus_problems.tour_assignment.instance import Posts
from turnus_problems.tours.calendar import WEEKDAY, Calendar
from turnus_problems.tours.kernel import KIND_COUNT, SHIFT, TourRows, Tours


class AssignmentState(TourRows):
    """A post is one shift of the plan in one week.

    Attributes:
        needs: By post, the people needed.
        surplus: By post, the people on it less those needed. Below 0 is a shortage.
        firsts: By kind, its first post. They follow shift by shift, and within that week by week.
        weeks: By kind, how many posts a shift has.
    """

    needs: IntVector
    surplus: IntVector
    firsts: IntVector
    weeks: IntVector

    def post(self, kind: int, shift: int) -> int:
        """A shift's post in the first week."""
        return self.firsts[kind] + shift * self.weeks[kind]

    def staff(self, score: Score, row: IntVector, kind: int, people: int) -> None:
        """Put a person on their posts of one kind, or take them off."""
        post, mask = self.post(kind, row[SHIFT + kind]), self.tours.mask(row, kind)
        while mask > 0:
            if mask & 1:
                score.add(self.surplus, post, people)
                score.set(post, max(-self.surplus[post], 0))
            post, mask = post + 1, mask >> 1

    def is_spare(self, row: IntVector, kind: int) -> bool:
        """Whether a person's posts of one kind would be staffed without them."""
        post, mask = self.post(kind, row[SHIFT + kind]), self.tours.mask(row, kind)
        while mask > 0:
            if mask & 1 and self.surplus[post] <= 0:
                return False
            post, mask = post + 1, mask >> 1
        return True

    def add(self, score: Score, row: IntVector, people: int) -> None:
        """Put a person in, or take them out, if their row is in use."""
        if row[SWITCH]:
            self.tours.count(score, row, people)
            for kind in range(KIND_COUNT):
                self.staff(score, row, kind, people)


def load(solution: Solution, score: Score, state: AssignmentState) -> None:
    state.tours.totals.fill(0)
    for post, need in enumerate(state.needs):
        state.surplus[post] = -need
        score.set(post, need)
    for row in range(len(solution)):
        state.add(score, solution[row], 1)


def update(move: Move, score: Score, state: AssignmentState) -> None:
    for row in move.changed_rows():
        state.add(score, move.after[row], 1)
        state.add(score, move.before[row], -1)


def post_needs(calendar: Calendar, posts: Posts) -> list[IntVector]:
    """For each kind, the people that each of its posts needs."""
    weeks = [1 if kind == WEEKDAY else calendar.weeks for kind in range(KIND_COUNT)]
    return [np.repeat(np.array(needs, int), n) for needs, n in zip(posts.needs, weeks, strict=True)]


def build(calendar: Calendar, posts: Posts, fewest: int) -> Kernel:
    """A fresh kernel."""
    needs = post_needs(calendar, posts)
    state = AssignmentState(
        tours=Tours.of(calendar, posts.spans),
        fewest=fewest,
        needs=np.concatenate(needs),
        surplus=zeros(sum(map(len, needs))),
        firsts=np.cumsum([0, *map(len, needs)]),
        weeks=np.array([1, calendar.weeks, calendar.weeks]),
    )
    return Kernel(state, load, update)
