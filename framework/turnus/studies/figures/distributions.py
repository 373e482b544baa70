"""The final results on each instance: a row for each configuration, and a mark for each run."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from turnus.contracts.sections import Figure
from turnus.report.layout import short, type_size, wrapped
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison, Values
from turnus.studies.figures.looks import Look, Looks
from turnus.studies.figures.panels import MOST_PANELS, by_instance

IGD_PLUS = "IGD plus"
"""The title of that figure."""

_SHARE_FOR_LABELS = 0.38
_CHARACTERS_A_LINE = 38

Measure = Callable[[Comparison, str], Values]
"""The value of each run of a configuration, or NaN if it is not feasible."""


def row_labels(figure: Any, labels: Sequence[str], share: float = _SHARE_FOR_LABELS) -> list[str]:
    """Labels that take at most a share of the figure's width."""
    room = share * figure.get_figwidth()
    return [wrapped(short(label), room, type_size()) for label in labels]


def row_height(labels: Sequence[str], characters: int = _CHARACTERS_A_LINE) -> float:
    """About the inches that each row needs in the report, at so many characters a line."""
    lines = max(-(-len(short(label)) // characters) for label in labels)
    return 0.12 + 0.17 * lines


def _draw_row(axes: Any, row: int, values: Values, look: Look) -> None:
    known = values[~np.isnan(values)]
    if len(known):
        low, median, high = np.quantile(known, (0.25, 0.5, 0.75))
        axes.barh(row, high - low, 0.7, low, color=look.colour, alpha=0.25, linewidth=0)
        axes.plot([median, median], [row - 0.35, row + 0.35], color="0.15", zorder=3)
        heights = row + np.linspace(-0.3, 0.3, len(known) + 2)[1:-1]
        axes.plot(known, heights, **look.line() | {"linestyle": "none", "markerfacecolor": "none"})
    if missing := len(values) - len(known):
        place = axes.get_yaxis_transform()
        axes.text(1.01, row, f"[{missing}]", transform=place, va="center", size=type_size())


def _strips(
    title: str,
    caption: str,
    comparisons: Sequence[Comparison],
    measure: Measure,
    axis_label: Callable[[Comparison], str],
    looks: Looks,
) -> Figure | None:
    if not comparisons:
        return None
    labels = list(comparisons[0].runs)

    def draw(axes: Any, comparison: Comparison, looks: Looks) -> None:
        for row, label in enumerate(labels):
            _draw_row(axes, row, measure(comparison, label), looks[label])
        axes.set(xlabel=axis_label(comparison), ylim=(len(labels) - 0.5, -0.5), yticks=[])
        if axes.get_subplotspec().is_first_col():
            axes.set_yticks(range(len(labels)), row_labels(axes.figure, labels))
        axes.use_sticky_edges = False
        axes.autoscale(axis="x")
        axes.locator_params(axis="x", nbins=4, steps=[1, 2, 5, 10])
        axes.yaxis.grid(visible=False)

    caption += " A mark is a run, the upright line is the median, and the band the middle half."
    if not all(record.feasible for each in comparisons[:MOST_PANELS] for record in each.records):
        caption += " At a panel's right, in brackets, is how many runs were not feasible."
    height = min(0.9 + row_height(labels) * len(labels), 12)
    return by_instance(title, caption, comparisons, draw, looks, height)


def _first_objective(comparison: Comparison, label: str) -> Values:
    return np.array([record.value for record in comparison.runs[label]], dtype=float)


def _objective_label(comparison: Comparison) -> str:
    name, sense = next(iter(comparison.senses.items()))
    return f"{name} (more is better)" if sense == "maximise" else name


def distributions(analysis: Analysis, looks: Looks) -> Figure | None:
    """The objective; of several, the first."""
    drawn = analysis.comparisons
    caption = (
        "The final result of each run. Further left is better, unless the axis says otherwise."
    )
    if any(each.has_fronts for each in drawn):
        caption += (
            " Of several objectives this is only the first, in the one schedule that a run returns, "
            "so it does not judge a front."
        )
    return _strips("Distributions", caption, drawn, _first_objective, _objective_label, looks)


def _with_fronts(analysis: Analysis) -> list[Comparison]:
    return [each for each in analysis.comparisons if each.has_fronts and len(each.all_points)]


def hypervolumes(analysis: Analysis, looks: Looks) -> Figure | None:
    """The figure, for the instances of several objectives."""

    def measure(comparison: Comparison, label: str) -> Values:
        return comparison.samples[label].values

    caption = (
        "The hypervolume of each run's front: how much it dominates, up to the instance's reference "
        "point. Further right is better."
    )
    drawn = _with_fronts(analysis)
    return _strips("Hypervolume", caption, drawn, measure, lambda _: "hypervolume", looks)


def igd_plus(analysis: Analysis, looks: Looks) -> Figure | None:
    """The figure, for the instances of several objectives."""

    def measure(comparison: Comparison, label: str) -> Values:
        return comparison.distances(label)

    caption = (
        "The IGD+ of each run's front: how far it falls short of the reference front, on average, "
        "with each objective scaled by its range. Further left is better."
    )
    return _strips(IGD_PLUS, caption, _with_fronts(analysis), measure, lambda _: "IGD+", looks)
