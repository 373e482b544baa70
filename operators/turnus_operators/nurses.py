"""Rebuilds part of one nurse's line by dynamic programming, given everyone else's.

The shortest path follows the rules' automata exactly. The limits on totals are priced in, as by
Lagrangian relaxation, and each person's prices are kept from one call to the next.
"""

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution
from turnus_problems.roster.kernel import RosterState
from turnus_problems.roster.lines import Lines


def _replan(
    move: Move, rng: Random, state: RosterState, person: int, begin: int, until: int, rounds: int
) -> None:
    """Give a person the best cells from `begin` up to `until` that these rounds find."""
    planner, line = state.window.planner, move.before[person]
    scale = planner.unit
    for day in range(len(line)):
        planner.line[day] = line[day]
    for day in range(begin, until):
        for code in planner.allowed.at(person):
            price = state.cover.price(state.targets, person, day, code, line[day])
            cost = planner.cells[person * len(line) + day, code] + planner.unit * rng.uniform()
            planner.costs[day, code], scale = cost + price, max(scale, abs(price))
    state.window.replan(person, begin, until, rounds, scale)
    for day in range(begin, until):
        move.set(person, day, state.window.best[day])


def _misses_totals(lines: Lines, person: int) -> bool:
    codes = len(lines.lengths)
    for code in range(1, codes):
        if lines.counts[person * codes + code] > lines.most_of[person, code]:
            return True
    too_many = lines.weekends[person] > lines.most_weekends[person]
    return too_many or lines.hours_off(person, lines.minutes[person]) > 0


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
    length = min(rng.between(min(4, longest), longest), solution.shape[1])
    begin = rng.between(0, solution.shape[1] - length)
    _replan(move, rng, state, move.random_row(rng), begin, begin + length, rounds)


@operator(role="repair")
def mend_line(solution: Solution, move: Move, rng: Random, state: RosterState) -> None:
    """Rebuild the line of someone who misses a limit on their totals; in full, if far off."""
    people, days = solution.shape
    first, lines = rng.below(people), state.lines
    for step in range(people):
        person = (first + step) % people
        if _misses_totals(lines, person):
            is_far = lines.hours_off(person, lines.minutes[person]) * 60 > 4 * lines.lengths.max()
            length = days if is_far else min(rng.between(7, 56), days)
            begin = rng.between(0, days - length)
            _replan(move, rng, state, person, begin, begin + length, 20)
            return
