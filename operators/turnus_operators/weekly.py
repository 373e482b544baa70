"""The start and the moves of a weekly roster. The first three follow Santos (2016), section 4."""

from turnus import operator
from turnus.kernel import Move, Random, Solution
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import LEAST, RosterRows
from turnus_problems.weekly_roster.kernel import WeeklyState

_TRIES = 200


def _worked_day(move: Move, rng: Random, person: int) -> int:
    """A day on which a person works, unless they hardly do."""
    day = move.random_column(rng)
    for _ in range(_TRIES):
        if move.get(person, day) != OFF:
            break
        day = move.random_column(rng)
    return day


def _draw_line(rng: Random, state: WeeklyState, person: int, on_sunday: bool) -> list[int]:
    lines, codes = state.lines, len(state.lines.lengths) - 1
    line = [OFF] * len(lines.period_of)
    line[state.sunday] = rng.between(1, codes) * on_sunday
    left = lines.period_limits[0, LEAST]
    for _ in range(_TRIES):
        day = rng.below(len(line))
        if left > 0 and day != state.sunday and line[day] == OFF and not lines.is_off[person, day]:
            line[day], left = rng.between(1, codes), left - 1
    missing = lines.minute_limits[person, LEAST]
    for code in line:
        missing -= lines.lengths[code]
    for _ in range(10 * _TRIES):  # redraw shifts until the hours add up
        day, code = rng.below(len(line)), rng.between(1, codes)
        gain = lines.lengths[code] - lines.lengths[line[day]]
        if missing != 0 and line[day] != OFF and abs(missing - gain) <= abs(missing):
            line[day], missing = code, missing - gain
    for day in range(len(line)):
        for _ in range(_TRIES):
            if lines.is_closed[day, line[day]] or (
                day and lines.forbidden[line[day - 1], line[day]]
            ):
                line[day] = state.peer(rng, line[day])
    return line


@operator(role="construction")
def santos_start(solution: Solution, move: Move, rng: Random, state: WeeklyState) -> None:
    """Sunday's share works on Sunday; everyone gets random days, and shifts that add up."""
    left = state.most_on_sunday
    for person in range(len(solution)):
        on_sunday = left > 0 and not state.lines.is_off[person, state.sunday]
        left -= on_sunday
        for day, code in enumerate(_draw_line(rng, state, person, on_sunday)):
            move.set(person, day, code)


@operator
def swap_worked_days(solution: Solution, move: Move, rng: Random, state: RosterRows) -> None:
    """Swap a person's shifts on two days that they work."""
    person = move.random_row(rng)
    first, second = _worked_day(move, rng, person), _worked_day(move, rng, person)
    move.set(person, first, solution[person, second])
    move.set(person, second, solution[person, first])


@operator
def redraw_equal_hours(solution: Solution, move: Move, rng: Random, state: WeeklyState) -> None:
    """Replace a shift by any other with the same hours of work."""
    person = move.random_row(rng)
    day = _worked_day(move, rng, person)
    move.set(person, day, state.peer(rng, solution[person, day]))


@operator
def trade_hours(solution: Solution, move: Move, rng: Random, state: WeeklyState) -> None:
    """Make one of a person's shifts longer, and another as much shorter."""
    person, lengths = move.random_row(rng), state.lines.lengths
    first, second = _worked_day(move, rng, person), _worked_day(move, rng, person)
    longer, shorter = (
        state.peers[solution[person, first], 1] + 1,
        state.peers[solution[person, second], 0] - 1,
    )
    if first != second and longer < len(lengths) and shorter > OFF:
        move.set(person, first, state.peer(rng, longer))
        move.set(person, second, state.peer(rng, shorter))
