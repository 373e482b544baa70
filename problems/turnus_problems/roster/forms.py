"""The two ways in which a kind states its rule, so that its other forms can be derived."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, kw_only=True)
class LineAutomaton:
    """A rule that reads one person's line, a day at a time.

    It first reads the person's history, whose days are negative. Amounts on those days belong to the
    previous roster, and are not charged. On a cyclic roster it reads round and round, and is charged
    for one lap once its states repeat.

    Attributes:
        start: The state before the first day that is known. A state is any hashable value.
        step: A function of the state, the day and the cell's code. It returns the next state, and
            the amount of the breaches that the cell completes, which is a whole number.
        end: A function of the state after the last day, which returns a last amount. A cyclic
            roster has no last day.
        without_history: The state before day 0 of a person who has no history, if it is not `start`.
        day_key: A function of a day. Days with equal keys must be alike to `step`, which is then
            asked about only one of them. It saves time on long horizons.
    """

    start: Hashable
    step: Callable[[Any, int, int], tuple[Hashable, int]]
    end: Callable[[Any], int] | None = None
    without_history: Hashable = None
    day_key: Callable[[int], Hashable] | None = None


@dataclass(frozen=True, kw_only=True)
class DaySum:
    """A linear sum over the cells of one day, and its upper limit.

    Its amount is how far the sum is above `most`, divided by `divisor` and rounded up. A lower limit is
    an upper one with the signs changed.

    Attributes:
        terms: By a person and a code, the whole number that is added if their cell has that code.
        most: The greatest sum that is free.
        divisor: How much of the sum makes one breach.
    """

    terms: Mapping[tuple[int, int], int]
    most: int = 0
    divisor: int = 1

    def amount(self, level: int) -> int:
        """The amount when the sum is at a level."""
        excess = max(level - self.most, 0)
        return (excess + self.divisor - 1) // self.divisor
