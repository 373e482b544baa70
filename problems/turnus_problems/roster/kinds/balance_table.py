"""The compiled update of the kind `balance`."""

import math

from turnus.kernel import FloatVector, IntVector, Score
from turnus_problems.roster.edit import Edit
from turnus_problems.roster.kinds.sum_table import (
    ACCOUNT,
    COUNTERS,
    FIRST_COUNTER,
    MOST,
    ROUNDING,
    WINDOWS,
    SumTable,
)

_ROUNDING_ERROR = 1e-9


class BalanceTable(SumTable):
    """A counter's amount is the spread of everyone's counters in its window, beyond the rule's most.

    Attributes:
        factors: By counter, from `first_counter`, what its sum is multiplied by.
        felt: By rule, what one unit of its spread adds to the search's cost, if it is soft.
    """

    factors: FloatVector
    felt: FloatVector

    def scaled(self, counts: IntVector, counter: int) -> float:
        """A sum, in the units that are compared."""
        return counts[counter] * self.factors[counter - self.first_counter]

    def others(self, counts: IntVector, rule: int, counter: int) -> tuple[float, float, float]:
        """The least, the greatest and the mean of the other people's sums in a counter's window."""
        row = self.rules[rule]
        first = row[FIRST_COUNTER]
        window = (counter - first) % row[WINDOWS]
        low = math.inf
        high = -math.inf
        total = 0.0
        for other in range(first + window, first + row[COUNTERS], row[WINDOWS]):
            if other != counter:
                count = self.scaled(counts, other)
                low = min(low, count)
                high = max(high, count)
                total += count
        people = row[COUNTERS] // row[WINDOWS]
        return low, high, total / max(people - 1, 1)

    def amount_with(self, rule: int, own: float, low: float, high: float) -> int:
        """The amount of a window, from one person's sum and the least and greatest of the others'."""
        spread = math.ceil(max(high, own) - min(low, own) - _ROUNDING_ERROR)
        return self.rounded(rule, max(spread - self.rules[rule, MOST], 0))

    def amount(self, counts: IntVector, rule: int, counter: int) -> int:
        low, high, _ = self.others(counts, rule, counter)
        return self.amount_with(rule, self.scaled(counts, counter), low, high)

    def add(self, edit: Edit, score: Score, rule: int, window: int, step: int) -> None:
        """As for a total, with one pass over the others, and with the stand-in of `Targets.guide`."""
        row = self.rules[rule]
        counter = self.counter_of(rule, edit.person, window)
        low, high, mean = self.others(edit.counts, rule, counter)
        old = self.scaled(edit.counts, counter)
        score.add(edit.counts, counter, step)
        new = self.scaled(edit.counts, counter)
        change = self.amount_with(rule, new, low, high) - self.amount_with(rule, old, low, high)
        owner = self.owners[counter - self.first_counter]
        edit.charge(score, row[ACCOUNT], owner, change)

        targets = edit.targets
        has_others = low <= high
        if targets.guidance > 0 and has_others:
            free_distance = row[MOST] / 2
            further = max(abs(new - mean), free_distance) - max(abs(old - mean), free_distance)
            hard_weight = edit.hard_weight(score, row[ACCOUNT], owner) / row[ROUNDING]
            score.penalty += targets.guidance * (self.felt[rule] + hard_weight) * further
            score.penalty -= targets.blur * self.felt[rule] * change
