"""Exchanges of days between two people, which keep the hard rules on both their lines.

Most blind exchanges break a rule on rest or on runs. These follow both people's paths through their
graphs as they go, which costs far less than evaluating a move, and try again until one is legal.
"""

import math

from turnus import operator, parameter
from turnus.kernel import Move, Random, Solution
from turnus_operators.generic.moves import swap_cells
from turnus_problems.roster.kernel import RosterState

_REACH = 28  # the most days between the starts of two blocks


def _block_end(
    solution: Solution,
    rng: Random,
    state: RosterState,
    person: int,
    other: int,
    first: int,
    longest: int,
) -> int:
    """The end of a block from the day `first` that two people can exchange; or else `first` itself.

    It is the first legal end from a drawn one on. Short blocks are drawn more often than long ones.
    """
    paths = state.rules.paths
    cell_costs = state.window.planner.cells
    days = solution.shape[1]
    own_line = solution[person]
    other_line = solution[other]
    if own_line[first] == other_line[first]:
        return first
    drawn_end = min(first + 1 + rng.below(1 + rng.below(longest)), days)
    own_state = paths.state_before(person, first)
    other_state = paths.state_before(other, first)
    for day in range(first, min(first + longest, days)):
        own_step = paths.step(person, day, own_state, other_line[day])
        other_step = paths.step(other, day, other_state, own_line[day])
        own_cost = paths.costs[own_step] + cell_costs[person * days + day, other_line[day]]
        other_cost = paths.costs[other_step] + cell_costs[other * days + day, own_line[day]]
        if own_cost + other_cost == math.inf:
            break
        own_state = paths.nexts[own_step]
        other_state = paths.nexts[other_step]
        end = day + 1
        if (
            end >= drawn_end
            and paths.may_go_on(person, own_line, end, own_state)
            and paths.may_go_on(other, other_line, end, other_state)
        ):
            return end
    return first


def _minutes_gained(
    solution: Solution, state: RosterState, person: int, other: int, first: int, end: int
) -> int:
    lengths = state.lines.lengths
    gained = 0
    for day in range(first, end):
        gained += lengths[solution[other, day]] - lengths[solution[person, day]]
    return gained


def _upsets_hours(state: RosterState, person: int, other: int, gained: int) -> bool:
    """Whether two people are further from their hours, once the first has minutes of the other's."""
    lines = state.lines
    own_minutes = lines.minutes[person]
    other_minutes = lines.minutes[other]
    before = lines.hours_off(person, own_minutes) + lines.hours_off(other, other_minutes)
    after = lines.hours_off(person, own_minutes + gained) + lines.hours_off(
        other, other_minutes - gained
    )
    return after > before


@operator
def exchange_blocks(
    solution: Solution,
    move: Move,
    rng: Random,
    state: RosterState,
    longest: int = parameter(10, "The most days in a block.", low=1, high=1000, tune=(5, 28)),
    tries: int = parameter(20, "The most pairs of people to try.", low=1, high=1000),
    second_tries: int = parameter(10, "The most second blocks to try.", low=0, high=1000),
    uneven: float = parameter(0.1, "The odds of letting one block upset the hours.", low=0, high=1),
) -> None:
    """Two people exchange a block that keeps both lines legal, and a second to even out their hours."""
    people, days = solution.shape
    for _ in range(tries):
        person = rng.below(people)
        other = rng.below(people)
        first = rng.below(days)
        end = _block_end(solution, rng, state, person, other, first, longest)
        if end == first:
            continue
        gained = _minutes_gained(solution, state, person, other, first, end)
        if not _upsets_hours(state, person, other, gained) or rng.chance(uneven):
            swap_cells(move, person, other, first, end)
            return
        for _ in range(second_tries):
            begin = rng.between(max(first - _REACH, 0), min(first + _REACH, days - 1))
            if first <= begin <= end:
                continue
            until = _block_end(solution, rng, state, person, other, begin, longest)
            runs_into_first = begin < first <= until
            if until == begin or runs_into_first:
                continue
            more = _minutes_gained(solution, state, person, other, begin, until)
            if not _upsets_hours(state, person, other, gained + more):
                swap_cells(move, person, other, first, end)
                swap_cells(move, person, other, begin, until)
                return
