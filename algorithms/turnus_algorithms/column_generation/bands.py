import dataclasses
import math
from dataclasses import dataclass

import numpy as np

from turnus.decomposition import Decomposition, Spread, Totals
from turnus.kernel import FloatVector, IntVector, Random

_NARROW_ODDS = 0.5
_SHARE_OF_WEIGHT = 0.3  # what a row pays for each unit outside its band


def with_sums_of_spreads(model: Decomposition) -> Decomposition:
    """The same model, with the sums of its spreads as its last totals. They cost nothing."""
    sums = [total for spread in model.spreads for total in spread.sums]
    return dataclasses.replace(model, totals=[*model.totals, *sums])


@dataclass
class _Band:
    """A spread, and the numbers of its totals.

    A narrow band has no room for any breach. Whole sums often cannot all be that close, so a wide one
    has room for the whole numbers on both sides of the mean.
    """

    spread: Spread
    numbers: IntVector
    is_narrow: bool = False

    def limits(self, levels: FloatVector) -> tuple[FloatVector, FloatVector]:
        """Each total's least and most, round the present mean."""
        spread = self.spread
        scales = np.array(spread.scales)
        mean = np.mean((levels[self.numbers] + spread.starts) * scales)
        lows = (mean - spread.most / 2) / scales - spread.starts
        widths = np.floor(spread.most / scales)
        if self.is_narrow:
            return np.rint(lows), np.rint(lows) + widths
        return np.floor(lows), np.floor(lows) + np.maximum(widths, 1)


class Bands:
    """Sets the limits and the costs of the totals that `with_sums_of_spreads` has added.

    Attributes:
        numbers: Those totals' numbers.
    """

    def __init__(self, model: Decomposition, totals: Totals) -> None:
        self._totals = totals
        _, self._greatest_weight = model.weights()
        first = len(model.totals) - sum(len(spread.sums) for spread in model.spreads)
        self.numbers = np.arange(first, len(model.totals))
        self._bands = []
        for spread in model.spreads:
            self._bands.append(_Band(spread, numbers=first + np.arange(len(spread.sums))))
            first += len(spread.sums)

    def switch_off(self) -> None:
        """Make the bands cost nothing."""
        self._totals.under[self.numbers] = 0
        self._totals.over[self.numbers] = 0

    def switch_on(self, rng: Random) -> None:
        """Give the bands their costs, and draw which are narrow. That of a hard rule always is."""
        totals = self._totals
        for band in self._bands:
            if math.isinf(band.spread.weight):
                band.is_narrow = True
                costs = self._greatest_weight / totals.sizes[band.numbers]
            else:
                band.is_narrow = rng.chance(_NARROW_ODDS)
                costs = _SHARE_OF_WEIGHT * band.spread.weight * np.array(band.spread.scales)
            totals.under[band.numbers] = costs
            totals.over[band.numbers] = costs

    def centre(self, levels: FloatVector) -> None:
        """Put each band round the present mean of its spread's sums."""
        for band in self._bands:
            least, most = band.limits(levels)
            self._totals.least[band.numbers] = least
            self._totals.most[band.numbers] = most
