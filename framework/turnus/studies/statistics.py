"""The tests of a study (Demšar, JMLR 7, 2006; Vargha and Delaney, 2000; Hodges and Lehmann, 1963)."""

import functools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import stats

LEVEL = 0.05
FEWEST_BLOCKS = 5
FEWEST_RANKED = 3
_MOST_FOR_EXACT = 200
_MOST_FOR_WALSH = 2000

Costs = NDArray[np.float64]


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's step-down correction."""
    order = np.argsort(p_values)
    adjusted = np.zeros(len(p_values))
    steps = np.array(p_values)[order] * np.arange(len(order), 0, -1)
    adjusted[order] = np.minimum(np.maximum.accumulate(steps), 1)
    return adjusted.tolist()


def _without_noise(values: Costs, like: Costs) -> Costs:
    """Rounded to eleven digits of the largest of `like`, so that equal costs tie in any unit."""
    size = np.abs(like[np.isfinite(like)]).max(initial=0)
    return values.round(10 - math.floor(math.log10(size))) if size else values


def differences(first: Costs, second: Costs) -> Costs:
    """Pair by pair. Two infeasible runs, whose costs are infinite, do not differ."""
    gaps = np.subtract(first, second, out=np.zeros(len(first)), where=first != second)
    return _without_noise(gaps, np.concatenate((first, second)))


def _null_shares(ranks: NDArray[np.int64]) -> Costs:
    """The chance that the ranks with a plus sum to at most 0, 1 and so on, if signs are random.

    SciPy has this only without ties, and costs are often tied.
    """
    chances = np.zeros(ranks.sum() + 1)
    chances[0] = 1
    for rank in ranks:
        chances = (chances + np.roll(chances, rank)) / 2
    return chances.cumsum()


def signed_rank(gaps: Costs) -> tuple[float, float]:
    """Wilcoxon's two-sided p, with zeros dropped, and the sum of the signed ranks that it tested."""
    gaps = gaps[gaps != 0]
    ranks = stats.rankdata(np.abs(gaps))
    lean = float(ranks @ np.sign(gaps))
    if len(gaps) > _MOST_FOR_EXACT:
        return float(2 * stats.norm.sf(abs(lean) / np.linalg.norm(ranks))), lean
    doubled = (2 * ranks).round().astype(np.int64)  # a tie has half ranks
    return min(2 * float(_null_shares(doubled)[round(ranks.sum() - abs(lean))]), 1.0), lean


def least_signed_rank_p(count: int) -> float:
    """The p of Wilcoxon's test when all of so many pairs lean the same way."""
    return 2.0 ** (1 - count)


def rank_sum(first: Costs, second: Costs) -> float:
    """Mann and Whitney's two-sided p, for samples that are not paired."""
    both = np.concatenate((first, second))
    ranks = stats.rankdata(_without_noise(both, both))
    if not np.ptp(ranks):
        return 1.0
    return float(stats.mannwhitneyu(ranks[: len(first)], ranks[len(first) :]).pvalue)


def least_rank_sum_p(first: int, second: int) -> float:
    """The p of that test when samples of these sizes do not overlap."""
    return 2 / math.comb(first + second, first)


def typical_difference(gaps: Costs) -> tuple[float, float | None, float | None]:
    """The Hodges-Lehmann estimate and its 95 % interval, which takes six pairs or more."""
    count = len(gaps)
    if count > _MOST_FOR_WALSH:  # the averages would fill the memory, and the median serves
        points, outside = np.sort(gaps), int(stats.binom.ppf(LEVEL / 2, count, 0.5))
    else:
        with np.errstate(invalid="ignore"):
            points = np.add.outer(gaps, gaps)[np.triu_indices(count)] / 2
        points = np.sort(np.where(np.isnan(points), 0, points))
        spread = math.sqrt(len(points) * (2 * count + 1) / 12)
        outside = int(len(points) / 2 + stats.norm.ppf(LEVEL / 2) * spread)
        if count <= _MOST_FOR_EXACT:
            outside = int(_null_shares(np.arange(1, count + 1)).searchsorted(LEVEL / 2))
    middle = float(np.median(points))
    return (
        (middle, float(points[outside - 1]), float(points[-outside]))
        if outside
        else (middle, None, None)
    )


def a12(first: Costs, second: Costs) -> float:
    """The chance that a run of the first is better than one of the second, a tie counting half."""
    both = np.concatenate((second, first))
    ranks = stats.rankdata(_without_noise(both, both))[: len(second)]
    return float((ranks.mean() - (len(second) + 1) / 2) / len(first))


@dataclass(frozen=True)
class Ranking:
    """Mean ranks, 1 being the best. `p` is Friedman's, if it could be had."""

    ranks: list[float]
    p: float | None
    critical: float
    """Nemenyi's critical difference. It means something only if `p` is significant."""


def friedman(costs: Costs) -> Ranking:
    """`costs` are by configuration and block."""
    ranks = np.column_stack([stats.rankdata(_without_noise(each, each)) for each in costs.T])
    (count, blocks), p = costs.shape, None
    if count >= FEWEST_RANKED and blocks >= FEWEST_BLOCKS:
        p = float(stats.friedmanchisquare(*ranks).pvalue) if np.ptp(ranks, axis=0).any() else 1.0
    return Ranking(
        ranks.mean(axis=1).tolist(),
        p,
        _quantile(count) * math.sqrt(count * (count + 1) / (12 * blocks)),
    )


@functools.cache
def _quantile(count: int) -> float:
    return float(stats.studentized_range.ppf(1 - LEVEL, count, np.inf))
