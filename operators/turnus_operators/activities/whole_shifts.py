"""Moves on who works when: whole shifts are exchanged, handed over, moved, added and dropped."""

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution, unchecked
from turnus_operators.activities.draws import DRAWS, NO_ROW, any_worked_row
from turnus_operators.activities.relief import relieve, write_shift
from turnus_problems.multi_activity import ACTIVITY, NONE, START, STINT, ActivityState, stint_count

# The odds of trying a new shift where those at work could in principle do. It is seldom dropped again,
# but the shortest stint may make it necessary.
_NEEDLESS = 0.02


@unchecked
def _copy_row(solution: Solution, move: Move, row: int, donor: int) -> None:
    """Write into a row the shift of the row `donor`, which is of the same day."""
    move.set(row, START, solution[donor, START])
    column = ACTIVITY
    for _ in range(stint_count(solution, donor)):
        move.set(row, column, solution[donor, column])
        move.set(row, column + 1, solution[donor, column + 1])
        column += STINT
    if column < solution.shape[1]:
        move.set(row, column, NONE)


@unchecked
def _may_take(state: ActivityState, row: int, start: int, end: int, without: int) -> bool:
    """Whether a row may have a shift with these times, once the row `without` is a day off."""
    if row != without and state.is_worked(row):
        return False
    return state.fits(row, start, end, without) and state.may_work(row, without)


@operator
@unchecked
def exchange_shifts(
    solution: Solution,
    move: Move,
    rng: Random,
    state: ActivityState,
    slots: int = parameter(1, "The greatest difference in length.", low=0, tune=(0, 8)),
) -> None:
    """Two people exchange shifts of about the same length, of one day or of two."""
    row = any_worked_row(rng, state)
    if row == NO_ROW:
        return
    start = state.starts[row]
    end = state.ends[row]
    for _ in range(DRAWS):
        other = move.random_row(rng)
        other_start = state.starts[other]
        other_end = state.ends[other]
        if abs((other_end - other_start) - (end - start)) > slots:
            continue
        apart = (state.person_of[other] - state.person_of[row]) * state.days
        taker = row + apart
        other_taker = other - apart
        if apart == 0 or not _may_take(state, taker, start, end, other):
            continue
        if _may_take(state, other_taker, other_start, other_end, row):
            move.set(row, ACTIVITY, NONE)
            move.set(other, ACTIVITY, NONE)
            _copy_row(solution, move, taker, row)
            _copy_row(solution, move, other_taker, other)
            return


@unchecked
def _has_room(state: ActivityState, row: int, more: int) -> bool:
    """Whether a row's person, with so many more shifts, could still work only their least hours.

    Someone who could not costs surplus even with every shift cut to the shortest, and a search seldom
    finds its way back from that.
    """
    person = state.person_of[row]
    return (state.shifts[person] + more) * state.shortest <= state.least_slots[person]


@unchecked
def _taker(rng: Random, state: ActivityState, start: int, end: int) -> int:
    """The row of someone who may work one more shift, with these times, or `NO_ROW`.

    It is someone who has room for it, if there is such a person.
    """
    day = start // state.per_day
    first = rng.below(state.people)
    taker = NO_ROW
    for step in range(state.people):
        person = (first + step) % state.people
        if (state.shifts[person] + 1) * state.shortest > state.most_slots[person]:
            continue
        row = person * state.days + day
        if _may_take(state, row, start, end, NO_ROW):
            taker = row
            if _has_room(state, row, 1):
                break
    return taker


@operator
@unchecked
def hand_over_shift(solution: Solution, move: Move, rng: Random, state: ActivityState) -> None:
    """Give a shift to someone who has that day off."""
    row = any_worked_row(rng, state)
    if row == NO_ROW:
        return
    taker = _taker(rng, state, state.starts[row], state.ends[row])
    if taker == NO_ROW:
        return
    if _has_room(state, taker, 1) or not _has_room(state, row, 0):
        move.set(row, ACTIVITY, NONE)
        _copy_row(solution, move, taker, row)


@unchecked
def _any_start(rng: Random, state: ActivityState, row: int) -> int:
    """A random slot of a row's day in which a shift may start."""
    return state.midnights[row] + state.start_times[rng.below(len(state.start_times))]


@operator
@unchecked
def relocate_shift(solution: Solution, move: Move, rng: Random, state: ActivityState) -> None:
    """Replace a shift by one as long, at any time of that day or of one of the person's days off."""
    row = any_worked_row(rng, state)
    if row == NO_ROW:
        return
    target = state.person_of[row] * state.days + rng.below(state.days)
    if state.is_worked(target):
        target = row
    start = _any_start(rng, state, target)
    end = start + state.ends[row] - state.starts[row]
    if _may_take(state, target, start, end, row):
        relieve(solution, move, rng, state, row)
        move.set(row, ACTIVITY, NONE)
        write_shift(move, rng, state, target, start, end)


@unchecked
def _is_understaffed(state: ActivityState, start: int, end: int) -> bool:
    """Whether, in one of some slots, too few are at work however they share the activities."""
    for slot in range(start, end):
        spare = 0
        for activity in range(1, len(state.excess) + 1):
            spare += state.spare(activity, slot)
        if spare < 0:
            return True
    return False


@operator
@unchecked
def add_or_drop_shift(solution: Solution, move: Move, rng: Random, state: ActivityState) -> None:
    """Drop a shift, if its person can make their least hours without it, or give someone one more."""
    row = move.random_row(rng)
    if state.is_worked(row):
        person = state.person_of[row]
        if (state.shifts[person] - 1) * state.longest >= state.least_slots[person]:
            relieve(solution, move, rng, state, row)
            move.set(row, ACTIVITY, NONE)
        return
    start = _any_start(rng, state, row)
    end = start + rng.between(state.shortest, state.longest)
    taker = _taker(rng, state, start, end)
    if taker == NO_ROW:
        return
    person = state.person_of[taker]
    lacks_hours = state.shifts[person] * state.longest < state.least_slots[person]
    if lacks_hours or _is_understaffed(state, start, end) or rng.chance(_NEEDLESS):
        write_shift(move, rng, state, taker, start, end)
