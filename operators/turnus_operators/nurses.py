"""Rebuilds part of one nurse's line by dynamic programming, given everyone else's.

The shortest path keeps the rules on rests, runs and days off exactly. The limits on totals are
priced in, as by Lagrangian relaxation, and the prices are adjusted for a few rounds.
"""

import numpy as np

from turnus import operator, parameter
from turnus.kernel import IntVector, Move, Random, Solution
from turnus_problems.roster.edit import NONE
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import RosterState
from turnus_problems.roster.lines import BARRED, MOST, Lines, run_end, run_start


def _weekends(lines: Lines, cells: IntVector, first: int) -> int:
    """The weekends worked in some days from `first`. One cut in half counts by its half."""
    count = 0
    for step in range(len(cells)):
        other = lines.partner[first + step]
        counted = step > 0 and other == first + step - 1 and cells[step - 1] != OFF
        count += other != NONE and cells[step] != OFF and not counted
    return count


def _replan(
    move: Move, rng: Random, state: RosterState, person: int, begin: int, until: int, rounds: int
) -> None:
    """Give a person the best cells from `begin` up to `until` that these rounds find."""
    lines, line = state.lines, move.before[person]
    codes = len(lines.lengths)
    first, end = run_start(line, max(begin - 1, 0)), run_end(line, min(until, len(line) - 1))
    room = lines.most_of[person] - lines.counts[person * codes : (person + 1) * codes]
    minutes, scale = lines.minutes[person], 1.0
    for day in range(first, end):
        room[line[day]] += 1
        minutes -= lines.lengths[line[day]]
    spare_weekends = lines.most_weekends[person] - lines.weekends[person]
    spare_weekends += _weekends(lines, line[first:end], first)
    base = np.full((end - first, codes), BARRED)
    for day in range(first, end):
        for code in range(codes):
            is_open = (code == OFF or room[code] > 0) and lines.may_have(person, day, code)
            if is_open if begin <= day < until else code == line[day]:
                price = state.price(person, day, code, line[day])
                base[day - first, code], scale = price + rng.uniform(), max(scale, abs(price))
    costs, path = base.copy(), np.zeros(end - first, np.int64)
    width = lines.states(person, len(path))
    best, came_from = np.empty((2, width, codes)), np.empty((len(path), width, codes), np.int32)
    # A price for each shift, then for the hours and for a weekend; their steps shrink on a turn.
    prices, steps = np.zeros(codes + 2), np.full(codes + 2, 0.4 * scale)
    over, was_over = np.zeros((2, codes + 2), np.int64)
    hours, weekend, least_broken, longest = codes, codes + 1, 1 << 60, max(lines.lengths.max(), 1)
    for _ in range(rounds):
        for code in range(1, codes):
            extra = prices[code] + prices[hours] * lines.lengths[code] / longest
            for step in range(len(path)):
                costs[step, code] = base[step, code] + extra
        if not lines.cheapest(person, costs, prices[weekend], first, path, best, came_from):
            return
        total, limits = minutes, lines.minute_limits[person]
        for code in range(codes):
            over[code] = -max(room[code], 0)
        for cell in path:
            over[cell] += 1
            total += lines.lengths[cell]
        over[OFF], over[weekend] = 0, _weekends(lines, path, first) - max(spare_weekends, 0)
        over[hours] = lines.hours_off(person, total) * (1 if total > limits[MOST] else -1)
        broken = abs(over[hours])
        for place in range(len(over)):
            broken += 8 * max(over[place], 0) * (place != hours)
            turn = np.sign(over[place])
            if turn != 0 and (place == hours or turn > 0 or prices[place] > 0):
                steps[place] *= 0.5 if turn == -was_over[place] else 1.2
                prices[place] += turn * steps[place] * (0.5 + rng.uniform())
                prices[place] = prices[place] if place == hours else max(prices[place], 0)
                was_over[place] = turn
        if broken < least_broken:
            least_broken = broken
            for day in range(begin, until):
                move.set(person, day, path[day - first])
        if broken == 0:
            return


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
