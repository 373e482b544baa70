"""Moves on shifts that are made of stints of activities.

None of them breaks a rule on starts, lengths, stints, rests or runs. The search prices the cover and
the hours.
"""

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution, unchecked
from turnus_problems.multi_activity import ACTIVITY, NONE, START, STINT, ActivityState
from turnus_problems.multi_activity.row import activity_in

_DRAWS = 8  # for a row that suits, before a move gives up
_NO_ROW = -1


@unchecked
def _worked_row(rng: Random, state: ActivityState, first: int, count: int) -> int:
    """A random row with a shift, among `count` rows from `first`, or `_NO_ROW`."""
    for _ in range(_DRAWS):
        row = first + rng.below(count)
        if state.is_worked(row):
            return row
    return _NO_ROW


@unchecked
def _any_worked_row(rng: Random, state: ActivityState) -> int:
    return _worked_row(rng, state, 0, len(state.starts))


@unchecked
def _colleague(rng: Random, state: ActivityState, row: int, slot: int) -> int:
    """The row of a random other person who is at work in a slot, or `_NO_ROW`."""
    day = slot // state.per_day
    if day >= state.days:
        return _NO_ROW
    for _ in range(_DRAWS):
        other = rng.below(state.people) * state.days + day
        if day > 0 and state.ends[other - 1] > slot:
            other -= 1
        if other != row and state.starts[other] <= slot < state.ends[other]:
            return other
    return _NO_ROW


@unchecked
def _changeover(solution: Solution, rng: Random, state: ActivityState, row: int) -> int:
    """The slot at which a random stint of a shift starts, or that at which the shift ends."""
    count = 1
    while activity_in(solution, row, ACTIVITY + count * STINT) != NONE:
        count += 1
    slot = state.starts[row]
    for stint in range(rng.between(0, count)):
        slot += solution[row, ACTIVITY + stint * STINT + 1]
    return slot


@unchecked
def _retime(
    solution: Solution, move: Move, state: ActivityState, row: int, start: int, end: int
) -> None:
    """Give a shift other ends. Within it, each activity keeps its times."""
    state.draft.begin(start)
    state.draft.follow(solution, row, state.starts[row], end)
    state.draft.write(move, row, state.midnights[row])


@unchecked
def _resized(rng: Random, state: ActivityState, row: int, change: int) -> tuple[int, int]:
    """A shift's start and end, once a random one of them has made it longer by `change`."""
    if rng.chance(0.5):
        return state.starts[row] - change, state.ends[row]
    return state.starts[row], state.ends[row] + change


@operator
@unchecked
def resize_shift(
    solution: Solution,
    move: Move,
    rng: Random,
    state: ActivityState,
    slots: int = parameter(2, "The greatest change.", low=1, tune=(1, 8)),
) -> None:
    """Make a shift longer or shorter at one end."""
    row = _any_worked_row(rng, state)
    if row == _NO_ROW:
        return
    start, end = _resized(rng, state, row, rng.sign() * rng.between(1, slots))
    if state.fits(row, start, end, _NO_ROW):
        _retime(solution, move, state, row, start, end)


@operator
@unchecked
def trade_length(
    solution: Solution,
    move: Move,
    rng: Random,
    state: ActivityState,
    slots: int = parameter(2, "The greatest change.", low=1, tune=(1, 8)),
) -> None:
    """Make one of a person's shifts longer, and another shorter by as much."""
    longer = _any_worked_row(rng, state)
    if longer == _NO_ROW:
        return
    shorter = _worked_row(rng, state, state.person_of[longer] * state.days, state.days)
    if shorter in (_NO_ROW, longer):
        return
    change = rng.between(1, slots)
    start, end = _resized(rng, state, longer, change)
    other_start, other_end = _resized(rng, state, shorter, -change)
    if state.fits(longer, start, end, _NO_ROW) and state.fits(
        shorter, other_start, other_end, _NO_ROW
    ):
        _retime(solution, move, state, longer, start, end)
        _retime(solution, move, state, shorter, other_start, other_end)


@operator
@unchecked
def slide_ends(
    solution: Solution,
    move: Move,
    rng: Random,
    state: ActivityState,
    slots: int = parameter(2, "The greatest change.", low=1, tune=(1, 8)),
) -> None:
    """Start and end a shift earlier or later."""
    row = _any_worked_row(rng, state)
    if row == _NO_ROW:
        return
    step = rng.sign() * rng.between(1, slots)
    start = state.starts[row] + step
    end = state.ends[row] + step
    if state.fits(row, start, end, _NO_ROW):
        _retime(solution, move, state, row, start, end)


@unchecked
def _paint(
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
    if end - start > state.longest:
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
    row = _any_worked_row(rng, state)
    if row == _NO_ROW:
        return
    count = 1
    while activity_in(solution, row, ACTIVITY + count * STINT) != NONE:
        count += 1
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
    row = _any_worked_row(rng, state)
    if row == _NO_ROW:
        return
    length = rng.between(state.stint, stints * state.stint)
    if rng.chance(0.5):
        begin = _changeover(solution, rng, state, row) - rng.below(2) * length
    else:
        begin = rng.between(state.starts[row], state.ends[row] - state.stint)
    activity = rng.between(1, len(state.excess))
    _paint(solution, move, state, row, begin, begin + length, activity)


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
    row = _any_worked_row(rng, state)
    if row == _NO_ROW:
        return
    other = _colleague(rng, state, row, rng.between(state.starts[row], state.ends[row] - 1))
    if other == _NO_ROW:
        return
    if max(state.ends[row] - state.starts[row], state.ends[other] - state.starts[other]) > state.longest:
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
    row = _any_worked_row(rng, state)
    if row == _NO_ROW:
        return
    cut = min(_changeover(solution, rng, state, row), state.ends[row] - 1)
    other = _colleague(rng, state, row, cut)
    if other == _NO_ROW or state.person_of[other] == state.person_of[row]:
        return
    first = row
    second = other
    if rng.chance(0.5):
        first = other
        second = row
    if not state.fits(first, state.starts[row], state.ends[other], _NO_ROW):
        return
    if state.fits(second, state.starts[other], state.ends[row], _NO_ROW):
        _join(solution, move, state, first, row, other, cut)
        _join(solution, move, state, second, other, row, cut)


@unchecked
def _copy_row(solution: Solution, move: Move, row: int, donor: int) -> None:
    """Write into a row the shift of the row `donor`, which is of the same day."""
    move.set(row, START, solution[donor, START])
    column = ACTIVITY
    while activity_in(solution, donor, column) != NONE:
        move.set(row, column, solution[donor, column])
        move.set(row, column + 1, solution[donor, column + 1])
        column += STINT
    if column < solution.shape[1]:
        move.set(row, column, NONE)


@unchecked
def _may_take(state: ActivityState, row: int, donor: int, without: int) -> bool:
    """Whether a row may have the shift of the row `donor`, once the row `without` is a day off."""
    if row != without and state.is_worked(row):
        return False
    start = state.starts[donor]
    return state.fits(row, start, state.ends[donor], without) and state.may_work(row, without)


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
    row = _any_worked_row(rng, state)
    if row == _NO_ROW:
        return
    length = state.ends[row] - state.starts[row]
    for _ in range(_DRAWS):
        other = move.random_row(rng)
        if abs(state.ends[other] - state.starts[other] - length) > slots:
            continue
        apart = (state.person_of[other] - state.person_of[row]) * state.days
        taker = row + apart
        other_taker = other - apart
        if apart == 0 or not _may_take(state, taker, row, other):
            continue
        if _may_take(state, other_taker, other, row):
            move.set(row, ACTIVITY, NONE)
            move.set(other, ACTIVITY, NONE)
            _copy_row(solution, move, taker, row)
            _copy_row(solution, move, other_taker, other)
            return


@operator
@unchecked
def hand_over_shift(solution: Solution, move: Move, rng: Random, state: ActivityState) -> None:
    """Give a shift to someone who has that day off."""
    row = _any_worked_row(rng, state)
    if row == _NO_ROW:
        return
    taker = rng.below(state.people) * state.days + row % state.days
    if _may_take(state, taker, row, _NO_ROW):
        move.set(row, ACTIVITY, NONE)
        _copy_row(solution, move, taker, row)


@unchecked
def _add_shift(
    move: Move, rng: Random, state: ActivityState, row: int, length: int, without: int
) -> bool:
    """Give a row a shift of one activity at a random time, if that fits once `without` is off."""
    start = state.midnights[row] + state.start_times[rng.below(len(state.start_times))]
    if not (state.fits(row, start, start + length, without) and state.may_work(row, without)):
        return False
    state.draft.begin(start)
    state.draft.extend(rng.between(1, len(state.excess)), start + length)
    state.draft.write(move, row, state.midnights[row])
    return True


@operator
@unchecked
def relocate_shift(solution: Solution, move: Move, rng: Random, state: ActivityState) -> None:
    """Replace a shift by one as long, at any time of that day or of one of the person's days off."""
    row = _any_worked_row(rng, state)
    if row == _NO_ROW:
        return
    target = state.person_of[row] * state.days + rng.below(state.days)
    if state.is_worked(target):
        target = row
    length = state.ends[row] - state.starts[row]
    if _add_shift(move, rng, state, target, length, row) and target != row:
        move.set(row, ACTIVITY, NONE)


@operator
@unchecked
def add_or_drop_shift(solution: Solution, move: Move, rng: Random, state: ActivityState) -> None:
    """Make a day off of a worked day, or work a day off."""
    row = move.random_row(rng)
    if state.is_worked(row):
        move.set(row, ACTIVITY, NONE)
    else:
        _add_shift(move, rng, state, row, rng.between(state.shortest, state.longest), _NO_ROW)
