"""Checks that a timetable's times are evenly spaced, and finds their step and the first of them."""

import itertools
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from turnus.files.table import Cell
from turnus.files.values import DAY, clock


class RowTime(NamedTuple):
    """The time of one row, in minutes since midnight. `end` is None unless the row gives one."""

    cell: Cell
    start: int
    end: int | None


def commonest_gap(gaps: Iterable[int]) -> int:
    """The gap that occurs most often. On a tie it is the shortest."""
    counts = Counter(gaps)
    return min(counts, key=lambda gap: (-counts[gap], gap))


def _gaps(times: Sequence[RowTime]) -> list[int]:
    """The minutes from each row to the next, which may be across midnight."""
    return [(later.start - earlier.start) % DAY for earlier, later in itertools.pairwise(times)]


def _check_distinct(times: Sequence[RowTime]) -> None:
    seen = set()
    for time in times:
        if time.start in seen:
            raise time.cell.error(f"{clock(time.start)} is given twice; keep one")
        seen.add(time.start)


def _in_order(times: Sequence[RowTime]) -> Sequence[RowTime]:
    """Rows that follow the clock keep their order, and may pass midnight. Others are sorted."""
    # Any two times follow the clock in either order, so their order says nothing.
    if sum(_gaps(times)) < DAY and len(times) != 2:
        return times
    return sorted(times, key=lambda time: time.start)


def _check_gaps(ordered: Sequence[RowTime], step: int) -> None:
    for earlier, later in itertools.pairwise(ordered):
        gap = (later.start - earlier.start) % DAY
        if gap == step:
            continue
        fault = f"{clock(earlier.start + step)} is missing" if gap > step else "the step is uneven"
        raise later.cell.error(
            f"{fault}: {clock(later.start)} follows {clock(earlier.start)}, "
            f"but the other times are {step} minutes apart"
        )


def _check_ranges(times: Sequence[RowTime], step: int) -> None:
    """A range must be one step long. It may name its last minute: 08:00-08:59 is an hour."""
    for time in times:
        if time.end is not None and time.end - time.start not in (step, step - 1):
            raise time.cell.error(f"this range is not {step} minutes long, as the others are")


def step_of(times: Sequence[RowTime]) -> int:
    """The minutes between the rows. A time that is repeated, missing or off the step is an error."""
    _check_distinct(times)
    ordered = _in_order(times)
    only = times[0]
    if len(times) > 1:
        step = commonest_gap(_gaps(ordered))
    elif only.end is not None:
        step = only.end - only.start
    else:
        raise only.cell.error("one time gives no step; add a row, or write 08:00-09:00")
    _check_gaps(ordered, step)
    _check_ranges(times, step)
    if step * len(times) > DAY:
        raise ordered[-1].cell.error(f"steps of {step} minutes run into the table's first time")
    return step


def first_time(times: Sequence[RowTime], step: int) -> int:
    """The time at which the table's day begins, which may be in the evening.

    A table of less than 24 hours begins after its gap. One of 24 hours begins with its first row if
    the rows are in order, and otherwise at midnight.
    """
    starts = [time.start for time in times]
    if step * len(starts) < DAY:
        return min(start for start in starts if (start - step) % DAY not in starts)
    is_in_order = all(gap == step for gap in _gaps(times))
    # A table that runs from 01:00 to 24:00 is one calendar day.
    if is_in_order and starts[0] > step:
        return starts[0]
    return min(starts)
