"""The tests of a study (Demšar, JMLR 7, 2006; Vargha and Delaney, 2000)."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import stats

from turnus.contracts.sections import Table
from turnus.studies.comparison import Comparison

LEVEL = 0.05
_FEWEST_PAIRS = 6  # with five, the least two-sided p is 0.0625
_MOST_FOR_ALL_PAIRS = 8
_FEWEST_BLOCKS = 5

Costs = NDArray[np.float64]


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's step-down correction."""
    order, adjusted = np.argsort(p_values), np.zeros(len(p_values))
    steps = np.array(p_values)[order] * np.arange(len(order), 0, -1)
    adjusted[order] = np.minimum(np.maximum.accumulate(steps), 1)
    return adjusted.tolist()


def signed_rank(first: Costs, second: Costs) -> float:
    """The two-sided p of Wilcoxon's signed-rank test, with zero differences dropped."""
    differences = (first - second).round(9)
    differences = differences[differences != 0]
    return float(stats.wilcoxon(differences).pvalue) if len(differences) else 1.0


def a12(first: Costs, second: Costs) -> float:
    """The chance that a run of the first is better than one of the second, a tie counting half."""
    return float(np.mean(np.sign(second[:, None] - first)) + 1) / 2


def pairwise_table(comparisons: Sequence[Comparison]) -> Table:
    """Each pair of configurations on each instance; of many, each against the first."""
    rows, count = [], len(comparisons[0].runs)
    pairs = list(itertools.combinations(range(count), 2))
    pairs = pairs if count <= _MOST_FOR_ALL_PAIRS else pairs[: count - 1]
    for each in comparisons:
        labels, costs, seeds = list(each.runs), each.costs, each.costs.shape[1]
        p_values = [signed_rank(costs[a], costs[b]) for a, b in pairs]
        for (a, b), p, adjusted in zip(pairs, p_values, holm(p_values), strict=True):
            differences = costs[a] - costs[b]
            lean = stats.rankdata(np.abs(differences)) @ np.sign(differences)
            verdict = f"{labels[a if lean < 0 else b]} is better"
            if adjusted >= LEVEL:
                is_hopeless = seeds < _FEWEST_PAIRS or len(pairs) * 2.0 ** (1 - seeds) >= LEVEL
                verdict = "too few runs to tell" if is_hopeless else "no significant difference"
            effect = a12(costs[a], costs[b])
            rows.append(
                (each.case.label, labels[a], labels[b], seeds, p, adjusted, effect, verdict)
            )
    return Table(
        "Pairwise tests",
        ("instance", "first", "second", "pairs", "p", "Holm p", "A12", "verdict"),
        rows,
        "Two-sided Wilcoxon signed-rank tests, paired by seed, with zero differences dropped, and "
        "Holm's correction within each instance, at 5 %. The effect size is Vargha and Delaney's "
        "A12: the chance that a run of the first is better. An infeasible or failed run counts as "
        "worse than any feasible one.",
    )


@dataclass(frozen=True)
class Ranking:
    """Mean ranks, 1 being the best. `p` is Friedman's; `critical` is Nemenyi's difference."""

    ranks: dict[str, float]
    blocks: int
    block_name: str
    p: float | None
    critical: float

    def table(self) -> Table:
        """The ranks, with the test in the caption."""
        caption = f"Mean ranks over {self.blocks} {self.block_name}. "
        if self.p is None:
            caption += f"Too few for Friedman's test (3 configurations, {_FEWEST_BLOCKS} blocks)."
        else:
            caption += f"Friedman test (chi-squared, corrected for ties): p = {self.p:.3g}."
        rows = [
            (label, rank, self.p) for label, rank in sorted(self.ranks.items(), key=lambda r: r[1])
        ]
        return Table("Ranks", ("algorithm", "mean rank", "Friedman p"), rows, caption)


def ranking(comparisons: Sequence[Comparison]) -> Ranking:
    """A block is an instance, by its mean over seeds; with few instances, each seed of each."""
    if len(comparisons) >= _FEWEST_BLOCKS:
        name, costs = (
            "instances",
            np.column_stack([each.costs.mean(axis=1) for each in comparisons]),
        )
    else:
        name, costs = "pairs of instance and seed", np.hstack([each.costs for each in comparisons])
    (count, blocks), p = costs.shape, None
    if count >= 3 and blocks >= _FEWEST_BLOCKS:
        p = float(stats.friedmanchisquare(*costs).pvalue) if np.ptp(costs, axis=0).any() else 1.0
    quantile = stats.studentized_range.ppf(1 - LEVEL, count, np.inf) / math.sqrt(2)
    ranks = stats.rankdata(costs, axis=0).mean(axis=1).tolist()
    critical = float(quantile * math.sqrt(count * (count + 1) / (6 * blocks)))
    return Ranking(dict(zip(comparisons[0].runs, ranks, strict=True)), blocks, name, p, critical)
