"""Summer time in a file of calls: the hour that is skipped in spring, and repeated in autumn.

The functions on a log take arrays with an entry for each call, in the file's order. `minutes` counts
local minutes from the midnight that begins the first of `days`, and `offsets` minutes ahead of UTC.
"""

import datetime
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from turnus.errors import InputError
from turnus.files.reading import some, warn
from turnus.files.values import DAY
from turnus.kernel import IntVector

_SATURDAY = 5
_SUNDAY = 6
_MONTHS_OF_CHANGE = (2, 3, 4, 9, 10, 11)
_HOURS_OF_CHANGE = (0, 1, 2, 3, 23)
_LONG_STEP_BACK = 20  # minutes; a log may be a little out of order for other reasons


def may_change_clocks(label: str, hour: int) -> bool:
    """Whether some country's clocks could change then: in a weekend's night, in spring or autumn."""
    if not re.fullmatch(r"\d{4}-\d\d-\d\d", label):
        return False
    date = datetime.date.fromisoformat(label)
    is_late_saturday = date.weekday() == _SATURDAY and hour == 23
    is_early_sunday = date.weekday() == _SUNDAY and hour < 4
    return (is_late_saturday or is_early_sunday) and date.month in _MONTHS_OF_CHANGE


def check_one_zone(minutes: IntVector, offsets: IntVector, days: Sequence[str], path: Path) -> None:
    """Refuse a log whose offset changes more often, or by more, than summer time can explain."""
    order_in_utc = np.argsort(minutes - offsets, kind="stable")
    changes = np.count_nonzero(np.diff(offsets[order_in_utc]))
    most_changes = len(days) // 100
    if any(may_change_clocks(label, 2) for label in days):
        most_changes += 1
    if changes > most_changes or np.ptp(offsets) > 60:
        raise InputError(f"{path}: its times are in several time zones. Write them all in one.")


def _in_second_pass(
    minutes: IntVector, offsets: IntVector, days: Sequence[str]
) -> NDArray[np.bool_]:
    """Marks the calls on one side of a change of the clocks, to tell apart a repeated hour's passes.

    The offsets show that, if they differ. Otherwise only the order of the rows can: a log in the order
    of time has the repeated hour in one piece, with one long step back in it.
    """
    if offsets.min() != offsets.max():
        return offsets != offsets[0]
    is_second = np.zeros(len(minutes), bool)
    hours = minutes // 60
    is_newest_first = minutes[0] > minutes[-1]
    for day, label in enumerate(days):
        for hour in _HOURS_OF_CHANGE:
            if not may_change_clocks(label, hour):
                continue
            calls = np.flatnonzero(hours == 24 * day + hour)
            if len(calls) <= 3:
                continue
            steps = np.diff(minutes[calls])
            if is_newest_first:
                steps = -steps
            is_one_piece = calls[-1] - calls[0] < len(calls)
            if is_one_piece and np.count_nonzero(steps < -_LONG_STEP_BACK) == 1:
                is_second[calls[steps.argmin() + 1 :]] = True
    return is_second


def _warn_of_merged_hours(minutes: IntVector, days: Sequence[str], path: Path) -> None:
    """Warn of an hour that is so busy that it may be two passes, in a log sorted by local time."""
    by_hour = np.bincount(minutes // 60, minlength=24 * len(days)).reshape(len(days), 24)
    for label, counts in zip(days, by_hour, strict=True):
        for hour in (1, 2):
            neighbours = max(counts[hour - 1], counts[hour + 1])
            stands_out = counts[hour] >= 20 and counts[hour] > 1.6 * neighbours
            if stands_out and may_change_clocks(label, hour):
                warn(
                    path,
                    f"0{hour}:00 on {label} has twice its neighbours' calls. If the clocks went back "
                    "then, give the times with their offsets, as in 02:10+01:00",
                )


def count_calls(
    minutes: IntVector, offsets: IntVector, days: Sequence[str], step: int, path: Path
) -> dict[str, list[float]]:
    """Each day's calls in each `step` minutes. Of an interval that came twice, the busier counts."""
    is_second = _in_second_pass(minutes, offsets, days)
    intervals = len(days) * DAY // step
    first = np.bincount(minutes[~is_second] // step, minlength=intervals)
    second = np.bincount(minutes[is_second] // step, minlength=intervals)
    repeated = np.flatnonzero((first > 0) & (second > 0)).tolist()
    if repeated:
        labels = some(sorted({days[interval * step // DAY] for interval in repeated}))
        warn(path, f"an hour comes twice on {labels}, as the clocks went back; the busier counts")
    _warn_of_merged_hours(minutes[~is_second], days, path)
    counts = np.maximum(first, second).reshape(len(days), -1).astype(float)
    return dict(zip(days, counts.tolist(), strict=True))
