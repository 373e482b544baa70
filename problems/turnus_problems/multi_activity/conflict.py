"""Proofs, by counting, that an instance has no feasible schedule."""

import numpy as np
from numpy.typing import NDArray

from turnus_problems.multi_activity.grid import Grid, moment
from turnus_problems.multi_activity.instance import ActivityInstance
from turnus_problems.multi_activity.rules import hours


def _reachable(grid: Grid) -> NDArray[np.bool_]:
    """For each slot, whether any allowed shift is at work in it."""
    is_reached = np.zeros(grid.days * grid.per_day, dtype=bool)
    shortest = max(grid.shortest, grid.stint)
    for start in range(grid.first, grid.end - shortest + 1):
        if grid.may_start[start % grid.per_day]:
            is_reached[start : min(start + grid.longest, grid.end)] = True
    return is_reached


def _of_the_cover(grid: Grid) -> str | None:
    needed = grid.least.sum(axis=0)
    people = len(grid.most_slots)
    unreached = np.flatnonzero((needed > 0) & ~_reachable(grid))
    if len(unreached):
        when = moment(int(unreached[0]) * grid.slot)
        return (
            f"Staff are needed on {when}, and no shift of an allowed start and length is on then."
        )
    busiest = int(needed.argmax())
    if needed[busiest] > people:
        when = moment(busiest * grid.slot)
        return f"The cover needs {needed[busiest]} people on {when}, and the staff are {people}."
    if needed.sum() > grid.most_slots.sum():
        return (
            f"The cover needs {hours(int(needed.sum()) * grid.slot)} hours, and the staff may work "
            f"{hours(int(grid.most_slots.sum()) * grid.slot)} in all."
        )
    return None


def _of_the_hours(instance: ActivityInstance, grid: Grid) -> str | None:
    most_shifts = grid.days - grid.days // (grid.run + 1)
    counts = np.arange(most_shifts + 1)
    shortest = max(grid.shortest, grid.stint)
    for person, least, most in zip(
        instance.staff.people, grid.least_slots, grid.most_slots, strict=True
    ):
        fits = np.maximum(counts * shortest, least) <= np.minimum(counts * grid.longest, most)
        if not fits.any():
            return (
                f"{person.name} must work {hours(person.least)} to {hours(person.most)} hours, which "
                f"no number of shifts can make: they last {hours(shortest * grid.slot)} to "
                f"{hours(grid.longest * grid.slot)}, and one person has at most {most_shifts}."
            )
    return None


def conflict(instance: ActivityInstance, grid: Grid) -> str | None:
    """Why no schedule can be feasible, if counting shows it."""
    return _of_the_cover(grid) or _of_the_hours(instance, grid)
