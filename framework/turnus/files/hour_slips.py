"""Durations for which a small number, which is minutes, was surely meant as hours."""

import functools
from typing import Any

from pydantic import BeforeValidator


def _in_minutes(value: Any, fewest: int) -> Any:
    number = value
    if isinstance(value, str) and value.strip().isdecimal():
        number = int(value)
    if isinstance(number, int | float) and 0 < number < fewest:
        hours, minutes = divmod(round(60 * number), 60)
        raise ValueError(f'a number is minutes; for hours write "{hours}:{minutes:02}"')
    return value


WITHIN_A_DAY = BeforeValidator(functools.partial(_in_minutes, fewest=25))
"""For a shift's start or length. It refuses a number up to 24."""

WITHIN_A_WEEK = BeforeValidator(functools.partial(_in_minutes, fewest=100))
"""For a rest, or the hours of a week. It refuses a number under 100."""
