"""Moves on the start and the end of a shift."""

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution, unchecked
from turnus_operators.activities.draws import NO_ROW, any_worked_row, worked_row
from turnus_problems.multi_activity import ActivityState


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
    row = any_worked_row(rng, state)
    if row == NO_ROW:
        return
    start, end = _resized(rng, state, row, rng.sign() * rng.between(1, slots))
    if state.fits(row, start, end, NO_ROW):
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
    longer = any_worked_row(rng, state)
    if longer == NO_ROW:
        return
    shorter = worked_row(rng, state, state.person_of[longer] * state.days, state.days)
    if shorter in (NO_ROW, longer):
        return
    change = rng.between(1, slots)
    start, end = _resized(rng, state, longer, change)
    other_start, other_end = _resized(rng, state, shorter, -change)
    if not state.fits(longer, start, end, NO_ROW):
        return
    if state.fits(shorter, other_start, other_end, NO_ROW):
        _retime(solution, move, state, longer, start, end)
        _retime(solution, move, state, shorter, other_start, other_end)


@unchecked
def _nearest_start(state: ActivityState, row: int, slot: int, direction: int) -> int:
    """From a slot on, in a direction, the first at which a shift may start; or one off the row's day."""
    time = slot - state.midnights[row]
    while 0 <= time < state.per_day and not state.may_start[time]:
        time += direction
    return state.midnights[row] + time


@operator
@unchecked
def slide_ends(
    solution: Solution,
    move: Move,
    rng: Random,
    state: ActivityState,
    slots: int = parameter(
        2, "The greatest change, where all starts are allowed.", low=1, tune=(1, 8)
    ),
) -> None:
    """Start and end a shift earlier or later."""
    row = any_worked_row(rng, state)
    if row == NO_ROW:
        return
    direction = rng.sign()
    wanted = state.starts[row] + direction * rng.between(1, slots)
    start = _nearest_start(state, row, wanted, direction)
    end = start + state.ends[row] - state.starts[row]
    if state.fits(row, start, end, NO_ROW):
        _retime(solution, move, state, row, start, end)
