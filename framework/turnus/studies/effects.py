"""By how many percent one configuration is worse than another, with an interval and a test."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from turnus.contracts.sections import Table
from turnus.studies import statistics
from turnus.studies.analysis import Analysis
from turnus.studies.comparison import Comparison
from turnus.studies.design import fewest_pairs
from turnus.studies.statistics import Costs
from turnus.studies.verdicts import (
    Outcome,
    Pair,
    Test,
    corrected,
    signed_rank_test,
    uncalled_operators,
)
from turnus.studies.wording import counted, listed, quoted

EFFECT_COLUMNS = ("effect %", "low", "high", "Holm p", "verdict")


@dataclass(frozen=True)
class Effects:
    """Some differences, each in percent of the mean of one configuration, the `base`.

    Attributes:
        tests: One for each pair. Its estimate is how much worse the first is than the second.
        base: The configuration whose mean on each instance is 100 %.
        is_across: Whether the tests are over the instances. Otherwise they are over the seeds.
        count: How many instances, or seeds, that is.
    """

    tests: Sequence[Test]
    base: str
    is_across: bool
    count: int

    @property
    def method(self) -> str:
        """How the figures were found, for a caption."""
        if self.is_across:
            blocks = f"{counted(self.count, 'instance')}, each averaged over its seeds"
        else:
            blocks = (
                f"{counted(self.count, 'seed')}, each averaged over the instances, which are too "
                "few to speak for others"
            )
        return (
            f"A percentage is of the mean of {quoted(self.base)} on each instance, or if that is 0, "
            "of the largest cost there. More is worse. "
            "The effect is the Hodges-Lehmann estimate, with its 95 % interval, over the "
            f"{blocks}. The tests are Wilcoxon's, with Holm's correction; the intervals have none. "
            "An infeasible run counts as infinitely worse, which can leave a figure open."
        )


def _percentages(comparison: Comparison, pair: Pair, base: str) -> Costs:
    """For each seed, how much worse the first is. If the base's mean is 0, the worst run is 100 %."""
    costs = np.concatenate([sample.costs for sample in comparison.samples.values()])
    largest = np.abs(costs[np.isfinite(costs)]).max(initial=0)
    scale = abs(comparison.samples[base].mean or 0) or largest or 1
    first, second = (comparison.samples[label].costs for label in pair)
    return 100 * statistics.differences(first, second) / scale


def _block_mean(differences: Costs) -> float:
    """The side with more infeasible runs is infinitely worse. With as many, the rest decide."""
    is_infinite = np.isinf(differences)
    excess = np.sign(differences[is_infinite]).sum()
    if excess:
        return float(excess * np.inf)
    return float(np.where(is_infinite, 0, differences).mean())


def _untested(analysis: Analysis, pair: Pair) -> Test | None:
    """What stands in place of a test, if there is nothing to compare on any instance."""
    first, second = pair
    instances = analysis.comparisons
    uncalled = [uncalled_operators(each.runs[first], each.runs[second]) for each in instances]
    if all(uncalled):
        return Test(first=first, second=second, count=0, uncalled=uncalled[0])
    if not any(len(each.samples[label].feasible) for each in instances for label in pair):
        return Test(first=first, second=second, count=0)
    return None


def _test(analysis: Analysis, pair: Pair, base: str, is_across: bool) -> Test:
    by_instance = np.array([_percentages(each, pair, base) for each in analysis.comparisons])
    blocks = by_instance if is_across else by_instance.T
    means = np.array([_block_mean(block) for block in blocks]).round(9)
    with np.errstate(invalid="ignore"):
        found = statistics.typical_difference(means)
    estimate, low, high = (
        float(each) + 0.0 if each is not None and np.isfinite(each) else None for each in found
    )
    return replace(signed_rank_test(pair, "", means), estimate=estimate, low=low, high=high)


def effects_of(analysis: Analysis, pairs: Sequence[Pair], base: str) -> Effects:
    """The tests are over the instances if there are enough for one to be significant."""
    is_across = len(analysis.comparisons) >= fewest_pairs(len(pairs))
    tests = [_untested(analysis, pair) or _test(analysis, pair, base, is_across) for pair in pairs]
    count = len(analysis.comparisons) if is_across else analysis.seeds
    return Effects(corrected(tests), base, is_across, count)


def _worst_first(test: Test) -> float:
    if test.estimate is not None:
        return -test.estimate
    if test.p is None:
        return 0.0
    return np.inf if test.favours_first else -np.inf


def against_control(analysis: Analysis) -> Effects:
    """Each other configuration against the control, the worst first."""
    control = analysis.control
    pairs = [(label, control) for label in analysis.labels if label != control]
    effects = effects_of(analysis, pairs, control)
    return replace(effects, tests=sorted(effects.tests, key=_worst_first))


def effect_cells(test: Test) -> tuple[float | str | None, ...]:
    """A test's cells, under `EFFECT_COLUMNS`."""
    words = {
        Outcome.FIRST: "better",
        Outcome.SECOND: "worse",
        Outcome.TOO_FEW: "too few runs to tell",
    }
    verdict = words.get(test.outcome) or test.verdict()
    return test.estimate, test.low, test.high, test.holm_p, verdict


def effects_table(effects: Effects) -> Table:
    """A row for each configuration but the control."""
    rows = [(test.first, *effect_cells(test)) for test in effects.tests]
    caption = f"Each configuration against {quoted(effects.base)}. {effects.method}"
    return Table("Effects", ("algorithm", *EFFECT_COLUMNS), rows, caption)


def with_effect(name: str, test: Test) -> str:
    """A name in a sentence, with its effect if that is finite."""
    if test.estimate is None:
        return name
    return f"{name} ({test.estimate:+.3g} %)"


def effects_sentence(effects: Effects) -> str:
    """Which configurations are significantly worse than the control, and which better."""
    clauses = []
    for outcome, word in ((Outcome.SECOND, "worse"), (Outcome.FIRST, "better")):
        found = [test for test in effects.tests if test.outcome is outcome]
        names = [with_effect(quoted(test.first), test) for test in found]
        if names:
            verb = "is" if len(names) == 1 else "are"
            clauses.append(f"{listed(names)} {verb} significantly {word}")
    level = [test for test in effects.tests if test.outcome is Outcome.NO_DIFFERENCE]
    if level:
        clauses.append(f"no difference was shown for {counted(len(level), 'configuration')}")
    if not clauses:
        return "There are too few runs, or none to compare, for any effect to be significant."
    scope = "Across the instances" if effects.is_across else "Over the seeds, on this study's data"
    return f"{scope}, against {quoted(effects.base)}: {'; '.join(clauses)}."
