"""A lower bound on the loans, from what each team's own people could do at best."""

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


def fewest_loans(month: Month, is_off: IntMatrix, most_a_week: int) -> int:
    """A team borrows the shifts that its people have no days for, or that its peaks leave over.

    `is_off` says, by member and day, who must be off.
    """
    people, days = is_off.shape
    all_workable = 0
    loans = 0
    for first in range(0, days, 7):
        week = range(first, min(first + 7, days))
        free_days = np.count_nonzero(is_off[:, week] == 0, axis=1)
        workable = int(np.minimum(free_days, most_a_week).sum())
        need = _need_within(month, week)
        shifts = sum(month.fewest_shifts(need).values())
        above_everyone = sum(month.fewest_shifts(need - people).values())
        loans += max(shifts - workable, above_everyone)
        all_workable += workable
    return max(loans, month.needed - all_workable)
