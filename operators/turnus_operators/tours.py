"""Moves on tours. A person's duty is their shift on one kind of day, with its pattern of weeks."""

from turnus import operator
from turnus.kernel import SWITCH, IntVector, Move, Random, Solution
from turnus_operators.breaks import redraw_break
from turnus_operators.generic.moves import idle_row, redraw_cells, swap_cells
from turnus_problems.coverage.kernel import NO_BREAK
from turnus_problems.tour_assignment.kernel import AssignmentState
from turnus_problems.tour_scheduling.kernel import SchedulingState
from turnus_problems.tours.calendar import SATURDAY, SUNDAY, WEEKDAY
from turnus_problems.tours.kernel import (
    EMPLOYEES,
    KIND_COUNT,
    PATTERN,
    SHIFT,
    TOUR_COLUMNS,
    TourRows,
    Tours,
)

_LOOKS = 6
_FAR = 1 << 40
_EVERY_KIND = (1 << KIND_COUNT) - 1


def _worked_kind(tours: Tours, rng: Random) -> int:
    kind = rng.below(KIND_COUNT)
    return kind if tours.worked[kind] > 0 else WEEKDAY


def _restless_row(move: Move, rng: Random, tours: Tours) -> int:
    """Someone whose starts differ, unless few do."""
    row = move.random_row(rng)
    for _ in range(_LOOKS):
        if tours.squares(move.after[row]) == 0:
            row = move.random_row(rng)
    return row


def _row_near(move: Move, rng: Random, tours: Tours, kind: int, minutes: int) -> int:
    """The best of a few people, by how near to a time they start on a kind of day."""
    best, least = 0, _FAR
    for _ in range(_LOOKS):
        row = move.random_row(rng)
        if abs(tours.start(move.after[row], kind) - minutes) < least:
            best, least = row, abs(tours.start(move.after[row], kind) - minutes)
    return best


def _other_kind(tours: Tours, rng: Random, kind: int) -> int:
    other = (kind + 1 + rng.below(KIND_COUNT - 1)) % KIND_COUNT
    return other if tours.worked[other] > 0 else WEEKDAY


def _align(move: Move, rng: Random, tours: Tours, row: int, kind: int, minutes: int) -> None:
    """Give a person any of the shifts of a kind that start nearest to a time."""
    first = tours.nearest(kind, minutes + rng.sign())
    end = tours.first_from(kind, tours.starts[kind, first] + 1)
    move.set(row, SHIFT + kind, rng.between(first, end - 1))


def _realign(move: Move, rng: Random, tours: Tours, row: int, kind: int) -> None:
    """Bring one of a person's starts to another of theirs, or between the other two."""
    one, other = _other_kind(tours, rng, kind), _other_kind(tours, rng, kind)
    between = (tours.start(move.after[row], one) + tours.start(move.after[row], other)) // 2
    _align(move, rng, tours, row, kind, between)


def _copy_duty(move: Move, source: int, target: int, kind: int) -> None:
    move.set(target, SHIFT + kind, move.get(source, SHIFT + kind))
    if kind != WEEKDAY:
        move.set(target, PATTERN + kind, move.get(source, PATTERN + kind))


@operator
def swap_duty(solution: Solution, move: Move, rng: Random, state: TourRows) -> None:
    """Two people exchange their duties of one kind, with any breaks. The staffing is unchanged."""
    tours = state.tours
    kind, first = _worked_kind(tours, rng), _restless_row(move, rng, tours)
    second = _row_near(
        move, rng, tours, kind, tours.start(solution[first], _other_kind(tours, rng, kind))
    )
    swap_cells(move, first, second, SHIFT + kind, SHIFT + kind + 1)
    if kind != WEEKDAY:
        swap_cells(move, first, second, PATTERN + kind, PATTERN + kind + 1)
    genes = (solution.shape[1] - TOUR_COLUMNS) // KIND_COUNT
    swap_cells(move, first, second, TOUR_COLUMNS + kind * genes, TOUR_COLUMNS + (kind + 1) * genes)


@operator
def align_start(solution: Solution, move: Move, rng: Random, state: TourRows) -> None:
    """Bring one of a person's starts near their others."""
    tours = state.tours
    row = _restless_row(move, rng, tours) if rng.chance(0.5) else move.random_row(rng)
    _realign(move, rng, tours, row, _worked_kind(tours, rng))


@operator
def redraw_weekends(solution: Solution, move: Move, rng: Random, state: TourRows) -> None:
    """Give one person other Saturdays, or other Sundays."""
    column = PATTERN + rng.between(SATURDAY, SUNDAY)
    move.set(move.random_row(rng), column, rng.between(0, move.upper[column]))


@operator
def hand_over(solution: Solution, move: Move, rng: Random, state: AssignmentState) -> None:
    """One person takes another's duty, and both bring their spare starts into line."""
    tours = state.tours
    kind, giver = _worked_kind(tours, rng), _restless_row(move, rng, tours)
    taker = _row_near(
        move, rng, tours, _other_kind(tours, rng, kind), tours.start(solution[giver], kind)
    )
    _copy_duty(move, giver, taker, kind)
    _realign(move, rng, tours, giver, kind)
    for other in range(KIND_COUNT):
        for row in (giver, taker):
            if other != kind and state.is_spare(solution[row], other) and rng.chance(0.5):
                _realign(move, rng, tours, row, other)


def _spare_kinds(state: AssignmentState, row: IntVector) -> int:
    """A bit for each kind of day on which a person's duty is not needed."""
    kinds = 0
    for kind in range(KIND_COUNT):
        kinds |= int(state.tours.worked[kind] > 0 and state.is_spare(row, kind)) << kind
    return kinds


def _align_spare(move: Move, rng: Random, tours: Tours, row: int, spare: int) -> None:
    """Bring each spare duty in turn to the mean of the starts that are settled."""
    total = count = 0
    for kind in range(KIND_COUNT):
        if tours.worked[kind] > 0 and not spare >> kind & 1:
            total, count = total + tours.start(move.after[row], kind), count + 1
    first = rng.below(KIND_COUNT)
    for step in range(KIND_COUNT):
        kind = (first + step) % KIND_COUNT
        if spare >> kind & 1:
            if count > 0:
                _align(move, rng, tours, row, kind, total // count)
            total, count = total + tours.start(move.after[row], kind), count + 1


@operator
def trade_duty(solution: Solution, move: Move, rng: Random, state: AssignmentState) -> None:
    """Two people exchange their duties of one kind, and every spare duty of theirs falls into line."""
    tours = state.tours
    kind, first = _worked_kind(tours, rng), _restless_row(move, rng, tours)
    second = move.random_row(rng)
    if rng.chance(0.7):
        other = _other_kind(tours, rng, kind)
        second = _row_near(move, rng, tours, other, tours.start(solution[first], kind))
    one, two = _spare_kinds(state, solution[first]), _spare_kinds(state, solution[second])
    traded = (one ^ two) & (1 << kind)
    swap_cells(move, first, second, SHIFT + kind, SHIFT + kind + 1)
    if kind != WEEKDAY:
        swap_cells(move, first, second, PATTERN + kind, PATTERN + kind + 1)
    _align_spare(move, rng, tours, first, one ^ traded)
    _align_spare(move, rng, tours, second, two ^ traded)


def _hire_for(move: Move, rng: Random, tours: Tours, row: int, kind: int) -> None:
    """Switch on a row whose duty of one kind is set, with its other starts near that one."""
    move.set(row, SWITCH, 1)
    _align_spare(move, rng, tours, row, _EVERY_KIND ^ 1 << kind)


@operator
def hire(solution: Solution, move: Move, rng: Random, state: AssignmentState) -> None:
    """A new person takes over a duty from someone whose starts differ."""
    tours, row = state.tours, idle_row(move, rng)
    kind, giver = _worked_kind(tours, rng), _restless_row(move, rng, tours)
    for _ in range(rng.below(_LOOKS)):
        other = move.random_row(rng)
        giver = (
            other if tours.squares(move.after[other]) > tours.squares(move.after[giver]) else giver
        )
    if row >= 0:
        _copy_duty(move, giver, row, kind)
        _hire_for(move, rng, tours, row, kind)
        _align_spare(move, rng, tours, giver, _spare_kinds(state, solution[giver]) | 1 << kind)


def _spare_row(move: Move, rng: Random, state: AssignmentState, kind: int, minutes: int) -> int:
    """Whoever starts nearest to a time, of those whose duty of a kind is not needed; or -1."""
    best, least, rows = -1, _FAR, len(move.before)
    first, other = rng.below(rows), _other_kind(state.tours, rng, kind)
    for step in range(min(rows, 40 * _LOOKS)):
        row = (first + step) % rows
        distance = abs(state.tours.start(move.before[row], other) - minutes)
        if distance < least and move.is_on(row) and state.is_spare(move.before[row], kind):
            best, least = row, distance
    return best


@operator
def dismiss(solution: Solution, move: Move, rng: Random, state: AssignmentState) -> None:
    """Switch a person off, and give their needed duties to people who are spare."""
    if state.tours.totals[EMPLOYEES] > state.fewest:
        row = move.random_row(rng)
        move.set(row, SWITCH, 0)
        for kind in range(KIND_COUNT):
            if not state.is_spare(solution[row], kind):
                taker = _spare_row(move, rng, state, kind, state.tours.start(solution[row], kind))
                if taker >= 0:
                    _copy_duty(move, row, taker, kind)
                    spare = _spare_kinds(state, solution[taker]) ^ 1 << kind
                    _align_spare(move, rng, state.tours, taker, spare)


@operator(role="mutation")
def restaff(solution: Solution, move: Move, rng: Random, state: AssignmentState) -> None:
    """Hire or dismiss a few people, or neither; the repair and the local search do the rest."""
    choice = rng.below(5)
    for _ in range(1 + rng.gap(0.5)):
        if choice < 2:
            hire(solution, move, rng, state)
        elif choice < 4:
            move.set(move.random_row(rng), SWITCH, 0)


@operator(role="repair")
def staff_post(solution: Solution, move: Move, rng: Random, state: AssignmentState) -> None:
    """Put someone spare, or else someone new, on a shift that lacks staff in some week."""
    tours, posts = state.tours, len(state.surplus)
    first, post = rng.below(posts), -1
    for step in range(posts):
        if post < 0 and state.surplus[(first + step) % posts] < 0:
            post = (first + step) % posts
    if post < 0:
        return
    kind = int(post >= state.firsts[SATURDAY]) + int(post >= state.firsts[SUNDAY])
    shift, lacking = (post - state.firsts[kind]) // state.weeks[kind], 0
    for week in range(state.weeks[kind]):
        lacking |= int(state.surplus[state.post(kind, shift) + week] < 0) << week
    row = _spare_row(move, rng, state, kind, tours.starts[kind, shift])
    row = row if row >= 0 else idle_row(move, rng)
    if row < 0:
        return
    move.set(row, SHIFT + kind, shift)
    if kind != WEEKDAY:
        best = 0
        for pattern in range(tours.pattern_counts[kind]):
            if tours.masks[kind, pattern] & lacking > tours.masks[kind, best] & lacking:
                best = pattern
        move.set(row, PATTERN + kind, best)
    if not move.is_on(row):
        _hire_for(move, rng, tours, row, kind)


@operator
def move_tour(solution: Solution, move: Move, rng: Random, state: SchedulingState) -> None:
    """Move all of a person's starts by one step, or all to any one start."""
    row, options = move.random_row(rng), len(state.offsets)
    step, anywhere = rng.sign() * (1 + rng.below(4) // 3), rng.below(options)
    jumps = rng.chance(0.15)
    for kind in range(KIND_COUNT):
        stepped = (solution[row, SHIFT + kind] + step) % options
        move.set(row, SHIFT + kind, anywhere if jumps else stepped)
    if rng.chance(0.5):
        redraw_cells(move, rng, row, TOUR_COLUMNS)


@operator
def move_tour_break(solution: Solution, move: Move, rng: Random, state: SchedulingState) -> None:
    """Move one break of a tour; half of the time, look for one taken while staff are short."""
    shifts = state.shifts
    for looks_left in range(rng.below(2) * 3 * _LOOKS, -1, -1):
        row, kind = move.random_row(rng), _worked_kind(state.tours, rng)
        option, first = solution[row, SHIFT + kind], state.first_gene(kind)
        shape, mask = state.shapes[option], state.tours.mask(solution[row], kind)
        which = NO_BREAK
        if looks_left == 0 and shifts.break_counts[shape] > 0:
            which = rng.below(shifts.break_counts[shape])
        week = 0
        while which == NO_BREAK and mask >> week:
            if mask >> week & 1:
                start = state.position(option, kind, week)
                which = shifts.missed_break(shape, start, solution[row], first)
            week += 1
        if which != NO_BREAK:
            redraw_break(move, rng, shifts, row, shape, first, which)
            return
