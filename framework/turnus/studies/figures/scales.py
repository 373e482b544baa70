"""The axes that several figures have: effort, a share of the runs, and a distance from the best."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from turnus.studies.comparison import Comparison, Values
from turnus.studies.records import EVALUATIONS, VALUE

POINTS_A_CURVE = 240

_FIRST_SECOND = 1e-3
_MOST_STRETCH = 1000
_LEAST_STRETCH = 10


def effort_grid(comparisons: Sequence[Comparison], effort: tuple[int, str]) -> Values:
    """Efforts in equal ratios, from just before any run had a result to the end of the longest."""
    column, unit = effort
    least = 1 if column == EVALUATIONS else _FIRST_SECOND
    starts = []
    ends = [10 * least]
    for comparison in comparisons:
        for record in comparison.records:
            ends.append(getattr(record, unit) or 0)
            trace = comparison.progress(record)
            if comparison.has_fronts:
                trace = trace[trace[:, VALUE] > 0]
            if len(trace):
                starts.append(trace[0, column])
                ends.append(trace[-1, column])
    start = min(0.8 * min(starts, default=0), max(ends) / 10)
    return np.geomspace(max(start, least), max(ends), POINTS_A_CURVE)


def set_effort_axis(axes: Any, grid: Values, unit: str) -> None:
    """Make the horizontal axis one of effort."""
    axes.set(xscale="log", xlim=(grid[0], 1.1 * grid[-1]), xlabel=unit)
    axes.xaxis.get_major_locator().set_params(numticks=8)
    axes.set_xticks([], minor=True)


def set_share_axis(axes: Any, label: str, highest: float = 100) -> None:
    """Make the vertical axis one of percentages, up to a round number that is at least `highest`."""
    top = next(each for each in (20, 40, 60, 100) if highest <= each or each == 100)
    axes.set(ylabel=label, ylim=(-0.04 * top, 1.04 * top), yticks=range(0, top + 1, top // 4))


def percent_within(values: Values, limits: Values) -> Values:
    """For each limit, the percentage of the values that are no greater. Infinite ones count too."""
    return 100 * np.sort(values, axis=None).searchsorted(limits, "right") / values.size


@dataclass(frozen=True)
class Stretch:
    """A scale that is linear within `unit` of `centre`, and beyond that logarithmic in the distance.

    It shows a huge start and small final differences in one panel, in the measure's own numbers.
    """

    centre: float
    unit: float

    @classmethod
    def around(cls, best: float, detail: float, reach: float) -> Self | None:
        """The scale that shows a distance of `detail` beside one of `reach`, if a linear one cannot."""
        wanted = max(detail, reach / _MOST_STRETCH)
        if reach <= _LEAST_STRETCH * wanted:
            return None
        unit = 10.0 ** math.floor(math.log10(wanted))
        return cls(round(best / unit) * unit, unit)

    def forward(self, values: Any) -> Any:
        """Where some values lie on the axis."""
        return np.arcsinh((np.asarray(values) - self.centre) / self.unit)

    def inverse(self, places: Any) -> Any:
        """The values at some places on the axis."""
        return self.centre + self.unit * np.sinh(places)

    def ticks(self, low: float, high: float) -> list[float]:
        """The centre, and a round number at about each power of ten from it."""
        ticks = [self.centre]
        step = self.unit
        while step < 2 * (high - low):
            ticks.append(math.ceil(self.centre / step + 0.5) * step)
            ticks.append(math.floor(self.centre / step - 0.5) * step)
            step *= 10
        shown = sorted(tick for tick in ticks if low <= tick <= high)
        if shown and high > 0:
            step = 10.0 ** math.floor(math.log10(high))
            highest = math.floor(high / step) * step
            if self.forward(highest) - self.forward(shown[-1]) > 1:  # a long stretch has no number
                shown.append(highest)
        return shown

    def apply(self, axes: Any, name: str, low: float, high: float) -> None:
        """Give this scale to the axis "x" or "y", for values from `low` to `high`."""
        ends = self.forward([low, high])
        margin = 0.04 * (ends[1] - ends[0])
        limits = self.inverse([ends[0] - margin, ends[1] + margin])
        ticks = self.ticks(*limits)
        getattr(axes, f"set_{name}scale")("function", functions=(self.forward, self.inverse))
        getattr(axes, f"set_{name}ticks")(ticks, [f"{tick + 0.0:,.10g}" for tick in ticks])
        getattr(axes, f"set_{name}lim")(*limits)
