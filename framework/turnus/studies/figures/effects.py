"""Effects with their intervals, a row each."""

import math
from collections.abc import Sequence
from typing import Any

from turnus.contracts.sections import Figure
from turnus.report.layout import type_size
from turnus.studies.effects import Effects
from turnus.studies.figures.distributions import row_height, row_labels
from turnus.studies.verdicts import Outcome, Test

_SHARE_FOR_LABELS = 0.4
_COLOUR = "#0173b2"
_SPREAD_FOR_LOGARITHM = 30  # the largest effect, in typical ones


def _draw_row(axes: Any, row: int, test: Test) -> None:
    if test.estimate is None:
        words = "not tested" if test.outcome is Outcome.NOT_TESTED else "infeasible runs decide"
        place = axes.get_yaxis_transform()
        axes.text(0.98, row, words, transform=place, ha="right", va="center", size=type_size())
        return
    for end in (test.low, test.high):
        if end is not None:
            axes.plot([test.estimate, end], [row, row], color=_COLOUR, marker="|", markevery=[1])
    face = _COLOUR if test.winner else "white"
    axes.plot(test.estimate, row, "o", color=_COLOUR, markerfacecolor=face, zorder=3)


def _linear_part(tests: Sequence[Test]) -> float | None:
    """If one effect would flatten the others, the power of ten beyond which the axis is logarithmic."""
    sizes = sorted(abs(test.estimate) for test in tests if test.estimate)
    if not sizes:
        return None
    typical = sizes[(len(sizes) - 1) // 2]
    if sizes[-1] < _SPREAD_FOR_LOGARITHM * typical:
        return None
    return 10.0 ** math.ceil(math.log10(typical))


def effects_figure(
    title: str, names: Sequence[str], effects: Effects, opening: str, axis: str
) -> Figure:
    """The figure, in which each test's row has one of the `names`."""
    linear = _linear_part(effects.tests)

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        axes.axvline(0, color="0.2", linewidth=0.8)
        for row, test in enumerate(effects.tests):
            _draw_row(axes, row, test)
        if linear:
            axes.set_xscale("symlog", linthresh=linear)
            axes.xaxis.set_major_formatter("{x:g}")
        axes.set_yticks(range(len(names)), row_labels(figure, names, _SHARE_FOR_LABELS))
        axes.set_ylim(len(names) - 0.5, -0.5)
        axes.set_xlabel(axis)

    caption = f"{opening} A filled point is significant. {effects.method}"
    if linear:
        caption += f" Beyond {linear:g} %, the axis is logarithmic."
    height = 0.8 + row_height(names, characters=36) * len(names)
    return Figure(title, draw, caption, (7.5, min(height, 20)))
