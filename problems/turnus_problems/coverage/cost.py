"""The price of missing the demand."""

from collections.abc import Mapping

import numpy as np

from turnus.kernel import IntMatrix
from turnus.tables import Model, Weight


class CoverWeights(Model):
    """The cost of a person too few for a slot, of one too many, and of each shift worked."""

    shortage: Weight = 1
    excess: Weight = 0
    shifts: Weight = 0

    def cost(self, totals: Mapping[str, float]) -> float:
        """The weighted sum of the totals that have these names."""
        return sum(weight * totals[name] for name, weight in self)


def cover_totals(need: IntMatrix, staff: IntMatrix, shifts: int) -> dict[str, float]:
    """Shortage and excess in staff-slots, and the shifts worked."""
    shortage, excess = (int(np.maximum(gap, 0).sum()) for gap in (need - staff, staff - need))
    return {"shortage": shortage, "excess": excess, "shifts": shifts}
