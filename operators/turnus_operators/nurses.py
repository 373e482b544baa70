"""Rebuilds part of one nurse's line by dynamic programming, given everyone else's.

The shortest path follows the rules' automata exactly. The limits on totals are priced in, as by
Lagrangian relaxation, and each person's prices are kept from one call to the next.
"""

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution
from turnus_problems.roster.kernel import RosterState

_SHORTEST_REBUILD = 4  # days
_SHORTEST_MEND = 7
_LONGEST_MEND = 56
_MENDING_ROUNDS = 20
_FAR_SHIFTS = (
    4  # a line whose hours are off by more than so many of the longest shift is mended whole
)


def _replan(
    move: Move, rng: Random, state: RosterState, person: int, begin: int, until: int, rounds: int
) -> None:
    """Give a person the best cells from `begin` up to `until` that these rounds find."""
    planner = state.window.planner
    line = move.before[person]
    for day in range(len(line)):
        planner.line[day] = line[day]
    greatest_price = planner.unit
    for day in range(begin, until):
        for code in planner.allowed.at(person):
            cover_price = state.cover.price(state.targets, person, day, code, line[day])
            noise = planner.unit * rng.uniform()  # so that calls do not all give the same line
            own_cost = planner.cells[person * len(line) + day, code] + noise
            planner.costs[day, code] = own_cost + cover_price
            greatest_price = max(greatest_price, abs(cover_price))
    state.window.replan(person, begin, until, rounds, greatest_price)
    for day in range(begin, until):
        move.set(person, day, state.window.best[day])


def _misses_totals(state: RosterState, person: int) -> bool:
    """Whether a person has too many of a shift or too many weekends, or the wrong hours."""
    lines = state.lines
    codes = len(lines.lengths)
    for code in range(1, codes):
        if lines.counts[person * codes + code] > lines.most_of[person, code]:
            return True
    if lines.weekends[person] > lines.most_weekends[person]:
        return True
    return lines.hours_off(person, lines.minutes[person]) > 0


@operator
def rebuild_line(
    solution: Solution,
    move: Move,
    rng: Random,
    state: RosterState,
    longest: int = parameter(28, "The most days.", low=1, high=1000, tune=(7, 56)),
    rounds: int = parameter(6, "Rounds of pricing.", low=1, high=1000, tune=(2, 20)),
) -> None:
    """Give one person the best shifts for some days, as the others' shifts stand."""
    days = solution.shape[1]
    shortest = min(_SHORTEST_REBUILD, longest)
    length = min(rng.between(shortest, longest), days)
    begin = rng.between(0, days - length)
    _replan(move, rng, state, move.random_row(rng), begin, begin + length, rounds)


@operator(role="repair")
def mend_line(solution: Solution, move: Move, rng: Random, state: RosterState) -> None:
    """Rebuild the line of someone who misses a limit on their totals; in full, if far off."""
    people, days = solution.shape
    lines = state.lines
    first = rng.below(people)
    for step in range(people):
        person = (first + step) % people
        if _misses_totals(state, person):
            minutes_off = lines.hours_off(person, lines.minutes[person]) * 60
            if minutes_off > _FAR_SHIFTS * lines.lengths.max():
                length = days
            else:
                length = min(rng.between(_SHORTEST_MEND, _LONGEST_MEND), days)
            begin = rng.between(0, days - length)
            _replan(move, rng, state, person, begin, begin + length, _MENDING_ROUNDS)
            return
