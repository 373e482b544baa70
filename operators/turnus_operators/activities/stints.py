"""Moves on the activities within one shift, or between two that overlap."""

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution, unchecked
from turnus_operators.activities.draws import DRAWS, NO_ROW, any_worked_row, row_at_work
from turnus_problems.multi_activity import ACTIVITY, STINT, ActivityState, stint_count


@unchecked
def _is_too_long(state: ActivityState, row: int) -> bool:
    """Whether a shift is over the longest, as in a random solution. A row may not hold its draft."""
    return state.ends[row] - state.starts[row] > state.longest


@unchecked
def _colleague(rng: Random, state: ActivityState, row: int, slot: int) -> int:
    """The row of a random other person who is at work in a slot, or `NO_ROW`."""
    for _ in range(DRAWS):
        other = row_at_work(state, rng.below(state.people), slot)
        if other not in (row, NO_ROW):
            return other
    return NO_ROW


@unchecked
def _changeover(solution: Solution, rng: Random, state: ActivityState, row: int) -> int:
    """The slot at which a random stint of a shift starts, or that at which the shift ends."""
    count = stint_count(solution, row)
    slot = state.starts[row]
    for stint in range(rng.between(0, count)):
        slot += solution[row, ACTIVITY + stint * STINT + 1]
    return slot


@unchecked
def paint(
    solution: Solution,
    move: Move,
    state: ActivityState,
    row: int,
    begin: int,
    until: int,
    activity: int,
) -> None:
    """Put an activity into a shift, for those of some slots that the shift has."""
    start = state.starts[row]
    end = state.ends[row]
    if _is_too_long(state, row):
        return
    draft = state.draft
    draft.begin(start)
    draft.follow(solution, row, start, min(begin, end))
    draft.extend(activity, min(until, end))
    draft.follow(solution, row, start, end)
    draft.write(move, row, state.midnights[row])


@operator
@unchecked
def move_changeover(
    solution: Solution,
    move: Move,
    rng: Random,
    state: ActivityState,
    slots: int = parameter(2, "The greatest change.", low=1, tune=(1, 8)),
) -> None:
    """Change from one activity to the next earlier or later."""
    row = any_worked_row(rng, state)
    if row == NO_ROW:
        return
    count = stint_count(solution, row)
    if count == 1:
        return
    column = ACTIVITY + rng.below(count - 1) * STINT + 1
    step = rng.sign() * rng.between(1, slots)
    earlier = solution[row, column] + step
    later = solution[row, column + STINT] - step
    if state.stint <= min(earlier, later) and max(earlier, later) <= state.longest:
        move.set(row, column, earlier)
        move.set(row, column + STINT, later)


@operator
@unchecked
def repaint(
    solution: Solution,
    move: Move,
    rng: Random,
    state: ActivityState,
    stints: int = parameter(3, "The longest stretch, in shortest stints.", low=1, tune=(1, 8)),
) -> None:
    """Give a stretch of a shift to a random activity."""
    row = any_worked_row(rng, state)
    if row == NO_ROW:
        return
    length = rng.between(state.stint, stints * state.stint)
    if rng.chance(0.5):
        begin = _changeover(solution, rng, state, row) - rng.below(2) * length
    else:
        begin = rng.between(state.starts[row], state.ends[row] - state.stint)
    activity = rng.between(1, len(state.excess))
    paint(solution, move, state, row, begin, begin + length, activity)


@unchecked
def _splice(
    solution: Solution,
    move: Move,
    state: ActivityState,
    row: int,
    donor: int,
    begin: int,
    until: int,
) -> None:
    """Within some slots of a shift, do what the shift in the row `donor` does."""
    start = state.starts[row]
    draft = state.draft
    draft.begin(start)
    draft.follow(solution, row, start, begin)
    draft.follow(solution, donor, state.starts[donor], until)
    draft.follow(solution, row, start, state.ends[row])
    draft.write(move, row, state.midnights[row])


@operator
@unchecked
def exchange_stints(solution: Solution, move: Move, rng: Random, state: ActivityState) -> None:
    """Two people who are at work together exchange their activities for a while."""
    row = any_worked_row(rng, state)
    if row == NO_ROW:
        return
    other = _colleague(rng, state, row, rng.between(state.starts[row], state.ends[row] - 1))
    if other == NO_ROW:
        return
    if _is_too_long(state, row) or _is_too_long(state, other):
        return
    one_cut = _changeover(solution, rng, state, row)
    other_cut = _changeover(solution, rng, state, other)
    begin = max(min(one_cut, other_cut), state.starts[row], state.starts[other])
    until = min(max(one_cut, other_cut), state.ends[row], state.ends[other])
    if begin < until:
        _splice(solution, move, state, row, other, begin, until)
        _splice(solution, move, state, other, row, begin, until)


@unchecked
def _join(
    solution: Solution, move: Move, state: ActivityState, row: int, head: int, tail: int, cut: int
) -> None:
    """Write into a row the shift of the row `head` up to a slot, and that of `tail` from there."""
    draft = state.draft
    draft.begin(state.starts[head])
    draft.follow(solution, head, state.starts[head], cut)
    draft.follow(solution, tail, state.starts[tail], state.ends[tail])
    draft.write(move, row, state.midnights[row])


@operator
@unchecked
def exchange_tails(solution: Solution, move: Move, rng: Random, state: ActivityState) -> None:
    """Two people who are at work together exchange the rest of their shifts, or the beginnings."""
    row = any_worked_row(rng, state)
    if row == NO_ROW:
        return
    cut = min(_changeover(solution, rng, state, row), state.ends[row] - 1)
    other = _colleague(rng, state, row, cut)
    if other == NO_ROW or state.person_of[other] == state.person_of[row]:
        return
    first = row
    second = other
    if rng.chance(0.5):
        first = other
        second = row
    if not state.fits(first, state.starts[row], state.ends[other], NO_ROW):
        return
    if state.fits(second, state.starts[other], state.ends[row], NO_ROW):
        _join(solution, move, state, first, row, other, cut)
        _join(solution, move, state, second, other, row, cut)
