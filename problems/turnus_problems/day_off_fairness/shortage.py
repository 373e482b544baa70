"""How short of people a team is at least, from what they could do at best."""

import numpy as np

from turnus.kernel import IntMatrix, IntVector
from turnus_problems.day_off_fairness.instance import Month


def _need_within(month: Month, week: range) -> IntVector:
    """The part of the demand that only shifts of some days can cover."""
    begins = month.begins.reshape(len(month.grid.days), -1)
    need = month.need.copy()
    if week.start > 0:
        need[: begins[week.start - 1, -1] + month.length] = 0
    if week.stop < len(begins):
        need[begins[week.stop, 0] :] = 0
    return need


def workable_shifts(is_off: IntMatrix, most_a_week: int) -> int:
    """The most shifts that some people can work. `is_off` says, by person and day, who must be off."""
    shifts = 0
    for first in range(0, is_off.shape[1], 7):
        free_days = np.count_nonzero(is_off[:, first : first + 7] == 0, axis=1)
        shifts += int(np.minimum(free_days, most_a_week).sum())
    return shifts


def shifts_short(month: Month, is_off: IntMatrix, most_a_week: int) -> int:
    """A lower bound on the shifts that others must work for a month's demand to be covered.

    They are those that the people of `is_off` have no days for, or that the peaks leave over.
    """
    people, days = is_off.shape
    short = 0
    for first in range(0, days, 7):
        week = range(first, min(first + 7, days))
        workable = workable_shifts(is_off[:, week], most_a_week)
        need = _need_within(month, week)
        shifts = sum(month.fewest_shifts(need).values())
        above_everyone = sum(month.fewest_shifts(need - people).values())
        short += max(shifts - workable, above_everyone)
    return max(short, month.needed - workable_shifts(is_off, most_a_week))


def shortage_in_words(who: str, short: int, needed: int) -> str:
    """The sentence that says how short some people are. `who` begins it, and ends with its verb."""
    return (
        f"{who} short by at least {short} of the {needed} shifts that the demand needs, so no "
        "search can cover it."
    )
