"""Finds rows that have a shift."""

from turnus.kernel import Random, unchecked
from turnus_problems.multi_activity import ActivityState

DRAWS = 8  # for a row that suits, before a move gives up
NO_ROW = -1


@unchecked
def worked_row(rng: Random, state: ActivityState, first: int, count: int) -> int:
    """A random row with a shift, among `count` rows from `first`, or `NO_ROW`."""
    for _ in range(DRAWS):
        row = first + rng.below(count)
        if state.is_worked(row):
            return row
    return NO_ROW


@unchecked
def any_worked_row(rng: Random, state: ActivityState) -> int:
    return worked_row(rng, state, 0, len(state.starts))


@unchecked
def row_at_work(state: ActivityState, person: int, slot: int) -> int:
    """The row of the shift that a person works in a slot, or `NO_ROW`."""
    day = min(slot // state.per_day, state.days - 1)
    row = person * state.days + day
    if day > 0 and state.ends[row - 1] > slot:
        row -= 1
    if state.starts[row] <= slot < state.ends[row]:
        return row
    return NO_ROW
