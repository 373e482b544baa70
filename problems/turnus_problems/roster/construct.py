"""A first roster: day by day, each cover is filled with people who may take it."""

import numpy as np

from turnus.kernel import IntMatrix, Random
from turnus_problems.roster.edit import NONE
from turnus_problems.roster.grid import OFF
from turnus_problems.roster.kinds.cover import Cover
from turnus_problems.roster.rule_list import RuleList


def fill_cover(listed: RuleList, rng: Random) -> IntMatrix:
    """Hard covers go first, and those that few can fill. Rules on runs are left to the search."""
    grid, limits, lots = listed.grid, listed.limits, np.random.default_rng(rng.bits())
    solution = np.maximum(limits.only, OFF)
    covers = [
        (r, s, np.array(sorted(s.codes - {OFF, grid.other}), np.int64))
        for r, s in listed.scoped
        if isinstance(r, Cover)
    ]
    covers.sort(
        key=lambda c: (
            not c[1].is_hard,
            (limits.most_of[np.ix_(np.array(c[1].people), c[2])] > 0).sum(),
        )
    )
    for day in range(len(grid.days)):
        yesterday = (
            solution[:, day - 1] if day else np.array([[OFF, *each][-1] for each in grid.history])
        )
        for rule, scope, codes in covers:
            least, people = day in scope.days and rule.limits(grid, day)[0], np.array(scope.people)
            if not least or not len(codes) or OFF in scope.codes:
                continue
            may = (limits.most_of[np.ix_(people, codes)] > 0) & (limits.is_closed[day, codes] == 0)
            may &= (
                (solution[people, day] == OFF)
                & (limits.only[people, day] == NONE)
                & (limits.is_off[people, day] == 0)
            )[:, None]
            # Better: no forbidden succession, then the same shift as yesterday, then by lot.
            merit = lots.random(may.shape) + 0.5 * (yesterday[people, None] == codes)
            merit = np.where(
                may, merit + 2 * (limits.forbidden[np.ix_(yesterday[people], codes)] == 0), -1
            )
            missing = max(least - np.isin(solution[people, day], codes).sum(), 0)
            for place in np.argsort(-merit.max(axis=1))[:missing]:
                if may[place].any():
                    solution[people[place], day] = codes[merit[place].argmax()]
    return solution
