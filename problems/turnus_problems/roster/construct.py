"""A first roster: day by day, each cover is filled with people who may take it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from turnus.kernel import IntMatrix, IntVector, Random
from turnus_problems.roster.edit import NONE
from turnus_problems.roster.grid import OFF, Grid
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.lines import Limits
from turnus_problems.roster.rule_list import RuleList
from turnus_problems.roster.scope import Scope

# A cell's merit is a lot between 0 and 1, plus these.
_MERIT_OF_LEGAL_SUCCESSION = 2
_MERIT_OF_SAME_SHIFT = 0.5


class _Demand(NamedTuple):
    """A rule on cover, with the people and the shifts that can fill it."""

    rule: Cover
    scope: Scope
    people: IntVector
    codes: IntVector


def fill_cover(listed: RuleList, rng: Random) -> IntMatrix:
    """A roster that has each cover's least where it can. Rules on runs are left to the search."""
    grid = listed.grid
    limits = listed.limits
    lots = np.random.default_rng(rng.bits())
    solution = np.where(limits.only == NONE, OFF, limits.only)
    demands = _demands_in_order(listed)
    for day in range(len(grid.days)):
        yesterday = solution[:, day - 1] if day else _last_codes_of_history(grid)
        for demand in demands:
            if day in demand.scope.days:
                least, _ = demand.rule.limits(grid, day)
                if least:
                    _fill(solution[:, day], yesterday, day, demand, least, limits, lots)
    return solution


def _demands_in_order(listed: RuleList) -> list[_Demand]:
    """The covers that ask for work: the hard ones first, and then those with the fewest choices."""
    demands = []
    for rule, scope in listed.scoped:
        codes = sorted(scope.codes - {listed.grid.other})
        if isinstance(rule, Cover) and codes and OFF not in codes:
            demands.append(
                _Demand(rule, scope, people=np.array(scope.people), codes=np.array(codes))
            )

    def urgency(demand: _Demand) -> tuple[bool, int]:
        choices = listed.limits.most_of[np.ix_(demand.people, demand.codes)] > 0
        return not demand.scope.is_hard, choices.sum()

    return sorted(demands, key=urgency)


def _last_codes_of_history(grid: Grid) -> IntVector:
    return np.array([history[-1] if history else OFF for history in grid.history])


def _choices(today: IntVector, day: int, demand: _Demand, limits: Limits) -> NDArray[np.bool_]:
    """By the demand's people and codes, whether that person can still be given that shift."""
    people = demand.people
    is_unassigned = (today[people] == OFF) & (limits.only[people, day] == NONE)
    is_available = is_unassigned & (limits.is_off[people, day] == 0)
    is_allowed = limits.most_of[np.ix_(people, demand.codes)] > 0
    is_open = limits.is_closed[day, demand.codes] == 0
    return is_available[:, None] & is_allowed & is_open


def _fill(
    today: IntVector,
    yesterday: IntVector,
    day: int,
    demand: _Demand,
    least: int,
    limits: Limits,
    lots: np.random.Generator,
) -> None:
    """Give the demand's shifts to the people of most merit, until it has its least or nobody is left."""
    people = demand.people
    codes = demand.codes
    choices = _choices(today, day, demand, limits)
    is_same_shift = yesterday[people, None] == codes
    is_legal_succession = limits.forbidden[np.ix_(yesterday[people], codes)] == 0
    merit = lots.random(choices.shape)
    merit += _MERIT_OF_SAME_SHIFT * is_same_shift
    merit += _MERIT_OF_LEGAL_SUCCESSION * is_legal_succession
    merit[~choices] = -1
    missing = max(least - np.isin(today[people], codes).sum(), 0)
    for place in np.argsort(-merit.max(axis=1))[:missing]:
        if choices[place].any():
            today[people[place]] = codes[merit[place].argmax()]
