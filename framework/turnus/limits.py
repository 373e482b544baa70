"""The largest inputs that Turnus takes. Each is checked before memory is spent on it."""

import os

from turnus.errors import InputError

LIMITS = {
    "bytes in a file": 100_000_000,
    "cells in a table": 10_000_000,
    "days": 1_000,
    "slots in the horizon": 200_000,
    "staff needed in one slot": 100_000,
    "people or shifts in a solution": 100_000,
    "cells in a solution": 2_000_000,
    "kinds of shift (days by types by starts)": 500_000,
    "breaks in a shift": 12,
    "shifts to choose from on a roster's day": 2_000,
    "choices on a roster": 50_000_000,
    "weekend patterns": 10_000,
    "distinct starts in a day of a tour": 300,
    "cells in a population": 50_000_000,
    "terms in an integer program": 10_000_000,
    "calls in one interval": 1_000_000,
    "runs in a study": 100_000,
    "files in an archive": 1_000_000,
    "bytes in an archive": 2_000_000_000,
}

LARGEST_WEIGHT = 1e9


def check_limit(what: str, count: float, where: str = "") -> None:
    """Refuse `count` if it is past the limit on `what`."""
    if count > LIMITS[what]:
        place = f"{where}: " if where else ""
        raise InputError(f"{place}too many {what}: {count:,.0f}; the limit is {LIMITS[what]:,}.")


def usable_cores() -> list[int]:
    """The numbers of the cores that this process may run on."""
    if hasattr(os, "sched_getaffinity"):
        return sorted(os.sched_getaffinity(0))
    return list(range(os.cpu_count() or 1))
