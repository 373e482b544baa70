"""Which configuration is better: on each instance by its seeds, and in general by the instances.

Seeds on one instance say nothing of other instances, so they are never pooled across them.
"""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from scipy import stats

from turnus.contracts.evaluation import slack
from turnus.contracts.sections import Table
from turnus.studies import statistics
from turnus.studies.comparison import Comparison
from turnus.studies.records import VALUE
from turnus.studies.statistics import FEWEST_BLOCKS, LEVEL, Costs, Ranking

_MOST_FOR_ALL_PAIRS = 8
_NEARLY_ALL = 0.8
_INTERVAL = ("difference", "95 % low", "95 % high")


def _pairs(count: int) -> list[tuple[int, int]]:
    """Each pair of configurations; of many, each against the first."""
    pairs = list(itertools.combinations(range(count), 2))
    return pairs if count <= _MOST_FOR_ALL_PAIRS else pairs[: count - 1]


def _tested(labels: Sequence[str], gaps: Sequence[Costs], units: str) -> Iterator[tuple[Any, ...]]:
    """For each pair: the labels, the count, p, Holm's p, and the verdict."""
    tests = [statistics.signed_rank(each) for each in gaps]
    adjusted = statistics.holm([p for p, _ in tests])
    for (a, b), (p, lean), holm_p in zip(_pairs(len(labels)), tests, adjusted, strict=True):
        verdict = f"{labels[a if lean < 0 else b]} is better"
        if holm_p >= LEVEL:
            is_hopeless = len(gaps) * 2.0 ** (1 - len(gaps[0])) >= LEVEL
            verdict = f"too few {units} to tell" if is_hopeless else "no significant difference"
        yield labels[a], labels[b], len(gaps[0]), p, holm_p, verdict


def pairwise_table(comparisons: Sequence[Comparison]) -> Table:
    """The tests within each instance."""
    rows = []
    for each in comparisons:
        costs, pairs = each.costs, _pairs(len(each.runs))
        gaps = [statistics.differences(costs[a], costs[b]) for a, b in pairs]
        tested = _tested(list(each.runs), gaps, "runs")
        for (a, b), gap, (*test, verdict) in zip(pairs, gaps, tested, strict=True):
            interval = statistics.typical_difference(each.sign * gap + 0.0)
            effect = statistics.a12(costs[a], costs[b])
            rows.append((each.case.label, *test, effect, verdict, *interval))
    return Table(
        "Pairwise tests",
        ("instance", "first", "second", "pairs", "p", "Holm p", "A12", "verdict", *_INTERVAL),
        rows,
        "A verdict covers its own instance only. Two-sided Wilcoxon signed-rank tests, paired by "
        "seed, with zero differences dropped, and Holm's correction within each instance, at 5 %. "
        "A12 is the chance that a run of the first is better. The difference is the first less the "
        "second, in the objective or the hypervolume: the Hodges-Lehmann estimate, with an interval "
        "that is not corrected for the number of pairs. An infeasible or failed run counts as "
        "infinitely worse than a feasible one.",
    )


def across_table(comparisons: Sequence[Comparison]) -> Table:
    """The tests over the instances, each of which counts once, whatever its unit of cost."""
    labels, rows = list(comparisons[0].runs), []
    if len(comparisons) >= FEWEST_BLOCKS:
        gaps = [
            np.array([0.5 - statistics.a12(c.costs[a], c.costs[b]) for c in comparisons]).round(12)
            for a, b in _pairs(len(labels))
        ]
        for gap, test in zip(gaps, _tested(labels, gaps, "instances"), strict=True):
            rows.append((*test, *statistics.typical_difference(0.5 - gap)))
    return Table(
        "Tests across instances",
        ("first", "second", "instances", "p", "Holm p", "verdict", "A12", *_INTERVAL[1:]),
        rows,
        "A verdict covers the kind of instance that these are a sample of. Two-sided Wilcoxon "
        "signed-rank tests of each instance's A12 against a half, with Holm's correction, at 5 %.",
    )


def overall_ranking(comparisons: Sequence[Comparison]) -> Ranking | None:
    """An instance is a block, in which a configuration has the mean rank of its runs."""
    if len(comparisons) < FEWEST_BLOCKS or len(comparisons[0].runs) < 2:
        return None
    ranks = [stats.rankdata(each.costs).reshape(each.costs.shape) for each in comparisons]
    return statistics.friedman(np.column_stack([each.mean(axis=1) for each in ranks]))


def ranks_table(comparisons: Sequence[Comparison], overall: Ranking | None) -> Table:
    """The ranks over the instances; with too few of those, over the seeds within each."""
    labels = list(comparisons[0].runs)
    if overall:
        rankings = {f"all {len(comparisons)}": overall}
        caption = "Mean ranks over the instances, which are the blocks of Friedman's test."
    else:
        rankings = {c.case.label: statistics.friedman(c.costs) for c in comparisons if labels[1:]}
        caption = (
            f"With fewer than {FEWEST_BLOCKS} instances nothing is claimed across them. These are "
            "mean ranks over the seeds, and each Friedman test covers its own instance only."
        )
    rows = [
        (label, rank, ranking.p, scope)
        for scope, ranking in rankings.items()
        for rank, label in sorted(zip(ranking.ranks, labels, strict=True))
    ]
    caption += f" The test takes 3 configurations and {FEWEST_BLOCKS} blocks."
    return Table("Ranks", ("algorithm", "mean rank", "Friedman p", "instance"), rows, caption)


def _efforts(comparison: Comparison, pair: Sequence[str]) -> tuple[str, float, list[Costs]] | None:
    """An objective, a value that half of the runs of each reach, and the effort at which each does.

    Of several objectives it is the first that any run improves.
    """
    sides = [comparison.runs[label] for label in pair]
    traces = [record.trace for runs in sides for record in runs if len(record.trace)]
    moving = [
        n for n in range(len(comparison.signs)) if any(np.ptp(t[:, VALUE + n]) for t in traces)
    ]
    if not moving:
        return None
    sign, column = comparison.signs[moving[0]], VALUE + moving[0]
    values = [
        [sign * r.trace[:, column] if len(r.trace) else np.zeros(0) for r in runs] for runs in sides
    ]
    ends = [[each[-1] if len(each) else np.inf for each in side] for side in values]
    if not np.isfinite(level := max(np.quantile(each, 0.5, method="higher") for each in ends)):
        return None
    efforts = [
        np.array([
            record.trace[each <= level + slack(level), comparison.effort[0]].min(initial=np.inf)
            for record, each in zip(runs, side, strict=True)
        ])
        for runs, side in zip(sides, values, strict=True)
    ]  # fmt: skip
    return list(comparison.senses)[moving[0]], float(sign * level), efforts


def speed_table(comparisons: Sequence[Comparison]) -> Table:
    """For two configurations, which reaches a quality sooner: runs that end level may differ in that."""
    rows, labels = [], list(comparisons[0].runs)
    for each in comparisons if len(labels) == 2 else ():
        if found := _efforts(each, labels):
            name, level, efforts = found
            *_, p, _holm, verdict = next(
                _tested(labels, [statistics.differences(*efforts)], "runs")
            )
            medians = [float(np.quantile(own, 0.5, method="lower")) for own in efforts]
            verdict = verdict.replace("is better", "is sooner")
            rows.append((each.case.label, name, level, each.effort[1], *medians, p, verdict))
    return Table(
        "Time to quality",
        ("instance", "objective", "quality", "in", *labels, "p", "verdict"),
        rows,
        "The median effort to reach the worse of the two median results, and a Wilcoxon test of the "
        "efforts, paired by seed. A run that never gets there counts as infinitely slow.",
    )


def too_easy(comparisons: Sequence[Comparison]) -> list[str]:
    """Notes on the instances that cannot tell the configurations apart."""
    notes = []
    for each in comparisons:
        if len(each.runs) < 2 or not np.isfinite(costs := each.costs).all():
            continue
        level = np.isclose(costs, costs.min(), rtol=1e-9).sum(axis=1)
        if not each.has_fronts and all(len(record.trace) == 1 for record in each.records):
            notes.append(
                f"{each.case.label} cannot show a difference: no run improved on its start."
            )
        elif costs.shape[1] > 1 and (level >= _NEARLY_ALL * costs.shape[1]).all():
            notes.append(
                f"{each.case.label} is too easy to show a difference in quality: {level.sum()} of "
                f"{costs.size} runs end at the same best. Lower the budget, or use a harder "
                "instance, such as a suite's largest."
            )
    return notes
