"""The activities of a shift that comes or goes. Without them, its cover would seldom be accepted."""

from turnus.kernel import Move, Random, Solution, unchecked
from turnus_operators.activities.draws import NO_ROW, row_at_work
from turnus_operators.activities.stints import paint
from turnus_problems.multi_activity import ACTIVITY, LENGTH, STINT, ActivityState


@unchecked
def _stint_at(solution: Solution, state: ActivityState, row: int, slot: int) -> tuple[int, int]:
    """The activity that a shift has in one of its slots, and the slot at which that stint ends."""
    column = ACTIVITY
    end = state.starts[row] + solution[row, LENGTH]
    while end <= slot:
        column += STINT
        end += solution[row, column + 1]
    return solution[row, column], end


@unchecked
def _stand_in(solution: Solution, rng: Random, state: ActivityState, slot: int) -> int:
    """The row of someone whose activity can spare them in a slot, or `NO_ROW`."""
    first = rng.below(state.people)
    for step in range(state.people):
        row = row_at_work(state, (first + step) % state.people, slot)
        if row == NO_ROW:
            continue
        activity, _ = _stint_at(solution, state, row, slot)
        if state.spare(activity, slot) > 0:
            return row
    return NO_ROW


@unchecked
def relieve(solution: Solution, move: Move, rng: Random, state: ActivityState, row: int) -> None:
    """Where a shift is needed, let people whom their own activities can spare take over from it."""
    slot = max(state.starts[row], state.first)
    last = min(state.ends[row], state.end)
    while slot < last:
        activity, stint_end = _stint_at(solution, state, row, slot)
        other = NO_ROW
        if state.spare(activity, slot) <= 0:
            other = _stand_in(solution, rng, state, slot)
        if other == NO_ROW:
            slot += 1
            continue
        left, other_end = _stint_at(solution, state, other, slot)
        until = slot + state.stint
        while until < min(stint_end, other_end, last) and state.spare(left, until) > 0:
            until += 1
        paint(move.after, move, state, other, slot, until, activity)
        slot = min(until, state.ends[other])


@unchecked
def _neediest(rng: Random, state: ActivityState, begin: int, until: int) -> int:
    """The activity that is short in most of some slots, or else has the least surplus in them."""
    activities = len(state.excess)
    first = rng.below(activities)
    best = 0
    best_need = 0
    for step in range(activities):
        activity = (first + step) % activities + 1
        need = 0
        for slot in range(begin, until):
            need += int(state.spare(activity, slot) < 0) - max(state.excess[activity - 1, slot], 0)
        if step == 0 or need > best_need:
            best = activity
            best_need = need
    return best


@unchecked
def write_shift(
    move: Move, rng: Random, state: ActivityState, row: int, start: int, end: int
) -> None:
    """Give a row a new shift, in which each of the shortest stints goes where it is needed most."""
    state.draft.begin(start)
    for begin in range(start, end, state.stint):
        until = min(begin + state.stint, end)
        state.draft.extend(_neediest(rng, state, begin, until), until)
    state.draft.write(move, row, state.midnights[row])
