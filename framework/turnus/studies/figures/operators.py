"""Which operators made each configuration's improvements."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus.contracts.sections import Figure
from turnus.report.layout import short, type_size
from turnus.studies.analysis import Analysis
from turnus.studies.figures.distributions import row_height, row_labels
from turnus.studies.records import Record

_SHARE_FOR_LABELS = 0.3


def improvement_shares(records: Sequence[Record]) -> dict[str, dict[str, float]]:
    """For each configuration that made improving moves, each operator's percentage of them."""
    counts: dict[str, Counter[str]] = {}
    for record in records:
        counts.setdefault(record.label, Counter()).update(record.improvements)
    return {
        label: {name: 100 * count / own.total() for name, count in own.items()}
        for label, own in counts.items()
        if own.total()
    }


def operators(analysis: Analysis) -> Figure | None:
    """The figure, with a row an operator, if any made an improvement."""
    shares = improvement_shares(analysis.records)
    if not shares:
        return None
    labels = [short(label) for label in shares]
    names = list({name: None for own in shares.values() for name in own})
    cells = np.array([[own.get(name, np.nan) for own in shares.values()] for name in names])
    longest = max(map(len, labels))
    width = min(3 + len(labels) * max(0.09 * longest, 1), 10)
    is_turned = width == 10

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        axes.pcolormesh(np.ma.masked_invalid(cells), cmap="Blues", vmin=0, vmax=100)
        for row, column in np.argwhere(~np.isnan(cells)):
            share = cells[row, column]
            ink = "white" if share > 60 else "black"
            style = {"ha": "center", "va": "center", "color": ink, "size": type_size()}
            axes.text(column + 0.5, row + 0.5, f"{share:.0f}", **style)
        axes.set_xticks(np.arange(len(labels)) + 0.5, labels, rotation=90 if is_turned else 0)
        axes.set_yticks(np.arange(len(names)) + 0.5, row_labels(figure, names, _SHARE_FOR_LABELS))
        axes.set_ylim(len(names), 0)
        axes.grid(visible=False)

    caption = (
        "The percentage of each configuration's improving moves that each operator made, over all "
        "its runs. Darker is more, and a blank is an operator that it never called. This counts "
        "moves and not their worth, which `turnus ablate` measures."
    )
    height = 0.7 + row_height(names, characters=14 * int(width) // 4) * len(names)
    if is_turned:
        height += 0.075 * longest
    return Figure("Operators", draw, caption, (width, min(height, 20)))
