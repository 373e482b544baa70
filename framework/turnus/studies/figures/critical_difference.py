"""The critical-difference diagram (Demšar, JMLR 7, 2006)."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus.contracts.sections import Figure
from turnus.report.layout import short, type_size
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Values
from turnus.studies.figures.distributions import row_height, row_labels
from turnus.studies.figures.panels import instances_text
from turnus.studies.statistics import LEVEL
from turnus.studies.wording import FEASIBILITY_FIRST

_WIDTH = 8
_SHARE_FOR_LABELS = 0.29
_BETWEEN_BARS = 0.35
_INK = "0.1"


def groups(ranks: Values, critical: float) -> list[tuple[int, int]]:
    """The first and last place of each longest run of ascending ranks within the critical difference."""
    found = []
    reached = 0
    for first, rank in enumerate(ranks):
        last = int(ranks.searchsorted(rank + critical, "right")) - 1
        if last > max(first, reached):
            found.append((first, last))
            reached = last
    return found


def _draw_rank_axis(axes: Any, count: int) -> None:
    axes.grid(visible=False)
    axes.spines[["left", "right", "bottom"]].set_visible(False)
    axes.spines["top"].set(visible=True, color=_INK, bounds=(1, count))
    axes.set(xticks=range(1, count + 1), xlim=(1 - 0.04 * count, 1.04 * count))
    axes.tick_params(axis="x", top=True, labeltop=True, bottom=False, labelbottom=False, length=3)


def _draw_ruler(axes: Any, critical: float) -> None:
    from matplotlib.transforms import offset_copy

    above = offset_copy(axes.get_xaxis_transform(), axes.figure, y=type_size() + 13, units="points")
    ends = [1, 1 + critical]
    axes.plot(ends, [1, 1], color=_INK, marker="|", linewidth=1, transform=above, clip_on=False)
    axes.annotate(
        f"CD = {critical:.2f}",
        (np.mean(ends), 1),
        (0, 4),
        xycoords=above,
        textcoords="offset points",
        horizontalalignment="center",
        fontsize=type_size(),
    )


def _draw_names(axes: Any, names: Sequence[str], ranks: Values, first_row: float) -> None:
    """Lead a line from each rank to its name: the better half to the left, and the rest to the right.

    The names are tick labels, the major on the left and the minor on the right, so they get room.
    """
    on_left = (len(names) + 1) // 2
    left_rows = first_row + np.arange(on_left)
    right_rows = first_row + np.arange(len(names) - on_left)[::-1]
    left, right = axes.get_xlim()
    for place, row in enumerate((*left_rows, *right_rows)):
        edge = left if place < on_left else right
        axes.plot([ranks[place], ranks[place], edge], [0, row, row], color=_INK, linewidth=0.7)
    axes.yaxis.remove_overlapping_locs = False
    axes.set_yticks(left_rows, names[:on_left])
    axes.set_yticks(right_rows, names[on_left:], minor=True)
    axes.tick_params(axis="y", which="both", left=False, right=False, length=0, pad=3)
    axes.tick_params(axis="y", which="minor", labelleft=False, labelright=True)
    axes.set_ylim(left_rows[-1] + 0.5, 0)


def critical_difference(analysis: Analysis) -> Figure | None:
    """The figure, if Friedman's test finds that the columns differ."""
    ranking = analysis.ranks
    if analysis.shared_ranks and analysis.shared_ranks.p is not None:
        ranking = analysis.shared_ranks
    if ranking is None or ranking.p is None or ranking.p >= LEVEL:
        return None
    ordered = sorted(ranking.means.items(), key=lambda item: item[1])
    ranks = np.array([rank for _, rank in ordered])
    names = [f"{short(label)} ({rank:.2f})" for label, rank in ordered]
    bars = groups(ranks, ranking.critical)
    first_row = _BETWEEN_BARS * len(bars) + 0.7

    def draw(figure: Any) -> None:
        axes = figure.subplots()
        _draw_rank_axis(axes, len(names))
        _draw_ruler(axes, ranking.critical)
        _draw_names(axes, row_labels(figure, names, _SHARE_FOR_LABELS), ranks, first_row)
        overhang = 0.012 * len(names)
        for number, (first, last) in enumerate(bars, 1):
            ends = [ranks[first] - overhang, ranks[last] + overhang]
            depth = _BETWEEN_BARS * number
            axes.plot(ends, [depth, depth], color=_INK, linewidth=2.6, solid_capstyle="butt")

    caption = (
        f"Each one's mean rank over {instances_text(ranking.instances)}, by its mean result. "
        f"Further left is better, and 1 is the best. Friedman's test gives p = {ranking.p:.3g}. A "
        "thick bar joins those whose ranks are within the critical difference (CD) of Nemenyi's test "
        f"at {100 * LEVEL:g} %, and so do not differ significantly."
    )
    if not analysis.is_all_feasible:
        caption += f" On each instance, {FEASIBILITY_FIRST}."
    if ranking is analysis.shared_ranks:
        caption += " The instances are those that every column has."
    elif len(names) < len(analysis.columns):
        caption += " Published columns that lack some instances are left out."
    rows = first_row + len(names) / 2
    size = (_WIDTH, min(0.8 + rows * row_height(names, characters=26), 14))
    return Figure("Critical difference", draw, caption, size)
