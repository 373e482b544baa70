"""Bounds for rosters that cover the demand by the fewest shifts.

Call a shift odd if it is not at its person's commonest start in its period. Someone with `k` odd
shifts among `m` loses `k / m` of that period's share, and `m` is at most what the weekly limit
allows. So few odd shifts are necessary for a high stability. A linear program finds how few there
can be: it chooses the shifts, and how many people have each start as their commonest.
"""

import heapq
import itertools
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from turnus.program import Program, ones, relaxation_bound
from turnus_problems.coverage.program import Terms, require_cover
from turnus_problems.day_off_fairness.instance import Month
from turnus_problems.day_off_fairness.rules import mean_deviation
from turnus_problems.roster.staff import Person

_MOST_TERMS = 100_000


def _weeks(period: range) -> list[range]:
    """The parts of a period that lie in one week each."""
    mondays = range(period.start - period.start % 7, period.stop, 7)
    return [range(max(day, period.start), min(day + 7, period.stop)) for day in mondays]


def _most_shifts(period: range, most_a_week: int) -> int:
    return sum(min(len(week), most_a_week) for week in _weeks(period))


def _possible_shifts(month: Month) -> NDArray[np.bool_]:
    """By day and start, whether a cover by the fewest shifts might have one there.

    In order of time, each shift of such a cover lies between its places in the cover that is as early
    as can be, and in the one that is as late. This makes the program several times smaller.
    """
    missing = month.need.copy()
    earliest = []
    for slot in reversed(range(len(missing))):
        people = int(missing[slot])
        if people > 0:
            shift = int(month.begins.searchsorted(slot - month.length, "right"))
            missing[month.begins[shift] : slot + 1] -= people
            earliest += [shift] * people
    latest = []
    for (day, code), people in month.latest_shifts.items():
        latest += [day * len(month.starts) + code - 1] * people
    possible = np.full(len(month.begins), False)
    for first, last in zip(sorted(earliest), sorted(latest), strict=True):
        possible[first : last + 1] = True
    return possible.reshape(-1, len(month.starts))


def _least_loss(month: Month, most_a_week: int) -> Program:
    """Its objective is the stability that the odd shifts cost at least."""
    program = Program()
    possible = _possible_shifts(month)
    begins = month.begins.reshape(possible.shape)
    parts = len(month.people) * len(month.periods)
    at_work: dict[int, Terms] = defaultdict(list)
    shifts = []
    for period in month.periods:
        weeks = _weeks(period)
        most = _most_shifts(period, most_a_week)
        holders = [program.variable(integer=False) for _ in month.starts]
        program.constrain(ones(holders), upper=len(month.people))
        for (start, held), week in itertools.product(enumerate(holders), weeks):
            usual_in_week = []
            for day in (day for day in week if possible[day, start]):
                usual = program.variable(integer=False)
                odd = program.variable(100 / (parts * most), integer=False)
                program.constrain([(usual, 1), (held, -1)], upper=0)
                for slot in range(begins[day, start], begins[day, start] + month.length):
                    at_work[slot] += ones([usual, odd])
                usual_in_week.append(usual)
                shifts += [usual, odd]
            if len(usual_in_week) > most_a_week:
                program.constrain([*ones(usual_in_week), (held, -most_a_week)], upper=0)
    require_cover(program, at_work, month.need.tolist())
    program.constrain(ones(shifts), upper=month.needed)
    return program


def stability_bound(month: Month, most_a_week: int) -> float:
    """It is 100 if the program would take long."""
    loss = relaxation_bound(lambda: _least_loss(month, most_a_week), terms=_MOST_TERMS)
    return 100 - (loss or 0)


def unfairness_bound(people: Sequence[Person], days: int, needed: int) -> float:
    """Nothing is fairer than to give each shift to whoever has worked least."""
    worked = sorted(person.days_worked for person in people)
    for _ in range(min(needed, len(people) * days)):
        heapq.heapreplace(worked, worked[0] + 1)
    return mean_deviation(worked)


def _level_workloads(program: Program, month: Month, most_a_week: int) -> list[dict[int, Terms]]:
    """By period and number of shifts, the people who work so many. All end within a day of the mean."""
    earlier = Counter(person.days_worked for person in month.people)
    mean = (sum(earlier.elements()) + month.needed) / len(month.people)
    numbers = [range(_most_shifts(period, most_a_week) + 1) for period in month.periods]
    workloads: list[dict[int, Terms]] = [defaultdict(list) for _ in month.periods]
    for days_worked, people in earlier.items():
        ways = []
        for split in itertools.product(*numbers):
            if abs(days_worked + sum(split) - mean) < 1:
                way = program.variable(integer=False)
                ways.append(way)
                for workload, shifts in zip(workloads, split, strict=True):
                    workload[shifts].append((way, 1))
        program.constrain(ones(ways), lower=people, upper=people)
    return workloads


def _limit_days(
    program: Program, at_work: dict[int, Terms], people: int, period: range, most_a_week: int
) -> None:
    """Those whom the variable `people` counts work once a day at most, and keep the weekly limit."""
    for day in period:
        program.constrain([*at_work[day], (people, -1)], upper=0)
    for week in _weeks(period):
        in_week = [term for day in week for term in at_work[day]]
        program.constrain([*in_week, (people, -most_a_week)], upper=0)


def _least_fair_loss(month: Month, most_a_week: int) -> Program:
    """Its objective is the stability that the odd shifts cost at least, if workloads are level.

    It counts the people who are alike in a period: in their commonest start, their number of shifts,
    and how many of those are odd. Each balance sets such people against what they account for, and is 0.
    """
    program = Program()
    possible = _possible_shifts(month)
    begins = month.begins.reshape(possible.shape)
    parts = len(month.people) * len(month.periods)
    at_work: dict[int, Terms] = defaultdict(list)
    chosen = []
    balances: list[Terms] = []
    workloads = _level_workloads(program, month, most_a_week)
    for period, workload in zip(month.periods, workloads, strict=True):
        day_balances: dict[int, Terms] = {day: [] for day in period}
        for start in range(len(month.starts)):
            days = [day for day in period if possible[day, start]]
            if not days:
                continue
            holders = program.variable(integer=False)
            holder_balance: Terms = [(holders, -1)]
            usual_balance: Terms = []
            odd_balance: Terms = []
            for shifts, workload_balance in workload.items():
                for usual_shifts in range(1, min(shifts, len(days)) + 1):
                    odd_shifts = shifts - usual_shifts
                    alike = program.variable(100 * odd_shifts / (parts * shifts), integer=False)
                    workload_balance.append((alike, -1))
                    holder_balance.append((alike, 1))
                    usual_balance.append((alike, usual_shifts))
                    odd_balance.append((alike, odd_shifts))
            holders_at_work: dict[int, Terms] = {}
            for day in period:
                at_other_starts = program.variable(integer=False)
                holders_at_work[day] = [(at_other_starts, 1)]
                odd_balance.append((at_other_starts, -1))
                day_balances[day].append((at_other_starts, 1))
            for day in days:
                usual = program.variable(integer=False)
                odd = program.variable(integer=False)
                holders_at_work[day].append((usual, 1))
                usual_balance.append((usual, -1))
                day_balances[day].append((odd, -1))
                for slot in range(begins[day, start], begins[day, start] + month.length):
                    at_work[slot] += ones([usual, odd])
                chosen += [usual, odd]
            _limit_days(program, holders_at_work, holders, period, most_a_week)
            balances += [holder_balance, usual_balance, odd_balance]
        balances += day_balances.values()
        balances += [balance for shifts, balance in workload.items() if shifts > 0]
    for balance in balances:
        program.constrain(balance, lower=0, upper=0)
    require_cover(program, at_work, month.need.tolist())
    program.constrain(ones(chosen), upper=month.needed)
    return program


def fair_stability_bound(month: Month, most_a_week: int) -> float:
    """A bound for rosters in which people's days worked, with earlier months, differ by one at most.

    No roster is fairer than those. It is 100 if there can be none, or if the program would take long.
    """
    loss = relaxation_bound(lambda: _least_fair_loss(month, most_a_week), terms=_MOST_TERMS)
    return 100 - (loss or 0)
