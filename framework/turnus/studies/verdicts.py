"""Which configuration is better: on each instance by its seeds, and in general by the instances.

Seeds on one instance say nothing of other instances, so they are never pooled across them.
"""

import enum
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from turnus.studies import statistics
from turnus.studies.comparison import Comparison
from turnus.studies.records import Record
from turnus.studies.statistics import FEWEST_BLOCKS, LEVEL, Costs

Pair = tuple[str, str]


class Outcome(enum.Enum):
    """What a test of a first configuration against a second has found."""

    FIRST = enum.auto()
    SECOND = enum.auto()
    NO_DIFFERENCE = enum.auto()
    TOO_FEW = enum.auto()  # no result could have been significant
    NOT_TESTED = enum.auto()  # what the two differ in never took place, or neither was feasible


@dataclass(frozen=True, kw_only=True)
class Test:
    """One test, of the `first` against the `second`.

    Attributes:
        instance: The one that it covers. It is empty for a test across instances.
        count: How many pairs of runs, or how many instances, it rests on.
        least_p: The least p that so many could give.
        p: Two-sided, before correction.
        holm_p: After Holm's correction for the other tests of its family.
        favours_first: Which way the data lean.
        a12: The chance that a run of the first is better.
        estimate: The Hodges-Lehmann estimate of the difference, or across instances of A12. It is
            None if infeasible runs leave it no finite value.
        low: The lower end of its 95 % interval, if there are enough data for a finite one.
        high: The upper end.
        is_by_distance: Whether fronts with no volume decide it, so that the estimate is in IGD+.
        uncalled: If the two differ only in operators that no run called, those operators.
    """

    __test__ = False  # for pytest, which would take it for a class of tests

    first: str
    second: str
    instance: str = ""
    count: int
    least_p: float = 1.0
    p: float | None = None
    holm_p: float | None = None
    favours_first: bool = False
    outcome: Outcome = Outcome.NOT_TESTED
    a12: float | None = None
    estimate: float | None = None
    low: float | None = None
    high: float | None = None
    is_by_distance: bool = False
    uncalled: tuple[str, ...] = ()

    @property
    def winner(self) -> str | None:
        """The one that is significantly better, if either is."""
        return {Outcome.FIRST: self.first, Outcome.SECOND: self.second}.get(self.outcome)

    @property
    def could_tell(self) -> bool:
        """Whether it was made, on enough data for some result to be significant."""
        return self.outcome not in (Outcome.TOO_FEW, Outcome.NOT_TESTED)

    def verdict(self) -> str:
        """The outcome in words."""
        if self.outcome is Outcome.NOT_TESTED:
            if self.uncalled:
                return f"not tested: {', '.join(self.uncalled)} never called"
            return "not tested: no feasible run"
        if self.winner is not None:
            words = f"{self.winner} is better"
        elif self.outcome is Outcome.TOO_FEW:
            words = "too few runs to tell" if self.instance else "too few instances to tell"
        else:
            words = "no significant difference"
        return f"{words}, by IGD+" if self.is_by_distance else words


def corrected(family: Sequence[Test]) -> list[Test]:
    """Give each test that was made its corrected p and its outcome."""
    made = [test.p for test in family if test.p is not None]
    adjusted = iter(statistics.holm(made))
    tests = []
    for test in family:
        if test.p is None:
            tests.append(test)
            continue
        holm_p = next(adjusted)
        if holm_p < LEVEL:
            outcome = Outcome.FIRST if test.favours_first else Outcome.SECOND
        elif len(made) * test.least_p >= LEVEL:
            outcome = Outcome.TOO_FEW
        else:
            outcome = Outcome.NO_DIFFERENCE
        tests.append(replace(test, holm_p=holm_p, outcome=outcome))
    return tests


def signed_rank_test(pair: Pair, instance: str, differences: Costs) -> Test:
    """Wilcoxon's test of some differences, each of which is negative if the first is better."""
    p, lean = statistics.signed_rank(differences)
    return Test(
        first=pair[0],
        second=pair[1],
        instance=instance,
        count=len(differences),
        least_p=statistics.least_signed_rank_p(len(differences)),
        p=p,
        favours_first=lean < 0,
    )


def uncalled_operators(first: Sequence[Record], second: Sequence[Record]) -> tuple[str, ...]:
    """If two configurations differ only in operators that none of their runs called, those operators."""
    runs = [record for record in (*first, *second) if not record.error]
    if len(runs) < len(first) + len(second) or first[0].algorithm != second[0].algorithm:
        return ()
    different = {name for name, _ in set(first[0].parameters) ^ set(second[0].parameters)}
    # An operator's parameter is `operator.name`, and the algorithm's own have no dot.
    operators = {name.rpartition(".")[0] for name in different}
    if "" in operators or any(record.tried.get(name) for record in runs for name in operators):
        return ()
    return tuple(sorted(operators))


def _untested(comparison: Comparison, pair: Pair) -> Test | None:
    """What stands in place of a test, if the difference between the two never came into play."""
    first, second = pair
    uncalled = uncalled_operators(comparison.runs[first], comparison.runs[second])
    if not uncalled:
        return None
    count = len(comparison.runs[first])
    instance = comparison.case.label
    return Test(first=first, second=second, instance=instance, count=count, uncalled=uncalled)


def _without_feasible_runs(comparison: Comparison, pair: Pair) -> Test | None:
    """What stands in place of a test, if neither of the two has a result to compare."""
    if any(len(comparison.samples[label].feasible) for label in pair):
        return None
    first, second = pair
    count = len(comparison.samples[second].values)
    return Test(first=first, second=second, instance=comparison.case.label, count=count)


def _with_estimate(test: Test, first: Costs, second: Costs, sign: float) -> Test:
    """Add the typical difference of some values, which are NaN for a run that is not feasible.

    Such a run is infinitely worse than a feasible one, and a pair of them is left out.
    """
    has_result = ~(np.isnan(first) & np.isnan(second))
    signed = [np.where(np.isnan(each), np.inf, sign * each)[has_result] for each in (first, second)]
    with np.errstate(invalid="ignore"):
        found = statistics.typical_difference(sign * statistics.differences(*signed) + 0.0)
    estimate, low, high = (
        each if each is not None and math.isfinite(each) else None for each in found
    )
    if estimate is None:
        return replace(test, estimate=None, low=None, high=None)
    return replace(test, estimate=estimate, low=low, high=high)


def _paired(comparison: Comparison, pair: Pair) -> Test:
    first, second = (comparison.samples[label] for label in pair)
    differences = statistics.differences(first.costs, second.costs)
    test = signed_rank_test(pair, comparison.case.label, differences)
    test = replace(test, a12=statistics.a12(first.costs, second.costs))
    test = _with_estimate(test, first.values, second.values, comparison.sign)
    both_lack_volume = (first.values == 0) & (second.values == 0)
    if comparison.has_fronts and test.estimate == 0 and both_lack_volume.any():
        test = replace(test, is_by_distance=True)
        return _with_estimate(test, comparison.distances(pair[0]), comparison.distances(pair[1]), 1)
    return test


def paired_tests(comparison: Comparison, pairs: Sequence[Pair]) -> list[Test]:
    """The tests of our own configurations on one instance, whose runs are paired by seed."""
    tests = []
    for pair in pairs:
        untested = _untested(comparison, pair) or _without_feasible_runs(comparison, pair)
        tests.append(untested or _paired(comparison, pair))
    return corrected(tests)


def unpaired_tests(comparison: Comparison, control: str) -> list[Test]:
    """The control against each published column that has several runs, which no seed pairs with ours."""
    ours = comparison.samples[control].costs
    tests = []
    for column in comparison.published:
        theirs = comparison.samples[column.label].costs
        if len(theirs) < 2:  # it may be a mean, or the best of many
            continue
        if untested := _without_feasible_runs(comparison, (control, column.label)):
            tests.append(untested)
            continue
        a12 = statistics.a12(ours, theirs)
        test = Test(
            first=control,
            second=column.label,
            instance=comparison.case.label,
            count=len(theirs),
            least_p=statistics.least_rank_sum_p(len(ours), len(theirs)),
            p=statistics.rank_sum(ours, theirs),
            favours_first=a12 > 0.5,
            a12=a12,
        )
        tests.append(test)
    return corrected(tests)


def tests_across(within: Sequence[Test]) -> list[Test]:
    """For each pair that met on enough instances, a test of their A12 on each against a half.

    So every instance counts once, whatever its unit of cost.
    """
    by_pair: dict[Pair, list[Test]] = {}
    for test in within:
        by_pair.setdefault((test.first, test.second), []).append(test)
    tests = []
    for pair, own in by_pair.items():
        if len(own) < FEWEST_BLOCKS:
            continue
        effects = np.array([test.a12 for test in own if test.a12 is not None])
        if not len(effects):
            tests.append(replace(own[0], instance="", count=len(own)))
            continue
        test = signed_rank_test(pair, "", (0.5 - effects).round(12))
        estimate, low, high = statistics.typical_difference(effects.round(12))
        tests.append(replace(test, a12=estimate, estimate=estimate, low=low, high=high))
    return corrected(tests)


@dataclass(frozen=True)
class Race:
    """How soon two configurations reach one quality on one instance.

    Attributes:
        quality: The best result that more than half of the runs of each reach.
        medians: The median effort to reach it, of every configuration. It is infinite if half do not.
        test: That of the two's efforts.
    """

    quality: float
    medians: dict[str, float]
    test: Test


def races(comparison: Comparison, pairs: Sequence[Pair]) -> list[Race]:
    """Runs that end level may still differ in how soon they get there."""
    improves = any(len(comparison.progress(record)) > 1 for record in comparison.records)
    if not (improves and comparison.has_progress):
        return []
    ends = {}
    for label in comparison.runs:
        signed = np.nan_to_num(comparison.sign * comparison.samples[label].values, nan=np.inf)
        ends[label] = float(np.quantile(signed, 0.5, method="higher"))
    found = []
    for pair in pairs:
        quality = comparison.sign * max(ends[label] for label in pair)
        has_no_volume = comparison.has_fronts and quality == 0
        if not np.isfinite(quality) or has_no_volume:
            continue
        efforts = {
            label: np.array([comparison.effort_to(record, quality) for record in runs])
            for label, runs in comparison.runs.items()
        }
        medians = {
            label: float(np.quantile(own, 0.5, method="lower")) for label, own in efforts.items()
        }
        differences = statistics.differences(efforts[pair[0]], efforts[pair[1]])
        test = _untested(comparison, pair)
        test = test or signed_rank_test(pair, comparison.case.label, differences)
        found.append(Race(quality, medians, test))
    tests = corrected([race.test for race in found])
    return [replace(race, test=test) for race, test in zip(found, tests, strict=True)]
