"""Moves of shift design. The first three follow Mecánica Computacional XXIX, section 6.1."""

from turnus import operator
from turnus.kernel import Move, Random, Solution
from turnus_problems.coverage.timeline import NOWHERE
from turnus_problems.shift_design.instance import SATURDAY, SUNDAY, WEEKDAYS
from turnus_problems.shift_design.kernel import NO_ROW, DesignState

_LOOKS = 8


def _add(move: Move, row: int, column: int, people: int) -> None:
    move.set(row, column, min(max(move.get(row, column) + people, 0), move.upper[column]))


def _transfer(move: Move, source: int, target: int, column: int, people: int) -> None:
    people = min(people, move.get(source, column), move.upper[column] - move.get(target, column))
    _add(move, source, column, -people)
    _add(move, target, column, people)


def _columns(move: Move, rng: Random, all_of_them: float) -> tuple[int, int]:
    """The range of every column, with some probability, or else of one."""
    column = rng.below(len(move.upper))
    return (0, len(move.upper)) if rng.chance(all_of_them) else (column, column + 1)


def _neighbour(rng: Random, state: DesignState, row: int) -> int:
    """A shift with a border or both a little earlier or later; or the same, if none is found."""
    for _ in range(_LOOKS):
        step, which = rng.sign() * (1 + rng.gap(0.6)), rng.below(3)
        start, end = state.starts[row] + step * (which != 0), state.ends[row] + step * (which != 1)
        if state.row_of(start, end) != NO_ROW:
            return state.row_of(start, end)
    return min(max(row + rng.sign(), 0), len(state.starts) - 1)


def _used_neighbour(rng: Random, state: DesignState, row: int) -> int:
    """The nearest of a few other shifts that are in use."""
    best, least = row, 1 << 40
    for _ in range(1 + rng.below(2 * _LOOKS)):
        other = state.used_row(rng)
        distance = abs(state.starts[other] - state.starts[row]) + abs(
            state.ends[other] - state.ends[row]
        )
        if 0 < distance < least:
            best, least = other, distance
    return best


@operator(role="construction")
def greedy_start(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """At each start in turn, put on the staff that are lacking until the next start."""
    coverage, rows = state.coverage, len(solution)
    surplus = coverage.surplus.copy()
    for row in range(rows):
        if row + 1 < rows and state.starts[row + 1] == state.starts[row]:
            continue  # the longest shift of each start
        start, end = state.starts[row], state.ends[row]
        until = min(state.starts[row + 1], end) if row + 1 < rows else end
        for day, column in enumerate(state.column_of_day):
            for slot in coverage.slot_of[day * state.day_length :][start:until]:
                if (
                    slot != NOWHERE
                    and move.get(row, column) < solution[row, column] - surplus[slot]
                ):
                    move.set(
                        row, column, min(solution[row, column] - surplus[slot], move.upper[column])
                    )
        for day, column in enumerate(state.column_of_day):
            for slot in coverage.slot_of[day * state.day_length :][start:end]:
                if slot != NOWHERE:
                    surplus[slot] += move.get(row, column) - solution[row, column]


@operator
def step_staff(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """One person more or fewer on a shift."""
    step = rng.sign()
    row = rng.below(len(solution)) if step > 0 and rng.chance(0.5) else state.used_row(rng)
    first, end = _columns(move, rng, 0.2)
    for column in range(first, end):
        _add(move, row, column, step)


@operator
def shift_staff(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """Move one person to a neighbouring shift."""
    row = state.used_row(rng)
    target = _neighbour(rng, state, row) if rng.chance(0.5) else _used_neighbour(rng, state, row)
    first, end = _columns(move, rng, 0.2)
    for column in range(first, end):
        _transfer(move, row, target, column, 1)


@operator
def move_border(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """Move the start of a shift, its end or both, with all of its staff."""
    row = state.used_row(rng)
    target = _neighbour(rng, state, row)
    for column in range(solution.shape[1]):
        _transfer(move, row, target, column, solution[row, column])


@operator
def merge_shifts(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """Move all the staff of a shift to a similar one that is in use."""
    row = state.used_row(rng)
    target = _used_neighbour(rng, state, row)
    first, end = _columns(move, rng, 0.5)
    for column in range(first, end):
        _transfer(move, row, target, column, solution[row, column])


@operator
def split_shift(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """Give a shift's neighbour, day by day, as many of its staff as would follow the demand better."""
    row, coverage = state.used_row(rng), state.coverage
    target = _neighbour(rng, state, row)
    start, end = state.starts[target], state.ends[target]
    if start != state.starts[row]:
        at, gains = min(start, state.starts[row]), start < state.starts[row]
    else:
        at, gains = max(end, state.ends[row]) - 1, end > state.ends[row]
    for day, column in enumerate(state.column_of_day):
        slot = coverage.slot_of[day * state.day_length + at]
        if slot != NOWHERE and move.get(row, column) == solution[row, column]:
            people = -coverage.surplus[slot] if gains else coverage.surplus[slot]
            _transfer(move, row, target, column, max(people, 0))


@operator
def exchange_ends(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """Staff of two or three shifts pass their ends round, which leaves the coverage as it is."""
    starts, ends = state.starts, state.ends
    one = state.used_row(rng)
    two = _used_neighbour(rng, state, one)
    three = _used_neighbour(rng, state, two) if rng.chance(0.4) else one
    is_pair = three == one
    new_one, new_two = state.row_of(starts[one], ends[two]), state.row_of(starts[two], ends[three])
    new_three = state.row_of(starts[three], ends[one])
    if NO_ROW in (new_one, new_two, new_three) or one == two:
        return
    first, end = _columns(move, rng, 0.7)
    most = 1 if rng.chance(0.2) else move.upper[first]
    for column in range(first, end):
        people = min(solution[one, column], solution[two, column], solution[three, column], most)
        _transfer(move, one, new_one, column, people)
        _transfer(move, two, new_two, column, people)
        _transfer(move, three, new_three, column, 0 if is_pair else people)


@operator
def move_joint(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """Where one shift ends as another starts, move both borders together."""
    starts, ends, day = state.starts, state.ends, len(state.row_at)
    early, late, first = state.used_row(rng), NO_ROW, rng.below(state.used_count[0])
    for place in range(state.used_count[0]):
        row = state.used[(first + place) % state.used_count[0]]
        late = row if starts[row] == ends[early] % day else late
    if late == NO_ROW:
        return
    step = rng.sign() * (1 + rng.gap(0.4))
    new_early = state.row_of(starts[early], ends[early] + step)
    new_late = state.row_of(starts[late] + step, ends[late])
    if NO_ROW in (new_early, new_late):
        return
    first, end = _columns(move, rng, 0.7)
    for column in range(first, end):
        then = (column + ends[early] // day) % solution.shape[1]
        people = min(solution[early, column], solution[late, then])
        _transfer(move, early, new_early, column, people)
        _transfer(move, late, new_late, then, people)


@operator
def resize_team(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """Hire or dismiss one person, on weekdays and on one weekend day; or change their weekend day."""
    if state.has_split:
        step, weekend = rng.sign(), rng.between(SATURDAY, SUNDAY)
        _add(move, state.used_row(rng), weekend, step)
        if rng.chance(0.7):
            _add(move, state.used_row(rng), WEEKDAYS, step)
        else:
            _add(move, state.used_row(rng), SATURDAY + SUNDAY - weekend, -step)


@operator(role="repair")
def keep_split(solution: Solution, move: Move, rng: Random, state: DesignState) -> None:
    """Add or remove one weekend shift, where that serves the demand best, toward the split."""
    if not state.has_split:
        return
    off = state.staff[SATURDAY] - state.saturday_share * state.staff[WEEKDAYS]
    extra = state.staff[SATURDAY] + state.staff[SUNDAY] - state.staff[WEEKDAYS]
    column, step = SUNDAY, -1 if extra > 0 else 1
    if abs(off) > state.tolerance + 1e-9 or (extra > 0 and state.staff[SUNDAY] == 0):
        column, step = SATURDAY, -1 if off > 0 else 1
    elif extra == 0:
        return
    day, best, most = 0, NO_ROW, -1
    while state.column_of_day[day] != column:
        day += 1
    for row in range(len(solution)):
        served = 0
        for slot in state.coverage.slot_of[day * state.day_length :][
            state.starts[row] : state.ends[row]
        ]:
            served += slot != NOWHERE and state.coverage.surplus[slot] * step < 0
        if served > most and 0 <= solution[row, column] + step <= move.upper[column]:
            best, most = row, served
    if best != NO_ROW:
        _add(move, best, column, step)
