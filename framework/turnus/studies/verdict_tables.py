"""The tables of a study's tests and ranks."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from turnus.contracts.evaluation import column_of
from turnus.contracts.sections import Table
from turnus.studies import statistics
from turnus.studies.analysis import Analysis
from turnus.studies.statistics import FEWEST_BLOCKS, FEWEST_RANKED
from turnus.studies.verdicts import races
from turnus.studies.wording import FEASIBILITY_FIRST

Row = tuple[Any, ...]

_INTERVAL = ("95 % low", "95 % high")
_A12 = (
    "A12 is the chance that a run of the first is better than a run of the second, so 0.5 is a tie."
)


def pairwise_table(analysis: Analysis) -> Table:
    """The tests within each instance."""
    rows = [
        (
            test.instance,
            test.first,
            test.second,
            test.count,
            test.p,
            test.holm_p,
            test.a12,
            test.verdict(),
            test.estimate,
            test.low,
            test.high,
        )
        for test in analysis.paired
    ]
    tested = ("instance", "first", "second", "pairs", "p", "Holm p")
    caption = (
        "Tests on each instance, whose verdicts cover it alone: two-sided Wilcoxon signed-rank tests "
        "at 5 %, paired by seed, with zero differences dropped and Holm's correction within each "
        f"instance. {_A12} The difference is the first less the second, in the objective or the "
        "hypervolume. It is the Hodges-Lehmann estimate, and its interval is not corrected for the "
        "number of tests. An infeasible or failed run counts as worse than any feasible one."
    )
    if any(
        test.p is not None and None in (test.estimate, test.low, test.high)
        for test in analysis.paired
    ):
        caption += (
            " A figure is blank where the pairs are too few for it, or such runs leave it no finite "
            "value."
        )
    if any(test.is_by_distance for test in analysis.paired):
        caption += (
            " Where a verdict is by IGD+, the fronts mostly have no hypervolume, and the difference is "
            "in IGD+ too: less is better."
        )
    columns = (*tested, "A12", "verdict", "difference", *_INTERVAL)
    return Table("Pairwise tests", columns, rows, caption)


def unpaired_table(analysis: Analysis) -> Table:
    """The control against each published column that has several runs on an instance."""
    rows = [
        (t.instance, t.first, t.second, t.count, t.p, t.holm_p, t.a12, t.verdict())
        for t in analysis.unpaired
    ]
    columns = ("instance", "first", "second", "its runs", "p", "Holm p", "A12", "verdict")
    caption = (
        "No seed pairs our runs with published ones, so these are two-sided Mann-Whitney tests at 5 %, "
        f"with Holm's correction within each instance. {_A12} A verdict is on the results as they "
        "stand: it makes no allowance for another time limit or machine."
    )
    return Table("Tests against published runs", columns, rows, caption)


def across_table(analysis: Analysis, title: str = "Tests across instances") -> Table:
    """The tests over the instances."""
    rows = [
        (t.first, t.second, t.count, t.p, t.holm_p, t.verdict(), t.a12, t.low, t.high)
        for t in analysis.across
    ]
    columns = ("first", "second", "instances", "p", "Holm p", "verdict", "A12", *_INTERVAL)
    caption = (
        "Each verdict holds for instances like these in general. On each instance, "
        f"{_A12} The tests are two-sided Wilcoxon signed-rank tests of those chances against 0.5, at "
        "5 % with Holm's correction. The table has their Hodges-Lehmann estimate, with its interval."
    )
    if any(test.a12 is None for test in (*analysis.paired, *analysis.unpaired)):
        caption += " An instance on which a pair was not tested does not count."
    if analysis.unpaired:
        caption += " The tests against published runs are corrected as a family of their own."
    return Table(title, columns, rows, caption)


def _ranks_rows(means: Mapping[str, float], p: float | None, scope: str) -> list[Row]:
    ordered = sorted((rank, label) for label, rank in means.items())
    return [(label, rank, p, scope) for rank, label in ordered]


def _ranks_over_instances(analysis: Analysis) -> tuple[list[Row], str]:
    """The rows and the caption, with the mean ranks of the table by instance."""
    rows = []
    if whole := analysis.ranks:
        rows += _ranks_rows(whole.means, whole.p, f"all {whole.instances}")
    if shared := analysis.shared_ranks:
        rows += _ranks_rows(shared.means, shared.p, f"the {shared.instances} shared")
    caption = "On each instance the columns are ranked by their means, with 1 for the best"
    if not analysis.is_all_feasible:
        caption += f"; but {FEASIBILITY_FIRST}"
    caption += (
        ". These are the means of those ranks, and Friedman's test asks whether they differ at all."
    )
    if shared:
        caption += (
            " A column that lacks some instances is ranked only on the shared ones, which every "
            "column has."
        )
    elif not analysis.shared:
        caption += " No instance is in every column, so one that lacks any is not ranked."
    return rows, caption


def _ranks_over_seeds(analysis: Analysis) -> tuple[list[Row], str]:
    """The rows and the caption, with our own configurations ranked within each instance."""
    rows = []
    for each in analysis.comparisons if len(analysis.labels) > 1 else ():
        ranking = statistics.friedman(np.array([each.samples[x].costs for x in analysis.labels]))
        means = dict(zip(analysis.labels, ranking.ranks, strict=True))
        rows += _ranks_rows(means, ranking.p, each.case.label)
    caption = (
        f"With fewer than {FEWEST_BLOCKS} instances, nothing is claimed across them. On each seed the "
        "runs are ranked, with 1 for the best and an infeasible or failed one last. These are the "
        "means of those ranks, so each covers its own instance only, and they are not the mean ranks "
        "of the table by instance."
    )
    if analysis.published:
        caption += " Published columns have no seeds, and are left out."
    return rows, caption


def ranks_table(analysis: Analysis) -> Table:
    """The ranks over the instances; with too few of those, over the seeds within each."""
    if len(analysis.comparisons) >= FEWEST_BLOCKS:
        rows, caption = _ranks_over_instances(analysis)
    else:
        rows, caption = _ranks_over_seeds(analysis)
    if any(row[2] is None for row in rows):
        caption += (
            f" Where p is blank, Friedman's test is not made: it needs at least {FEWEST_RANKED} "
            f"configurations and {FEWEST_BLOCKS} blocks, which are instances or seeds."
        )
    return Table("Ranks", ("algorithm", "mean rank", "Friedman p", "instance"), rows, caption)


def speed_table(analysis: Analysis) -> Table:
    """For each pair that is tested, which of the two reaches a quality sooner."""
    before = ("instance", "objective", "quality", "in")
    after = ("p", "verdict", "first", "second")
    rows = []
    for each in analysis.comparisons:
        for race in races(each, analysis.pairs):
            test = race.test
            medians = [
                median if math.isfinite(median) else None for median in race.medians.values()
            ]
            verdict = test.verdict() if test.winner is None else f"{test.winner} is sooner"
            place = (each.case.label, each.measure, race.quality, each.effort[1])
            rows.append((*place, *medians, test.holm_p, verdict, test.first, test.second))
    labels = [column_of(label, before + after, "configuration") for label in analysis.labels]
    caption = (
        "A row is a test of the first against the second. The quality is the best that more than half "
        "of the runs of both reach. Under each configuration is the effort by which half of its runs "
        "had reached that, or nothing if fewer did. The test is Wilcoxon's, on the efforts paired by "
        "seed, and p has Holm's correction within the instance. "
        "A run that never gets there is the slowest."
    )
    return Table("Time to quality", (*before, *labels, *after), rows, caption)
