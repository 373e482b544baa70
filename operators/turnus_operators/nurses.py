"""Rebuilds part of one nurse's line by dynamic programming, given everyone else's.

The shortest path keeps the rules on rests, runs and days off exactly. The limits on totals are
priced in, as by Lagrangian relaxation, and the prices are adjusted for a few rounds.
"""

import numpy as np

from turnus import operator, parameter
from turnus.kernel import FloatMatrix, IntVector, Move, Random, Solution
from turnus_problems.roster.edit import NONE
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kernel import RosterState
from turnus_problems.roster.lines import MOST, Lines, run_end, run_start

_BARRED = 1e18


def _shortest_path(
    lines: Lines, person: int, costs: FloatMatrix, weekend: float, first: int, path: IntVector
) -> bool:
    """The cheapest cells for the days from `first`, where a run or a pause begins; False if none.

    A state is a cell and the length so far of its run, or of its pause up to the shortest allowed.
    """
    days, codes = costs.shape
    longest, pause = lines.longest_runs[person], max(lines.shortest_pauses[person], 1)
    longest, pause = min(longest, days), min(pause, days + 1)
    width = max(longest, pause) + 1
    best = np.full((days, width, codes), _BARRED)
    came_from = np.zeros((days, width, codes), np.int32)
    for step in range(days):
        day = first + step
        is_weekend, is_sunday = lines.partner[day] != NONE, NONE != lines.partner[day] < day
        here, source, before = best[step], came_from[step], best[step - 1]
        rested, rested_from = (0.0, 0) if step == 0 else (_BARRED, 0)
        here[1, OFF] = rested
        for length in range(1, width if step > 0 else 0):
            value, longer = before[length, OFF], min(length + 1, pause)
            if value < here[longer, OFF]:
                here[longer, OFF], source[longer, OFF] = value, length * codes
            if (length >= pause or length == day) and value < rested:
                rested, rested_from = value, length * codes
        for length in range(1, longest + 1 if step > 0 else 0):
            top = 1
            for code in range(2, codes):
                top = code if before[length, code] < before[length, top] else top
            may_end = length >= lines.shortest_runs[person] or length == day
            if may_end and before[length, top] < here[1, OFF]:
                here[1, OFF], source[1, OFF] = before[length, top], length * codes + top
            for code in range(
                1, codes if length < longest and before[length, top] < _BARRED else 0
            ):
                if costs[step, code] < _BARRED:
                    value, last = before[length, top], top
                    if lines.forbidden[top, code]:
                        value = _BARRED
                        for other in range(1, codes):
                            if before[length, other] < value and not lines.forbidden[other, code]:
                                value, last = before[length, other], other
                    here[length + 1, code] = value + costs[step, code]
                    here[length + 1, code] += weekend * (is_weekend and not is_sunday)
                    source[length + 1, code] = length * codes + last
        for length in range(1, pause + 1):
            here[length, OFF] += costs[step, OFF]
        for code in range(1, codes if longest > 0 else 0):
            here[1, code] = rested + costs[step, code] + weekend * is_weekend
            source[1, code] = rested_from
    least, state = _BARRED / 2, -1
    for length in range(1, width):
        for code in range(codes):
            shortest = pause if code == OFF else lines.shortest_runs[person]
            may_end = (
                length >= shortest or first + days == len(lines.partner) or length == first + days
            )
            if may_end and best[days - 1, length, code] < least:
                least, state = best[days - 1, length, code], length * codes + code
    for step in range(days - 1 if state >= 0 else -1, -1, -1):
        path[step] = state % codes
        state = came_from[step, state // codes, state % codes]
    return least < _BARRED / 2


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
    base = np.full((end - first, codes), _BARRED)
    for day in range(first, end):
        for code in range(codes):
            is_open = (code == OFF or room[code] > 0) and lines.may_have(person, day, code)
            if is_open if begin <= day < until else code == line[day]:
                price = state.price(person, day, code, line[day])
                base[day - first, code], scale = price + rng.uniform(), max(scale, abs(price))
    costs, path = base.copy(), np.zeros(end - first, np.int64)
    # A price for each shift, then for the hours and for a weekend; their steps shrink on a turn.
    prices, steps = np.zeros(codes + 2), np.full(codes + 2, 0.4 * scale)
    over, was_over = np.zeros((2, codes + 2), np.int64)
    hours, weekend, least_broken, longest = codes, codes + 1, 1 << 60, max(lines.lengths.max(), 1)
    for _ in range(rounds):
        for code in range(1, codes):
            extra = prices[code] + prices[hours] * lines.lengths[code] / longest
            for step in range(len(path)):
                costs[step, code] = base[step, code] + extra
        if not _shortest_path(lines, person, costs, prices[weekend], first, path):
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
