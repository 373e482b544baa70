"""The performance profile of the final results (Dolan and Moré, 2002)."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from turnus.contracts.evaluation import slack
from turnus.contracts.sections import Figure
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison, Values
from turnus.studies.figures.looks import Looks, named
from turnus.studies.figures.panels import instances_text, one_panel
from turnus.studies.figures.scales import POINTS_A_CURVE, Stretch, percent_within, set_share_axis


def best_of(comparison: Comparison) -> float | None:
    """The best value of any run in any column."""
    bests = [each.best for each in comparison.samples.values() if each.best is not None]
    return min(bests, key=lambda value: comparison.sign * value, default=None)


def ratios(comparison: Comparison, label: str) -> Values:
    """By what factor each run of a column is worse than the best. It is infinite if not feasible.

    A quotient means nothing unless the best is positive. Otherwise the factor is 1 and the distance
    from the best, as a share of the best's size, or of 1 if that is 0.
    """
    values = comparison.samples[label].values
    best = best_of(comparison)
    never = np.full(len(values), np.inf)
    if best is None:
        return never
    distances = np.abs(values - best)
    if best <= 0:
        factors = 1 + distances / (abs(best) or 1)
    elif comparison.sign > 0:
        factors = values / best
    else:
        factors = np.divide(best, values, out=never, where=values > 0)
    factors[distances <= slack(best)] = 1
    factors[np.isnan(values)] = np.inf
    return factors


def profile(comparisons: Sequence[Comparison], label: str, factors: Values) -> Values:
    """The percentage of a column's runs within each factor of the best. Instances weigh the same."""
    return np.mean([percent_within(ratios(each, label), factors) for each in comparisons], axis=0)


def _caption(analysis: Analysis, drawn: Sequence[Comparison]) -> str:
    sentences = [
        "The share of runs that ended within a factor of the best result of all on their "
        f"instance, over {instances_text(len(drawn))}. Higher and further left is better: at 1 is "
        "the share that equalled the best. A run that is not feasible is within no factor."
    ]
    bests = [best for best in map(best_of, drawn) if best is not None]
    if any(each.sign < 0 for each in drawn):
        name = "hypervolume" if all(each.has_fronts for each in drawn) else "value to maximise"
        sentences.append(f"For a {name}, the factor is the best divided by the run's.")
    if min(bests) <= 0:
        sentences.append(
            "Where the best is not positive, the factor is 1 plus the distance from it, divided by "
            "its size unless that is 0."
        )
    if analysis.published and analysis.shared:
        sentences.append("Published columns had their own budgets, and a mean counts as one run.")
    elif analysis.published:
        sentences.append("The published columns share no instance, and are left out.")
    if missing := len(analysis.comparisons) - len(drawn):
        sentences.append(f"It leaves out {instances_text(missing)} that some column lacks.")
    return " ".join(sentences)


def _set_factor_axis(axes: Any, factors: Values) -> Values:
    """Fit the horizontal axis to some factors, and return points that are evenly spread on it."""
    excess = factors[np.isfinite(factors) & (factors > 1)] - 1
    reach = 1.1 * excess.max() if len(excess) else 0.1
    detail = min(np.quantile(excess, 0.25), 1) if len(excess) else reach
    stretch = Stretch.around(1, detail, reach)
    if stretch is None or stretch.centre != 1:
        axes.set(xlim=(1 - 0.03 * reach, 1 + reach), xlabel="factor from the best")
        return np.linspace(1, 1 + reach, POINTS_A_CURVE)
    stretch.apply(axes, "x", 1, 1 + reach)
    axes.set_xlabel("factor from the best (stretched near 1)")
    return stretch.inverse(np.linspace(0, stretch.forward(1 + reach), POINTS_A_CURVE))


def performance_profile(analysis: Analysis, looks: Looks) -> Figure | None:
    """The figure, on the instances that every column has, if any run there is feasible."""
    whole = analysis if analysis.shared else analysis.without_published()
    drawn = whole.shared
    if all(best_of(each) is None for each in drawn):
        return None

    def draw(axes: Any) -> None:
        factors = [ratios(each, label) for each in drawn for label in whole.columns]
        grid = _set_factor_axis(axes, np.concatenate(factors))
        for label in whole.columns:
            style = looks[label].curve(len(grid)) | named(label)
            axes.plot(grid, profile(drawn, label, grid), drawstyle="steps-post", **style)
        set_share_axis(axes, "% of runs")

    return one_panel("Performance profile", _caption(analysis, drawn), draw, looks)
