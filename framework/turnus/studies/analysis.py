"""A study's runs, with their tests and ranks. Every table and figure is made from this."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from turnus.files.values import plain
from turnus.search.budget import Budget
from turnus.studies import statistics, verdicts
from turnus.studies.comparison import Comparison
from turnus.studies.design import pairs_of
from turnus.studies.manifest import Manifest, Published
from turnus.studies.records import Record
from turnus.studies.verdicts import Test


def budget_text(budget: Budget) -> str:
    """A run's limits in words."""
    limits = []
    if budget.evaluations:
        limits.append(f"{budget.evaluations:,.0f} evaluations")
    if budget.seconds:
        limits.append(f"{plain(budget.seconds)} s")
    return " or ".join(limits)


@dataclass(frozen=True, kw_only=True)
class Ranks:
    """Some columns, ranked by their standing on each of some instances.

    Attributes:
        means: Each column's mean rank, of which 1 is the best.
        instances: How many they were ranked on.
        p: Friedman's, if there are enough columns and instances for his test.
        critical: Nemenyi's critical difference.
    """

    means: Mapping[str, float]
    instances: int
    p: float | None
    critical: float


def _ranks(columns: Sequence[str], comparisons: Sequence[Comparison]) -> Ranks:
    places = []
    for each in comparisons:
        standings = [each.samples[label].standing for label in columns]
        order = sorted(standings)
        places.append([order.index(standing) for standing in standings])
    ranking = statistics.friedman(np.array(places, dtype=float).T)
    means = dict(zip(columns, ranking.ranks, strict=True))
    return Ranks(means=means, instances=len(comparisons), p=ranking.p, critical=ranking.critical)


class Tally(NamedTuple):
    """On how many instances one column stands ahead of another, level with it, and behind it."""

    wins: int
    ties: int
    losses: int


class Analysis:
    """Every instance has the same configurations, with the same seeds.

    Attributes:
        comparisons: One for each instance.
        labels: Those of our own configurations.
        published: Other people's columns that have a result on some of the instances.
        columns: The labels of both, ours first.
        has_control: Whether the user has named the control.
        control: The configuration that the others are set against; by default the first.
        pairs: The pairs of our own configurations that are tested.
    """

    def __init__(self, comparisons: Sequence[Comparison], control: str | None = None) -> None:
        self.comparisons = comparisons
        self.records = [record for each in comparisons for record in each.records]
        self.labels = list(comparisons[0].runs)
        found = {column.label: column for each in comparisons for column in each.published}
        self.published: list[Published] = list(found.values())
        self.columns = [*self.labels, *found]
        self.has_control = control is not None
        self.control = control or self.labels[0]
        self.pairs = pairs_of(self.labels, control)

    @classmethod
    def of(cls, manifest: Manifest, records: Sequence[Record]) -> Self:
        """The analysis of a stored study."""
        by_instance: dict[str, list[Record]] = {case.label: [] for case in manifest.instances}
        for record in records:
            by_instance[record.instance].append(record)
        comparisons = [
            Comparison(case, by_instance[case.label], manifest.published)
            for case in manifest.instances
        ]
        return cls(comparisons, manifest.control)

    def without_published(self) -> "Analysis":
        """The same study with our own configurations alone."""
        comparisons = [Comparison(each.settled(), each.records) for each in self.comparisons]
        return Analysis(comparisons, self.control if self.has_control else None)

    @property
    def seeds(self) -> int:
        """How many runs each configuration has on each instance."""
        return len(self.comparisons[0].runs[self.control])

    @functools.cached_property
    def budget(self) -> str:
        """The limits of a run in words, if all have the same. Otherwise it is empty."""
        texts = {budget_text(record.budget) for record in self.records if record.budget}
        return texts.pop() if len(texts) == 1 else ""

    @functools.cached_property
    def paired(self) -> list[Test]:
        """The tests of our own configurations, within each instance."""
        return [
            test for each in self.comparisons for test in verdicts.paired_tests(each, self.pairs)
        ]

    @functools.cached_property
    def unpaired(self) -> list[Test]:
        """The tests of the control against published runs, within each instance."""
        return [
            test
            for each in self.comparisons
            for test in verdicts.unpaired_tests(each, self.control)
        ]

    @functools.cached_property
    def across(self) -> list[Test]:
        """The tests across instances. Those against published runs are a family of their own."""
        return verdicts.tests_across(self.paired) + verdicts.tests_across(self.unpaired)

    @functools.cached_property
    def _within(self) -> dict[tuple[str, frozenset[str]], Test]:
        tests = [*self.paired, *self.unpaired]
        return {(test.instance, frozenset((test.first, test.second))): test for test in tests}

    def test_of(self, comparison: Comparison, first: str, second: str) -> Test | None:
        """The test of two columns on an instance, in either order, if there is one."""
        return self._within.get((comparison.case.label, frozenset((first, second))))

    @functools.cached_property
    def shared(self) -> list[Comparison]:
        """The instances on which every column has a result."""
        return [each for each in self.comparisons if len(each.samples) == len(self.columns)]

    def covered_by(self, label: str) -> list[Comparison]:
        """The instances on which a column has a result."""
        return [each for each in self.comparisons if label in each.samples]

    @functools.cached_property
    def ranks(self) -> Ranks | None:
        """Over all the instances, of the columns that have them all, if there are two such."""
        count = len(self.comparisons)
        whole = [label for label in self.columns if len(self.covered_by(label)) == count]
        return _ranks(whole, self.comparisons) if len(whole) > 1 else None

    @functools.cached_property
    def shared_ranks(self) -> Ranks | None:
        """Of every column, over the `shared` instances, if those are some but not all."""
        if 0 < len(self.shared) < len(self.comparisons):
            return _ranks(self.columns, self.shared)
        return None

    def tally(self, first: str, second: str) -> Tally:
        """How one of our configurations stands against a column, on that column's instances."""
        met = self.covered_by(second)
        pairs = [(each.samples[first].standing, each.samples[second].standing) for each in met]
        return Tally(
            wins=sum(ours < theirs for ours, theirs in pairs),
            ties=sum(ours == theirs for ours, theirs in pairs),
            losses=sum(ours > theirs for ours, theirs in pairs),
        )

    @functools.cached_property
    def is_all_feasible(self) -> bool:
        """Whether every run of every column is feasible, so that means alone decide the ranks."""
        samples = [sample for each in self.comparisons for sample in each.samples.values()]
        return all(sample.is_all_feasible for sample in samples)

    @functools.cached_property
    def has_no_volume(self) -> bool:
        """Whether our runs found fronts, and every one lies wholly beyond its reference point."""
        if not all(each.has_fronts for each in self.comparisons):
            return False
        own = [each.samples[label].feasible for each in self.comparisons for label in self.labels]
        volumes = np.concatenate(own)
        return len(volumes) > 0 and not volumes.any()

    def mean_distance(self, label: str) -> float | None:
        """The mean over the instances of a configuration's mean IGD+, if it has a front on each."""
        means = [each.mean_distance(label) for each in self.comparisons]
        known = [mean for mean in means if mean is not None]
        return float(np.mean(known)) if len(known) == len(means) else None

    @functools.cached_property
    def with_gaps(self) -> list[Comparison]:
        """The instances that have gaps. The others have no baseline, or one of 0."""
        return [each for each in self.comparisons if each.baseline.value]

    def mean_gap(self, label: str, comparisons: Sequence[Comparison] | None = None) -> float | None:
        """The mean of the gaps of a column's means, in percent, over the instances that have gaps.

        It is None unless the column has a feasible result on all of those, since a mean over fewer
        would flatter it.
        """
        gaps = []
        for each in self.comparisons if comparisons is None else comparisons:
            if not each.baseline.value:
                continue
            mean = each.samples[label].mean if label in each.samples else None
            if mean is None:
                return None
            gaps.append(each.gap(mean))
        return float(np.mean(gaps)) if gaps else None

    @property
    def baseline_follows_published(self) -> bool:
        """Whether some instance's baseline is the best of our results and the published ones."""
        return any(each.baseline_follows_published for each in self.comparisons)

    @property
    def baseline_text(self) -> str:
        """What gaps are measured from, in words."""
        sources = dict.fromkeys(each.baseline.source for each in self.comparisons)
        known = _BASELINES
        if self.baseline_follows_published:
            known = _BASELINES | _BASELINES_WITH_PUBLISHED
        names = [known.get(name, f"the {name}'s hypervolume") for name in sources if name]
        if len(names) > 1:
            return f"each instance's reference ({', or else '.join(names)})"
        return names[0] if names else known["best found"]


_BASELINES = {
    "best known": "the best known value",
    "target": "the target",
    "best found": "the best value in this study",
    "front of all runs": "the hypervolume of all the runs' fronts together",
}
_BASELINES_WITH_PUBLISHED = {
    "best found": "the best value among this study's runs and the published results",
    "front of all runs": "the hypervolume of the runs' and the published fronts together",
}
