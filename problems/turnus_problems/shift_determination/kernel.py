"""The compiled evaluator. A row is a shift: its switch, its option, then its breaks' genes."""

import numpy as np

from turnus import Kernel
from turnus.kernel import (
    SWITCH,
    FloatVector,
    IntMatrix,
    IntVector,
    Move,
    Random,
    Score,
    Solution,
    zeros,
)
from turnus_problems.coverage.kernel import Coverage, ShiftRows, Shifts
from turnus_problems.shift_determination.instance import Catalogue

OPTION, FIRST_GENE = 1, 2
NO_OPTION = -1
_POSITIONS_A_ROW = 60  # sweeping so many costs about as much as laying one shift


class DeterminationState(ShiftRows):
    """An option is a day, a type of shift and a start.

    Attributes:
        days: By option, its day, from 0.
        kinds: By option, its type, which is also its shape.
        positions: By option, the position of its start.
        option_at: By type and position, the option that starts there, or `NO_OPTION`.
        costs: By type, the cost of a shift.
        caps: By type, the most shifts in a day.
        worked: By day and then type, the shifts in use.
        totals: By type, the shifts in use.
    """

    kinds: IntVector
    positions: IntVector
    days: IntVector
    costs: FloatVector
    caps: IntVector
    worked: IntVector
    totals: IntVector
    option_at: IntMatrix

    def count(self, score: Score, option: int, people: int) -> None:
        """Count a shift toward its day's cap and the cost."""
        kind = self.kinds[option]
        place = self.days[option] * len(self.caps) + kind
        score.add(self.worked, place, people)
        score.set(
            len(self.shifts.coverage.need) + place, max(self.worked[place] - self.caps[kind], 0)
        )
        score.add(self.totals, kind, people)
        cost = 0.0
        for each in range(len(self.costs)):  # from whole counts, so that no error builds up
            cost += self.totals[each] * self.costs[each]
        score.objectives[0] = cost

    def has_room(self, option: int) -> bool:
        """Whether one more such shift would keep to its day's cap."""
        kind = self.kinds[option]
        return self.worked[self.days[option] * len(self.caps) + kind] < self.caps[kind]

    def option_through(self, rng: Random, kind: int, position: int) -> int:
        """A random option of a type whose shift spans a position; at times, `NO_OPTION`."""
        start = position - rng.below(self.shifts.lengths[kind])
        return self.option_at[kind, start] if start >= 0 else NO_OPTION

    def shift_in(self, solution: Solution, row: int) -> tuple[int, int, int]:
        option = solution[row, OPTION]
        return self.kinds[option], self.positions[option], FIRST_GENE

    def add(self, score: Score, row: IntVector, people: int, at_once: bool) -> None:
        """Put a row's shift in, or take it out, if the row is in use."""
        if row[SWITCH]:
            option = row[OPTION]
            self.count(score, option, people)
            kind, start = self.kinds[option], self.positions[option]
            if at_once:
                self.shifts.add(score, kind, start, row, FIRST_GENE, people)
            else:
                self.shifts.note(kind, start, row, FIRST_GENE, people)


def load(solution: Solution, score: Score, state: DeterminationState) -> None:
    state.shifts.coverage.clear(score)
    state.worked.fill(0)
    state.totals.fill(0)
    for row in range(len(solution)):
        state.add(score, solution[row], 1, False)
    state.shifts.coverage.settle(score)


def update(move: Move, score: Score, state: DeterminationState) -> None:
    at_once = move.row_count * _POSITIONS_A_ROW < len(state.shifts.coverage.steps)
    for row in move.changed_rows():
        old, new = move.before[row], move.after[row]
        if not (old[SWITCH] or new[SWITCH]):
            continue
        was, now = old[OPTION], new[OPTION]
        alike = was == now or (
            state.kinds[was] == state.kinds[now] and state.days[was] == state.days[now]
        )
        if old[SWITCH] and new[SWITCH] and alike and at_once:
            starts = state.positions
            state.shifts.change(
                score, state.kinds[now], starts[was], starts[now], old, new, FIRST_GENE
            )
        elif old[SWITCH] and new[SWITCH] and alike:
            state.shifts.note(state.kinds[now], state.positions[now], new, FIRST_GENE, 1)
            state.shifts.note(state.kinds[was], state.positions[was], old, FIRST_GENE, -1)
        else:
            state.add(score, new, 1, at_once)
            state.add(score, old, -1, at_once)
    if not at_once:
        state.shifts.coverage.settle(score)


def build(catalogue: Catalogue) -> Kernel:
    """A fresh kernel."""
    coverage = Coverage.of(catalogue.timeline, constrained=True, summed=False)
    option_at = np.full((len(catalogue.types), len(coverage.slot_of)), NO_OPTION)
    option_at[catalogue.kinds, catalogue.positions] = np.arange(len(catalogue.options))
    state = DeterminationState(
        shifts=Shifts.of(coverage, catalogue.shapes),
        kinds=catalogue.kinds,
        positions=catalogue.positions,
        days=catalogue.days,
        costs=catalogue.costs,
        caps=np.array(catalogue.caps),
        worked=zeros(len(catalogue.timeline.days) * len(catalogue.types)),
        totals=zeros(len(catalogue.types)),
        option_at=option_at,
    )
    return Kernel(state, load, update)
